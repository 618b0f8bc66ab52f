package enumerate

import (
	"cmp"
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
//
// By default a pool is given only plans of the method "cross-1", which N and the fixed
// queens describe in full. A pool that tells its workers the plan's method and blocked
// squares too must implement this marker, which is never called:
//
//	TakesAnyPlan()
//
// It then also gets plans of the join, which is far faster, and of every puzzle.
type Pool interface {
	// Run is [backtrack.Plan.Run], except that done may hear of a unit more
	// than once, and of units that were not asked for.
	Run(ctx context.Context, plan *backtrack.Plan, units iter.Seq[int], done func(unit int, t backtrack.Tally) error) error
}

type anyPlanPool interface{ TakesAnyPlan() }

// basicMethod is the one that every pool takes.
const basicMethod = "cross-1"

// CountOptions say what [Count] counts, and where.
type CountOptions struct {
	backtrack.Options

	// Checkpoint names a file that takes each unit's result as it comes. A count
	// goes on from what the file holds, and by default with its algorithm.
	Checkpoint string

	Shard    Shard
	Pool     Pool     // nil counts in this process
	Progress Progress // counts units

	// Memory is the most bytes that all workers take together. Fewer run if they do not
	// fit in it, or in what the machine allows; see [backtrack.Plan.Fit]. 0 sets no
	// bound of its own.
	Memory int64

	// Notify, if set, is told when fewer workers run than were asked for.
	Notify func(string)

	// Begin, if set, is told which plan is counted, before the first unit. With a
	// checkpoint, that may not be the plan that the options would make.
	Begin func(*backtrack.Plan)
}

// A CountResult is the outcome of [Count], [Merge] or [Audit].
type CountResult struct {
	N int `json:"n"`

	// Unless the count is complete, Total is the solutions in the units that are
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

	Algorithm backtrack.Algorithm `json:"method"`

	// ClassSizes is nil unless the count is complete and has no puzzle.
	ClassSizes *backtrack.ClassSizes `json:"class_sizes,omitempty"`

	// SampledTotal is an estimate of Total by sampling, and SampledMargin its margin at
	// 95% confidence. Both are 0 unless the count is complete, has no puzzle, and has
	// no published value to be judged by.
	SampledTotal  float64 `json:"sampled_total,omitempty"`
	SampledMargin float64 `json:"sampled_margin,omitempty"`

	// UnitsAudited is how many units [Audit] counted again, with AuditKernel.
	UnitsAudited int              `json:"units_audited"`
	AuditKernel  backtrack.Kernel `json:"audit_kernel,omitempty"`
}

// Count counts the solutions of size n and their classes, or one shard of them.
//
// It checks each unit, and then the whole; docs/scaling.md lists the checks. One that
// fails gives an error that matches [backtrack.ErrInconsistent]. If the check of the whole
// fails, the result still has Complete set, but must not be trusted. A count that differs
// from the published one is no error: its OEIS is [Mismatch].
func Count(ctx context.Context, n int, opts CountOptions) (result CountResult, err error) {
	start := time.Now()
	if err := opts.Check(n); err != nil {
		return result, err
	}
	if err := opts.Shard.check(); err != nil {
		return result, err
	}
	var book *ledger
	var file *checkpoint
	if opts.Checkpoint == "" {
		book, err = opts.newLedger(n, "")
	} else if file, book, err = openCheckpoint(ctx, n, &opts); err == nil {
		defer func() { err = errors.Join(err, file.close()) }()
	}
	if err != nil {
		return result, err
	}
	if opts.Begin != nil {
		opts.Begin(book.plan)
	}
	resumed := book.units
	kernel, err := opts.run(ctx, book, file)
	if err != nil {
		return result, err
	}
	result, err = book.result(ctx, defaultSampling)
	result.Kernel, result.Seconds, result.UnitsResumed = kernel, time.Since(start).Seconds(), resumed
	return result, err
}

// newLedger returns the ledger of the count, which began with an algorithm unless it is new.
func (o *CountOptions) newLedger(n int, began backtrack.Algorithm) (*ledger, error) {
	search := o.Options
	if search.Puzzle(n).IsEmpty() {
		search.Algorithm = cmp.Or(search.Algorithm, began)
	}
	_, takesAny := o.Pool.(anyPlanPool)
	isLimited := o.Pool != nil && !takesAny
	if isLimited {
		search.Algorithm = cmp.Or(search.Algorithm, backtrack.Cross)
	}
	book, err := newLedger(n, search)
	if err == nil && isLimited && book.plan.Method() != basicMethod {
		return nil, board.InputErrorf("this pool counts only by the method %s, not %s", basicMethod, book.plan.Method())
	}
	return book, err
}

// run counts the units that the ledger lacks, and says what counted them.
func (o *CountOptions) run(ctx context.Context, book *ledger, file *checkpoint) (kernel string, err error) {
	missing := book.countMissing(o.Shard)
	if o.Pool == nil && missing > 0 { // a finished checkpoint needs no memory
		if o.Workers, err = fitWorkers(book.plan, o.Kernel, o.Workers, o.Memory, o.Notify); err != nil {
			return "", err
		}
	}
	wanted := int64(book.units + missing)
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

// fitWorkers returns how many workers the memory holds, and tells notify if that is fewer
// than were asked for.
func fitWorkers(plan *backtrack.Plan, kernel backtrack.Kernel, workers int, memory int64, notify func(string)) (int, error) {
	fit, err := plan.Fit(kernel, workers, memory)
	if err != nil {
		return 0, err
	}
	if fit.Workers < fit.Wanted && notify != nil {
		notify(fit.String())
	}
	return fit.Workers, nil
}
