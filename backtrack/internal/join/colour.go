package join

import (
	"math/bits"
	"slices"
)

// mostLines is the number of even lines of the largest board.
const mostLines = 16

// A set holds some of the even, or some of the odd, rows or columns.
type set uint16

func (s set) size() int { return bits.OnesCount16(uint16(s)) }

// The parities of lines.
const even, odd = 0, 1

func lineCount(n, parity int) int { return (n + 1 - parity) / 2 }

// line returns the row or column that member i of a set stands for. On an even
// board the odd lines count from the far edge, so that a half turn exchanges
// the even and the odd line of each number.
func line(n, parity, i int) int {
	if parity == odd && n%2 == 0 {
		return n - 1 - 2*i
	}
	return 2*i + parity
}

// offCentre returns twice the signed distance of a line from the centre.
func offCentre(n, line int) int { return 2*line - n + 1 }

// A class is the squares of one parity of rows and one of columns. Its methods
// take the sets of a key; a dark class fills the lines that those leave.
type class struct {
	n         int
	parity    [2]int // of its rows and columns
	others    [2]set // what to flip in the sets of a key
	through   [mostLines][mostLines]diagonals
	middleOut []int // its rows, the most central first
}

// A colour is its two classes.
type colour struct{ indexed, streamed class }

func lightColour(n int) *colour { return &colour{newClass(n, even, even), newClass(n, odd, odd)} }
func darkColour(n int) *colour  { return &colour{newClass(n, even, odd), newClass(n, odd, even)} }

func newClass(n, rowParity, columnParity int) class {
	c := class{n: n, parity: [2]int{rowParity, columnParity}}
	dark := rowParity != columnParity
	rows, columns := lineCount(n, rowParity), lineCount(n, columnParity)
	if dark {
		c.others = [2]set{1<<rows - 1, 1<<columns - 1}
	}
	sums, differences := numberDiagonals(n, dark)
	for i := range rows {
		for j := range columns {
			row, column := line(n, rowParity, i), line(n, columnParity, j)
			c.through[i][j] = sums[(row+column)/2] | differences[(row-column+n-1)/2]
		}
		c.middleOut = append(c.middleOut, i)
	}
	slices.SortStableFunc(c.middleOut, func(a, b int) int {
		a, b = offCentre(n, line(n, rowParity, a)), offCentre(n, line(n, rowParity, b))
		return a*a - b*b
	})
	return c
}

// isZero compiles to no branch.
func isZero(x uint64) int {
	if x == 0 {
		return 1
	}
	return 0
}

// fillings counts the ways to fill the colour for one key, pair by pair.
func (c *colour) fillings(x0, indexedY, x1, streamedY set) (count uint64) {
	var first, second placer
	partners := second.place(&c.streamed, x1, streamedY)
	for _, p := range first.place(&c.indexed, x0, indexedY) {
		for _, partner := range partners {
			count += uint64(isZero(uint64(p & partner)))
		}
	}
	return count
}
