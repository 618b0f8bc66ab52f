package store

// This file handles the images of a small board eight rows at a time. It gives
// what symmetry.Canonical, Board.AppendKey and Digest.Add give, but faster.
//
// With a byte for each row, eight rows are one 64-bit word. Take the board
// 1 3 5 7 2 0 6 4. Read with its top row as the high byte, it is the word
// 0x0103050702000604, so words compare as boards do. Read in the other byte order,
// it is the board flipped top to bottom. Either word, subtracted from
// 0x0707070707070707, is mirrored left to right. That makes four images, and the
// transposed board gives the other four.

import (
	"encoding/binary"
	"math/bits"
	"slices"

	"github.com/cespare/xxhash/v2"

	"github.com/nqueens/nqueens/board"
	"github.com/nqueens/nqueens/symmetry"
)

const (
	// maxSmallSize lets one word have a bit for each column.
	maxSmallSize = 64
	rowsInWord   = 8
	// eachByte, times a byte, repeats that byte throughout a word.
	eachByte = 0x0101010101010101
	// margin lets the word with a flipped board's last rows start before row 0.
	margin = rowsInWord
)

// A smallKey holds a small board's key, and room for the last word to overhang.
type smallKey [maxSmallSize]byte

// A smallBoard is a permutation of size at most maxSmallSize, ready to be read
// as any of its images.
type smallBoard struct {
	n     int
	sides [2][margin + maxSmallSize]byte // the board and its transpose; row 0 is at margin
}

// set takes a board that is known to be a permutation.
func (s *smallBoard) set(b board.Board) {
	s.n = len(b)
	for row, col := range b {
		s.sides[0][margin+uint(row)%maxSmallSize] = byte(col)
		s.sides[1][margin+uint(col)%maxSmallSize] = byte(row)
	}
}

// setBytes takes any board, and reports whether it is a permutation. If it is
// not, s has no meaning.
func (s *smallBoard) setBytes(cols []byte) bool {
	s.n = len(cols)
	copy(s.sides[0][margin:], cols)
	var taken uint64
	var allBits byte
	for row, col := range cols {
		s.sides[1][margin+col%maxSmallSize] = byte(row)
		taken |= 1 << (col % maxSmallSize)
		allBits |= col
	}
	return allBits < maxSmallSize && taken == 1<<s.n-1
}

// words returns eight rows of four images, from the given row on. Side 0 gives
// the images without a transpose, and side 1 those with one. Rows past the end
// of the board are 0.
func (s *smallBoard) words(side, row int) (plain, mirrored, flipped, turned uint64) {
	onBoard := ^(^uint64(0) >> (8 * uint(s.n-row)))
	lastColumn := uint64(s.n-1) * eachByte & onBoard
	plain = binary.BigEndian.Uint64(s.sides[side][margin+row:]) & onBoard
	flipped = binary.LittleEndian.Uint64(s.sides[side][margin+s.n-row-rowsInWord:]) & onBoard
	return plain, lastColumn - plain, flipped, lastColumn - flipped
}

// leastImage returns the symmetry that gives the least image, if the first seven
// rows decide that. They never do for a symmetric board, and nearly always for
// any other solution.
func (s *smallBoard) leastImage() (op symmetry.Op, decided bool) {
	// The symmetry's number takes the place of the eighth row, so that a minimum,
	// which needs no branch, also says whose it is. A second minimum has the numbers
	// in reverse. The two name the first and the last of the images that tie.
	const eighthRow, reverse = 0xff, uint64(symmetry.Ops - 1)
	first, last := ^uint64(0), ^uint64(0)
	for side := range s.sides {
		plain, mirrored, flipped, turned := s.words(side, 0)
		transpose := uint64(side) * uint64(symmetry.Transpose)
		plain = plain&^eighthRow | transpose
		mirrored = mirrored&^eighthRow | transpose | uint64(symmetry.Mirror)
		flipped = flipped&^eighthRow | transpose | uint64(symmetry.Flip)
		turned = turned&^eighthRow | transpose | uint64(symmetry.HalfTurn)
		first = min(first, plain, mirrored, flipped, turned)
		last = min(last, plain^reverse, mirrored^reverse, flipped^reverse, turned^reverse)
	}
	return symmetry.Op(first), first == last^reverse
}

// word is words for one image.
func (s *smallBoard) word(op symmetry.Op, row int) uint64 {
	var images [symmetry.Transpose]uint64
	images[symmetry.Identity], images[symmetry.Mirror], images[symmetry.Flip], images[symmetry.HalfTurn] = s.words(int(op/symmetry.Transpose), row)
	return images[op%symmetry.Transpose]
}

// pack writes the key of an image. Eight columns of w bits each fill exactly w
// bytes, so each word is packed by itself.
func (s *smallBoard) pack(key *smallKey, op symmetry.Op) {
	// The remainders change nothing, but let the compiler use plain shifts.
	width := uint(max(1, bits.Len(uint(s.n-1)))) % 8
	for row, at := 0, uint(0); row < s.n; row, at = row+rowsInWord, at+width {
		// Close the gaps between neighbouring columns, then pairs, then fours.
		const columns, pairs, fours = 0x00ff00ff00ff00ff, 0x0000ffff0000ffff, 0x00000000ffffffff
		word := s.word(op, row)
		word = (word>>8&columns)<<width | word&columns
		word = (word>>16&pairs)<<(2*width) | word&pairs
		word = (word>>32)<<(4*width) | word&fours
		binary.BigEndian.PutUint64(key[at:], word<<((64-8*width)%64))
	}
}

// image returns an image, in dst's storage if that is large enough.
func (s *smallBoard) image(dst board.Board, op symmetry.Op) board.Board {
	dst = slices.Grow(dst[:0], s.n)[:s.n]
	cols := s.sides[op/symmetry.Transpose][margin:]
	at, step := 0, 1
	if op&symmetry.Flip != 0 {
		at, step = s.n-1, -1
	}
	origin, sign := 0, 1
	if op&symmetry.Mirror != 0 {
		origin, sign = s.n-1, -1
	}
	for row := range dst {
		dst[row] = origin + sign*int(cols[at])
		at += step
	}
	return dst
}

// digestOfImages returns the digest of all eight images, which must differ.
func (s *smallBoard) digestOfImages() (d Digest) {
	var images [len(s.sides)][4][maxSmallSize]byte
	for side := range images {
		for row := 0; row < s.n; row += rowsInWord {
			plain, mirrored, flipped, turned := s.words(side, row)
			binary.BigEndian.PutUint64(images[side][0][row:], plain)
			binary.BigEndian.PutUint64(images[side][1][row:], mirrored)
			binary.BigEndian.PutUint64(images[side][2][row:], flipped)
			binary.BigEndian.PutUint64(images[side][3][row:], turned)
		}
	}
	for side := range images {
		for i := range images[side] {
			d.sum += xxhash.Sum64(images[side][i][:s.n])
		}
	}
	return d
}
