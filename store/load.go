package store

// This file opens the folder of an existing store, and changes nothing in it.

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"maps"
	"path/filepath"
	"slices"
	"syscall"

	"github.com/dgraph-io/badger/v4"
	"github.com/dgraph-io/badger/v4/options"
	sst "github.com/dgraph-io/badger/v4/table"
	"github.com/dgraph-io/badger/v4/y"
)

// load opens the tables that the manifest lists, and the logs, and checks
// badger's checksums.
func (d *disk) load(ctx context.Context) error {
	manifest, err := readManifest(d.path)
	if err != nil {
		return d.unreadable(badger.ManifestFilename, err)
	}
	for _, id := range slices.Sorted(maps.Keys(manifest.Tables)) {
		if err := ctx.Err(); err != nil {
			return err
		}
		if err := d.loadTable(id, manifest.Tables[id]); err != nil {
			return d.unreadable(sst.IDToFilename(id), err)
		}
	}
	if err := d.loadLogs(); err != nil || !d.needsRewrite {
		return err
	}
	return d.readMapped(func() error { return d.inspectEntries(ctx) })
}

func (d *disk) loadTable(id uint64, listing badger.TableManifest) error {
	if listing.KeyID != 0 {
		return errEncrypted
	}
	if listing.Compression > options.ZSTD {
		return unsupported("has a compression that this program does not know")
	}
	t, err := mapTable(d.tablePath(id), listing.Compression)
	if err != nil {
		return err
	}
	t.listed = true
	d.add(t)
	if listing.Compression != options.None {
		d.needsRewrite = true
	}
	return catchCorruption(func() error { return d.survey(t) })
}

// survey reads every entry of a table, which checks the checksums of its blocks.
func (d *disk) survey(t *pageTable) error {
	it := t.NewIterator(0)
	defer func() { _ = it.Close() }() // fails only in deleting a table, which is never released
	var count uint32
	for it.Rewind(); it.Valid(); it.Next() {
		count++
		value := it.Value()
		isPlainPage := isPageKey(it.Key()) && value.Meta&(tombstoneFlag|valueLogFlag) == 0 && value.ExpiresAt == 0
		if isPlainPage {
			// A run that a crash left unfinished must not share its number with a new one.
			d.nextRun = max(d.nextRun, runOf(it.Key())+1)
		} else {
			d.needsRewrite = true
		}
	}
	// Badger's iterator meets a bad block by ending early.
	if count != t.KeyCount() {
		return errors.New("a block fails its checksum")
	}
	return nil
}

// inspectEntries looks for what badger's DB can hold and a store cannot.
func (d *disk) inspectEntries(ctx context.Context) error {
	all, pace := readEntries(d.tables, nil), pacer{ctx: ctx}
	defer all.close()
	for all.next() {
		if err := pace.step(len(all.key) + len(all.value.Value)); err != nil {
			return err
		}
		switch {
		case !isPageKey(all.key):
			if d.foreignKey == nil {
				d.foreignKey = slices.Clone(y.ParseKey(all.key))
			}
		case all.value.Meta&valueLogFlag != 0:
			return d.unreadable("", unsupported("has pages in badger's value log"))
		}
	}
	return nil
}

// unsupported is the error for a file that may be sound, but that this program
// cannot read. Its text follows the file's name.
type unsupported string

func (u unsupported) Error() string { return string(u) }

const errEncrypted = unsupported("is encrypted")

// unreadable words the failure to read one of the disk's files. It tells damage
// from all other causes, such as a limit on open files, for which nobody must be
// advised to remove a store.
func (d *disk) unreadable(name string, err error) error {
	name = filepath.Join(badgerName, filepath.Base(d.path), name)
	_, isUnsupported := errors.AsType[unsupported](err)
	_, isSystem := errors.AsType[syscall.Errno](err)
	switch {
	case errors.Is(err, fs.ErrNotExist):
		return damaged(d.store, "%s is missing", name)
	case isUnsupported:
		return fmt.Errorf("cannot open the store %s: %s %w; use a copy, or back it up with badger and restore it with badger v4's default options", d.store, name, err)
	case isSystem, errors.Is(err, errFault):
		return failed("open", d.store, err)
	default:
		return damaged(d.store, "%s is corrupt or cut short", name)
	}
}
