// Package docs holds the manual of gfsh and the tests that keep it true.
//
// The tests run every pycon block in README.md and in these pages, follow
// every relative link, and compare reference.md with the declarations of the
// builtins. "go test ./docs -update" rewrites reference.md.
//
// In a pycon block, ">>> " starts an entry, "... " continues it, and the other
// lines are what the shell shows, errors included. The blocks of a page share
// one session, whose files are in a temporary directory. The number in
// "<input 3>" and spaces at the ends of lines are not compared.
package docs
