package main

import (
	"errors"
	"flag"
	"fmt"
	"io"
	"regexp"
	"runtime/debug"
	"strconv"
	"strings"
	"time"
)

// maxThreads keeps a slip of the finger from starting millions of threads.
const maxThreads = 4096

// standardInput is the script name for a program on standard input.
const standardInput = "-"

// version is set by a release build, with -ldflags "-X main.version=…".
var version string

const usageText = `gfsh is a shell and scripting language for finite fields.

Usage:
  gfsh [flags]                        start the shell, or run piped input
  gfsh [flags] SCRIPT [ARG...]        run a script; - is standard input
  gfsh [flags] -c PROGRAM [ARG...]    run a program given as text

Flags:
  -c, --command PROGRAM   run PROGRAM instead of a script
  -i, --interactive       open the shell afterwards, with the script's variables
      --seed N            seed random draws with N (default 0)
      --timeout TIME      stop a script or shell entry after TIME, such as 30s
      --threads N         use at most N threads (default: one for each core)
      --version           print the version
  -h, --help              print this help

Flags after SCRIPT belong to the script, which finds them in the list args.
Exit status: 0 success, 1 script error or time-out, 2 wrong usage, 130 interrupt.
In the shell, help() lists the topics.
`

// An invocation is a parsed command line.
type invocation struct {
	program     string // the text after -c
	hasProgram  bool
	script      string // a path, or standardInput
	hasScript   bool
	args        []string
	interactive bool
	seed        uint64
	timeout     time.Duration
	threads     int
	showHelp    bool
	showVersion bool
}

// flagSet declares the flags that usageText describes.
func (v *invocation) flagSet() *flag.FlagSet {
	flags := flag.NewFlagSet("gfsh", flag.ContinueOnError)
	flags.SetOutput(io.Discard)
	flags.Func("command", "", v.setProgram)
	flags.BoolVar(&v.interactive, "interactive", false, "")
	flags.Func("seed", "", v.setSeed)
	flags.Func("timeout", "", v.setTimeout)
	flags.Func("threads", "", v.setThreads)
	flags.BoolVar(&v.showVersion, "version", false, "")
	flags.BoolVar(&v.showHelp, "help", false, "")
	for _, name := range []string{"command", "interactive", "help"} {
		flags.Var(flags.Lookup(name).Value, name[:1], "")
	}
	return flags
}

func (v *invocation) setProgram(text string) error {
	v.hasProgram, v.program = true, text
	return nil
}

func (v *invocation) setSeed(text string) (err error) {
	if v.seed, err = strconv.ParseUint(text, 10, 64); err != nil {
		return errors.New("want a whole number from 0 to 2**64 - 1")
	}
	return nil
}

func (v *invocation) setTimeout(text string) (err error) {
	if v.timeout, err = time.ParseDuration(text); err != nil || v.timeout < 0 {
		return errors.New("want a time with its unit, such as 500ms, 30s or 1h30m")
	}
	return nil
}

func (v *invocation) setThreads(text string) (err error) {
	if v.threads, err = strconv.Atoi(text); err != nil || v.threads < 0 || v.threads > maxThreads {
		return fmt.Errorf("want a whole number from 1 to %d, or 0 for one thread for each core", maxThreads)
	}
	return nil
}

func parseInvocation(arguments []string) (invocation, error) {
	var v invocation
	flags := v.flagSet()
	if err := flags.Parse(arguments); err != nil {
		return v, reworded(err)
	}
	v.args = flags.Args()
	if !v.hasProgram && len(v.args) > 0 {
		v.hasScript, v.script, v.args = true, v.args[0], v.args[1:]
	}
	return v, nil
}

// reworded gives a long flag its two dashes in a message of package flag.
func reworded(err error) error {
	text := strings.Replace(err.Error(), "flag provided but not defined", "unknown flag", 1)
	return errors.New(regexp.MustCompile(`(flag:?|argument:|" for) -(\w[\w-])`).ReplaceAllString(text, "$1 --$2"))
}

func versionLine() string {
	if version != "" {
		return "gfsh " + version
	}
	if info, ok := debug.ReadBuildInfo(); ok && info.Main.Version != "" {
		return "gfsh " + info.Main.Version
	}
	return "gfsh (devel)"
}
