package backtrack

import (
	"slices"

	"github.com/nqueens/nqueens/board"
	"github.com/nqueens/nqueens/symmetry"
)

// banLesserImages bans the squares that would give a board a lesser image, now
// that rows 0 to filled (0 or 1) have their queens.
//
// An image's first column is the distance from a corner to one of the four
// queens on the border, so none of those may be nearer a corner than the top
// one is. If that stands in the corner itself, the transposed board ties on row
// 0, and row 1 decides.
func (c *chunk) banLesserImages(n, filled int) {
	c.banned = [MaxSize]uint32{}
	top := int(c.queens[0])
	for distance := range top {
		ends := uint32(1)<<distance | 1<<(n-1-distance)
		c.banned[n-1] |= ends
		if distance > 0 {
			c.banned[distance] |= 1 | 1<<(n-1)
			c.banned[n-1-distance] |= 1 | 1<<(n-1)
		}
	}
	if top == 0 && filled == 1 {
		for row := 2; row < int(c.queens[1]); row++ {
			c.banned[row] |= 1 << 1
		}
	}
}

// A classFilter keeps, of each class, the least member that holds the fixed
// queens.
type classFilter struct {
	n            int
	fixed        []board.Square
	board, image board.Board
}

// filter drops the other boards from cols, in place.
func (f *classFilter) filter(cols []byte) []byte {
	kept := cols[:0]
	for b := range slices.Chunk(cols, f.n) {
		if f.isLeast(b) {
			kept = append(kept, b...)
		}
	}
	return kept
}

func (f *classFilter) isLeast(cols []byte) bool {
	if len(f.fixed) == 0 && clearlyLeast(cols) {
		return true
	}
	f.board = board.Batch{N: f.n, Cols: cols}.Board(f.board, 0)
	if len(f.fixed) == 0 {
		return symmetry.IsCanonical(f.board)
	}
	for op := symmetry.Mirror; op < symmetry.Ops; op++ {
		f.image = op.Apply(f.image, f.board)
		if slices.Compare(f.image, f.board) < 0 && f.holdsFixed(f.image) {
			return false
		}
	}
	return true
}

func (f *classFilter) holdsFixed(b board.Board) bool {
	return !slices.ContainsFunc(f.fixed, func(queen board.Square) bool { return b[queen.Row] != queen.Col })
}

// clearlyLeast reports whether a board that passed banLesserImages has no image
// that ties with it on the top row.
func clearlyLeast(cols []byte) bool {
	last := byte(len(cols) - 1)
	near, far := cols[0], last-cols[0]
	if near == 0 {
		return true
	}
	onSide := func(row byte) bool { return cols[row] == 0 || cols[row] == last }
	return near < far && cols[last] != far && !onSide(near) && !onSide(far)
}
