package store

// This file reads and writes badger's manifest, the list of a folder's tables.

import (
	"cmp"
	"encoding/binary"
	"hash/crc32"
	"os"
	"path/filepath"
	"strings"

	"github.com/dgraph-io/badger/v4"
	"github.com/dgraph-io/badger/v4/pb"
	"github.com/dgraph-io/badger/v4/y"
	"google.golang.org/protobuf/proto"
)

const (
	manifestMagic = "Bdgr"
	// manifestHeader goes on with two bytes that a program may set for itself, and
	// badger's format version.
	manifestHeader = manifestMagic + "\x00\x00" + "\x00\x08"
)

func readManifest(path string) (_ badger.Manifest, err error) {
	file, err := os.Open(filepath.Join(path, badger.ManifestFilename))
	if err != nil {
		return badger.Manifest{}, err
	}
	defer func() { err = cmp.Or(err, file.Close()) }()
	// Badger's errors would not tell another version, or a failed read, from damage.
	var start [len(manifestHeader)]byte
	if _, err := file.ReadAt(start[:], 0); err != nil {
		return badger.Manifest{}, err
	}
	if header := string(start[:]); header != manifestHeader && strings.HasPrefix(header, manifestMagic) {
		return badger.Manifest{}, unsupported("names another version of badger's format")
	}
	manifest, _, err := badger.ReplayManifestFile(file, 0, badger.Options{})
	return manifest, err
}

// writeManifest lists the tables, atomically and durably; badger exports nothing
// that does. They must be uncompressed. All go in level 0, the one that lets
// tables overlap.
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
