package builtins

import (
	"context"
	"fmt"
	"iter"
	"slices"
	"strings"
	"sync/atomic"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"go.starlark.net/starlark"

	"github.com/gfsh-lang/gfsh/internal/dialect"
	"github.com/gfsh-lang/gfsh/internal/work"
	"github.com/gfsh-lang/gfsh/runtime/task"
)

// evaluate runs a program in the dialect, and returns the value of its last expression.
func evaluate(ctx context.Context, host Host, source string, extra starlark.StringDict) (starlark.Value, error) {
	scope := Predeclared()
	for name, value := range extra {
		scope[name] = value
	}
	program, err := dialect.Compile("trial", source, dialect.Config{Predeclared: scope.Has, Nesting: 100})
	if err != nil {
		return nil, err
	}
	thread := &starlark.Thread{Print: func(*starlark.Thread, string) {}}
	detach := Attach(ctx, thread, host)
	globals, err := program.Init(thread, scope)
	if aborted := detach(); aborted != nil && err != nil {
		err = aborted
	}
	return globals[dialect.Result], err
}

// A trial is a call that works, to be spoiled one argument at a time.
type trial struct {
	*declaration
	receiver starlark.Value
	names    []string
	values   []starlark.Value
}

// trials yields the first call that each declaration's example makes of it.
func trials(t *testing.T) iter.Seq[trial] {
	return func(yield func(trial) bool) {
		host := Host{Root: t.TempDir()}
		for _, d := range declarations {
			if d.body == nil {
				continue
			}
			seen, body := trial{}, d.body
			d.body = func(c *call, receiver starlark.Value) starlark.Value {
				if seen.declaration == nil {
					seen = trial{d, receiver, c.names, slices.Concat(c.values, c.rest)}
				}
				return body(c, receiver)
			}
			_, err := evaluate(t.Context(), host, d.Example, nil)
			d.body = body
			require.NoError(t, err, d.Name)
			if seen.declaration != nil && !yield(seen) {
				return
			}
		}
	}
}

// places names what with can replace: the receiver, then each argument.
func (tr trial) places() []starlark.Value { return append([]starlark.Value{tr.receiver}, tr.values...) }

// with makes the call with other values, and reads the start of a lazy result.
func (tr trial) with(ctx context.Context, places []starlark.Value) (result starlark.Value, err error) {
	scope, arguments := starlark.StringDict{}, []string{}
	for i, value := range places {
		scope[fmt.Sprint("v", i)] = value
		if i > 0 && (i > len(tr.names) || i <= tr.signature().positional) {
			arguments = append(arguments, fmt.Sprint("v", i))
		} else if i > 0 {
			arguments = append(arguments, fmt.Sprint(tr.names[i-1], "=v", i))
		}
	}
	source := tr.Name
	if tr.receiver != nil {
		source = "v0." + source
	}
	if tr.value != nil {
		source += "(" + strings.Join(arguments, ", ") + ")"
	}
	if result, err = evaluate(ctx, Host{}, source, scope); err != nil {
		return nil, err
	}
	if items, ok := result.(*lazyItems); ok {
		err = work.Do(ctx, func(m *work.Meter) {
			for result = range items.each(m) {
				break
			}
		})
	}
	return result, err
}

// impatient is a context that is cancelled once it has been looked at some
// times, which bounds a computation without a clock.
type impatient struct {
	context.Context
	cancel func()
	looks  atomic.Int64
}

func newImpatient(ctx context.Context, looks int64) *impatient {
	c := &impatient{}
	c.Context, c.cancel = context.WithCancel(ctx)
	c.looks.Store(looks)
	return c
}

func (c *impatient) Err() error {
	if c.looks.Add(-1) < 0 {
		c.cancel()
	}
	return c.Context.Err()
}

func valuesOf(t *testing.T, expressions string) starlark.Tuple {
	values, err := evaluate(t.Context(), Host{}, expressions, nil)
	require.NoError(t, err)
	return values.(starlark.Tuple)
}

func TestEveryArgumentSpoiled(t *testing.T) {
	limits := task.Limits{Degree: 200, IntegerBits: 2000, MatrixEntries: 5000, ListLength: 300, Gates: 10000, Bytes: 1 << 20}
	spoilers := valuesOf(t, `(None, True, 0, 1, -1, 1.5, float("nan"), 257, 10**9, 2**62, 2**63 - 1, 1 - 2**63, 10**30, "", "x", b"x",
		[], [None], [[]], [0], (1, 2**62), {}, range(2**62), len, ZZ, GF(2), GF(4, 2), GF(2**127 - 1), GF(2).zero, GF(9).zero, GF(4, 3).gen,
		Poly(GF(2), []), Poly(ZZ, []), Poly(GF(9), "x"), Matrix(ZZ, []), Matrix(GF(3), [[]]), Matrix(GF(4), [[0, 1]]),
		Circulant(ZZ, [0]), Circulant(GF(4), [0, 0]), power_basis(GF(2)), power_basis(GF(4, 2)))`)
	for tr := range trials(t) {
		for i, sound := range tr.places() {
			for _, spoiler := range spoilers {
				if sound == nil || i == 0 && spoiler.Type() != sound.Type() {
					continue
				}
				places := tr.places()
				places[i] = spoiler
				ctx := newImpatient(task.WithLimits(t.Context(), limits), 10)
				_, err := tr.with(ctx, places)
				if ctx.cancel(); err != nil {
					assert.NotContains(t, err.Error(), "internal error", "%s with %v at %d", tr.Name, spoiler, i)
				}
			}
		}
	}
	for _, op := range strings.Fields("+ - * / // % ** << == < in ^") {
		for _, x := range spoilers {
			for _, y := range spoilers {
				ctx := newImpatient(task.WithLimits(t.Context(), limits), 10)
				_, err := evaluate(ctx, Host{}, "x "+op+" y", starlark.StringDict{"x": x, "y": y})
				if ctx.cancel(); err != nil {
					assert.NotRegexp(t, "internal error|binder", err.Error(), "%v %s %v", x, op, y)
				}
			}
		}
	}
}

func TestAwaitDoesNotWaitForAStepThatCannotStop(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	release := make(chan struct{})
	defer close(release)
	_, err := (&run{ctx: ctx}).do(func(c *call) starlark.Value {
		return c.promptly(func(*call) starlark.Value {
			cancel()
			<-release
			return starlark.None
		}, starlark.MakeInt(1).Lsh(heavyBits))
	})
	assert.ErrorIs(t, err, context.Canceled)
}

func TestWriterAgreesWithString(t *testing.T) {
	for _, v := range valuesOf(t, `
ring = [1, "a\n", b"b"]
ring.append({(1,): ring, (): set([None, 1.5])})
ring[3][0] = ring[3]
(ring, struct(b=[struct()], a="x"), Matrix(GF(4), [["a", 1], [0, 1]]), Matrix(ZZ, []), Matrix(ZZ, [[]]), [GF(9), 2**300000], "s")`) {
		_, err := detached.do(func(c *call) starlark.Value {
			w := &writer{call: c}
			w.value(v)
			assert.Equal(t, v.String(), w.out.String())
			return nil
		})
		require.NoError(t, err)
	}
}
