package enumerate

import (
	"context"
	"crypto/sha256"
	"fmt"
	"slices"

	"github.com/nqueens/nqueens/backtrack"
	"github.com/nqueens/nqueens/board"
	"github.com/nqueens/nqueens/store"
	"github.com/nqueens/nqueens/symmetry"
)

// A listFeed takes a list into a store, and knows how far earlier runs came.
type listFeed struct {
	*store.Feed
	classes bool // the list is whole, so each class can go in as fast as one board
	flush   func() error
	board   board.Board
}

func (o *ListOptions) newFeed(n int) *listFeed {
	classes := !o.Unique && o.Limit == 0 && o.Skip == 0 && o.After == nil && o.Puzzle(n).IsEmpty()
	return &listFeed{Feed: o.Store.Feed(o.name(), classes), classes: classes, flush: flusher(o.Store)}
}

// name tells a list from the others of its size. It covers each option that
// chooses boards, and none that only chooses how they are found.
func (o *ListOptions) name() string {
	hash := sha256.New()
	fmt.Fprintln(hash, o.Unique, o.Skip, o.Limit, o.After)
	for _, squares := range [][]board.Square{o.Fixed, o.Blocked} {
		var names []string
		for _, square := range squares {
			names = append(names, fmt.Sprint(square.Row, ",", square.Col))
		}
		slices.Sort(names)
		fmt.Fprintln(hash, slices.Compact(names))
	}
	return fmt.Sprintf("%x", hash.Sum(nil)[:16])
}

func (f *listFeed) addBatch(batch board.Batch) error {
	for i := range batch.Len() {
		if f.board = batch.Board(f.board, i); f.classes && !symmetry.IsCanonical(f.board) {
			continue
		}
		if err := f.Add(f.board); err != nil {
			return err
		}
	}
	return f.flush()
}

// fill lists into the store alone, from where the store has it.
func (o *ListOptions) fill(ctx context.Context, result *ListResult) error {
	feed, expected := o.newFeed(result.N), int64(o.Expected(result.N))
	sumUp := func() {
		var digest store.Digest
		if result.Written, digest = feed.Added(); o.Digest {
			result.Digest = digest
		}
		o.Progress.report(int64(result.Written), expected)
	}
	sumUp()
	rest := o.ListOptions
	rest.Unique = rest.Unique || feed.classes
	if last := feed.Last(); last != nil {
		rest.After, rest.Skip = last, 0
	}
	if o.Limit != 0 {
		if rest.Limit -= result.Written; rest.Limit == 0 {
			return nil
		}
	}
	return backtrack.ListBatches(ctx, result.N, rest, func(*struct{}, board.Batch) {}, func(_ *struct{}, batch board.Batch) error {
		defer sumUp()
		return feed.addBatch(batch)
	})
}
