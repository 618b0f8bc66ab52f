package notation_test

import (
	"bytes"
	"encoding/xml"
	"fmt"
	"image"
	"image/png"
	"slices"
	"strings"
	"testing"

	"github.com/nqueens/nqueens/board"
	"github.com/nqueens/nqueens/board/notation"
)

type svgSheet struct {
	Width  int `xml:"width,attr"`
	Height int `xml:"height,attr"`
	Shape  struct {
		ID string `xml:"id,attr"`
	} `xml:"defs>path"`
	Boards []struct {
		Queens []struct {
			Href string `xml:"href,attr"`
			Fill string `xml:"fill,attr"`
			X    int    `xml:"x,attr"`
			Y    int    `xml:"y,attr"`
		} `xml:"g>use"`
		Texts []string `xml:"text"`
		Place string   `xml:"transform,attr"`
	} `xml:"g"`
}

func parseSVG(t *testing.T, boards []board.Board) (sheet svgSheet) {
	t.Helper()
	data := write(t, notation.WriteOptions{Format: notation.SVG}, boards...)
	if err := xml.Unmarshal(data, &sheet); err != nil {
		t.Fatal(err)
	}
	if !bytes.HasPrefix(data, []byte("<svg ")) || bytes.Contains(data, []byte("<style")) || bytes.Count(data, []byte(" id=")) != 1 {
		t.Errorf("not safe to inline: %.200s", data)
	}
	return sheet
}

func TestSVGShowsTheBoards(t *testing.T) {
	boards := slices.Concat(solutions(1), solutions(4), solutions(7))
	sheet := parseSVG(t, boards)
	var drawn []board.Board
	for _, group := range sheet.Boards {
		b := make(board.Board, len(group.Queens))
		for _, queen := range group.Queens {
			if b[queen.Y] = queen.X; queen.Href != "#"+sheet.Shape.ID {
				t.Fatalf("a queen refers to %q", queen.Href)
			}
		}
		drawn = append(drawn, b)
	}
	if !slices.EqualFunc(drawn, boards, slices.Equal) {
		t.Errorf("drew %v", drawn)
	}
	if empty := parseSVG(t, nil); empty.Shape.ID == sheet.Shape.ID || empty.Width == 0 {
		t.Errorf("the empty sheet is %+v", empty)
	}
}

// stairs returns a solution of size 1, 8, or 6k+4.
func stairs(n int) board.Board {
	if n < 10 {
		return solutions(n)[0]
	}
	b := make(board.Board, n)
	for row := range b {
		b[row] = (2*row + 1) % (n + 1)
	}
	return b
}

func cornerOf(t *testing.T, sheet svgSheet) (corner image.Point) {
	t.Helper()
	if _, err := fmt.Sscanf(sheet.Boards[0].Place, "translate(%d %d)", &corner.X, &corner.Y); err != nil {
		t.Fatal(err)
	}
	return corner
}

func TestSVGHasCoordinatesACaptionAndAttackedQueens(t *testing.T) {
	drawn := parseSVG(t, []board.Board{{0, 3, 0, 2}, {1, 3, 0, 2}}).Boards[0]
	if got := strings.Join(drawn.Texts, ","); got != "0,0,1,1,2,2,3,3,#1: 1 attacking pair" {
		t.Errorf("the texts are %s", got)
	}
	for _, queen := range drawn.Queens {
		if marked := queen.Fill != ""; marked != (queen.X == 0) {
			t.Errorf("the queen in row %d: marked is %v", queen.Y, marked)
		}
	}
}

func TestPNGMarksAPuzzle(t *testing.T) {
	boards := fourQueens()[:1]
	puzzle := &board.Puzzle{N: 4, Fixed: []board.Square{{Col: 1}}, Blocked: []board.Square{{Row: 2, Col: 3}}}
	plain, plainErr := png.Decode(bytes.NewReader(write(t, notation.WriteOptions{Format: notation.PNG}, boards...)))
	marked, err := png.Decode(bytes.NewReader(write(t, notation.WriteOptions{Format: notation.PNG, Puzzle: puzzle}, boards...)))
	if plainErr != nil || err != nil {
		t.Fatal(plainErr, err)
	}
	var changed []board.Square
	corner := cornerOf(t, parseSVG(t, boards))
	for i := range 16 {
		if x, y := corner.X+i%4*40+2, corner.Y+i/4*40+2; plain.At(x, y) != marked.At(x, y) {
			changed = append(changed, board.Square{Row: i / 4, Col: i % 4})
		}
	}
	if !slices.Equal(changed, slices.Concat(puzzle.Fixed, puzzle.Blocked)) {
		t.Errorf("the marked squares are %v", changed)
	}
}

func TestPNGShowsTheBoard(t *testing.T) {
	for _, n := range []int{1, 8, 502} { // the last is drawn with dots
		boards := []board.Board{stairs(n)}
		picture, err := png.Decode(bytes.NewReader(write(t, notation.WriteOptions{Format: notation.PNG}, boards...)))
		if err != nil {
			t.Fatal(err)
		}
		sheet := parseSVG(t, boards)
		if picture.Bounds() != image.Rect(0, 0, sheet.Width, sheet.Height) {
			t.Errorf("N=%d: the PNG is %v and the SVG %d by %d", n, picture.Bounds(), sheet.Width, sheet.Height)
		}
		isInk := func(x, y int) bool { red, _, _, _ := picture.At(x, y).RGBA(); return red < 0x4000 }
		corner, square := cornerOf(t, sheet), min(40, 1100/n)
		for row, queen := range boards[0] {
			for col := range n {
				if col != queen && n > 100 && col != (queen+n/4)%n { // a dot spills onto the squares around it
					continue
				}
				if isInk(corner.X+col*square+square/2, corner.Y+row*square+square*6/10) != (col == queen) {
					t.Fatalf("N=%d: row %d, column %d is wrong", n, row, col)
				}
			}
		}
	}
}

func TestHTMLCaptionsEachBoard(t *testing.T) {
	page := string(write(t, notation.WriteOptions{Format: notation.HTML, Base: 1}, fourQueens()...))
	if !strings.Contains(page, "#2: 3 1 4 2") || strings.Count(page, "<figure") != 2 || strings.Count(page, "<use") != 8 {
		t.Errorf("got %s", page)
	}
}
