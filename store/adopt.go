package store

// This file makes a loaded disk ready for writing.

import (
	"cmp"
	"context"
	"fmt"
	"os"
	"path/filepath"

	"github.com/dgraph-io/badger/v4"
	sst "github.com/dgraph-io/badger/v4/table"
)

// refuseForeignKeys stops a writer that would destroy another program's data,
// for a writer keeps only the pages of its runs.
func (d *disk) refuseForeignKeys() error {
	if d.foreignKey == nil {
		return nil
	}
	return fmt.Errorf("cannot add to the store %s: its badger database also holds another program's keys, such as %.40q; "+
		"delete those with badger, or export the boards to a new store", d.store, d.foreignKey)
}

// adopt follows the checks of a disk's runs, whose records have the given width.
// It removes all that those runs do not need.
func (d *disk) adopt(ctx context.Context, runs []run, width int) error {
	if d.needsRewrite {
		if err := d.rewrite(ctx, runs, width); err != nil {
			return err
		}
	} else if err := d.writeManifest(); err != nil {
		return failed("write to", d.store, err)
	}
	return cmp.Or(d.discard(), failed("tidy", d.store, d.removeUnlisted()))
}

// rewrite copies the runs to new tables, and lists those in place of the old.
// The runs keep their numbers and checksums, so the marker holds for both, and a
// crash at any moment leaves a whole store.
func (d *disk) rewrite(ctx context.Context, runs []run, width int) error {
	fresh := newDisk(d.path, d.store, d.durable)
	fresh.nextTable = d.nextTable
	var err error
	pace := pacer{ctx: ctx}
	for _, r := range runs {
		fresh.nextRun = r.ID
		_, err = fresh.writeRun(width, func(emit func([]byte) error) error { return r.read(width, &pace, emit) })
		if err != nil {
			return cmp.Or(err, fresh.discard(runs...))
		}
	}
	if err := fresh.writeManifest(); err != nil {
		// Either manifest may stand, so both sets of tables stay.
		return cmp.Or(failed("write to", d.store, err), fresh.close())
	}
	err = d.unmapTables()
	d.tables, d.nextTable, d.needsRewrite = fresh.tables, fresh.nextTable, false
	return failed("tidy", d.store, err)
}

// removeUnlisted also removes the files of badger's DB, which makes them again
// when it needs them. Some of those only their owner may read.
func (d *disk) removeUnlisted() error {
	listed := map[string]bool{}
	for _, t := range d.tables {
		listed[sst.IDToFilename(t.ID())] = true
	}
	files, err := os.ReadDir(d.path)
	for _, file := range files {
		if name := file.Name(); isBadgersFile(name) && !listed[name] {
			err = cmp.Or(err, os.Remove(filepath.Join(d.path, name)))
		}
	}
	return err
}

// isBadgersFile reports whether badger makes such a file, the manifest apart.
func isBadgersFile(name string) bool {
	switch filepath.Ext(name) {
	case ".sst", ".vlog", logExtension:
		return true
	}
	return name == badger.KeyRegistryFileName || name == "DISCARD" || name == "LOCK"
}
