package store

import (
	"bytes"
	"cmp"
	"context"
	"slices"
)

// merge visits the records of all the runs in order, and checks each run's
// length and checksum as it ends. A record is valid during the call.
func (p *Pool) merge(ctx context.Context, runs []run, width int, visit func(record []byte) error) (err error) {
	// fanIn is how many runs the budget lets us read at once: a cursor keeps a page
	// in use, and may hold a copy of a record. More runs are merged in stages.
	fanIn := max(2, p.limits.merging/(pageSize+width))
	interim := scratch{parent: p.opts.TempDir}
	defer func() { err = cmp.Or(err, interim.remove()) }()
	for len(runs) > fanIn {
		temp, err := interim.open()
		if err != nil {
			return err
		}
		group := runs[:min(fanIn, len(runs)-fanIn+1)]
		merged, err := temp.writeRun(width, func(emit func([]byte) error) error {
			return mergeAtOnce(ctx, group, width, p.opts.Progress, emit)
		})
		if err != nil {
			return err
		}
		runs = append(slices.Clip(runs[len(group):]), merged)
	}
	return mergeAtOnce(ctx, runs, width, p.opts.Progress, visit)
}

// mergeAtOnce is merge with a cursor in every run. progress may be nil.
func mergeAtOnce(ctx context.Context, runs []run, width int, progress func(done, total int64), visit func(record []byte) error) error {
	if len(runs) == 0 {
		return nil
	}
	return runs[0].disk.readMapped(func() error { return mergeCursors(ctx, runs, width, progress, visit) })
}

func mergeCursors(ctx context.Context, runs []run, width int, progress func(done, total int64), visit func(record []byte) error) error {
	var heap cursorHeap
	for _, r := range runs {
		c := r.open(width)
		defer c.close()
		if c.next() {
			heap = append(heap, c)
		} else if err := c.verify(); err != nil {
			return err
		}
	}
	for i := len(heap)/2 - 1; i >= 0; i-- {
		heap.sink(i)
	}
	total, pace := countRecords(runs), pacer{ctx: ctx}
	for done := int64(0); len(heap) > 0; done++ {
		if err := pace.step(width); err != nil {
			return err
		}
		if pace.justChecked() && progress != nil {
			progress(done, total)
		}
		least := heap[0]
		if err := visit(least.record); err != nil {
			return err
		}
		if !least.next() {
			if err := least.verify(); err != nil {
				return err
			}
			heap[0], heap = heap[len(heap)-1], heap[:len(heap)-1]
		}
		heap.sink(0)
	}
	return nil
}

// A cursorHeap keeps the cursor with the least record first. container/heap
// would cost an interface call for each comparison.
type cursorHeap []*cursor

func (h cursorHeap) less(i, j int) bool {
	if a, b := h[i].leading, h[j].leading; a != b {
		return a < b
	}
	return bytes.Compare(h[i].record, h[j].record) < 0
}

func (h cursorHeap) sink(i int) {
	for child := 2*i + 1; child < len(h); i, child = child, 2*child+1 {
		if child+1 < len(h) && h.less(child+1, child) {
			child++
		}
		if !h.less(child, i) {
			return
		}
		h[i], h[child] = h[child], h[i]
	}
}

// A pacer looks at a context at the first step of a loop, and then after each
// stretch of bytes handled.
type pacer struct {
	ctx  context.Context
	left int
}

// stretch is long enough that looking costs nothing, and far under a second.
const stretch = 64 << 10

func (p *pacer) step(bytes int) error {
	p.left -= bytes
	if p.left > 0 {
		return nil
	}
	p.left = stretch
	return p.ctx.Err()
}

func (p *pacer) justChecked() bool { return p.left == stretch }
