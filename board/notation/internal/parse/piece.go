package parse

import (
	"cmp"
	"slices"

	"github.com/nqueens/nqueens/board"
	"github.com/nqueens/nqueens/board/notation/internal/layout"
	"github.com/nqueens/nqueens/board/notation/internal/list"
)

// bad stands for an item that is not a whole number from 0 up.
const bad = -1

// A Piece is text in one notation, with its numbers as they were written.
//
// Four words rank how much a piece is like a board. "1 3 0" is [Piece.Short].
// "1 3 3 2" [Piece.Fits] a board. "1 0 3 2" is also [Piece.Sound], and "1 3 0 2" also
// [Piece.Solves] the puzzle.
type Piece struct {
	layout.Shape
	Look       layout.Look
	Line, Last int // its first line and its last
	Passage    int // the index of its passage in a sample
	Start, End int // its place in the statement's text

	// Cols are the queens' columns. Rows is nil if they come in the order of their
	// rows. Algebraic squares have ranks from 0, which count from the bottom.
	Cols, Rows []int
	N          int   // the size, where the text shows it apart from the queens
	Err        error // why it cannot be read

	contradiction error // between a legible grid and the numbers beside it

	Indexed bool // its pairs are variables with values, such as q[0]=3
	Unended bool // the file stops with it
}

func (p *Piece) add(row, col int) {
	if cap(p.Cols) == 0 { // one allocation serves most boards
		room := new([2][16]int)
		p.Rows, p.Cols = room[0][:0], room[1][:0]
	}
	p.Rows, p.Cols = append(p.Rows, row), append(p.Cols, col)
}

// Size returns the N that the piece has, taken alone.
func (p *Piece) Size() int {
	switch {
	case p.N != 0:
		return p.N
	case p.hasQueenInEachRow():
		return len(p.Cols)
	case p.Notation == layout.Algebraic:
		return max(slices.Max(p.Rows), slices.Max(p.Cols)) + 1
	}
	return min(p.span(), board.MaxSize)
}

func (p *Piece) hasQueenInEachRow() bool {
	if p.Rows == nil {
		return true
	}
	// Ranks have one base only, so "a2 b3 c4" lacks the first.
	return list.IsPermutation(p.Rows) && (p.Notation != layout.Algebraic || slices.Contains(p.Rows, 0))
}

// span returns the least N whose board holds the queens.
func (p *Piece) span() int { return max(list.Span(p.Rows), list.Span(p.Cols)) }

// Short reports whether the piece is too small to be a board on its own merits.
func (p *Piece) Short() bool { return cmp.Or(p.N, len(p.Cols)) < layout.MinSize }

// Shows reports whether the piece's notation shows every square, and so the size.
func (p *Piece) Shows() bool { return p.Notation <= layout.DIMACS }

// IsTruths reports whether the piece is bits or literals that are not yet cut into boards.
func (p *Piece) IsTruths() bool { return p.Shows() && p.N == 0 }

// Fits reports whether the piece could be a board, right or wrong: it is legible,
// and its queens stand on a board that they fill. Squares may lack one queen.
func (p *Piece) Fits() bool {
	if p.Err != nil || p.Shows() {
		return p.Err == nil
	}
	size := len(p.Cols)
	if len(p.Rows) > 0 {
		size++
	}
	return list.Within(p.Cols, size) && list.Within(p.Rows, size)
}

// Sound reports whether the piece proves its own size: it shows every square, or has
// one queen in each row and column.
func (p *Piece) Sound() bool { return p.Err == nil && (p.Shows() || p.isPermutation()) }

func (p *Piece) isPermutation() bool {
	return list.IsPermutation(p.Cols) && (p.Rows == nil || list.IsPermutation(p.Rows))
}

// Solves reports whether the piece is a solution in some base.
func (p *Piece) Solves() bool {
	n := len(p.Cols)
	if p.Err != nil || !p.isPermutation() || p.Size() != n {
		return false
	}
	b, firstRow, firstCol := make(board.Board, n), ShownBase(p.Rows, n).First(), slices.Min(p.Cols)
	for i, col := range p.Cols {
		b[p.row(i)-firstRow] = col - firstCol
	}
	return b.Check() == nil
}

// Counts reports whether the piece only counts up or down, as an axis does.
func (p *Piece) Counts() bool { return p.Rows == nil && len(p.Cols) > 1 && list.Steps(p.Cols) }

// Compare orders two pieces by their place in the file.
func (p *Piece) Compare(q *Piece) int { return cmp.Or(p.Line-q.Line, p.Start-q.Start) }

// Overlaps reports whether two pieces of one statement share some of its text.
func (p *Piece) Overlaps(q *Piece) bool { return p.Start < q.End && q.Start < p.End }

// row returns the row of queen i, as it was written.
func (p *Piece) row(i int) int {
	if p.Rows == nil {
		return i
	}
	return p.Rows[i]
}

// queen returns where queen i stands on a board of size n, counted from 0 and from the top.
func (p *Piece) queen(i int, l *layout.Layout, n int) board.Square {
	row := p.row(i)
	switch p.Notation {
	case layout.Pairs:
		row -= l.Rows.First()
	case layout.Algebraic:
		row = n - 1 - row
	}
	return board.Square{Row: row, Col: p.Cols[i] - l.Cols[p.Notation].First()}
}

// slice returns the piece with only some of its queens.
func (p *Piece) slice(from, to int) Piece {
	part := *p
	part.Cols, part.Unended = p.Cols[from:to], p.Unended && to == len(p.Cols)
	if p.Rows != nil {
		part.Rows = p.Rows[from:to]
	}
	return part
}

// ShownBase returns the base that the rows or columns of a board of size n show: they
// count from 0 if they have a 0, and from 1 if they have an n.
func ShownBase(values []int, n int) layout.Base {
	switch has0, hasN := slices.Contains(values, 0), slices.Contains(values, n); {
	case has0 == hasN:
		return layout.Unknown
	case has0:
		return layout.From0
	}
	return layout.From1
}
