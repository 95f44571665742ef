package builtins

import (
	"fmt"
	"slices"
	"strings"

	"go.starlark.net/starlark"
	"go.starlark.net/starlarkstruct"

	"github.com/gfsh-lang/gfsh/internal/manual"
	"github.com/gfsh-lang/gfsh/internal/spelling"
	"github.com/gfsh-lang/gfsh/internal/work"
)

const (
	helpWidth   = 80
	topicColumn = 13
)

func init() {
	define("output",
		function("help(subject=None)",
			`Prints the topics, or explains a function, a method, the type of a value, or a name or topic in quotes such as "element.trace".`,
			"help(any)", "any(iterable)\n  Whether some item is true. It stops at the first that is.\n\n  >>> any([0, 0, 3])\n  True",
			func(c *call) starlark.Value {
				c.print(helpFor(c.value("subject")))
				return nil
			}),
	)
	define("starlark",
		unchanged("abs(x)", "The absolute value of a number.", "abs(-7)", "7"),
		unchanged("bool(x=False)", "Whether x counts as true. Zero, None and empty values do not.", "bool([])", "False"),
		unchanged("chr(code)", "The string of one Unicode code point.", "chr(97)", `"a"`),
		unchanged("dir(x)", "The sorted names of the attributes and methods of x.", "dir(struct(q=2, n=8))", `["n", "q"]`),
		unchanged("float(x=0)", "The floating-point number for a number or a string.", `float("1e3")`, "1000.0"),
		unchanged("hasattr(x, name)", "Whether x has an attribute or method with this name.", `hasattr(GF(4), "gen")`, "True"),
		unchanged("hash(text)", "An integer for a string, the same on every run.", `hash("a")`, "97"),
		unchanged("len(x)", "The number of items in x, or of bytes in a string.", "len(power_basis(GF(2, 8)))", "8"),
		unchanged("ord(text)", "The Unicode code point of a string of one character.", `ord("a")`, "97"),
		unchanged("range(start, stop=None, step=1)", "The integers from start up to but not including stop. range(n) counts from 0.", "list(range(1, 8, 2))", "[1, 3, 5, 7]"),
		unchanged("type(x)", "The name of the type of x.", "type(GF(4).gen)", `"element"`),
	)
}

// unchanged documents one of Starlark's own functions.
func unchanged(signature, meaning, example, output string) *declaration {
	d := constant(signature, meaning, example, output, nil)
	d.value = starlark.Universe[d.Name]
	return d
}

func helpFor(subject starlark.Value) string {
	switch subject := subject.(type) {
	case starlark.NoneType:
		return helpIndex()
	case starlark.String:
		if module := moduleOf(func(path string, _ starlark.Value) bool { return path == string(subject) }); module != nil {
			return helpFor(module)
		}
		return helpOn(string(subject))
	case integerRing:
		return helpOn(subject.String())
	case *starlarkstruct.Module:
		return helpOn(subject.Name) + "\n\n" + wrapWords("Members: "+strings.Join(subject.AttrNames(), ", "), "  ")
	case *starlark.Function:
		return explainDef(signatureOf(subject), subject.Doc())
	case *starlark.Builtin:
		if d := declarationOf(subject); d != nil {
			return d.explain()
		}
		if module := moduleOf(func(_ string, member starlark.Value) bool { return member == starlark.Value(subject) }); module != nil {
			return helpFor(module)
		}
		return subject.Name() + " comes from Starlark or the host, and has no entry here."
	}
	if text := listEntries(func(d *declaration) bool { return d.Type == subject.Type() }); text != "" {
		return text
	}
	text := "A value of type " + subject.Type() + "."
	if owner, ok := subject.(starlark.HasAttrs); ok {
		text += " Members: " + strings.Join(owner.AttrNames(), ", ")
	}
	return wrapWords(text, "")
}

// moduleOf returns the module with a wanted member, whose path is like "math.log", or nil.
func moduleOf(wanted func(path string, member starlark.Value) bool) *starlarkstruct.Module {
	for _, d := range declarations {
		if module, ok := d.value.(*starlarkstruct.Module); ok {
			for name, member := range module.Members {
				if wanted(module.Name+"."+name, member) {
					return module
				}
			}
		}
	}
	return nil
}

func helpIndex() string {
	lines := []string{`help("topic") lists a topic, and help(name) explains a function or a value.`, ""}
	for _, topic := range manual.Topics() {
		lines = append(lines, fmt.Sprintf("  %-*s%s", topicColumn, topic.Name, topic.Summary))
	}
	return strings.Join(lines, "\n")
}

// helpOn explains every entry, type, topic and standard module of that name.
func helpOn(name string) string {
	var parts, known []string
	add := func(title string, text func() string) {
		if known = append(known, title); title == name {
			parts = append(parts, text())
		}
	}
	for _, d := range declarations {
		add(d.Name, d.explain)
		if d.Type != "" {
			add(d.qualifier()+d.Name, d.explain)
		}
	}
	for _, topic := range manual.Topics() {
		add(topic.Name, func() string { return topic.Summary })
	}
	if text := listEntries(func(d *declaration) bool { return name != "" && (d.Topic == name || d.Type == name) }); text != "" {
		parts = append(parts, text)
	}
	for _, module := range manual.Modules() {
		if name == manual.LibraryTopic || name == module.Path {
			parts = append(parts, listModule(module))
		}
		known = append(known, module.Path)
		for _, f := range module.Functions {
			add(f.Name, func() string { return explainDef(f.Signature, f.Doc) + "\n\n  " + module.Load(f.Name) })
		}
	}
	if len(parts) > 0 {
		return strings.Join(parts, "\n\n")
	}
	if nearest := spelling.Nearest(name, known); nearest != "" {
		work.Failf("nothing is called %q (did you mean %s?)", name, nearest)
	}
	work.Failf("nothing is called %q: help() lists the topics", name)
	return ""
}

func listModule(module manual.Module) string {
	lines := []string{module.Path + "\n" + wrapWords(firstSentence(module.Doc), "  ") + "\n"}
	for _, f := range module.Functions {
		lines = append(lines, f.Signature, wrapWords(firstSentence(f.Doc), "  "))
	}
	return strings.Join(lines, "\n")
}

func explainDef(signature, doc string) string {
	var paragraphs []string
	for _, paragraph := range manual.Paragraphs(doc) {
		paragraphs = append(paragraphs, wrapWords(paragraph, "  "))
	}
	return strings.TrimSpace(signature + "\n" + strings.Join(paragraphs, "\n\n"))
}

// signatureOf writes the head of a def.
func signatureOf(f *starlark.Function) string {
	parameters := parameterNames(f)
	named := len(parameters)
	for i := range parameters {
		if fallback := f.ParamDefault(i); fallback != nil {
			parameters[i] += "=" + Display(fallback)
		}
	}
	if f.HasVarargs() {
		rest, _ := f.Param(named)
		parameters = slices.Insert(parameters, named-f.NumKwonlyParams(), "*"+rest)
	} else if f.NumKwonlyParams() > 0 {
		parameters = slices.Insert(parameters, named-f.NumKwonlyParams(), "*")
	}
	if f.HasKwargs() {
		rest, _ := f.Param(f.NumParams() - 1)
		parameters = append(parameters, "**"+rest)
	}
	return f.Name() + "(" + strings.Join(parameters, ", ") + ")"
}

func firstSentence(text string) string {
	sentence, _, _ := strings.Cut(strings.Join(strings.Fields(text), " "), ". ")
	return strings.TrimSuffix(sentence, ".") + "."
}

// listEntries gives the signature and first sentence of each wanted entry.
func listEntries(wanted func(*declaration) bool) string {
	var lines []string
	for _, d := range declarations {
		if wanted(d) {
			lines = append(lines, d.qualifier()+d.Signature, wrapWords(firstSentence(d.Meaning), "  "))
		}
	}
	return strings.Join(lines, "\n")
}

func (d *declaration) qualifier() string {
	if d.Type == "" {
		return ""
	}
	return d.Type + "."
}

func (d *declaration) explain() string {
	text := fmt.Sprintf("%s%s\n%s\n", d.qualifier(), d.Signature, wrapWords(d.Meaning, "  "))
	for _, statement := range manual.Statements(d.Example) {
		text += "\n  " + strings.ReplaceAll(manual.Prompted(statement), "\n", "\n  ")
	}
	if d.Output != "" {
		text += "\n  " + strings.ReplaceAll(d.Output, "\n", "\n  ")
	}
	return text
}

func wrapWords(text, indent string) string {
	var lines []string
	for _, word := range strings.Fields(text) {
		if last := len(lines) - 1; last >= 0 && len(lines[last])+1+len(word) <= helpWidth {
			lines[last] += " " + word
		} else {
			lines = append(lines, indent+word)
		}
	}
	return strings.Join(lines, "\n")
}
