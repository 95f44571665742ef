package circuit_test

import (
	"context"
	"fmt"
	"log"
	"math/big"

	"github.com/gfsh-lang/gfsh/runtime/circuit"
	"github.com/gfsh-lang/gfsh/runtime/gf"
	"github.com/gfsh-lang/gfsh/runtime/period"
)

func Example() {
	ctx := context.Background()
	field, err := gf.New(ctx, big.NewInt(2), 5)
	if err != nil {
		log.Fatal(err)
	}
	basis, err := period.GaussianBasis(ctx, field, period.LeastType)
	if err != nil {
		log.Fatal(err)
	}
	multiplier, err := circuit.New(ctx, basis, circuit.Options{})
	if err != nil {
		log.Fatal(err)
	}
	cost := multiplier.Cost()
	fmt.Println(cost.Multiplications, "AND,", cost.Additions, "XOR")
	fmt.Println(multiplier.Multiply(ctx, field.Gen(), field.Gen()))
	// Output:
	// 25 AND, 30 XOR
	// a^2 <nil>
}
