package enumerate_test

import (
	"bytes"
	"context"
	"errors"
	"math"
	"slices"
	"testing"

	"github.com/nqueens/nqueens/backtrack"
	"github.com/nqueens/nqueens/board"
	"github.com/nqueens/nqueens/board/notation"
	"github.com/nqueens/nqueens/enumerate"
	"github.com/nqueens/nqueens/store"
)

// sitting lists into the store at dir, and is interrupted once it has added more
// than so many boards. It returns how far the list had come at the start.
func sitting(t *testing.T, dir string, n int, opts enumerate.ListOptions, most int64) (result enumerate.ListResult, began int64, finished bool) {
	t.Helper()
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	set, err := store.Open(ctx, n, store.Options{Dir: dir})
	if err != nil {
		t.Fatal(err)
	}
	began = -1
	opts.Store, opts.Digest, opts.Progress = set, true, func(done, _ int64) {
		if began < 0 {
			began = done
		} else if done-began > most {
			cancel()
		}
	}
	result, err = enumerate.List(ctx, n, opts)
	if closeErr := set.Close(); closeErr != nil || err != nil && !errors.Is(err, context.Canceled) {
		t.Fatal(err, closeErr)
	}
	return result, began, err == nil
}

func TestListsThatTakeTurnsInOneStoreEachGoOnExactly(t *testing.T) {
	const n = 14
	queen, other := []board.Square{{Row: 6, Col: 2}}, []board.Square{{Row: 6, Col: 3}}
	lists := []backtrack.ListOptions{
		{Unique: true},
		{Options: backtrack.Options{Fixed: queen, Blocked: []board.Square{{Row: 1, Col: 1}}}},
		{Options: backtrack.Options{Fixed: other}, Unique: true},
		{Options: backtrack.Options{Blocked: queen}, Skip: 50_000, Limit: 30_000},
		{Limit: 30_000},
	}
	dir := t.TempDir()
	all, err := store.Open(t.Context(), n, store.Options{})
	if err != nil {
		t.Fatal(err)
	}
	came := make([]uint64, len(lists))
	for i, list := range lists {
		result, _, _ := sitting(t, dir, n, enumerate.ListOptions{ListOptions: list}, 0)
		came[i] = result.Written
	}
	for i, list := range lists {
		var written uint64
		var digest store.Digest
		if err := backtrack.List(t.Context(), n, list, func(b board.Board) error {
			written++
			digest.Add(b)
			return all.Add(b)
		}); err != nil {
			t.Fatal(err)
		}
		list.Workers, list.Kernel = 1, backtrack.Portable
		got, began, _ := sitting(t, dir, n, enumerate.ListOptions{ListOptions: list}, math.MaxInt64)
		if came[i] == 0 || uint64(began) != came[i] || got.Written != written || got.Digest != digest {
			t.Errorf("list %d came to %d, went on from %d and gave %+v, want %d boards with digest %v", i, came[i], began, got, written, digest)
		}
	}
	set, err := store.OpenReadOnly(t.Context(), store.Options{Dir: dir})
	if err = errors.Join(err, all.Save(t.Context())); err != nil {
		t.Fatal(err)
	}
	if set.Digest() != all.Digest() || set.Close() != nil {
		t.Errorf("the store has digest %v, want %v", set.Digest(), all.Digest())
	}
}

func TestAWholeListFinishesInShortSittings(t *testing.T) {
	const n = 14
	want, err := enumerate.List(t.Context(), n, enumerate.ListOptions{Digest: true})
	if err != nil {
		t.Fatal(err)
	}
	dir := t.TempDir()
	var got enumerate.ListResult
	sittings := 0
	for finished := false; !finished; sittings++ {
		came := got.Written
		var began int64
		if got, began, finished = sitting(t, dir, n, enumerate.ListOptions{}, 100_000); uint64(began) != came || !finished && got.Written == came {
			t.Fatalf("after %d boards, a sitting went from %d to %d", came, began, got.Written)
		}
	}
	if sittings < 3 || got.Written != want.Written || got.Digest != want.Digest || got.OEIS != enumerate.Match {
		t.Errorf("%d sittings gave %+v, want %+v", sittings, got, want)
	}
}

func TestAnOutputBesideAStoreIsAlwaysWhole(t *testing.T) {
	const n = 9
	dir := t.TempDir()
	for range 2 {
		var text bytes.Buffer
		writer, err := notation.NewWriter(&text, notation.WriteOptions{N: n})
		if err != nil {
			t.Fatal(err)
		}
		result, _, _ := sitting(t, dir, n, enumerate.ListOptions{Output: writer}, math.MaxInt64)
		stored, began, _ := sitting(t, dir, n, enumerate.ListOptions{}, math.MaxInt64)
		if err := writer.Close(); err != nil || bytes.Count(text.Bytes(), []byte("\n")) != 352 || began != 352 || stored.Digest != result.Digest {
			t.Errorf("%+v and %+v, from %d, with %d bytes; %v", result, stored, began, text.Len(), err)
		}
	}
}

func TestAListAfterABoardStoresOnlyWhatFollowsIt(t *testing.T) {
	const n, left = 8, 50
	var boards []board.Board
	if err := backtrack.List(t.Context(), n, backtrack.ListOptions{}, func(b board.Board) error {
		boards = append(boards, slices.Clone(b))
		return nil
	}); err != nil {
		t.Fatal(err)
	}
	var want store.Digest
	for _, b := range boards[len(boards)-left:] {
		want.Add(b)
	}
	opts := enumerate.ListOptions{ListOptions: backtrack.ListOptions{After: boards[len(boards)-left-1]}}
	got, _, _ := sitting(t, t.TempDir(), n, opts, math.MaxInt64)
	if got.Written != left || got.Digest != want || got.Total != nil || opts.Expected(n) != 0 {
		t.Errorf("got %+v of %d expected, want %d boards with digest %v", got, opts.Expected(n), left, want)
	}
}
