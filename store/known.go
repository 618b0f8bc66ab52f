package store

import (
	"github.com/nqueens/nqueens/board"
	"github.com/nqueens/nqueens/symmetry"
)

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
		wanted [lookAhead]imageSet // none for a board that has no key
		small  smallBoard
	)
	keyLen := s.layout.keyLen
	for i := range known {
		if small.setBytes(group.Cols[i*s.n : (i+1)*s.n]) {
			wanted[i] = packClass(&keys[i], &small)
		}
	}
	var misses fetcher
	for i := range known {
		hashes[i] = s.pool.hash(keys[i][:keyLen])
		misses.add(&s.table, hashes[i])
	}
	misses.fetch()
	for i := range known {
		known[i] = wanted[i] != 0 && s.table.get(hashes[i], keys[i][:keyLen]) == wanted[i]
	}
}

// packClass writes the key of a board's class, and returns the images that the
// class has.
func packClass(key *smallKey, small *smallBoard) imageSet {
	if op, decided := small.leastImage(); decided {
		small.pack(key, op)
		return eightImages
	}
	var given, least [maxSmallSize]int
	representative, _ := symmetry.Canonical(least[:], small.image(given[:], symmetry.Identity))
	representative.AppendKey(key[:0])
	return wholeClass(representative)
}
