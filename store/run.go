package store

import (
	"cmp"
	"slices"
	"sort"

	"github.com/cespare/xxhash/v2"
)

// A run is a sorted sequence of records of one width, which never changes once
// it is written. It is cut into pages, which are badger's values. A page holds
// whole records that agree in their first byte, or part of one record that is
// larger than a page.
type run struct {
	ID       uint64 `json:"id"`
	Records  int64  `json:"records"`
	Checksum uint64 `json:"checksum,string"` // XXH64 of the records

	disk  *disk
	index *pageIndex // nil until the first look-up
}

// pageSize is the most that a page holds. A merge keeps a page of each run in use.
const pageSize = 16 << 10

func countRecords(runs []run) (records int64) {
	for _, r := range runs {
		records += r.Records
	}
	return records
}

// writeRun writes the records that produce emits, in order, as a new run. A run
// that fails leaves nothing behind.
func (d *disk) writeRun(width int, produce func(emit func(records []byte) error) error) (run, error) {
	w := runWriter{run: run{ID: d.nextRun, disk: d}, width: width, tables: tableWriter{disk: d}, checksum: xxhash.New()}
	defer w.tables.release()
	d.keep(w.ID)
	w.batch = make([]byte, 0, max(1, pageSize/width)*width)
	err := produce(w.write)
	if err == nil {
		err = w.writePages()
	}
	if err == nil {
		err = w.tables.finish()
	}
	if err != nil {
		return run{}, cmp.Or(err, d.discard(w.run))
	}
	w.Checksum = w.checksum.Sum64()
	return w.run, nil
}

// writeSorted writes records that are in order as a new run.
func (d *disk) writeSorted(records []byte, width int) (run, error) {
	return d.writeRun(width, func(emit func([]byte) error) error { return emit(records) })
}

type runWriter struct {
	run
	width    int
	pages    uint64
	batch    []byte // at most a page, or one record
	tables   tableWriter
	checksum *xxhash.Digest
}

func (w *runWriter) write(records []byte) error {
	for len(records) > 0 {
		room := min(len(records), cap(w.batch)-len(w.batch))
		w.batch, records = append(w.batch, records[:room]...), records[room:]
		if len(w.batch) == cap(w.batch) {
			if err := w.writePages(); err != nil {
				return err
			}
		}
	}
	return nil
}

func (w *runWriter) writePages() error {
	for rest := w.batch; len(rest) > 0; {
		whole := rest[:w.width*sort.Search(len(rest)/w.width, func(i int) bool { return rest[i*w.width] != rest[0] })]
		rest = rest[len(whole):]
		bucket := bucketOf(leading(whole[len(whole)-w.width:]))
		for page := range slices.Chunk(whole, pageSize) {
			if err := w.tables.add(pageKey(w.ID, bucket, w.pages), page); err != nil {
				return err
			}
			w.pages++
		}
	}
	_, _ = w.checksum.Write(w.batch) // never fails
	w.Records += int64(len(w.batch) / w.width)
	w.batch = w.batch[:0]
	return nil
}
