package builtins

import (
	"iter"
	"math"
	"unicode/utf8"

	"go.starlark.net/starlark"

	"github.com/gfsh-lang/gfsh/internal/dialect"
	"github.com/gfsh-lang/gfsh/internal/work"
)

func init() {
	define("output",
		function("read_file(path)", `The text of a UTF-8 or UTF-16 file, with "\n" line ends and no byte-order mark.`,
			`write_file("n.txt", "163\r\n"); read_file("n.txt")`, `"163\n"`,
			func(c *call) starlark.Value {
				path := c.string("path")
				text, err := dialect.Decode(work.Must(c.files().Read(path, c.limits.Bytes)))
				if err != nil {
					work.Failf("%s: %w", path, err)
				}
				if !utf8.ValidString(text) {
					work.Failf("%s is not UTF-8, perhaps a legacy code page such as Windows-1252: save it as UTF-8", path)
				}
				return starlark.String(text)
			}),
		function("write_file(path, data)", "Replaces a file with a string or bytes, atomically: a reader sees the old contents or the new.",
			`write_file("m.txt", "233"); int(read_file("m.txt"))`, "233",
			func(c *call) starlark.Value {
				data, isBytes := c.value("data").(starlark.Bytes)
				if !isBytes {
					data = starlark.Bytes(c.string("data"))
				}
				work.Check(c.files().Write(c.string("path"), []byte(data)))
				return nil
			}),
		function(`progress(iterable, label="progress")`, "The same items, with progress reported while a slow loop reads them.",
			"[n * n for n in progress(range(4))]", "[0, 1, 4, 9]", progress),
	)
}

func progress(c *call) starlark.Value {
	source, label := c.value("iterable"), c.string("label")
	c.items("iterable", source) // checks the type now
	length := lengthOf(source)
	items := c.lazy(label, length, func(m *work.Meter) iter.Seq[starlark.Value] {
		return func(yield func(starlark.Value) bool) {
			total := uint64(max(length, 0))
			if length == math.MaxInt {
				total = 0 // too many to count
			}
			tracker := m.Track(label, total)
			defer tracker.Finish()
			for item := range itemsOf(m, "iterable", source) {
				if !yield(item) {
					return
				}
				tracker.Add(1)
			}
		}
	})
	outer := items.(*lazyItems)
	outer.held = source
	if inner, ok := source.(*lazyItems); ok {
		outer.depth = inner.depth + 1
		c.checkNesting(outer.depth)
	}
	return outer
}
