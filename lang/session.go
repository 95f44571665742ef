// Package lang runs gfsh programs inside a Go program.
//
// A [Session] holds variables and runs files, text and expressions under a
// context. By default its scripts can touch no file and print to nowhere.
// Sessions run concurrently and may share frozen values; calls on one session
// must not overlap.
//
// The limits bound single values and the depth of calls, not the memory of the
// process: run hostile scripts in a process with limits of its own. The file
// docs/embedding.md lists the limits and what they cannot promise.
package lang

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"maps"
	"math"
	"math/rand/v2"
	"os"
	"runtime"
	"strings"
	"sync/atomic"

	"go.starlark.net/starlark"

	"github.com/gfsh-lang/gfsh/builtins"
	"github.com/gfsh-lang/gfsh/internal/dialect"
	"github.com/gfsh-lang/gfsh/internal/files"
	"github.com/gfsh-lang/gfsh/internal/work"
	"github.com/gfsh-lang/gfsh/runtime/task"
)

// A Value is a value of a script. [As] converts it to a Go type.
type Value = starlark.Value

// Options configures a session. The zero value is ready to use.
type Options struct {
	// Stdout receives what scripts print. Nil discards it.
	Stdout io.Writer
	// Modules is where load and RunFile find source files. Nil means the files
	// that Root or Unrestricted allow. The standard library is always there.
	Modules fs.FS
	// Root is a directory whose files scripts may read and write. They cannot
	// leave it, by .. or by a link.
	Root string
	// Unrestricted lets scripts use every file of the process. It excludes Root.
	Unrestricted bool
	// Seed starts the random draws.
	Seed uint64
	// MaxSteps limits the interpreter's instructions in each call; 0 means no
	// limit. A builtin is one step however long it takes, so set a deadline too.
	MaxSteps uint64
	// Limits bounds the size of values and the depth of calls.
	Limits task.Limits
	// Threads limits the threads of one computation; 0 means one for each core.
	Threads int
	// Progress receives reports from long computations.
	Progress func(task.Progress)
	// Args is the list that scripts see as args.
	Args []string
	// Builtins adds names that scripts and modules see, converted as by Set and frozen.
	Builtins map[string]any
	// Interactive makes Run and RunFile treat globals as Step does, at some
	// cost in speed, for a prompt that follows a script.
	Interactive bool
}

var errUnmade = errors.New("a session must come from New")

// A Session runs programs that share variables, loaded modules and a random
// source. Make one with New.
type Session struct {
	options   Options
	host      builtins.Host
	variables *variables
	modules   map[location]starlark.StringDict // nil while a module is loading
	sources   map[string]string                // by file name, for quoting in errors
	inputs    int
	busy      atomic.Bool
}

// New returns a session with no variables.
func New(options Options) (*Session, error) {
	if options.Root != "" {
		if options.Unrestricted {
			return nil, errors.New("the options Root and Unrestricted exclude each other")
		}
		root, err := os.OpenRoot(options.Root)
		if err != nil {
			return nil, err
		}
		_ = root.Close()
	}
	predeclared := builtins.Predeclared()
	extras := map[string]any{"args": options.Args}
	maps.Copy(extras, options.Builtins)
	for name, extra := range extras {
		value, err := convert(name, extra)
		if err != nil {
			return nil, err
		}
		if err := Freeze(context.Background(), value); err != nil {
			return nil, fmt.Errorf("%s: %w", name, err)
		}
		predeclared[name] = value
	}
	if options.Stdout == nil {
		options.Stdout = io.Discard
	}
	return &Session{
		options: options,
		host: builtins.Host{
			Stdout:       options.Stdout,
			Random:       rand.New(rand.NewPCG(options.Seed, 0)),
			Root:         options.Root,
			Unrestricted: options.Unrestricted,
		},
		variables: &variables{values: starlark.StringDict{}, predeclared: predeclared},
		modules:   map[location]starlark.StringDict{},
		sources:   map[string]string{},
	}, nil
}

// RunFile runs a file, which it finds as load does: in Modules, or else among
// the files that Root or Unrestricted allow. Its globals stay in the session.
func (s *Session) RunFile(ctx context.Context, path string) error {
	_, err := s.execute(ctx, func(e *execution) (Value, error) {
		from := locate(location{}, path)
		data, err := e.read(from)
		if err != nil {
			return nil, err
		}
		return e.main(from, data, dialect.Config{Live: s.options.Interactive})
	})
	return err
}

// Run runs source text. Errors cite name, and loads are relative to its
// directory. Its globals stay in the session, even if it fails.
func (s *Session) Run(ctx context.Context, name, source string) error {
	_, err := s.runText(ctx, name, source, dialect.Config{Live: s.options.Interactive})
	return err
}

// Eval returns the value of an expression.
func (s *Session) Eval(ctx context.Context, expression string) (Value, error) {
	return s.runText(ctx, "<expression>", strings.TrimSpace(expression), dialect.Config{Expression: true})
}

// Step runs what was typed at a prompt. It returns the value of a final
// expression, which it also stores in _, or nil if there is none or it is None.
// Variables outlive errors and interrupts, and functions see later assignments.
func (s *Session) Step(ctx context.Context, source string) (Value, error) {
	value, err := s.execute(ctx, func(e *execution) (Value, error) {
		s.inputs++
		return e.main(location{path: fmt.Sprintf("<input %d>", s.inputs)}, []byte(source), dialect.Config{Live: true})
	})
	if value == nil || value == starlark.None {
		return nil, err
	}
	s.variables.set("_", value)
	return value, nil
}

func (s *Session) runText(ctx context.Context, name, source string, config dialect.Config) (Value, error) {
	return s.execute(ctx, func(e *execution) (Value, error) {
		return e.main(location{path: name}, []byte(source), config)
	})
}

// Call calls a function of a script with arguments converted as by Set.
func (s *Session) Call(ctx context.Context, function Value, args ...any) (Value, error) {
	return s.execute(ctx, func(e *execution) (Value, error) {
		converted := make(starlark.Tuple, len(args))
		for i, arg := range args {
			converted[i] = work.Must(builtins.FromGo("argument", arg))
		}
		if function == nil {
			function = starlark.None
		}
		return starlark.Call(e.thread, function, converted, nil)
	})
}

// Set assigns a variable. The value may be nil, a bool, number, string,
// *big.Int or Value, a value of the runtime such as a field or element, a slice
// or map of those, or a function of those. A function may take a
// context.Context first, and may return an error last.
func (s *Session) Set(name string, value any) error {
	if s.variables == nil {
		return errUnmade
	}
	converted, err := convert(name, value)
	if err == nil {
		s.variables.set(name, converted)
	}
	return err
}

func convert(name string, value any) (Value, error) {
	if !isName(name) {
		return nil, fmt.Errorf("%q is not a name that scripts can use", name)
	}
	return builtins.FromGo(name, value)
}

// Get returns the value of a variable or builtin.
func (s *Session) Get(name string) (value Value, ok bool) {
	value = s.variables.lookup(name)
	return value, value != nil
}

// As converts a value to any Go type that Set takes, other than a function.
func As[T any](value Value) (T, error) { return builtins.ToGo[T](value) }

// An execution is one call on a session.
type execution struct {
	*Session
	limits task.Limits
	thread *starlark.Thread
}

// yieldSteps is how often a script on a single thread lets other goroutines run.
// The garbage collector otherwise waits for milliseconds, with its write barrier on.
const yieldSteps = 2000

// execute runs body on a new thread under ctx, and turns whatever goes wrong into an *Error.
func (s *Session) execute(ctx context.Context, body func(*execution) (Value, error)) (Value, error) {
	switch {
	case s.variables == nil:
		return nil, &Error{Message: errUnmade.Error(), cause: errUnmade}
	case ctx == nil:
		return nil, s.describe(errors.New("the context is nil"), nil)
	}
	if !s.busy.CompareAndSwap(false, true) {
		return nil, s.describe(errors.New("the session is already running"), nil)
	}
	defer s.busy.Store(false)
	ctx = s.configure(ctx)
	e := &execution{Session: s, limits: task.LimitsOf(ctx), thread: &starlark.Thread{}}
	var stopped error
	lastStep := cmp.Or(s.options.MaxSteps, math.MaxUint64)
	if e.thread.SetMaxExecutionSteps(lastStep); runtime.GOMAXPROCS(0) == 1 {
		e.thread.SetMaxExecutionSteps(min(yieldSteps, lastStep))
	}
	e.thread.OnMaxSteps = func(thread *starlark.Thread) {
		if thread.Steps < lastStep {
			thread.SetMaxExecutionSteps(min(thread.Steps+yieldSteps, lastStep))
			runtime.Gosched()
			return
		}
		stopped = fmt.Errorf("the program is over the %w of %d steps", task.ErrLimit, s.options.MaxSteps)
		thread.Cancel(stopped.Error())
	}
	detach := builtins.Attach(ctx, e.thread, s.host)
	value, err := e.guard(ctx, body)
	if aborted := detach(); aborted != nil {
		stopped = aborted
	}
	if err != nil {
		return nil, s.describe(err, stopped)
	}
	return value, nil
}

func (e *execution) guard(ctx context.Context, body func(*execution) (Value, error)) (value Value, err error) {
	defer func() {
		if cause := recover(); cause != nil {
			err = fmt.Errorf("internal error: %v", cause)
		}
	}()
	unwound := work.Do(ctx, func(m *work.Meter) {
		m.Poll()
		value, err = body(e)
	})
	if unwound != nil {
		return nil, unwound
	}
	return value, err
}

// configure adds the options that are set to what ctx already carries.
func (s *Session) configure(ctx context.Context) context.Context {
	if s.options.Limits != (task.Limits{}) {
		ctx = task.WithLimits(ctx, s.options.Limits)
	}
	if s.options.Threads != 0 {
		ctx = task.WithThreads(ctx, s.options.Threads)
	}
	if s.options.Progress != nil {
		ctx = task.WithProgress(ctx, s.options.Progress)
	}
	return ctx
}

// main runs a program among the session's variables, and returns the value of its final expression.
func (e *execution) main(from location, data []byte, config dialect.Config) (Value, error) {
	scope, inherits := e.variables.snapshot()
	if inherits {
		config.Inherited = e.variables.has
	}
	globals, err := e.run(from, data, scope, config)
	for name, value := range globals {
		if !config.Live && !dialect.Hidden(name) {
			e.variables.set(name, value)
		}
	}
	return globals[dialect.Result], err
}

// run compiles and runs a program. It returns the globals even after an error.
func (e *execution) run(from location, data []byte, scope starlark.StringDict, config dialect.Config) (starlark.StringDict, error) {
	text, err := dialect.Decode(data)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", from, err)
	}
	e.sources[from.String()] = text
	config.Predeclared, config.Nesting = scope.Has, e.limits.Nesting
	program, err := dialect.Compile(from.String(), text, config)
	if err != nil {
		return nil, err
	}
	outer := e.thread.Load
	defer func() { e.thread.Load = outer }()
	e.thread.Load = func(_ *starlark.Thread, name string) (starlark.StringDict, error) { return e.load(locate(from, name)) }
	return program.Init(e.thread, scope)
}

func (s *Session) access() files.Access {
	return files.Access{Root: s.options.Root, Unrestricted: s.options.Unrestricted}
}
