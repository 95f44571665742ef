package polytext

import (
	"context"
	"math/big"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/gfsh-lang/gfsh/internal/work"
	"github.com/gfsh-lang/gfsh/runtime/task"
)

type integerSum = Sum[*big.Int]

// testDomain is the integer polynomials, with a = 10 and b = 1000 as generators.
func testDomain(m *work.Meter) Domain[*big.Int] {
	z := Integers{m}
	domain := Domain[*big.Int]{Ring: z, Generators: map[string]*big.Int{"a": big.NewInt(10), "b": big.NewInt(1000)}}
	domain.Product = func(s, t integerSum) integerSum {
		all := total[*big.Int]{algebra: algebra[*big.Int]{domain, m}, places: map[int]int{}}
		for _, term := range s {
			all.add(all.product(t, integerSum{term}))
		}
		return all.sum()
	}
	domain.Power = func(s integerSum, e *big.Int) integerSum {
		power := s
		for range e.Int64() - 1 {
			power = domain.Product(power, s)
		}
		return power
	}
	domain.Digits = func(n *big.Int) integerSum { return algebra[*big.Int]{domain, m}.constant(n) }
	return domain
}

// reprint parses text and prints the result.
func reprint(ctx context.Context, text string) (string, error) {
	return work.Run(ctx, func(m *work.Meter) string {
		sum := Parse(m, testDomain(m), text)
		slices.SortFunc(sum, func(s, t Monomial[*big.Int]) int { return t.Exponent - s.Exponent })
		var terms []Term
		for _, term := range sum {
			terms = append(terms, Term{term.Coefficient.String(), term.Exponent})
		}
		return Format("x", slices.Values(terms))
	})
}

var accepted = map[string][]string{
	"x^4 + x + 1": {
		"x**4+x+1", "1 + x + x^4", "X^4 + X + 1", "t^4 + t + 1", "x⁴ + x + 1", "x^{4} + x + 1",
		"  x ^ 4 + x^1 + x^0 ", "x^4\u00a0+\u2009x\u200b + 1", "$x^4 + x + 1$", "$$x^4+x+1.$$", `\(x^4+x+1\),`,
		"x^4 + x + 1;", "$.1^4 + $.1 + 1", "$$.1^4 + $.1 + 1$", "F.1^4 + F.1 + 1", `\alpha^4 + α + 1`, "theta^4 + θ + 1",
		"p(t) = t^4 + t + 1", "%12 = x^4 + x + 1", "f := x^4 + x + 1;", "z4^4 + z4 + 1", "x_1^4 + x_1 + 1",
		"x_{1}^4 + x_{1} + 1", "𝑥⁴ ⊕ 𝑥 ⊕ 1", "x^4 +\n x\n + 1", "+x^(2^2) + x^{2 - 1} + 1", `x^4\,+\,x \\ &+ 1`,
		"x^2x^2 + x + 1", "x^9 + x^4 + x + 1 - x^9", "0x^5 + x^4 + x + 1", `\mathrm{x}^4 + x + 1`,
	},
	"2*x^2 - 3": {
		"2·x^2 - 3", "2x² − 3", `2 \cdot x^{2} – 3`, "2 x^2 + -3", "2.x^2 - 3", "2×x×x - 3", "(4x^2 - 6)/2",
		`\frac{4x^2 - 6}{2}`, "-3 - -2*x^2", "x^2*2 - 3", "Mod(2, 5 - 5)*x^2 - 3",
	},
	"x^3 + 5*x^2 + 8*x + 4": {"(x + 1)(x + 2)^2", `\left(x + 1\right)\left[x + 2\right]^2`, "(x+2)²(x+1)"},
	"x^2 + 11*x + 10":       {"x^2 + (a + 1)*x + a", "y^2 + ay + y + a", "x(x + a + 1) + a", "α^2 + aα + α + a"},
	"10000*x^2":             {"abx^2", "a b x^2", "x^2ab", "a^4x^2"},
	"-x^2":                  {"-x^2", "-(-x)^2", "(-1)^99999999999999999999x^2"},
	"19":                    {"0x13", "0b1_0011", "0X00 13", "1\\\n9", "0019"},
	"0":                     {"0", "x - x", "0x0", "0*x^7", "0^5"},
}

func TestParseReadsPastedText(t *testing.T) {
	for want, texts := range accepted {
		for _, text := range texts {
			got, err := reprint(t.Context(), text)
			if assert.NoError(t, err, text) {
				assert.Equal(t, want, got, text)
			}
		}
	}
}

var refused = []struct {
	text      string
	character int
	cause     string
}{
	{"x^4 + y + 1", 7, "unexpected name y: the variable is already x"},
	{"f(t) = x + 1", 8, "already t"},
	{"f(a) = a + 1", 1, "generator"},
	{"x = x^2", 1, "equation"},
	{"x4 + x + 1", 1, "write x^4"},
	{"x^5 + x4", 7, "write x^4"},
	{"x^2 + (z8^7 + z8)*x", 8, "with that name="},
	{"z8*x + 1", 4, "with that name="},
	{"x^2 + a3*x", 7, "write a^3"},
	{"x^2 -\n- x", 7, "both sides of a line break"},
	{"x4 + 1", 1, "write x^4"},
	{"1e5", 2, "ambiguous"},
	{"x 4 + 1", 3, "before the number"},
	{"x{4} + 1", 2, "before the number"},
	{"1 000", 3, "before the number"},
	{"x^2\nx", 5, "between the lines"},
	{"x⁴ +", 5, "expected a term, but the text ends"},
	{"x + + 1", 5, `expected a term, not "+"`},
	{"(x + 1", 7, `expected ")"`},
	{"(x + 1]", 7, `expected ")"`},
	{"x + 1)", 6, "an operator or the end"},
	{"[1, 0, 1]", 3, `expected "]"`},
	{"x^-1", 2, "negative exponent"},
	{"x⁻¹", 2, "negative exponent"},
	{"x⁻", 2, "integer exponent"},
	{"x^n", 3, "integer exponent"},
	{"x^{n}", 4, "not the name n"},
	{"xⁿ + 1", 2, "unexpected name"},
	{"x^(1/2)", 5, "not an integer"},
	{"2^-1", 2, "negative exponent"},
	{"x^2^3", 4, "power of a power"},
	{"4/2x", 4, "ambiguous"},
	{"x/0", 2, "division by zero"},
	{"0^-1", 2, "division by zero"},
	{"1/x", 2, "only by a constant"},
	{"1.5x", 2, "decimal point"},
	{"x^4 + ... + 1", 7, "ellipsis"},
	{`x^4 + \cdots + 1`, 7, "ellipsis"},
	{`\sqrt{x}`, 1, `unknown LaTeX command \sqrt`},
	{"x^2 = 1", 5, `unexpected character "="`},
	{"x + \xff", 5, "unexpected character"},
	{"0x13*x", 1, "whole text"},
	{"0b102", 1, "whole text"},
	{"Mod(1, 3)*x", 8, "modulus 3"},
	{"Mod(1, 0)", 8, "modulus 0"},
}

func TestParseNamesPositionAndCause(t *testing.T) {
	for _, c := range refused {
		_, err := reprint(t.Context(), c.text)
		assert.ErrorContains(t, err, "character "+strconv.Itoa(c.character)+" of", c.text)
		assert.ErrorContains(t, err, c.cause, c.text)
	}
	for _, text := range []string{"", " \n", "$ $", ";", "f(x) ="} {
		_, err := reprint(t.Context(), text)
		assert.ErrorContains(t, err, "empty", text)
	}
}

func TestParseKeepsToLimits(t *testing.T) {
	for _, text := range []string{
		"x^99999999999999999999", "x^4000000*x^4000000", "(x + 1)^5000000", "10^(10^12)",
		strings.Repeat("(", 1e5) + "x" + strings.Repeat(")", 1e5), strings.Repeat("2^(", 1e4),
	} {
		_, err := reprint(t.Context(), text)
		require.ErrorIs(t, err, task.ErrLimit, abridged(text))
		assert.Less(t, len(err.Error()), 200)
	}
	tight := task.WithLimits(t.Context(), task.Limits{IntegerBits: 1000, Bytes: 300})
	for _, text := range []string{strings.Repeat("9", 400), "0x" + strings.Repeat("f", 300), "2^999 + 2^999x + 2^999x^2"} {
		_, err := reprint(tight, text)
		assert.ErrorIs(t, err, task.ErrLimit, abridged(text))
	}
}

func denseText(degree int) string {
	return Format("x", func(yield func(Term) bool) {
		for i := degree; i >= 0 && yield(Term{strconv.Itoa((i%7 + 1) * (1 - i%2*2)), i}); {
			i--
		}
	})
}

func TestParseReadsLongText(t *testing.T) {
	for _, text := range []string{denseText(100_000), strings.Repeat("9000000001", 3000)} {
		got, err := reprint(t.Context(), text)
		require.NoError(t, err)
		assert.True(t, got == text)
	}
}

func TestParseStopsWhenCancelled(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	_, err := reprint(ctx, denseText(10_000))
	assert.Equal(t, context.Canceled, err)
}

// checkStable requires that text is refused, or prints as text that reads the same.
func checkStable(t *testing.T, text string) {
	ctx := task.WithLimits(t.Context(), task.Limits{Degree: 40, IntegerBits: 2000, Nesting: 20})
	printed, err := reprint(ctx, text)
	if err != nil {
		require.Regexp(t, "^(character [0-9]+ of |the text is empty)", err.Error())
		return
	}
	again, err := reprint(t.Context(), printed)
	require.NoError(t, err, text)
	require.Equal(t, printed, again, text)
}

func samples() (texts []string) {
	for _, group := range accepted {
		texts = append(texts, group...)
	}
	for _, c := range refused {
		texts = append(texts, c.text)
	}
	slices.Sort(texts)
	return texts
}

func TestParseSurvivesSplicedText(t *testing.T) {
	random, texts := rand.New(rand.NewPCG(1, 2)), samples()
	for range 10_000 {
		head, tail := texts[random.IntN(len(texts))], texts[random.IntN(len(texts))]
		checkStable(t, head[:random.IntN(len(head)+1)]+tail[random.IntN(len(tail)+1):])
	}
}

func FuzzParse(f *testing.F) {
	for _, text := range samples() {
		f.Add(text)
	}
	f.Fuzz(checkStable)
}

func BenchmarkParseDense(b *testing.B) {
	for _, degree := range []int{10_000, 100_000, 1_000_000} {
		text := denseText(degree)
		b.Run(strconv.Itoa(degree), func(b *testing.B) {
			for b.Loop() {
				Parse(nil, testDomain(nil), text)
			}
		})
	}
}
