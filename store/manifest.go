package store

// This file opens and keeps a disk as a badger database.

import (
	"cmp"
	"context"
	"encoding/binary"
	"errors"
	"hash/crc32"
	"io/fs"
	"os"
	"path/filepath"
	"syscall"

	"github.com/dgraph-io/badger/v4"
	"github.com/dgraph-io/badger/v4/pb"
	sst "github.com/dgraph-io/badger/v4/table"
	"github.com/dgraph-io/badger/v4/y"
	"google.golang.org/protobuf/proto"
)

// manifestHeader is badger's magic, no magic of ours, and badger's format version.
const manifestHeader = "Bdgr\x00\x00\x00\x08"

// load opens what the manifest lists and what any logs hold, and changes nothing.
func (d *disk) load(ctx context.Context) error {
	manifest, err := readManifest(d.path)
	if err != nil {
		return d.unreadable(badger.ManifestFilename, err)
	}
	for id := range manifest.Tables {
		if err := ctx.Err(); err != nil {
			return err
		}
		t, err := mapTable(d.tablePath(id))
		if err != nil {
			return d.unreadable(sst.IDToFilename(id), err)
		}
		t.listed = true
		d.add(t)
	}
	return d.loadLogs()
}

// unreadable tells damage from a failure of the system, such as a limit on open
// files, for which nobody must be advised to remove a store.
func (d *disk) unreadable(name string, err error) error {
	name = filepath.Join(badgerName, filepath.Base(d.path), name)
	if errors.Is(err, fs.ErrNotExist) {
		return damaged(d.store, "%s is missing", name)
	}
	if _, system := errors.AsType[syscall.Errno](err); system {
		return failed("open", d.store, err)
	}
	return damaged(d.store, "%s is corrupt or cut short", name)
}

func readManifest(path string) (badger.Manifest, error) {
	file, err := os.Open(filepath.Join(path, badger.ManifestFilename))
	if err != nil {
		return badger.Manifest{}, err
	}
	manifest, _, err := badger.ReplayManifestFile(file, 0, badger.Options{})
	return manifest, cmp.Or(err, file.Close())
}

// writeManifest lists the tables, atomically and durably.
func (d *disk) writeManifest() error {
	var set pb.ManifestChangeSet
	for _, t := range d.tables {
		t.listed = true
		set.Changes = append(set.Changes, &pb.ManifestChange{Id: t.ID(), Op: pb.ManifestChange_CREATE})
	}
	changes, err := proto.Marshal(&set)
	if err != nil {
		return err
	}
	content := binary.BigEndian.AppendUint32([]byte(manifestHeader), uint32(len(changes)))
	content = binary.BigEndian.AppendUint32(content, crc32.Checksum(changes, y.CastagnoliCrcTable))
	return replaceFile(filepath.Join(d.path, badger.ManifestFilename), append(content, changes...))
}

// adopt makes a disk that has passed its checks ready for writing. It turns
// logs into tables, and then removes all that the runs do not need.
func (d *disk) adopt() error {
	loaded := d.tables
	d.tables = nil
	var err error
	for _, t := range loaded {
		if t.mapped != nil {
			d.add(t)
		} else if err == nil {
			err = d.writeTable(t.Data)
		}
	}
	if err != nil {
		return err
	}
	if err := d.writeManifest(); err != nil {
		return failed("write to", d.store, err)
	}
	return cmp.Or(d.discard(), failed("tidy", d.store, d.removeUnlisted()))
}

// removeUnlisted also removes what badger's DB leaves, and makes again if it is
// ever opened here. Some of that only its owner may read.
func (d *disk) removeUnlisted() error {
	listed := map[string]bool{}
	for _, t := range d.tables {
		listed[sst.IDToFilename(t.ID())] = true
	}
	entries, err := os.ReadDir(d.path)
	for _, entry := range entries {
		name := entry.Name()
		switch extension := filepath.Ext(name); {
		case extension == ".sst" && !listed[name], extension == logExtension, extension == ".vlog",
			name == badger.KeyRegistryFileName, name == "DISCARD", name == "LOCK":
			err = cmp.Or(err, os.Remove(filepath.Join(d.path, name)))
		}
	}
	return err
}
