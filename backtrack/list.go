package backtrack

import (
	"bytes"
	"cmp"
	"context"
	"slices"
	"sync"
	"sync/atomic"

	"github.com/nqueens/nqueens/backtrack/internal/cross"
	"github.com/nqueens/nqueens/backtrack/internal/fewest"
	"github.com/nqueens/nqueens/backtrack/internal/squares"
	"github.com/nqueens/nqueens/board"
)

const (
	// window is how many batches a worker may be ahead of the writer. More
	// evens out unequal chunks, and costs memory and cache.
	window = 4

	// batchLimit bounds the solutions in a batch; a chunk with more is split.
	batchLimit = 1 << 16
)

// ListOptions say which solutions to list.
type ListOptions struct {
	Options

	// Unique lists one solution of each class: its least member or, with a
	// puzzle, the least member that solves it.
	Unique bool

	// Limit, unless 0, ends the list after that many solutions.
	Limit uint64

	// Skip leaves out the first so many, before Limit applies. Skipping is far faster
	// than listing, unless the list is Unique or its puzzle leaves few squares.
	Skip uint64

	// After, unless nil, is a solution after which the list starts, with no search
	// for those before it. Skip and Limit apply to what follows.
	After board.Board

	batchLimit int // lowered by tests
}

// List calls visit with each solution of size n, in sorted order and in constant
// memory. The board is valid until visit returns. An error from visit ends the
// list and is returned.
func List(ctx context.Context, n int, opts ListOptions, visit func(board.Board) error) error {
	var b board.Board
	return ListBatches(ctx, n, opts, func(*struct{}, board.Batch) {}, func(_ *struct{}, batch board.Batch) error {
		for i := range batch.Len() {
			b = batch.Board(b, i)
			if err := visit(b); err != nil {
				return err
			}
		}
		return nil
	})
}

// ListBatches is [List] for callers whose work on each board, such as
// formatting it, should be spread over the workers.
//
// prepare runs on the workers, in any order. It sets a T from a batch; the T
// still holds an earlier batch's values, so its buffers can be reused. emit then
// receives both on the caller's goroutine, in sorted order, and they are valid
// until it returns. Not every prepared batch is emitted, and none is empty.
func ListBatches[T any](ctx context.Context, n int, opts ListOptions, prepare func(*T, board.Batch), emit func(*T, board.Batch) error) error {
	var err error
	if opts.Options, err = opts.resolve(n); err != nil {
		return err
	}
	if opts.After != nil {
		if err := cmp.Or(opts.Puzzle(n).CheckBoard(opts.After), opts.After.Check()); err != nil {
			return board.InputErrorf("a list can start only after one of its solutions: %w", err)
		}
	}
	if opts.batchLimit == 0 {
		opts.batchLimit = batchLimit
	}
	var running sync.WaitGroup
	defer running.Wait()
	ctx, cancel := context.WithCancel(ctx)
	defer cancel()
	stop, release := stopFlag(ctx)
	defer release()

	run, lanes, skip := opts.search(n, stop)
	if lanes == 0 {
		return ctx.Err()
	}
	var skipping atomic.Bool // spares the workers preparing what is left out
	skipping.Store(skip > 0)
	listers := make([]*lister[T], lanes)
	for i := range listers {
		listers[i] = newLister(n, &opts, &skipping, prepare)
		running.Go(func() {
			defer close(listers[i].ready)
			run(i, stop, func(cols []byte, endsChunk bool) ([]byte, bool) { return listers[i].deliver(ctx, cols, endsChunk) })
		})
	}
	var listed uint64
	for turn := 0; ; {
		from := listers[turn%len(listers)]
		p, more := <-from.ready
		if ctx.Err() != nil || !more {
			return ctx.Err()
		}
		if skip > 0 {
			skip -= p.dropFirst(skip)
			skipping.Store(skip > 0)
		}
		if opts.Limit != 0 && listed+uint64(p.batch.Len()) > opts.Limit {
			p.batch.Cols, p.isPrepared = p.batch.Cols[:int(opts.Limit-listed)*n], false
		}
		if p.batch.Len() > 0 {
			if listed += uint64(p.batch.Len()); !p.isPrepared {
				prepare(&p.prepared, p.batch)
			}
			if err := emit(&p.prepared, p.batch); err != nil || listed == opts.Limit {
				return err
			}
		}
		if p.endsChunk {
			turn++
		}
		from.spare <- p
	}
}

// A laneRun lists one lane of a search. Batches that end a chunk pass the turn to
// the next lane. deliver returns the buffer for the next batch, or false to end.
type laneRun func(lane int, stop *atomic.Bool, deliver func(cols []byte, endsChunk bool) ([]byte, bool))

// search chooses the search, and starts it as far in as counting can. It returns
// how many boards are still to skip, and no lanes if all have been.
func (o *ListOptions) search(n int, stop *atomic.Bool) (run laneRun, lanes int, skip uint64) {
	if isSparse(o.Puzzle(n)) {
		list := fewest.List{Puzzle: o.Puzzle(n), Workers: o.Workers, Most: o.batchLimit, Start: o.after()}
		return list.Run, 1, o.Skip
	}
	list := cross.List{Puzzle: o.Puzzle(n), Kernel: string(o.Kernel), Lanes: o.Workers, Prune: o.Unique, Most: o.batchLimit, Start: o.after()}
	if o.Skip == 0 || o.Unique || o.After != nil {
		return list.Run, list.Lanes, o.Skip
	}
	if skip, more := list.Pass(o.Skip, stop); more {
		return list.Run, list.Lanes, skip
	}
	return nil, 0, 0
}

// after returns After as a batch holds it.
func (o *ListOptions) after() (cols []byte) {
	for _, col := range o.After {
		cols = append(cols, byte(col))
	}
	return cols
}

// A parcel carries a batch from a worker to the writer and back.
type parcel[T any] struct {
	batch                 board.Batch
	prepared              T
	isPrepared, endsChunk bool
}

// dropFirst drops up to most boards, and returns how many.
func (p *parcel[T]) dropFirst(most uint64) uint64 {
	dropped := min(most, uint64(p.batch.Len()))
	p.batch.Cols, p.isPrepared = slices.Delete(p.batch.Cols, 0, int(dropped)*p.batch.N), false
	return dropped
}

// A lister takes the batches of one lane of a search to the writer.
type lister[T any] struct {
	after        []byte
	skipping     *atomic.Bool
	prepare      func(*T, board.Batch)
	ready, spare chan *parcel[T]
	filling      *parcel[T]
	classes      *squares.ClassFilter // nil unless the list is Unique
}

func newLister[T any](n int, opts *ListOptions, skipping *atomic.Bool, prepare func(*T, board.Batch)) *lister[T] {
	l := &lister[T]{
		after: opts.after(), skipping: skipping, prepare: prepare,
		ready: make(chan *parcel[T], window), spare: make(chan *parcel[T], window),
	}
	if opts.Unique {
		l.classes = squares.NewClassFilter(opts.Puzzle(n))
	}
	for range window {
		l.spare <- &parcel[T]{batch: board.Batch{N: n}}
	}
	l.filling = <-l.spare
	return l
}

// deliver hands a batch to the writer, and waits for a buffer for the next. It
// reports false once ctx has ended.
func (l *lister[T]) deliver(ctx context.Context, cols []byte, endsChunk bool) ([]byte, bool) {
	passed := 0
	for n := len(l.after); n > 0 && passed < len(cols) && bytes.Compare(cols[passed:passed+n], l.after) <= 0; {
		passed += n
	}
	if cols = slices.Delete(cols, 0, passed); l.classes != nil {
		cols = l.classes.Filter(cols)
	}
	p := l.filling
	p.batch.Cols, p.endsChunk = cols, endsChunk
	if p.isPrepared = len(cols) > 0 && !l.skipping.Load(); p.isPrepared {
		l.prepare(&p.prepared, p.batch)
	}
	l.ready <- p
	select {
	case l.filling = <-l.spare:
		return l.filling.batch.Cols, ctx.Err() == nil
	case <-ctx.Done():
		return nil, false
	}
}
