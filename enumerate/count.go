package enumerate

import (
	"context"
	"errors"
	"fmt"
	"iter"
	"math/big"
	"time"

	"github.com/nqueens/nqueens/backtrack"
	"github.com/nqueens/nqueens/board"
)

// A Pool counts units somewhere else. Package cluster has one.
type Pool interface {
	// Run is [backtrack.Plan.Run], except that done may hear of a unit more
	// than once, and of units that were not asked for.
	Run(ctx context.Context, plan *backtrack.Plan, units iter.Seq[int], done func(unit int, t backtrack.Tally) error) error
}

// CountOptions say what [Count] counts, and where.
type CountOptions struct {
	backtrack.Options

	// Checkpoint names a file that takes each unit's result as it comes. A count
	// goes on from what the file holds.
	Checkpoint string

	Shard    Shard
	Pool     Pool     // nil counts in this process
	Progress Progress // counts units
}

// A CountResult is the outcome of [Count] or [Merge].
type CountResult struct {
	N int `json:"n"`

	// Unless the count is complete, Total is the share of the units that are
	// done, and Unique is nil.
	Total    *big.Int `json:"total"`
	Unique   *big.Int `json:"unique"`
	Complete bool     `json:"complete"`
	OEIS     Verdict  `json:"oeis"`

	// Kernel is the kernel that counted, or else "pool" or "checkpoint".
	Kernel  string  `json:"kernel"`
	Seconds float64 `json:"seconds"` // of this call

	Units        int `json:"units"`
	UnitsDone    int `json:"units_done"`
	UnitsResumed int `json:"units_resumed"` // of those, the ones read from checkpoints

	// MissingShards are the shards that a merge still lacks, in whole or part.
	MissingShards []Shard `json:"missing_shards,omitempty"`
}

// Count counts the solutions of size n and their classes, or one shard of them.
// Results that contradict each other give an error that matches
// [backtrack.ErrInconsistent].
func Count(ctx context.Context, n int, opts CountOptions) (result CountResult, err error) {
	start := time.Now()
	if err := opts.Check(n); err != nil {
		return result, err
	}
	if err := opts.Shard.check(); err != nil {
		return result, err
	}
	book, err := newLedger(n, opts.Options)
	if err != nil {
		return result, err
	}
	if opts.Pool != nil && book.plan.Method() != backtrack.Method {
		return result, board.InputErrorf("a pool takes no blocked squares, and no N over %d; use shards", backtrack.MaxSize)
	}
	var file *checkpoint
	if opts.Checkpoint != "" {
		if file, err = openCheckpoint(ctx, opts.Checkpoint, book, opts.Shard); err != nil {
			return result, err
		}
		defer func() { err = errors.Join(err, file.close()) }()
	}
	resumed := book.units
	kernel, err := opts.run(ctx, book, file)
	if err != nil {
		return result, err
	}
	result, err = book.result()
	result.Kernel, result.Seconds, result.UnitsResumed = kernel, time.Since(start).Seconds(), resumed
	return result, err
}

// run counts the units that the ledger lacks, and says what counted them.
func (o *CountOptions) run(ctx context.Context, book *ledger, file *checkpoint) (kernel string, err error) {
	wanted := int64(book.units + book.countMissing(o.Shard))
	o.Progress.report(int64(book.units), wanted)
	done := func(unit int, t backtrack.Tally) error {
		if unit%max(1, o.Shard.Of) != o.Shard.Index {
			return nil // a pool may be counting other shards too
		}
		isNew, err := book.record(unit, t)
		o.Progress.report(int64(book.units), wanted)
		if isNew && file != nil {
			return file.add(unit, t)
		}
		return err
	}
	if o.Pool == nil {
		o.Kernel, _ = book.plan.Kernel(o.Kernel) // Count has checked it
		kernel, err = string(o.Kernel), book.plan.Run(ctx, o.Kernel, o.Workers, book.missing(o.Shard), done)
	} else {
		kernel, err = "pool", o.Pool.Run(ctx, book.plan, book.missing(o.Shard), done)
	}
	if left := book.countMissing(o.Shard); err == nil && left > 0 {
		err = fmt.Errorf("the count ended with %d units not done; run it again", left)
	}
	return kernel, err
}
