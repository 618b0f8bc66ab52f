package notation_test

import (
	"strings"
	"testing"

	"github.com/nqueens/nqueens/board/notation"
)

func TestReadRefuses(t *testing.T) {
	for _, r := range refusals() {
		if got := outcome(r.text, notation.ReadOptions{}); !strings.HasPrefix(got, "refused: ") || !strings.Contains(got, r.want) {
			t.Errorf("%s: got %q, want a refusal with %q", r.name, got, r.want)
		}
	}
}

func TestFlagsSettleRefusals(t *testing.T) {
	asText := notation.ReadOptions{Format: notation.Text}
	for _, c := range []struct {
		opts       notation.ReadOptions
		text, want string
	}{
		{notation.ReadOptions{Format: notation.CSV}, "1,2,3,4\n2,4,1,3\n", "0123 1302"},
		{notation.ReadOptions{Base: notation.Base0}, "1 3 0 2\n2 4 1 3\n", "1302 2413"},
		{notation.ReadOptions{Size: 4}, "1700000001 1 3 0 2\n", "1302"},
		{notation.ReadOptions{Size: 1}, "Solution 1: 0\n", "0"},
		{asText, "2 8 1 4\n", "1703"},
		{asText, "1 3 0 2\ncadb\n", "1302"},
		{asText, "0 2 4 1 3\n.Q...\n....Q\n..Q..\nQ....\n...Q.\n", "02413"},
	} {
		if got := outcome(c.text, notation.ReadOptions{}); !strings.HasPrefix(got, "refused: ") {
			t.Errorf("%q without flags: got %q, want a refusal", c.text, got)
		}
		if got := outcome(c.text, c.opts); got != c.want {
			t.Errorf("%q with %+v: got %q, want %q", c.text, c.opts, got, c.want)
		}
	}
}

func refusals() []reading {
	return []reading{
		{"prose", "There are 92 solutions for 8 queens.\n", "no board found"},
		{"a footnote", "see [1]\n", "no board found"},
		{"R without a board", "[1] TRUE\n", "no board found"},
		{"a total", "92\n", "no board found"},
		{"a labelled 1", "Solutions: 1\n", "no board found"},
		{"only damage", "0 4 7 x 2 6 1 3\n", "line 1: item 4"},
		{"junk after a solution", "1 3 0 2 x 5\n", "line 1: item 5"},
		{"only an open list", "[1, 3, 0, 2", "line 1: a bracket is never closed"},
		{"spaces for empty squares, two in a column", " Q\n   Q\nQ\nQ\n", "no whole board"},
		{"numbers for queens", "0 7 0 0\n0 0 0 7\n7 0 0 0\n0 0 7 0\n", "rows of a matrix"},
		{"0 for queens", "1 0 1 1\n1 1 1 0\n0 1 1 1\n1 1 0 1\n", "rows of a matrix"},
		{"mostly damage", "1 3 0 2\n1 x 0 2\n1 x 0 2\n1 x 0 2\n1 x 0 2\n1 x 0 2\n1 x 0 2\n1 x 0 2\n1 x 0 2\n", "most of the file"},
		{"brackets alone", "[]<>[][]\n", "no board found"},
		{"index or queen", "1 0 4 7 5 2 6 1 3\n", "--size"},
		{"index or corner queen", "0,2,4,1,3\n1,3,1,4,2\n", "--size"},
		{"a column of zeros", "1,3,0,2,0\n2,0,3,1,0\n", "--size"},
		{"boards run together", "1 3 0 2 2 0 3 1\n", "run together"},
		{"a table by columns", `{"row0":{"0":1,"1":2},"row1":{"0":3,"1":0}}`, "column by column"},
		{"columns by number", `{"0":{"0":1,"1":2},"1":{"0":3,"1":0},"2":{"0":0,"1":3},"3":{"0":2,"1":1}}`, "column by column"},
		{"one board by columns", `{"0":{"0":1},"1":{"0":3},"2":{"0":0},"3":{"0":2}}`, "column by column"},
		{"a board in each column", "0,0,1,1\n2,3,3,4\n4,1,0,2\n1,4,2,0\n3,2,4,3\n", "column by column"},
		{"a line for each queen", "4,1,0,1\n4,1,1,3\n4,1,2,0\n4,1,3,2\n", "solution,row,col"},
		{"triples", "1 0 1\n1 1 3\n1 2 0\n1 3 2\n", "solution,row,col"},
		{"bit masks", "2 8 1 4\n4 1 8 2\n", "bit masks"},
		{"rising masks beside a list", "0 4 7 5 2 6 1 3\nmasks: 1 2 4 8 16 32 64 128\n", "line 2: bit masks"},
		{"rising masks beside a grid", ".Q..\n...Q\nQ...\n..Q.\n\n[1, 2, 4, 8]\n", "line 6: bit masks"},
		{"ranks before files", "1b 2d 3a 4c\n", "write b4 for 4b"},
		{"ranks before files among lists", "1 3 0 2\nNext: 1a, 2b, 3c, 4d\n", "line 2: squares are read with the letter first"},
		{"words for squares", strings.Repeat("Empty Queen Empty Empty\n", 4), "one character for each square"},
		{"a labelled board of one queen", "Solution 1: 0\n", "no board found"},
		{"square numbers among lists", "1 3 0 2\ncells: 2 4 11 13\n", "line 2: square numbers"},
		{"letters among lists", "1 3 0 2\ncadb\n", "line 2: letters"},
		{"letters with a slip", "0 4 7 5 2 6 1 3\nNo. 2: a a h c g d b e\n", "line 2: letters"},
		{"hexadecimal among lists", "1 3 0 2\n02468a13579\n", "line 2: letters"},
		{"only totals", "4 2 1 0\n5 10 2 0\n6 4 1 0\n", "no board found"},
		{"a header from 1", "1,2,3,4\n2,4,1,3\n3,1,4,2\n", "a header or a board"},
		{"listed in both bases", "1 3 0 2\n2 4 1 3\n2 0 3 1\n3 1 4 2\n", "line 2: the boards seem to be listed twice"},
		{"a total without an ending", "1 3 0 2\n2 0 3 1\n2", "line 3: the last line may be a total"},
		{"a rule without an ending", "-Q--\n---Q\nQ---\n--Q-\n\n---", "line 6: the last line may be"},
		{"notations that take turns", "0 2 4 1 3\na4 b2 c5 d3 e1\n0 3 1 4 2\nb5 e4 c3 a2 d1\n1 3 0 2 4\nb5 e4 c3 a2 d1\n", "take turns"},
		{"a list and another drawing", "0 2 4 1 3\n.Q...\n....Q\n..Q..\nQ....\n...Q.\n", "take turns"},
		{"two boards on each line", "0 2 4 1 3   0 3 1 4 2\n1 3 0 2 4\n", "run together"},
		{"a time stamp", "1700000001 1 3 0 2\n", "--size"},
		{"two bases", "(1,1) (2,3) (3,0) (4,2)\n", "--base 0"},
		{"endless squares", strings.Repeat("a1 ", 5000), "more than 4096 algebraic squares"},
		{"a zero byte", "1 3 0 2\n\x00\n", "line 2: a zero byte"},
	}
}
