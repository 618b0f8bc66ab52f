package store

import (
	"cmp"
	"errors"
	"fmt"
	"os"
	"runtime/debug"
	"slices"

	sst "github.com/dgraph-io/badger/v4/table"
	"github.com/dgraph-io/badger/v4/y"
	"github.com/dgraph-io/ristretto/v2/z"
)

// tableSize is where a table ends. It is built in memory, and then takes one of
// the process's memory maps.
const tableSize = 4 << 20

// tableOptions name no compression, since packed boards in hash order hardly
// compress, and no filter, since pages are found by seeking.
func tableOptions() sst.Options {
	// TableSize only sets the builder's first allocation.
	return sst.Options{ReadOnly: true, BlockSize: 4*pageSize + 1024, TableSize: 8 * pageSize}
}

// A pageTable is one of badger's tables. It is never released to badger, which
// would delete its file.
type pageTable struct {
	*sst.Table
	mapped []byte // nil for a table that is only in memory
	listed bool   // the manifest may name it
}

func (t *pageTable) unmap() error {
	if t.mapped == nil {
		return nil
	}
	return z.Munmap(t.mapped)
}

func (d *disk) tablePath(id uint64) string { return sst.NewFilename(id, d.path) }

// mapTable opens a table, and verifies its checksums. It keeps no file open.
func mapTable(path string) (_ *pageTable, err error) {
	file, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	defer func() { _ = file.Close() }() // it was only read
	info, err := file.Stat()
	if err != nil {
		return nil, err
	}
	if info.Size() == 0 {
		return nil, errors.New("it is empty")
	}
	t := &pageTable{}
	if t.mapped, err = z.Mmap(file, false, info.Size()); err != nil {
		return nil, &os.PathError{Op: "map", Path: path, Err: err}
	}
	defer debug.SetPanicOnFault(debug.SetPanicOnFault(true))
	defer func() {
		if cause := recover(); cause != nil { // badger trusts a table's lengths
			err = fmt.Errorf("%v", cause)
		}
		if err != nil {
			_ = t.unmap() // the damage matters more
		}
	}()
	if t.Table, err = sst.OpenTable(&z.MmapFile{Data: t.mapped, Fd: file}, tableOptions()); err != nil {
		return nil, err
	}
	return t, t.VerifyChecksum()
}

// writeTable adds a table that a builder has finished.
func (d *disk) writeTable(content []byte) error {
	path := d.tablePath(d.nextTable)
	d.nextTable++
	var t *pageTable
	err := writeFile(path, content, d.durable)
	if err == nil {
		t, err = mapTable(path)
	}
	if err != nil {
		_ = os.Remove(path) // it may never have been made
		return failed("write to", d.store, err)
	}
	d.add(t)
	return nil
}

func writeFile(path string, content []byte, sync bool) error {
	file, err := os.Create(path)
	if err != nil {
		return err
	}
	if _, err = file.Write(content); err == nil && sync {
		err = file.Sync()
	}
	return cmp.Or(err, file.Close())
}

// A tableWriter writes pages, which come in the order of their keys, to as many
// tables as they need.
type tableWriter struct {
	disk    *disk
	builder *sst.Builder
	size    int

	// Each table reuses the memory of the one before.
	blocks  *z.AllocatorPool
	content []byte
}

func (w *tableWriter) add(key, page []byte) error {
	if w.blocks == nil {
		w.blocks = z.NewAllocatorPool(1)
	}
	if w.builder == nil {
		opts := tableOptions()
		opts.AllocPool = w.blocks
		w.builder, w.size = sst.NewTableBuilder(opts), 0
	}
	const version = 1 // a page is written only once
	w.builder.Add(y.KeyWithTs(key, version), y.ValueStruct{Value: page}, 0)
	if w.size += len(page); w.size < tableSize-4*pageSize {
		return nil
	}
	return w.finish()
}

func (w *tableWriter) finish() error {
	if w.builder == nil {
		return nil
	}
	built := w.builder.Done()
	w.content = slices.Grow(w.content[:0], built.Size)[:built.Size]
	built.Copy(w.content)
	w.builder.Close()
	w.builder = nil
	return w.disk.writeTable(w.content)
}

// release frees the writer's memory, with any table that is unfinished.
func (w *tableWriter) release() {
	if w.builder != nil {
		w.builder.Close()
	}
	w.blocks.Release()
}

// readMapped runs code that reads tables. Where a read would have failed, a
// memory map faults, and that becomes an error here.
func (d *disk) readMapped(read func() error) (err error) {
	defer debug.SetPanicOnFault(debug.SetPanicOnFault(true))
	defer func() {
		cause := recover()
		if _, faulted := cause.(interface{ Addr() uintptr }); faulted {
			err = fmt.Errorf("cannot read the store %s: its disk failed, or a file was cut short while in use; check the disk", d.store)
		} else if cause != nil {
			panic(cause)
		}
	}()
	return read()
}
