// Package squares holds a puzzle as the squares that it leaves open, which is
// how every search sees it.
package squares

import (
	"math/bits"

	"github.com/nqueens/nqueens/board"
	"github.com/nqueens/nqueens/symmetry"
)

// A Set is a mask of columns for each row.
type Set [board.MaxPuzzleSize]uint64

// Open returns the squares that are not blocked and that no fixed queen attacks,
// those of the fixed queens included. A solution of the empty board solves the
// puzzle exactly if it keeps to them.
func Open(p board.Puzzle) (open Set) {
	for row := range p.N {
		open[row] = 1<<p.N - 1
		for _, queen := range p.Fixed {
			col, gap := uint64(1)<<queen.Col, max(row-queen.Row, queen.Row-row)
			if gap == 0 {
				open[row] &= col
			} else {
				open[row] &^= col | col<<gap | col>>gap
			}
		}
	}
	for _, s := range p.Blocked {
		open[s.Row] &^= 1 << s.Col
	}
	return open
}

// Has reports whether the square is in the set.
func (s *Set) Has(square board.Square) bool { return s[square.Row]>>square.Col&1 != 0 }

// Len returns the number of squares in the set.
func (s *Set) Len() (count int) {
	for _, cols := range s {
		count += bits.OnesCount64(cols)
	}
	return count
}

// Before returns the squares of a board of size n that op takes into the set. So
// a board keeps to them exactly if its image under op keeps to the set.
func (s *Set) Before(n int, op symmetry.Op) (before Set) {
	for row := range n {
		for col := range n {
			if s.Has(op.Square(n, board.Square{Row: row, Col: col})) {
				before[row] |= 1 << col
			}
		}
	}
	return before
}

func (s *Set) holds(cols []byte) bool {
	for row, col := range cols {
		if s[row]>>col&1 == 0 {
			return false
		}
	}
	return true
}
