// Package plot draws histograms, scatter and line plots and matrix patterns as SVG or PNG.
//
// It lays figures out itself, and leaves text, rasterising and SVG to the
// renderers of go-analyze/charts. That library loads its font on first use, so
// a run that draws nothing starts as fast as without it.
package plot

import (
	"bytes"
	"fmt"
	"image"
	"image/color"
	"image/png"
	"math"
	"path/filepath"
	"strings"
	"unicode"

	"github.com/go-analyze/charts/chartdraw"
	"github.com/go-analyze/charts/chartdraw/drawing"

	"github.com/gfsh-lang/gfsh/internal/work"
)

// A Format is a kind of image file.
type Format int

// The formats.
const (
	SVG Format = iota
	PNG
)

// FormatOf returns the format that the extension of a path names.
func FormatOf(path string) (Format, error) {
	switch strings.ToLower(filepath.Ext(path)) {
	case ".svg":
		return SVG, nil
	case ".png":
		return PNG, nil
	}
	return 0, fmt.Errorf("the path %q must end in .svg or .png", path)
}

// A Figure holds what every kind of plot has. Its methods return the contents
// of a file, and give up through package work.
type Figure struct {
	Format                Format
	Title, XLabel, YLabel string
	// Log gives the vertical axis a logarithmic scale. Patterns ignore it.
	Log bool
}

// Sizes are in pixels.
const (
	titleSize = 26
	labelSize = 21
	tickSize  = 18
	tickMark  = 6
	gap       = 10
	margin    = 24
)

var (
	paper     = drawing.Color{R: 255, G: 255, B: 255, A: 255}
	ink       = drawing.Color{R: 51, G: 51, B: 51, A: 255}
	gridColor = drawing.Color{R: 226, G: 226, B: 226, A: 255}
	// palette stays distinct under the common kinds of colour blindness.
	palette = []drawing.Color{
		{R: 0, G: 102, B: 170, A: 255}, {R: 213, G: 94, B: 0, A: 255}, {R: 0, G: 158, B: 115, A: 255}, {R: 204, G: 121, B: 167, A: 255},
		{R: 230, G: 159, B: 0, A: 255}, {R: 86, G: 180, B: 233, A: 255}, {R: 0, G: 0, B: 0, A: 255}, {R: 140, G: 140, B: 140, A: 255},
	}
)

// A canvas is a figure being drawn.
type canvas struct {
	Figure
	meter    *work.Meter
	renderer chartdraw.Renderer
	size     image.Point
	area     image.Rectangle // where the data go
	overlay  string          // SVG elements that the renderer cannot write
}

func (f Figure) newCanvas(m *work.Meter, size image.Point) *canvas {
	c := &canvas{Figure: f, meter: m, size: size, renderer: newRenderer(f.Format, size)}
	c.fill(paper, image.Rectangle{Max: size})
	return c
}

func newRenderer(format Format, size image.Point) chartdraw.Renderer {
	const pointsPerInch = 72 // makes a point a pixel
	renderer := []chartdraw.RendererProvider{SVG: chartdraw.SVG, PNG: chartdraw.PNG}[format](size.X, size.Y)
	renderer.SetDPI(pointsPerInch)
	renderer.SetFont(chartdraw.GetDefaultFont())
	return renderer
}

// insets returns the room for the title and labels, and for tick labels of this width, above, below and left of the data.
func (f Figure) insets(tickWidth int) (top, bottom, left int) {
	top, bottom, left = margin, margin+tickSize+gap, margin+tickWidth+tickMark+gap
	if f.Title != "" {
		top += titleSize + 2*gap
	}
	if f.XLabel != "" {
		bottom += labelSize + 2*gap
	}
	if f.YLabel != "" {
		left += labelSize + 2*gap
	}
	return top, bottom, left
}

func (c *canvas) fill(shade drawing.Color, boxes ...image.Rectangle) {
	c.renderer.ResetStyle()
	c.renderer.SetFillColor(shade)
	for _, box := range boxes {
		c.meter.Tick(2000)
		c.renderer.MoveTo(box.Min.X, box.Min.Y)
		c.renderer.LineTo(box.Max.X, box.Min.Y)
		c.renderer.LineTo(box.Max.X, box.Max.Y)
		c.renderer.LineTo(box.Min.X, box.Max.Y)
		c.renderer.Close()
	}
	c.renderer.Fill()
}

func (c *canvas) textWidth(text string, size int) int {
	c.renderer.ResetStyle()
	c.renderer.SetFontSize(float64(size))
	c.renderer.SetFontColor(ink)
	return c.renderer.MeasureText(text).Width()
}

// write draws text from the left end of its baseline, and returns its width.
func (c *canvas) write(text string, size, x, y int) int {
	width := c.textWidth(text, size)
	c.renderer.Text(text, x, y)
	return width
}

// fitted returns text on one line, with a size that fits the room. It shrinks the text, then cuts it.
func (c *canvas) fitted(text string, size, room int) (string, int) {
	const longest, smallest = 300, 14
	var letters []rune
	for _, r := range text {
		if unicode.IsControl(r) {
			r = ' '
		}
		if letters = append(letters, r); len(letters) == longest {
			break
		}
	}
	for text = string(letters); len(letters) > 0 && c.textWidth(text, size) > room; c.meter.Poll() {
		if size > smallest {
			size--
		} else {
			letters = letters[:len(letters)*19/20]
			text = string(letters) + "…"
		}
	}
	return text, size
}

// captions draws the title and the axis labels.
func (c *canvas) captions() {
	middle := c.area.Min.Add(c.area.Max).Div(2)
	centred := func(text string, size, baseline int) {
		text, size = c.fitted(text, size, 2*min(middle.X, c.size.X-middle.X)-gap)
		c.write(text, size, middle.X-c.textWidth(text, size)/2, baseline)
	}
	centred(c.Title, titleSize, margin+titleSize-gap/2)
	centred(c.XLabel, labelSize, c.size.Y-margin)
	text, size := c.fitted(c.YLabel, labelSize, 2*min(middle.Y, c.size.Y-middle.Y)-gap)
	start := middle.Y + c.textWidth(text, size)/2
	c.renderer.SetTextRotation(-math.Pi / 2)
	c.renderer.Text(text, margin+labelSize-gap/2, start)
}

// finish draws the captions and returns the file.
func (c *canvas) finish() []byte {
	c.captions()
	if c.Format == PNG {
		var collector chartdraw.ImageWriter
		work.Check(c.renderer.Save(&collector))
		return encodePNG(indexed(work.Must(collector.Image()).(*image.RGBA)))
	}
	var text strings.Builder
	work.Check(c.renderer.Save(&text))
	inside := strings.TrimSuffix(strings.TrimPrefix(text.String(), "<svg"), "</svg>")
	return fmt.Appendf(nil, `<svg width="%d" height="%d"%s%s</svg>`+"\n", c.size.X, c.size.Y, inside, c.overlay)
}

func encodePNG(picture image.Image) []byte {
	var file bytes.Buffer
	work.Check(png.Encode(&file, picture))
	return file.Bytes()
}

// indexed returns the same picture with a palette, which makes a smaller file, if it has few enough colours.
func indexed(picture *image.RGBA) image.Image {
	result := image.NewPaletted(picture.Rect, nil)
	places := map[color.RGBA]uint8{}
	for i := range result.Pix {
		pixel := picture.Pix[4*i : 4*i+4]
		if i > 0 && bytes.Equal(pixel, picture.Pix[4*i-4:4*i]) {
			result.Pix[i] = result.Pix[i-1]
			continue
		}
		shade := color.RGBA{R: pixel[0], G: pixel[1], B: pixel[2], A: pixel[3]}
		if _, known := places[shade]; !known {
			if len(places) > math.MaxUint8 {
				return picture
			}
			places[shade], result.Palette = uint8(len(places)), append(result.Palette, shade)
		}
		result.Pix[i] = places[shade]
	}
	return result
}
