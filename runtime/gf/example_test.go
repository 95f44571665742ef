package gf_test

import (
	"context"
	"fmt"
	"log"
	"math/big"

	"github.com/gfsh-lang/gfsh/runtime/gf"
)

// The field of AES, and the inverse that its S-box starts from.
func Example() {
	ctx := context.Background()
	base, err := gf.OfOrder(ctx, big.NewInt(2))
	if err != nil {
		log.Fatal(err)
	}
	modulus, err := gf.ParsePoly(ctx, base, "x^8 + x^4 + x^3 + x + 1")
	if err != nil {
		log.Fatal(err)
	}
	field, err := base.Extend(ctx, 8, gf.Options{Modulus: modulus})
	if err != nil {
		log.Fatal(err)
	}
	x, err := field.FromInt(ctx, big.NewInt(0x53))
	if err != nil {
		log.Fatal(err)
	}
	inverse, err := x.Inverse(ctx)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%v = %#x\n", inverse, inverse.Int())
	// Output: a^7 + a^6 + a^3 + a = 0xca
}
