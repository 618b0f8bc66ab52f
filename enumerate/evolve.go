package enumerate

import (
	"context"
	"errors"
	"math"
	"time"

	"github.com/nqueens/nqueens/board"
	"github.com/nqueens/nqueens/ga"
	"github.com/nqueens/nqueens/store"
)

// EvolveOptions say how [Evolve] runs the genetic algorithm.
type EvolveOptions struct {
	ga.Options

	// Set takes the solutions, and what it holds counts as found. The caller
	// closes it. If it is nil, a temporary set is used.
	Set *store.Set

	// Timeout, unless 0, stops the algorithm. That is no error.
	Timeout time.Duration

	// Unique makes the output, and its digest, the least member of each class.
	Unique bool

	// Output, if set, gets the solutions in order once the algorithm has
	// stopped, even if it was interrupted. A board is valid during the call.
	Output func(board.Board) error
}

// An EvolveResult sums up a run of the genetic algorithm.
type EvolveResult struct {
	N      int          `json:"n"`
	Found  uint64       `json:"found"`
	Unique uint64       `json:"unique"`
	Digest store.Digest `json:"digest"`
	Stop   ga.Stop      `json:"stop"`
	OEIS   Verdict      `json:"oeis"`

	// These are as in [ga.EnumerateResult], with the estimate to two decimals.
	EstimatedMissing  float64     `json:"estimated_missing"`
	EstimateIsFloor   bool        `json:"estimate_is_floor"`
	Evaluations       uint64      `json:"evaluations"`
	EvaluationsToLast uint64      `json:"evaluations_to_last"`
	Generations       int64       `json:"generations"`
	Restarts          int64       `json:"restarts"`
	Bred              bool        `json:"-"`
	Seed              uint64      `json:"seed"`
	Settings          ga.Settings `json:"-"`

	// Seconds is how long the algorithm ran. JSON leaves it out, so that a seed
	// always gives the same summary.
	Seconds float64 `json:"-"`
}

// Evolve looks for every solution of size n with the genetic algorithm, and
// then judges what it found by the published counts. If ctx ends, the result is
// still whole, and comes with the context's error.
func Evolve(ctx context.Context, n int, opts EvolveOptions) (result EvolveResult, err error) {
	err = opts.withSet(ctx, n, func() error {
		result, err = opts.evolve(ctx, n)
		return err
	})
	return result, err
}

// withSet runs a job with o.Set made ready.
func (o *EvolveOptions) withSet(ctx context.Context, n int, job func() error) (err error) {
	if _, err := ga.Resolve(n, ga.AllSolutions, o.Options); err != nil {
		return err
	}
	if o.Set != nil {
		return job()
	}
	if o.Set, err = store.Open(ctx, n, store.Options{}); err != nil {
		return err
	}
	return errors.Join(job(), o.Set.Close())
}

// viewOf returns the view of a set that matches a list of all or of unique solutions.
func viewOf(unique bool) store.View {
	if unique {
		return store.Representatives
	}
	return store.Members
}

func (o *EvolveOptions) evolve(ctx context.Context, n int) (EvolveResult, error) {
	start, opts, flush := time.Now(), o.Options, flusher(o.Set)
	opts.Observer = func(g *ga.Generation) error {
		if err := flush(); err != nil || o.Observer == nil {
			return err
		}
		return o.Observer(g)
	}
	limited, cancel := withTimeout(ctx, o.Timeout)
	defer cancel()
	run, err := ga.Enumerate(limited, n, o.Set, opts)
	if err != nil {
		return EvolveResult{}, err
	}
	result := EvolveResult{
		N: n, Found: run.Found, Unique: run.Classes, Digest: o.Set.Digest(), Stop: run.Stop, OEIS: judge(n, run.Found, run.Classes),
		EstimatedMissing: math.Round(100*run.EstimatedMissing) / 100, EstimateIsFloor: run.EstimateIsFloor,
		Evaluations: run.Evaluations, EvaluationsToLast: run.EvaluationsToLast, Generations: run.Generations, Restarts: run.Restarts,
		Bred: run.Bred, Seed: run.Seed, Settings: run.Settings, Seconds: time.Since(start).Seconds(),
	}
	// What was found cannot be had again for less, so it outlasts an interrupt.
	saving := context.WithoutCancel(ctx)
	if o.Unique {
		_, result.Digest, err = o.Set.Summarize(saving, store.Representatives)
	}
	if err == nil && o.Output != nil {
		err = o.Set.Sorted(saving, viewOf(o.Unique), o.Output)
	}
	if err != nil {
		return EvolveResult{}, err
	}
	return result, ctx.Err()
}

// withTimeout is [context.WithTimeout], with 0 for none.
func withTimeout(ctx context.Context, timeout time.Duration) (context.Context, context.CancelFunc) {
	if timeout == 0 {
		return context.WithCancel(ctx)
	}
	return context.WithTimeout(ctx, timeout)
}
