package main

import (
	"fmt"
	"log"
	"os/exec"
	"strings"
	"time"
)

// outcome is one run of a process.
type outcome struct {
	output    string
	seconds   float64
	megabytes int64
}

func (o outcome) time() string { return duration(o.seconds) }

func duration(seconds float64) string {
	switch {
	case seconds >= 1:
		return fmt.Sprintf("%.2f s", seconds)
	case seconds >= 0.1:
		return fmt.Sprintf("%.0f ms", 1e3*seconds)
	}
	return fmt.Sprintf("%.3g ms", 1e3*seconds)
}

func execute(input string, command ...string) outcome {
	var complaints strings.Builder
	process := exec.CommandContext(ctx, command[0], command[1:]...)
	process.Stdin, process.Stderr = strings.NewReader(input), &complaints
	start := time.Now()
	output, err := process.Output()
	if err != nil {
		log.Panicf("%v: %v\n%s", command, err, &complaints)
	}
	return outcome{strings.TrimSpace(string(output)), time.Since(start).Seconds(), peakMegabytes(process.ProcessState)}
}

// fastest runs the commands in turn, so that a slow spell of the machine hits them alike.
func fastest(commands ...[]string) []outcome {
	best := make([]outcome, len(commands))
	for run := range *runs {
		for at, command := range commands {
			if got := execute("", command...); run == 0 || got.seconds < best[at].seconds {
				best[at] = got
			}
		}
	}
	return best
}

func (b bench) command(args ...string) []string {
	return append([]string{b.gfsh, "--threads", "1"}, args...)
}

func gp(path string) []string { return []string{"gp", "-q", "-s", "2G", "-D", "nbthreads=1", path} }
