package notation_test

import (
	"bytes"
	"encoding/xml"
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
			X    int    `xml:"x,attr"`
			Y    int    `xml:"y,attr"`
		} `xml:"use"`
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

func TestPNGShowsTheBoard(t *testing.T) {
	for _, n := range []int{1, 8, 900} { // the last is drawn with dots
		boards := permutations(n, 1)
		picture, err := png.Decode(bytes.NewReader(write(t, notation.WriteOptions{Format: notation.PNG}, boards...)))
		if err != nil {
			t.Fatal(err)
		}
		if sheet := parseSVG(t, boards); picture.Bounds() != image.Rect(0, 0, sheet.Width, sheet.Height) {
			t.Errorf("N=%d: the PNG is %v and the SVG %d by %d", n, picture.Bounds(), sheet.Width, sheet.Height)
		}
		isInk := func(x, y int) bool { red, _, _, _ := picture.At(x, y).RGBA(); return red < 0x4000 }
		margin := 0
		for !isInk(margin, margin) {
			margin++
		}
		margin += 2 // the frame
		square := (picture.Bounds().Dx() - 2*margin) / n
		for row, queen := range boards[0] {
			for col := range n {
				if isInk(margin+col*square+square/2, margin+row*square+square*6/10) != (col == queen) {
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
