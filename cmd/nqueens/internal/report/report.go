// Package report writes a run or a study as one self-contained HTML page.
//
// It draws its own charts, because the plotting libraries parse their fonts at
// start-up, which every command would pay for.
package report

import (
	"bytes"
	_ "embed"
	"html/template"
	"io"

	"github.com/nqueens/nqueens/board"
	"github.com/nqueens/nqueens/board/notation"
)

// A page draws this many boards of one kind, and none larger than this.
const (
	MaxBoards    = 96
	maxBoardSize = 256
)

//go:embed page.html
var pageTemplate string

// A Page is a report. All its strings are shown as text.
type Page struct {
	Title, Command string
	Verdict        string
	Passed         bool
	Results        []Fact
	Settings       []Fact
	Table          [][]string // the first row is the header
	Charts         []Chart
	Galleries      []Gallery
}

// A Fact is a named value.
type Fact struct{ Name, Value string }

// A Gallery is the first few of some boards.
type Gallery struct {
	Title  string
	Total  uint64
	Boards []board.Board
}

// Add counts a board, and keeps a copy if it will be drawn.
func (g *Gallery) Add(b board.Board) {
	if g.Total++; len(g.Boards) < MaxBoards && len(b) <= maxBoardSize {
		g.Boards = append(g.Boards, append(board.Board(nil), b...))
	}
}

// Write writes the page.
func (p *Page) Write(w io.Writer) error {
	t, err := template.New("page").Funcs(template.FuncMap{"sheet": sheet, "layout": Chart.layout}).Parse(pageTemplate)
	if err != nil {
		return err
	}
	return t.Execute(w, p)
}

// sheet draws boards. The picture holds nothing but numbers, so it is safe to inline.
func sheet(boards []board.Board) (template.HTML, error) {
	var picture bytes.Buffer
	w, err := notation.NewWriter(&picture, notation.WriteOptions{Format: notation.SVG})
	if err != nil {
		return "", err
	}
	for _, b := range boards {
		if err := w.Write(b); err != nil {
			return "", err
		}
	}
	err = w.Close()
	return template.HTML(picture.String()), err
}
