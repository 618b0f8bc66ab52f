package store

// A store that was written through badger's DB, and not closed, has its latest
// pages in that DB's logs. Badger would replay them by cutting each at its first
// flaw, so this file reads them instead.

import (
	"encoding/binary"
	"hash/crc32"
	"maps"
	"os"
	"path/filepath"
	"slices"

	sst "github.com/dgraph-io/badger/v4/table"
	"github.com/dgraph-io/badger/v4/y"
)

const (
	logExtension = ".mem"
	logHeaderLen = 20
)

// loadLogs adds a table in memory for each log. A log may end anywhere; the
// checksums of the runs show whether that loses anything.
func (d *disk) loadLogs() error {
	entries, err := os.ReadDir(d.path)
	if err != nil {
		return d.unreadable("", err)
	}
	for _, entry := range entries {
		if filepath.Ext(entry.Name()) != logExtension {
			continue
		}
		log, err := os.ReadFile(filepath.Join(d.path, entry.Name()))
		if err == nil {
			err = d.addInMemory(loggedPages(log))
		}
		if err != nil {
			return d.unreadable(entry.Name(), err)
		}
	}
	return nil
}

func (d *disk) addInMemory(pages map[string][]byte) error {
	if len(pages) == 0 {
		return nil
	}
	opts := tableOptions()
	builder := sst.NewTableBuilder(opts)
	defer builder.Close()
	for _, key := range slices.Sorted(maps.Keys(pages)) {
		builder.Add([]byte(key), y.ValueStruct{Value: pages[key]}, 0)
	}
	t, err := sst.OpenInMemoryTable(builder.Finish(), 0, &opts)
	if err == nil {
		d.add(&pageTable{Table: t})
	}
	return err
}

// loggedPages returns the pages before a log's first flaw, by their keys.
func loggedPages(log []byte) map[string][]byte {
	pages := map[string][]byte{}
	for log = log[min(len(log), logHeaderLen):]; ; {
		key, value, rest, ok := cutLogEntry(log)
		if !ok {
			return pages
		}
		if log = rest; len(key) == pageKeyLen+versionLen { // the others end transactions
			pages[string(key)] = value
		}
	}
}

// cutLogEntry reads two bytes of flags; the key's length, the value's and an
// expiry as varints; the key and the value; and the CRC-32C of all that.
func cutLogEntry(log []byte) (key, value, rest []byte, ok bool) {
	var numbers [3]uint64
	rest = log[min(len(log), 2):]
	for i := range numbers {
		number, size := binary.Uvarint(rest)
		if size <= 0 || number > uint64(len(log)) {
			return nil, nil, nil, false
		}
		numbers[i], rest = number, rest[size:]
	}
	keyEnd, valueEnd := numbers[0], numbers[0]+numbers[1]
	if valueEnd+crc32.Size > uint64(len(rest)) {
		return nil, nil, nil, false
	}
	key, value, rest = rest[:keyEnd], rest[keyEnd:valueEnd], rest[valueEnd:]
	ok = crc32.Checksum(log[:len(log)-len(rest)], y.CastagnoliCrcTable) == binary.BigEndian.Uint32(rest)
	return key, value, rest[crc32.Size:], ok
}
