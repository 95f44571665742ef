package circuit_test

import (
	"context"
	"fmt"
	"math/bits"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/gfsh-lang/gfsh/runtime/circuit"
	"github.com/gfsh-lang/gfsh/runtime/gf"
	ft "github.com/gfsh-lang/gfsh/runtime/internal/fieldtest"
	"github.com/gfsh-lang/gfsh/runtime/normal"
	"github.com/gfsh-lang/gfsh/runtime/period"
	"github.com/gfsh-lang/gfsh/runtime/task"
)

var ctx = context.Background()

// bases returns normal bases, then others.
func bases(f *gf.Field) []*normal.Basis {
	all := []*normal.Basis{ft.Must(normal.NormalBasis(ctx, ft.Must(normal.Find(ctx, f, normal.Wanted{}))))}
	if b, err := period.GaussianBasis(ctx, f, period.LeastType); err == nil {
		all = append(all, b)
	}
	powers := ft.Must(normal.PowerBasis(ctx, f.Gen()))
	return append(all, powers, ft.Must(powers.Dual(ctx)))
}

func allOptions(b *normal.Basis) (all []circuit.Options) {
	for _, share := range []bool{false, true} {
		all = append(all, circuit.Options{Share: share}, circuit.Options{Architecture: circuit.MasseyOmura, Share: share})
		if n := b.Len(); b.InFrobeniusOrder() {
			all = append(all, circuit.Options{Architecture: circuit.Serial, Share: share})
			for _, digit := range []int{min(2, n), n/3 + 1, n} {
				all = append(all, circuit.Options{Architecture: circuit.Digit, Digit: digit, Share: share})
			}
		}
	}
	return all
}

func TestEveryNetlistMultiplies(t *testing.T) {
	specs := []string{"2", "2^2", "2^3", "2^4", "2^8", "2^12d", "2^28", "3", "3^6", "4^5", "5^4", "9^3", "18446744073709551629^3d"}
	ft.Each(t, specs, func(t *testing.T, f *gf.Field, source *rand.Rand) {
		n := f.Degree()
		for _, b := range bases(f) {
			for _, options := range allOptions(b) {
				c := ft.Must(circuit.New(ctx, b, options))
				for range 4 {
					x, y := f.Random(source), f.Random(source)
					ft.Same(t, ft.Mul(x, y), ft.Must(c.Multiply(ctx, x, y)))
				}
				var program strings.Builder
				require.NoError(t, c.WriteProgram(ctx, &program))
				cost, name := c.Cost(), fmt.Sprint(options)
				require.Equal(t, cost.Multiplications+cost.Scalings, strings.Count(program.String(), " * "), name)
				require.LessOrEqual(t, cost.Multiplications, n*n, name)
				require.LessOrEqual(t, cost.Additions, n*(cost.Complexity-1), name)
				require.Equal(t, 1, cost.MultiplicationDepth)
				if options.Share {
					options.Share = false
					require.LessOrEqual(t, cost.Additions, ft.Must(circuit.New(ctx, b, options)).Cost().Additions, name)
				}
			}
		}
	})
}

func TestPublishedCounts(t *testing.T) {
	for n := 2; n <= 70; n++ {
		f := ft.Field(fmt.Sprint("2^", n))
		for _, k := range ft.Must(period.GaussianTypes(ctx, f.Base().Order(), n, 4)) {
			b := ft.Must(period.GaussianBasis(ctx, f, k))
			weight := ft.Must(b.Complexity(ctx))
			require.Equal(t, circuit.Cost{
				Complexity: weight, Multiplications: n * n, Additions: n * (weight - 1), MultiplicationDepth: 1, AdditionDepth: bits.Len(uint(weight - 1)),
			}, ft.Must(circuit.New(ctx, b, circuit.Options{Architecture: circuit.MasseyOmura})).Cost())

			reduced := ft.Must(circuit.New(ctx, b, circuit.Options{})).Cost()
			require.LessOrEqual(t, reduced.Additions, n*(weight+n-2)/2)
			require.LessOrEqual(t, reduced.AdditionDepth, bits.Len(uint(weight-1))+1)
			if k == 1 {
				require.Equal(t, n*n-1, reduced.Additions)
			}
			serial := ft.Must(circuit.New(ctx, b, circuit.Options{Architecture: circuit.Serial})).Cost()
			require.Equal(t, []int{n, weight - 1, n, 3*n + 1}, []int{serial.Multiplications, serial.Additions, serial.Cycles, serial.Registers})
		}
	}
}

func TestInversionChainInverts(t *testing.T) {
	for spec, want := range map[string][2]int{"2": {0, 0}, "2^2": {0, 0}, "2^16": {5, 6}, "2^163": {9, 9}, "2^409": {10, 11}, "2^571": {12, 13}, "3^7": {4, 4}} {
		f := ft.Field(spec)
		b := ft.Must(normal.NormalBasis(ctx, ft.Must(normal.Find(ctx, f, normal.Wanted{}))))
		cost := ft.Must(circuit.InversionCost(ctx, b))
		require.Equal(t, want, [2]int{cost.Multiplications, cost.BinaryMultiplications}, spec)
		x := b.First()
		partial := map[int]*gf.Element{0: f.One(), 1: x}
		for i := 1; i < len(cost.Chain); i++ {
			step := cost.Chain[i] - cost.Chain[i-1]
			require.True(t, slices.Contains(cost.Chain[:i], step))
			partial[cost.Chain[i]] = ft.Mul(ft.Must(partial[cost.Chain[i-1]].Frobenius(ctx, step)), partial[step])
		}
		ft.Same(t, ft.Must(x.Norm(ctx, 1)), ft.Mul(x, ft.Must(partial[f.Degree()-1].Frobenius(ctx, 1))))
	}
}

func TestBadRequestsAreRefused(t *testing.T) {
	all := bases(ft.Field("2^5"))
	for message, options := range map[string]circuit.Options{
		"unknown architecture":   {Architecture: 9},
		"from 1 to the degree 5": {Architecture: circuit.Digit, Digit: 6},
		"only to the digit":      {Digit: 2},
	} {
		_, err := circuit.New(ctx, all[0], options)
		require.ErrorContains(t, err, message)
	}
	_, err := circuit.New(ctx, all[2], circuit.Options{Architecture: circuit.Serial})
	require.ErrorIs(t, err, normal.ErrNotNormal)
	for _, b := range all {
		_, err = circuit.New(task.WithLimits(ctx, task.Limits{Gates: 40}), b, circuit.Options{})
		require.ErrorIs(t, err, task.ErrLimit)
	}
	var text strings.Builder
	for name, message := range map[string]string{"m;endmodule": "identifier", "9a": "identifier", "": "identifier", "m\n": "identifier", "xor": "keyword"} {
		require.ErrorContains(t, ft.Must(circuit.New(ctx, all[0], circuit.Options{})).WriteVerilog(ctx, &text, name), message)
	}
	require.ErrorContains(t, ft.Must(circuit.New(ctx, bases(ft.Field("4^2"))[0], circuit.Options{})).WriteTestbench(ctx, &text, "m"), "over GF(2)")
	require.Empty(t, text.String())
}
