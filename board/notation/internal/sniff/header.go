package sniff

import (
	"bytes"
	"slices"

	"github.com/nqueens/nqueens/board/notation/internal/layout"
	"github.com/nqueens/nqueens/board/notation/internal/list"
	"github.com/nqueens/nqueens/board/notation/internal/parse"
	"github.com/nqueens/nqueens/board/notation/internal/text"
)

// maxHeaderStep is how far under a header its first row may be. A rule or a blank line may
// stand between them.
const maxHeaderStep = 2

// chooseHeader decides whether a first list that counts, such as 0,1,2,3, is a header or
// a wrong board.
func (s *sample) chooseHeader() error {
	at := slices.IndexFunc(s.groups, func(g *group) bool { return g.Notation == layout.Numbers && !g.first.Short() })
	if at < 0 || s.From != nil || s.HasBoards() {
		return nil
	}
	g := s.groups[at]
	if !g.mayStartWithHeader() {
		return nil
	}
	line, rows := s.passages[g.first.Passage].Text, g.pieces[1:]
	switch {
	case isCSV(line) && g.first.Cols[0] == 0, isPrintedByPandas(line, g.first, rows[0]):
		s.Header = g.first.Line
		return s.scan()
	case isCSV(line) && list.All(rows, (*parse.Piece).Solves):
		// pandas never counts from 1, and this row alone would fail the file.
		return parse.Refusal(g.first.Line, "this may be a header or a board; if it is a header, take it out")
	}
	return nil
}

// mayStartWithHeader knows a bare list that counts from 0 or 1, with another just under it.
func (g *group) mayStartWithHeader() bool {
	hasRow := len(g.pieces) > 1 && g.pieces[1].Passage <= g.first.Passage+maxHeaderStep
	return hasRow && g.Shape == layout.BareList && isAxisFromStart(g.first)
}

func isAxisFromStart(p *parse.Piece) bool { return p.Counts() && p.Cols[0] <= 1 }

// isCSV knows a line that a library wrote. One with spaces is a program's own.
func isCSV(line []byte) bool { return bytes.ContainsAny(line, ",;\t") && !text.Contains(line, ' ') }

// isPrintedByPandas knows a header that is indented, over a row that starts with an index.
func isPrintedByPandas(line []byte, header, row *parse.Piece) bool {
	return line[0] == ' ' && len(row.Cols) == len(header.Cols)+1 && row.Cols[0] <= 1
}
