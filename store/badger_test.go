package store

// These tests hand a store to badger's real DB and take it back, so that a
// change in badger's formats fails here.

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"maps"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/cespare/xxhash/v2"
	"github.com/dgraph-io/badger/v4"
	"github.com/dgraph-io/badger/v4/options"

	"github.com/nqueens/nqueens/board"
)

const (
	sharedSize = 9
	sharedList = "a list"
	// sharedHeld is how many of the 352 boards a shared store starts with.
	sharedHeld = 200
)

// sharedStore returns a closed store with the start of a list, in some twenty
// runs that each have a table.
func sharedStore(t *testing.T) (dir string, runs []run) {
	dir = t.TempDir()
	s := open(t, sharedSize, Options{Dir: dir})
	s.pool.limits.pending = 8 * s.layout.width()
	feed := s.Feed(sharedList, false)
	for _, b := range solutions(sharedSize)[:sharedHeld] {
		must(t, feed.Add(b))
	}
	must(t, s.Flush())
	if runs = s.runs; len(s.home.disk.tables) < 20 {
		t.Fatalf("only %d tables", len(s.home.disk.tables))
	}
	must(t, s.Close())
	return dir, runs
}

func stockOptions(dir string) badger.Options {
	return badger.DefaultOptions(filepath.Join(dir, badgerName, "1")).WithLogger(nil)
}

// leanOptions open a DB quickly, and compact only on request.
func leanOptions(dir string) badger.Options {
	return stockOptions(dir).WithMemTableSize(1 << 20).WithValueThreshold(2 * pageSize).WithValueLogFileSize(1 << 20).
		WithBlockCacheSize(1 << 20).WithNumCompactors(0).WithNumLevelZeroTablesStall(1000)
}

// withDB opens badger's DB for the length of a call.
func withDB(t *testing.T, opts badger.Options, use func(db *badger.DB)) {
	t.Helper()
	db, err := badger.Open(opts)
	must(t, err)
	defer func() { must(t, db.Close()) }()
	use(db)
}

// pagesIn returns all that the DB holds, in order.
func pagesIn(t *testing.T, db *badger.DB) (pages []*badger.Entry) {
	must(t, db.View(func(txn *badger.Txn) error {
		it := txn.NewIterator(badger.DefaultIteratorOptions)
		defer it.Close()
		for it.Rewind(); it.Valid(); it.Next() {
			page, err := it.Item().ValueCopy(nil)
			must(t, err)
			pages = append(pages, badger.NewEntry(it.Item().KeyCopy(nil), page))
		}
		return nil
	}))
	return pages
}

func setEntries(t *testing.T, db *badger.DB, entries ...*badger.Entry) {
	for _, entry := range entries {
		must(t, db.Update(func(txn *badger.Txn) error { return txn.SetEntry(entry) }))
	}
}

func deleteKeys(t *testing.T, db *badger.DB, keys ...[]byte) {
	for _, key := range keys {
		must(t, db.Update(func(txn *badger.Txn) error { return txn.Delete(key) }))
	}
}

// wantRunsInDB requires badger's DB to find exactly these runs.
func wantRunsInDB(t *testing.T, dir string, runs []run) {
	t.Helper()
	found := map[uint64][]byte{}
	withDB(t, leanOptions(dir), func(db *badger.DB) {
		must(t, db.VerifyChecksum())
		for _, page := range pagesIn(t, db) {
			found[leading(page.Key)] = append(found[leading(page.Key)], page.Value...)
		}
	})
	for _, r := range runs {
		if len(found) != len(runs) || xxhash.Sum64(found[r.ID]) != r.Checksum {
			t.Fatalf("badger finds %d runs of %d, and %d bytes in run %d", len(found), len(runs), len(found[r.ID]), r.ID)
		}
	}
}

// wantReadable requires a shared store to be whole, and reading to change nothing.
// It lets inspect see the tables.
func wantReadable(t *testing.T, dir string, inspect func(tables []*pageTable)) {
	t.Helper()
	before := snapshot(t, dir)
	s, err := OpenReadOnly(t.Context(), Options{Dir: dir})
	must(t, err)
	if inspect != nil {
		inspect(s.home.disk.tables)
	}
	modelOf(solutions(sharedSize)[:sharedHeld]...).check(t, s, Members)
	if must(t, s.Close()); !maps.Equal(before, snapshot(t, dir)) {
		t.Error("reading changed the store")
	}
}

// wantWritable finishes a shared store's list, and hands the store back to the DB.
func wantWritable(t *testing.T, dir string) {
	t.Helper()
	boards := solutions(sharedSize)
	s := open(t, sharedSize, Options{Dir: dir})
	for i, b := range boards {
		if got := s.lookUpBoard(t, b); got != (i < sharedHeld) {
			t.Fatalf("looking up board %d gave %t", i, got)
		}
	}
	feed := s.Feed(sharedList, false)
	if !slices.Equal(feed.Last(), boards[sharedHeld-1]) {
		t.Fatalf("the list goes on after %v", feed.Last())
	}
	for _, b := range boards[sharedHeld:] {
		must(t, feed.Add(b))
	}
	must(t, s.Save(t.Context()))
	runs := s.runs
	must(t, s.Close())
	wantRunsInDB(t, dir, runs)
	modelOf(boards...).check(t, open(t, sharedSize, Options{Dir: dir}), Members)
}

func TestBadgerReadsAStore(t *testing.T) {
	dir, runs := sharedStore(t)
	wantRunsInDB(t, dir, runs)
	wantReadable(t, dir, nil)
}

func compressedWith(compression options.CompressionType) func([]*pageTable) bool {
	return func(tables []*pageTable) bool {
		return slices.ContainsFunc(tables, func(t *pageTable) bool { return t.CompressionType() == compression })
	}
}

// cutsAcrossRuns reports whether a table ends one run and starts another, which
// goes on in a further table.
func cutsAcrossRuns(tables []*pageTable) bool {
	for _, t := range tables {
		first, last := t.runs()
		if first < last && slices.ContainsFunc(tables, func(next *pageTable) bool { return next != t && runOf(next.Smallest()) == last }) {
			return true
		}
	}
	return false
}

func overlap(tables []*pageTable) bool { return len(chains(tables)) > 1 }

// writeAgain gives a newer version to one page in every so many.
func writeAgain(t *testing.T, opts badger.Options, every int) {
	withDB(t, opts, func(db *badger.DB) {
		for pages := range slices.Chunk(pagesIn(t, db), every) {
			setEntries(t, db, pages[0])
		}
	})
}

// flatten moves all the tables below level 0.
func flatten(t *testing.T, opts badger.Options) {
	withDB(t, opts.WithNumLevelZeroTables(1), func(db *badger.DB) { must(t, db.Flatten(1)) })
}

// backUpAndRestore replaces a database that opens with opts by an ordinary one.
func backUpAndRestore(t *testing.T, dir string, opts badger.Options) {
	var backup bytes.Buffer
	withDB(t, opts, func(db *badger.DB) {
		_, err := db.Backup(&backup, 0)
		must(t, err)
	})
	must(t, os.RemoveAll(opts.Dir))
	withDB(t, leanOptions(dir), func(db *badger.DB) { must(t, db.Load(&backup, 16)) })
}

// killDB leaves in dir what a DB would that was killed right after use.
func killDB(t *testing.T, dir string, use func(db *badger.DB)) {
	withDB(t, leanOptions(dir), func(*badger.DB) {}) // or it would replay older logs during the snapshot
	var files map[string]string
	withDB(t, leanOptions(dir).WithBypassLockGuard(true), func(db *badger.DB) {
		use(db)
		files = snapshot(t, dir)
	})
	restore(t, dir, files)
}

func TestAStoreOutlastsBadgersDB(t *testing.T) {
	for name, c := range map[string]struct {
		work  func(t *testing.T, dir string)
		shows func(tables []*pageTable) bool // that the DB did what the case is about
	}{
		"stock options, left to compact": {func(t *testing.T, dir string) {
			withDB(t, stockOptions(dir), func(db *badger.DB) {
				// If it never does, the test's own time limit says so.
				for !slices.ContainsFunc(db.Tables(), func(table badger.TableInfo) bool { return table.Level > 0 }) {
					time.Sleep(10 * time.Millisecond)
				}
			})
		}, compressedWith(options.Snappy)},

		"stock options, flattened": {func(t *testing.T, dir string) {
			withDB(t, stockOptions(dir), func(db *badger.DB) { must(t, db.Flatten(2)) })
		}, compressedWith(options.Snappy)},

		"zstd": {func(t *testing.T, dir string) {
			flatten(t, leanOptions(dir).WithCompression(options.ZSTD))
		}, compressedWith(options.ZSTD)},

		"tables that cut across runs, in several levels": {func(t *testing.T, dir string) {
			small := leanOptions(dir).WithBlockSize(128).WithBaseTableSize(1 << 10).WithBaseLevelSize(1 << 10).WithNumVersionsToKeep(5)
			writeAgain(t, small, 2)
			flatten(t, small)
			writeAgain(t, small, 3)
		}, func(tables []*pageTable) bool { return cutsAcrossRuns(tables) && overlap(tables) }},

		"versions, uncompressed": {func(t *testing.T, dir string) {
			writeAgain(t, leanOptions(dir).WithCompression(options.None), 3)
		}, overlap},

		"a page spoilt, deleted and put back": {func(t *testing.T, dir string) {
			withDB(t, leanOptions(dir), func(db *badger.DB) {
				page := pagesIn(t, db)[9]
				setEntries(t, db, badger.NewEntry(page.Key, []byte("spoilt")))
				deleteKeys(t, db, page.Key)
				setEntries(t, db, page)
			})
		}, overlap},

		"a tombstone where the next run goes": {func(t *testing.T, dir string) {
			withDB(t, leanOptions(dir).WithCompression(options.None), func(db *badger.DB) {
				pages := pagesIn(t, db)
				deleteKeys(t, db, pageKey(leading(pages[len(pages)-1].Key)+1, 0, 0))
			})
		}, func(tables []*pageTable) bool { return tables[len(tables)-1].KeyCount() == 1 }},

		"backed up and restored": {func(t *testing.T, dir string) {
			backUpAndRestore(t, dir, leanOptions(dir))
		}, func(tables []*pageTable) bool { return len(tables) == 1 }},

		"killed with a page only in its log": {func(t *testing.T, dir string) {
			var page *badger.Entry
			withDB(t, leanOptions(dir), func(db *badger.DB) {
				page = pagesIn(t, db)[9]
				deleteKeys(t, db, page.Key)
			})
			killDB(t, dir, func(db *badger.DB) { setEntries(t, db, page.WithTTL(time.Hour)) })
		}, func(tables []*pageTable) bool { return tables[len(tables)-1].mapped == nil }},
	} {
		t.Run(name, func(t *testing.T) {
			if testing.Short() && strings.HasPrefix(name, "stock") {
				t.Skip("the stock DB is slow to open")
			}
			t.Parallel()
			dir, _ := sharedStore(t)
			c.work(t, dir)
			wantReadable(t, dir, func(tables []*pageTable) {
				if !c.shows(tables) {
					t.Error("the DB has not made the tables that this case is about")
				}
			})
			wantWritable(t, dir)
		})
	}
}

// wantRefusal requires an error of one line that says why, and does not give the
// store up for lost.
func wantRefusal(t *testing.T, err error, why string) {
	t.Helper()
	if err == nil || !strings.Contains(err.Error(), why) || strings.Contains(err.Error(), "\n") {
		t.Fatalf("got %v, want one line with %q", err, why)
	}
	if errors.Is(err, ErrDamaged) || strings.Contains(err.Error(), "remove") {
		t.Fatalf("got %v for a sound store", err)
	}
}

func TestForeignKeysStopAWriter(t *testing.T) {
	for name, keys := range map[string][][]byte{
		"words":                   {[]byte("apple\n"), []byte("zebra")},
		"as long as a page's key": {[]byte("apple-apple-apple-01"), bytes.Repeat([]byte{0xff}, pageKeyLen)},
		"among the pages":         {{0}, append(pageKey(3, 1<<31, 0), 0)},
	} {
		for _, killed := range []bool{false, true} {
			if testing.Short() && name != "words" {
				continue
			}
			dir, _ := sharedStore(t)
			work := func(use func(db *badger.DB)) {
				if killed {
					killDB(t, dir, use)
				} else {
					withDB(t, leanOptions(dir).WithCompression(options.None), use)
				}
			}
			work(func(db *badger.DB) {
				setEntries(t, db, badger.NewEntry(keys[0], nil), badger.NewEntry(keys[1], []byte(name)))
			})
			before := snapshot(t, dir)
			_, err := Open(t.Context(), sharedSize, Options{Dir: dir})
			if wantRefusal(t, err, "another program's keys"); !maps.Equal(before, snapshot(t, dir)) {
				t.Errorf("%s: the refusal changed the store", name)
			}
			// Both ways out that the refusal names must work.
			wantReadable(t, dir, nil)
			work(func(db *badger.DB) { deleteKeys(t, db, keys...) })
			wantWritable(t, dir)
		}
	}
}

// wantUnsupported requires a reader and a writer to say why they refuse a store.
func wantUnsupported(t *testing.T, dir, why string) {
	t.Helper()
	for _, err := range refusals(t, dir, sharedSize) {
		wantRefusal(t, err, why)
	}
}

func TestWhatCannotBeReadIsNotCalledDamaged(t *testing.T) {
	dir, _ := sharedStore(t)
	encrypted := leanOptions(dir).WithEncryptionKey(make([]byte, 16)).WithIndexCacheSize(1 << 20)
	flatten(t, encrypted)
	wantUnsupported(t, dir, "is encrypted")
	backUpAndRestore(t, dir, encrypted) // as the refusal advises
	wantReadable(t, dir, nil)

	writeAgain(t, leanOptions(dir).WithValueThreshold(1), 50)
	wantUnsupported(t, dir, "value log")
	backUpAndRestore(t, dir, leanOptions(dir))
	wantReadable(t, dir, nil)

	newer := manifestHeader[:len(manifestHeader)-1] + "\x09"
	must(t, os.WriteFile(filepath.Join(dir, badgerName, "1", badger.ManifestFilename), []byte(newer), 0o666))
	wantUnsupported(t, dir, "another version")
}

func TestAStoreAndBadgersDBExcludeEachOther(t *testing.T) {
	if runtime.GOOS == "windows" {
		t.Skip("the DB has another kind of lock here")
	}
	dir, _ := sharedStore(t)
	withDB(t, leanOptions(dir), func(*badger.DB) {
		_, readErr := OpenReadOnly(t.Context(), Options{Dir: dir})
		_, writeErr := Open(t.Context(), sharedSize, Options{Dir: dir})
		wantAll(t, []error{readErr, writeErr}, ErrInUse)
	})
	open(t, sharedSize, Options{Dir: dir})
	if db, err := badger.Open(leanOptions(dir)); err == nil {
		t.Errorf("the DB opened a store in use, and closed with %v", db.Close())
	}
}

func TestDamageAfterBadgersDBIsReported(t *testing.T) {
	dir := makeStore(t, solutions(8))
	flatten(t, leanOptions(dir))
	sound := snapshot(t, dir)
	for name, data := range sound {
		for at := 0; at < len(data) && filepath.Ext(name) == ".sst"; at += 29 {
			flipped := []byte(data)
			flipped[at] ^= 0x10
			path := filepath.Join(dir, name)
			must(t, os.WriteFile(path, flipped, 0o666))
			// A few bits of a compressed block make no difference to what it holds.
			if s, err := OpenReadOnly(t.Context(), Options{Dir: dir}); err == nil {
				modelOf(solutions(8)...).checkCounts(t, s)
				must(t, s.Close())
			} else {
				wantAll(t, refusals(t, dir, 8), ErrDamaged)
			}
			must(t, os.WriteFile(path, []byte(data), 0o666))
		}
	}
	withDB(t, leanOptions(dir), func(db *badger.DB) { deleteKeys(t, db, pagesIn(t, db)[5].Key) })
	wantAll(t, refusals(t, dir, 8), ErrDamaged)
}

func TestARewriteThatFailsLosesNothing(t *testing.T) {
	dir, _ := sharedStore(t)
	flatten(t, leanOptions(dir))
	s, err := OpenReadOnly(t.Context(), Options{Dir: dir})
	must(t, err)
	disk := s.home.disk
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if err := disk.rewrite(ctx, s.runs, s.layout.width()); !errors.Is(err, context.Canceled) {
		t.Errorf("an interrupted rewrite gave %v", err)
	}
	must(t, s.Close())
	for _, blocked := range []string{disk.tablePath(disk.nextTable + 5), filepath.Join(disk.path, badger.ManifestFilename+draftSuffix)} {
		must(t, os.MkdirAll(filepath.Join(blocked, "in the way"), 0o777))
		_, err := Open(t.Context(), sharedSize, Options{Dir: dir})
		wantRefusal(t, err, "cannot write to")
		must(t, os.RemoveAll(blocked))
		wantReadable(t, dir, nil)
	}
	wantWritable(t, dir)
}

func TestAMarkerWithWildNumbersIsRefused(t *testing.T) {
	for _, change := range []func(m *marker){
		func(m *marker) { m.N = board.MaxSize + 1 },
		func(m *marker) { m.Generation = 0 },
		func(m *marker) { m.Runs[0].ID = 1<<64 - 1 },
		func(m *marker) { m.Runs[0].Records = 1 << 62 },
		func(m *marker) { m.Runs = append(m.Runs, m.Runs[0]) },
	} {
		dir := makeStore(t, solutions(8))
		s := open(t, 8, Options{Dir: dir})
		wild := s.home.marker
		change(&wild)
		must(t, cmp.Or(s.home.commit(wild), s.Close()))
		wantAll(t, refusals(t, dir, 8), ErrDamaged)
	}
}
