package backtrack

import (
	"context"
	"sync"

	"github.com/nqueens/nqueens/backtrack/internal/cross"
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

	// Unique lists one solution of each class: its least member or, with fixed
	// queens, the least member that holds them.
	Unique bool

	// Limit, unless 0, ends the list after that many solutions.
	Limit uint64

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
	if opts.batchLimit == 0 {
		opts.batchLimit = batchLimit
	}
	var running sync.WaitGroup
	defer running.Wait()
	ctx, cancel := context.WithCancel(ctx)
	defer cancel()
	stop, release := stopFlag(ctx)
	defer release()

	list := cross.List{N: n, Fixed: opts.Fixed, Kernel: string(opts.Kernel), Lanes: opts.Workers, Prune: opts.Unique, Most: opts.batchLimit}
	listers := make([]*lister[T], opts.Workers)
	for i := range listers {
		listers[i] = newLister(n, &opts, prepare)
		running.Go(func() {
			defer close(listers[i].ready)
			list.Run(i, stop, func(cols []byte, endsChunk bool) ([]byte, bool) { return listers[i].deliver(ctx, cols, endsChunk) })
		})
	}
	var listed uint64
	for turn := 0; ; {
		from := listers[turn%len(listers)]
		p, more := <-from.ready
		if ctx.Err() != nil || !more {
			return ctx.Err()
		}
		if opts.Limit != 0 && listed+uint64(p.batch.Len()) > opts.Limit {
			p.batch.Cols = p.batch.Cols[:int(opts.Limit-listed)*n]
			prepare(&p.prepared, p.batch)
		}
		if p.batch.Len() > 0 {
			listed += uint64(p.batch.Len())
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

// A parcel carries a batch from a worker to the writer and back.
type parcel[T any] struct {
	batch     board.Batch
	prepared  T
	endsChunk bool
}

// A lister takes the batches of one lane of a search to the writer.
type lister[T any] struct {
	opts         *ListOptions
	prepare      func(*T, board.Batch)
	ready, spare chan *parcel[T]
	filling      *parcel[T]
	classes      classFilter
}

func newLister[T any](n int, opts *ListOptions, prepare func(*T, board.Batch)) *lister[T] {
	l := &lister[T]{
		opts: opts, prepare: prepare, classes: classFilter{n: n, fixed: opts.Fixed},
		ready: make(chan *parcel[T], window), spare: make(chan *parcel[T], window),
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
	if l.opts.Unique {
		cols = l.classes.filter(cols)
	}
	p := l.filling
	if p.batch.Cols, p.endsChunk = cols, endsChunk; len(cols) > 0 {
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
