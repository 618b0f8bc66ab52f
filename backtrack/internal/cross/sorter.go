package cross

import (
	"encoding/binary"
	"math/bits"
	"slices"
)

// manyKeys is the number of keys from which building a table pays.
const manyKeys = 64

// A sorter turns the paths that an engine found into sorted boards. On the way,
// a key holds the column of each row of the sub-board in four bits, top row
// highest, so that keys sort as their boards do.
type sorter struct {
	rows    [subSize]uint8 // the order that keyPart was built for
	size    int
	keyPart [8][256]uint64 // what each byte of a path adds to its key, by XOR
	lastRow uint           // where the row of level 1 sits in a key
	scratch []uint64
}

// appendBoards appends a board for each path, in order. queens has the columns
// of the rows outside the sub-board. The paths are overwritten.
func (s *sorter) appendBoards(dst []byte, paths []uint64, sub *subBoard, queens []byte) []byte {
	if len(paths) == 0 {
		return dst
	}
	var open uint32
	for _, row := range sub.rows[:sub.size] {
		open |= 1 << row
	}
	s.toKeys(paths, sub, open)
	s.sort(paths)
	return unpack(dst, paths, sub, open, queens)
}

func (s *sorter) toKeys(paths []uint64, sub *subBoard, open uint32) {
	if s.size != sub.size || s.rows != sub.rows {
		s.buildKeyParts(sub, open)
	}
	var allColumns uint64
	for column := range uint64(sub.size) {
		allColumns ^= column << s.lastRow
	}
	part := &s.keyPart
	for i, path := range paths {
		paths[i] = allColumns ^
			part[0][byte(path)] ^ part[1][byte(path>>8)] ^ part[2][byte(path>>16)] ^ part[3][byte(path>>24)] ^
			part[4][byte(path>>32)] ^ part[5][byte(path>>40)] ^ part[6][byte(path>>48)] ^ part[7][byte(path>>56)]
	}
}

// buildKeyParts fills keyPart. A path lacks the column of level 1, which is the
// XOR of all columns and those that the other levels chose.
func (s *sorter) buildKeyParts(sub *subBoard, open uint32) {
	s.size, s.rows = sub.size, sub.rows
	shift := func(i int) uint { return uint(60 - 4*bits.OnesCount32(open&(1<<sub.rows[i]-1))) }
	s.lastRow = shift(0)
	var spread [subSize]uint64
	for i := 1; i < sub.size; i++ {
		spread[i] = 1<<shift(i) | 1<<s.lastRow
	}
	for i := range s.keyPart {
		for pair := range uint64(256) {
			s.keyPart[i][pair] = pair%16*spread[2*i] ^ pair/16*spread[2*i+1]
		}
	}
}

// sort orders the keys by their top eight rows with a radix sort. Few solutions
// share those, so an insertion sort then has little to move.
func (s *sorter) sort(keys []uint64) {
	if len(keys) < manyKeys {
		slices.Sort(keys)
		return
	}
	var starts [4][256]uint32
	for _, key := range keys {
		starts[0][byte(key>>32)]++
		starts[1][byte(key>>40)]++
		starts[2][byte(key>>48)]++
		starts[3][byte(key>>56)]++
	}
	s.scratch = slices.Grow(s.scratch[:0], len(keys))[:len(keys)]
	scatter(s.scratch, keys, &starts[0], 32)
	scatter(keys, s.scratch, &starts[1], 40)
	scatter(s.scratch, keys, &starts[2], 48)
	scatter(keys, s.scratch, &starts[3], 56)
	for i := 1; i < len(keys); i++ {
		for j := i; j > 0 && keys[j] < keys[j-1]; j-- {
			keys[j], keys[j-1] = keys[j-1], keys[j]
		}
	}
}

// scatter is one pass of the radix sort. counts holds how many keys have each
// value of the byte at shift.
func scatter(dst, src []uint64, counts *[256]uint32, shift uint) {
	var start uint32
	for value, count := range counts {
		counts[value], start = start, start+count
	}
	for _, key := range src {
		next := &counts[byte(key>>(shift%64))]
		dst[*next] = key
		*next++
	}
}

// unpack appends the board of each key.
func unpack(dst []byte, keys []uint64, sub *subBoard, open uint32, queens []byte) []byte {
	var template [MaxSize]byte
	n, at := copy(template[:], queens), len(dst)
	// Boards are written in whole words, and the next overwrites the excess.
	dst = slices.Grow(dst, len(keys)*n+MaxSize)[:at+len(keys)*n+MaxSize]
	if top := bits.TrailingZeros32(open); top+sub.size == n && len(keys) >= manyKeys {
		unpackBottomRows(dst[at:], keys, sub, &template, top)
		return dst[:at+len(keys)*n]
	}
	for _, key := range keys {
		out := (*[MaxSize]byte)(dst[at:])
		*out = template
		for rows := open; rows != 0; rows &= rows - 1 {
			out[bits.TrailingZeros32(rows)%MaxSize] = sub.columns[key>>60]
			key <<= 4
		}
		at += n
	}
	return dst[:at]
}

// unpackBottomRows is unpack, two rows at a time, for the usual case that the
// sub-board is all the rows from top down.
func unpackBottomRows(dst []byte, keys []uint64, sub *subBoard, template *[MaxSize]byte, top int) {
	var pairs [256]uint16
	for pair := range pairs {
		pairs[pair] = uint16(sub.columns[pair/16]) | uint16(sub.columns[pair%16])<<8
	}
	fourRows := func(part uint16) uint32 { return uint32(pairs[part>>8]) | uint32(pairs[byte(part)])<<16 }
	n := top + sub.size
	for i, key := range keys {
		out := (*[MaxSize]byte)(dst[i*n:])
		*out = *template
		rows := (*[subSize]byte)(dst[i*n+top:])
		binary.LittleEndian.PutUint32(rows[0:], fourRows(uint16(key>>48)))
		binary.LittleEndian.PutUint32(rows[4:], fourRows(uint16(key>>32)))
		binary.LittleEndian.PutUint32(rows[8:], fourRows(uint16(key>>16)))
		binary.LittleEndian.PutUint32(rows[12:], fourRows(uint16(key)))
	}
}
