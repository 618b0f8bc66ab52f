package enumerate

import (
	"context"

	"github.com/nqueens/nqueens/backtrack"
	"github.com/nqueens/nqueens/board"
	"github.com/nqueens/nqueens/board/notation"
	"github.com/nqueens/nqueens/store"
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
	// all were listed. They are nil if the limit ended the list, or After was set.
	Total  *uint64 `json:"total"`
	Unique *uint64 `json:"unique"`
}

// List writes and stores the solutions of size n. Unless the limit ends the
// list or After begins it, it then checks their number against a count, which
// searches in another order; if the two differ, the error is
// [backtrack.ErrInconsistent].
//
// A store remembers how far a list has come. Without an Output, the same list
// then goes on from there, and the result covers the whole of it.
func List(ctx context.Context, n int, opts ListOptions) (ListResult, error) {
	result := ListResult{N: n, OEIS: Unknown}
	list := opts.stream
	if opts.Store != nil && opts.Output == nil {
		list = opts.fill
	}
	if err := list(ctx, &result); err != nil {
		return result, err
	}
	if opts.Store != nil {
		if err := opts.Store.Save(ctx); err != nil {
			return result, err
		}
	}
	if opts.After != nil || opts.Limit != 0 && result.Written == opts.Limit {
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
	case o.After != nil || !o.Puzzle(n).IsEmpty():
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
	encoded []byte
	digest  store.Digest
}

// stream lists every board from the start, as an output needs.
func (o *ListOptions) stream(ctx context.Context, result *ListResult) error {
	var feed *listFeed
	if o.Store != nil {
		feed = o.newFeed(result.N)
	}
	expected := int64(o.Expected(result.N))
	o.Progress.report(0, expected)
	return backtrack.ListBatches(ctx, result.N, o.ListOptions, o.prepare, func(l *listed, batch board.Batch) error {
		if o.Output != nil {
			if err := o.Output.WriteEncoded(l.encoded, batch.Len()); err != nil {
				return err
			}
		}
		result.Written += uint64(batch.Len())
		result.Digest.Merge(l.digest)
		o.Progress.report(int64(result.Written), expected)
		if feed == nil {
			return nil
		}
		return feed.addBatch(batch)
	})
}

func (o *ListOptions) prepare(l *listed, batch board.Batch) {
	if o.Output != nil {
		l.encoded = o.Output.Encode(l.encoded[:0], batch)
	}
	if l.digest = (store.Digest{}); o.Digest {
		l.digest.AddBatch(batch)
	}
}
