package plot

import (
	"bytes"
	"context"
	"encoding/base64"
	"encoding/xml"
	"image"
	"image/color"
	"image/png"
	"math"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/gfsh-lang/gfsh/internal/work"
)

type svgFile struct {
	Texts   []string   `xml:"text"`
	Circles []struct{} `xml:"circle"`
	Image   struct {
		Link string `xml:"href,attr"`
	} `xml:"image"`
}

func parseSVG(t *testing.T, data []byte) (file svgFile) {
	require.NoError(t, xml.Unmarshal(data, &file))
	return file
}

func decodePNG(t *testing.T, data []byte) image.Image {
	picture, err := png.Decode(bytes.NewReader(data))
	require.NoError(t, err)
	return picture
}

func isData(shade color.Color) bool {
	return color.RGBAModel.Convert(shade) == color.RGBAModel.Convert(palette[0])
}

// dataBounds returns the least rectangle that holds every pixel of the first colour.
func dataBounds(picture image.Image) (bounds image.Rectangle) {
	for y := range picture.Bounds().Dy() {
		for x := range picture.Bounds().Dx() {
			if isData(picture.At(x, y)) {
				bounds = bounds.Union(image.Rect(x, y, x+1, y+1))
			}
		}
	}
	return bounds
}

func TestTextStaysTextInSVG(t *testing.T) {
	const markup = `</text><b a="1">&amp;]]>`
	figure := Figure{Title: markup, XLabel: "a\x00b\nc", YLabel: "\xff"}
	file := parseSVG(t, figure.Scatter(nil, []Series{{Name: "<q>", Points: []Point{{1, 2}, {1, 2}, {3, 4}}}}))
	assert.Subset(t, file.Texts, []string{markup, "a b c", "\ufffd", "<q>"})
	assert.Len(t, file.Circles, 2)
}

func TestPatternShowsEachEntry(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for _, shape := range []image.Point{{1, 1}, {7, 3}, {150, 163}} {
		entries := map[image.Point]bool{}
		for i := range shape.X * shape.Y {
			entries[image.Pt(i%shape.X, i/shape.X)] = i == 0 || i == shape.X*shape.Y-1 || random.IntN(2) == 0
		}
		nonzero := func(i, j int) bool { return entries[image.Pt(j, i)] }
		pictures := []image.Image{decodePNG(t, Figure{Format: PNG}.Pattern(nil, shape.Y, shape.X, nonzero))}
		if link := parseSVG(t, Figure{}.Pattern(nil, shape.Y, shape.X, nonzero)).Image.Link; len(entries) > 4*mostRuns {
			bitmap, err := base64.StdEncoding.DecodeString(strings.TrimPrefix(link, "data:image/png;base64,"))
			require.NoError(t, err)
			pictures = append(pictures, decodePNG(t, bitmap))
		}
		for _, picture := range pictures {
			bounds := dataBounds(picture)
			scale := bounds.Dx() / shape.X
			require.Equal(t, shape.Mul(scale), bounds.Size())
			for cell, want := range entries {
				at := bounds.Min.Add(cell.Mul(scale))
				require.Equal(t, want, isData(picture.At(at.X, at.Y)), "%v of %v", cell, shape)
			}
		}
	}
}

func TestHugePatternKeepsLoneEntries(t *testing.T) {
	data := Figure{Format: PNG}.Pattern(nil, 3, 2*mostCells, func(i, j int) bool { return i == 1 && (j == 1 || j == 2*mostCells-2) })
	assert.Equal(t, image.Pt(mostCells, 1), dataBounds(decodePNG(t, data)).Size())
}

func TestBinning(t *testing.T) {
	odd, _ := newBinning(nil, []Point{{11, 1}, {17, 2}, {15, 1}, {17, 3}}, 0)
	assert.Equal(t, binning{start: 10, width: 2, counts: []float64{1, 0, 1, 5}}, odd)
	chosen, _ := newBinning(nil, []Point{{0, 1}, {0.4, 1}, {0.5, 1}, {1, 4}}, 2)
	assert.Equal(t, binning{start: 0, width: 0.5, counts: []float64{2, 5}}, chosen)
	var uniform []Point
	for i := range 10_000 {
		uniform = append(uniform, Point{float64(3 * i), 1})
	}
	even, _ := newBinning(nil, uniform, 0)
	for _, count := range even.counts {
		assert.Equal(t, 100.0, count)
	}
}

func TestBarHeights(t *testing.T) {
	heights := func(log bool) (found []int) {
		picture := decodePNG(t, Figure{Format: PNG, Log: log}.Histogram(nil, []Point{{0, 1}, {1, 10}, {2, 100}}, 0))
		bounds := dataBounds(picture)
		for bar := range 3 {
			x, y := bounds.Min.X+(2*bar+1)*bounds.Dx()/6, bounds.Min.Y
			for !isData(picture.At(x, y)) {
				y++
			}
			found = append(found, bounds.Max.Y-y)
		}
		return found
	}
	linear, log := heights(false), heights(true)
	assert.InDelta(t, float64(linear[2])/10, linear[1], 1)
	assert.InDelta(t, log[2]-log[1], log[1]-log[0], 1)
	assert.Greater(t, log[0], 10)
}

func TestAxesAtEveryScale(t *testing.T) {
	values := []float64{-largest, -1, 0, 5e-324, 1e-9, 0.3, 1, math.Nextafter(1, 2), 1e7, 1e7 + 3, 1 << 64, largest}
	for i, low := range values {
		for _, high := range values[i:] {
			s := emptySpan()
			s.include(low)
			s.include(high)
			axes := []axis{linearAxis(s.padded(0.03, 0.03), 8)}
			if low > 0 {
				axes = append(axes, logAxis(s))
			}
			for _, a := range axes {
				labels := map[string]bool{}
				for _, mark := range a.ticks {
					assert.InDelta(t, 0.5, mark.at, 0.5001, "%v", s)
					labels[mark.text+"e"+mark.exponent] = true
				}
				assert.NotEmpty(t, labels, "%v", s)
				assert.Len(t, labels, len(a.ticks), "%v", s)
				assert.InDelta(t, 0.5, a.fraction(low), 0.5, "%v", s)
				assert.InDelta(t, 0.5, a.fraction(high), 0.5, "%v", s)
			}
			b, _ := newBinning(nil, []Point{{low, 1}, {high, 2}}, 0)
			total := 0.0
			for _, count := range b.counts {
				total += count
			}
			assert.Equal(t, 3.0, total)
		}
	}
}

func TestThinningKeepsExtremes(t *testing.T) {
	assert.Equal(t, []image.Point{{0, 5}, {0, 1}, {0, 9}, {0, 4}, {1, 2}},
		thinned([]image.Point{{0, 5}, {0, 6}, {0, 9}, {0, 1}, {0, 3}, {0, 4}, {1, 2}}))
}

func TestCancelled(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	err := work.Do(ctx, func(m *work.Meter) { Figure{}.Pattern(m, 9000, 9000, func(int, int) bool { return true }) })
	assert.ErrorIs(t, err, context.Canceled)
}

func BenchmarkPattern571(b *testing.B) {
	for name, format := range map[string]Format{"svg": SVG, "png": PNG} {
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				random := rand.New(rand.NewPCG(1, 2))
				b.ReportMetric(float64(len(Figure{Format: format}.Pattern(nil, 571, 571, func(int, int) bool { return random.IntN(2) == 0 }))), "file-bytes")
			}
		})
	}
}
