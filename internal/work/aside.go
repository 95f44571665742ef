package work

import "context"

// Aside runs a step that cannot be interrupted on a goroutine of its own. If ctx
// ends first, it returns that error at once and leaves the step to finish.
func Aside[T any](ctx context.Context, step func() (T, error)) (T, error) {
	var result T
	done := make(chan error, 1)
	go func() {
		var err error
		result, err = step()
		done <- err
	}()
	select {
	case err := <-done:
		return result, err
	case <-ctx.Done():
		var none T
		return none, ctx.Err()
	}
}
