package lang_test

import (
	"context"
	"errors"
	"fmt"
	"log"
	"os"

	"github.com/gfsh-lang/gfsh/lang"
	"github.com/gfsh-lang/gfsh/runtime/task"
)

func Example() {
	ctx := context.Background()
	session, err := lang.New(lang.Options{
		Stdout:   os.Stdout,
		Builtins: map[string]any{"degrees": func() []int { return []int{3, 5, 7} }},
	})
	if err != nil {
		log.Fatal(err)
	}
	if err := session.Run(ctx, "orders.star", "orders = [2**n - 1 for n in degrees()]\nprint(orders)"); err != nil {
		log.Fatal(err)
	}
	value, _ := session.Get("orders")
	fmt.Println(lang.As[[]int](value))
	// Output:
	// [7, 31, 127]
	// [7 31 127] <nil>
}

func ExampleError() {
	session, err := lang.New(lang.Options{Limits: task.Limits{IntegerBits: 1000}})
	if err != nil {
		log.Fatal(err)
	}
	_, err = session.Eval(context.Background(), "1 + (1 << 5000)")
	fmt.Println(err)
	fmt.Println(errors.Is(err, task.ErrLimit))
	// Output:
	// <expression>:1:8: integer bit length 5001 is over the limit of 1000
	// true
}
