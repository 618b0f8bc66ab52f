package sweep

import (
	"encoding/binary"
	"math/bits"
)

// MaxKeyedSize is the largest board that fits a word, at four bits for each row.
const MaxKeyedSize = 16

// Keys packs a permutation of up to [MaxKeyedSize] rows into a word.
// class is the least such word among its eight images. Two boards of
// one size share a key only if they are equal, or images of each other.
func Keys(columns []int32) (board, class uint64) {
	var transposed uint64
	for row, column := range columns {
		board |= uint64(column) << (4 * row & 63)
		transposed |= uint64(row) << (4 * column & 63)
	}
	unused := 4 * (MaxKeyedSize - len(columns)) & 63
	lastColumns := uint64(len(columns)-1) * 0x1111111111111111 >> unused
	leastReflection := func(key uint64) uint64 {
		const lowRows = 0x0f0f0f0f0f0f0f0f
		flipped := bits.ReverseBytes64(key&lowRows<<4|key>>4&lowRows) >> unused
		return min(key, flipped, lastColumns-key, lastColumns-flipped)
	}
	return board, min(leastReflection(board), leastReflection(transposed))
}

// Fingerprints hashes a permutation of more than [MaxKeyedSize] rows, and up to
// [MaxSize]. class is the same for its eight images. Unlike keys, the fingerprints
// of different boards can be equal, though seldom.
func Fingerprints(columns []byte) (board, class uint64) {
	var rows [MaxSize]byte
	for row, column := range columns {
		rows[column&rowMask] = byte(row)
	}
	// ends is linear, so subtracting from this mirrors a board left to right.
	lastColumns := uint64(len(columns)-1) * 0x0101010101010101 * (spread + 1)
	top, bottom := ends(columns)
	left, right := ends(rows[:len(columns)])
	// The images have these eight tops, in one order or another.
	for _, end := range [...]uint64{top, bottom, left, right} {
		class += mix(end) + mix(lastColumns-end)
	}
	return mix(top) + bottom, class
}

// spread is odd, and has no pattern in its bits: it is 2^64 over the golden ratio.
const spread = 0x9e3779b97f4a7c15

// ends sums up the first 16 rows of a board read downward, and the last 16 read
// upward. Between them they cover the board.
func ends(columns []byte) (top, bottom uint64) {
	last := columns[len(columns)-16:]
	top = binary.LittleEndian.Uint64(columns)*spread + binary.LittleEndian.Uint64(columns[8:])
	bottom = binary.BigEndian.Uint64(last[8:])*spread + binary.BigEndian.Uint64(last)
	return top, bottom
}

// mix lets each bit of x change about half the bits of the result.
func mix(x uint64) uint64 {
	high, low := bits.Mul64(x, x^spread)
	return high ^ low
}
