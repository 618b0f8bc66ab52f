package store

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"testing"

	"github.com/nqueens/nqueens/board"
)

// kill closes a set as the end of its process would.
func (s *Set) kill(t *testing.T) {
	s.pending, s.pool.queue.used = s.pending[:0], s.pool.queue.next
	must(t, s.Close())
}

func TestAFeedGoesOnExactlyWhateverCameBetween(t *testing.T) {
	boards := solutions(9)
	for seed := range uint64(8) {
		random, dir := rand.New(rand.NewPCG(seed, 0)), t.TempDir()
		list, classes, meddles := boards, seed%2 == 0, seed%4 >= 2
		if classes {
			list = modelOf(boards...).view(Representatives)
		}
		for finished := false; !finished; {
			s := open(t, 9, Options{Dir: dir})
			s.pool.limits.pending = 32 * len(list) / 10
			feed := s.Feed("all", classes)
			next := 1 + slices.IndexFunc(list, func(b board.Board) bool { return slices.Equal(b, feed.Last()) })
			fed := model{}
			for _, b := range list[:next] {
				fed.add(b, classes)
			}
			want := tally{Boards: uint64(len(fed))}
			for _, b := range fed {
				want.Digest.Add(b)
			}
			if added, digest := feed.Added(); added != want.Boards || digest != want.Digest {
				t.Fatalf("seed %d: the feed has added %d boards, want %d", seed, added, want.Boards)
			}
			finished = next == len(list)
			for _, b := range list[max(0, next-2):min(len(list), next+random.IntN(len(list)/2))] {
				if must(t, feed.Add(b)); meddles && random.IntN(20) == 0 {
					_, err := s.insert(boards[random.IntN(len(boards))], classes)
					must(t, cmp.Or(err, s.Add(boards[random.IntN(len(boards))])))
				}
			}
			if random.IntN(2) == 0 {
				s.kill(t)
			}
			must(t, s.Close())
		}
		s, err := OpenReadOnly(t.Context(), Options{Dir: dir})
		must(t, err)
		modelOf(boards...).check(t, s, Members)
		if records := countRecords(s.runs); classes && !meddles && records != int64(len(list)) {
			t.Errorf("seed %d: %d records for %d classes", seed, records, len(list))
		}
		must(t, s.Close())
	}
}

func TestAFeedAloneLeavesNothingToMerge(t *testing.T) {
	boards := solutions(8)
	s := open(t, 8, Options{Dir: t.TempDir()})
	s.pool.limits = cramped
	feed := s.Feed("all", true)
	for _, b := range modelOf(boards...).view(Representatives) {
		must(t, feed.Add(b))
	}
	ended, cancel := context.WithCancel(t.Context())
	cancel()
	must(t, s.Save(ended))
	modelOf(boards...).check(t, s, Members)
	if err := feed.Add(boards[len(boards)-1]); !errors.Is(err, board.ErrInput) {
		t.Errorf("a board that is not the least of its class gave %v", err)
	}
}

func TestAFedStoreIsStillCheckedByItsChecksums(t *testing.T) {
	dir := t.TempDir()
	s := open(t, 8, Options{Dir: dir})
	must(t, cmp.Or(s.Feed("all", true).Add(solutions(8)[0]), s.Flush()))
	s.runs[0].Checksum++
	must(t, cmp.Or(s.commit(s.runs, s.tally, true), s.Close()))
	wantAll(t, refusals(t, dir, 8), ErrDamaged)
}

func TestTheOldestFeedsAreForgotten(t *testing.T) {
	s := open(t, 8, Options{})
	for i := range maxBookmarks + 1 {
		must(t, s.Feed(fmt.Sprint(i), false).Add(solutions(8)[0]))
	}
	if s.Feed("1", false).Last() == nil || s.Feed("0", false).Last() != nil || len(s.bookmarks) != maxBookmarks {
		t.Errorf("%d bookmarks, of the wrong feeds", len(s.bookmarks))
	}
}

// A look-up searches every run, so their number decides the rate of a long job.
func TestRunsStayFewHoweverOftenASetIsFlushed(t *testing.T) {
	for name, limits := range map[string]limits{"beyond memory": cramped, "in memory": {tables: 1 << 20, pending: 1 << 20, merging: minMerging}} {
		dir := t.TempDir()
		s, boards := open(t, 9, Options{Dir: dir}), solutions(9)[:24]
		s.pool.limits = limits
		s.resident = name == "in memory"
		for i, b := range boards {
			isNew, err := s.Insert(b)
			if must(t, cmp.Or(err, s.Flush())); !isNew || len(s.runs) > 4 {
				t.Fatalf("%s: board %d is new: %t; %d runs", name, i, isNew, len(s.runs))
			}
		}
		if tables, _ := filepath.Glob(filepath.Join(dir, "badger", "*", "*.sst")); len(tables) != len(s.runs) {
			t.Errorf("%s: %d tables for %d runs", name, len(tables), len(s.runs))
		}
		modelOf(boards...).checkCounts(t, s)
	}
}

func TestInsertsGoOnWhenOnlyAMergeFindsNoRoom(t *testing.T) {
	if runtime.GOOS != "linux" {
		t.Skip("it needs /dev/full")
	}
	dir, boards := t.TempDir(), modelOf(solutions(9)...).view(Representatives)
	s := open(t, 9, Options{Dir: dir})
	s.pool.limits, s.resident, s.warmed = cramped, false, true
	s.pool.limits.tables = 1 << 20
	for i, b := range boards {
		switch i {
		case 16:
			must(t, s.Flush())
		case 32: // the runs are too large for a flush to merge
			must(t, cmp.Or(s.Flush(), os.Symlink("/dev/full", s.home.disk.tablePath(s.home.disk.nextTable))))
		}
		isNew, err := s.Insert(b)
		if must(t, err); !isNew {
			t.Fatalf("board %d is not new", i)
		}
	}
	if must(t, s.Close()); s.mergesWithoutRoom != 1 {
		t.Errorf("%d merges found no room, want 1", s.mergesWithoutRoom)
	}
	modelOf(boards...).check(t, open(t, 9, Options{Dir: dir}), Members)
}

func TestATableThatVanishesUnderAReaderIsAnError(t *testing.T) {
	if runtime.GOOS == "windows" {
		t.Skip("a mapped file cannot be cut here")
	}
	dir := makeStore(t, solutions(8))
	s := open(t, 8, Options{Dir: dir})
	for _, table := range s.home.disk.tables {
		must(t, os.Truncate(s.home.disk.tablePath(table.ID()), 0))
	}
	_, lookUpErr := s.lookUp(0, nil)
	for _, err := range []error{lookUpErr, s.Each(t.Context(), Members, func(board.Board) error { return nil })} {
		if err == nil || !strings.Contains(err.Error(), "its disk failed") {
			t.Errorf("got %v", err)
		}
	}
}
