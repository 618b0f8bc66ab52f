package store

// This file moves a set from memory to its runs.

import (
	"cmp"
	"context"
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
	// Callers that meet one failure twice get one error, and so can report it once.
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

// commit makes the given runs the set's, and records them if it has a store.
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

// mergeYoungest merges the latest runs until each run is more than runRatio times
// as large as all later ones together. That keeps their number to the logarithm
// of the set's size. It leaves alone the runs that would take the merge beyond
// most records.
//
// Nothing may be pending, because the tally and the bookmarks that it commits
// count the pending records too.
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
	// A store has had a record for each addition all along. Any other set has had
	// none while it was resident.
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
