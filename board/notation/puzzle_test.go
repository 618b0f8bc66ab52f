package notation

import (
	"errors"
	"reflect"
	"strings"
	"testing"

	"golang.org/x/text/encoding/unicode"

	"github.com/nqueens/nqueens/board"
)

var samplePuzzles = []string{
	". Q . .\nx . . .\n. . . .\n. . x .\n",
	"```\n_q__\n#___\n____\n__*_\n```",
	"# A small puzzle\n\n-\tQ\t-\t-\t\n# - - - // the corner is free\n----\n--X-\n\n",
	"|·|♛|·|·|\n|×|·|·|·|\n|·|·|·|·|\n|·|·|×|·|\n",
	"sep=,\n,Q,,\n\"x\",,,\n,,,\n,,x,\n",
	"letting n = 4\nletting init = [[0,1]]\nletting blocks = [[2,1],\n[4,3],\n]",
	"language ESSENCE' 1.0\n$ a comment\nletting blocks be [[4, 3; int(1..2)], [2, 1], [2, 1]; int(1..3)]\nletting init be {(0, 1)}\nletting n be 4\n",
	"n = 4;\ninit = [[0, 1], [0, 1]];\nblocks = [[2, 1], [4, 3]];\n",
	"\tQ\t\t\nx\t\t\t\n\t\t\t\n\t\tx\t\n",
	",Q,,,\nx,,,,\n,,,,\n,,x,,\n",
	"My puzzle;;;;;\n;;;;;\n;.;Q;.;.;\n;x;.;.;.;\n;.;.;.;.;\n;.;.;x;.;\n;;;;;\n",
	",A,B,C,D\n1,,Q,,\n2,x,,,\n3,,,,\n4,,,x,\n",
	"Week 2 (blocks are x)\n----\n\nN = 4\n.Q..\nx...\n....\n..x.\nGood luck!\n",
	"4\n0 1 0 0\nx 0 0 0\n0 0 0 0\n0 0 x 0\n",
	"4 . Q . . 4\n3 x . . . 3\n2 . . . . 2\n1 . . x . 1\n  a b c d\n",
	"    0  1  2  3\n 0  .  Q  .  .\n 1  x  .  .  .\n 2  .  .  .  .\n 3  .  .  x  .\n\nN=4: not a solution, with 1 queen on the board\n",
	"┌─┬─┬─┬─┐\n│ │♛│ │ │\n├─┼─┼─┼─┤\n│x│ │ │ │\n├─┼─┼─┼─┤\n│ │ │ │ │\n├─┼─┼─┼─┤\n│ │ │x│ │\n└─┴─┴─┴─┘\n",
	"-----------\n| - Q - - |\n| x - - - |\n| - - - - |\n| - - x - |\n-----------\n",
	"| | a | b | c | d |\n|--|:-:|:-:|:-:|:-:|\n| **4** | | Q | | |\n| **3** | x | | | |\n| **2** | | | | |\n| **1** | | | x | |\n",
	"| | | | |\n|---|---|---|---|\n| | Q | | |\n| x | | | |\n| | | | |\n| | | x | |\n",
	"| | Q | | |\n|-|-|-|-|\n| x | | | |\n| | | | |\n| | | x | |\n",
	"[ ][Q][ ][ ]\n[x][ ][ ][ ]\n[ ][ ][ ][ ]\n[ ][ ][x][ ]\n",
	"0.0e+00 1.0e+00 0. 0\nx 0.0 0.0 0.0\n0 0 0 0\n0 0 x 0\n",
	`[".Q..", "x...", "....", "..x.",]`,
	"\",Q,,\"\n\"x,,,\"\n\",,,\"\n\",,x,\"\n",
	"\t|,Q,,|\n\t|x,,,|\n\t|,,,|\n\t|,,x,|\n",
	`[".Q..", "x...", "....", "..x."]`,
	"{\n \"board\": [\n  \".Q..\",\n  \"x...\",\n  \"....\",\n  \"..x.\"\n ]\n}\n",
	"board = [['', 'Q', '', ''],\n  ['x', '', '', ''], ['', '', '', ''],\n  ['', '', 'x', '']]\n",
}

func TestPuzzlesAreReadInEveryForm(t *testing.T) {
	want := board.Puzzle{N: 4, Fixed: []board.Square{{Col: 1}}, Blocked: []board.Square{{Row: 1}, {Row: 3, Col: 2}}}
	for _, text := range samplePuzzles {
		wide, err := unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().String(text)
		if err != nil {
			t.Fatal(err)
		}
		for _, form := range []string{text, "\ufeff" + strings.ReplaceAll(text, "\n", "\r\n"), strings.ReplaceAll(text, "\n", "\r"), wide} {
			if got, err := ReadPuzzle(t.Context(), strings.NewReader(form)); err != nil || !reflect.DeepEqual(got, want) {
				t.Errorf("%q: got %v, %v", form, got, err)
			}
		}
	}
}

func TestAPuzzleFileSaysHowItWasWritten(t *testing.T) {
	puzzle := board.Puzzle{N: 4, Fixed: []board.Square{{Row: 2, Col: 1}}}
	for text, want := range map[string]PuzzleFile{
		"[-1, -1, 1, -1]":                      {Notation: "numbers", Base: Base0},
		"4\n-1 -1 1 -1\n":                      {Notation: "numbers", Base: Base0},
		"column\n-1\n-1\n1\n-1\n":              {Notation: "numbers", Base: Base0, PassedOver: []int{1}},
		"Mine:\n4/4/1Q2/4 w - - 0 1\n":         {Notation: "fen", ChessNames: true, PassedOver: []int{1}},
		"0000\n0000\n0100\n0000\n":             {Notation: "grid"},
		"\t\t\t\n\t\t\t\n\tQ\t\t\n\t\t\t\n":    {Notation: "grid"},
		"1 ....\n2 ....\n3 .Q..\n4 ....\n":     {Notation: "grid", Base: Base1},
		".... 4\n.... 3\n.Q.. 2\n.... 1\nabcd": {Notation: "grid", ChessNames: true},
	} {
		want.Puzzle = puzzle
		if got, err := ReadPuzzleFile(t.Context(), strings.NewReader(text), PuzzleOptions{}); err != nil || !reflect.DeepEqual(got, want) {
			t.Errorf("%q: got %+v, %v", text, got, err)
		}
	}
}

func TestAListCountsFromTheBaseThatItShows(t *testing.T) {
	for text, col := range map[string]int{"-1 2 -1 -1": 1, "-1 0 -1 -1": 0, "-1 4 -1 -1": 3} {
		got, err := ReadPuzzleFile(t.Context(), strings.NewReader(text), PuzzleOptions{Base: Base1})
		if err != nil || !reflect.DeepEqual(got.Fixed, []board.Square{{Row: 1, Col: col}}) {
			t.Errorf("%q: got %+v, %v", text, got, err)
		}
	}
}

func TestALongListIsReadWhole(t *testing.T) {
	const n = 100_000
	got, err := ReadPuzzleFile(t.Context(), strings.NewReader(strings.Repeat("-1 ", n-1)+"7\n"), PuzzleOptions{})
	if err != nil || !reflect.DeepEqual(got.Puzzle, board.Puzzle{N: n, Fixed: []board.Square{{Row: n - 1, Col: 7}}}) {
		t.Errorf("got %+v, %v", got, err)
	}
}

func TestFaultyPuzzlesAreRefusedWithTheirLine(t *testing.T) {
	for text, want := range map[string]string{
		"":                                      "holds no puzzle",
		"...\n\n..\n...\n":                      "line 3: this row has 2 squares",
		"....\n...\n...\n":                      "line 1: this row has 4 squares",
		"...\n...\n":                            "line 2: the grid is 2 high and 3 wide",
		"..\n..\n..\n..\n":                      "line 3: the grid is 4 high and 2 wide",
		"..\n# o\n":                             "line 2: 'o' is no square",
		"Q..\n...\n..Q\n":                       "line 3: the queens at (0,0) and (2,2) attack",
		"n = 4\ninit = [[4,0]]":                 "line 2: the square (4,0) is off the board; here rows and columns run from 0 to 3",
		"n=4\nblocks=[\n[0,1]]":                 "line 3: the square (0,1) is off the board; here rows and columns run from 1 to 4",
		"n=4\nblocks=[[1,1],":                   "line 2: the file ends",
		"n=4\nblocks=[[1,1,1]]":                 `line 2: found "1" where the ] that ends a square`,
		"n=4\nblocks=[[1.5,1]]":                 `line 2: found "1.5" where a row`,
		"n=4\nblock=[[1,1]]":                    `line 2: found "block" where n, init or blocks`,
		"n=4\nn=5\ninit=[]":                     "line 2: n is given twice",
		"n=65\ninit=[]":                         "a puzzle takes N from 1 to 64",
		"n=0\ninit=[]":                          `line 1: found "0" where a size from 1`,
		"n = 4":                                 "a size but no grid",
		"b4 d5":                                 "--fix",
		"\n\nQ\n\n":                             "line 3: there is one mark among blank lines",
		"\tQ\n\n\n\n":                           "1 high and 2 wide",
		",Q,,,\n,,,,\n,,,,\n,,x,,\n":            "4 high and 5 wide; it must be square, so write . in each free square",
		",Queen,,,\nx,,,,\n,,,,\n,,,,\n,,x,,\n": "line 1: 'u' is no square",
		"5\n.Q..\n....\n....\n....\n":           "line 1: this gives the size as 5",
		"a b c d e\n.Q..\n....\n....\n....\n":   "line 1: this names 5 columns",
		".Q..\n....\nand\n....\n....\n":         "line 3: 'a' is no square",
		".Q..\n...1\n....\n....\n":              "line 2: the grid has both Q and 1",
		"1 .Q..\n2 ....\n3 ....\n4 ....\n  d c b a\n": "line 5: the columns are out of order",
		"b,a,c,d\n,Q,,\n,,,\n,,,\n,,,\n":              "line 1: the columns are out of order",
		"NaN,0,0,0\n0,0,0,0\n0,0,0,0\n0,0,0,0\n":      "line 1: 'N' is no square",
		"-1,-1,0,-1,":                                 "line 1: the list ends with an empty cell",
		"0 0 3 0":                                     "write -1 for a row without a queen",
		"-1 -1 9 -1":                                  "line 1: the square (2,9) is off the board",
		"-1 1\n-1 -1\n":                               "line 2: a file holds one puzzle",
		"4\n-1\n-1\n0\n-1\n":                          "line 1: 4 may be the size",
		"-1\n?\n0\n-1\n":                              "line 2: ",
		"4/4/Q3/4\n4/4/4/Q3\n":                        "line 2: this is a second FEN",
		"4/4/Q4/4":                                    "line 1: row 3 of the FEN has 5 squares",
		"4/4/Q3/Q3":                                   "the queens at a2 and a1 attack each other",
		"letting n = 4":                               "neither init nor blocks",
		"letting init = [[1,1]]":                      "gives no size",

		"n=4\ninit=[[0,0]]\nblocks=[[1,1]]":                 "line 2: the queen at (0,0) is on a square that line 3 blocks",
		strings.Repeat(strings.Repeat(".", 65)+"\n", 65):    "a puzzle takes N from 1 to 64",
		strings.Repeat(strings.Repeat(".", 1<<19)+"\n", 33): "too large for a puzzle",
	} {
		if _, err := ReadPuzzle(t.Context(), strings.NewReader(text)); !errors.Is(err, board.ErrInput) || !strings.Contains(err.Error(), want) {
			t.Errorf("%.40q: got %v, want %q", text, err, want)
		}
	}
}

func BenchmarkReadPuzzleList(b *testing.B) {
	text := "[" + strings.Repeat("-1, ", 100_000-1) + "7]\n"
	for b.Loop() {
		if _, err := ReadPuzzleFile(b.Context(), strings.NewReader(text), PuzzleOptions{}); err != nil {
			b.Fatal(err)
		}
	}
}

func FuzzReadPuzzle(f *testing.F) {
	for _, text := range samplePuzzles {
		f.Add(text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		if p, err := ReadPuzzle(t.Context(), strings.NewReader(text)); err == nil && p.Check() != nil {
			t.Errorf("got %v, which is no puzzle: %v", p, p.Check())
		}
	})
}
