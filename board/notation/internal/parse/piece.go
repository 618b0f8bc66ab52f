// Package parse reads statements under a layout, and never guesses.
//
// A [Scanner] cuts each statement into pieces: text in some notation, which may be
// a board, a part of one, or a look-alike. Each notation has a file of its own. A
// [Parser] looks up the shape of each piece in the layout, which says what it is,
// and turns the boards among them into records. What is left over is a damaged
// board if it looks like the others (damage.go), and is otherwise passed over.
package parse

import (
	"cmp"
	"slices"

	"github.com/nqueens/nqueens/board"
	"github.com/nqueens/nqueens/board/notation/internal/layout"
)

// bad stands for an item that is not a whole number from 0 up.
const bad = -1

// A Piece is text in one notation, with its numbers as they were written.
type Piece struct {
	layout.Shape
	Look       layout.Look
	Line, Last int
	Passage    int // the index of its passage in a sample
	start, end int // its place in the statement

	// Cols are the queens' columns. Rows is nil if they come in the order of their
	// rows. Algebraic squares have ranks from 0, which count from the bottom.
	Cols, Rows []int
	N          int   // the size, where the text shows it apart from the queens
	Err        error // why it cannot be read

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
	case p.Rows == nil || isPermutation(p.Rows) && (p.Notation != layout.Algebraic || slices.Contains(p.Rows, 0)):
		return len(p.Cols)
	case p.Notation == layout.Algebraic:
		return max(slices.Max(p.Rows), slices.Max(p.Cols)) + 1
	}
	return min(p.span(), board.MaxSize)
}

func (p *Piece) span() int { return max(span(p.Rows), span(p.Cols)) }

// Short reports whether the piece is too small to be a board on its own merits.
func (p *Piece) Short() bool { return cmp.Or(p.N, len(p.Cols)) < layout.MinSize }

// Shows reports whether the piece's notation draws the board, and so shows its size.
func (p *Piece) Shows() bool { return p.Notation <= layout.DIMACS }

// Fits reports whether the piece could be a board, right or wrong: it is legible,
// and its queens stand on a board that they nearly fill.
func (p *Piece) Fits() bool {
	most := len(p.Cols) + min(1, len(p.Rows))
	return p.Err == nil && (p.Shows() || within(p.Cols, most) && within(p.Rows, most))
}

// Sound reports whether the piece proves its own size.
func (p *Piece) Sound() bool { return p.Err == nil && (p.Shows() || p.isPermutation()) }

func (p *Piece) isPermutation() bool {
	return isPermutation(p.Cols) && (p.Rows == nil || isPermutation(p.Rows))
}

// Solves reports whether the piece is a solution in some base.
func (p *Piece) Solves() bool {
	if p.Err != nil || !p.isPermutation() || p.Size() != len(p.Cols) {
		return false
	}
	b, firstRow, firstCol := make(board.Board, len(p.Cols)), ShownBase(p.Rows, len(p.Cols)).First(), slices.Min(p.Cols)
	for i, col := range p.Cols {
		b[p.row(i)-firstRow] = col - firstCol
	}
	return b.Check() == nil
}

// Counts reports whether the piece only counts up or down, as an axis does.
func (p *Piece) Counts() bool { return p.Rows == nil && len(p.Cols) > 1 && Steps(p.Cols) }

// Compare orders two pieces by their place in the file.
func (p *Piece) Compare(q *Piece) int { return cmp.Or(p.Line-q.Line, p.start-q.start) }

// Overlaps reports whether two pieces of one statement share some of its text.
func (p *Piece) Overlaps(q *Piece) bool { return p.start < q.end && q.start < p.end }

func (p *Piece) row(i int) int {
	if p.Rows == nil {
		return i
	}
	return p.Rows[i]
}

// Steps reports whether the values rise by one throughout, or fall by one.
func Steps(values []int) bool {
	for i := 1; i < len(values); i++ {
		if step := values[i] - values[i-1]; step != values[1]-values[0] || step*step != 1 {
			return false
		}
	}
	return true
}

// isPermutation reports whether the values are 0 to n-1, or 1 to n, in any order.
func isPermutation(values []int) bool {
	return len(values) > 0 && span(values) == len(values) && Distinct(values, len(values)) == len(values)
}

// Distinct returns how many of the numbers from 0 to most are among the values.
func Distinct(values []int, most int) (count int) {
	var room [128]bool
	seen := room[:]
	if most >= len(seen) {
		seen = make([]bool, most+1)
	}
	for _, v := range values {
		if 0 <= v && v <= most && !seen[v] {
			seen[v] = true
			count++
		}
	}
	return count
}

// Off returns how many of the values are not from 0 to most.
func Off(values []int, most int) int {
	return Count(values, func(v int) bool { return v < 0 || v > most })
}

func within(values []int, most int) bool { return Off(values, most) == 0 }

// span returns the least N whose columns, from 0 or 1, hold the values.
func span(values []int) int {
	most, from0 := 0, 0
	for _, v := range values {
		if most = max(most, v); v == 0 {
			from0 = 1
		}
	}
	return most + from0
}

// Count returns how many of the items are wanted.
func Count[T any](items []T, wanted func(T) bool) (n int) {
	for _, item := range items {
		if wanted(item) {
			n++
		}
	}
	return n
}
