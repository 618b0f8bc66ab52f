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

// EvolveOptions say how [Evolve] runs the genetic algorithm. With the zero value it
// looks for every solution, and only counts them.
type EvolveOptions struct {
	// Options choose the strategy and the seed, a puzzle (Fixed and Blocked) and the
	// limits. Evolve keeps to MaxSolutions exactly, by leaving out some images of the
	// last solution.
	ga.Options

	// Set takes the solutions, and what it already holds counts as found. So with a
	// puzzle, it must hold only solutions of that puzzle. The caller closes it. If it
	// is nil, a temporary set is used.
	Set *store.Set

	// Timeout, unless 0, stops the algorithm after that long. That is no error.
	Timeout time.Duration

	// Unique gives Output one board for each class, which is a solution together with
	// its rotations and reflections. That board is the least of the class or, with a
	// puzzle, the least that solves it. The digest is then of these boards.
	Unique bool

	// Output, if set, gets the solutions in sorted order once the algorithm has
	// stopped, even if it was interrupted. It gets at most MaxSolutions, or with
	// Unique MaxClasses, even if Set held more. A board is valid during the call.
	Output func(board.Board) error
}

// An EvolveResult sums up a run of the genetic algorithm.
type EvolveResult struct {
	N      int          `json:"n"`
	Found  uint64       `json:"found"`  // solutions, with those that the set held before
	Unique uint64       `json:"unique"` // the classes that they fall in
	Digest store.Digest `json:"digest"` // equal to that of a list of the same boards
	Stop   ga.Stop      `json:"stop"`   // why the run ended

	// OEIS says whether Found and Unique are the published counts. It is [Unknown] for a
	// puzzle, and for a run that MaxSolutions or MaxClasses kept short of them.
	OEIS Verdict `json:"oeis"`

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

// Evolve looks for every solution of size n with the genetic algorithm, and then
// judges what it found by the published counts.
//
// The algorithm cannot know that it has them all. Unless a limit stops it first, it
// ends with [ga.StopSieve] once it has met many known solutions in a row. To learn
// which solutions it missed, if any, use [Compare].
//
// If it gives up on a puzzle without having met a solution, exact search looks for one,
// for n up to [board.MaxPuzzleSize]. Stop is [ga.StopUnsolvable] if there is none, and
// otherwise stays [ga.StopGaveUp]. No board of that search is ever recorded.
//
// If ctx ends, the result still covers all that was found, and comes with the
// context's error.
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
	o.Set, err = store.Open(ctx, n, store.Options{})
	if err != nil {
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

// evolve runs the algorithm into o.Set, and writes the output.
func (o *EvolveOptions) evolve(ctx context.Context, n int) (EvolveResult, error) {
	if err := checkSetKeepsTo(ctx, puzzleOf(n, o.Options), o.Set); err != nil {
		return EvolveResult{}, err
	}
	result, err := o.search(ctx, n)
	if err != nil {
		return EvolveResult{}, err
	}
	// What was found cannot be had again for less, so it outlasts an interrupt.
	saving := context.WithoutCancel(ctx)
	result.Digest, err = o.digest(saving, n)
	if err != nil {
		return EvolveResult{}, err
	}
	if o.Output != nil {
		limit := o.MaxSolutions
		if o.Unique {
			limit = o.MaxClasses
		}
		if err := o.finds(saving, n).upTo(limit, o.Output); err != nil {
			return EvolveResult{}, err
		}
	}
	return result, ctx.Err()
}

// search runs the algorithm, and returns all of the result but the digest.
func (o *EvolveOptions) search(ctx context.Context, n int) (EvolveResult, error) {
	start, opts, flush := time.Now(), o.Options, flusher(o.Set)
	opts.Observer = func(g *ga.Generation) error {
		if err := flush(); err != nil || o.Observer == nil {
			return err
		}
		return o.Observer(g)
	}
	var found ga.FoundSet = o.Set
	if o.MaxSolutions != 0 {
		found = cappedSet{o.Set, o.MaxSolutions}
	}
	limited, cancel := withTimeout(ctx, o.Timeout)
	defer cancel()
	run, err := ga.Enumerate(limited, n, found, opts)
	if err != nil {
		return EvolveResult{}, err
	}
	result := EvolveResult{
		N: n, Found: run.Found, Unique: run.Classes, Stop: run.Stop, OEIS: o.verdictOn(run),
		EstimatedMissing: math.Round(100*run.EstimatedMissing) / 100, EstimateIsFloor: run.EstimateIsFloor,
		Evaluations: run.Evaluations, EvaluationsToLast: run.EvaluationsToLast, Generations: run.Generations, Restarts: run.Restarts,
		Bred: run.Bred, Seed: run.Seed, Settings: run.Settings, Seconds: time.Since(start).Seconds(),
	}
	if run.Stop != ga.StopGaveUp || run.Found > 0 {
		return result, nil
	}
	impossible, err := isProvedImpossible(limited, puzzleOf(n, opts), o.Workers)
	if impossible {
		result.Stop, result.EstimateIsFloor = ga.StopUnsolvable, false
	}
	return result, err
}

// verdictOn judges a run by the published counts, where they apply.
func (o *EvolveOptions) verdictOn(run ga.EnumerateResult) Verdict {
	if !puzzleOf(run.N, o.Options).IsEmpty() {
		return Unknown
	}
	verdict := judge(run.N, run.Found, run.Classes)
	if verdict == Mismatch && run.Stop == ga.StopLimit {
		return Unknown
	}
	return verdict
}

// finds walks what the set holds, as a list with the same options would show it.
func (o *EvolveOptions) finds(ctx context.Context, n int) walk {
	if puzzle := puzzleOf(n, o.Options); o.Unique && !puzzle.IsEmpty() {
		return classesInPuzzle(ctx, puzzle, o.Set)
	}
	return func(visit func(board.Board) error) error { return o.Set.Sorted(ctx, viewOf(o.Unique), visit) }
}

// digest returns that of the finds. It sorts them only if the set cannot tell.
func (o *EvolveOptions) digest(ctx context.Context, n int) (digest store.Digest, err error) {
	switch {
	case !o.Unique:
		digest = o.Set.Digest()
	case puzzleOf(n, o.Options).IsEmpty():
		_, digest, err = o.Set.Summarize(ctx, store.Representatives)
	default:
		err = o.finds(ctx, n)(func(b board.Board) error {
			digest.Add(b)
			return nil
		})
	}
	return digest, err
}

// withTimeout is [context.WithTimeout], with 0 for none.
func withTimeout(ctx context.Context, timeout time.Duration) (context.Context, context.CancelFunc) {
	if timeout == 0 {
		return context.WithCancel(ctx)
	}
	return context.WithTimeout(ctx, timeout)
}
