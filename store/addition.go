package store

import (
	"github.com/nqueens/nqueens/board"
	"github.com/nqueens/nqueens/symmetry"
)

// An addition is a board, or a class, on its way into a set. Its storage is reused.
type addition struct {
	board          board.Board // nil if the addition can be of several images
	representative board.Board
	key            []byte // the representative, packed
	hash           uint64 // of key
	images         imageSet
}

// prepare checks a board, and fills a with it or with its whole class.
func (s *Set) prepare(a *addition, b board.Board, class bool) error {
	if s.refusal != nil {
		return s.refusal
	}
	if len(b) != s.n {
		return board.InputErrorf("a board of size %d cannot join a set of size %d", len(b), s.n)
	}
	if err := b.Check(); err != nil {
		return board.InputErrorf("a set holds only solutions: %w", err)
	}
	op := a.findRepresentative(b)
	a.board, a.hash, a.images = b, s.pool.hash(a.key), 1<<op
	if class {
		a.board, a.images = nil, wholeClass(a.representative)
	}
	return nil
}

// findRepresentative fills in the representative and the key of a solution's
// class. It returns the first symmetry that turns the representative into b.
func (a *addition) findRepresentative(b board.Board) (back symmetry.Op) {
	if len(b) <= maxSmallSize {
		var small smallBoard
		small.set(b)
		if op, decided := small.leastImage(); decided {
			var key smallKey
			small.pack(&key, op)
			a.representative = small.image(a.representative, op)
			a.key = append(a.key[:0], key[:board.KeyLen(len(b))]...)
			return inverse[op]
		}
	}
	a.representative, back = symmetry.Canonical(a.representative, b)
	a.key = a.representative.AppendKey(a.key[:0])
	return back
}

// inverse gives the symmetry that undoes each. Only the quarter turns do not
// undo themselves.
var inverse = [symmetry.Ops]symmetry.Op{
	symmetry.Identity, symmetry.Mirror, symmetry.Flip, symmetry.HalfTurn,
	symmetry.Transpose, symmetry.LeftTurn, symmetry.RightTurn, symmetry.AntiTranspose,
}
