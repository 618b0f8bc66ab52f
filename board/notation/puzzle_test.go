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

func TestFaultyPuzzlesAreRefusedWithTheirLine(t *testing.T) {
	for text, want := range map[string]string{
		"":                       "holds no puzzle",
		"...\n\n..\n...\n":       "line 3: this row has 2 squares",
		"....\n...\n...\n":       "line 1: this row has 4 squares",
		"...\n...\n":             "line 2: the grid is 2 high and 3 wide",
		"..\n..\n..\n..\n":       "line 3: the grid is 4 high and 2 wide",
		"..\n# o\n":              "line 2: 'o' is no square",
		"..\n\xb7\xb7\n":         "line 2: this is not UTF-8",
		"Q..\n...\n..Q\n":        "line 3: the queens at (0,0) and (2,2) attack",
		"n = 4\ninit = [[4,0]]":  "line 2: the square (4,0) is off the board; here rows and columns run from 0 to 3",
		"n=4\nblocks=[\n[0,1]]":  "line 3: the square (0,1) is off the board; here rows and columns run from 1 to 4",
		"n=4\nblocks=[[1,1],":    "line 2: the file ends",
		"n=4\nblocks=[[1,1,1]]":  `line 2: found "1" where the ] that ends a square`,
		"n=4\nblocks=[[1.5,1]]":  `line 2: found "1.5" where a row`,
		"n=4\nblock=[[1,1]]":     `line 2: found "block" where n, init or blocks`,
		"n=4\nn=5\ninit=[]":      "line 2: n is given twice",
		"n=65\ninit=[]":          `line 1: found "65" where a size from 1 to 64`,
		"letting n = 4":          "neither init nor blocks",
		"letting init = [[1,1]]": "gives no size",

		"n=4\ninit=[[0,0]]\nblocks=[[1,1]]":              "line 2: the queen at (0,0) is on a square that line 3 blocks",
		strings.Repeat(strings.Repeat(".", 65)+"\n", 65): "line 65: the grid has 65 rows",
		strings.Repeat("\n", maxPuzzleText+1):            "too large for a puzzle",
	} {
		if _, err := ReadPuzzle(t.Context(), strings.NewReader(text)); !errors.Is(err, board.ErrInput) || !strings.Contains(err.Error(), want) {
			t.Errorf("%.40q: got %v, want %q", text, err, want)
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
