// Package dialect compiles the gfsh dialect with an unmodified Starlark.
//
// A scan swaps what Starlark cannot parse for text of the same width: ** for
// //, and a long binary or octal literal for zeros. After parsing, a rewrite
// restores those nodes and passes operands through the binder of protocol.go.
// No token moves, so every error keeps its line and column.
package dialect

import (
	"errors"
	"fmt"
	"strings"

	"go.starlark.net/resolve"
	"go.starlark.net/starlark"
	"go.starlark.net/syntax"

	"github.com/gfsh-lang/gfsh/runtime/task"
)

// Names that rewritten code uses and no script can spell.
const (
	// Variables is the predeclared value whose fields are the variables of a session.
	Variables = "$variables"
	// Result is the global that takes the value of a final expression.
	Result = "$result"

	binderName = "$binder"
)

// Hidden reports whether a name belongs to the rewrite.
func Hidden(name string) bool { return strings.HasPrefix(name, "$") }

// Config says how to compile one source text.
type Config struct {
	// Predeclared reports the names that the program finds ready, other than Starlark's own.
	Predeclared func(name string) bool
	// Nesting limits the depth of brackets.
	Nesting int
	// Module keeps loaded names private to the file.
	Module bool
	// Expression requires the text to be one expression.
	Expression bool
	// Live reads and writes every global as a field of Variables.
	Live bool
	// Inherited, unless nil, reports the globals that start as fields of Variables.
	Inherited func(name string) bool
}

// An Error is a fault in source text.
type Error struct {
	Pos syntax.Position
	Err error
	// unfinished is set when more text could mend the fault.
	unfinished bool
}

func (e *Error) Error() string { return e.Pos.String() + ": " + e.Err.Error() }
func (e *Error) Unwrap() error { return e.Err }

// Options returns the Starlark features that the dialect switches on.
func Options() *syntax.FileOptions {
	return &syntax.FileOptions{Set: true, While: true, TopLevelControl: true, GlobalReassign: true, Recursion: true}
}

// Compile compiles text that has passed through Decode. Its errors are of type *Error.
func Compile(name, text string, config Config) (*starlark.Program, error) {
	options := Options()
	options.LoadBindsGlobally = !config.Module
	file, source, err := parse(options, name, text, config.Nesting)
	if err != nil {
		return nil, err
	}
	if config.Expression && (len(file.Stmts) != 1 || finalExpression(file) == nil) {
		return nil, &Error{Pos: syntax.MakePosition(&name, 1, 1), Err: errors.New("want one expression")}
	}
	r := &rewriter{source: source, maxDepth: depthFactor * config.Nesting}
	if config.Live || config.Inherited != nil {
		if err := r.findGlobals(options, name, config); err != nil {
			return nil, err
		}
	}
	if err := r.file(file); err != nil {
		return nil, err
	}
	program, err := starlark.FileProgram(file, func(name string) bool {
		return name == Enter || name == Variables || config.Predeclared(name)
	})
	if err != nil {
		return nil, firstResolveError(err)
	}
	for _, caret := range r.carets {
		if binding, ok := caret.callee.Binding.(*resolve.Binding); !ok || binding.Scope == resolve.Predeclared {
			return nil, &Error{Pos: caret.pos, Err: errors.New("^ is XOR (2^5, for example, is 7): write ** for a power in the arguments of GF")}
		}
	}
	return program, nil
}

func firstResolveError(err error) error {
	var list resolve.ErrorList
	if errors.As(err, &list) {
		return &Error{Pos: list[0].Pos, Err: errors.New(list[0].Msg)}
	}
	return err
}

func parse(options *syntax.FileOptions, name, text string, nesting int) (*syntax.File, *masked, error) {
	source, err := mask(name, text, nesting)
	if err != nil {
		return nil, nil, err
	}
	file, err := options.Parse(name, source.text, 0)
	var fault syntax.Error
	if errors.As(err, &fault) {
		return nil, nil, source.explain(fault, text)
	}
	return file, source, err
}

// explain restates a parser's error in terms of the text before masking.
func (m *masked) explain(fault syntax.Error, text string) *Error {
	if fault.Msg == "excessive nesting" {
		return &Error{Pos: fault.Pos, Err: fmt.Errorf("nesting is over the %w of the parser", task.ErrLimit)}
	}
	// The parser mostly points just past the token it objects to.
	pastToken := fault.Msg == "not an identifier" || strings.Contains(fault.Msg, "does not associate") ||
		strings.HasPrefix(fault.Msg, "got ") && !strings.HasSuffix(fault.Msg, "want primary expression")
	atEnd := placeOf(fault.Pos) == m.end
	unfinished := atEnd && (m.open || strings.HasSuffix(fault.Msg, "want indent")) ||
		m.open && fault.Msg == "unexpected EOF in string"
	if pastToken || unfinished {
		for t := range tokens(text) {
			if t.end == placeOf(fault.Pos) {
				fault.Pos.Line, fault.Pos.Col = t.start.line, t.start.column
				break
			}
		}
	}
	if m.powers[placeOf(fault.Pos)] {
		fault.Msg = strings.Replace(fault.Msg, "'//", "'**", 1)
	}
	return &Error{Pos: fault.Pos, Err: errors.New(fault.Msg), unfinished: unfinished}
}

// Inspect reports whether text typed at a prompt needs more lines, or else its
// syntax error if it has one. A block needs more until an empty line follows it.
func Inspect(text string) (unfinished bool, err error) {
	lines := strings.TrimSuffix(text, "\n") + "\n"
	file, _, err := parse(Options(), "", lines, task.DefaultLimits().Nesting)
	var fault *Error
	if errors.As(err, &fault) && fault.unfinished {
		return true, nil
	}
	if err != nil {
		return false, err
	}
	if strings.HasSuffix(lines, "\\\n") {
		return true, nil
	}
	if len(file.Stmts) > 0 {
		switch file.Stmts[len(file.Stmts)-1].(type) {
		case *syntax.DefStmt, *syntax.IfStmt, *syntax.ForStmt, *syntax.WhileStmt:
			return !strings.HasSuffix(strings.TrimRight(text, " \t"), "\n"), nil
		}
	}
	return false, nil
}
