package store

// This file lets Insert search a set that is not wholly in memory.

import (
	"errors"
)

// warm makes the tally exact and fills the table from the runs, as far as the
// budget allows.
func (s *Set) warm() error {
	if err := s.Save(s.pool.ctx); err != nil {
		return err
	}
	errFull := errors.New("the table is full")
	err := s.scan(s.pool.ctx, func(key []byte, images imageSet) error {
		hash := s.pool.hash(key)
		if s.table.full(hash) && !s.pool.growTable(s, hash) {
			return errFull
		}
		s.table.put(s.table.find(hash, key), hash, key, images)
		return nil
	})
	if err != nil && !errors.Is(err, errFull) {
		return err
	}
	s.resident, s.warmed = err == nil && s.home != nil, true
	return nil
}

// lookUp returns the members of a class that the runs hold.
func (s *Set) lookUp(hash uint64, key []byte) (images imageSet, err error) {
	if len(s.runs) == 0 {
		return 0, nil
	}
	err = s.runs[0].disk.readMapped(func() error {
		for i := range s.runs {
			r := &s.runs[i]
			if r.index == nil {
				r.index = r.readIndex()
			}
			images |= r.index.find(s.layout, bucketOf(hash), key)
		}
		return nil
	})
	return images, err
}

// prepareLookUps merges runs of any size after a flush, since each look-up
// searches them all. The merge only saves time, so an interrupt or a full disk is
// no error. Each full disk halves the size of the merges that are tried later.
func (s *Set) prepareLookUps() error {
	if s.resident || len(s.pending) > 0 {
		return nil
	}
	err := s.mergeYoungest(s.pool.ctx, countRecords(s.runs)>>s.mergesWithoutRoom)
	if errors.Is(err, ErrDiskFull) {
		s.mergesWithoutRoom++
	} else if !errors.Is(err, s.pool.ctx.Err()) {
		return err
	}
	return nil
}
