package plot

import (
	"image"
	"math"

	"github.com/gfsh-lang/gfsh/internal/work"
)

const (
	mostBins = 800 // about one for each pixel
	fewBins  = 100 // so many integers get a bar each, however few the data
)

// binning cuts a range into equal bins.
type binning struct {
	start, width float64
	counts       []float64
}

// newBinning sorts weighted values into that many bins. With 0 it chooses: the
// bins of integers then hold equally many of the values that their spacing allows.
func newBinning(m *work.Meter, counts []Point, bins int) (b binning, values span) {
	values = emptySpan()
	weights, total, spacing := emptySpan(), 0.0, 0.0
	for _, p := range counts {
		m.Tick(100)
		values.include(p.X)
		if weights.include(p.Y); p.Y < 0 {
			work.Failf("a count cannot be negative, as %g is", p.Y)
		}
		total += p.Y
		for d := math.Abs(p.X - counts[0].X); d != 0 && !values.fractional; {
			spacing, d = d, math.Mod(spacing, d)
		}
	}
	if weights.high <= 0 {
		work.Failf("there are no values to plot")
	}
	const exactBelow = 1e11
	if bins == 0 && !values.fractional && max(-values.low, values.high) < exactBelow {
		spacing = max(spacing, 1)
		places := (values.high-values.low)/spacing + 1
		perBin := 1.0
		if places > min(max(total, fewBins), mostBins) {
			perBin = math.Ceil(places / float64(automaticBins(total)))
		}
		b = binning{start: values.low - spacing/2, width: spacing * perBin}
		bins = int(math.Ceil(places / perBin))
	} else {
		if bins == 0 {
			bins = automaticBins(total)
		}
		whole := values.padded(0, 0)
		b = binning{start: whole.low, width: (whole.high - whole.low) / float64(bins)}
	}
	b.counts = make([]float64, bins)
	for _, p := range counts {
		m.Tick(10)
		b.counts[min(int((p.X-b.start)/b.width), bins-1)] += p.Y
	}
	return b, span{low: b.start, high: b.edge(bins), fractional: values.fractional}
}

func automaticBins(total float64) int { return int(min(max(math.Sqrt(total), 10), fewBins)) }

func (b binning) edge(i int) float64 { return b.start + float64(i)*b.width }

// Histogram draws how often values occur: each point is a value and its count. With 0 bins it chooses their number.
func (f Figure) Histogram(m *work.Meter, counts []Point, bins int) []byte {
	work.Within("the number of bins", bins, mostBins)
	b, values := newBinning(m, counts, bins)
	heights := emptySpan()
	for _, count := range b.counts {
		if count > 0 {
			heights.include(count)
		}
	}
	x := linearAxis(values.padded(0.02, 0.02), 10)
	y := linearAxis(span{high: heights.high, fractional: heights.fractional}.padded(0, 0.05), 8)
	if f.Log {
		y = logAxis(heights)
		lower(&y, math.Log10(heights.low/2)) // the least bar needs a height
	}
	c := f.newChart(m, x, y, nil)
	gutter := min(c.area.Dx()/len(b.counts)/4, 1+c.area.Dx()/len(b.counts)/20)
	var bars []image.Rectangle
	for i, count := range b.counts {
		if count > 0 {
			left, right := c.column(x.fraction(b.edge(i)))+gutter/2, c.column(x.fraction(b.edge(i+1)))-(gutter+1)/2
			bars = append(bars, image.Rect(left, min(c.row(y.fraction(count)), c.area.Max.Y-1), max(right, left+1), c.area.Max.Y))
		}
	}
	c.fill(palette[0], bars...)
	return c.finish()
}

// lower extends an axis down to low.
func lower(a *axis, low float64) {
	low = min(low, a.low)
	for i, t := range a.ticks {
		a.ticks[i].at = 1 - (1-t.at)*(a.high-a.low)/(a.high-low)
	}
	a.low = low
}
