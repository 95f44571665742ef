package main

import (
	"fmt"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/gfsh-lang/gfsh/lang"
)

func TestComplete(t *testing.T) {
	session, err := lang.New(lang.Options{})
	require.NoError(t, err)
	_, err = session.Step(t.Context(), "zebra = ['a']\nzeta = 1\ndef walk(steps, stride=1): return 'a'")
	require.NoError(t, err)
	for line, want := range map[string][]string{
		"":              {"    "},
		"      ":        {"  "},
		"1 + ze":        {"zebra", "zeta"},
		"whi":           {"while"},
		"zebra.app":     {"append"},
		"zebra[0].upp":  {"upper"},
		"walk(":         {"steps=", "stride="},
		"walk(1, strid": {"stride="},
		"walk(zet":      {"zeta"},
		"walk(1).upp":   nil,
		"zebra[9].":     nil,
		"unknown.":      nil,
		"'ze":           nil,
		"1 + ":          nil,
	} {
		_, choices, _ := complete(session, "", line, len(line))
		assert.Equal(t, want, choices, line)
	}

	head, choices, tail := complete(session, "walk(1,", "'é', strid)", 10)
	assert.Equal(t, []string{"'é', ", "stride=", ")"}, []string{head, choices[0], tail})

	for i := range 2 * maxCompletions {
		require.NoError(t, session.Set(fmt.Sprintf("v%03d", i), i))
	}
	_, choices, _ = complete(session, "", "v", 1)
	assert.Len(t, choices, maxCompletions)
}
