package store

// This file finds the key of a small board's class eight rows at a time. It
// gives what symmetry.Canonical and Board.AppendKey give, several times as fast.
//
// With a byte for each row, eight rows are one 64-bit word. Take the board
// 1 3 5 7 2 0 6 4. Read with its top row as the high byte, it is the word
// 0x0103050702000604, so words compare as boards do. Read in the other byte order
// it is the board flipped top to bottom. Subtracted from 0x0707070707070707 it is
// the board mirrored left to right. The same three steps on the transposed board
// give the other four images.

import (
	"encoding/binary"
	"math/bits"

	"github.com/nqueens/nqueens/symmetry"
)

const (
	// maxSmallSize lets one word have a bit for each column.
	maxSmallSize = 64
	rowsInWord   = 8
	// eachByte, times a byte, repeats that byte throughout a word.
	eachByte = 0x0101010101010101
)

// A smallKey holds a small board's key, and room for the last word to overhang.
type smallKey [maxSmallSize]byte

// A smallBoard is a permutation of size at most maxSmallSize, ready to be read
// as any of its images.
type smallBoard struct {
	n int
	// The board and its transpose. Row 0 is at index margin. The length lets any
	// byte be an index, which spares the checks of bounds.
	cols [2][margin + 256]byte
}

// margin lets the word with a flipped board's last rows start before row 0.
const margin = rowsInWord

// setBytes takes a board, and reports whether it is a permutation. If it is not,
// s has no meaning.
func (s *smallBoard) setBytes(cols []byte) bool {
	s.n = len(cols)
	copy(s.cols[0][margin:], cols)
	var taken uint64
	var highest byte
	for row, col := range cols {
		s.cols[1][margin+int(col)] = byte(row)
		taken |= 1 << (col % maxSmallSize)
		highest |= col
	}
	return highest < maxSmallSize && taken == 1<<s.n-1
}

// word returns eight rows of an image, from the given row on. Rows past the end
// of the board are 0.
func (s *smallBoard) word(op symmetry.Op, row int) uint64 {
	cols := &s.cols[op/symmetry.Transpose%2]
	// Masks take the place of branches, which the processor could not foresee.
	flip, mirror := -uint64(op/symmetry.Flip%2), -uint64(op/symmetry.Mirror%2)
	downward := binary.BigEndian.Uint64(cols[margin+row:])
	upward := binary.LittleEndian.Uint64(cols[margin+s.n-row-rowsInWord:])
	onBoard := s.onBoard(row)
	word := (downward&^flip | upward&flip) & onBoard
	mirrored := uint64(s.n-1)*eachByte&onBoard - word
	return word&^mirror | mirrored&mirror
}

// onBoard returns a mask of the bytes that are rows of the board, in the word
// that starts at the given row.
func (s *smallBoard) onBoard(row int) uint64 {
	return ^(^uint64(0) >> (8 * uint(s.n-row)))
}

// leastImage returns a symmetry that gives the least image.
func (s *smallBoard) leastImage() symmetry.Op {
	onBoard := s.onBoard(0)
	lastColumn := uint64(s.n-1) * eachByte & onBoard
	// Each image is ranked by its first seven rows, with its symmetry in place of
	// the eighth. A second ranking has the symmetries in reverse, so the two name
	// the first and the last of the images that tie for least.
	const opByte, lastOp = 0xff, uint64(symmetry.Ops - 1)
	first, last := ^uint64(0), ^uint64(0)
	rank := func(word uint64, op symmetry.Op) {
		word = word&^opByte | uint64(op)
		first, last = min(first, word), min(last, word^lastOp)
	}
	for side := range s.cols {
		transpose := symmetry.Op(side) * symmetry.Transpose
		downward := binary.BigEndian.Uint64(s.cols[side][margin:]) & onBoard
		upward := binary.LittleEndian.Uint64(s.cols[side][margin+s.n-rowsInWord:]) & onBoard
		rank(downward, transpose)
		rank(lastColumn-downward, transpose|symmetry.Mirror)
		rank(upward, transpose|symmetry.Flip)
		rank(lastColumn-upward, transpose|symmetry.HalfTurn)
	}
	least := symmetry.Op(first)
	for op := least + 1; op <= symmetry.Op(last^lastOp); op++ {
		if s.isLess(op, least) {
			least = op
		}
	}
	return least
}

func (s *smallBoard) isLess(a, b symmetry.Op) bool {
	for row := 0; row < s.n; row += rowsInWord {
		if x, y := s.word(a, row), s.word(b, row); x != y {
			return x < y
		}
	}
	return false
}

// pack writes the key of an image. Eight columns of w bits each fill exactly w
// bytes, so each word is packed by itself.
func (s *smallBoard) pack(key *smallKey, op symmetry.Op) {
	width := uint(max(1, bits.Len(uint(s.n-1)))) % 8
	for row, at := 0, uint(0); row < s.n; row, at = row+rowsInWord, at+width {
		// Close the gaps between neighbouring columns, then pairs, then fours.
		const columns, pairs, fours = 0x00ff00ff00ff00ff, 0x0000ffff0000ffff, 0x00000000ffffffff
		word := s.word(op, row)
		word = word>>8&columns<<width | word&columns
		word = word>>16&pairs<<(2*width) | word&pairs
		word = word>>32<<(4*width) | word&fours
		binary.BigEndian.PutUint64(key[at:], word<<((64-8*width)%64))
	}
}
