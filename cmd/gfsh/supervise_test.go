package main

import (
	"context"
	"os"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
)

func TestSupervisorReportsWorkThatIgnoresCancellation(t *testing.T) {
	causes := make(chan error)
	s := &supervisor{timeout: time.Nanosecond}
	err := s.run(func(context.Context) error { return <-causes }, func(_ <-chan struct{}, cause error) { causes <- cause })
	assert.EqualError(t, err, "timed out after 1ns")
}

func TestSupervisorIgnoresAnEarlierInterrupt(t *testing.T) {
	s := &supervisor{interrupts: make(chan os.Signal, 1), timeout: time.Millisecond, grace: time.Hour}
	s.interrupts <- os.Interrupt
	err := s.run(func(ctx context.Context) error {
		<-ctx.Done()
		return ctx.Err()
	}, nil)
	assert.ErrorIs(t, err, timeoutError(time.Millisecond))
}
