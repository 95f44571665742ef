package lang

import (
	"errors"
	"fmt"
	"io/fs"
	"maps"
	"path"
	"path/filepath"
	"slices"
	"strings"

	"go.starlark.net/starlark"

	"github.com/gfsh-lang/gfsh/builtins"
	"github.com/gfsh-lang/gfsh/internal/dialect"
	"github.com/gfsh-lang/gfsh/internal/files"
	"github.com/gfsh-lang/gfsh/runtime/task"
	"github.com/gfsh-lang/gfsh/stdlib"
)

const standardPrefix = "@std/"

// A location names a source file of the host or of the standard library.
type location struct {
	standard bool
	path     string
}

func (l location) String() string {
	if l.standard {
		return standardPrefix + l.path
	}
	return l.path
}

// locate finds what name means in the file at from.
func locate(from location, name string) location {
	if rest, ok := strings.CutPrefix(name, standardPrefix); ok {
		return location{standard: true, path: path.Clean(rest)}
	}
	if filepath.IsAbs(name) {
		return location{path: filepath.Clean(name)}
	}
	return location{from.standard, path.Join(path.Dir(filepath.ToSlash(from.path)), filepath.ToSlash(name))}
}

func (e *execution) read(at location) ([]byte, error) {
	source := e.options.Modules
	if at.standard {
		source = stdlib.Modules()
	}
	if source == nil {
		return e.access().Read(at.path, e.limits.Bytes)
	}
	if !fs.ValidPath(at.path) {
		return nil, fmt.Errorf("%s is outside the modules", at)
	}
	file, err := source.Open(at.path)
	if err != nil && at.standard {
		names, _ := fs.Glob(source, "*.star")
		return nil, fmt.Errorf("%w; the standard library has %s", fs.ErrNotExist, strings.Join(names, ", "))
	}
	if err != nil {
		return nil, err
	}
	return files.ReadAll(file, at.path, e.limits.Bytes)
}

// load returns the frozen globals of a module, running it once in a session.
func (e *execution) load(at location) (starlark.StringDict, error) {
	if globals, seen := e.modules[at]; seen {
		if globals == nil {
			return nil, errors.New("the modules load each other in a cycle")
		}
		return globals, nil
	}
	if e.thread.CallStackDepth() > e.limits.Nesting {
		return nil, fmt.Errorf("loads are nested over the %w of %d", task.ErrLimit, e.limits.Nesting)
	}
	data, err := e.read(at)
	if err != nil {
		return nil, err
	}
	e.modules[at] = nil
	defer func() {
		if e.modules[at] == nil {
			delete(e.modules, at) // a mended file or a new context may succeed
		}
	}()
	globals, err := e.run(at, data, e.variables.predeclared, dialect.Config{Module: true})
	if err != nil {
		return nil, err
	}
	maps.DeleteFunc(globals, func(name string, _ Value) bool { return dialect.Hidden(name) })
	if err := Freeze(builtins.Context(e.thread), starlark.Tuple(slices.Collect(maps.Values(globals)))); err != nil {
		return nil, err
	}
	e.modules[at] = globals
	return globals, nil
}
