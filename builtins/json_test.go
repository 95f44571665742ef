package builtins_test

import (
	"os"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"go.starlark.net/starlark"

	"github.com/gfsh-lang/gfsh/lang"
)

// savedValues is what testdata/results_v1.json holds. That file never changes.
const savedValues = `{
	"field": GF(2, 8, modulus=0x11b),
	"element": GF(4, 2)("a*b + 1"),
	"residue": GF(2**127 - 1)(-1),
	"ring": ZZ,
	"polys": (Poly(ZZ, "x^2 - 3"), Poly(GF(9), "a*x + 2")),
	"matrix": Matrix(GF(4), [["a", 1]]),
	"circulant": Circulant(ZZ, [1, 2], twist=-1),
	"bases": [normal_basis(GF(4).gen), power_basis(GF(4))],
	"search": search_normal_bases(GF(2, 4), histogram=True, bound=7),
	"struct": struct(histogram={7: 1}, members=set([1])),
}`

func TestJSONVersion1(t *testing.T) {
	session, err := lang.New(lang.Options{Root: "testdata"})
	require.NoError(t, err)
	same, err := session.Step(t.Context(), `json.decode(read_file("results_v1.json")) == `+savedValues)
	require.NoError(t, err)
	assert.Equal(t, starlark.True, same)

	stored, err := os.ReadFile("testdata/results_v1.json")
	require.NoError(t, err)
	written, err := session.Step(t.Context(), "json.encode("+savedValues+")")
	require.NoError(t, err)
	assert.JSONEq(t, string(stored), string(written.(starlark.String)))
}

func TestPlotsNeedFiles(t *testing.T) {
	session, err := lang.New(lang.Options{})
	require.NoError(t, err)
	_, err = session.Step(t.Context(), `plot_line("p.svg", [1, 2])`)
	assert.ErrorContains(t, err, "no access to files")
}
