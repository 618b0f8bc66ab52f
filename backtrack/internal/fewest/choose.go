package fewest

import (
	"math"
	"math/bits"
)

// All of this decides what the units of a plan hold, so it keeps to integers.

// Looking ahead costs as much as some ten queens, and repays that from so many
// open rows.
const lookAheadRows = 16

// pressure is the weight of a square, by the squares left to its line: the fewer,
// the more its loss narrows the search.
var pressure = func() (weights [maxSize + 1]int32) {
	for count := int32(1); count <= maxSize; count++ {
		weights[count] = 512 / (count * count)
	}
	return weights
}()

// halvingPressure is the weight of attacked squares that is taken to halve a subtree.
const halvingPressure = 128

// choose sets the line to branch on: one with the fewest squares, or with one
// more if its queens attack so much that their subtrees look smaller.
func (at *node) choose() {
	var weights [2][maxSize]int32
	var byCount [2][maxSize + 2]uint64 // the open lines
	fewest := maxSize
	for kind := range at.left {
		for open := at.open[kind]; open != 0; open &= open - 1 {
			place := uint(bits.TrailingZeros64(open)) % maxSize
			count := bits.OnesCount64(at.left[kind][place])
			weights[kind][place], fewest = pressure[count], min(fewest, count)
			byCount[kind][count] |= open & -open
		}
	}
	switch {
	case bits.OnesCount64(at.open[rows]) >= lookAheadRows:
		at.lookAhead(&weights, [2]uint64{byCount[rows][fewest] | byCount[rows][fewest+1], byCount[columns][fewest] | byCount[columns][fewest+1]})
	case byCount[rows][fewest] != 0:
		at.next = line{rows, uint8(bits.TrailingZeros64(byCount[rows][fewest]))}
	default:
		at.next = line{columns, uint8(bits.TrailingZeros64(byCount[columns][fewest]))}
	}
}

// lookAhead chooses among the candidate lines of each kind. A square weighs on its
// row and on its column, and a queen takes the weight of all that she attacks from
// the lines that stay open.
func (at *node) lookAhead(weights *[2][maxSize]int32, candidates [2]uint64) {
	var inRow, inColumn [maxSize]int32
	var rising, falling [2 * maxSize]int32
	for open := at.open[rows]; open != 0; open &= open - 1 {
		row := uint(bits.TrailingZeros64(open)) % maxSize
		ofRow, sum := weights[rows][row], int32(0)
		for left := at.left[rows][row]; left != 0; left &= left - 1 {
			col := uint(bits.TrailingZeros64(left)) % maxSize
			ofColumn := weights[columns][col]
			sum += ofColumn
			inColumn[col] += ofRow
			rising[row+col] += ofRow + ofColumn
			falling[(row-col)%(2*maxSize)] += ofRow + ofColumn
		}
		inRow[row] = sum
	}
	best := uint64(math.MaxUint64)
	for kind, lines := range candidates {
		for ; lines != 0; lines &= lines - 1 {
			place := uint(bits.TrailingZeros64(lines)) % maxSize
			var size uint64
			for left := at.left[kind][place]; left != 0; left &= left - 1 {
				row, col := place, uint(bits.TrailingZeros64(left))%maxSize
				if kind == columns {
					row, col = col, row
				}
				own := weights[rows][row] + weights[columns][col] // which the sums hold three times
				taken := uint64(inRow[row] + inColumn[col] + rising[row+col] + falling[(row-col)%(2*maxSize)] - 3*own)
				size += (2*halvingPressure - taken%halvingPressure) << 32 >> (taken / halvingPressure)
			}
			best = min(best, size<<16|uint64(kind)<<8|uint64(place))
		}
	}
	at.next = line{uint8(best >> 8), uint8(best)}
}
