// Package interrupt keeps a silent pipe or terminal from holding up a job that
// was interrupted. The system calls cannot be cancelled, so they are left behind
// on a goroutine, for the process to end.
package interrupt

import (
	"context"
	"io"
	"time"
)

// patience is how long a write may block once the job is interrupted, so that
// its last results still reach a reader that is keeping up.
const patience = 400 * time.Millisecond

type outcome struct {
	n   int
	err error
}

func start(call func([]byte) (int, error), p []byte) <-chan outcome {
	done := make(chan outcome, 1)
	go func() {
		n, err := call(p)
		done <- outcome{n, err}
	}()
	return done
}

// Reader returns a reader of r that fails as soon as ctx ends.
func Reader(ctx context.Context, r io.Reader) io.Reader { return &reader{ctx: ctx, r: r} }

type reader struct {
	ctx    context.Context
	r      io.Reader
	buffer []byte // an abandoned read must not write to the caller's
}

func (r *reader) Read(p []byte) (int, error) {
	if err := r.ctx.Err(); err != nil {
		return 0, err
	}
	if len(r.buffer) < len(p) {
		r.buffer = make([]byte, len(p))
	}
	select {
	case read := <-start(r.r.Read, r.buffer[:len(p)]):
		return copy(p, r.buffer[:read.n]), read.err
	case <-r.ctx.Done():
		return 0, r.ctx.Err()
	}
}

// Writer returns a writer to w that fails for good if a write blocks after ctx
// has ended.
func Writer(ctx context.Context, w io.Writer) io.Writer { return &writer{ctx: ctx, w: w} }

type writer struct {
	ctx       context.Context
	w         io.Writer
	abandoned bool
}

func (w *writer) Write(p []byte) (int, error) {
	if w.abandoned {
		return 0, w.ctx.Err()
	}
	done := start(w.w.Write, p)
	select {
	case written := <-done:
		return written.n, written.err
	case <-w.ctx.Done():
	}
	select {
	case written := <-done:
		return written.n, written.err
	case <-time.After(patience):
		w.abandoned = true
		return 0, w.ctx.Err()
	}
}
