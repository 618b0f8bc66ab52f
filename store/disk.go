package store

import (
	"cmp"
	"fmt"
	"os"
	"slices"
)

// A disk is a folder of badger's tables, which hold the pages of runs.
//
// Badger builds and reads the tables, but its DB does not run. That writes
// through memory maps in goroutines of its own, where a failing disk kills the
// process or is retried for ever; and it changes a damaged folder as it opens
// it. Runs are sorted and never change, so they need neither its log nor its
// compaction.
type disk struct {
	path    string
	store   string // the directory to name in errors
	durable bool   // it outlasts the process, so it has a manifest and is synced

	tables             []*pageTable
	live               []uint64 // the runs that are still wanted, in order
	nextRun, nextTable uint64

	// needsRewrite says that load found more than plain pages in uncompressed
	// tables. Such a disk can be read, but look-ups need pages that lie in a memory
	// map, and discard could drop a tombstone and so revive what it had deleted.
	needsRewrite bool
	foreignKey   []byte // the first key that is no page's, if load found any
}

func newDisk(path, store string, durable bool) *disk {
	return &disk{path: path, store: store, durable: durable, nextTable: 1}
}

func (d *disk) add(t *pageTable) {
	d.tables, d.nextTable = append(d.tables, t), max(d.nextTable, t.ID()+1)
}

// keep notes that a run is wanted.
func (d *disk) keep(id uint64) {
	at, _ := slices.BinarySearch(d.live, id)
	d.live, d.nextRun = slices.Insert(d.live, at, id), max(d.nextRun, id+1)
}

// tablesOf returns the tables that may hold pages of a run.
func (d *disk) tablesOf(id uint64) (tables []*pageTable) {
	for _, t := range d.tables {
		if first, last := t.runs(); first <= id && id <= last {
			tables = append(tables, t)
		}
	}
	return tables
}

// isWanted reports whether a table may hold pages of a live run.
func (d *disk) isWanted(t *pageTable) bool {
	first, last := t.runs()
	at, _ := slices.BinarySearch(d.live, first)
	return at < len(d.live) && d.live[at] <= last
}

// discard gives up runs, and removes the tables that no other run needs.
func (d *disk) discard(runs ...run) error {
	for _, r := range runs {
		if at, found := slices.BinarySearch(d.live, r.ID); found {
			d.live = slices.Delete(d.live, at, at+1)
		}
	}
	var wanted, unwanted []*pageTable
	for _, t := range d.tables {
		if d.isWanted(t) {
			wanted = append(wanted, t)
		} else {
			unwanted = append(unwanted, t)
		}
	}
	d.tables = wanted
	// A file must outlast the manifest that lists it, which a full disk may keep
	// from being replaced.
	var err error
	if slices.ContainsFunc(unwanted, func(t *pageTable) bool { return t.listed }) {
		err = d.writeManifest()
	}
	delisted := err == nil
	for _, t := range unwanted {
		err = cmp.Or(err, unmap(t.mapped))
		if delisted || !t.listed {
			err = cmp.Or(err, os.Remove(d.tablePath(t.ID())))
		}
	}
	return failed("tidy", d.store, err)
}

func (d *disk) unmapTables() (err error) {
	for _, t := range d.tables {
		err = cmp.Or(err, unmap(t.mapped))
	}
	d.tables = nil
	return err
}

func (d *disk) close() error { return failed("close", d.store, d.unmapTables()) }

// A scratch is a temporary disk that is made when it is first needed.
type scratch struct {
	parent string
	*disk
}

func (s *scratch) open() (*disk, error) {
	if s.disk == nil {
		path, err := os.MkdirTemp(s.parent, "nqueens-")
		if err != nil {
			return nil, fmt.Errorf("cannot make a temporary store: %w; set TMPDIR, or allow more memory", err)
		}
		s.disk = newDisk(path, path, false)
	}
	return s.disk, nil
}

func (s *scratch) remove() error {
	d := s.disk
	if d == nil {
		return nil
	}
	s.disk = nil
	return cmp.Or(d.close(), os.RemoveAll(d.path))
}
