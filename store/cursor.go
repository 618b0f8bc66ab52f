package store

import (
	"encoding/binary"
	"math"

	"github.com/cespare/xxhash/v2"
	sst "github.com/dgraph-io/badger/v4/table"
	"github.com/dgraph-io/badger/v4/y"
)

// A cursor reads a run, within [disk.readMapped].
type cursor struct {
	run
	width  int
	pages  *sst.Iterator
	from   [pageKeyLen + versionLen]byte // the least key that the next page can have
	buffer []byte                        // for a record of several pages
	unread []byte

	record  []byte // the current one; nil at the end
	leading uint64 // of record

	bytes    int64
	checksum xxhash.Digest
}

// open returns a cursor before the first record.
func (r run) open(width int) *cursor {
	c := &cursor{run: r, width: width}
	c.checksum.Reset()
	copy(c.from[:], y.KeyWithTs(pageKey(r.ID, 0, 0), math.MaxUint64))
	return c
}

// lastBucket returns the bucket that ends the latest page.
func (c *cursor) lastBucket() uint32 { return binary.BigEndian.Uint32(c.from[8:]) }

func (c *cursor) close() {
	if c.pages != nil {
		_ = c.pages.Close() // fails only in deleting a table, which is never released
		c.pages = nil
	}
}

// next moves to the next record, and reports whether there is one. Damage shows
// as an early end, so a reader of the whole run must then call verify.
func (c *cursor) next() bool {
	if len(c.unread) < c.width && !c.readPage() {
		c.record = nil
		return false
	}
	c.record, c.unread = c.unread[:c.width], c.unread[c.width:]
	c.leading = leading(c.record)
	return true
}

// readPage makes unread the next page, or the pages of the next long record.
func (c *cursor) readPage() bool {
	if c.unread = c.nextPage(); len(c.unread) > 0 && len(c.unread) < c.width {
		c.buffer = c.buffer[:0]
		for part := c.unread; len(part) > 0; part = c.nextPage() {
			if c.buffer = append(c.buffer, part...); len(c.buffer) >= c.width {
				break
			}
		}
		c.unread = c.buffer
	}
	c.bytes += int64(len(c.unread))
	_, _ = c.checksum.Write(c.unread) // never fails
	return len(c.unread) >= c.width
}

// nextPage returns nil at the end of the run. It seeks in each further table,
// since a log that was replayed may repeat the one before.
func (c *cursor) nextPage() []byte {
	if c.pages != nil {
		c.pages.Next()
	}
	if c.pages == nil || !c.pages.Valid() {
		c.close()
		at := c.disk.search(c.from[:])
		if at == len(c.disk.tables) {
			return nil
		}
		c.pages = c.disk.tables[at].NewIterator(0)
		c.pages.Seek(c.from[:])
	}
	if !c.pages.Valid() || leading(c.pages.Key()) != c.ID {
		return nil
	}
	copy(c.from[:pageKeyLen], c.pages.Key())
	number := c.from[pageKeyLen-8 : pageKeyLen]
	binary.BigEndian.PutUint64(number, binary.BigEndian.Uint64(number)+1)
	return c.pages.Value().Value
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

// verify checks a run's length and checksum without looking at its records.
func (r run) verify(width int, pace *pacer) error {
	return r.disk.readMapped(func() error {
		c := r.open(width)
		defer c.close()
		for c.readPage() {
			if err := pace.step(len(c.unread)); err != nil {
				return err
			}
		}
		return c.verify()
	})
}
