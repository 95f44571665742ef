package plot

import (
	"image"
	"slices"

	"github.com/go-analyze/charts/chartdraw/drawing"

	"github.com/gfsh-lang/gfsh/internal/work"
)

// A Point is a pair of coordinates.
type Point struct{ X, Y float64 }

// A Series is points of one colour. Those with names appear in a legend.
type Series struct {
	Name   string
	Points []Point
}

// Scatter draws a dot at each point.
func (f Figure) Scatter(m *work.Meter, series []Series) []byte {
	return f.drawSeries(m, series, func(c *canvas, shade drawing.Color, pixels []image.Point) {
		const crowd = 2000
		radius := 4.0
		if len(pixels) > crowd {
			radius = 2
		}
		c.dots(shade, radius, pixels)
	})
}

// Line joins the points of each series in order.
func (f Figure) Line(m *work.Meter, series []Series) []byte {
	return f.drawSeries(m, series, func(c *canvas, shade drawing.Color, pixels []image.Point) {
		const few, perStroke = 60, 64 // a stroke cannot be cancelled, and slows as it grows
		pixels = thinned(pixels)
		for start := 0; start+1 < len(pixels); start += perStroke {
			c.meter.Poll()
			c.renderer.ResetStyle()
			c.renderer.SetStrokeColor(shade)
			c.renderer.SetStrokeWidth(2)
			c.renderer.MoveTo(pixels[start].X, pixels[start].Y)
			for _, p := range pixels[start+1 : min(start+1+perStroke, len(pixels))] {
				c.renderer.LineTo(p.X, p.Y)
			}
			c.renderer.Stroke()
		}
		if len(pixels) <= few {
			c.dots(shade, 3.5, pixels)
		}
	})
}

// thinned keeps the ends and extremes of each run of pixels in one column, which draw the same line.
func thinned(pixels []image.Point) (kept []image.Point) {
	for len(pixels) > 0 {
		first := pixels[0]
		low, high, last := first, first, first
		for ; len(pixels) > 0 && pixels[0].X == first.X; pixels = pixels[1:] {
			last = pixels[0]
			low.Y, high.Y = min(low.Y, last.Y), max(high.Y, last.Y)
		}
		kept = append(kept, slices.Compact([]image.Point{first, low, high, last})...)
	}
	return kept
}

func (f Figure) drawSeries(m *work.Meter, series []Series, draw func(c *canvas, shade drawing.Color, pixels []image.Point)) []byte {
	const padding = 0.03
	work.Within("the number of series", len(series), len(palette))
	xs, ys := emptySpan(), emptySpan()
	for _, s := range series {
		for _, p := range s.Points {
			m.Tick(10)
			xs.include(p.X)
			ys.include(p.Y)
		}
	}
	if xs.low > xs.high {
		work.Failf("there are no points to plot")
	}
	x, y := linearAxis(xs.padded(padding, padding), 10), linearAxis(ys.padded(padding, padding), 8)
	if f.Log {
		y = logAxis(ys)
	}
	c := f.newChart(m, x, y, series)
	for i, s := range series {
		pixels := make([]image.Point, len(s.Points))
		for j, p := range s.Points {
			m.Tick(30)
			pixels[j] = image.Pt(c.column(x.fraction(p.X)), c.row(y.fraction(p.Y)))
		}
		draw(c, palette[i], pixels)
	}
	return c.finish()
}

// dots draws one dot at each distinct pixel, so the file's size has a bound.
func (c *canvas) dots(shade drawing.Color, radius float64, pixels []image.Point) {
	c.renderer.ResetStyle()
	c.renderer.SetFillColor(shade)
	drawn := map[image.Point]bool{}
	for _, p := range pixels {
		if c.meter.Tick(50); !drawn[p] {
			drawn[p] = true
			c.meter.Tick(10_000)
			c.renderer.Circle(radius, p.X, p.Y)
			c.renderer.Fill()
		}
	}
}

// drawLegend lists the named series at the right edge, and returns the width that takes.
func (c *canvas) drawLegend(series []Series, top int) int {
	const swatch, room = 14, 220
	width := 0
	for _, s := range series {
		width = max(width, c.textWidth(c.fitted(s.Name, tickSize, room)))
	}
	if width == 0 {
		return 0
	}
	left := c.size.X - margin - width
	for i, s := range series {
		baseline := top + tickSize + i*(tickSize+gap)
		c.fill(palette[i], image.Rect(left-gap-swatch, baseline-swatch, left-gap, baseline))
		name, size := c.fitted(s.Name, tickSize, room)
		c.write(name, size, left, baseline)
	}
	return width + swatch + 2*gap
}
