package main

import (
	"errors"
	"io"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestConsoleKeepsStreamsInOrder(t *testing.T) {
	var screen strings.Builder
	out := newConsole(&screen, &screen)
	out.printf("one\n")
	out.setStatus("busy")
	out.setStatus("ok")
	out.printf("two\n")
	out.messagef("three\n")
	require.NoError(t, out.flush())
	assert.Equal(t, "one\n\rbusy\rok  \r  \rtwo\nthree\n", screen.String())
}

func TestConsoleKeepsTheFirstFailure(t *testing.T) {
	full := errors.New("disk full")
	reader, writer := io.Pipe()
	require.NoError(t, reader.CloseWithError(full))
	out := newConsole(writer, io.Discard)
	out.printf("lost\n")
	<-out.broken
	assert.ErrorIs(t, out.flush(), full)
}
