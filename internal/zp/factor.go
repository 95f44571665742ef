package zp

import "github.com/gfsh-lang/gfsh/internal/work"

// A factor is a polynomial prepared for many multiplications.
type factor struct {
	poly []uint64
	// exponents lists the nonzero terms if they are few enough to take one by one.
	exponents []int
	// spectrum is the transform under plan if the polynomial is long and dense.
	spectrum []uint64
	plan     plan
}

// newFactor prepares poly. Any transform is cyclic, of at least this length.
func (f *Field) newFactor(m *work.Meter, poly []uint64, length int) factor {
	c := factor{poly: trim(poly)}
	schoolbook, transform := f.crossovers()
	few := min(len(c.poly), schoolbook) / 12
	for i, coefficient := range c.poly {
		if coefficient != 0 && len(c.exponents) <= few {
			c.exponents = append(c.exponents, i)
		}
	}
	if len(c.exponents) <= few {
		return c
	}
	c.exponents = nil
	if len(c.poly) > max(schoolbook, transform/2) {
		c.plan = f.newPlan(m, length, len(c.poly))
		c.spectrum = c.plan.spectrum(m, c.poly)
	}
	return c
}

// addProduct sets dst to addend plus the coefficients of a*c from x^from on.
// If c has a spectrum, the product wraps round at the size of its plan.
func (f *Field) addProduct(dst, addend, a []uint64, c *factor, from int) {
	switch {
	case c.spectrum != nil:
		f.cyclic(nil, &c.plan, dst, addend, 1, a, nil, c.spectrum, from)
	case c.exponents != nil:
		copy(dst, addend)
		for _, exponent := range c.exponents {
			shift := exponent - from
			if start, end := max(shift, 0), min(shift+len(a), len(dst)); start < end {
				f.AddMul(dst[start:end], a[start-shift:], c.poly[exponent])
			}
		}
	default:
		f.mulWindow(nil, dst, addend, 1, a, c.poly, from)
	}
}
