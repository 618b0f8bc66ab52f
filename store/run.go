package store

import (
	"encoding/binary"
	"sort"

	"github.com/cespare/xxhash/v2"
	"github.com/dgraph-io/badger/v4"
)

// A run is a sorted sequence of records of one width, which never changes once
// it is written. Its pages are badger values, under the keys
//
//	run (8 bytes) | first 4 bytes of the page's last record | page number (8 bytes)
//
// so that seeking a bucket finds the first page that can hold it. A page holds
// whole records that agree in their first byte, or part of one record that is
// larger than a page.
type run struct {
	ID       uint64 `json:"id"`
	Records  int64  `json:"records"`
	Checksum uint64 `json:"checksum,string"` // XXH64 of the records

	disk *disk
}

const pageSize = 16 << 10

func runPrefix(id uint64) []byte { return binary.BigEndian.AppendUint64(nil, id) }

func bucketPrefix(id uint64, bucket uint32) []byte {
	return binary.BigEndian.AppendUint32(runPrefix(id), bucket)
}

func countRecords(runs []run) (records int64) {
	for _, r := range runs {
		records += r.Records
	}
	return records
}

// writeRun writes the records that produce emits, in order, as a new run. A run
// that fails is garbage, which goes with its disk.
func (d *disk) writeRun(width int, produce func(emit func(records []byte) error) error) (run, error) {
	w := runWriter{run: run{ID: d.nextRun, disk: d}, width: width, checksum: xxhash.New()}
	d.nextRun++
	// Badger holds on to values until they are committed, so pages lie side
	// by side in a buffer that is reused only then.
	w.batch = make([]byte, 0, max(1, batchSize/width)*width)
	err := produce(w.write)
	if err == nil {
		err = w.commit()
	}
	w.Checksum = w.checksum.Sum64()
	return w.run, err
}

// writeSorted writes records that are in order as a new run.
func (d *disk) writeSorted(records []byte, width int) (run, error) {
	return d.writeRun(width, func(emit func([]byte) error) error { return emit(records) })
}

type runWriter struct {
	run
	width    int
	pages    uint64
	batch    []byte
	checksum *xxhash.Digest
}

func (w *runWriter) write(records []byte) error {
	for len(records) > 0 {
		room := min(len(records), cap(w.batch)-len(w.batch))
		w.batch, records = append(w.batch, records[:room]...), records[room:]
		if len(w.batch) == cap(w.batch) {
			if err := w.commit(); err != nil {
				return err
			}
		}
	}
	return nil
}

func (w *runWriter) commit() error {
	var pages []*badger.Entry
	for rest := w.batch; len(rest) > 0; {
		fit := min(len(rest)/w.width, max(1, pageSize/w.width))
		whole := rest[:w.width*sort.Search(fit, func(i int) bool { return rest[i*w.width] != rest[0] })]
		rest = rest[len(whole):]
		bucket := bucketOf(leading(whole[len(whole)-w.width:]))
		for len(whole) > 0 {
			page := whole[:min(len(whole), pageSize)]
			whole = whole[len(page):]
			pages = append(pages, badger.NewEntry(binary.BigEndian.AppendUint64(bucketPrefix(w.ID, bucket), w.pages), page))
			w.pages++
		}
	}
	_, _ = w.checksum.Write(w.batch) // never fails
	w.Records += int64(len(w.batch) / w.width)
	w.batch = w.batch[:0]
	return w.disk.write(pages)
}

// A cursor reads a run.
type cursor struct {
	run
	width    int
	txn      *badger.Txn
	pages    *badger.Iterator
	buffer   []byte
	unread   []byte
	record   []byte // the current one; nil at the end
	leading  uint64 // of record
	bytes    int64
	checksum xxhash.Digest
}

// open returns a cursor before the first record.
func (r run) open(width int) *cursor { return r.seek(width, runPrefix(r.ID), runPrefix(r.ID)) }

// openAt returns a cursor before the first page that can hold the bucket. It
// ends with the bucket's first byte, which spares badger most of the run's tables.
func (r run) openAt(width int, bucket uint32) *cursor {
	from := bucketPrefix(r.ID, bucket)
	return r.seek(width, from[:len(from)-bucketLen+1], from)
}

func (r run) seek(width int, prefix, from []byte) *cursor {
	c := &cursor{run: r, width: width, txn: r.disk.db.NewTransaction(false)}
	c.checksum.Reset()
	c.pages = c.txn.NewIterator(badger.IteratorOptions{Prefix: prefix})
	c.pages.Seek(from)
	return c
}

func (c *cursor) close() {
	c.pages.Close()
	c.txn.Discard()
}

// next moves to the next record, and reports whether there is one. Badger shows
// damage as an early end, so a reader of the whole run must then call verify.
func (c *cursor) next() bool {
	if len(c.unread) < c.width && !c.readPage() {
		c.record = nil
		return false
	}
	c.record, c.unread = c.unread[:c.width], c.unread[c.width:]
	c.leading = leading(c.record)
	return true
}

func (c *cursor) readPage() bool {
	c.buffer = c.buffer[:0]
	for ; len(c.buffer) < c.width && c.pages.Valid(); c.pages.Next() {
		err := c.pages.Item().Value(func(page []byte) error {
			c.buffer = append(c.buffer, page...)
			return nil
		})
		if err != nil {
			return false
		}
	}
	_, _ = c.checksum.Write(c.buffer) // never fails
	c.bytes += int64(len(c.buffer))
	c.unread = c.buffer
	return len(c.unread) >= c.width
}

func (c *cursor) verify() error {
	if records := c.bytes / int64(c.width); records != c.Records {
		return damaged(c.disk.store, "run %d has %d of its %d records", c.ID, records, c.Records)
	}
	if c.checksum.Sum64() != c.Checksum {
		return damaged(c.disk.store, "run %d fails its checksum", c.ID)
	}
	return nil
}
