package main

import (
	"os"
	"testing"

	"github.com/stretchr/testify/require"
)

func TestGeneratedFileIsCurrent(t *testing.T) {
	stored, err := os.ReadFile("../zmodulus_amd64.s")
	require.NoError(t, err)
	require.True(t, generate() == string(stored), "run go generate in internal/gf2x")
}
