package gf_test

import (
	"testing"

	"github.com/stretchr/testify/assert"

	ft "github.com/gfsh-lang/gfsh/runtime/internal/fieldtest"
)

func TestAllocations(t *testing.T) {
	if testing.Short() {
		t.Skip("the race detector empties the pools of scratch space")
	}
	for _, spec := range []string{"2", "2^8", "2^163", "2^571", "2^300d", "7", "3^97", "65537^32", "1000000000000000003^12d"} {
		f, source := ft.Field(spec), ft.Source()
		x, y, z := f.Random(source), f.One(), f.Zero()
		if f.Degree() > 1 {
			y = f.Gen()
		}
		assert.Zero(t, testing.AllocsPerRun(20, func() {
			_, _, _, _, _ = z.SetAdd(x, y), z.SetSub(z, y), z.SetMul(z, y), z.SetSquare(z), z.SetInverse(y)
		}), spec)
		assert.Equal(t, 3.0, testing.AllocsPerRun(20, func() {
			z = ft.Must(ft.Must(ft.Must(x.Add(y)).Mul(y)).Div(ctx, y))
		}), spec)
	}
}
