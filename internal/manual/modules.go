package manual

import (
	"fmt"
	"io/fs"
	"strings"

	"github.com/gfsh-lang/gfsh/stdlib"
)

const docQuotes = `"""`

// A Module is the documentation of one file of the standard library.
type Module struct {
	// Path is what load takes.
	Path      string
	Doc       string
	Functions []Function
}

// A Function is a public function of a module.
type Function struct{ Name, Signature, Doc string }

// Load returns the statement that loads one name from the module.
func (m Module) Load(name string) string { return fmt.Sprintf("load(%q, %q)", m.Path, name) }

// Modules reads the docstrings of the standard library without running it.
func Modules() (modules []Module) {
	names, _ := fs.Glob(stdlib.Modules(), "*.star") // The pattern is valid, and embedded files can be read.
	for _, name := range names {
		source, _ := fs.ReadFile(stdlib.Modules(), name)
		modules = append(modules, parseModule("@std/"+name, strings.ReplaceAll(string(source), "\r\n", "\n")))
	}
	return modules
}

func parseModule(path, source string) Module {
	parts := strings.Split(source, "\ndef ")
	module := Module{Path: path, Doc: leadingDocstring(parts[0])}
	for _, def := range parts[1:] {
		head, body, _ := strings.Cut(def, ":\n")
		if name, _, _ := strings.Cut(head, "("); !strings.HasPrefix(name, "_") {
			signature := strings.ReplaceAll(strings.Join(strings.Fields(head), " "), " = ", "=")
			module.Functions = append(module.Functions, Function{name, signature, leadingDocstring(body)})
		}
	}
	return module
}

func leadingDocstring(code string) string {
	rest, quoted := strings.CutPrefix(strings.TrimSpace(code), docQuotes)
	if !quoted {
		return ""
	}
	doc, _, _ := strings.Cut(rest, docQuotes)
	return doc
}
