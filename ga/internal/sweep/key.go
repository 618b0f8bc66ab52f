package sweep

import "math/bits"

// Keys packs a permutation of up to [MaxSize] rows into a word, at four bits for
// each row. class is the least such word among its eight images. Two boards of
// one size share a key only if they are equal, or images of each other.
func Keys(columns []int32) (board, class uint64) {
	var transposed uint64
	for row, column := range columns {
		board |= uint64(column) << (4 * row & 63)
		transposed |= uint64(row) << (4 * column & 63)
	}
	unused := 4 * (MaxSize - len(columns)) & 63
	lastColumns := uint64(len(columns)-1) * 0x1111111111111111 >> unused
	leastReflection := func(key uint64) uint64 {
		const lowRows = 0x0f0f0f0f0f0f0f0f
		flipped := bits.ReverseBytes64(key&lowRows<<4|key>>4&lowRows) >> unused
		return min(key, flipped, lastColumns-key, lastColumns-flipped)
	}
	return board, min(leastReflection(board), leastReflection(transposed))
}
