package store

// This file reads all of a set's runs together, a class at a time.

import (
	"bytes"
	"context"

	"github.com/nqueens/nqueens/board"
	"github.com/nqueens/nqueens/symmetry"
)

// repetitive reports whether merging the runs would save a third of their space.
func (s *Set) repetitive() bool {
	return uint64(countRecords(s.runs)) > s.tally.Classes+s.tally.Classes/2
}

// scan visits each class in the runs once, with all its members. It reports
// duplicates among the records that have a position.
func (s *Set) scan(ctx context.Context, visit func(key []byte, images imageSet) error) error {
	var class []byte
	var known imageSet
	var representative, duplicate board.Board
	err := s.pool.merge(ctx, s.runs, s.layout.width(), func(record []byte) error {
		if order := bytes.Compare(class, s.layout.class(record)); order > 0 {
			return damaged(s.runs[0].disk.store, "its records are out of order")
		} else if order < 0 {
			if class != nil {
				if err := visit(s.layout.key(class), known); err != nil {
					return err
				}
			}
			class, known = append(class[:0], s.layout.class(record)...), 0
		}
		images := s.layout.images(record)
		if position := s.layout.position(record); s.isDuplicate(known, images, position) {
			representative = s.unpack(representative, s.layout.key(record))
			for op := range images.ops() {
				duplicate = op.Apply(duplicate, representative)
				s.pool.opts.OnDuplicate(duplicate, position)
			}
		}
		known |= images
		return nil
	})
	if err != nil || class == nil {
		return err
	}
	return visit(s.layout.key(class), known)
}

// unpack returns the board that has a key, in dst unless that is nil.
func (s *Set) unpack(dst board.Board, key []byte) board.Board {
	if dst == nil {
		dst = make(board.Board, s.n)
	}
	dst.SetKey(key)
	return dst
}

// recount is scan, and also checks and tallies each class.
func (s *Set) recount(ctx context.Context, visit func(key []byte, images imageSet) error) (sum tally, err error) {
	var b board.Board
	err = s.scan(ctx, func(key []byte, images imageSet) error {
		b = s.unpack(b, key)
		if !isSoundEntry(b, images) {
			return damaged(s.runs[0].disk.store, "it holds an entry that is no class of solutions")
		}
		sum.Classes++
		sum.addImages(b, images)
		return visit(key, images)
	})
	return sum, err
}

// isSoundEntry reports whether b represents a class of solutions, and images
// names some of its members.
func isSoundEntry(b board.Board, images imageSet) bool {
	if b.Check() != nil || !symmetry.IsCanonical(b) {
		return false
	}
	return images != 0 && images&^wholeClass(b) == 0
}

// compact merges the runs into one, with a record for each class. Nothing may
// be pending.
func (s *Set) compact(ctx context.Context) error {
	disk, err := s.runDisk()
	if err != nil {
		return err
	}
	var sum tally
	merged, err := disk.writeRun(s.layout.width(), func(emit func([]byte) error) (err error) {
		var record []byte
		sum, err = s.recount(ctx, func(key []byte, images imageSet) error {
			record = s.layout.append(record[:0], s.pool.hash(key), key, 0, images)
			return emit(record)
		})
		return err
	})
	if err != nil {
		return err
	}
	if s.exact && sum != s.tally {
		return tallyMismatch(disk.store, sum, s.tally)
	}
	return s.replace(0, merged, sum, true)
}

func tallyMismatch(store string, found, recorded tally) error {
	return damaged(store, "it holds %d boards in %d classes with digest %v, but recorded %d in %d with %v",
		found.Boards, found.Classes, found.Digest, recorded.Boards, recorded.Classes, recorded.Digest)
}
