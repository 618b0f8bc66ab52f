package join

import "math/bits"

// mostLines is the number of even rows of the largest board, N=32.
const mostLines = 16

// A set holds some of the even, or some of the odd, rows or columns, as bits.
// The function line says which row or column each bit stands for.
type set uint16

func (s set) size() int { return bits.OnesCount16(uint16(s)) }

// A key says which rows (x) and columns (y) get a light queen: x0 and y0 among the
// even ones, and x1 and y1 among the odd ones.
type key struct{ x0, y0, x1, y1 set }

// The parities of lines. A line is a row or a column.
const even, odd = 0, 1

// The axes of a quarter.
const alongRows, alongColumns = 0, 1

// lineCount returns how many even, or odd, rows a board has.
func lineCount(n, parity int) int { return (n + 1 - parity) / 2 }

// line returns the row or column that bit i of a set stands for. On an even
// board the odd lines count from the far edge, so that a half turn exchanges
// the even and the odd line of each number.
func line(n, parity, i int) int {
	if parity == odd && n%2 == 0 {
		return n - 1 - 2*i
	}
	return 2*i + parity
}

// offCentre returns the signed distance of a line from the centre, doubled to make
// it a whole number.
func offCentre(n, line int) int { return 2*line - n + 1 }

// A quarter is the squares in the rows of one parity and the columns of one parity.
type quarter struct {
	n         int
	parity    [2]int                          // by axis
	isDark    bool                            // whether row + column is odd
	diagonals [mostLines][mostLines]diagonals // through each square
}

// A colour is its two quarters: the one in the even rows, whose placements go into
// an index, and the one in the odd rows, whose placements go into a stream.
type colour struct{ indexed, streamed quarter }

func lightColour(n int) *colour { return &colour{newQuarter(n, even, even), newQuarter(n, odd, odd)} }
func darkColour(n int) *colour  { return &colour{newQuarter(n, even, odd), newQuarter(n, odd, even)} }

func newQuarter(n, rowParity, columnParity int) quarter {
	q := quarter{n: n, parity: [2]int{rowParity, columnParity}, isDark: rowParity != columnParity}
	sums, differences := numberDiagonals(n, q.isDark)
	for i := range lineCount(n, rowParity) {
		for j := range lineCount(n, columnParity) {
			row, column := line(n, rowParity, i), line(n, columnParity, j)
			q.diagonals[i][j] = sums[(row+column)/2] | differences[(row-column+n-1)/2]
		}
	}
	return q
}

// toFill returns the lines that the quarter must fill, given a key's set for that
// axis. A light quarter fills the lines of the set, and a dark one the others.
func (q *quarter) toFill(axis int, s set) set {
	if q.isDark {
		return s ^ (1<<lineCount(q.n, q.parity[axis]) - 1)
	}
	return s
}

// queens returns how many queens the colour holds under keys with these rows.
func (c *colour) queens(x0, x1 set) int {
	return c.indexed.toFill(alongRows, x0).size() + c.streamed.toFill(alongRows, x1).size()
}

// columnsOf returns the sets that give the columns of the colour's two quarters.
func (c *colour) columnsOf(k key) (indexedY, streamedY set) {
	if c.indexed.isDark {
		return k.y1, k.y0
	}
	return k.y0, k.y1
}

// isZero returns 1 or 0. It compiles to no branch, so loops that keep some of their
// items store each one, and add this to their count.
func isZero(x uint64) int {
	if x == 0 {
		return 1
	}
	return 0
}
