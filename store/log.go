package store

// Badger's DB puts each write in a log before it reaches a table, so a DB that
// was killed leaves its latest writes in logs. The DB would replay a log by
// cutting it at its first flaw, and exports no reader, so this file has one.

import (
	"bytes"
	"encoding/binary"
	"hash/crc32"
	"maps"
	"os"
	"path/filepath"
	"slices"

	"github.com/dgraph-io/badger/v4/options"
	sst "github.com/dgraph-io/badger/v4/table"
	"github.com/dgraph-io/badger/v4/y"
)

const (
	logExtension = ".mem"
	// A log starts with the number of its encryption key (8 bytes, 0 for none) and
	// 12 bytes that only encryption uses.
	logHeaderLen = 20
)

// loadLogs adds a table in memory for each log. A log may end anywhere; the
// checksums of the runs show whether that loses anything.
func (d *disk) loadLogs() error {
	files, err := os.ReadDir(d.path)
	if err != nil {
		return d.unreadable("", err)
	}
	for _, file := range files {
		if filepath.Ext(file.Name()) != logExtension {
			continue
		}
		if err := d.loadLog(filepath.Join(d.path, file.Name())); err != nil {
			return d.unreadable(file.Name(), err)
		}
	}
	return nil
}

func (d *disk) loadLog(path string) error {
	// The DB makes a log 128 MiB long from the start, so it is mapped and not read.
	file, err := mapFile(path)
	if err != nil {
		return err
	}
	defer func() { _, _ = file.Fd.Close(), unmap(file.Data) }() // it was only read
	return catchCorruption(func() error {
		logged := loggedEntries(file.Data)
		if len(logged) == 0 {
			return nil
		}
		if binary.BigEndian.Uint64(file.Data) != 0 {
			return errEncrypted
		}
		return d.addInMemory(logged)
	})
}

func (d *disk) addInMemory(logged map[string]y.ValueStruct) error {
	opts := tableOptions(options.None)
	builder := sst.NewTableBuilder(opts)
	defer builder.Close()
	inOrder := func(a, b string) int { return y.CompareKeys([]byte(a), []byte(b)) }
	for _, key := range slices.SortedFunc(maps.Keys(logged), inOrder) {
		builder.Add([]byte(key), logged[key], 0)
	}
	t, err := sst.OpenInMemoryTable(builder.Finish(), 0, &opts)
	if err != nil {
		return err
	}
	inMemory := &pageTable{Table: t}
	d.add(inMemory)
	d.needsRewrite = true
	return d.survey(inMemory)
}

// loggedEntries returns the entries before a log's first flaw, by their keys,
// without those that the DB keeps for itself.
func loggedEntries(log []byte) map[string]y.ValueStruct {
	logged := map[string]y.ValueStruct{}
	log = log[min(len(log), logHeaderLen):]
	for {
		key, value, size := readLogEntry(log)
		if size == 0 {
			return logged
		}
		if !bytes.HasPrefix(key, []byte(badgerPrefix)) {
			logged[string(key)] = value
		}
		log = log[size:]
	}
}

// readLogEntry returns the entry that starts a log, and its size, which is 0 if
// it is flawed. An entry has two bytes of flags; the key's length, the value's
// and an expiry as varints; the key and the value; and the CRC-32C of all that.
func readLogEntry(log []byte) (key []byte, value y.ValueStruct, size int) {
	const flagsLen = 2
	if len(log) < flagsLen {
		return nil, value, 0
	}
	value.Meta, size = log[0], flagsLen
	var keyLen, valueLen uint64
	for _, number := range []*uint64{&keyLen, &valueLen, &value.ExpiresAt} {
		read, length := binary.Uvarint(log[size:])
		if length <= 0 {
			return nil, value, 0
		}
		*number, size = read, size+length
	}
	// Each length is bounded by itself first, so that the sum cannot overflow.
	left := uint64(len(log) - size)
	fits := max(keyLen, valueLen) <= left && keyLen+valueLen+crc32.Size <= left
	if !fits || keyLen <= versionLen {
		return nil, value, 0
	}
	key, value.Value = log[size:][:keyLen], log[size:][keyLen:keyLen+valueLen]
	size += len(key) + len(value.Value)
	if crc32.Checksum(log[:size], y.CastagnoliCrcTable) != binary.BigEndian.Uint32(log[size:]) {
		return nil, value, 0
	}
	return key, value, size + crc32.Size
}
