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
	"github.com/nqueens/nqueens/internal/durable"
)

const (
	badgerName  = "badger"
	draftSuffix = ".new"
	draftName   = markerName + draftSuffix
	lockName    = markerName + ".lock" // on Windows only
)

// A directory is a store on disk, locked for as long as it is open.
type directory struct {
	path     string
	lock     io.Closer
	readOnly bool
	marker   marker
	disk     *disk     // nil until there is a run
	diskLock io.Closer // keeps badger's DB away from the disk; nil if disk is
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
		return nil, failed("make", path, err)
	}
	d := &directory{path: path}
	d, err := d.open(func() error {
		if err := d.commit(marker{N: n, Tally: &tally{}}); err != nil {
			return err
		}
		return failed("make", path, durable.SyncFolderOf(path))
	})
	if err == nil && d.marker.N != n {
		err = board.InputErrorf("the store %s holds boards of N=%d, not N=%d; use another directory", path, d.marker.N, n)
		return nil, cmp.Or(err, d.close())
	}
	return d, err
}

// open takes the lock and reads the marker. If the directory is empty, it calls
// whenEmpty instead.
func (d *directory) open(whenEmpty func() error) (_ *directory, err error) {
	d.lock, err = lockDirectory(d.path, d.readOnly)
	if errors.Is(err, ErrInUse) {
		return nil, inUse(d.path)
	} else if err != nil {
		return nil, fmt.Errorf("cannot open the store: %w", err)
	}
	text, err := os.ReadFile(filepath.Join(d.path, markerName))
	if err == nil {
		d.marker, err = decodeMarker(d.path, text)
	}
	// Where names ignore case, NQUEENS may have opened the program, nqueens, so
	// the directory's own list says whether there is a marker.
	if err != nil && !d.hasEntry(markerName) {
		err = d.checkEmpty()
		if err == nil {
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

// checkEmpty explains why a directory without a marker cannot become a store, or
// returns nil if it can.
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

// generation returns the number of the folder that holds the runs, or will.
func (d *directory) generation() int { return max(1, d.marker.Generation) }

func (d *directory) badgerPath(generation int) string {
	return filepath.Join(d.path, badgerName, strconv.Itoa(generation))
}

// loadRuns returns the committed runs, once their files have proved sound.
func (d *directory) loadRuns(ctx context.Context) ([]run, error) {
	runs := slices.Clone(d.marker.Runs)
	if len(runs) == 0 {
		return nil, nil
	}
	if err := d.openDisk(); err != nil {
		return nil, err
	}
	for i, r := range runs {
		runs[i].disk = d.disk
		d.disk.keep(r.ID)
	}
	if err := d.disk.load(ctx); err != nil || d.readOnly {
		return runs, err
	}
	return runs, d.disk.refuseForeignKeys()
}

// openDisk locks the folder of the runs. While badger's DB works there, tables
// come and go, and a sound store would look damaged.
func (d *directory) openDisk() error {
	folder := newDisk(d.badgerPath(d.generation()), d.path, true)
	lock, err := lockDatabase(folder.path, d.readOnly)
	if errors.Is(err, ErrInUse) {
		return inUse(d.path)
	} else if err != nil {
		return folder.unreadable("", err)
	}
	d.disk, d.diskLock = folder, lock
	return nil
}

func (d *directory) writableDisk() (*disk, error) {
	if d.disk == nil {
		path := d.badgerPath(d.generation())
		if err := cmp.Or(os.MkdirAll(path, 0o777), durable.SyncFolderOf(path), durable.SyncFolder(d.path)); err != nil {
			return nil, failed("write to", d.path, err)
		}
		if err := d.openDisk(); err != nil {
			return nil, err
		}
	}
	return d.disk, nil
}

// startWriting follows the check of a store that is to be added to. Until then
// nothing has changed, so a damaged store stays as it is.
func (d *directory) startWriting(ctx context.Context, runs []run, width int) error {
	if err := d.removeOtherGenerations(); err != nil || d.disk == nil {
		return failed("tidy", d.path, err)
	}
	return d.disk.adopt(ctx, runs, width)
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

// commit replaces the marker. If that fails, either marker may stand.
func (d *directory) commit(next marker) error {
	text, err := next.encode()
	if err == nil && d.disk != nil {
		err = d.disk.writeManifest()
	}
	if err == nil {
		err = replaceFile(filepath.Join(d.path, markerName), text)
	}
	if err == nil {
		d.marker = next
	}
	return failed("save", d.path, err)
}

// replaceFile writes a file atomically and durably.
func replaceFile(path string, content []byte) error {
	draft := path + draftSuffix
	err := writeFile(draft, content, true)
	if err == nil {
		err = os.Rename(draft, path)
	}
	if err != nil {
		_ = os.Remove(draft) // it may never have been made
		return err
	}
	return durable.SyncFolder(filepath.Dir(path))
}

func (d *directory) close() (err error) {
	if d.disk != nil {
		err = cmp.Or(d.disk.close(), d.diskLock.Close())
	}
	return cmp.Or(err, d.lock.Close())
}
