package store

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"slices"

	"github.com/nqueens/nqueens/board"
)

const (
	// Badger deletes files that it takes for its own leftovers, so it gets a
	// folder to itself.
	badgerName = "badger"
	draftName  = markerName + ".new"
	lockName   = markerName + ".lock" // on Windows only
)

// A directory is a store on disk, locked for as long as it is open.
type directory struct {
	path     string
	lock     io.Closer
	readOnly bool
	marker   marker
	disk     *disk // nil until there is a run
}

// readDirectory opens an existing store for reading.
func readDirectory(path string) (*directory, error) {
	d := &directory{path: path, readOnly: true}
	return d.open(func() error {
		return board.InputErrorf("%s is an empty directory, not a store; name a file of boards, or a directory made by --store", path)
	})
}

// openDirectory opens the store of size n at path, or makes one.
func openDirectory(path string, n int) (*directory, error) {
	if info, err := os.Stat(path); err == nil && !info.IsDir() {
		return nil, board.InputErrorf("%s is a file, and a store is a directory; choose another name", path)
	}
	if err := os.MkdirAll(path, 0o777); err != nil {
		return nil, fmt.Errorf("cannot make the store: %w", err)
	}
	d := &directory{path: path}
	d, err := d.open(func() error {
		if err := (&disk{path: path, store: path, freeSpace: freeSpace}).checkSpace(); err != nil {
			return err
		}
		return cmp.Or(d.commit(marker{N: n, Tally: &tally{}}), syncDirectory(filepath.Dir(path)))
	})
	if err == nil && d.marker.N != n {
		err = board.InputErrorf("the store %s holds boards of N=%d, not N=%d; use another directory", path, d.marker.N, n)
		return nil, cmp.Or(err, d.close())
	}
	return d, err
}

// open takes the lock and reads the marker.
func (d *directory) open(whenEmpty func() error) (_ *directory, err error) {
	if d.lock, err = lockDirectory(d.path, d.readOnly); errors.Is(err, ErrInUse) {
		return nil, inUse(d.path)
	} else if err != nil {
		return nil, fmt.Errorf("cannot open the store: %w", err)
	}
	text, err := os.ReadFile(filepath.Join(d.path, markerName))
	if err == nil {
		d.marker, err = decodeMarker(d.path, text)
	}
	// Where names ignore case, the marker's name also finds the program.
	if err != nil && !d.hasEntry(markerName) {
		if err = d.checkEmpty(); err == nil {
			err = whenEmpty()
		}
	}
	if err != nil {
		return nil, cmp.Or(err, d.close())
	}
	return d, nil
}

func (d *directory) hasEntry(name string) bool {
	entries, _ := os.ReadDir(d.path) // checkEmpty reports the error
	return slices.ContainsFunc(entries, func(e fs.DirEntry) bool { return e.Name() == name })
}

func (d *directory) checkEmpty() error {
	entries, err := os.ReadDir(d.path)
	if err != nil {
		return fmt.Errorf("cannot open the store: %w", err)
	}
	entries = slices.DeleteFunc(entries, func(e fs.DirEntry) bool {
		return slices.Contains([]string{draftName, lockName, "lost+found", ".DS_Store"}, e.Name())
	})
	switch {
	case len(entries) == 0:
		return nil
	case len(entries) == 1 && entries[0].Name() == badgerName:
		return damaged(d.path, "its %s file is missing", markerName)
	case d.readOnly:
		return board.InputErrorf("%s is a directory but not a store; name the files in it, or a directory made by --store", d.path)
	default:
		return board.InputErrorf("%s holds other files (such as %q) and is not a store; use a new or empty directory", d.path, entries[0].Name())
	}
}

func (d *directory) badgerPath() string { return filepath.Join(d.path, badgerName) }

// openBadger opens badger, if there are runs, once its files have proved sound.
func (d *directory) openBadger(ctx context.Context, width int) error {
	if len(d.marker.Runs) == 0 {
		return nil
	}
	crashed, err := inspect(ctx, d.path, d.badgerPath(), countRecords(d.marker.Runs)*int64(width))
	if err != nil {
		return err
	}
	// A writer too starts as a reader, to leave a damaged store as it is. But
	// only a writer can replay the log that a crash left.
	return d.openDisk(!crashed && canOpenReadOnly)
}

// runs returns the committed runs.
func (d *directory) runs() []run {
	runs := slices.Clone(d.marker.Runs)
	for i := range runs {
		runs[i].disk = d.disk
	}
	return runs
}

// openDisk opens badger, or opens it afresh.
func (d *directory) openDisk(readOnly bool) (err error) {
	if d.disk != nil {
		if err, d.disk = d.disk.close(), nil; err != nil {
			return err
		}
	}
	if !readOnly {
		if err := removeScraps(d.badgerPath()); err != nil {
			return fmt.Errorf("cannot open the store: %w", err)
		}
	}
	// Sync would skip the tables that wait to be flushed, so each write syncs.
	d.disk, err = openDisk(d.path, badgerOptions(d.badgerPath()).WithSyncWrites(true).WithReadOnly(readOnly))
	return err
}

func (d *directory) writableDisk() (*disk, error) {
	if d.disk != nil {
		return d.disk, nil
	}
	// No run was ever committed, so anything here is left from a crash.
	if err := cmp.Or(os.RemoveAll(d.badgerPath()), os.Mkdir(d.badgerPath(), 0o777)); err != nil {
		return nil, fmt.Errorf("cannot make the store: %w", err)
	}
	err := d.openDisk(false)
	return d.disk, err
}

// startWriting follows the check of a store that is to be added to. It frees
// the runs that were never committed, or replaced and never dropped.
func (d *directory) startWriting() error {
	if d.readOnly || d.disk == nil {
		return nil
	}
	if d.disk.db.Opts().ReadOnly {
		if err := d.openDisk(false); err != nil {
			return err
		}
	}
	var garbage []run
	for _, id := range d.disk.runIDs() {
		d.disk.nextRun = id + 1
		if !slices.ContainsFunc(d.marker.Runs, func(r run) bool { return r.ID == id }) {
			garbage = append(garbage, run{ID: id, disk: d.disk})
		}
	}
	return dropRuns(garbage)
}

// commit replaces the marker, atomically and durably.
func (d *directory) commit(next marker) error {
	if err := d.writeMarker(next); err != nil {
		return fmt.Errorf("cannot save the store: %w", err)
	}
	d.marker = next
	return nil
}

func (d *directory) writeMarker(next marker) error {
	text, err := next.encode()
	if err != nil {
		return err
	}
	if d.disk != nil { // badger syncs its logs, but not their names
		if err := syncDirectory(d.badgerPath()); err != nil {
			return err
		}
	}
	draft, err := os.Create(filepath.Join(d.path, draftName))
	if err != nil {
		return err
	}
	_, err = draft.Write(text)
	if err := cmp.Or(err, draft.Sync(), draft.Close()); err != nil {
		return err
	}
	if err := os.Rename(draft.Name(), filepath.Join(d.path, markerName)); err != nil {
		return err
	}
	return syncDirectory(d.path)
}

func (d *directory) close() (err error) {
	if d.disk != nil {
		err = d.disk.close()
	}
	return cmp.Or(err, d.lock.Close())
}
