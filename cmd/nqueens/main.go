// Command nqueens lists, counts, evolves and verifies solutions of the N-Queens
// problem. docs/commands.md describes its commands.
package main

import (
	"context"
	"os"
	"os/signal"
	"syscall"
)

func main() {
	// A closed pipe must come back as an error, so that temporary files go.
	closedPipe := make(chan os.Signal, 1)
	signal.Notify(closedPipe, syscall.SIGPIPE)

	// Schedulers end a job with SIGTERM. A second signal ends it without saving.
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	context.AfterFunc(ctx, stop)

	s := newSession(ctx, os.Args[1:])
	code := s.finish(dispatch(ctx, s))
	if code == exitClosedPipe {
		// Writing again now ends the process by the signal, as it does other tools.
		signal.Stop(closedPipe)
		_, _ = os.Stdout.WriteString("\n")
	}
	os.Exit(code)
}
