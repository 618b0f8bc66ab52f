package main

import (
	"context"
	"encoding/json"
	"fmt"
	"io"
	"io/fs"
	"os"
	"slices"
	"strings"

	"golang.org/x/term"

	"github.com/nqueens/nqueens/cmd/nqueens/internal/interrupt"
	"github.com/nqueens/nqueens/cmd/nqueens/internal/progress"
)

// A session is one run of the program: its streams, and the flags that say how
// it speaks.
type session struct {
	ctx            context.Context // ends with an interrupt
	args           []string
	flags          []string // those given, each as --name=value
	stdout, stderr io.Writer
	status         *progress.Line // nil unless standard error is a terminal
	results        *checkedWriter

	protected    []protectedPath
	created      []string // the outputs, as resolved paths or "-"
	stdoutIsFile bool     // one of the outputs is standard output

	json, quiet bool

	// resumable says that running the same command again goes on where this stops.
	resumable bool
}

func newSession(ctx context.Context, args []string) *session {
	s := &session{ctx: ctx, args: hideStrayCredentials(args)}
	if isTerminal(os.Stderr) {
		s.status = progress.New(os.Stderr, func() int {
			if width, _, err := term.GetSize(int(os.Stderr.Fd())); err == nil && width > 0 {
				return width
			}
			return helpWidth
		})
	}
	s.results = &checkedWriter{w: os.Stdout}
	if isPipe(os.Stdout) {
		s.results.w = interrupt.Writer(ctx, os.Stdout)
	} else if isTerminal(os.Stdout) {
		s.results.w = s.status.Share(os.Stdout)
	}
	s.stdout, s.stderr = s.results, s.status.Share(os.Stderr)
	if isPipe(os.Stderr) {
		s.stderr = interrupt.Writer(ctx, os.Stderr)
	}
	return s
}

func isPipe(file *os.File) bool {
	info, err := file.Stat()
	return err == nil && info.Mode()&(fs.ModeNamedPipe|fs.ModeSocket) != 0
}

func isTerminal(file *os.File) bool { return term.IsTerminal(int(file.Fd())) }

// A checkedWriter keeps its first error, so that no result is lost unnoticed
// although the code that prints does not check.
type checkedWriter struct {
	w   io.Writer
	err error
}

func (c *checkedWriter) Write(p []byte) (n int, err error) {
	if c.err == nil {
		n, c.err = c.w.Write(p)
	}
	return n, c.err
}

// track returns a function that shows progress, or nil if none is to be shown.
func (s *session) track(label, things string) func(done, total int64) {
	if s.quiet {
		return nil
	}
	return s.status.Track(label, things)
}

// note prints a line on standard error, unless --quiet is given.
func (s *session) note(line string) {
	if !s.quiet {
		fmt.Fprintln(s.stderr, line)
	}
}

// noteIdle says of each flag that was given that it has no effect, and when.
func (s *session) noteIdle(when string, names ...string) {
	for _, name := range names {
		if slices.ContainsFunc(s.flags, func(flag string) bool { return strings.HasPrefix(flag, "--"+name+"=") }) {
			s.note("--" + name + " has no effect " + when)
		}
	}
}

// log prints one of a run's many lines on standard error. It fails only if their
// reader has gone, as after "2>&1 | head", which must end the run.
func (s *session) log(line string) error {
	if _, err := fmt.Fprintln(s.stderr, line); isClosedPipe(err) {
		return err
	}
	return nil
}

// printJSON prints a value as one line of standard output.
func printJSON[T any](s *session, value T) error {
	return json.NewEncoder(s.stdout).Encode(value)
}

// summarize ends a command that yields boards: with --json the summary is the
// result, and otherwise its text is a note.
func summarize[T any](s *session, summary T, text string) error {
	if s.json {
		return printJSON(s, summary)
	}
	s.note(text)
	return nil
}
