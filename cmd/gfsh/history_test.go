package main

import (
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"testing"

	"github.com/peterh/liner"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestHistoryFileStaysBounded(t *testing.T) {
	history := historyFile(filepath.Join(t.TempDir(), "history"))
	lines, err := history.load()
	require.NoError(t, err)
	assert.Empty(t, lines)

	var added []string
	for i := range 2*liner.HistoryLimit + 1 {
		added = append(added, strconv.Itoa(i))
		require.NoError(t, history.add(added[i]))
	}
	lines, err = history.load()
	require.NoError(t, err)
	assert.Equal(t, added[liner.HistoryLimit+1:], lines)
	kept, err := os.ReadFile(string(history))
	require.NoError(t, err)
	assert.Equal(t, lines, strings.Fields(string(kept)))
}
