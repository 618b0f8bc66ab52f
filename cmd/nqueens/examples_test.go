package main

import (
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"
)

// exampleInputs returns a folder with the files that examples read.
func exampleInputs(t *testing.T) string {
	dir := t.TempDir()
	for _, line := range []string{
		"list 8 -o mine.txt", "list 8 -o theirs.csv", "list 12 --store queens12",
		"count 10 --shard 0/2 --checkpoint a.ckpt", "count 10 --shard 1/2 --checkpoint b.ckpt",
	} {
		output(t, dir, strings.Fields(line)...)
	}
	return dir
}

// shell runs a line in bash, and returns all that it printed and its exit code.
func shell(t *testing.T, dir, line string) (string, int) {
	if _, err := exec.LookPath("bash"); err != nil {
		t.Skip(err)
	}
	cmd := exec.CommandContext(t.Context(), "bash", "-c", line)
	cmd.Dir = dir
	printed, err := cmd.CombinedOutput()
	return string(printed), exitCode(err)
}

func TestTheExamplesInHelpRun(t *testing.T) {
	if testing.Short() {
		t.Skip("runs every example")
	}
	t.Parallel()
	dir := exampleInputs(t)
	for _, c := range commands(new(session)) {
		for _, e := range c.examples {
			// The pool and the other shells have tests of their own.
			if strings.Contains(e.line, "--nats") || c.name == "completion" {
				continue
			}
			want := exitOK
			if strings.Contains(e.purpose, "too early") {
				want = exitCheckFailed
			}
			if printed, code := shell(t, dir, e.line); code != want {
				t.Errorf("%s: exit %d\n%s", e.line, code, printed)
			}
		}
	}
}

// In the README, a console block holds commands after "$ " and all that they
// print, and an sh block holds commands for the checkout.
func TestTheCommandsInTheReadmeRun(t *testing.T) {
	if testing.Short() {
		t.Skip("builds the command")
	}
	t.Parallel()
	root, dir, installed := filepath.Join("..", ".."), t.TempDir(), t.TempDir()
	readme, err := os.ReadFile(filepath.Join(root, "README.md"))
	must(t, err)
	for _, block := range regexp.MustCompile("(?s)```(console|sh)(\n.*?)```").FindAllStringSubmatch(string(readme), -1) {
		if block[1] == "sh" {
			for line := range strings.Lines(strings.TrimSpace(block[2])) {
				if strings.HasPrefix(line, "go test ") { // this is it
					continue
				}
				if printed, code := shell(t, root, "GOBIN="+shellWord(installed)+" "+line); code != exitOK {
					t.Errorf("%s: exit %d\n%s", line, code, printed)
				}
			}
			continue
		}
		for _, step := range strings.Split(block[2], "\n$ ")[1:] {
			line, want, _ := strings.Cut(step, "\n")
			if printed, _ := shell(t, dir, line); strings.TrimSpace(printed) != strings.TrimSpace(want) {
				t.Errorf("%s printed\n%s\nbut the README has\n%s", line, printed, want)
			}
		}
	}
	drawn, err := os.ReadFile(filepath.Join(dir, "twelve.svg"))
	must(t, err)
	if shown, err := os.ReadFile(filepath.Join(root, "docs", "twelve.svg")); err != nil || !slices.Equal(drawn, shown) {
		t.Errorf("docs/twelve.svg is not what the README's command draws; %v", err)
	}
}

func TestNoCommandHasAFlagTwiceOrWithoutHelp(t *testing.T) {
	for _, c := range commands(new(session)) {
		var spellings []string
		for _, o := range c.options {
			if o.help == "" || o.group == "" || slices.ContainsFunc(o.spellings(), func(s string) bool { return slices.Contains(spellings, s) }) {
				t.Errorf("%s --%s", c.name, o.name)
			}
			spellings = append(spellings, o.spellings()...)
		}
	}
}
