// Package interrupt keeps a silent pipe or terminal from holding up a job that
// was interrupted. The system calls cannot be cancelled, so they are left behind
// on a goroutine, for the process to end.
package interrupt

import (
	"context"
	"io"
	"sync/atomic"
	"time"
)

// patience is how long a write may block once the job is interrupted, so that
// its last results still reach a reader that is keeping up.
const patience = 400 * time.Millisecond

type outcome[T any] struct {
	value T
	err   error
}

func start[T any](call func() (T, error)) <-chan outcome[T] {
	done := make(chan outcome[T], 1)
	go func() {
		value, err := call()
		done <- outcome[T]{value, err}
	}()
	return done
}

// Await returns what call does, or fails as soon as ctx ends. It is for a call
// that may block on a pipe, and that does no harm if it is cut off.
func Await[T any](ctx context.Context, call func() (T, error)) (value T, err error) {
	select {
	case result := <-start(call):
		return result.value, result.err
	case <-ctx.Done():
		return value, ctx.Err()
	}
}

// Writer returns a writer to w that fails for good if a write blocks after ctx
// has ended.
func Writer(ctx context.Context, w io.Writer) io.Writer { return &writer{ctx: ctx, w: w} }

type writer struct {
	ctx       context.Context
	w         io.Writer
	abandoned atomic.Bool
}

func (w *writer) Write(p []byte) (int, error) {
	if w.abandoned.Load() {
		return 0, w.ctx.Err()
	}
	done := start(func() (int, error) { return w.w.Write(p) })
	select {
	case written := <-done:
		return written.value, written.err
	case <-w.ctx.Done():
	}
	select {
	case written := <-done:
		return written.value, written.err
	case <-time.After(patience):
		w.abandoned.Store(true)
		return 0, w.ctx.Err()
	}
}
