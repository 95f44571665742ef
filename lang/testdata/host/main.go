package main

import (
	"context"
	"fmt"
	"log"
	"os"

	"github.com/gfsh-lang/gfsh/lang"
	"github.com/gfsh-lang/gfsh/runtime/gf"
)

func main() {
	session, err := lang.New(lang.Options{Stdout: os.Stdout, Builtins: map[string]any{"n": 233}})
	if err != nil {
		log.Fatal(err)
	}
	const script = "F = GF(2, n)\nprint('complexity', complexity(gaussian_basis(F)))"
	if err := session.Run(context.Background(), "host.star", script); err != nil {
		log.Fatal(err)
	}
	value, _ := session.Get("F")
	field, err := lang.As[*gf.Field](value)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(field.Modulus())
}
