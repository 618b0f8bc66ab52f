// Command nqueens lists, counts, evolves and verifies solutions of the N-Queens
// problem. docs/commands.md describes its commands.
package main

import (
	"context"
	"fmt"
	"os"
	"os/signal"
	"syscall"
	"time"
)

func main() {
	// A closed pipe must come back as an error, so that temporary files go.
	closedPipe := make(chan os.Signal, 1)
	signal.Notify(closedPipe, syscall.SIGPIPE)

	ctx, stop := signal.NotifyContext(context.Background(), interruptSignals()...)
	s := newSession(ctx, os.Args[1:])
	context.AfterFunc(ctx, func() {
		time.Sleep(savingTime)
		if stop(); isTerminal(os.Stderr) {
			fmt.Fprintln(s.stderr, "nqueens: still saving; another Ctrl-C would lose what is not yet written")
		}
	})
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

// interruptSignals are Ctrl-C, a scheduler's SIGTERM and, except under nohup, the
// loss of the terminal.
func interruptSignals() []os.Signal {
	if signal.Ignored(syscall.SIGHUP) {
		return []os.Signal{os.Interrupt, syscall.SIGTERM}
	}
	return []os.Signal{os.Interrupt, syscall.SIGTERM, syscall.SIGHUP}
}
