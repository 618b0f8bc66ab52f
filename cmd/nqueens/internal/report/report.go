// Package report writes a run or a study as one self-contained HTML page.
//
// It draws its own charts, because the plotting libraries parse their fonts at
// start-up, which every command would pay for.
package report

import (
	"bytes"
	_ "embed"
	"errors"
	"html/template"
	"io"
	"slices"

	"github.com/nqueens/nqueens/board"
	"github.com/nqueens/nqueens/board/notation"
	"github.com/nqueens/nqueens/symmetry"
)

// A page draws this many boards of one kind, and none larger than this.
const (
	maxBoards    = 48
	maxBoardSize = 256
)

//go:embed page.html
var pageTemplate string

// A Page is a report. All its strings are shown as text.
type Page struct {
	Title, Command string
	Verdict        string
	Tone           Tone
	Notes          []string  // what might mislead a reader who did not know it
	Faults         []Gallery // these come first
	Results        []Fact
	Settings       []Fact
	Table          []ColumnGroup
	Charts         []Chart
	Panels         []Panel
	Galleries      []Gallery
	Base           int           // the number of the first column
	Puzzle         *board.Puzzle // unless nil, its squares are marked on every board
	ChessNames     bool          // boards have the coordinates of chess
}

// A Tone says whether a verdict is good news.
type Tone string

// The tones.
const (
	Neutral Tone = ""
	Passed  Tone = "passed"
	Failed  Tone = "failed"
)

// ToneOf returns the tone of a check.
func ToneOf(passed bool) Tone {
	if passed {
		return Passed
	}
	return Failed
}

// A Fact is a named value.
type Fact struct{ Name, Value string }

// A ColumnGroup is some columns of a table, under a heading that may be empty.
// A column is its own heading, and then a cell for each row.
type ColumnGroup struct {
	Heading string
	Columns [][]string
}

// A Gallery is the first few of some boards, and one for each symmetry class.
type Gallery struct {
	Title  string
	Total  uint64
	Boards []board.Board
	More   bool // some class is not drawn

	classes []board.Board // the least member of each board's
}

// GalleryOf returns the gallery of one board, which need not be a solution.
func GalleryOf(title string, b board.Board) Gallery {
	if len(b) > maxBoardSize {
		return Gallery{Title: title, Total: 1}
	}
	return Gallery{Title: title, Total: 1, Boards: []board.Board{b}}
}

// Add counts a solution, and keeps a copy if it will be drawn.
func (g *Gallery) Add(b board.Board) {
	g.Total++
	if g.More || len(b) > maxBoardSize {
		return
	}
	class, _ := symmetry.Canonical(nil, b)
	if slices.ContainsFunc(g.classes, func(drawn board.Board) bool { return slices.Equal(drawn, class) }) {
		return
	}
	g.More = len(g.Boards) == maxBoards
	if !g.More {
		g.Boards, g.classes = append(g.Boards, slices.Clone(b)), append(g.classes, class)
	}
}

// Write writes the page.
func (p *Page) Write(w io.Writer) error {
	t, err := template.New("page").Funcs(template.FuncMap{"figure": p.figure, "layout": Chart.layout}).Parse(pageTemplate)
	if err != nil {
		return err
	}
	return t.Execute(w, p)
}

// A figure is a board as the template takes it.
type figure struct {
	Picture template.HTML // holds nothing but numbers, so it is safe to inline
	Width   int
}

func (p *Page) figure(b board.Board) (figure, error) {
	const leastWidth, mostWidth, squareWidth = 240, 900, 33
	var picture bytes.Buffer
	w, err := notation.NewWriter(&picture, notation.WriteOptions{Format: notation.SVG, Base: p.Base, Puzzle: p.Puzzle, ChessNames: p.ChessNames})
	if err != nil {
		return figure{}, err
	}
	err = errors.Join(w.Write(b), w.Close())
	return figure{template.HTML(picture.String()), min(max(leastWidth, squareWidth*len(b)), mostWidth)}, err
}
