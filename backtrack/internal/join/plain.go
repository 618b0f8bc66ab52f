package join

import "math/bits"

// This file counts the fillings of one key the plain way. It shares with the passes only
// quarter.go, which says what rows and columns a key means. It has its own numbering of
// diagonals and its own search, and no bound, stream or kernel. So it can judge the
// passes (see check.go). It also counts the keys whose entries are too large for a
// table.

// fewPairs is so few that testing each is faster than splitting them further.
const fewPairs = 256

// recount returns the number of fillings that the colour has under the key.
func (c *colour) recount(k key) uint64 {
	indexedY, streamedY := c.columnsOf(k)
	return countFits(c.indexed.backtrack(k.x0, indexedY), c.streamed.backtrack(k.x1, streamedY), 0)
}

// backtrack returns the placements of the quarter, each as a mask with a bit for
// each of its diagonals. The more central a diagonal, the lower its bit.
func (q *quarter) backtrack(x, y set) (placements []uint64) {
	// Diagonals of one colour lie two apart, so halving loses nothing.
	fromMiddle := func(diagonal int) int {
		offset := diagonal/2 - (q.n-1)/2
		return max(2*offset-1, -2*offset)
	}
	var taken [mostLines][mostLines]uint64
	for i := range lineCount(q.n, q.parity[alongRows]) {
		for j := range lineCount(q.n, q.parity[alongColumns]) {
			row, column := line(q.n, q.parity[alongRows], i), line(q.n, q.parity[alongColumns], j)
			taken[i][j] = 1<<(2*fromMiddle(row+column)) | 2<<(2*fromMiddle(row-column+q.n-1))
		}
	}
	var fill func(rows, columns set, used uint64)
	fill = func(rows, columns set, used uint64) {
		if rows == 0 {
			placements = append(placements, used)
			return
		}
		row := &taken[bits.TrailingZeros16(uint16(rows))]
		for left := columns; left != 0; left &= left - 1 {
			if queen := row[bits.TrailingZeros16(uint16(left))]; queen&used == 0 {
				fill(rows&(rows-1), columns^left&-left, used|queen)
			}
		}
	}
	fill(q.toFill(alongRows, x), q.toFill(alongColumns, y), 0)
	return placements
}

// countFits counts the pairs from a and b that have no bit in common, and reorders
// both. Long lists are split by one bit after another, starting from the given one,
// so that the pairs in which both have the bit are never looked at.
func countFits(a, b []uint64, bit int) (fits uint64) {
	if len(a)*len(b) <= fewPairs || bit == 64 {
		for _, first := range a {
			for _, second := range b {
				fits += uint64(isZero(first & second))
			}
		}
		return fits
	}
	aWithout, aWith := splitByBit(a, bit)
	bWithout, _ := splitByBit(b, bit)
	fits = countFits(aWith, bWithout, bit+1)
	return fits + countFits(b, aWithout, bit+1)
}

// splitByBit moves the masks without the bit to the front.
func splitByBit(masks []uint64, bit int) (without, with []uint64) {
	count := 0
	for i, mask := range masks {
		masks[i], masks[count] = masks[count], mask
		count += isZero(mask >> bit & 1)
	}
	return masks[:count], masks[count:]
}
