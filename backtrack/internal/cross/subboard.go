package cross

import "math/bits"

// subSize is the most rows that a sub-board has: a mask of its columns fills a
// 16-bit lane.
const subSize = 16

// A subBoard is the open rows and columns of a placement. Its columns are
// numbered from 0 in order. Its rows are numbered in the reverse of the order
// in which they are filled, so a state at level m has rows 0 to m-1 open and
// fills row m-1 next.
type subBoard struct {
	size    int
	rows    [subSize]uint8  // each row's place on the whole board
	columns [subSize]uint8  // each column's likewise
	root    [subSize]uint16 // the columns that each row can take

	// columnBit[MaxSize+c] is the bit of the whole board's column c, or 0 if
	// that is taken or off the board.
	columnBit [3 * MaxSize]uint16
}

// set makes s the sub-board of p, which has 2 to 16 open rows, without the
// banned squares. It reports false if that plainly has no solution.
func (s *subBoard) set(n int, p placement, banned *[MaxSize]uint32) bool {
	s.size = p.openRows()
	var free [subSize]uint32
	var later uint32
	for i, rows := s.size-1, p.rows; i >= 0; i-- {
		row := middlemost(n, rows)
		rows &^= 1 << row
		s.rows[i], free[i] = uint8(row), p.free(row)&^banned[row]
		if free[i] == 0 {
			return false
		}
		if i < s.size-1 {
			later |= free[i]
		}
	}
	// Kernels rely on this rule of theirs having been applied to the root.
	if needed := p.cols &^ later; needed != 0 {
		if free[s.size-1] &= needed; free[s.size-1] != needed || needed&(needed-1) != 0 {
			return false
		}
	}

	s.columnBit = [len(s.columnBit)]uint16{}
	for i, cols := 0, p.cols; cols != 0; i, cols = i+1, cols&(cols-1) {
		col := bits.TrailingZeros32(cols)
		s.columns[i], s.columnBit[MaxSize+col] = uint8(col), 1<<i
	}
	for i, cols := range free[:s.size] {
		s.root[i] = 0
		for ; cols != 0; cols &= cols - 1 {
			s.root[i] |= s.columnBit[MaxSize+bits.TrailingZeros32(cols)]
		}
	}
	return true
}

// gap returns how far apart two rows are on the whole board.
func (s *subBoard) gap(a, b int) int {
	gap := int(s.rows[a]) - int(s.rows[b])
	return max(gap, -gap)
}

// keep returns the columns that a queen in the given one leaves to a row gap
// rows away.
func (s *subBoard) keep(column, gap int) uint16 {
	at := MaxSize + int(s.columns[column])
	return ^(s.columnBit[at-gap] | s.columnBit[at] | s.columnBit[at+gap])
}
