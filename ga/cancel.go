package ga

import (
	"context"
	"errors"
	"iter"
)

func isDone(ctx context.Context) bool { return ctx.Err() != nil }

// stopOf says why a context that is done ended the run.
func stopOf(ctx context.Context) Stop {
	if errors.Is(ctx.Err(), context.DeadlineExceeded) {
		return StopTimeout
	}
	return StopInterrupt
}

// blockRows is a few milliseconds' work, even when each row misses the cache.
const blockRows = 1 << 15

// blocks cuts the rows up to n into ranges, and ends early after a cancel: one
// pass over the largest board can take most of a second.
func blocks(ctx context.Context, n int) iter.Seq2[int, int] {
	return func(yield func(from, to int) bool) {
		for from := 0; from < n && (from == 0 || !isDone(ctx)); from += blockRows {
			if !yield(from, min(from+blockRows, n)) {
				return
			}
		}
	}
}
