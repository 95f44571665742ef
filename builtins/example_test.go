package builtins_test

import (
	"context"
	"errors"
	"log"
	"os"

	"go.starlark.net/starlark"
	"go.starlark.net/syntax"

	"github.com/gfsh-lang/gfsh/builtins"
)

// A host with its own Starlark thread takes just the builtins.
func ExampleAttach() {
	thread := &starlark.Thread{}
	detach := builtins.Attach(context.Background(), thread, builtins.Host{Stdout: os.Stdout})
	const script = "a = GF(2, 4).gen\nprint(pow(a, 4), (a * a + 1).minpoly())"
	_, err := starlark.ExecFileOptions(&syntax.FileOptions{}, thread, "host.star", script, builtins.Predeclared())
	if err = errors.Join(detach(), err); err != nil {
		log.Fatal(err)
	}
	// Output: a + 1 x^4 + x + 1
}
