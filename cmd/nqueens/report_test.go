//go:build unix

package main

import (
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

func TestAReportOutlivesTheReaderOfTheOutput(t *testing.T) {
	t.Parallel()
	dir := t.TempDir()
	reader, writer, err := os.Pipe()
	must(t, errors.Join(err, reader.Close()))
	p := newProcess(t, dir, "compare", "11", "--sieve", "1", "--seed", "1", "--report", "page.html")
	p.Stdout = writer
	if err := p.start(t).Wait(); err == nil {
		t.Error("it succeeded")
	}
	page, err := os.ReadFile(filepath.Join(dir, "page.html"))
	must(t, errors.Join(err, writer.Close()))
	for _, want := range []string{"against backtracking", "of the 2680 solutions", "<h2>Missed</h2>"} {
		if !strings.Contains(string(page), want) {
			t.Errorf("the page lacks %q", want)
		}
	}
}

func TestAComparisonWithoutAVerdictLeavesNoReport(t *testing.T) {
	t.Parallel()
	dir := t.TempDir()
	p := newProcess(t, dir, "compare", "20", "-p", "64", "--report", "page.html", "--trace", "trace.csv").start(t)
	awaitSize(t, filepath.Join(dir, ".*.tmp"), 1)
	must(t, p.Process.Signal(os.Interrupt))
	p.exits(t, exitInterrupted)
	_, traceErr := os.Stat(filepath.Join(dir, "trace.csv"))
	if _, err := os.Stat(filepath.Join(dir, "page.html")); !errors.Is(err, fs.ErrNotExist) || traceErr != nil {
		t.Errorf("the report: %v; the trace: %v", err, traceErr)
	}
}
