package main

import (
	"bufio"
	"io"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/creack/pty"
)

// onTerminal runs nqueens with a terminal for its standard output, and returns the
// lines that came there, and what it said on standard error.
func onTerminal(t *testing.T, dir string, want int, args ...string) (lines []string, said string) {
	t.Helper()
	screen, terminal, err := pty.Open()
	if err != nil {
		t.Skip("no terminal: ", err)
	}
	defer screen.Close() //nolint:errcheck // it was only read
	p := newProcess(t, dir, args...)
	p.Stdout = terminal
	p.start(t)
	must(t, terminal.Close())
	shown, _ := io.ReadAll(screen) // ends with an error once the process has gone
	return strings.FieldsFunc(string(shown), func(r rune) bool { return r == '\r' || r == '\n' }), p.exits(t, want).stderr.String()
}

func TestATerminalGetsTheFirstBoardsOfAHugeResult(t *testing.T) {
	t.Parallel()
	dir := t.TempDir()
	output(t, dir, "list", "12", "-o", "all.txt")
	for _, c := range []struct {
		line  string
		exit  int
		lines int
		said  string
	}{
		{"list 11", exitOK, 2680, "matches OEIS"},
		{"list 20 --quiet", exitOK, firstOfHuge, "first 20 of 39,029,188,884 boards; for all of them, add -o FILE"},
		{"list 28", exitOK, firstOfHuge, "of more than 234,907,967,154,122,528 boards"},
		{"list 12 --limit 12000", exitOK, 12000, "stopped at the limit"},
		{"list 12 -o -", exitOK, 14200, "matches OEIS"},
		{"list 8 --fix 0,0", exitOK, 4, "4 solutions"},
		{"list 14 --block 0,0", exitOK, mostOnTerminal, "there may be more"},
		{"export all.txt", exitOK, firstOfHuge, "first 20 of 14,200 boards"},
		{"compare 13 -g 0 --seed 1", exitCheckFailed, firstOfHuge + 1, "--missing FILE"},
	} {
		lines, said := onTerminal(t, dir, c.exit, strings.Fields(c.line)...)
		if len(lines) != c.lines || !strings.Contains(said, c.said) {
			t.Errorf("%s: %d lines, want %d; it said %q, want %q", c.line, len(lines), c.lines, said, c.said)
		}
	}
}

func TestWhatATerminalDoesNotGetOfFindsIsSaved(t *testing.T) {
	t.Parallel()
	dir := t.TempDir()
	must(t, os.WriteFile(filepath.Join(dir, "queens-12.txt"), []byte("mine"), 0o600))
	for _, c := range []struct {
		line, file string
		lines      int
	}{{"evolve 12 --seed 1", "queens-12-2.txt", firstOfHuge}, {"solve 20000 --seed 1", "queens-20000.txt", 0}} {
		lines, said := onTerminal(t, dir, exitOK, strings.Fields(c.line)...)
		saved, err := os.ReadFile(filepath.Join(dir, c.file))
		must(t, err)
		if len(lines) != c.lines || !strings.Contains(said, c.file) || string(saved) != output(t, dir, strings.Fields(c.line)...) ||
			!strings.HasPrefix(string(saved), strings.Join(lines, "\n")) {
			t.Errorf("%s: %d lines, %d bytes saved; it said %q", c.line, len(lines), len(saved), said)
		}
	}
}

func TestAResultThatCannotFitIsRefusedWithItsSize(t *testing.T) {
	t.Parallel()
	dir := t.TempDir()
	output(t, dir, "solve", "25", "-o", "one.txt")
	redirected, err := os.Create(filepath.Join(t.TempDir(), "redirected"))
	must(t, err)
	defer redirected.Close() //nolint:errcheck // nothing is written
	for line, size := range map[string]string{
		"list 24 -o x.txt":               "227,514,171,973,736 boards take about 14 PB",
		"list 24":                        "about 14 PB",
		"list 26 --unique -o x.nqs":      "about 47 PB",
		"list 27 -o x.txt.zst":           "over 235 PB",
		"list 30 --store x":              "more than 234,907,967,154,122,528 boards take over 235 PB",
		"verify one.txt --missing x.txt": "2,207,893,435,808,351 boards take about 144 PB",
	} {
		p := newProcess(t, dir, strings.Fields(line)...)
		p.Stdout = redirected
		p.failsInOneLine(t, size)
		if left, err := os.ReadDir(dir); err != nil || len(left) != 1 {
			t.Errorf("%s left %v, %v", line, left, err)
		}
	}
	output(t, dir, "list", "24", "--limit", "5", "-o", "x.txt")
}

func TestALongJobSaysSoAtTheStart(t *testing.T) {
	t.Parallel()
	for line, help := range map[string]string{
		"count 27":               "--estimate.*--checkpoint",
		"count 24 --block a1":    "--estimate",
		"list 24 -o /dev/null":   "--limit",
		"compare 20 --seed 1":    "smaller N",
		"evolve 30 -o /dev/null": "--timeout",
	} {
		t.Run(line, func(t *testing.T) {
			t.Parallel()
			p := newProcess(t, t.TempDir(), append(strings.Fields(line), "--workers", "1")...)
			p.Stderr = nil
			said, err := p.StderrPipe()
			must(t, err)
			defer p.start(t).kill(t)
			if first, err := bufio.NewReader(said).ReadString('\n'); !regexp.MustCompile("^this is a long job, .*" + help).MatchString(first) {
				t.Errorf("it said %q, %v", first, err)
			}
		})
	}
}
