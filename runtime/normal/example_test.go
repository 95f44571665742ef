package normal_test

import (
	"context"
	"fmt"
	"log"
	"math/big"

	"github.com/gfsh-lang/gfsh/runtime/gf"
	"github.com/gfsh-lang/gfsh/runtime/normal"
)

func Example() {
	ctx := context.Background()
	field, err := gf.New(ctx, big.NewInt(2), 3)
	if err != nil {
		log.Fatal(err)
	}
	x, err := normal.Find(ctx, field, normal.Wanted{})
	if err != nil {
		log.Fatal(err)
	}
	basis, err := normal.NormalBasis(ctx, x)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(x.MinPoly(ctx))
	fmt.Println(basis.Complexity(ctx))
	// Output:
	// x^3 + x^2 + 1 <nil>
	// 5 <nil>
}
