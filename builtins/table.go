package builtins

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"go.starlark.net/starlark"

	"github.com/gfsh-lang/gfsh/internal/work"
)

// A declaration is one function, method, attribute or constant.
type declaration struct {
	Entry
	body       func(c *call, receiver starlark.Value) starlark.Value
	value      starlark.Value // what the name stands for; nil for an attribute
	pure       bool           // the body uses nothing of the host, other than random draws for a field
	parameters work.Lazy[*signature]
}

// The table is filled during package initialisation and only read afterwards.
var (
	declarations []*declaration
	globalTable  = starlark.StringDict{}
	memberTable  = map[string]map[string]*declaration{}
)

// function declares a global function.
func function(signature, meaning, example, output string, body func(c *call) starlark.Value) *declaration {
	return method(signature, meaning, example, output, func(c *call, _ starlark.Value) starlark.Value { return body(c) })
}

// constant declares a global value, which must be frozen. If it is a function
// that unpacks its own arguments, name may be a whole signature.
func constant(name, meaning, example, output string, value starlark.Value) *declaration {
	return &declaration{Entry: newEntry(name, meaning, example, output), value: value}
}

// method declares a method of the type T.
func method[T starlark.Value](signature, meaning, example, output string, body func(c *call, receiver T) starlark.Value) *declaration {
	d := attribute(signature, meaning, example, output, body)
	d.value = starlark.NewBuiltin(d.Name, d.invoke)
	return d
}

// attribute declares a stored fact of the type T. Its body has no host and cannot be cancelled.
func attribute[T starlark.Value](name, meaning, example, output string, body func(c *call, receiver T) starlark.Value) *declaration {
	return &declaration{
		Entry: newEntry(name, meaning, example, output),
		body: func(c *call, receiver starlark.Value) starlark.Value {
			typed, _ := receiver.(T) // a function has no receiver
			return body(c, typed)
		},
	}
}

func newEntry(signature, meaning, example, output string) Entry {
	name, _, _ := strings.Cut(signature, "(")
	return Entry{Name: name, Signature: signature, Meaning: meaning, Example: example, Output: output}
}

// define adds functions and constants to a topic.
func define(topic string, list ...*declaration) {
	for _, d := range list {
		d.Topic, d.pure = topic, isPure(topic)
		globalTable[d.Name] = d.value
	}
	declarations = append(declarations, list...)
}

// defineMembers adds methods and attributes to the values whose Type is typeName.
func defineMembers(topic, typeName string, list ...*declaration) {
	if memberTable[typeName] == nil {
		memberTable[typeName] = map[string]*declaration{}
	}
	for _, d := range list {
		d.Topic, d.Type, d.pure = topic, typeName, isPure(topic)
		memberTable[typeName][d.Name] = d
	}
	declarations = append(declarations, list...)
}

// attr implements starlark.HasAttrs.Attr from the table.
func attr(x starlark.Value, name string) (starlark.Value, error) {
	d := memberTable[x.Type()][name]
	if d == nil {
		return nil, nil
	}
	if unbound, ok := d.value.(*starlark.Builtin); ok {
		return unbound.BindReceiver(x), nil
	}
	return detached.do(func(c *call) starlark.Value { return orNone(d.body(c, x)) })
}

// attrNames implements starlark.HasAttrs.AttrNames from the table.
func attrNames(x starlark.Value) []string { return slices.Sorted(maps.Keys(memberTable[x.Type()])) }

func (d *declaration) signature() *signature {
	return d.parameters.Get(func() *signature { return parseSignature(d.Signature) })
}

func (d *declaration) invoke(thread *starlark.Thread, b *starlark.Builtin, args starlark.Tuple, kwargs []starlark.Tuple) (starlark.Value, error) {
	result, err := runOf(thread).do(func(c *call) starlark.Value {
		c.unpack(d.signature(), args, kwargs)
		body := func(c *call) starlark.Value { return orNone(d.body(c, b.Receiver())) }
		if !d.pure {
			return c.checked(body(c))
		}
		var room [8]starlark.Value
		return c.checked(c.promptly(body, append(append(append(room[:0], orNone(b.Receiver())), c.values...), c.rest...)...))
	})
	if err != nil {
		return nil, fmt.Errorf("%s: %w", d.Name, err)
	}
	return result, nil
}

func orNone(v starlark.Value) starlark.Value {
	if v == nil {
		return starlark.None
	}
	return v
}

// Predeclared returns a new dictionary of all the global names. Some replace
// Starlark's own, so that max, list, int and others know the values of gfsh.
func Predeclared() starlark.StringDict { return maps.Clone(globalTable) }

// An Entry documents one function, constant, method or attribute.
type Entry struct {
	// Topic groups entries in help and in the manual.
	Topic string
	// Type names the owner of a method or attribute, and is empty for a global.
	Type string
	// Name is the bare name.
	Name string
	// Signature is the name with its parameters, if it can be called.
	Signature string
	// Meaning says what it does.
	Meaning string
	// Example is a program that uses it.
	Example string
	// Output is what Example prints, then the value of its last expression.
	Output string
}

// Manual returns the documentation of every name, in order of declaration.
func Manual() []Entry {
	entries := make([]Entry, len(declarations))
	for i, d := range declarations {
		entries[i] = d.Entry
	}
	return entries
}
