package store

import (
	"cmp"
	"fmt"
	"os"
	"slices"
	"strings"

	"github.com/dgraph-io/badger/v4"
	"github.com/dgraph-io/badger/v4/options"
	"github.com/dustin/go-humanize"
)

// Badger's sizes. Its log is replayed into a table of memTableSize, so that can
// grow in a later version but never shrink.
const (
	memTableSize = 4 << 20
	// batchSize is the most that one transaction holds. Badger allows 15% of
	// memTableSize.
	batchSize = 512 << 10
	// Writes wait for compaction when this many tables are fresh.
	freshTables = 10
	// reserve is the space that must stay free: badger writes through memory
	// maps, so a full disk would kill the process. It covers the logs and
	// tables in flight, and a compaction of every fresh table.
	reserve = (freshTables + 6) * memTableSize
)

// A disk is a badger database that holds runs.
type disk struct {
	db        *badger.DB
	path      string
	store     string // the directory to name in errors
	temporary bool
	nextRun   uint64
	freeSpace func(path string) (uint64, error) // tests fill the disk
}

func badgerOptions(path string) badger.Options {
	opts := badger.DefaultOptions(path)
	opts.Logger = nil
	opts.MetricsEnabled = false
	opts.DetectConflicts = false
	opts.MemTableSize = memTableSize
	opts.NumMemtables = 1
	opts.NumCompactors = 2
	opts.NumLevelZeroTables = 2
	opts.NumLevelZeroTablesStall = freshTables
	opts.BaseTableSize = memTableSize + memTableSize/4 // so that a fresh table moves in one piece
	// Keys only ever rise, so tables never overlap, and can go straight to
	// the last level.
	opts.BaseLevelSize = 1 << 60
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
	d.temporary = true
	return d, nil
}

func (d *disk) close() error {
	err := d.wrap("close", d.db.Close())
	if d.temporary {
		return cmp.Or(err, os.RemoveAll(d.path))
	}
	return err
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
		return fmt.Errorf("%w: %s has %s free and needs %s; make room, or use another disk (TMPDIR places temporary stores)",
			ErrDiskFull, d.store, humanize.IBytes(free), humanize.IBytes(reserve))
	}
	return nil
}

// write commits pages, and keeps no reference to them afterwards.
func (d *disk) write(pages []*badger.Entry) error {
	for batch := range slices.Chunk(pages, batchSize/pageSize) {
		if err := d.checkSpace(); err != nil {
			return err
		}
		err := d.db.Update(func(txn *badger.Txn) error {
			for _, page := range batch {
				if err := txn.SetEntry(page); err != nil {
					return err
				}
			}
			return nil
		})
		if err != nil {
			return d.wrap("write to", err)
		}
	}
	return nil
}

// runIDs returns the runs that have pages, finished or not, in rising order.
func (d *disk) runIDs() (ids []uint64) {
	txn := d.db.NewTransaction(false)
	defer txn.Discard()
	pages := txn.NewIterator(badger.IteratorOptions{})
	defer pages.Close()
	for pages.Rewind(); pages.Valid(); pages.Seek(runPrefix(ids[len(ids)-1] + 1)) {
		ids = append(ids, leading(pages.Item().Key()))
	}
	return ids
}

// dropRuns frees the space of runs, which must share a disk.
func dropRuns(runs []run) error {
	if len(runs) == 0 {
		return nil
	}
	var prefixes [][]byte
	for _, r := range runs {
		prefixes = append(prefixes, runPrefix(r.ID))
	}
	d := runs[0].disk
	return d.wrap("tidy", d.db.DropPrefix(prefixes...))
}
