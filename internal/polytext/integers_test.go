package polytext

import (
	"math/big"
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestLongDivisionMatchesMathBig(t *testing.T) {
	var z Integers
	a, b := z.Power(big.NewInt(3), big.NewInt(400_000)), z.Power(big.NewInt(7), big.NewInt(10_000))
	for _, dividend := range []*big.Int{a, z.Neg(a), z.Mul(z.Neg(a), b)} {
		for _, divisor := range []*big.Int{b, z.Neg(b)} {
			wantQuotient, wantRemainder := new(big.Int).QuoRem(dividend, divisor, new(big.Int))
			quotient, remainder := z.QuoRem(dividend, divisor)
			assert.Zero(t, quotient.Cmp(wantQuotient))
			assert.Zero(t, remainder.Cmp(wantRemainder))
		}
	}
}
