package docs

import (
	"net/url"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/gfsh-lang/gfsh/internal/errtext"
	"github.com/gfsh-lang/gfsh/lang"
)

var (
	inputNumber   = regexp.MustCompile(`<input \d+>`)
	trailingSpace = regexp.MustCompile(`(?m) +$`)
	codeSpan      = regexp.MustCompile("`[^`]*`")
	linkTarget    = regexp.MustCompile(`(?:^|[^\\])\]\(([^)\s]+)[^)]*\)|(?:src|href)="([^"]+)"`)
	notInAnchor   = regexp.MustCompile(`[^\pL\pN_ -]`)
)

// An exchange is one entry at the prompt and what the page says that it shows.
type exchange struct {
	line          int
	input, output string
}

// A page is a Markdown file, split into its pycon blocks and the text outside all blocks.
type page struct {
	exchanges []exchange
	prose     []string
}

func readPage(t *testing.T, path string) page {
	data, err := os.ReadFile(path)
	require.NoError(t, err)
	return parsePage(t, string(data))
}

func parsePage(t *testing.T, text string) (p page) {
	var fenced, pycon bool
	var margin string
	var current *exchange
	for i, line := range strings.Split(strings.ReplaceAll(text, "\r\n", "\n"), "\n") {
		if before, language, ok := strings.Cut(line, "```"); ok && strings.TrimSpace(before) == "" {
			fenced, pycon, margin, current = !fenced, !fenced && language == "pycon", before, nil
			continue
		}
		switch line = strings.TrimPrefix(line, margin); {
		case !fenced:
			p.prose = append(p.prose, line)
		case !pycon:
		case strings.HasPrefix(line, ">>> "):
			p.exchanges = append(p.exchanges, exchange{line: i + 1, input: line[len(">>> "):]})
			current = &p.exchanges[len(p.exchanges)-1]
		case current == nil:
			require.Failf(t, "output before any prompt", "line %d", i+1)
		case current.output == "" && strings.HasPrefix(line+" ", "... "):
			current.input += "\n" + strings.TrimPrefix(line[len("..."):], " ")
		default:
			current.output += line + "\n"
		}
	}
	require.False(t, fenced, "a code block is never closed")
	return p
}

// newShell returns a function that runs an entry and returns what the shell would show.
func newShell(t *testing.T) func(entry string) (string, error) {
	var screen strings.Builder
	session, err := lang.New(lang.Options{Stdout: &screen, Root: t.TempDir(), Interactive: true})
	require.NoError(t, err)
	return func(entry string) (string, error) {
		screen.Reset()
		value, err := session.Step(t.Context(), entry)
		if err != nil {
			screen.WriteString(errtext.Describe(err))
		} else if value != nil {
			screen.WriteString(lang.Display(value) + "\n")
		}
		return screen.String(), err
	}
}

func normalised(output string) string {
	return strings.TrimRight(trailingSpace.ReplaceAllString(inputNumber.ReplaceAllString(output, "<input>"), ""), "\n")
}

func forEachPage(t *testing.T, check func(t *testing.T, path string)) {
	inRoot, err := filepath.Glob("../README.md")
	require.NoError(t, err)
	here, err := filepath.Glob("*.md")
	require.NoError(t, err)
	require.NotEmpty(t, here)
	for _, path := range append(inRoot, here...) {
		t.Run(filepath.Base(path), func(t *testing.T) { check(t, path) })
	}
}

func TestTranscripts(t *testing.T) {
	forEachPage(t, func(t *testing.T, path string) {
		if path == referencePath {
			t.Skip("TestReference runs these, each in a session of its own")
		}
		enter := newShell(t)
		for _, e := range readPage(t, path).exchanges {
			shown, _ := enter(e.input) // An error is part of what is shown.
			assert.Equal(t, normalised(e.output), normalised(shown), "%s:%d: %s\nshows:\n%s", path, e.line, e.input, shown)
		}
	})
}

func TestParsePage(t *testing.T) {
	p := parsePage(t, "a\n```sh\n>>> no\n```\n  ```pycon\n  >>> if 1:\n  ...   f()\n  ...\n  x\n  ... y\n  >>> 2\n  ```")
	assert.Equal(t, page{[]exchange{{6, "if 1:\n  f()\n", "x\n... y\n"}, {11, "2", ""}}, []string{"a"}}, p)
}

func anchorOf(heading string) string {
	return strings.ReplaceAll(notInAnchor.ReplaceAllString(strings.ToLower(heading), ""), " ", "-")
}

func (p page) anchors() (anchors []string) {
	for _, line := range p.prose {
		if strings.HasPrefix(line, "#") {
			anchors = append(anchors, anchorOf(strings.TrimLeft(line, "# ")))
		}
	}
	return anchors
}

func TestRelativeLinksResolve(t *testing.T) {
	forEachPage(t, func(t *testing.T, path string) {
		prose := codeSpan.ReplaceAllString(strings.Join(readPage(t, path).prose, "\n"), "code")
		for _, match := range linkTarget.FindAllStringSubmatch(prose, -1) {
			link, err := url.Parse(match[1] + match[2])
			if !assert.NoError(t, err) || link.IsAbs() {
				continue
			}
			target := path
			if link.Path != "" {
				target = filepath.Join(filepath.Dir(path), link.Path)
			}
			if _, err := os.Stat(target); assert.NoError(t, err) && link.Fragment != "" && filepath.Ext(target) == ".md" {
				assert.Contains(t, readPage(t, target).anchors(), link.Fragment, "the link to %s", link)
			}
		}
	})
}
