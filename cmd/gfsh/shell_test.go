//go:build unix

package main

import (
	"os"
	"path/filepath"
	"strings"
	"syscall"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"golang.org/x/term"
)

const (
	keyUp     = "\x1b[A"
	keyHome   = "\x01"
	keySearch = "\x12"
)

func TestShellEchoesValues(t *testing.T) {
	s := startShell(t)
	assert.Contains(t, s.raw, "help()")
	assert.Equal(t, "1024\n", s.enter("2**10"))
	assert.Empty(t, s.enter("None"))
	assert.Empty(t, s.enter(""))
	assert.Equal(t, "1025\n", s.enter("_ + 1"))
	assert.Less(t, len(s.enter("list(range(5000))")), 1000)
	assert.Contains(t, s.enter("print(_)"), "2500, 2501")
	assert.Contains(t, s.enter("help()"), "topic")
	assert.Equal(t, s.enter("help()"), s.enter("help"))
}

func TestShellKeepsVariablesAfterAnError(t *testing.T) {
	s := startShell(t)
	assert.Equal(t, "<input 1>:1:19: floored division by zero\n    degree = 5; degree//0\n                      ^\n", s.enter("degree = 5; degree//0"))
	assert.Regexp(t, "did you mean.*degree", s.enter("degre"))
	assert.Contains(t, s.enter("import math"), "hint: ")
	assert.Contains(t, s.enter("1 +* 2"), "^")
	assert.Equal(t, "5\n", s.enter("degree"))
}

func TestShellTypedBlocks(t *testing.T) {
	s := startShell(t)
	s.enter("n = 1")
	s.enterPart("def f():")
	s.enterPart("\tif n == 1:")
	s.enterPart("\t\treturn 'one'")
	s.enterPart("\treturn n")
	assert.Empty(t, s.enter(""))
	assert.Equal(t, "\"one\"\n", s.enter("f()"))
	assert.Equal(t, "2\n", s.enter("n = 2; f()"))

	s.enterPart("if n == 1:")
	s.enterPart("  print('if')")
	s.enterPart("else:")
	s.enterPart("  print('else')")
	assert.Equal(t, "else\n3\n", s.enter("n + 1"))

	s.enterPart("[1,")
	s.enterPart("")
	assert.Equal(t, "[1, 2]\n", s.enter("2]"))

	s.enterPart("for i in [7]:")
	s.enterPart("  print(i)")
	s.press(ctrlD)
	s.expect("\n7\n" + mainPrompt)
}

func TestShellPastedBlocks(t *testing.T) {
	const program = "def f(x):\n\ty = x + 1\n\n# note\n\tif y > 5:\n\t\treturn 0\n\n\telse:\n\t\treturn y\n\n\ntext = '''a\n\n\tb'''\nprint('got', f(1), repr(text))\n"
	for name, send := range map[string]func(*terminal){
		"bracketed": func(s *terminal) { s.paste(program) },
		"plain":     func(s *terminal) { s.press(strings.ReplaceAll(program, "\n", "\r")) },
		"CRLF":      func(s *terminal) { s.press(strings.ReplaceAll(program, "\n", "\r\n")) },
		"indented":  func(s *terminal) { s.paste("  " + strings.ReplaceAll(program, "\n", "\n  ")) },
		"long": func(s *terminal) {
			s.paste(strings.Replace(program, "# note\n", strings.Repeat("\ty += 0 # "+strings.Repeat("-", 99)+"\n\n", 60), 1))
		},
		"unended": func(s *terminal) { s.paste(strings.TrimSpace(program)); s.expect("repr(text))"); s.press("\r") },
	} {
		t.Run(name, func(t *testing.T) {
			s := startShell(t)
			send(s)
			assert.NotContains(t, s.expect(`got 2 "a\n\n\tb"`), "<input")
		})
	}
}

func TestShellPastedTabDoesNotComplete(t *testing.T) {
	s := startShell(t)
	s.paste("[pri\t+ 1 for pri in [len('\t')]]")
	assert.Equal(t, "[2]\n", s.enter(""))
}

func TestShellRunsNoPartOfABrokenPastedBlock(t *testing.T) {
	s := startShell(t)
	s.paste("def f(x)\n  print('body' * 2)\n\n  return x\n6 * 7\n")
	output := s.expect("\n42\n")
	assert.Equal(t, 1, strings.Count(output, "<input"), output)
	assert.NotContains(t, output, "bodybody")
}

func TestShellTabCompletes(t *testing.T) {
	s := startShell(t)
	s.enter("walrus = 'w'; wallaby = lambda height: height")
	assert.Equal(t, "\"W\"\n", s.enter("walr\t.upp\t()"))
	assert.Equal(t, "3\n", s.enter("wall\t(heig\t3)"))
	s.press("wa\t\t")
	s.expect("wallaby walrus")
}

func TestShellCtrlC(t *testing.T) {
	s := startShell(t)
	s.enter("kept = 42")
	s.enterPart("def unfinished():")
	s.press("  typo")
	s.expect("typo")
	s.press(ctrlC)
	s.expect(mainPrompt)
	assert.Contains(t, s.enter("unfinished"), "undefined")

	s.paste("if True:\n  print('run' + 'ning')\n  " + endlessLoop + "\nkept = 0\nkept = 1\n")
	s.expect("running")
	s.press(ctrlC)
	assert.Contains(t, s.expect(mainPrompt), "interrupted")
	assert.Equal(t, "42\n", s.enter("kept"))
}

func TestShellTimeoutHoldsForEachEntry(t *testing.T) {
	s := startShell(t, "--timeout", "30ms")
	for range 2 {
		s.enterPart(endlessLoop)
		assert.Contains(t, s.enter(""), "timed out after 30ms")
	}
}

func TestShellHistoryPersists(t *testing.T) {
	history := "GFSH_HISTORY=" + filepath.Join(t.TempDir(), "shared")
	open := func() *terminal {
		process := command(t)
		process.Env = append(process.Env, history)
		s := startTerminal(t, process)
		s.expect(mainPrompt)
		return s
	}
	first := open()
	first.enter("111 + 1")
	first.enter("222 + 1")
	second := open()
	assert.Equal(t, "223\n", second.enter(keyUp))
	assert.Equal(t, "112\n", second.enter(keySearch+"111"))
}

func TestShellWorksWithoutItsHistoryFile(t *testing.T) {
	process := command(t)
	process.Env = append(process.Env, "GFSH_HISTORY="+filepath.Join(process.Dir, "no", "file"))
	s := startTerminal(t, process)
	s.expect(mainPrompt)
	assert.Contains(t, s.enter("1"), "history is not saved")
	assert.Equal(t, "2\n", s.enter("2"))
	assert.Equal(t, "2\n", s.enter(keyUp))
}

func TestShellLeaves(t *testing.T) {
	for _, keys := range []string{ctrlD, "exit\r", "quit()\r"} {
		s := startShell(t)
		assert.Equal(t, "23\n", s.enter("123"+keyHome+ctrlD))
		s.press(keys)
		assert.Equal(t, exitSuccess, s.exitStatus())
	}
	assert.Equal(t, "3\n", startShell(t, "-i", "-c", "exit = 3").enter("exit"))
}

func TestShellRestoresTheTerminalWhenTerminated(t *testing.T) {
	s := startShell(t)
	editing, err := term.GetState(int(s.keys.Fd()))
	require.NoError(t, err)
	require.NoError(t, s.process.Process.Signal(syscall.SIGTERM))
	assert.Equal(t, exitBySignal+int(syscall.SIGTERM), s.exitStatus())
	restored, err := term.GetState(int(s.keys.Fd()))
	require.NoError(t, err)
	assert.NotEqual(t, editing, restored)
	assert.Greater(t, strings.LastIndex(s.raw, plainPastes), strings.LastIndex(s.raw, bracketPastes))
}

func TestShellFollowsAFailedScript(t *testing.T) {
	process := command(t, "-i", "setup.star")
	writeFile(t, process, "setup.star", "n = 163\nfail('oops')\n")
	s := startTerminal(t, process)
	assert.Contains(t, s.expect(mainPrompt), "setup.star:2:5")
	assert.Equal(t, "163\n", s.enter("n"))
}

func TestProgressShowsOnlyOnATerminal(t *testing.T) {
	const program = "for i in progress(range(1 << 50), 'counting'): pass"
	s := startTerminal(t, command(t, "-c", program))
	s.expect(" left")
	assert.Regexp(t, `counting: 0% \(\S+ of 1.13P\), \S+/s, .+ left`, s.raw)
	s.press(ctrlC)
	assert.Equal(t, exitInterrupted, s.exitStatus())
	assert.Regexp(t, `\r +\r<command>:1:\d+: interrupted`, s.raw)

	options := new(invocation).sessionOptions(nil)
	assert.Equal(t, isTerminal(os.Stderr), options.Progress != nil)
}

func TestShellTakesALongPastedLine(t *testing.T) {
	s := startShell(t)
	s.press("len('")
	s.paste(strings.Repeat("é\t", 50000))
	assert.Equal(t, "150000\n", s.enter("')"))
	assert.Less(t, len(s.raw), 10000)
}

func TestShellOnADumbTerminal(t *testing.T) {
	process := command(t)
	process.Env = append(process.Env, "TERM=dumb")
	s := startTerminal(t, process)
	s.expect(mainPrompt)
	s.enterPart("for i in [4]:")
	s.enterPart("  print(i * i)")
	assert.Equal(t, "16\n", s.enter(""))
	s.press(ctrlD)
	assert.Equal(t, exitSuccess, s.exitStatus())
	assert.NotContains(t, s.raw, "\x1b")
}
