package builtins

import (
	"fmt"
	"slices"
	"strings"

	"go.starlark.net/starlark"
	"go.starlark.net/starlarkstruct"

	"github.com/gfsh-lang/gfsh/internal/spelling"
	"github.com/gfsh-lang/gfsh/internal/work"
)

const helpWidth = 80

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
}

func helpFor(subject starlark.Value) string {
	switch subject := subject.(type) {
	case starlark.NoneType:
		return helpIndex()
	case starlark.String:
		return helpOn(string(subject))
	case *starlarkstruct.Module:
		return helpOn(subject.Name) + "\n\n" + wrapWords("Members: "+strings.Join(subject.AttrNames(), ", "), "  ")
	case *starlark.Function:
		head := subject.Name() + "(" + strings.Join(parameterNames(subject), ", ") + ")"
		return strings.TrimSpace(head + "\n  " + subject.Doc())
	case *starlark.Builtin:
		if d := declarationOf(subject); d != nil {
			return d.explain()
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

func helpIndex() string {
	var topics []string
	names := map[string][]string{}
	for _, d := range declarations {
		name := d.Name
		if d.Type != "" {
			name = d.Type
		}
		if names[d.Topic] == nil {
			topics = append(topics, d.Topic)
		}
		if !slices.Contains(names[d.Topic], name) {
			names[d.Topic] = append(names[d.Topic], name)
		}
	}
	slices.Sort(topics)
	text := `help("topic") lists a topic, and help(name) explains a function or a value.` + "\n"
	for _, topic := range topics {
		text += "\n" + topic + "\n" + wrapWords(strings.Join(names[topic], ", "), "  ")
	}
	return text
}

// helpOn explains every entry, type and topic of that name.
func helpOn(name string) string {
	var parts, known []string
	for _, d := range declarations {
		if name == d.Name || name == d.qualifier()+d.Name {
			parts = append(parts, d.explain())
		}
		known = append(known, d.qualifier()+d.Name, d.Name, d.Topic)
	}
	if text := listEntries(func(d *declaration) bool { return name != "" && (d.Topic == name || d.Type == name) }); text != "" {
		parts = append(parts, text)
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

// listEntries gives the signature and first sentence of each wanted entry.
func listEntries(wanted func(*declaration) bool) string {
	var lines []string
	for _, d := range declarations {
		if wanted(d) {
			sentence, _, _ := strings.Cut(d.Meaning, ". ")
			lines = append(lines, d.qualifier()+d.Signature, wrapWords(strings.TrimSuffix(sentence, ".")+".", "  "))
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
	text := fmt.Sprintf("%s%s\n%s\n\n  >>> %s", d.qualifier(), d.Signature, wrapWords(d.Meaning, "  "), strings.ReplaceAll(d.Example, "\n", "\n  ... "))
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
