package normal

import (
	"context"

	"github.com/gfsh-lang/gfsh/internal/work"
	"github.com/gfsh-lang/gfsh/runtime/gf"
	"github.com/gfsh-lang/gfsh/runtime/internal/raw"
)

// Wanted lists what a normal element must also be.
type Wanted struct{}

// Find returns a normal element of field.
func Find(ctx context.Context, field *gf.Field, _ Wanted) (*gf.Element, error) {
	return work.Run(ctx, func(m *work.Meter) *gf.Element {
		return raw.WrapElement(raw.Field(field), firstNormal(m, raw.Field(field)))
	})
}
