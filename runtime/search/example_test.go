package search_test

import (
	"context"
	"fmt"
	"log"
	"math/big"

	"github.com/gfsh-lang/gfsh/runtime/gf"
	"github.com/gfsh-lang/gfsh/runtime/search"
)

func Example() {
	ctx := context.Background()
	field, err := gf.New(ctx, big.NewInt(2), 8)
	if err != nil {
		log.Fatal(err)
	}
	result, err := search.Run(ctx, field, search.Options{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println("least complexity", result.Minimum, "among", result.Bases, "bases")
	// Output: least complexity 21 among 16 bases
}
