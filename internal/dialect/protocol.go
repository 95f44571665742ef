package dialect

import "go.starlark.net/syntax"

// Enter names the predeclared function that rewritten code calls at the start
// of a file or function. It returns the thread's binder. No script can spell it.
const Enter = "$enter"

// Starlark gives an operator no thread, so rewritten code first passes the
// right operand through the binder: a / b becomes a / (binder / b). That costs
// two instructions, where a call costs a frame and an allocation. The operators
// + - / // bind under their own token, and *, the hottest, by the still cheaper
// binder[b]. These tokens stand for the rest.
const (
	// Power binds b in a ** b, which becomes a // (binder Power b).
	Power = syntax.GTGT
	// Shift binds b in a << b, which becomes a // (binder Shift b).
	Shift = syntax.LTLT
	// Remainder binds b in a % b, which becomes a // (binder Remainder b),
	// because a string would take the bound operand of % for a value to write.
	Remainder = syntax.PERCENT
	// Equal binds b in a == b, which becomes a in (binder Equal b).
	Equal = syntax.AMP
	// Member binds b in a in b.
	Member = syntax.PIPE
	// Collect binds an iterable that is read to its end and kept, as in f(*b).
	Collect = syntax.CIRCUMFLEX
	// Keep binds the iterable of a comprehension that keeps a value for every item.
	Keep = syntax.STAR
)

// Carry is the unary operator that turns the binder into the carrier. In a * b + c
// and a * b - c, b is bound by carrier[b] and c is left alone: the product may then
// be a stand-in, which only the sum sees.
const Carry = syntax.MINUS

// Guard is the unary operator that turns the binder into the guard, which watches
// loops and keeps lists and strings within their limits. The guard has the operators below.
const Guard = syntax.TILDE

const (
	// Hold and Onto check a += b, which becomes a += (guard Hold b) Onto a.
	Hold = syntax.PLUS
	// Onto gives the value just held, once it is known to fit after its operand.
	Onto = syntax.MINUS
	// Room checks that a has room for one more item, in (guard Room a).append.
	Room = syntax.STAR
	// Attribute checks the value of (guard Attribute a).name, for the names that Watched reports.
	Attribute = syntax.SLASH
	// Loop binds the iterable of a for loop. Where a comprehension keeps a
	// value for every item, Keep does the same and checks the length.
	Loop = syntax.PIPE
)

// Watched reports whether an attribute of this name is a long list, or a method
// of Starlark's own types that reads an iterable or makes a large value.
func Watched(name string) bool {
	switch name {
	case "coeffs", "row",
		"difference", "extend", "intersection", "issubset", "issuperset", "symmetric_difference", "union", "update",
		"format", "join", "replace", "rsplit", "split", "splitlines":
		return true
	}
	return false
}
