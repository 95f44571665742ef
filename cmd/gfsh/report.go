package main

import (
	"errors"

	"github.com/gfsh-lang/gfsh/internal/errtext"
	"github.com/gfsh-lang/gfsh/lang"
)

// report prints an error, if there is one. Failed output is left to finish.
func report(out *console, err error) {
	if err == nil || errors.Is(err, errOutputFailed) {
		return
	}
	failure, placed := errors.AsType[*lang.Error](err)
	if stopped, ok := errors.AsType[*stoppedError](err); ok && placed {
		failure.Message = stopped.Error()
	}
	out.messagef("%s", errtext.Describe(err))
}
