package store

import (
	"cmp"
	"fmt"
	"math"
	"os"
	"strings"

	"github.com/dgraph-io/badger/v4"
	"github.com/dgraph-io/badger/v4/options"
	"github.com/dustin/go-humanize"
)

// Badger's sizes. Its log is replayed into a table of memTableSize, so that can
// grow in a later version but never shrink.
const (
	memTableSize = 4 << 20
	// A transaction ends with the page that reaches batchSize. Badger allows
	// 15% of memTableSize.
	batchSize = 512 << 10
	// reserve is the space that must stay free: badger writes through memory
	// maps, so a full disk would kill the process. It covers the logs and
	// tables in flight, in the few databases that can be open at once.
	reserve = 12 * memTableSize
)

// A disk is a badger database that holds runs. Nothing in it is ever deleted:
// badger would free the space by compacting, which cannot be interrupted and
// takes a dozen table builders' worth of memory. Instead a merge writes to a
// new disk, and the old one is removed whole.
type disk struct {
	db         *badger.DB
	path       string
	store      string // the directory to name in errors
	generation int    // its place among the disks of a store
	nextRun    uint64
	freeSpace  func(path string) (uint64, error) // tests fill the disk
}

func badgerOptions(path string) badger.Options {
	opts := badger.DefaultOptions(path)
	opts.Logger = nil
	opts.MetricsEnabled = false
	opts.DetectConflicts = false
	opts.MemTableSize = memTableSize
	opts.NumMemtables = 1
	// Keys only ever rise, so tables never overlap and compaction has nothing to do.
	opts.NumCompactors = 0
	opts.NumLevelZeroTablesStall = math.MaxInt
	opts.BaseTableSize = memTableSize  // a table's builder takes twice this
	opts.BlockSize = 4*pageSize + 1024 // and three times as much for a page that overflows its block
	// Pages stay out of the value log, whose space comes back only on request.
	opts.ValueThreshold = 2 * pageSize
	opts.ValueLogFileSize = 1 << 20
	// Packed boards in hash order hardly compress, and pages are found by
	// seeking, which no filter helps.
	opts.Compression = options.None
	opts.BlockCacheSize = 0
	opts.BloomFalsePositive = 0
	return opts
}

func openDisk(store string, opts badger.Options) (*disk, error) {
	d := &disk{path: opts.Dir, store: store, freeSpace: freeSpace}
	if !opts.ReadOnly {
		if err := d.checkSpace(); err != nil {
			return nil, err
		}
	}
	var err error
	if d.db, err = badger.Open(opts); err != nil {
		// Badger flattens the errors that it wraps.
		if strings.Contains(err.Error(), "Another process is using") {
			return nil, inUse(store)
		}
		if strings.Contains(err.Error(), badger.ErrInvalidDataKeyID.Error()) {
			return nil, damaged(store, "the header of one of badger's logs is corrupt")
		}
		return nil, d.wrap("open", err)
	}
	return d, nil
}

func openTempDisk(parent string) (*disk, error) {
	path, err := os.MkdirTemp(parent, "nqueens-")
	if err != nil {
		return nil, fmt.Errorf("cannot make a temporary store: %w; set TMPDIR, or allow more memory", err)
	}
	d, err := openDisk(path, badgerOptions(path))
	if err != nil {
		return nil, cmp.Or(err, os.RemoveAll(path))
	}
	return d, nil
}

func (d *disk) close() error { return d.wrap("close", d.db.Close()) }

// remove closes and deletes the disk, unless it is nil.
func (d *disk) remove() error {
	if d == nil {
		return nil
	}
	return cmp.Or(d.close(), os.RemoveAll(d.path))
}

func (d *disk) wrap(action string, err error) error {
	if err == nil {
		return nil
	}
	line, _, _ := strings.Cut(err.Error(), "\n")
	return fmt.Errorf("cannot %s the store %s: %s", action, d.store, line)
}

func (d *disk) checkSpace() error {
	free, err := d.freeSpace(d.path)
	if err != nil {
		return d.wrap("find the free space of", err)
	}
	if free < reserve {
		return fmt.Errorf("%w: %s needs %s to stay free; make room, or use another disk (TMPDIR places temporary stores)",
			ErrDiskFull, d.store, humanize.IBytes(reserve))
	}
	return nil
}

// write commits pages, and keeps no reference to them afterwards.
func (d *disk) write(pages []*badger.Entry) error {
	for len(pages) > 0 {
		if err := d.checkSpace(); err != nil {
			return err
		}
		err := d.db.Update(func(txn *badger.Txn) error {
			for size := 0; len(pages) > 0 && size < batchSize; pages = pages[1:] {
				if err := txn.SetEntry(pages[0]); err != nil {
					return err
				}
				size += len(pages[0].Value)
			}
			return nil
		})
		if err != nil {
			return d.wrap("write to", err)
		}
	}
	return nil
}

// skipUsedRuns moves nextRun past each run that has pages, finished or not.
func (d *disk) skipUsedRuns() {
	txn := d.db.NewTransaction(false)
	defer txn.Discard()
	pages := txn.NewIterator(badger.IteratorOptions{Reverse: true})
	defer pages.Close()
	if pages.Rewind(); pages.Valid() {
		d.nextRun = leading(pages.Item().Key()) + 1
	}
}

// A scratch is a temporary disk that is opened when it is first needed.
type scratch struct {
	parent string
	*disk
}

func (s *scratch) open() (_ *disk, err error) {
	if s.disk == nil {
		s.disk, err = openTempDisk(s.parent)
	}
	return s.disk, err
}
