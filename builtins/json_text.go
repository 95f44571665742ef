package builtins

import (
	"math"
	"strings"

	starlarkjson "go.starlark.net/lib/json"
	"go.starlark.net/starlark"

	"github.com/gfsh-lang/gfsh/internal/work"
)

// A value that plain JSON cannot hold is an object with these two keys. Files
// outlive releases: a change to what json_encode.go writes needs a new version,
// and testdata/results_v1.json must still read.
const (
	versionKey  = "$gfsh"
	typeKey     = "$type"
	jsonVersion = 1
)

// longJSON is the length of text from which Starlark's encoder and decoder, which cannot be cancelled, run aside.
const longJSON = 1 << 17

// runJSON calls a function of Starlark's json module, none of which uses its thread.
func (c *call) runJSON(name string, argument starlark.Value, aside bool) (starlark.Value, error) {
	body := func(*call) starlark.Value {
		return work.Must(starlarkjson.Module.Members[name].(*starlark.Builtin).CallInternal(nil, starlark.Tuple{argument}, nil))
	}
	return work.Run(c.ctx, func(*work.Meter) starlark.Value {
		if aside {
			return c.await(body)
		}
		return body(c)
	})
}

// encodes runs Starlark's encoder, on the tagged form of a value that needs one.
func encodes(c *call, in *invocation) starlark.Value {
	if len(in.args) != 1 || len(in.kwargs) > 0 {
		return nil // the encoder explains
	}
	return c.encodeJSON(in)
}

func encodesIndented(c *call, in *invocation) starlark.Value {
	if len(in.args) != 1 {
		return nil
	}
	in.args[0] = c.encodeJSON(in)
	in.function = starlarkjson.Module.Members["indent"].(*starlark.Builtin)
	indents(c, in)
	return work.Must(in.function.CallInternal(c.thread, in.args, in.kwargs))
}

func (c *call) encodeJSON(in *invocation) starlark.Value {
	var aside bool
	form := c.naming(in.function.Name(), func() (form starlark.Value) {
		form, aside = c.encodable(in.args[0])
		return form
	})
	text := work.Must(c.runJSON("encode", form, aside))
	c.checkSize(text, starlark.Len(text))
	c.scanJSON(string(text.(starlark.String))) // what is written must read back
	return text
}

// naming starts the errors of body with a name.
func (c *call) naming(name string, body func() starlark.Value) starlark.Value {
	result, err := work.Run(c.ctx, func(*work.Meter) starlark.Value { return body() })
	if err != nil {
		work.Failf("%s: %w", name, err)
	}
	return result
}

// indents checks the size of indented text.
func indents(c *call, in *invocation) starlark.Value {
	text, prefix, indent := "", "", "\t"
	if starlark.UnpackArgs("indent", in.args, in.kwargs, "x", &text, "prefix?", &prefix, "indent?", &indent) == nil {
		lines, levels := c.scanJSON(text)
		c.meter.CheckBytes(lines, len(prefix))
		c.meter.CheckBytes(levels, len(indent))
		c.meter.CheckBytes(len(text)+lines*len(prefix)+levels*len(indent), 1)
	}
	return nil
}

// decodes runs Starlark's decoder within the limits, and restores tagged values.
func decodes(c *call, in *invocation) starlark.Value {
	var text string
	var fallback starlark.Value
	if starlark.UnpackArgs("decode", in.args, in.kwargs, "x", &text, "default?", &fallback) != nil || len(in.args) == 0 {
		return nil // the decoder explains
	}
	c.scanJSON(text)
	plain, err := c.runJSON("decode", in.args[0], len(text) >= longJSON)
	if c.meter.Poll(); err != nil && fallback != nil {
		return fallback
	}
	if work.Check(err); !strings.Contains(text, versionKey[1:]) {
		return plain
	}
	return c.naming(in.function.Name(), func() starlark.Value { return newJSONReader(c).value(plain) })
}

// scanJSON applies the limits on nesting, lists and integers to JSON text. It
// counts the lines of its indented form, and their levels of indentation.
func (c *call) scanJSON(text string) (lines, levels int) {
	var lengths []int // of the open arrays and objects
	quoted, digits := false, 0
	for i := 0; i < len(text); i++ {
		c.meter.Tick(2)
		b := text[i]
		if !quoted && '0' <= b && b <= '9' {
			digits++
			continue
		}
		c.checkDigits(digits)
		switch digits = 0; {
		case b == '"':
			quoted = !quoted
			continue
		case b == '\\':
			i++
			continue
		case quoted:
			continue
		case b == '[' || b == '{':
			lengths = append(lengths, 1)
			c.checkNesting(len(lengths))
		case len(lengths) > 0 && b == ',':
			lengths[len(lengths)-1]++
			c.checkLength(lengths[len(lengths)-1])
		case len(lengths) > 0 && (b == ']' || b == '}'):
			lengths = lengths[:len(lengths)-1]
		default:
			continue
		}
		lines, levels = lines+1, levels+len(lengths)
	}
	c.checkDigits(digits)
	return lines, levels
}

// checkDigits fails if every integer with that many decimal digits is too large.
func (c *call) checkDigits(count int) {
	const floatDigits = 24
	if count > floatDigits {
		c.meter.CheckBits(int(float64(count-1) * math.Ln10 / math.Ln2))
	}
}
