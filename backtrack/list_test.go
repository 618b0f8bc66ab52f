package backtrack

import (
	"errors"
	"slices"
	"testing"

	"github.com/nqueens/nqueens/board"
	"github.com/nqueens/nqueens/symmetry"
)

// Valid, strictly ascending and as many as published: that is the whole set.
func TestListsOfManyChunksAreSortedAndComplete(t *testing.T) {
	n := quick(12, 14)
	for _, kernel := range fastKernels() {
		for unique, want := range map[bool]int64{false: publishedTotal[n], true: publishedUnique[n]} {
			var previous board.Board
			var count int64
			err := List(t.Context(), n, ListOptions{Options: Options{Kernel: kernel, Workers: 3}, Unique: unique}, func(b board.Board) error {
				if b.Check() != nil || slices.Compare(previous, b) >= 0 || unique && !symmetry.IsCanonical(b) {
					return errors.New(b.String() + " follows " + previous.String())
				}
				previous = append(previous[:0], b...)
				count++
				return nil
			})
			if err != nil || count != want {
				t.Errorf("%s, unique %v: %d boards, want %d; %v", kernel, unique, count, want, err)
			}
		}
	}
}

func TestOversizedChunksAreSplit(t *testing.T) {
	want := bruteForce(9, nil)
	for _, kernel := range Kernels() {
		for _, limit := range []int{1, 7, 351} {
			opts := ListOptions{Options: Options{Kernel: kernel, Workers: 3}, batchLimit: limit}
			checkList(t, 9, opts, want)
			opts.Unique = true
			checkList(t, 9, opts, firstOfEachClass(want))
		}
	}
}

func TestLimitCutsTheListAndWhatWasPrepared(t *testing.T) {
	want := bruteForce(8, nil)
	for limit := 1; limit <= 93; limit++ {
		opts := ListOptions{Limit: uint64(limit), batchLimit: 10}
		checkList(t, 8, opts, want[:min(limit, 92)])
		prepared := 0
		err := ListBatches(t.Context(), 8, opts, func(length *int, b board.Batch) { *length = b.Len() }, func(length *int, _ board.Batch) error {
			prepared += *length
			return nil
		})
		if err != nil || prepared != min(limit, 92) {
			t.Errorf("limit %d: %d boards prepared, %v", limit, prepared, err)
		}
	}
}

func TestAnErrorFromVisitEndsTheList(t *testing.T) {
	enough := errors.New("enough")
	if err := List(t.Context(), 20, ListOptions{}, func(board.Board) error { return enough }); !errors.Is(err, enough) {
		t.Errorf("got %v", err)
	}
}
