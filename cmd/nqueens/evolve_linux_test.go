package main

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
)

func TestARunThatCannotFinishStopsOnATerminalAndItsAdviceWorks(t *testing.T) {
	t.Parallel()
	dir := t.TempDir()
	const advice = "for more, add --limit COUNT, or --timeout TIME and -o FILE"
	for _, c := range []struct {
		line  string
		lines int
		isCut bool
	}{
		{"evolve 30", firstOfHuge, true},
		{"evolve 17 --unique --sieve 1000 --quiet -p 64", firstOfHuge, true},
		{"evolve 30 --limit 50", 50, false},
	} {
		lines, said := onTerminal(t, dir, exitOK, strings.Fields(c.line)...)
		if len(lines) != c.lines || strings.Contains(said, advice) != c.isCut {
			t.Errorf("%s: %d lines, want %d; it said %q", c.line, len(lines), c.lines, said)
		}
	}
	if left, err := os.ReadDir(dir); err != nil || len(left) > 0 {
		t.Errorf("the folder holds %v, %v", left, err)
	}
	_, said := onTerminal(t, dir, exitOK, "evolve", "30", "--timeout", "10ms", "-o", "more.txt")
	if _, err := os.Stat(filepath.Join(dir, "more.txt")); err != nil || !strings.Contains(said, "stopped by the timeout") {
		t.Errorf("it said %q; %v", said, err)
	}
}
