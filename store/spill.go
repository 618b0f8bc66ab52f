package store

// This file moves a set between its table and its runs.

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"slices"

	"github.com/nqueens/nqueens/board"
	"github.com/nqueens/nqueens/symmetry"
)

// runDisk returns where the set's runs go.
func (s *Set) runDisk() (*disk, error) {
	if s.home != nil {
		return s.home.writableDisk()
	}
	return s.pool.temp.open()
}

// flush turns the pending records into a run, and merges small runs.
func (s *Set) flush() error {
	if len(s.pending) == 0 {
		return nil
	}
	err := s.writePending()
	if err == nil {
		// This is quick, and leaves alone the runs that filled the buffer.
		err = s.mergeYoungest(context.Background(), int64(s.pool.limits.pending/2/s.layout.width()))
	}
	if err == nil || s.failure == nil {
		s.failure = err
	}
	return s.failure
}

func (s *Set) writePending() error {
	disk, err := s.runDisk()
	if err != nil {
		return err
	}
	// The buffer is small enough that Close can wait for this.
	if err := sortRecords(context.Background(), s.pending, s.layout.width()); err != nil {
		return err
	}
	written, err := disk.writeSorted(s.pending, s.layout.width())
	if err != nil {
		return err
	}
	if err := s.commit(append(s.runs, written), s.tally, s.exact); err != nil {
		return err
	}
	s.pending = s.pending[:0]
	return nil
}

// commit makes the given runs the set's.
func (s *Set) commit(runs []run, sum tally, exact bool) error {
	if s.home != nil {
		next := marker{N: s.n, Generation: s.home.generation(), Runs: runs, Bookmarks: s.bookmarks}
		if exact {
			next.Tally = &sum
		}
		if err := s.home.commit(next); err != nil {
			return err
		}
	}
	s.runs, s.tally, s.exact = runs, sum, exact
	return nil
}

// replace commits a run in place of the runs from the given one on.
func (s *Set) replace(from int, merged run, sum tally, exact bool) error {
	old := s.runs[from:]
	if err := s.commit(append(s.runs[:from:from], merged), sum, exact); err != nil {
		return err
	}
	return merged.disk.discard(old...)
}

// runRatio is how much larger than all later runs each run is kept. More makes
// fewer runs to search, and has each record written more often.
const runRatio = 4

// mergeYoungest keeps the number of runs to the logarithm of the set's size, as far
// as it can by merging no more than so many records. Nothing may be pending,
// for the tally and the bookmarks that it commits count that too.
func (s *Set) mergeYoungest(ctx context.Context, most int64) error {
	from, records := len(s.runs), int64(0)
	for at := from - 1; at >= 0 && records+s.runs[at].Records <= most; at-- {
		if s.runs[at].Records <= runRatio*records {
			from = at
		}
		records += s.runs[at].Records
	}
	if from == len(s.runs) {
		return nil
	}
	merged, err := s.runs[from].disk.writeRun(s.layout.width(), func(emit func([]byte) error) error {
		return mergeAtOnce(ctx, s.runs[from:], s.layout.width(), nil, emit)
	})
	if err != nil {
		return err
	}
	return s.replace(from, merged, s.tally, s.exact)
}

// evict empties the table, once all that it holds is in runs.
func (s *Set) evict() error {
	var err error
	onlyInTable := s.resident && s.home == nil
	if onlyInTable {
		pace := pacer{ctx: s.pool.ctx}
		err = s.table.each(func(key []byte, images imageSet) error {
			if err := cmp.Or(pace.step(len(key)), s.pool.reserveRecord(s)); err != nil {
				return err
			}
			s.pending = s.layout.append(s.pending, s.pool.hash(key), key, 0, images)
			return nil
		})
	}
	if err == nil {
		err = s.flush()
	}
	if err != nil {
		if onlyInTable {
			s.runs, s.pending = nil, s.pending[:0]
		}
		return err
	}
	s.dropTable()
	s.resident, s.warmed = false, true
	return nil
}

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
// searches them all. That only saves time, so it gives way to an interrupt, and
// tries half as much each time that the disk has no room.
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

// repetitive reports whether merging the runs would save much space.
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
		if b.Check() != nil || !symmetry.IsCanonical(b) || images == 0 || images&^wholeClass(b) != 0 {
			return damaged(s.runs[0].disk.store, "it holds an entry that is no class of solutions")
		}
		sum.Classes++
		sum.addImages(b, images)
		return visit(key, images)
	})
	return sum, err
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

// resume moves an empty set into its store, and checks what is there.
func (s *Set) resume(ctx context.Context, home *directory) (*Set, error) {
	s.home = home
	if err := s.check(ctx); err != nil {
		return nil, cmp.Or(err, s.Close())
	}
	return s, nil
}

func (s *Set) check(ctx context.Context) (err error) {
	if s.runs, err = s.home.loadRuns(ctx); err != nil {
		return err
	}
	s.resident, s.bookmarks = len(s.runs) == 0, s.home.marker.Bookmarks
	recorded := s.home.marker.Tally
	if recorded != nil && !s.home.readOnly && slices.ContainsFunc(s.bookmarks, func(b *bookmark) bool { return b.Boards == recorded.Boards }) {
		// Counting again would take a good part of the time that the list has taken.
		s.tally, err = *recorded, s.verifyRuns(ctx)
	} else {
		s.tally, err = s.recount(ctx, func([]byte, imageSet) error { return nil })
	}
	switch {
	case err != nil:
		return err
	case recorded != nil && *recorded != s.tally:
		return tallyMismatch(s.home.path, s.tally, *recorded)
	case s.home.readOnly:
		return nil
	default:
		return s.home.startWriting(ctx, s.runs, s.layout.width())
	}
}

func (s *Set) verifyRuns(ctx context.Context) error {
	pace := pacer{ctx: ctx}
	for _, r := range s.runs {
		if err := r.read(s.layout.width(), &pace, func([]byte) error { return nil }); err != nil {
			return err
		}
	}
	return nil
}
