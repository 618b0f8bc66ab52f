package store

import (
	"encoding/binary"
	"fmt"
	"math"
	"strconv"

	"github.com/cespare/xxhash/v2"

	"github.com/nqueens/nqueens/board"
)

// byteSize is the largest N whose columns each fit in a byte.
const byteSize = math.MaxUint8 + 1

// A Digest is a fingerprint of a set of boards that does not depend on their
// order. The zero value is the digest of the empty set, and digests compare
// with ==.
//
// It is the sum, modulo 2^64, of the XXH64 of each board, written with one byte
// for each column up to N=256 and four (little-endian) beyond. Boards of
// different sizes thus differ in length, and one digest may cover several
// sizes. It detects accidents, not forgery.
type Digest struct{ sum uint64 }

// Add adds a board, which must not have been added before.
func (d *Digest) Add(b board.Board) {
	if len(b) > byteSize {
		d.addLarge(b)
		return
	}
	var cols [byteSize]byte
	for row, col := range b {
		cols[row] = byte(col)
	}
	d.sum += xxhash.Sum64(cols[:len(b)])
}

func (d *Digest) addLarge(b board.Board) {
	var hash xxhash.Digest
	hash.Reset()
	var chunk [4 * byteSize]byte
	for len(b) > 0 {
		rows := min(len(b), byteSize)
		for row, col := range b[:rows] {
			binary.LittleEndian.PutUint32(chunk[4*row:], uint32(col))
		}
		_, _ = hash.Write(chunk[:4*rows]) // never fails
		b = b[rows:]
	}
	d.sum += hash.Sum64()
}

// AddBatch adds each board of the batch.
func (d *Digest) AddBatch(batch board.Batch) {
	sum := d.sum
	for i := range batch.Len() {
		sum += xxhash.Sum64(batch.Cols[i*batch.N : (i+1)*batch.N])
	}
	d.sum = sum
}

// Merge adds the boards of another digest, whose set shares none with this one.
func (d *Digest) Merge(other Digest) { d.sum += other.sum }

// String returns the digest as 16 hexadecimal digits.
func (d Digest) String() string { return fmt.Sprintf("%016x", d.sum) }

// MarshalText returns the digest as [Digest.String] does.
func (d Digest) MarshalText() ([]byte, error) { return []byte(d.String()), nil }

// UnmarshalText reads what [Digest.MarshalText] wrote.
func (d *Digest) UnmarshalText(text []byte) error {
	sum, err := strconv.ParseUint(string(text), 16, 64)
	if err != nil || len(text) != 16 {
		return board.InputErrorf("%q is not a digest, which has 16 hexadecimal digits", text)
	}
	d.sum = sum
	return nil
}
