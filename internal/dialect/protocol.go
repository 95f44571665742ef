package dialect

import "go.starlark.net/syntax"

// Enter names the predeclared function that rewritten code calls at the start
// of a file or function. It returns the thread's binder. No script can spell it.
const Enter = "$enter"

// Starlark gives an operator no thread, so rewritten code first passes the
// right operand through the binder: a * b becomes a * (binder * b). That costs
// two instructions, where a call costs a frame and an allocation. The operators
// + * / // % bind under their own token; these tokens stand for the rest.
const (
	// Power binds b in a ** b, which becomes a // (binder Power b).
	Power = syntax.GTGT
	// Shift binds b in a << b, which becomes a // (binder Shift b).
	Shift = syntax.LTLT
	// Equal binds b in a == b, which becomes a in (binder Equal b).
	Equal = syntax.AMP
	// Member binds b in a in b.
	Member = syntax.PIPE
	// Collect binds an iterable that is read to its end and kept, as in f(*b) and
	// a += b, or a method that does so with its arguments, as in a.extend.
	Collect = syntax.CIRCUMFLEX
	// Loop binds the iterable of a for loop. Where a comprehension keeps a
	// value for every item, binder[b] does the same and checks the length.
	Loop = syntax.MINUS
)
