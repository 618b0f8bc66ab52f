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
	"strconv"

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
	newest   int   // the last generation begun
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

func (d *directory) badgerPath(generation int) string {
	return filepath.Join(d.path, badgerName, strconv.Itoa(generation))
}

// openBadger opens badger, if there are runs, once its files have proved sound.
func (d *directory) openBadger(ctx context.Context, width int) error {
	if len(d.marker.Runs) == 0 {
		return nil
	}
	crashed, err := inspect(ctx, d.path, d.badgerPath(d.marker.Generation), countRecords(d.marker.Runs)*int64(width))
	if err != nil {
		return err
	}
	// A writer too starts as a reader, to leave a damaged store as it is. But
	// only a writer can replay the log that a crash left.
	d.disk, err = d.openDisk(d.marker.Generation, !crashed && canOpenReadOnly)
	return err
}

// runs returns the committed runs.
func (d *directory) runs() []run {
	runs := slices.Clone(d.marker.Runs)
	for i := range runs {
		runs[i].disk = d.disk
	}
	return runs
}

func (d *directory) openDisk(generation int, readOnly bool) (*disk, error) {
	path := d.badgerPath(generation)
	if !readOnly {
		if err := removeScraps(path); err != nil {
			return nil, fmt.Errorf("cannot open the store: %w", err)
		}
	}
	// Sync would skip the tables that wait to be flushed, so each write syncs.
	opened, err := openDisk(d.path, badgerOptions(path).WithSyncWrites(true).WithReadOnly(readOnly))
	if err != nil {
		return nil, err
	}
	opened.generation = generation
	return opened, nil
}

// newDisk returns an empty disk of a new generation.
func (d *directory) newDisk() (*disk, error) {
	d.newest = max(d.newest, d.marker.Generation) + 1
	path := d.badgerPath(d.newest)
	if err := cmp.Or(os.MkdirAll(path, 0o777), syncDirectory(filepath.Dir(path)), syncDirectory(d.path)); err != nil {
		return nil, fmt.Errorf("cannot add to the store: %w", err)
	}
	return d.openDisk(d.newest, false)
}

func (d *directory) writableDisk() (_ *disk, err error) {
	if d.disk == nil {
		d.disk, err = d.newDisk()
	}
	return d.disk, err
}

// startWriting follows the check of a store that is to be added to.
func (d *directory) startWriting() (err error) {
	if d.readOnly {
		return nil
	}
	if err := d.removeOtherGenerations(); err != nil {
		return fmt.Errorf("cannot tidy the store: %w", err)
	}
	if d.disk == nil {
		return nil
	}
	if d.disk.db.Opts().ReadOnly {
		if err, d.disk = d.disk.close(), nil; err != nil {
			return err
		}
		if d.disk, err = d.openDisk(d.marker.Generation, false); err != nil {
			return err
		}
	}
	d.disk.skipUsedRuns()
	return nil
}

// removeOtherGenerations removes the disks that a crash left uncommitted, or
// replaced and not yet removed.
func (d *directory) removeOtherGenerations() error {
	entries, err := os.ReadDir(filepath.Join(d.path, badgerName))
	if errors.Is(err, fs.ErrNotExist) {
		return nil
	}
	for _, entry := range entries {
		if generation, parseErr := strconv.Atoi(entry.Name()); parseErr == nil && generation != d.marker.Generation {
			err = cmp.Or(err, os.RemoveAll(d.badgerPath(generation)))
		}
	}
	return err
}

var errCommit = errors.New("cannot save the store")

// commit replaces the marker, atomically and durably.
func (d *directory) commit(next marker) error {
	if err := d.writeMarker(next); err != nil {
		return fmt.Errorf("%w: %w", errCommit, err)
	}
	d.marker = next
	return nil
}

func (d *directory) writeMarker(next marker) error {
	text, err := next.encode()
	if err != nil {
		return err
	}
	if len(next.Runs) > 0 { // badger syncs its logs, but not their names
		if err := syncDirectory(d.badgerPath(next.Generation)); err != nil {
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
