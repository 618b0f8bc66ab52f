package store

import (
	"bytes"
	"errors"
	"maps"
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"sync"
	"testing"

	"github.com/dgraph-io/badger/v4"
)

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
			wantAll(t, refusals(t, dir, 8), ErrDamaged)
		}
	}
}
