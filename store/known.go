package store

import (
	"math/bits"

	"github.com/nqueens/nqueens/board"
	"github.com/nqueens/nqueens/symmetry"
)

// lookAhead is how many searches of a table start together. In a large table
// nearly every search misses the processor's caches, and the processor waits
// for a group of misses little longer than for one.
const lookAhead = 32

// KnownClasses tells which boards of a batch need not be given to
// [Set.InsertClass]. It sets known[i] to true only if the set holds board i and
// all its images. known must have room for every board.
//
// False promises nothing, because KnownClasses looks only in memory, and only at
// boards up to N=64. A board that is no solution of the set's size gets false.
//
// For a large set, and a batch of a few dozen boards or more, this is several
// times as fast as InsertClass. It changes nothing, so several goroutines may
// call it at once, provided that no other method of the set or its pool runs
// meanwhile.
func (s *Set) KnownClasses(batch board.Batch, known []bool) {
	known = known[:batch.Len()]
	clear(known)
	if batch.N != s.n || s.n > maxSmallSize {
		return
	}
	for from := 0; from < len(known); from += lookAhead {
		to := min(from+lookAhead, len(known))
		s.findGroup(board.Batch{N: s.n, Cols: batch.Cols[from*s.n : to*s.n]}, known[from:to])
	}
}

// findGroup is KnownClasses for up to lookAhead boards. Each step has a loop of
// its own, so that the processor can work on several boards at once.
func (s *Set) findGroup(group board.Batch, known []bool) {
	var (
		keys   [lookAhead]smallKey
		hashes [lookAhead]uint64
		small  smallBoard
	)
	keyLen := s.layout.keyLen
	for i := range known {
		// Until the last loop, known says which boards have a key.
		if known[i] = small.setBytes(group.Cols[i*s.n : (i+1)*s.n]); known[i] {
			small.pack(&keys[i], small.leastImage())
		}
	}
	for i := range known {
		hashes[i] = s.pool.hash(keys[i][:keyLen])
	}
	s.table.fetch(hashes[:len(known)])
	for i, hasKey := range known {
		if hasKey {
			images := s.table.get(hashes[i], keys[i][:keyLen])
			known[i] = images == eightImages || images != 0 && isWholeClass(images, group, i)
		}
	}
}

// isWholeClass reports whether images are all that board i has. A symmetric
// board has fewer than eight.
func isWholeClass(images imageSet, batch board.Batch, i int) bool {
	var cols [maxSmallSize]int
	return bits.OnesCount8(uint8(images)) == symmetry.ClassSize(batch.Board(cols[:0], i))
}
