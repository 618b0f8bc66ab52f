package squares

import (
	"slices"

	"github.com/nqueens/nqueens/board"
	"github.com/nqueens/nqueens/symmetry"
)

// A ClassFilter keeps, of each class, the least member that solves a puzzle. On
// the empty board it must be given a pruned list: no board with an image whose
// top queen is further left.
type ClassFilter struct {
	n            int
	before       []Set // by symmetry; nil for the empty board
	board, image board.Board
}

// NewClassFilter returns a filter for one goroutine.
func NewClassFilter(p board.Puzzle) *ClassFilter {
	f := &ClassFilter{n: p.N}
	if !p.IsEmpty() {
		open := Open(p)
		for op := range symmetry.Ops {
			f.before = append(f.before, open.Before(p.N, op))
		}
	}
	return f
}

// Filter drops the other boards from cols, in place.
func (f *ClassFilter) Filter(cols []byte) []byte {
	kept := cols[:0]
	for b := range slices.Chunk(cols, f.n) {
		if f.IsLeast(b) {
			kept = append(kept, b...)
		}
	}
	return kept
}

// IsLeast reports whether the filter keeps a solution.
func (f *ClassFilter) IsLeast(cols []byte) bool {
	if f.before == nil {
		return clearlyLeast(cols) || symmetry.IsCanonical(f.load(cols))
	}
	for op := symmetry.Mirror; op < symmetry.Ops; op++ {
		if f.before[op].holds(cols) {
			if f.image = op.Apply(f.image, f.load(cols)); slices.Compare(f.image, f.board) < 0 {
				return false
			}
		}
	}
	return true
}

func (f *ClassFilter) load(cols []byte) board.Board {
	f.board = board.Batch{N: f.n, Cols: cols}.Board(f.board, 0)
	return f.board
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
