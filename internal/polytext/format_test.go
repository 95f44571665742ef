package polytext

import (
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestFormat(t *testing.T) {
	for want, terms := range map[string][]Term{
		"0":                       nil,
		"1":                       {{"1", 0}},
		"-1":                      {{"-1", 0}},
		"-x^2 - x":                {{"-1", 2}, {"-1", 1}},
		"x^3 + x^2 - 2*x - 1":     {{"1", 3}, {"1", 2}, {"-2", 1}, {"-1", 0}},
		"(a + 1)*x^2 + a + 1":     {{"a + 1", 2}, {"a + 1", 0}},
		"(a + 1)*b*x":             {{"(a + 1)*b", 1}},
		"((a + 1)*b + a)*x + 2*a": {{"(a + 1)*b + a", 1}, {"2*a", 0}},
		"x^2 + (-a + 1)*x - a":    {{"1", 2}, {"-a + 1", 1}, {"-a", 0}},
	} {
		assert.Equal(t, want, Format("x", slices.Values(terms)))
	}
}
