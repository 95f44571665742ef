package main

import (
	"bufio"
	"flag"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// actAsGfsh is the environment variable that makes the test binary run main.
const actAsGfsh = "GFSH_TEST_RUN_MAIN"

const endlessLoop = "while True: pass"

func TestMain(m *testing.M) {
	if os.Getenv(actAsGfsh) != "" {
		main()
	}
	os.Exit(m.Run())
}

// command prepares gfsh to run in an empty directory.
func command(t *testing.T, arguments ...string) *exec.Cmd {
	t.Helper()
	binary, err := os.Executable()
	require.NoError(t, err)
	process := exec.CommandContext(t.Context(), binary, arguments...)
	process.Dir = t.TempDir()
	process.Env = append(os.Environ(), actAsGfsh+"=1", "TERM=xterm", "GORACE=atexit_sleep_ms=0",
		"GFSH_HISTORY="+filepath.Join(process.Dir, "history"))
	return process
}

func writeFile(t *testing.T, process *exec.Cmd, name, content string) {
	t.Helper()
	path := filepath.Join(process.Dir, name)
	require.NoError(t, os.MkdirAll(filepath.Dir(path), 0o700))
	require.NoError(t, os.WriteFile(path, []byte(content), 0o600))
}

type outcome struct {
	stdout, stderr string
	status         int
}

func outcomeOf(t *testing.T, process *exec.Cmd) outcome {
	t.Helper()
	var stdout, stderr strings.Builder
	process.Stderr = &stderr
	if process.Stdout == nil {
		process.Stdout = &stdout
	}
	require.NoError(t, process.Start())
	_ = process.Wait() // The status is part of the outcome.
	return outcome{stdout.String(), stderr.String(), process.ProcessState.ExitCode()}
}

func TestWaysToRun(t *testing.T) {
	for _, c := range []struct {
		arguments   []string
		stdin, want string
	}{
		{[]string{"-c", "print(2**10, args)"}, "", "1024 []\n"},
		{[]string{"-c", "print(args)", "a", "--seed"}, "", `["a", "--seed"]` + "\n"},
		{[]string{"-c", "print(args)", "--", "-x"}, "", `["-x"]` + "\n"},
		{[]string{"-c", ""}, "print(1)", ""},
		{[]string{"-c", "1 + 1"}, "", ""},
		{[]string{"--threads=1", "--seed", "7", "dir/main.star", "--help", "-c"}, "", `7 ["--help", "-c"]` + "\n"},
		{nil, "if True:\n\n  print(1)\nprint(2)", "1\n2\n"},
		{[]string{"-", "x"}, "print(args)", `["x"]` + "\n"},
		{[]string{"-i", "-c", "n = 1\ndef f(): return n"}, "n = 2\nf()\n", "2\n"},
		{[]string{"-i"}, "\xff\xfe1\x00\r\x00\n\x002\x00\n\x00", "1\n2\n"},
		{[]string{"-i"}, "\x001\x00\n\x002", "1\n2\n"},
		{[]string{"-i"}, "def f():\r\n  a = 1\r\n\r\n  return a\r\nf()\r\nfor i in [5]:\r\n  print(i)", "1\n5\n"},
	} {
		process := command(t, c.arguments...)
		writeFile(t, process, "dir/main.star", "#!/usr/bin/env gfsh\nload('lib.star', 'n')\nprint(n, args)\n")
		writeFile(t, process, "dir/lib.star", "n = 7\n")
		process.Stdin = strings.NewReader(c.stdin)
		assert.Equal(t, outcome{stdout: c.want}, outcomeOf(t, process), "%q", c.arguments)
	}
}

func TestHelpAndVersion(t *testing.T) {
	for flag, want := range map[string]string{"--help": `(?s)^gfsh is.*--timeout TIME`, "-h": "Usage:", "--version": `^gfsh \S+\n$`} {
		got := outcomeOf(t, command(t, flag))
		assert.Regexp(t, want, got.stdout)
		assert.Equal(t, outcome{stdout: got.stdout}, got)
	}
}

func TestWrongUsage(t *testing.T) {
	for arguments, want := range map[string]string{
		"--frobnicate":  "unknown flag: --frobnicate",
		"-c":            "needs an argument: -c",
		"--seed x":      "for flag --seed: want",
		"--seed -1":     "want a whole number",
		"--timeout 30":  "such as 500ms, 30s",
		"--timeout -1s": "such as 500ms, 30s",
		"--threads -2":  "from 1 to 4096",
		"missing.star":  `cannot run "missing.star"`,
		".":             "it is a directory",
	} {
		got := outcomeOf(t, command(t, strings.Fields(arguments)...))
		assert.Contains(t, got.stderr, want)
		assert.Equal(t, outcome{stderr: got.stderr, status: exitUsage}, got)
	}
}

func TestScriptErrorFollowsTheResultsSoFar(t *testing.T) {
	process := command(t, "bad.star")
	writeFile(t, process, "bad.star", "def f(x):\n\treturn 1 // x\nprint('before')\nf(0)\n")
	both, _ := process.CombinedOutput()
	assert.Equal(t, exitFailure, process.ProcessState.ExitCode())
	assert.Equal(t, `before
bad.star:2:11: floored division by zero
    return 1 // x
             ^
  in f, called from bad.star:4:2
`, string(both))
}

func TestTimeout(t *testing.T) {
	got := outcomeOf(t, command(t, "--timeout", "20ms", "-c", endlessLoop))
	assert.Contains(t, got.stderr, "timed out after 20ms")
	assert.Equal(t, exitFailure, got.status)

	process := command(t, "--timeout", "20ms")
	_, err := process.StdinPipe()
	require.NoError(t, err)
	assert.Equal(t, outcome{stderr: "gfsh: timed out after 20ms\n", status: exitFailure}, outcomeOf(t, process))
}

// startPrinting returns once a program has printed its first line.
func startPrinting(t *testing.T, program string) (process *exec.Cmd, stdout io.Closer, stderr fmt.Stringer) {
	t.Helper()
	process = command(t, "-c", program)
	messages := &strings.Builder{}
	process.Stderr = messages
	pipe, err := process.StdoutPipe()
	require.NoError(t, err)
	require.NoError(t, process.Start())
	_, err = bufio.NewReader(pipe).ReadString('\n')
	require.NoError(t, err)
	return process, pipe, messages
}

func TestClosedPipeEndsTheScriptQuietly(t *testing.T) {
	process, stdout, stderr := startPrinting(t, "while True: print(1)")
	require.NoError(t, stdout.Close())
	require.NoError(t, process.Wait())
	assert.Empty(t, stderr.String())
}

func TestOutputArrivesWhileRunningAndInterruptStops(t *testing.T) {
	if runtime.GOOS == "windows" {
		t.Skip("Windows cannot send an interrupt to one process")
	}
	process, _, stderr := startPrinting(t, "print(1)\n"+endlessLoop)
	require.NoError(t, process.Process.Signal(os.Interrupt))
	require.Error(t, process.Wait())
	assert.Equal(t, exitInterrupted, process.ProcessState.ExitCode())
	assert.Regexp(t, `^<command>:\d+:\d+: interrupted\n`, stderr.String())
}

func TestLostOutputIsAFailure(t *testing.T) {
	readOnly, err := os.Open(os.DevNull)
	require.NoError(t, err)
	process := command(t, "-c", "print(1)")
	process.Stdout = readOnly
	got := outcomeOf(t, process)
	require.NoError(t, readOnly.Close())
	assert.Contains(t, got.stderr, "gfsh: cannot write to standard output")
	assert.Equal(t, exitFailure, got.status)
}

func TestUsageNamesEveryFlag(t *testing.T) {
	new(invocation).flagSet().VisitAll(func(f *flag.Flag) { assert.Regexp(t, ` --?`+f.Name+`\b`, usageText) })
}

// Where a C compiler is installed, package net or os/user links the C library, and loading it slows every start.
func TestPlainBuildNeedsNoCLibrary(t *testing.T) {
	list := exec.CommandContext(t.Context(), "go", "list", "-deps", ".")
	list.Env = append(os.Environ(), "CGO_ENABLED=1", "GOOS=linux")
	packages, err := list.Output()
	require.NoError(t, err)
	assert.NotContains(t, strings.Fields(string(packages)), "runtime/cgo")
}
