package cross

import (
	"math/bits"

	"github.com/nqueens/nqueens/board"
)

// A placement is a board with some queens on it, as the lines that they take.
type placement struct {
	rows, cols  uint32 // still open
	sums, diffs uint64 // diagonals taken: bits row+col and col-row+31
}

// place returns a board of size n with the queens, which must be at peace.
func place(n int, queens []board.Square) placement {
	all := uint32(uint64(1)<<n - 1)
	p := placement{rows: all, cols: all}
	for _, queen := range queens {
		p = p.with(queen.Row, 1<<queen.Col)
	}
	return p
}

// free returns the columns of an open row that no queen attacks.
func (p placement) free(row int) uint32 {
	return p.cols &^ uint32(p.sums>>(row&31)|p.diffs>>(^row&31))
}

// with adds a queen in the row and in the column whose bit is given.
func (p placement) with(row int, col uint32) placement {
	return placement{p.rows &^ (1 << (row & 31)), p.cols &^ col, p.sums | uint64(col)<<(row&31), p.diffs | uint64(col)<<(^row&31)}
}

// takes reports whether a queen can be added on s.
func (p placement) takes(s board.Square) bool {
	return p.rows>>s.Row&(p.free(s.Row)>>s.Col)&1 != 0
}

func (p placement) openRows() int { return bits.OnesCount32(p.rows) }

// transposed exchanges rows and columns, which keeps the number of completions.
func (p placement) transposed() placement {
	return placement{p.cols, p.rows, p.sums, bits.Reverse64(p.diffs) >> 1}
}

// middlemost returns the one of the lines that is nearest the middle of a board
// of size n, the lower of two that are equally near. Queens there attack the
// most squares, so dead ends show soonest.
func middlemost(n int, lines uint32) int {
	half := uint32(1)<<((n+1)/2) - 1
	low, high := bits.Len32(lines&half)-1, bits.TrailingZeros32(lines&^half)
	if low < 0 || low+high < n-1 {
		return high
	}
	return low
}
