package store

import (
	"cmp"
	"os"
	"slices"

	"github.com/dgraph-io/badger/v4/options"
	sst "github.com/dgraph-io/badger/v4/table"
	"github.com/dgraph-io/badger/v4/y"
	"github.com/dgraph-io/ristretto/v2/z"
)

// tableSize is where a table ends. It is built in memory, and then takes one of
// the process's memory maps.
const tableSize = 4 << 20

// tableOptions name no filter, since pages are found by seeking. A disk writes
// its tables without compression, since packed boards in hash order hardly
// compress, but badger's DB may have written others.
func tableOptions(compression options.CompressionType) sst.Options {
	return sst.Options{
		ReadOnly:    true,
		Compression: compression,
		ChkMode:     options.OnBlockRead,
		BlockSize:   4*pageSize + 1024, // four pages with their keys
		TableSize:   8 * pageSize,      // only sets the builder's first allocation
	}
}

// A pageTable is one of badger's tables. It is never released to badger, which
// would delete its file.
type pageTable struct {
	*sst.Table
	mapped []byte // nil for a table that is only in memory
	listed bool   // the manifest may name it
}

// runs returns the least and the greatest run of which the table may hold pages.
func (t *pageTable) runs() (first, last uint64) { return runOf(t.Smallest()), runOf(t.Biggest()) }

func (d *disk) tablePath(id uint64) string { return sst.NewFilename(id, d.path) }

// mapTable opens a table, and keeps no file open.
func mapTable(path string, compression options.CompressionType) (*pageTable, error) {
	file, err := mapFile(path)
	if err != nil {
		return nil, err
	}
	defer func() { _ = file.Fd.Close() }() // it was only read
	t := &pageTable{mapped: file.Data}
	err = catchCorruption(func() (err error) {
		t.Table, err = sst.OpenTable(file, tableOptions(compression))
		return err
	})
	if err != nil {
		_ = unmap(t.mapped) // the damage matters more
		return nil, err
	}
	return t, nil
}

// writeTable adds a table that a builder has finished.
func (d *disk) writeTable(content []byte) error {
	path := d.tablePath(d.nextTable)
	d.nextTable++
	var t *pageTable
	err := writeFile(path, content, d.durable)
	if err == nil {
		t, err = mapTable(path, options.None)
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
	_, err = file.Write(content)
	if err == nil && sync {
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
		opts := tableOptions(options.None)
		opts.AllocPool = w.blocks
		w.builder, w.size = sst.NewTableBuilder(opts), 0
	}
	const version = 1 // a page is written only once
	w.builder.Add(y.KeyWithTs(key, version), y.ValueStruct{Value: page}, 0)
	w.size += len(page)
	if w.size < tableSize-4*pageSize { // the rest is for the last page, the keys and the index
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
