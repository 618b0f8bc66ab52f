package scan

import (
	"bytes"
	"slices"
)

// readByOffsets reads a grid in which some empty squares are spaces, so that its
// cells cannot be counted. The queens must stand at evenly spaced offsets, one at
// each, and all else must be a regular pattern that ends where the board does.
// Otherwise it returns nil.
func readByOffsets(lines [][]byte) (columns []int) {
	for _, line := range lines {
		if count(line, queenMark) != 1 {
			return nil
		}
		columns = append(columns, bytes.IndexByte(line, queenMark))
	}
	left, right := slices.Min(columns), slices.Max(columns)
	if len(lines) < MinSize || right == left || (right-left)%(len(lines)-1) != 0 {
		return nil
	}
	step := (right - left) / (len(lines) - 1)
	pattern := make([]byte, 2*step) // two squares, since they may be chequered
	for row, line := range lines {
		if (columns[row]-left)%step != 0 || !endsNear(line, left-step, right+step) {
			return nil
		}
		for at := left; at <= right; at++ {
			c, expected := byte(' '), &pattern[(at-left+row*step)%(2*step)]
			if at < len(line) {
				c = line[at]
			}
			if c != queenMark && *expected == 0 {
				*expected = c
			} else if c != queenMark && c != *expected {
				return nil
			}
		}
		columns[row] = (columns[row] - left) / step
	}
	if !IsPermutation(columns) {
		return nil
	}
	return columns
}

// endsNear reports whether a line has nothing at or beyond two offsets, other than
// a frame right at them.
func endsNear(line []byte, left, right int) bool {
	for at, c := range line {
		if c != ' ' && (at < left || at > right || (at == left || at == right) && c != '|') {
			return false
		}
	}
	return true
}
