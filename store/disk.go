package store

import (
	"cmp"
	"fmt"
	"os"
	"slices"
	"sort"

	"github.com/dgraph-io/badger/v4/y"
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

	tables             []*pageTable    // by their last keys
	live               map[uint64]bool // the runs that are still wanted
	nextRun, nextTable uint64
}

func newDisk(path, store string, durable bool) *disk {
	return &disk{path: path, store: store, durable: durable, live: map[uint64]bool{}, nextTable: 1}
}

func (d *disk) add(t *pageTable) {
	d.tables = slices.Insert(d.tables, d.search(t.Biggest()), t)
	d.nextRun, d.nextTable = max(d.nextRun, leading(t.Biggest())+1), max(d.nextTable, t.ID()+1)
}

// search returns the index of the first table that reaches a key.
func (d *disk) search(key []byte) int {
	return sort.Search(len(d.tables), func(i int) bool { return y.CompareKeys(d.tables[i].Biggest(), key) >= 0 })
}

// discard gives up runs, and removes the tables that no other run needs.
func (d *disk) discard(runs ...run) error {
	for _, r := range runs {
		delete(d.live, r.ID)
	}
	var unwanted []*pageTable
	d.tables = slices.DeleteFunc(d.tables, func(t *pageTable) bool {
		for id := leading(t.Smallest()); id <= leading(t.Biggest()); id++ {
			if d.live[id] {
				return false
			}
		}
		unwanted = append(unwanted, t)
		return true
	})
	if len(unwanted) == 0 {
		return nil
	}
	// A file must outlast the manifest that lists it, which a full disk may keep
	// from being replaced.
	var err error
	if slices.ContainsFunc(unwanted, func(t *pageTable) bool { return t.listed }) {
		err = d.writeManifest()
	}
	delisted := err == nil
	for _, t := range unwanted {
		if err = cmp.Or(err, t.unmap()); delisted || !t.listed {
			err = cmp.Or(err, os.Remove(d.tablePath(t.ID())))
		}
	}
	return failed("tidy", d.store, err)
}

func (d *disk) close() (err error) {
	for _, t := range d.tables {
		err = cmp.Or(err, t.unmap())
	}
	d.tables = nil
	return failed("close", d.store, err)
}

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
