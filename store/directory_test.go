package store

import (
	"cmp"
	"errors"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"testing"

	"github.com/nqueens/nqueens/board"
)

// makeStore returns a closed store that was filled in two sittings, so that an
// older, smaller state of it lies in its files.
func makeStore(t *testing.T, boards []board.Board) string {
	dir := filepath.Join(t.TempDir(), "store")
	for _, part := range [][]board.Board{boards[:3], boards[3:]} {
		s := open(t, len(boards[0]), Options{Dir: dir})
		for _, b := range part {
			_, err := s.Insert(b)
			must(t, err)
		}
		must(t, s.Close())
	}
	return dir
}

// snapshot returns the contents of each file under dir.
func snapshot(t *testing.T, dir string) map[string]string {
	files := map[string]string{}
	must(t, fs.WalkDir(os.DirFS(dir), ".", func(name string, entry fs.DirEntry, err error) error {
		if err != nil || entry.IsDir() {
			return err
		}
		data, err := os.ReadFile(filepath.Join(dir, name))
		files[name] = string(data)
		return err
	}))
	return files
}

func restore(t *testing.T, dir string, files map[string]string) {
	must(t, os.RemoveAll(dir))
	for name, data := range files {
		path := filepath.Join(dir, name)
		must(t, cmp.Or(os.MkdirAll(filepath.Dir(path), 0o777), os.WriteFile(path, []byte(data), 0o666)))
	}
}

// refusals opens dir for reading and for writing, and requires both to fail
// with one line and to change nothing.
func refusals(t *testing.T, dir string, n int) []error {
	t.Helper()
	before := snapshot(t, dir)
	_, readErr := OpenReadOnly(t.Context(), Options{Dir: dir})
	_, writeErr := Open(t.Context(), n, Options{Dir: dir})
	for _, err := range []error{readErr, writeErr} {
		if err == nil || strings.Contains(err.Error(), "\n") || !strings.Contains(err.Error(), dir) {
			t.Fatalf("got %v, want one line that names the directory", err)
		}
	}
	if !maps.Equal(before, snapshot(t, dir)) {
		t.Errorf("%v, but the directory changed", writeErr)
	}
	return []error{readErr, writeErr}
}

func wantAll(t *testing.T, errs []error, target error) {
	t.Helper()
	for _, err := range errs {
		if !errors.Is(err, target) {
			t.Errorf("got %v, want %v", err, target)
		}
	}
}

func TestGoldenStoreOpens(t *testing.T) {
	dir := t.TempDir()
	must(t, os.CopyFS(dir, os.DirFS("testdata/version1")))
	boards := solutions(8)
	s := open(t, 8, Options{Dir: dir})
	modelOf(boards[:60]...).check(t, s, Members)
	for i, b := range boards {
		if got := s.lookUpBoard(t, b); got != (i < 60) {
			t.Errorf("looking up board %d gave %t", i, got)
		}
	}
}

func (s *Set) lookUpBoard(t *testing.T, b board.Board) bool {
	var a addition
	must(t, s.prepare(&a, b, false))
	known, err := s.lookUp(a.hash, a.key)
	must(t, err)
	return known&a.images != 0
}

func TestReadingChangesNothing(t *testing.T) {
	if runtime.GOOS == "windows" {
		t.Skip("readers exclude each other here")
	}
	boards := solutions(8)
	dir := makeStore(t, boards)
	before := snapshot(t, dir)
	first, err := OpenReadOnly(t.Context(), Options{Dir: dir})
	must(t, err)
	second, err := OpenReadOnly(t.Context(), Options{Dir: dir})
	must(t, err)
	modelOf(boards...).check(t, second, allViews...)
	_, writeErr := Open(t.Context(), 8, Options{Dir: dir})
	wantAll(t, []error{writeErr}, ErrInUse)
	wantAll(t, []error{first.Add(boards[0])}, board.ErrInput)
	if must(t, cmp.Or(first.Close(), second.Close())); first.N() != 8 || !maps.Equal(before, snapshot(t, dir)) {
		t.Error("reading changed the store")
	}
}

func TestReadingCreatesNothing(t *testing.T) {
	dir := t.TempDir()
	_, absentErr := OpenReadOnly(t.Context(), Options{Dir: filepath.Join(dir, "absent")})
	_, emptyErr := OpenReadOnly(t.Context(), Options{Dir: dir})
	if entries, _ := os.ReadDir(dir); !errors.Is(absentErr, fs.ErrNotExist) || !errors.Is(emptyErr, board.ErrInput) || len(entries) > 0 {
		t.Errorf("got %v and %v, and made %v", absentErr, emptyErr, entries)
	}
}

func TestForeignDirectoryIsRefusedUntouched(t *testing.T) {
	dir := t.TempDir()
	restore(t, dir, map[string]string{"000001.sst": "someone's table", "badger/000002.sst": "another"})
	wantAll(t, refusals(t, dir, 8), board.ErrInput)
	_, err := Open(t.Context(), 8, Options{Dir: filepath.Join(dir, "000001.sst")})
	wantAll(t, []error{err}, board.ErrInput)
}

func TestOtherSizeIsRefused(t *testing.T) {
	dir := makeStore(t, solutions(7))
	_, err := Open(t.Context(), 8, Options{Dir: dir})
	if !errors.Is(err, board.ErrInput) || !strings.Contains(err.Error(), "N=7, not N=8") {
		t.Errorf("got %v", err)
	}
	modelOf(solutions(7)...).checkCounts(t, open(t, 7, Options{Dir: dir}))
}

func TestStoreInUseIsRefused(t *testing.T) {
	dir := t.TempDir()
	open(t, 8, Options{Dir: dir})
	_, readErr := OpenReadOnly(t.Context(), Options{Dir: dir})
	_, writeErr := Open(t.Context(), 8, Options{Dir: dir})
	wantAll(t, []error{readErr, writeErr}, ErrInUse)
}

func TestNewerVersionIsRefused(t *testing.T) {
	dir := t.TempDir()
	restore(t, dir, map[string]string{markerName: "nqueens store 2\nanything\n"})
	for _, err := range refusals(t, dir, 8) {
		if !strings.Contains(err.Error(), "format version 2") {
			t.Errorf("got %v", err)
		}
	}
}

func TestAFailedWriteKeepsWhatWasSaved(t *testing.T) {
	boards := solutions(8)
	for _, blocked := range [][]string{{"badger/1/000099.sst", "badger/1/000100.sst"}, {"badger/1/MANIFEST" + draftSuffix}, {draftName}} {
		dir := makeStore(t, boards[:40])
		s := open(t, 8, Options{Dir: dir})
		for _, name := range blocked {
			must(t, os.MkdirAll(filepath.Join(dir, name, "in the way"), 0o777))
		}
		s.home.disk.nextTable = 99
		must(t, s.Add(boards[40]))
		saveErr := s.Save(t.Context())
		if closeErr := s.Close(); saveErr == nil || !errors.Is(saveErr, closeErr) {
			t.Errorf("%s: Save gave %v, and Close %v", blocked, saveErr, closeErr)
		}
		for _, name := range blocked {
			must(t, os.RemoveAll(filepath.Join(dir, name)))
		}
		modelOf(boards[:40]...).checkCounts(t, open(t, 8, Options{Dir: dir}))
	}
}

func TestDamageNeverGivesASmallerSet(t *testing.T) {
	boards := solutions(8)
	dir, want := makeStore(t, boards), modelOf(boards...)
	sound := snapshot(t, dir)
	places := 8
	if testing.Short() {
		places = 2
	}
	for name, data := range sound {
		versions := []string{data[:len(data)-1], strings.Repeat("\x00", len(data))}
		for place := range places {
			flipped := []byte(data)
			flipped[(place+1)*(len(data)-1)/places] ^= 0x10
			versions = append(versions, string(flipped), data[:place*len(data)/places])
		}
		reported := 0
		for i := range len(versions) + 1 {
			files := maps.Clone(sound)
			if delete(files, name); i < len(versions) {
				files[name] = versions[i]
			}
			restore(t, dir, files)
			if s, err := OpenReadOnly(t.Context(), Options{Dir: dir}); err == nil {
				want.checkCounts(t, s)
				must(t, s.Close())
				continue
			}
			reported++
			if errs := refusals(t, dir, 8); !strings.Contains(errs[0].Error(), "another version of badger's format") {
				wantAll(t, errs, ErrDamaged)
			}
		}
		if (name == markerName || filepath.Ext(name) == ".sst") && reported != len(versions)+1 {
			t.Errorf("%s: %d of %d kinds of damage were reported", name, reported, len(versions)+1)
		}
	}
}

// Badger's own checksums hold here, so only the store's checks can object.
func TestStoreChecksItsOwnRecords(t *testing.T) {
	rewrite := func(s *Set, change func(records []byte)) {
		var records []byte
		must(t, s.pool.merge(t.Context(), s.runs, s.layout.width(), func(record []byte) error {
			records = append(records, record...)
			return nil
		}))
		change(records)
		written, err := s.home.disk.writeSorted(records, s.layout.width())
		must(t, err)
		s.runs = []run{written}
	}
	for want, tamper := range map[string]func(s *Set){
		"but recorded 93":       func(s *Set) { s.tally.Boards++ },
		"with 0000000000000000": func(s *Set) { s.tally.Digest = Digest{} },
		"fails its checksum":    func(s *Set) { s.runs[0].Checksum++ },
		"has 0 of its":          func(s *Set) { s.runs[0].ID = 99 },
		"no class of solutions": func(s *Set) { rewrite(s, func(records []byte) { clear(records[bucketLen:][:2]) }) },
		"out of order": func(s *Set) {
			rewrite(s, func(records []byte) { copy(records[s.layout.width():], []byte{records[0], 0, 0, 0}) })
		},
	} {
		dir := makeStore(t, solutions(8))
		s := open(t, 8, Options{Dir: dir})
		tamper(s)
		must(t, cmp.Or(s.commit(s.runs, s.tally, true), s.Close()))
		for _, err := range refusals(t, dir, 8) {
			if !errors.Is(err, ErrDamaged) || !strings.Contains(err.Error(), want) {
				t.Errorf("got %v, want %q", err, want)
			}
		}
	}
}

func TestLeftoversOfACrashAreCleared(t *testing.T) {
	boards := solutions(8)
	dir := makeStore(t, boards)
	s := open(t, 8, Options{Dir: dir})
	_, err := s.home.disk.writeSorted(make([]byte, s.layout.width()), s.layout.width())
	must(t, cmp.Or(err, s.Close()))
	for _, name := range []string{"badger/1/00090.mem", "badger/1/000090.vlog", "badger/1/000090.sst", "badger/2/MANIFEST", draftName} {
		must(t, os.MkdirAll(filepath.Dir(filepath.Join(dir, name)), 0o777))
		must(t, os.WriteFile(filepath.Join(dir, name), nil, 0o666))
	}
	s = open(t, 8, Options{Dir: dir})
	for _, b := range boards {
		must(t, s.Add(b))
	}
	// This run must not take the number of the unfinished one.
	must(t, s.Flush())
	modelOf(boards...).check(t, s, Members)
	if left, _ := os.ReadDir(filepath.Join(dir, badgerName)); len(left) != 1 || countRecords(s.runs) != 12 {
		t.Errorf("%d records in the folders %v, want 12 in one", countRecords(s.runs), left)
	}
	if left := snapshot(t, dir); len(left) != 3 {
		t.Errorf("%v are left, want the marker, the manifest and a table", slices.Collect(maps.Keys(left)))
	}
}
