package builtins

import (
	"slices"

	"go.starlark.net/starlark"
	"go.starlark.net/syntax"

	"github.com/gfsh-lang/gfsh/internal/spelling"
	"github.com/gfsh-lang/gfsh/internal/work"
)

// A signature is the parsed parameter list of a declaration.
type signature struct {
	text       string
	names      []string
	defaults   []starlark.Value // nil where the argument is required
	positional int              // how many names can be given by position
	variadic   bool
}

// parseSignature lets Starlark read text as the head of a def.
func parseSignature(text string) *signature {
	globals := work.Must(starlark.ExecFileOptions(&syntax.FileOptions{}, &starlark.Thread{}, "signature", "def "+text+": pass", nil))
	def := globals[globals.Keys()[0]].(*starlark.Function)
	s := &signature{text: text, variadic: def.HasVarargs()}
	s.names = parameterNames(def)
	s.positional = len(s.names) - def.NumKwonlyParams()
	for i := range s.names {
		s.defaults = append(s.defaults, def.ParamDefault(i))
	}
	return s
}

// parameterNames leaves out *args and **kwargs.
func parameterNames(f *starlark.Function) []string {
	count := f.NumParams()
	for _, starred := range []bool{f.HasVarargs(), f.HasKwargs()} {
		if starred {
			count--
		}
	}
	names := make([]string, count)
	for i := range names {
		names[i], _ = f.Param(i)
	}
	return names
}

// keywords returns the parameter names, or nothing for a declaration that cannot be called.
func (d *declaration) keywords() []string {
	if d.Signature == d.Name {
		return nil
	}
	return slices.Clone(d.signature().names)
}

// unpack matches arguments to parameters.
func (c *call) unpack(s *signature, args starlark.Tuple, kwargs []starlark.Tuple) {
	if len(args) > s.positional {
		if !s.variadic {
			work.Failf("got %d positional arguments, want at most %d: %s", len(args), s.positional, s.text)
		}
		args, c.rest = args[:s.positional], args[s.positional:]
	}
	c.names, c.values = s.names, args
	if len(args) == len(s.names) && len(kwargs) == 0 {
		return
	}
	c.values = make([]starlark.Value, len(s.names))
	copy(c.values, args)
	for _, pair := range kwargs {
		name, _ := starlark.AsString(pair[0])
		i := slices.Index(s.names, name)
		if i < 0 {
			guess := ""
			if nearest := spelling.Nearest(name, s.names); nearest != "" {
				guess = " (did you mean " + nearest + "?)"
			}
			work.Failf("unexpected keyword argument %s: %s%s", work.Abridge(name), s.text, guess)
		}
		if c.values[i] != nil {
			work.Failf("got two values for %s", name)
		}
		c.values[i] = pair[1]
	}
	for i, value := range c.values {
		if value != nil {
			continue
		}
		if c.values[i] = s.defaults[i]; c.values[i] == nil {
			work.Failf("missing argument %s: %s", s.names[i], s.text)
		}
	}
}

// Keywords returns the parameter names of a function or bound method, for completion.
func Keywords(callable starlark.Value) []string {
	switch f := callable.(type) {
	case *starlark.Function:
		return parameterNames(f)
	case *starlark.Builtin:
		if d := declarationOf(f); d != nil {
			return d.keywords()
		}
	}
	return nil
}

// declarationOf finds the declaration of a builtin, or returns nil.
func declarationOf(f *starlark.Builtin) *declaration {
	if receiver := f.Receiver(); receiver != nil {
		return memberTable[receiver.Type()][f.Name()]
	}
	for _, d := range declarations {
		if declared, ok := d.value.(*starlark.Builtin); ok && declared == f {
			return d
		}
	}
	return nil
}
