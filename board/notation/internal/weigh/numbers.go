package weigh

import (
	"slices"
	"strconv"

	"github.com/nqueens/nqueens/board/notation/internal/parse"
)

// This file judges a line of one or two bare numbers. They could be what is left of a
// board, or a size, an index or a total. Their own text cannot tell, but their place can.

// maxLoneQueen is the largest number that may be a queen left alone. A longer one that
// counts nothing is what is left of a digit string.
const maxLoneQueen = 99

// A doubt is a lone number that waits for the next board, or for the end of the file.
type doubt struct {
	line         int // 0 if there is none
	countsBoards bool
	mayBeCut     bool // the file may have been cut off after it
}

// TakesNumber judges a board of one bare number. That is a board only if the file has the
// size 1 and no larger board came just before. Otherwise the weigher takes it, and reports true.
// Such numbers come from files with a number on each line, which have no digit strings.
func (w *Weigher) TakesNumber(piece *parse.Piece) bool {
	switch lastSize := w.parser.LastSize; {
	case w.layout.Sizes[1] && lastSize <= 1:
		return false
	case piece.Cols[0] > lastSize: // it is no column, so it is a total
		w.parser.PassOver(piece.Line, piece.Line)
	default: // a board of such a file can be cut off at the end of a line
		w.weighNumbers(piece.Line, piece.Cols, true)
	}
	return true
}

func (w *Weigher) weighNumbers(line int, values []int, mayBeCut bool) {
	w.parser.EndBoard()
	counts := w.countsBoards(values)
	mayBeQueen := len(values) == 1 && values[0] <= maxLoneQueen
	switch {
	case w.isPreamble(values):
		w.parser.PassOver(line, line)
	case w.doubt.line != 0: // two such lines are a board that broke apart
		w.parser.Damage(line, errSpoiled)
	case counts || mayBeQueen:
		w.doubt = doubt{line: line, countsBoards: counts, mayBeCut: mayBeCut}
	default:
		w.parser.Damage(line, errSpoiled)
	}
}

// isPreamble knows a size or a count before the first board. A number with a digit for
// each queen of a stated size is a board instead.
func (w *Weigher) isPreamble(values []int) bool {
	return w.parser.Records == 0 && len(strconv.Itoa(values[0])) != w.parser.StatedSize()
}

// countsBoards knows the total so far and the index of the next board, of the file or of
// this size. The size may stand before either.
func (w *Weigher) countsBoards(values []int) bool {
	p := w.parser
	if len(values) > 1 && values[0] != p.LastSize {
		return false
	}
	return slices.Contains([]int{p.Records, p.Records + 1, p.OfLastSize, p.OfLastSize + 1}, values[len(values)-1])
}

// BeforeRecord settles a doubt. A lone number between two boards of one size is a damaged
// board, unless it counts them. Between two sizes it is a total or a size.
func (w *Weigher) BeforeRecord(n int) {
	d := w.doubt
	w.doubt = doubt{}
	switch {
	case d.line == 0:
	case n == w.parser.LastSize && !d.countsBoards:
		w.parser.Damage(d.line, errSpoiled)
	default:
		w.parser.PassOver(d.line, d.line)
	}
}

// AfterLast settles a doubt at the end of the file. The number is a total, unless the file
// may have been cut off there.
func (w *Weigher) AfterLast() {
	if w.doubt.mayBeCut {
		w.parser.Refuse(w.doubt.line, totalOrCut)
	}
	w.BeforeRecord(0)
}
