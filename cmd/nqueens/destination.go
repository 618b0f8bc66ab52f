package main

import (
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strings"

	"github.com/nqueens/nqueens/board"
	"github.com/nqueens/nqueens/cmd/nqueens/internal/atomicfile"
	"github.com/nqueens/nqueens/cmd/nqueens/internal/interrupt"
)

// A destination is a file that appears whole or not at all, or standard output.
type destination interface {
	io.Writer
	Commit() error
	Discard() // does nothing after Commit
}

type stream struct{ io.Writer }

func (stream) Commit() error { return nil }
func (stream) Discard()      {}

// A namedPipe is a destination whose writes give way to an interrupt.
type namedPipe struct {
	*atomicfile.File
	w io.Writer
}

func (p namedPipe) Write(data []byte) (int, error) { return p.w.Write(data) }

// A protectedPath is a file or folder that no output may replace or enter.
type protectedPath struct{ name, role string }

// protect keeps the outputs that are created from now on away from a file or a
// store, which need not exist yet. "-" is the file behind standard input.
func (s *session) protect(name, role string) {
	if name != "" {
		s.protected = append(s.protected, protectedPath{name, role})
	}
}

func (p protectedPath) refuse(output string) error {
	own, path := atomicfile.Resolve(p.name), atomicfile.Resolve(output)
	info, err := os.Stat(p.name)
	switch {
	case p.name == "-" && isSameFile(output, os.Stdin), p.name != "-" && (path == own || err == nil && isFile(output, info)):
		return board.InputErrorf("writing %s would replace %s %s; name another file", output, p.role, p.name)
	case strings.HasPrefix(path, own+string(filepath.Separator)):
		return board.InputErrorf("%s is inside %s %s; name a file outside it", output, p.role, p.name)
	}
	return nil
}

// create opens the named file for writing, or standard output for "-".
func (s *session) create(name string) (destination, error) {
	if name == "-" {
		if s.json || slices.Contains(s.created, name) {
			return nil, s.standardOutputTaken()
		}
		s.created, s.stdoutIsFile = append(s.created, name), true
		return stream{s.stdout}, nil
	}
	info, err := os.Stat(name)
	replaces := err != nil || info.Mode().IsRegular()
	for _, p := range s.protected {
		if err := p.refuse(name); replaces && err != nil {
			return nil, err
		}
	}
	switch {
	case isSameFile(name, os.Stdout): // replacing /dev/stdout would undo a ">>"
		s.stdoutIsFile = s.stdoutIsFile || name != os.DevNull
		return stream{s.stdout}, nil
	case isSameFile(name, os.Stderr):
		return stream{s.stderr}, nil
	case replaces:
		path := atomicfile.Resolve(name)
		if slices.Contains(s.created, path) {
			return nil, board.InputErrorf("two outputs would both go to %s; give each a file of its own", name)
		}
		s.created = append(s.created, path)
	case info.Mode()&fs.ModeNamedPipe != 0: // opening it waits for a reader
		file, err := interrupt.Await(s.ctx, func() (*atomicfile.File, error) { return atomicfile.Create(name) })
		return namedPipe{file, interrupt.Writer(s.ctx, file)}, err
	}
	return atomicfile.Create(name)
}

func (s *session) standardOutputTaken() error {
	if s.json {
		return board.InputErrorf("--json takes standard output; name a file in place of -")
	}
	return board.InputErrorf("two outputs would both go to standard output; name a file with -o, or in place of -")
}

// verdictOutput returns where a verdict in words goes: standard output, unless
// JSON or a file has that.
func (s *session) verdictOutput() io.Writer {
	if s.json || s.stdoutIsFile {
		return s.stderr
	}
	return s.stdout
}

func isSameFile(name string, open *os.File) bool {
	info, err := open.Stat()
	return err == nil && isFile(name, info)
}

func isFile(name string, info fs.FileInfo) bool {
	named, err := os.Stat(name)
	// Windows gives all devices and pipes one identity, so NUL would pass for the console.
	return err == nil && os.SameFile(named, info) && (runtime.GOOS != "windows" || named.Mode()&(fs.ModeDevice|fs.ModeNamedPipe) == 0)
}
