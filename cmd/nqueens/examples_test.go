package main

import (
	"os/exec"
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
