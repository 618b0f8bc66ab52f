// Command nqueens lists, counts, evolves and verifies solutions of the N-Queens
// problem. docs/commands.md describes its commands.
package main

import (
	"context"
	"os"
	"os/signal"
	"syscall"
	"time"
)

func main() {
	// A closed pipe must come back as an error, so that temporary files go.
	closedPipe := make(chan os.Signal, 1)
	signal.Notify(closedPipe, syscall.SIGPIPE)

	ctx := untilInterrupted()
	s := newSession(ctx, os.Args[1:])
	code := s.finish(dispatch(ctx, s))
	if code == exitClosedPipe {
		// Writing again now ends the process by the signal, as it does other tools.
		signal.Stop(closedPipe)
		_, _ = os.Stdout.WriteString("\n")
	}
	os.Exit(code)
}

// savingTime is how long further signals are taken for echoes of the first:
// timeout(1) and a closing terminal each send two. A later one ends the process
// without saving.
const savingTime = time.Second

// untilInterrupted returns a context that Ctrl-C ends, and so do a scheduler's
// SIGTERM and, except under nohup, the loss of the terminal.
func untilInterrupted() context.Context {
	signals := []os.Signal{os.Interrupt, syscall.SIGTERM}
	if !signal.Ignored(syscall.SIGHUP) {
		signals = append(signals, syscall.SIGHUP)
	}
	ctx, stop := signal.NotifyContext(context.Background(), signals...)
	context.AfterFunc(ctx, func() { time.AfterFunc(savingTime, stop) })
	return ctx
}
