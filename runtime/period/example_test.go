package period_test

import (
	"context"
	"fmt"
	"log"
	"math/big"

	"github.com/gfsh-lang/gfsh/runtime/period"
)

// GF(2^233) has an optimal normal basis, of type 2 and complexity 2n - 1.
func Example() {
	ctx, q := context.Background(), big.NewInt(2)
	k, err := period.GaussianType(ctx, q, 233)
	if err != nil {
		log.Fatal(err)
	}
	complexity, err := period.GaussianComplexity(ctx, q, 233, k)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(k, complexity)
	// Output: 2 465
}
