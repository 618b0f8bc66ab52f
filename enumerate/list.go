package enumerate

import (
	"context"

	"github.com/nqueens/nqueens/backtrack"
	"github.com/nqueens/nqueens/board"
	"github.com/nqueens/nqueens/board/notation"
	"github.com/nqueens/nqueens/store"
	"github.com/nqueens/nqueens/symmetry"
)

// plainCheckSize is the largest N for which the reference kernel checks a list
// sooner than another could be set up.
const plainCheckSize = 10

// ListOptions say what [List] lists and where it goes.
type ListOptions struct {
	backtrack.ListOptions

	Output   *notation.Writer // made for size n; the caller closes it
	Store    *store.Set       // of size n; the caller closes it
	Digest   bool             // whether to work out the digest, which takes time
	Progress Progress         // counts solutions
}

// A ListResult sums up a list.
type ListResult struct {
	N       int          `json:"n"`
	Written uint64       `json:"written"`
	Digest  store.Digest `json:"digest"`
	OEIS    Verdict      `json:"oeis"`

	// Total and Unique count the solutions and their classes, whether or not
	// all were listed. They are nil if the limit ended the list.
	Total  *uint64 `json:"total"`
	Unique *uint64 `json:"unique"`
}

// List writes and stores the solutions of size n. Unless the limit ends the
// list, it then checks their number against a count, which searches in another
// order; if the two differ, the error is [backtrack.ErrInconsistent].
func List(ctx context.Context, n int, opts ListOptions) (ListResult, error) {
	result := ListResult{N: n, OEIS: Unknown}
	if err := opts.stream(ctx, &result); err != nil {
		return result, err
	}
	if opts.Store != nil {
		if err := opts.Store.Save(ctx); err != nil {
			return result, err
		}
	}
	if opts.Limit != 0 && result.Written == opts.Limit {
		return result, nil
	}
	if n <= plainCheckSize {
		opts.Kernel = backtrack.Plain
	}
	counts, err := backtrack.Count(ctx, n, opts.Options)
	if err != nil {
		return result, err
	}
	total, unique := counts.Total.Uint64(), counts.Unique.Uint64()
	result.Total, result.Unique = &total, &unique
	if result.Written != opts.lengthOf(total, unique) {
		return result, backtrack.ErrInconsistent
	}
	if opts.Puzzle(n).IsEmpty() && opts.Limit == 0 {
		result.OEIS = judge(n, total, unique)
	}
	return result, nil
}

// Expected returns how many solutions the list will have, or 0 if that is not
// known beforehand. It serves to show progress and to refuse an output that
// cannot hold them.
func (o *ListOptions) Expected(n int) uint64 {
	total, unique, known := Published(n)
	switch {
	case !o.Puzzle(n).IsEmpty():
		return 0
	case !known:
		return o.Limit
	}
	return o.lengthOf(total, unique)
}

// lengthOf returns the length of the list, given the solutions and their classes.
func (o *ListOptions) lengthOf(total, unique uint64) uint64 {
	if o.Unique {
		total = unique
	}
	total -= min(total, o.Skip)
	if o.Limit != 0 {
		return min(total, o.Limit)
	}
	return total
}

// listed is what a worker makes of a batch.
type listed struct {
	boards       uint64
	encoded      []byte
	digest       store.Digest
	board, image board.Board
}

func (o *ListOptions) stream(ctx context.Context, result *ListResult) error {
	// A store alone needs no order, and takes a whole class as fast as one board.
	search, prepare, add := o.ListOptions, o.prepareBoards, (*store.Set).Add
	if o.Store != nil && o.Output == nil && !o.Unique && o.Limit == 0 && o.Skip == 0 && o.Puzzle(result.N).IsEmpty() {
		search.Unique, prepare, add = true, o.prepareClasses, (*store.Set).AddClass
	}
	expected, flush := int64(o.Expected(result.N)), flusher(o.Store)
	o.Progress.report(0, expected)
	return backtrack.ListBatches(ctx, result.N, search, prepare, func(l *listed, batch board.Batch) error {
		if o.Output != nil {
			if err := o.Output.WriteEncoded(l.encoded, batch.Len()); err != nil {
				return err
			}
		}
		for i := 0; o.Store != nil && i < batch.Len(); i++ {
			l.board = batch.Board(l.board, i)
			if err := add(o.Store, l.board); err != nil {
				return err
			}
		}
		result.Written += l.boards
		result.Digest.Merge(l.digest)
		o.Progress.report(int64(result.Written), expected)
		return flush()
	})
}

func (o *ListOptions) prepareBoards(l *listed, batch board.Batch) {
	l.boards, l.digest = uint64(batch.Len()), store.Digest{}
	if o.Output != nil {
		l.encoded = o.Output.Encode(l.encoded[:0], batch)
	}
	if o.Digest {
		l.digest.AddBatch(batch)
	}
}

func (o *ListOptions) prepareClasses(l *listed, batch board.Batch) {
	l.boards, l.digest = 0, store.Digest{}
	for i := range batch.Len() {
		l.board = batch.Board(l.board, i)
		l.boards += uint64(symmetry.ClassSize(l.board))
		if o.Digest {
			for _, l.image = range symmetry.Images(l.image, l.board) {
				l.digest.Add(l.image)
			}
		}
	}
}
