package plot

import (
	"image"
	"math"
	"strconv"
	"strings"

	"github.com/gfsh-lang/gfsh/internal/work"
)

// A span is the range of some data.
type span struct {
	low, high  float64
	fractional bool // some value is not an integer
}

func emptySpan() span { return span{low: math.Inf(1), high: math.Inf(-1)} }

// largest keeps sums and differences of coordinates finite.
const largest = 1e300

func (s *span) include(x float64) {
	if !(math.Abs(x) <= largest) {
		work.Failf("cannot plot %g: a value must be finite, within the limit of %g; for a larger integer plot math.log(n)", x, largest)
	}
	s.low, s.high, s.fractional = min(s.low, x), max(s.high, x), s.fractional || x != math.Floor(x)
}

// An axis maps data to fractions of its length.
type axis struct {
	low, high float64 // logarithms on a logarithmic axis
	log       bool
	ticks     []tick
}

// A tick is labelled with text, and perhaps a raised exponent.
type tick struct {
	at             float64 // a fraction of the axis
	text, exponent string
}

func (a axis) fraction(x float64) float64 {
	if a.log {
		x = math.Log10(x)
	}
	return (x - a.low) / (a.high - a.low)
}

// roundStep returns the least of 1, 2 or 5 times a power of ten that is at least x.
func roundStep(x float64) float64 {
	power := math.Pow10(int(math.Floor(math.Log10(x))))
	for _, digit := range []float64{1, 2, 5} {
		if digit*power >= x {
			return digit * power
		}
	}
	return 10 * power
}

// padded widens s at each end by a fraction of its length, having given it a length that floats can divide.
func (s span) padded(below, above float64) span {
	if size := max(math.Abs(s.low), math.Abs(s.high)); s.high-s.low <= max(size*1e-12, 1/largest) {
		room := max(size*1e-3, 1)
		s.low, s.high = s.low-room, s.high+room
	}
	length := s.high - s.low
	s.low, s.high = s.low-below*length, s.high+above*length
	return s
}

// linearAxis covers s with at most about count round ticks. Long labels make them fewer.
func linearAxis(s span, count int) axis {
	const lettersPerTick = 8
	a := axis{low: s.low, high: s.high}
	step := roundStep((s.high - s.low) / float64(count))
	if !s.fractional {
		step = max(step, 1)
	}
	for ; ; step = roundStep(step * 1.5) {
		letters := 0
		a.ticks = nil
		for i := math.Ceil(s.low / step); i*step <= s.high; i++ {
			label := tickLabel(i*step, step, max(-s.low, s.high))
			label.at = a.fraction(i * step)
			a.ticks, letters = append(a.ticks, label), letters+len(label.text)+len(label.exponent)
		}
		if letters <= lettersPerTick*count || len(a.ticks) <= 3 {
			return a
		}
	}
}

// tickLabel writes x, a multiple of step, on an axis that reaches this magnitude.
func tickLabel(x, step, magnitude float64) tick {
	place := func(x float64) int { return int(math.Floor(math.Log10(x) + 1e-9)) }
	switch {
	case x == 0:
		return tick{text: "0"}
	case magnitude >= 1e-4 && (magnitude < 1e7 || magnitude < 1e15 && step < 1e4):
		return tick{text: strconv.FormatFloat(x, 'f', max(-place(step), 0), 64)}
	}
	mantissa, power, _ := strings.Cut(strconv.FormatFloat(x, 'e', max(place(math.Abs(x))-place(step), 0), 64), "e")
	exponent, _ := strconv.Atoi(power)
	return tick{text: mantissa + "×10", exponent: strconv.Itoa(exponent)}
}

// logAxis covers s, widened to whole powers of ten, with a tick at some of those.
func logAxis(s span) axis {
	const mostTicks, slack = 10, 0.02
	if s.low <= 0 {
		work.Failf("a log scale needs positive values, not %g", s.low)
	}
	first := math.Floor(math.Log10(s.low) + 1e-9)
	last := max(math.Ceil(math.Log10(s.high)-1e-9), first+1)
	a := axis{low: first - slack*(last-first), high: last + slack*(last-first), log: true}
	step := max(roundStep((last-first)/mostTicks), 1)
	for power := math.Ceil(first/step) * step; power <= last; power += step {
		a.ticks = append(a.ticks, tick{at: (power - a.low) / (a.high - a.low), text: "10", exponent: strconv.Itoa(int(power))})
	}
	return a
}

const exponentSize = tickSize * 3 / 4

func (c *canvas) tickWidth(t tick) int {
	return c.textWidth(t.text, tickSize) + c.textWidth(t.exponent, exponentSize)
}

func (c *canvas) writeTick(t tick, x, baseline int) {
	x += c.write(t.text, tickSize, x, baseline)
	c.write(t.exponent, exponentSize, x, baseline-tickSize*2/5)
}

func (c *canvas) column(fraction float64) int {
	return c.area.Min.X + int(math.Round(fraction*float64(c.area.Dx())))
}

func (c *canvas) row(fraction float64) int {
	return c.area.Max.Y - int(math.Round(fraction*float64(c.area.Dy())))
}

// drawTicks marks and labels both axes outside the data area.
func (c *canvas) drawTicks(x, y axis) {
	for _, t := range x.ticks {
		at, width := c.column(t.at), c.tickWidth(t)
		c.fill(ink, image.Rect(at, c.area.Max.Y, at+1, c.area.Max.Y+tickMark))
		c.writeTick(t, min(at-width/2, c.size.X-width-2), c.area.Max.Y+gap+tickSize)
	}
	for _, t := range y.ticks {
		at := c.row(t.at)
		c.fill(ink, image.Rect(c.area.Min.X-tickMark, at, c.area.Min.X, at+1))
		c.writeTick(t, c.area.Min.X-tickMark-gap/2-c.tickWidth(t), at+tickSize/3)
	}
}

// chartSize is that of every figure but a pattern.
var chartSize = image.Pt(1000, 600)

// newChart starts a figure with axes and a grid, keeping room on the right for a legend of these series.
func (f Figure) newChart(m *work.Meter, x, y axis, series []Series) *canvas {
	c := f.newCanvas(m, chartSize)
	widest := 0
	for _, t := range y.ticks {
		widest = max(widest, c.tickWidth(t))
	}
	top, bottom, left := f.insets(widest)
	c.area = image.Rect(left, top, c.size.X-margin-gap-c.drawLegend(series, top), c.size.Y-bottom)
	for _, t := range y.ticks {
		c.fill(gridColor, image.Rect(c.area.Min.X, c.row(t.at), c.area.Max.X, c.row(t.at)+1))
	}
	c.fill(ink, image.Rect(left-1, top, left, c.area.Max.Y), image.Rect(left-1, c.area.Max.Y, c.area.Max.X, c.area.Max.Y+1))
	c.drawTicks(x, y)
	return c
}
