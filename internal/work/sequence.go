package work

import (
	"context"
	"iter"
)

// Sequence is Run for a body that yields many values. A failure ends the
// sequence with one last pair that holds the error.
func Sequence[T any](ctx context.Context, body func(m *Meter, yield func(T) bool)) iter.Seq2[T, error] {
	return func(yield func(T, error) bool) {
		inConsumer := false
		err := Do(ctx, func(m *Meter) {
			body(m, func(value T) bool {
				inConsumer = true
				more := yield(value, nil)
				inConsumer = false
				return more
			})
		})
		if inConsumer {
			Fail(err) // the loop's own body gave up, and its Run is further out
		}
		if err != nil {
			var zero T
			yield(zero, err)
		}
	}
}
