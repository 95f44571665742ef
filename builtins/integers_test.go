package builtins

import (
	"context"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"go.starlark.net/starlark"
	"go.starlark.net/syntax"
)

// A formula records the calls that are delegated to it. Like a polynomial, it is iterable.
type formula struct {
	starlark.Tuple
	text string
}

func (f *formula) String() string { return f.text }

func (f *formula) euclid(_ context.Context, name string, args []starlark.Value) (starlark.Value, error) {
	return &formula{text: name + starlark.Tuple(args).String()}, nil
}

func TestEuclideanArgumentsTakeOver(t *testing.T) {
	globals := Predeclared()
	globals["f"] = &formula{text: "f"}
	for source, want := range map[string]string{
		"pow(2, 3, m=f)":    "pow(2, 3, f)",
		"gcd(12, 18, f, 5)": "gcd(gcd(6, f), 5)",
		"gcd(f)":            "gcd(f, f)",
		"lcm([f, 2])":       "lcm(f, 2)",
		"xgcd(b=f, a=1)":    "xgcd(1, f)",
		"divmod(f, 2)":      "divmod(f, 2)",
		"factor(f)":         "factor(f,)",
	} {
		got, err := starlark.EvalOptions(&syntax.FileOptions{}, &starlark.Thread{}, "test", source, globals)
		require.NoError(t, err, source)
		assert.Equal(t, want, got.String(), source)
	}
}
