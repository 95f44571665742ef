package examples_test

import (
	"os"
	"os/exec"
	"path/filepath"
	"testing"

	"github.com/stretchr/testify/require"
)

// TestSlurm needs a running Slurm, and says so by GFSH_TEST_SLURM=1.
func TestSlurm(t *testing.T) {
	if os.Getenv("GFSH_TEST_SLURM") == "" {
		t.Skip("set GFSH_TEST_SLURM=1 where jobs may be submitted")
	}
	dir := t.TempDir()
	binary := filepath.Join(dir, "gfsh")
	run := func(name string, args ...string) {
		command := exec.CommandContext(t.Context(), name, args...)
		command.Env = append(os.Environ(), "GFSH="+binary, "SBATCH_WAIT=1")
		output, err := command.CombinedOutput()
		require.NoError(t, err, "%s", output)
	}
	run("go", "build", "-o", binary, "../cmd/gfsh")
	run("slurm/submit", "30", "3", filepath.Join(dir, "run"), "100")
	result, err := os.ReadFile(filepath.Join(dir, "run", "result.txt"))
	require.NoError(t, err)
	require.Contains(t, string(result), "n = 30: 11059200 bases, least complexity 59\nx^30 + ")
}
