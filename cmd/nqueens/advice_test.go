package main

import (
	"html"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
)

// advice matches a command that a message recommends, up to the end of its line or
// of its element in a report.
var advice = regexp.MustCompile(`(?:as in|mean|run|use|try|see|line of):? (nqueens [^\n<]*)`)

// adviceInputs returns a folder with the files that messages and their causes name.
func adviceInputs(t *testing.T) string {
	dir := t.TempDir()
	for name, text := range map[string]string{
		"mine.txt":      "1 3 0 2\n",
		"theirs.csv":    "2,0,3,1\n",
		"my puzzle.txt": "-1 -1 -1 7" + strings.Repeat(" -1", 46) + "\n",
		"large.param":   "letting n = 70\nletting blocks = [[1,1]]\n",
	} {
		must(t, os.WriteFile(filepath.Join(dir, name), []byte(text), 0o666))
	}
	return dir
}

// follow runs a recommended command, which must succeed.
func follow(t *testing.T, dir, command, source string) {
	t.Helper()
	if printed, code := shell(t, dir, command); code != exitOK {
		t.Errorf("%s recommends %s, which exits with %d:\n%s", source, command, code, printed)
	}
}

// These messages build their command from the user's own, so each is provoked.
// The advice to resume after an interrupt is that same command; see signals_test.go.
func TestEveryCommandThatAMessageBuildsRuns(t *testing.T) {
	if testing.Short() {
		t.Skip("runs dozens of commands")
	}
	t.Parallel()
	dir := adviceInputs(t)
	for _, cause := range []string{
		// Slips.
		"8", "13", "100", "4-8", "8 count", "1 3 0 2", "mine.txt", "check mine.txt", "find 100 --fix 0,0",
		"count 4 8 --json", "list 4..8", "list -n 8 --fix b4", "evolve --size 6", "study 4:5 --runs 2",
		"verify 1 3 0 2", "list", "count", "export", "list --bogus", "--bogus", "bogus",

		// The folder is absent, so that these lists end after their note.
		"list 50 --fix 10,10 --limit 1 -o absent/x",
		"list 40 --base 1 --fix '(40,40),(1,2)' --block a1 -o absent/x",
		"list --puzzle 'my puzzle.txt' -o absent/x",
		"count --puzzle large.param", "list 100 --fix 0,0 --limit 1",

		"show 1 3 0 2", "show b4 d5", "show 2 -1 -1 -1 --base 1 --block 4,4",
		"solve 30 --seed 1 --report first.html && cat first.html",
	} {
		printed, _ := shell(t, dir, "nqueens "+cause)
		found := advice.FindAllStringSubmatch(printed, -1)
		if len(found) == 0 {
			t.Errorf("nqueens %s recommends no command:\n%s", cause, printed)
		}
		for _, match := range found {
			follow(t, dir, html.UnescapeString(match[1]), "nqueens "+cause)
		}
	}
}

// These are taken from the source, so that a new message is tried without a new test.
func TestEveryCommandThatAMessageSpellsOutRuns(t *testing.T) {
	t.Parallel()
	dir, followed := adviceInputs(t), 0
	names, err := filepath.Glob("*.go")
	must(t, err)
	for _, name := range names {
		source, err := os.ReadFile(name)
		must(t, err)
		for _, match := range advice.FindAllStringSubmatch(string(source), -1) {
			command, _, isInString := strings.Cut(match[1], `"`)
			isWhole := isInString && !strings.Contains(command, "%")
			needsServer := strings.Contains(command, "--nats") // work_test.go starts one
			if isWhole && !needsServer && !strings.HasSuffix(name, "_test.go") {
				follow(t, dir, command, name)
				followed++
			}
		}
	}
	if followed == 0 {
		t.Error("found no message that recommends a command")
	}
}
