package lang

import (
	"fmt"
	"maps"
	"slices"
	"sync"

	"go.starlark.net/starlark"
	"go.starlark.net/syntax"

	"github.com/gfsh-lang/gfsh/internal/dialect"
)

// variables holds the globals of a session. Interactive code reaches them as
// its fields. The lock is for functions that another session has been given.
type variables struct {
	lock        sync.RWMutex
	values      starlark.StringDict
	predeclared starlark.StringDict // never changes
}

func (v *variables) has(name string) bool {
	v.lock.RLock()
	defer v.lock.RUnlock()
	return v.values.Has(name)
}

func (v *variables) set(name string, value Value) {
	v.lock.Lock()
	defer v.lock.Unlock()
	v.values[name] = value
}

// lookup returns the variable or builtin of a name, or nil.
func (v *variables) lookup(name string) Value {
	if v == nil {
		return nil
	}
	v.lock.RLock()
	defer v.lock.RUnlock()
	for _, scope := range [...]starlark.StringDict{v.values, v.predeclared, starlark.Universe} {
		if value := scope[name]; value != nil {
			return value
		}
	}
	return nil
}

// snapshot returns what a program finds predeclared, and whether that includes any variable.
func (v *variables) snapshot() (scope starlark.StringDict, hasVariables bool) {
	v.lock.RLock()
	defer v.lock.RUnlock()
	scope = maps.Clone(v.predeclared)
	maps.Copy(scope, v.values)
	scope[dialect.Variables] = v
	return scope, len(v.values) > 0
}

func (v *variables) String() string        { return v.Type() }
func (v *variables) Type() string          { return "variables" }
func (v *variables) Freeze()               {}
func (v *variables) Truth() starlark.Bool  { return true }
func (v *variables) Hash() (uint32, error) { return 0, nil }

func (v *variables) Attr(name string) (Value, error) {
	if value := v.lookup(name); value != nil {
		return value, nil
	}
	return nil, fmt.Errorf("undefined: %s", name)
}

func (v *variables) AttrNames() []string {
	if v == nil {
		return nil
	}
	scope, _ := v.snapshot()
	maps.Copy(scope, starlark.Universe)
	return slices.DeleteFunc(scope.Keys(), dialect.Hidden)
}

func (v *variables) SetField(name string, value Value) error {
	v.set(name, value)
	return nil
}

func isName(text string) bool {
	parsed, _ := dialect.Options().ParseExpr("", text, 0)
	id, ok := parsed.(*syntax.Ident)
	return ok && id.Name == text
}
