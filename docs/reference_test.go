package docs

import (
	"cmp"
	"flag"
	"fmt"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/gfsh-lang/gfsh/builtins"
	"github.com/gfsh-lang/gfsh/internal/manual"
)

const (
	referencePath = "reference.md"
	referenceHead = "# Reference\n\n" +
		"Every function, and the methods and attributes of gfsh's own types. In the shell, `help()` lists the same topics and\n" +
		"`help(name)` gives the same entries. `go test ./docs -update` generates this page from the declarations in `builtins/`\n" +
		"and the docstrings in `stdlib/`, and runs each example to show its output.\n\n" +
		"| Topic | Contents |\n|---|---|\n"
)

var update = flag.Bool("update", false, "rewrite "+referencePath)

// plainText keeps Markdown from reading formulas such as a*b*c and B[0] as markup.
var plainText = strings.NewReplacer(`\`, `\\`, "*", `\*`, "[", `\[`, "]", `\]`, "<", `\<`, "`", "\\`", "$", `\$`, "~", `\~`, " _", ` \_`)

func qualified(e builtins.Entry, name string) string { return strings.TrimPrefix(e.Type+"."+name, ".") }

// entriesOf puts a topic's constructors first, then its other functions, then the members of its own type and of others.
func entriesOf(topic string) []builtins.Entry {
	entries := slices.DeleteFunc(builtins.Manual(), func(e builtins.Entry) bool { return e.Topic != topic })
	rank := func(e builtins.Entry) int {
		switch {
		case e.Type == "" && e.Name != strings.ToLower(e.Name):
			return 0
		case e.Type == "":
			return 1
		case strings.HasPrefix(topic, e.Type):
			return 2
		}
		return 3
	}
	slices.SortStableFunc(entries, func(a, b builtins.Entry) int { return cmp.Or(rank(a)-rank(b), cmp.Compare(a.Type, b.Type)) })
	return entries
}

func transcript(t *testing.T, e builtins.Entry) (text string) {
	enter := newShell(t)
	for _, statement := range manual.Statements(e.Example) {
		shown, err := enter(statement)
		require.NoError(t, err, "the example of %s", qualified(e, e.Name))
		text += manual.Prompted(statement) + "\n" + shown
	}
	return text
}

func topicSection(t *testing.T, topic manual.Topic) string {
	var links []string
	var body strings.Builder
	for _, e := range entriesOf(topic.Name) {
		signature := qualified(e, e.Signature)
		links = append(links, fmt.Sprintf("[`%s`](#%s)", qualified(e, e.Name), anchorOf(signature)))
		fmt.Fprintf(&body, "\n### `%s`\n\n%s\n\n```pycon\n%s```\n", signature, plainText.Replace(e.Meaning), transcript(t, e))
	}
	require.NotEmpty(t, links, "the topic %s has no entries", topic.Name)
	return "\n" + strings.Join(links, ",\n") + "\n" + body.String()
}

func librarySection(t *testing.T) string {
	var body strings.Builder
	document := func(level, title, doc string) {
		require.NotEmpty(t, doc, "%s has no docstring", title)
		fmt.Fprintf(&body, "\n%s `%s`\n\n%s\n", level, title, plainText.Replace(strings.Join(manual.Paragraphs(doc), "\n\n")))
	}
	for _, module := range manual.Modules() {
		document("###", module.Path, module.Doc)
		require.NotEmpty(t, module.Functions, module.Path)
		fmt.Fprintf(&body, "\n```python\n%s\n```\n", module.Load(module.Functions[0].Name))
		for _, f := range module.Functions {
			document("####", f.Signature, f.Doc)
		}
	}
	return body.String()
}

func TestReference(t *testing.T) {
	contents, chapters := referenceHead, ""
	for _, topic := range manual.Topics() {
		contents += fmt.Sprintf("| [%s](#%[1]s) | %s |\n", topic.Name, topic.Summary)
		chapters += fmt.Sprintf("\n## %s\n\n%s\n", topic.Name, topic.Summary)
		if topic.Name == manual.LibraryTopic {
			chapters += librarySection(t)
		} else {
			chapters += topicSection(t, topic)
		}
	}
	if *update {
		require.NoError(t, os.WriteFile(referencePath, []byte(contents+chapters), 0o644))
	}
	saved, err := os.ReadFile(referencePath)
	require.NoError(t, err)
	upToDate := strings.ReplaceAll(string(saved), "\r\n", "\n") == contents+chapters
	assert.True(t, upToDate, "%s is out of date: run go test ./docs -update", referencePath)
}

func TestEveryEntryHasAListedTopic(t *testing.T) {
	for _, e := range builtins.Manual() {
		listed := slices.ContainsFunc(manual.Topics(), func(topic manual.Topic) bool { return topic.Name == e.Topic })
		assert.True(t, listed, "add %q, the topic of %s, to Topics in internal/manual", e.Topic, e.Name)
	}
}
