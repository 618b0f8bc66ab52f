package store

import (
	"bytes"
	"cmp"
	"errors"
	"maps"
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"sync"
	"testing"

	"github.com/cespare/xxhash/v2"
	"github.com/dgraph-io/badger/v4"
	"github.com/dgraph-io/badger/v4/options"
)

// Earlier releases open a store with badger's DB.
func TestBadgerReadsAStore(t *testing.T) {
	boards := solutions(8)
	dir := makeStore(t, boards)
	s := open(t, 8, Options{Dir: dir})
	runs := s.runs
	must(t, s.Close())

	db, err := badger.Open(badger.DefaultOptions(filepath.Join(dir, "badger", "1")).
		WithLogger(nil).WithMemTableSize(8 << 20).WithValueLogFileSize(1 << 20).WithBlockCacheSize(0).WithCompression(options.None))
	must(t, err)
	found := map[uint64][]byte{}
	must(t, db.View(func(txn *badger.Txn) error {
		pages := txn.NewIterator(badger.DefaultIteratorOptions)
		defer pages.Close()
		for pages.Rewind(); pages.Valid(); pages.Next() {
			page, err := pages.Item().ValueCopy(nil)
			must(t, err)
			id := leading(pages.Item().Key())
			found[id] = append(found[id], page...)
		}
		return nil
	}))
	must(t, cmp.Or(db.VerifyChecksum(), db.Close()))
	for _, r := range runs {
		if len(found) != len(runs) || xxhash.Sum64(found[r.ID]) != r.Checksum {
			t.Errorf("badger finds %d runs of %d, and %d bytes in run %d", len(found), len(runs), len(found[r.ID]), r.ID)
		}
	}
	modelOf(boards...).check(t, open(t, 8, Options{Dir: dir}), Members)
}

// killedStore returns a store that was written through badger's DB and never
// closed. It holds the first 60 boards of N=8, all but three in the log.
func killedStore(t *testing.T) (dir, log string) {
	dir = t.TempDir()
	must(t, os.CopyFS(dir, os.DirFS("testdata/version1-killed")))
	return dir, filepath.Join(dir, "badger", "1", "00001.mem")
}

func TestReadersShareAKilledStoreAndLeaveItAsItIs(t *testing.T) {
	if runtime.GOOS == "windows" {
		t.Skip("readers exclude each other here")
	}
	dir, _ := killedStore(t)
	before := snapshot(t, dir)
	readers, errs := make([]*Set, 8), make([]error, 8)
	var opening sync.WaitGroup
	for i := range readers {
		opening.Go(func() { readers[i], errs[i] = OpenReadOnly(t.Context(), Options{Dir: dir}) })
	}
	opening.Wait()
	must(t, errors.Join(errs...))
	for _, s := range readers {
		modelOf(solutions(8)[:60]...).check(t, s, Members)
		must(t, s.Close())
	}
	if !maps.Equal(before, snapshot(t, dir)) {
		t.Error("reading changed the store")
	}
}

func TestAWriterTurnsALogIntoATable(t *testing.T) {
	dir, log := killedStore(t)
	logged, err := os.ReadFile(log)
	must(t, err)
	// The second time is as after a crash between writing the table and removing the log.
	for range 2 {
		must(t, os.WriteFile(log, logged, 0o666))
		must(t, open(t, 8, Options{Dir: dir}).Close())
		for name := range snapshot(t, dir) {
			if name != markerName && !strings.HasSuffix(name, ".sst") && !strings.HasSuffix(name, badger.ManifestFilename) {
				t.Errorf("%s is left", name)
			}
		}
		s := open(t, 8, Options{Dir: dir})
		modelOf(solutions(8)[:60]...).check(t, s, Members)
		must(t, s.Close())
	}
}

func TestADamagedLogIsLeftAsItIs(t *testing.T) {
	dir, log := killedStore(t)
	sound, err := os.ReadFile(log)
	must(t, err)
	pagesEnd := bytes.LastIndex(sound, []byte("!badger!txn")) - 8
	for at := logHeaderLen; at < pagesEnd; at += 37 {
		flipped := bytes.Clone(sound)
		flipped[at] ^= 0x80
		for _, content := range [][]byte{flipped, sound[:at]} {
			must(t, os.WriteFile(log, content, 0o666))
			wantAll(t, refusals(t, dir), ErrDamaged)
		}
	}
}
