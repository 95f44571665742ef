package stdlib_test

import (
	"testing"

	"github.com/gfsh-lang/gfsh/internal/startest"
)

func TestModules(t *testing.T) { startest.Run(t, "testdata/*.star") }
