package store

import (
	"encoding/binary"

	"github.com/cespare/xxhash/v2"
)

// A cursor reads a run, within [disk.readMapped].
type cursor struct {
	run
	width  int
	pages  *entries
	buffer []byte // for a record of several pages
	unread []byte

	record  []byte // the current one; nil at the end
	leading uint64 // of record

	bytes    int64
	checksum xxhash.Digest
}

// open returns a cursor before the first record.
func (r run) open(width int) *cursor {
	firstKey := binary.BigEndian.AppendUint64(nil, r.ID)
	c := &cursor{run: r, width: width, pages: readEntries(r.disk.tablesOf(r.ID), firstKey)}
	c.checksum.Reset()
	return c
}

// lastBucket returns the bucket that ends the latest page.
func (c *cursor) lastBucket() uint32 { return lastBucketOf(c.pages.key) }

func (c *cursor) close() { c.pages.close() }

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
	c.unread = c.nextPage()
	if len(c.unread) > 0 && len(c.unread) < c.width {
		c.buffer = append(c.buffer[:0], c.unread...)
		for len(c.buffer) < c.width {
			part := c.nextPage()
			if len(part) == 0 {
				break
			}
			c.buffer = append(c.buffer, part...)
		}
		c.unread = c.buffer
	}
	c.bytes += int64(len(c.unread))
	_, _ = c.checksum.Write(c.unread) // never fails
	return len(c.unread) >= c.width
}

// nextPage returns nil at the end of the run.
func (c *cursor) nextPage() []byte {
	for c.pages.next() && runOf(c.pages.key) == c.ID {
		if isPageKey(c.pages.key) {
			return c.pages.value.Value
		}
	}
	c.close()
	return nil
}

// verify compares what the cursor has read with the run's length and checksum.
func (c *cursor) verify() error {
	if records := c.bytes / int64(c.width); records != c.Records {
		return damaged(c.disk.store, "run %d has %d of its %d records", c.ID, records, c.Records)
	}
	if c.checksum.Sum64() != c.Checksum {
		return damaged(c.disk.store, "run %d fails its checksum", c.ID)
	}
	return nil
}

// read visits a run's records a page at a time, and then checks its length and
// checksum.
func (r run) read(width int, pace *pacer, visit func(records []byte) error) error {
	return r.disk.readMapped(func() error {
		c := r.open(width)
		defer c.close()
		for c.readPage() {
			if err := pace.step(len(c.unread)); err != nil {
				return err
			}
			if err := visit(c.unread); err != nil {
				return err
			}
		}
		return c.verify()
	})
}
