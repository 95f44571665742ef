package lang_test

import (
	"context"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"sync"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"go.starlark.net/starlark"

	"github.com/gfsh-lang/gfsh/builtins"
	"github.com/gfsh-lang/gfsh/internal/dialect"
	"github.com/gfsh-lang/gfsh/lang"
	"github.com/gfsh-lang/gfsh/runtime/gf"
	"github.com/gfsh-lang/gfsh/runtime/normal"
	"github.com/gfsh-lang/gfsh/runtime/search"
	"github.com/gfsh-lang/gfsh/runtime/task"
)

func TestLowerLimitsHoldWhereverAValueIsMade(t *testing.T) {
	limits := task.Limits{Degree: 100, IntegerBits: 200, MatrixEntries: 400, ListLength: 50, Bytes: 5000}
	const setup = "x, s, d, f = [0] * 50, 'a' * 5000, {0: [0] * 50}, Poly(GF(2), 'x^60')\n"
	for _, live := range []bool{false, true} {
		session := newSession(t, lang.Options{Limits: limits, Interactive: live})
		require.NoError(t, session.Run(t.Context(), "test", setup+"x += []; s += ''; s.replace('a', 'bb', 0); s.split('a', 3); '{{0}}{{0}}'.format(s); s.split(); f * Poly(GF(2), 'x^40')"))
		for _, program := range []string{
			"f += 1; x += [1]", "x += range(2)", "d[0] += (1,)", "s += 'a'", "x + [1]", "x * 1 + x * 1", "'a' + s", "x.append(1)", "x.insert(0, 1)",
			"m = x.extend; m([1])", "getattr([], 'extend')(range(10**12))", "[0 for i in x for j in x]", "{i: 0 for i in range(51)}",
			"set(range(50)).union([50])", "d.update([(i, 0) for i in range(1, 51)])", "list(s.codepoints())",
			"s.replace('a', s)", "s.replace('', 'b')", "s.join([''] * 3)", "s.split('a')", "(' a' * 60).split()", "('\\n' * 60).splitlines()",
			"('{0}' * 99).format(s)", "('{k!r}' * 99).format(k=x)", "('%(k)s' * 99) % {'k': s}", "'%s%s' % (s, s)", "repr(s)", "int('9' * 100)", "int(1e300)",
			"f.coeffs", "f * f", "f(f)", "GF(2, 60).gen.conjugates()", "poly_from_int(GF(2), 2**150)", "Poly(GF(101), 'x^90').to_int()",
			"identity_matrix(ZZ, 21)", "Circulant(GF(2), x).matrix()", "primes(0, 1000)", "divisors(720720)", "list(GF(64))",
		} {
			assert.ErrorIs(t, session.Run(t.Context(), "test", setup+program), task.ErrLimit, program)
		}
	}
}

func TestHeavyValuesStopOnCancellation(t *testing.T) {
	session := newSession(t, lang.Options{})
	require.NoError(t, session.Run(t.Context(), "test", `
n, f, M = (1 << 2000000) - 1, Poly(GF(3), "x^200000 + x + 2"), identity_matrix(GF(3), 700)
B = power_basis(GF(2, 1279))`))
	for _, expression := range []string{
		"n * n", "n % (n >> 9)", "n // (n >> 9)", "str([n])", "'%d' % n", "'%s' % [n]", "'%d %s' % (1, [n])", "fail(n)", "'{}'.format(n)", "is_prime(n)", "f * f", "f(f)", "f.factor()", "f.coeffs", "GF(3, 4000000)",
		"str(f)", "str(M)", "M * M", "M + M", "M - M", "f + f", "(f - 1) + f", "M.rank()", "B[1278] in B", "dual_basis(B)",
	} {
		// The thread of a host has no watcher but the builtins' own.
		ended, cancel := context.WithCancel(t.Context())
		cancel()
		thread := &starlark.Thread{}
		detach := builtins.Attach(unwatched{ended}, thread, builtins.Host{})
		_, err := starlark.Call(thread, must(session.Eval(t.Context(), "lambda: "+expression)), nil, nil)
		assert.ErrorIs(t, err, context.Canceled, expression)
		assert.NoError(t, detach())
	}
}

// unwatched is a context that has ended, but tells only those who ask for Err.
type unwatched struct{ context.Context }

func (unwatched) Done() <-chan struct{} { return make(chan struct{}) }
func (unwatched) Value(any) any         { return nil }

func TestMessagesStayShort(t *testing.T) {
	session := newSession(t, lang.Options{})
	for _, program := range []string{"GF(9)(1 << 9000000)", "GF(9).from_int(-1 << 9000000)", "GF(6**1000)", "Poly(GF(2), 10**999).x", "count_circulants(2, 2, 'a' * 9999)"} {
		assert.Less(t, len(failureOf(t, session.Run(t.Context(), "test", program)).Message), 400, program)
	}
	for _, program := range []string{"fail(3**10000)", "{}[3**10000]", "chr(3**10000)"} {
		assert.Regexp(t, `^.{250} \.\.\. \(\d+ more characters\) \.\.\. .{250}$`, failureOf(t, session.Run(t.Context(), "test", program)).Message)
	}
}

func TestFreezingCannotOverflowTheStack(t *testing.T) {
	const closure = "def outer():\n  seen = []\n  def f(n): return n and f(n - 1) + 1 or seen\n  return f\n"
	session := newSession(t, lang.Options{Modules: modules(map[string]string{
		"closure.star": closure + "x = (outer(),)",
		"held.star":    closure + "x = [outer()]",
		"deep.star":    "x = ()\nfor i in range(2000): x = (x,)",
		"ring.star":    "x = []\nx.append(x)",
	})})
	assert.ErrorContains(t, session.Run(t.Context(), "test", `load("closure.star", "x"); x[0](0).append(1)`), "frozen")
	assert.ErrorContains(t, session.Run(t.Context(), "test", `load("ring.star", "x"); x.append(1)`), "frozen")
	assert.ErrorIs(t, session.Run(t.Context(), "test", `load("held.star", "x")`), task.ErrLimit)
	assert.ErrorIs(t, session.Run(t.Context(), "test", `load("deep.star", "x")`), task.ErrLimit)

	ctx, cancel := context.WithCancel(t.Context())
	doubled := must(session.Step(ctx, "x = ()\nfor i in range(99): x = (x, x)\nx"))
	cancel()
	assert.ErrorIs(t, lang.Freeze(ctx, doubled), context.Canceled)
}

func TestCheckpointsStayInsideTheRoot(t *testing.T) {
	outside := t.TempDir()
	root := filepath.Join(outside, "root")
	require.NoError(t, os.Mkdir(root, 0o755))
	paths := []string{filepath.Join(outside, "saved"), "../saved"}
	require.NoError(t, newSession(t, lang.Options{Root: outside}).Run(t.Context(), "test", "search_normal_bases(GF(32), checkpoint='saved')"))
	if os.Symlink(outside, filepath.Join(root, "link")) == nil && os.Symlink(paths[0], filepath.Join(root, "file")) == nil {
		paths = append(paths, "link/saved", "file")
	}
	for _, options := range []lang.Options{{}, {Root: root}} {
		session := newSession(t, options)
		for _, path := range paths {
			require.NoError(t, session.Set("path", path))
			assert.Error(t, session.Run(t.Context(), "test", "search_normal_bases(GF(32), checkpoint=path)"), path)
			assert.Error(t, session.Run(t.Context(), "test", "merge_searches([path])"), path)
		}
		assert.Error(t, session.Run(t.Context(), "test", "search_normal_bases(GF(32), checkpoint='../new')"))
	}
	assert.NoFileExists(t, filepath.Join(outside, "new"))
	assert.ErrorContains(t, newSession(t, lang.Options{Root: outside}).Run(t.Context(), "test", "read_file('root')"), "not a regular file")
}

func TestSessionsWarmSharedCachesTogether(t *testing.T) {
	const makeShared = `
def facts(F, x, B, polys):
    y = x**5 + 1
    return [
        y.trace(), y.norm(), y.frobenius(2), y.minpoly(), (y * y).sqrt(), y.order(), y.log(F.primitive_element()), F.embed(GF(F.characteristic).one),
        B.coords(y), B[1], y in B, dual_basis(B), complexity(B), hash(str(B)), {B: 1, F: 2}, multiplier_cost(B), is_normal(y),
        F.modulus.factor(), multiplication_matrix(y).det(), list(polys), [f for f in polys],
    ]
fields = [GF(2, 12), GF(2, 70), GF(3, 7), GF(4, 5)]
(facts, [(F, F.gen, normal_basis(F), all_polys(F.base, 2)) for F in fields])`
	const use = "str([shared[0](*row) for row in shared[1]])"
	user := func(shared lang.Value) *lang.Session {
		return newSession(t, lang.Options{Builtins: map[string]any{"shared": shared}})
	}
	fresh := func() lang.Value { return must(newSession(t, lang.Options{}).Step(t.Context(), makeShared)) }
	shared, got := fresh(), make([]string, 6)
	var sessions sync.WaitGroup
	for i := range got {
		session := user(shared)
		sessions.Go(func() {
			value, err := session.Eval(t.Context(), use)
			got[i] = fmt.Sprintf("%v %v", value, err)
		})
	}
	sessions.Wait()
	want := eval(t, user(fresh()), use) + " <nil>"
	for _, text := range got {
		assert.Equal(t, want, text)
	}
}

func TestFieldValuesOnAHostsOwnThread(t *testing.T) {
	scope := builtins.Predeclared()
	scope["polys"] = must(newSession(t, lang.Options{}).Eval(t.Context(), "all_polys(GF(2), 3)"))
	scope["broken"] = must(newSession(t, lang.Options{}).Eval(t.Context(), "all_polys(GF(2), 10**9)"))
	scope.Freeze()
	run := func(expression string) string {
		value, err := starlark.EvalOptions(dialect.Options(), &starlark.Thread{}, "host", expression, scope)
		return fmt.Sprint(value, err)
	}
	assert.Equal(t, "[0, a, a + 1, 1] <nil>", run("[x * GF(4).gen for x in GF(4)]"))
	assert.Equal(t, "(a, 5) <nil>", run("pow(GF(8).gen, 8) / GF(8).one, complexity(normal_basis(GF(8)))"))
	assert.Equal(t, "[x^3 + x + 1, x^3 + x^2 + 1] <nil>", run("[f for f in polys]"))
	for _, expression := range []string{"[f for f in broken]", "[f.degree for f in broken]", "list(broken)"} {
		assert.Contains(t, run(expression), "limit", expression)
	}
	session := newSession(t, lang.Options{Builtins: map[string]any{"broken": scope["broken"]}})
	assert.ErrorIs(t, session.Run(t.Context(), "test", "[a for [a] in [broken]]"), task.ErrLimit)
}

func TestNilAndZeroArguments(t *testing.T) {
	session := newSession(t, lang.Options{Limits: task.Limits{Degree: -1}})
	assert.Equal(t, "4", eval(t, session, "GF(16).degree"))
	var noContext context.Context
	assert.ErrorContains(t, session.Run(noContext, "test", "1"), "nil")
	_, err := session.Call(t.Context(), nil)
	assert.ErrorContains(t, err, "non-function")
	for _, zero := range []any{&gf.Field{}, &gf.Element{}, &gf.Poly{}, &gf.Matrix{}, &gf.Circulant{}, &normal.Basis{}, &search.Result{}} {
		assert.ErrorContains(t, session.Set("x", zero), "a zero ", "%T", zero)
	}
	require.NoError(t, session.Set("x", (*gf.Field)(nil)))
	assert.Equal(t, "None", eval(t, session, "x"))
	assert.Equal(t, "None", lang.Display(nil))
	assert.NoError(t, lang.Freeze(noContext, nil))

	var unmade lang.Session
	assert.ErrorContains(t, unmade.Run(t.Context(), "test", "1"), "New")
	assert.ErrorContains(t, unmade.Set("x", 1), "New")
	assert.Empty(t, unmade.Names())
	assert.Empty(t, unmade.Keywords("GF"))
}

func TestAnotherModuleEmbeds(t *testing.T) {
	goTool, err := exec.LookPath("go")
	if testing.Short() || err != nil {
		t.Skip("builds a program with the go tool")
	}
	checkout, folder := must(filepath.Abs("..")), t.TempDir()
	const path = "github.com/gfsh-lang/gfsh"
	// The same requirements and sums need nothing that this test has not already needed.
	requirements := strings.Replace(string(must(os.ReadFile("../go.mod"))), "module "+path, "module example.com/host", 1)
	for name, text := range map[string]string{
		"go.mod":  requirements + fmt.Sprintf("\nrequire %s v0.0.0\n\nreplace %[1]s => %q\n", path, filepath.ToSlash(checkout)),
		"go.sum":  string(must(os.ReadFile("../go.sum"))),
		"main.go": string(must(os.ReadFile("testdata/host/main.go"))),
	} {
		require.NoError(t, os.WriteFile(filepath.Join(folder, name), []byte(text), 0o600))
	}
	command := exec.CommandContext(t.Context(), goTool, "run", ".")
	// Without cgo and with -trimpath, it shares the build cache with the test of releases.
	command.Dir, command.Env = folder, append(os.Environ(), "GOPROXY=off", "GOWORK=off", "GOFLAGS=-trimpath", "CGO_ENABLED=0")
	output, err := command.CombinedOutput()
	require.NoError(t, err, string(output))
	assert.Equal(t, "complexity 465\nx^233 + x^74 + 1\n", string(output))
	assert.Contains(t, string(must(os.ReadFile("../docs/embedding.md"))), string(must(os.ReadFile("testdata/host/main.go"))))
}

func TestHintsForHabits(t *testing.T) {
	for program, hint := range map[string]string{
		"F.gen()": "drop the ()", "F.order()": "drop the ()", "len(F)": "F.order", "F.cardinality()": ".order?", "F.random_element()": ".random?",
		"F.gen.minimal_polynomial()": ".minpoly?", "F.gen.trac()": ".trace?", "F.gen.inverse()": "1 / x", "F['x']": "Poly(",
		"R.<x> = F[]": "Poly(", "R<x> := PolynomialRing(F);": "Poly(", "G := GF(4);": "assign with =", "F!1": "F(3)", "[1..10]": "range(1, 11)",
		"PolynomialRing(F)": "Poly(", "FiniteField(4)": "GF(", "GF(16, 'a')": "name=", "GF(2, 8, modulos=283)": "modulus?",
		"(12).factor()": "write factor(n)", "Factorization(12)": "factor?", "Trace(F.gen)": "x.trace(", "IsIrreducible(3)": "x.is_irreducible()",
		"5 mod 3": "%", "assert 1": "fail(", "open('x')": "read_file", "sqrt(2)": "math.sqrt", "map(str, [])": "for x in", "[].sort()": "sorted",
		"'%5d' % 3": "format(", "'%.2f' % 3": "format(", "'{:>5}'.format(3)": "format(", ">>> x = 5": "prompt", "sage: x = 5": "prompt",
	} {
		failure := failureOf(t, newSession(t, lang.Options{}).Run(t.Context(), "test", "F = GF(16)\n"+program))
		assert.Contains(t, failure.Hint, hint, program)
	}
}

func TestKeywordsAfterASubscript(t *testing.T) {
	session := newSession(t, lang.Options{})
	require.NoError(t, session.Run(t.Context(), "test", "B, k, d = power_basis(GF(16)), 'f', {'f': [GF(4).gen]}"))
	for _, name := range []string{"B[0].trace", "B[-1].trace", "d[k][0].norm"} {
		assert.Equal(t, []string{"over"}, session.Keywords(name), name)
	}
	for _, name := range []string{"B[4].trace", "B[k].trace", "d[0].norm", "none[0].x", "B[]"} {
		assert.Empty(t, session.Keywords(name), name)
	}
}
