// Package parse reads statements under a layout, and never guesses.
//
// A [Scanner] cuts each statement into pieces: text in some notation, which may be
// a board, a part of one, or a look-alike. Each notation has a file of its own. A
// [Parser] looks up the shape of each piece in the layout, which says what it is,
// and turns the boards among them into records.
package parse

import (
	"cmp"
	"math"
	"slices"

	"github.com/nqueens/nqueens/board"
	"github.com/nqueens/nqueens/board/notation/internal/layout"
)

// bad stands for an item that is not a whole number from 0 up.
const bad = -1

// A Piece is text in one notation, with its numbers as they were written.
type Piece struct {
	layout.Shape
	Line, Last int
	Passage    int // the number of its passage
	start, end int // its place in the statement

	// Cols are the queens' columns. Rows is nil if they come in the order of their
	// rows. Algebraic squares have ranks from 0, which count from the bottom.
	Cols, Rows []int
	N          int   // the size, where the text shows it apart from the queens
	Err        error // why it cannot be read

	Indexed bool // its pairs are variables with values, such as q[0]=3
	Tight   bool // it has no space between its numbers; a digit string is all of its line
	Tabled  bool // it is a row under a header that names no queens
	Unended bool
}

// Clone returns a piece that outlives the scanner's buffers.
func (p *Piece) Clone() Piece {
	clone := *p
	clone.Cols, clone.Rows = slices.Clone(p.Cols), slices.Clone(p.Rows)
	return clone
}

// CloneAll clones each of the pieces.
func CloneAll(pieces []Piece) []Piece {
	clones := make([]Piece, len(pieces))
	for i := range pieces {
		clones[i] = pieces[i].Clone()
	}
	return clones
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
	default:
		return min(max(span(p.Rows), span(p.Cols)), board.MaxSize)
	}
}

// Short reports whether the piece is too small to be a board on its own merits.
func (p *Piece) Short() bool { return cmp.Or(p.N, len(p.Cols)) < layout.MinSize }

// Fits reports whether the piece could be a board, right or wrong: it is legible,
// and its queens stand on a board that they nearly fill.
func (p *Piece) Fits() bool {
	if p.Err != nil || p.Shows() {
		return p.Err == nil
	}
	most := len(p.Cols)
	if p.Rows != nil {
		most++
	}
	return within(p.Cols, most) && within(p.Rows, most)
}

// Shows reports whether the piece's notation draws the board, and so shows its size.
func (p *Piece) Shows() bool { return p.Notation <= layout.DIMACS }

// Sound reports whether the piece proves its own size.
func (p *Piece) Sound() bool {
	return p.Err == nil && (p.Shows() || isPermutation(p.Cols) && (p.Rows == nil || isPermutation(p.Rows)))
}

// Solves reports whether the piece is a solution in some base.
func (p *Piece) Solves() bool {
	n := len(p.Cols)
	if p.Err != nil || p.Size() != n || !isPermutation(p.Cols) || p.Rows != nil && !isPermutation(p.Rows) {
		return false
	}
	b, firstRow, firstCol := make(board.Board, n), 0, slices.Min(p.Cols)
	if p.Rows != nil {
		firstRow = slices.Min(p.Rows)
	}
	for i, col := range p.Cols {
		b[p.row(i)-firstRow] = col - firstCol
	}
	return b.Check() == nil
}

// Counts reports whether the piece only counts up or down, as an axis does.
func (p *Piece) Counts() bool { return p.Rows == nil && len(p.Cols) > 1 && Steps(p.Cols) }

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
	return len(values) > 0 && distinct(values, len(values)) == len(values) && span(values) == len(values)
}

// distinct returns how many of the numbers from 0 to most are among the values.
func distinct(values []int, most int) (count int) {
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

func within(values []int, most int) bool {
	return !slices.ContainsFunc(values, func(v int) bool { return v < 0 || v > most })
}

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

// root returns the whole square root of n, or 0 if it has none.
func root(n int) int {
	if r := int(math.Sqrt(float64(n))); r*r == n {
		return r
	}
	return 0
}

// Compare orders two pieces by their place in the file.
func (p *Piece) Compare(q *Piece) int { return cmp.Or(p.Line-q.Line, p.start-q.start) }

// Overlaps reports whether two pieces of one statement share some of its text.
func (p *Piece) Overlaps(q *Piece) bool { return p.start < q.end && q.start < p.end }

// NearlyFits reports whether the piece would fit but for an item or two.
func (p *Piece) NearlyFits() bool {
	off := count(p.Cols, func(v int) bool { return v < 0 || v > len(p.Cols) })
	return p.Err != nil || p.Fits() || 4*off <= len(p.Cols) && within(p.Rows, len(p.Cols)+1)
}

// StartsHugeBoard reports whether the piece has a great many queens, nearly all in
// columns and rows of their own.
func (p *Piece) StartsHugeBoard() bool {
	different := func(values []int) bool {
		return 10*len(slices.Compact(slices.Sorted(slices.Values(values)))) >= 9*len(values) && within(values, board.MaxSize)
	}
	return len(p.Cols) >= maxBlock && different(p.Cols) && different(p.Rows) && !Steps(p.Cols)
}
