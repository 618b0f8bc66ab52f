package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io/fs"
	"runtime"
	"strings"
	"syscall"
	"unicode"

	"github.com/nqueens/nqueens/backtrack"
	"github.com/nqueens/nqueens/board"
)

const (
	exitOK          = 0
	exitCheckFailed = 1
	exitUsage       = 2
	exitEnvironment = 3
	exitInterrupted = 130
	exitClosedPipe  = 141 // what a shell reports for SIGPIPE
)

// A checkFailed error ends the program with exitCheckFailed. Its text is
// printed unless it is empty, for when the command's output has said it all.
type checkFailed string

func (c checkFailed) Error() string { return string(c) }

// finish reports how the command ended, and returns the exit code.
func (s *session) finish(err error) int {
	s.status.Stop()
	err = cmp.Or(s.results.err, err)
	_, failed := errors.AsType[checkFailed](err)
	code := exitEnvironment
	switch {
	case err == nil:
		return exitOK
	case isClosedPipe(s.results.err):
		return exitClosedPipe
	case errors.Is(err, context.Canceled):
		code = exitInterrupted
		err = s.interruption(err)
	case failed || errors.Is(err, backtrack.ErrInconsistent):
		code = exitCheckFailed
	case errors.Is(err, board.ErrInput):
		code = exitUsage
	}
	if message := withoutSecrets(err.Error(), s.args, code == exitUsage); message != "" {
		fmt.Fprintf(s.stderr, "nqueens: %s%s\n", oneLine(message), remedy(err))
	}
	return code
}

func isClosedPipe(err error) bool {
	// Windows has no EPIPE, but these for a pipe that has ended, is closing or is disconnected.
	const brokenPipe, noData, notConnected = syscall.Errno(109), syscall.Errno(232), syscall.Errno(233)
	return errors.Is(err, syscall.EPIPE) ||
		runtime.GOOS == "windows" && (errors.Is(err, brokenPipe) || errors.Is(err, noData) || errors.Is(err, notConnected))
}

// interruption words an interrupt. It promises a resume only if saving, whose
// error is joined to the cancellation, went well.
func (s *session) interruption(err error) error {
	if other := besidesCancellation(err); other != nil {
		return fmt.Errorf("interrupted, and then: %w", other)
	}
	if s.resumable {
		return errors.New("interrupted; to resume, run: " + commandLine(s.args))
	}
	return errors.New("interrupted")
}

func besidesCancellation(err error) error {
	if joined, ok := err.(interface{ Unwrap() []error }); ok {
		var others []error
		for _, part := range joined.Unwrap() {
			others = append(others, besidesCancellation(part))
		}
		return errors.Join(others...)
	}
	if errors.Is(err, context.Canceled) {
		return nil
	}
	return err
}

// remedy suggests a fix for errors that name only their cause, as the system's do.
func remedy(err error) string {
	switch {
	case strings.Contains(err.Error(), "; "): // it names its own
		return ""
	case errors.Is(err, backtrack.ErrInconsistent):
		return "; run it again, on other hardware if you can"
	case errors.Is(err, syscall.ENOSPC) || errors.Is(err, syscall.EDQUOT):
		return "; free some space, or write elsewhere"
	case errors.Is(err, syscall.EMFILE):
		return "; raise the limit, as with ulimit -n"
	case errors.Is(err, syscall.EFBIG):
		return "; raise the limit, as with ulimit -f, or write elsewhere"
	case errors.Is(err, fs.ErrNotExist):
		return "; check the path"
	case errors.Is(err, fs.ErrPermission):
		return "; check the permissions"
	default:
		return ""
	}
}

// oneLine also keeps control codes in users' text from reaching the terminal.
func oneLine(message string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsControl(r) {
			return '?'
		}
		return r
	}, strings.ReplaceAll(message, "\n", "; "))
}
