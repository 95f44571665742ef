package builtins

import (
	"go.starlark.net/starlark"

	"github.com/gfsh-lang/gfsh/internal/plot"
	"github.com/gfsh-lang/gfsh/internal/work"
)

func init() {
	const (
		captions = `*, title="", xlabel="", ylabel=""`
		isSVG    = "\nread_file(\"p.svg\").startswith(\"<svg\")"
	)
	define("plots",
		function("plot_histogram(path, data, "+captions+", log=False, bins=None)",
			"Writes a histogram to a .svg or .png file. data is an iterable of numbers, or a dict from value to count. "+
				"log=True gives the counts a logarithmic scale. Without bins, integers in a modest range get a bar each.",
			`plot_histogram("p.svg", search_normal_bases(GF(2, 12), histogram=True).histogram, xlabel="complexity")`+isSVG, "True",
			func(c *call) starlark.Value {
				bins := c.intOr("bins", 0)
				if c.has("bins") && bins < 1 {
					work.Failf("bins must be at least 1, not %d", bins)
				}
				counts := c.points(c.value("data"), func(_ int, v starlark.Value) plot.Point { return plot.Point{X: coordinate(v), Y: 1} })
				return c.savePlot(c.figure(c.bool("log")).Histogram(c.meter, counts, bins))
			}),
		function("plot_scatter(path, data, "+captions+", log=False)",
			"Writes a scatter plot to a .svg or .png file. data is an iterable of (x, y) pairs or of y values, a dict from x to y, "+
				"or a dict from names to up to 8 such series. log=True gives y a logarithmic scale.",
			`plot_scatter("p.svg", {n: gaussian_type(2, n) for n in range(9, 16)}, ylabel="type")`+isSVG, "True",
			func(c *call) starlark.Value { return c.savePlot(c.figure(c.bool("log")).Scatter(c.meter, c.series())) }),
		function("plot_line(path, data, "+captions+", log=False)",
			"Like plot_scatter, with the points of each series joined in order.",
			`plot_line("p.svg", {"q = %d" % q: {n: count_normal_bases(q, n) for n in range(1, 9)} for q in (2, 3)}, log=True)`+isSVG, "True",
			func(c *call) starlark.Value { return c.savePlot(c.figure(c.bool("log")).Line(c.meter, c.series())) }),
		function("plot_matrix(path, M, "+captions+")",
			"Writes the pattern of nonzero entries of a matrix or circulant to a .svg or .png file.",
			`plot_matrix("p.svg", multiplication_table(gaussian_basis(GF(2, 11))))`+isSVG, "True",
			func(c *call) starlark.Value {
				a, ok := c.value("M").(grid)
				if !ok {
					wrongType("M", "matrix or circulant", c.value("M"))
				}
				rows, cols := a.shape()
				return c.savePlot(c.figure(false).Pattern(c.meter, rows, cols, func(i, j int) bool { return bool(a.at(i, j).Truth()) }))
			}),
	)
}

func (c *call) figure(log bool) plot.Figure {
	return plot.Figure{
		Format: work.Must(plot.FormatOf(c.string("path"))), Log: log,
		Title: c.string("title"), XLabel: c.string("xlabel"), YLabel: c.string("ylabel"),
	}
}

func (c *call) savePlot(contents []byte) starlark.Value {
	c.meter.CheckBytes(len(contents), 1)
	work.Check(c.files().Write(c.string("path"), contents))
	return nil
}

// coordinate reads a number, or an element of a prime field.
func coordinate(v starlark.Value) float64 {
	if x, ok := v.(*element); ok {
		v = x.integer()
	}
	x, ok := starlark.AsFloat(v)
	if !ok {
		wrongType("a value to plot", "number", v)
	}
	return x
}

// points reads a dict from x to y, or an iterable whose items become points through read.
func (c *call) points(data starlark.Value, read func(index int, item starlark.Value) plot.Point) (points []plot.Point) {
	c.checkLength(lengthOf(data))
	dict, isDict := data.(*starlark.Dict)
	for item := range c.items("data", data) {
		if c.checkLength(len(points) + 1); isDict {
			y, _, _ := dict.Get(item)
			points = append(points, plot.Point{X: coordinate(item), Y: coordinate(y)})
		} else {
			points = append(points, read(len(points), item))
		}
	}
	return points
}

func (c *call) series() []plot.Series {
	read := func(index int, item starlark.Value) plot.Point {
		if _, isPair := item.(starlark.Iterable); isPair {
			x, y := c.pair("each point", item)
			return plot.Point{X: coordinate(x), Y: coordinate(y)}
		}
		return plot.Point{X: float64(index), Y: coordinate(item)}
	}
	if dict, ok := c.value("data").(*starlark.Dict); ok && dict.Len() > 0 {
		pairs := dict.Items()
		if _, named := pairs[0][1].(starlark.Iterable); named {
			return mapped(pairs, func(pair starlark.Tuple) plot.Series {
				return plot.Series{Name: c.text(pair[0]), Points: c.points(pair[1], read)}
			})
		}
	}
	return []plot.Series{{Points: c.points(c.value("data"), read)}}
}
