// Command bench measures gfsh beside its peers in one run, and prints Markdown tables.
//
//	go run ./bench [-runs N] [-yardstick COMMAND] [scripts] [kernels] [jobs] [search] [growth]
//
// Run it from the root of the repository on Linux. It needs gp, g++ and NTL.
package main

import (
	"context"
	"flag"
	"fmt"
	"log"
	"os"
	"path/filepath"
	"slices"
	"strings"
)

var (
	runs      = flag.Int("runs", 5, "how often to run each process; the fastest run counts")
	yardstick = flag.String("yardstick", "", "a command that prints ns_per_basis=N, to set the search beside")
	ctx       = context.Background()
)

// bench is one run, with a directory for the programs that it builds.
type bench struct{ dir, gfsh string }

func must[T any](value T, err error) T {
	if err != nil {
		log.Panic(err)
	}
	return value
}

func heading(columns ...string) {
	fmt.Println()
	row(columns...)
	fmt.Println("|---|" + strings.Repeat("--:|", len(columns)-1))
}

func row(cells ...string) { fmt.Println("| " + strings.Join(cells, " | ") + " |") }

func ratio(peer, ours float64) string { return fmt.Sprintf("%.1f", peer/ours) }

func main() {
	flag.Parse()
	b := bench{dir: must(os.MkdirTemp("", "gfsh-bench"))}
	defer func() { _ = os.RemoveAll(b.dir) }()
	b.gfsh = filepath.Join(b.dir, "gfsh")
	execute("", "go", "build", "-o", b.gfsh, "./cmd/gfsh")

	sections := map[string]func(){"scripts": b.scripts, "kernels": b.kernels, "jobs": b.jobs, "growth": growth, "search": b.search}
	// Linux counts this process's peak memory into that of each child, so growth, which raises it, is last.
	order := []string{"scripts", "kernels", "jobs", "search", "growth"}
	if flag.NArg() > 0 {
		order = flag.Args()
	}
	if at := slices.IndexFunc(order, func(name string) bool { return sections[name] == nil }); at >= 0 {
		log.Panicf("there is no section %q", order[at])
	}
	for _, name := range order {
		sections[name]()
	}
}
