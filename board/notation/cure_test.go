package notation_test

import (
	"errors"
	"regexp"
	"strconv"
	"strings"
	"testing"

	"github.com/nqueens/nqueens/board"
	"github.com/nqueens/nqueens/board/notation"
)

// cureIn returns the options that a refusal ends with, if it names any.
func cureIn(refusal string) (opts notation.ReadOptions, isNamed bool) {
	_, flags, isNamed := strings.Cut(refusal, "; try: ")
	for _, flag := range regexp.MustCompile(`--(\w+) ((?:'[^']*'|\\'|\w)+)`).FindAllStringSubmatch(flags, -1) {
		value := strings.NewReplacer(`'\''`, "'", "'", "").Replace(flag[2])
		number, _ := strconv.Atoi(value)
		switch flag[1] {
		case "from":
			opts.Format = notation.Format(value)
		case "size":
			opts.Size = number
		case "base":
			opts.Base = notation.Base0 + notation.Base(number)
		case "queen":
			opts.Queen = value
		case "match":
			opts.Match = value
		}
	}
	return opts, isNamed
}

func TestACureReadsTheFileRightly(t *testing.T) {
	for _, c := range []struct{ name, text, want string }{
		{"a digit for the queen", "1 7 1 1\n1 1 1 7\n7 1 1 1\n1 1 7 1\n", "1302"},
		{"the same, and wrong", "1 7 1 1\n1 1 7 1\n7 1 1 1\n1 1 1 7\n", "1203"},
		{"a word for the queen", "Empty Queen Empty Empty\nEmpty Empty Empty Queen\nQueen Empty Empty Empty\nEmpty Empty Queen Empty\n", "1302"},
		{"boards that run together", "1 3 0 2 2 0 3 1\n", "1302 2031"},
		{"their bits", "01000001100000100010100000010100\n", "1302 2031"},
		{"a time stamp", "1700000001 1 3 0 2\n", "1302"},
		{"a comment", "% it prints\n%  R = [2,4,1,3] ;\n%  R = [3,1,4,2]\n", "1302 2031"},
		{"a wrong board in a comment", "% R = [2,4,1,3] ;\n% R = [3,1,2,4]\n", "1302 2013"},
		{"comments with two labels", "// first: 1 3 0 2\n// second: 2 0 1 3\n", "1302 2013"},
		{"a digit string among counters", "a: 15863724\na: 2057\na: 877\na: 99\na: 1999\n", "04752613"},
		{"a model with more variables", "-1 2 -3 -4 -5 -6 -7 8 9 -10 -11 -12 -13 -14 15 -16 17 -18 0\n", "1302"},
		{"a right list and a wrong drawing", "0 2 4 1 3\nQ....\n..Q..\n.Q...\n....Q\n...Q.\n", "02143"},
		{"a wrong list and a right drawing", "0 2 1 4 3\nQ....\n..Q..\n....Q\n.Q...\n...Q.\n", "02143"},
		{"a quote in the label", "# it's: 1 3 0 2\n", "1302"},
		{"rows from 1 and columns from 0", "(1,1) (2,3) (3,0) (4,2)\n", "1302"},
	} {
		refusal := outcome(c.text, notation.ReadOptions{})
		cure, isNamed := cureIn(refusal)
		if got := outcome(c.text, cure); !isNamed || got != c.want {
			t.Errorf("%s: %.300q leads to %.300q, want %.40q", c.name, refusal, got, c.want)
		}
	}
}

func TestATrialReadsAThousandLinesAfterTheRefusedOne(t *testing.T) {
	for lines, want := range map[int]string{1001: "read 2002 boards; try", 1002: "read 2002 boards at the start of the file; try"} {
		if got := outcome(strings.Repeat("1 3 0 2 2 0 3 1\n", lines), notation.ReadOptions{}); !strings.Contains(got, want) {
			t.Errorf("%d lines: got %q, want %q", lines, got, want)
		}
	}
}

func TestACureCountsTheBlocksThatItLeavesOut(t *testing.T) {
	const want = "read 1 board and pass over 3 lines; try: --from text"
	if got := outcome(fenced("1 3 0 2\n")+fenced("..Q.\nQ...\n.Q..\n"), notation.ReadOptions{}); !strings.HasSuffix(got, want) {
		t.Errorf("got %q, want it to end with %q", got, want)
	}
}

func TestEveryCureThatIsNamedWorks(t *testing.T) {
	named := 0
	for _, r := range refusals() {
		refusal := outcome(r.text, notation.ReadOptions{})
		if cure, isNamed := cureIn(refusal); isNamed {
			named++
			if got := outcome(r.text, cure); strings.HasPrefix(got, "refused") {
				t.Errorf("%s: %q leads to %q", r.name, refusal, got)
			}
		}
	}
	if named == 0 {
		t.Error("no refusal has a cure")
	}
}

func TestWithoutACureTheRefusalShowsTheLine(t *testing.T) {
	long := "2 8 1 4" + strings.Repeat(" ", 52)
	for _, c := range []struct{ name, text, want string }{
		{"masks, which as a list are off the board", "2 8 1 4\n", `the line is "2 8 1 4", and a board is a list`},
		{"a line of 60 characters", long + ";\n", long + `;"`},
		{"a line of 61", long + " ;\n", long + ` ..."`},
		{"as many boards off the board as on it", "1 3 0 2\n2 4 1 3\n2 0 3 1\n3 1 4 2\n", "the line is"},
		{"half of the columns", "# best: 0 1 1 0\n", "a board is a list"},
		{"prose", "Nothing to see.\n", "a board is a list"},
	} {
		if got := outcome(c.text, notation.ReadOptions{}); !strings.Contains(got, c.want) || strings.Contains(got, "try: ") {
			t.Errorf("%s: got %q, want %q and no cure", c.name, got, c.want)
		}
	}
	if got := outcome("# best: 0 1 2 0\n", notation.ReadOptions{}); !strings.Contains(got, "try: --match") {
		t.Errorf("more than half of the columns: got %q, want a cure", got)
	}
}

func TestACureKeepsTheFlagsThatWereGiven(t *testing.T) {
	if got := outcome("1 3 0 2 2 0 3 1\n", notation.ReadOptions{Format: notation.Grid}); strings.Contains(got, "try: ") {
		t.Errorf("got %q, but no further flag makes this a grid", got)
	}
}

func TestAnErrorFromVisitGetsNoCure(t *testing.T) {
	own := board.InputErrorf("line 1: not this one")
	_, err := notation.Read(t.Context(), strings.NewReader("1 3 0 2\n"), notation.ReadOptions{}, func(notation.Record) error { return own })
	if !errors.Is(err, own) || err.Error() != own.Error() {
		t.Errorf("got %v", err)
	}
}
