package plot

import (
	"encoding/base64"
	"fmt"
	"image"
	"image/color"
	"slices"
	"strconv"

	"github.com/gfsh-lang/gfsh/internal/work"
)

const (
	patternSide = 680  // what a small pattern is enlarged towards
	mostCells   = 1200 // along a side; beyond it a cell stands for a block of entries
	mostRuns    = 2000 // an SVG file with more holds a bitmap
)

// Pattern draws a square for each nonzero entry of a matrix, with row 0 at the top.
func (f Figure) Pattern(m *work.Meter, rows, cols int, nonzero func(i, j int) bool) []byte {
	if rows == 0 || cols == 0 {
		work.Failf("there are no entries to plot")
	}
	m.CheckMatrix(rows, cols)
	block := ceilDiv(max(rows, cols), mostCells)
	cells := image.NewPaletted(image.Rect(0, 0, ceilDiv(cols, block), ceilDiv(rows, block)), color.Palette{paper, palette[0]})
	for i := range rows {
		for j := range cols {
			if m.Tick(50); nonzero(i, j) {
				cells.SetColorIndex(j/block, i/block, 1)
			}
		}
	}
	longer := max(cells.Rect.Dx(), cells.Rect.Dy())
	scale := max(patternSide/longer, min(mostCells/longer, 2)) // whole, so that all cells look alike
	size := cells.Rect.Size().Mul(scale)
	top, bottom, left := f.insets(len(strconv.Itoa(rows-1)) * tickSize * 3 / 5)
	const leastRoom = 300 // for the captions of a thin matrix
	room := image.Pt(max(size.X, leastRoom), max(size.Y, leastRoom))
	c := f.newCanvas(m, room.Add(image.Pt(left+margin+gap, top+bottom)))
	c.area = image.Rectangle{Max: size}.Add(image.Pt(left, top)).Add(room.Sub(size).Div(2))
	c.fill(ink, c.area.Inset(-1))
	c.fill(paper, c.area)
	across, down := indexAxis(cols, size.X), indexAxis(rows, size.Y)
	for i := range down.ticks {
		down.ticks[i].at = 1 - down.ticks[i].at
	}
	c.drawTicks(across, down)
	c.drawCells(cells, scale)
	return c.finish()
}

func ceilDiv(a, b int) int { return (a + b - 1) / b }

// indexAxis labels the middles of count cells that share a length in pixels.
func indexAxis(count, length int) axis {
	const pixelsPerTick = 70
	return linearAxis(span{low: -0.5, high: float64(count) - 0.5}, max(length/pixelsPerTick, 1))
}

func (c *canvas) drawCells(cells *image.Paletted, scale int) {
	runs := make([][]image.Rectangle, cells.Rect.Dy())
	for y := range runs {
		for x := 0; x < cells.Rect.Dx(); x++ {
			start := x
			for cells.ColorIndexAt(x, y) == 1 { // it is 0 beyond the edge
				x++
			}
			if x > start {
				runs[y] = append(runs[y], image.Rect(start*scale, y*scale, x*scale, (y+1)*scale).Add(c.area.Min))
			}
		}
	}
	all := slices.Concat(runs...)
	switch {
	case c.Format == PNG:
		for _, row := range runs { // a fill cannot be cancelled
			c.fill(palette[0], row...)
		}
	case len(all) <= mostRuns:
		c.fill(palette[0], all...)
	default:
		c.overlay = fmt.Sprintf(
			`<image x="%d" y="%d" width="%d" height="%d" image-rendering="optimizeSpeed" style="image-rendering:pixelated" xlink:href="data:image/png;base64,%s"/>`,
			c.area.Min.X, c.area.Min.Y, c.area.Dx(), c.area.Dy(), base64.StdEncoding.EncodeToString(encodePNG(cells)))
	}
}
