package backtrack

import (
	"slices"

	"github.com/nqueens/nqueens/board"
	"github.com/nqueens/nqueens/symmetry"
)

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

// clearlyLeast reports whether a board of a pruned list has no image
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
