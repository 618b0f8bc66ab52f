package enumerate

import (
	"context"
	"fmt"
	"math"
	"math/big"
	"math/rand/v2"
	"time"

	"github.com/nqueens/nqueens/backtrack"
)

// This file judges a count once all its units are in. docs/scaling.md says what each
// check can and cannot catch.

const (
	// defaultSampling gives a margin of about 1%, and is nothing beside a count from N=28.
	defaultSampling = 3 * time.Second

	// A total fails if it is further than so many 95% margins from its estimate. That is
	// eight standard errors: a rare, large sample must never condemn days of sound work.
	marginsAllowed = 4
)

// result sums up the ledger, and judges the count if it is complete. sampling is how long
// to sample for a count that nobody has published.
func (l *ledger) result(ctx context.Context, sampling time.Duration) (CountResult, error) {
	result := CountResult{
		N: l.plan.N(), Total: l.sum.Solutions(), OEIS: Unknown, Algorithm: backtrack.AlgorithmOf(l.plan.Method()),
		Complete: l.units == len(l.known), Units: len(l.known), UnitsDone: l.units,
	}
	if !result.Complete {
		return result, nil
	}
	counts, err := l.plan.Counts(&l.sum)
	if err != nil {
		return result, err
	}
	result.Unique = counts.Unique
	if len(l.plan.Fixed())+len(l.plan.Blocked()) > 0 {
		return result, checkAgainstEmptyBoard(result.N, counts)
	}

	result.OEIS = judgeCounts(result.N, counts)
	if result.OEIS == Mismatch {
		return result, nil
	}
	if err := checkBurnside(result.N, counts); err != nil {
		return result, err
	}
	sizes, err := counts.ClassSizes(ctx, result.N)
	if err != nil {
		return result, err
	}
	result.ClassSizes = &sizes
	if result.OEIS == Unknown {
		err = result.checkAgainstSample(ctx, sampling)
	}
	return result, err
}

// judgeCounts is judge for counts of any size.
func judgeCounts(n int, counts backtrack.Counts) Verdict {
	if _, _, known := Published(n); known && !counts.Total.IsUint64() {
		return Mismatch
	}
	return judge(n, counts.Total.Uint64(), counts.Unique.Uint64())
}

// checkAgainstEmptyBoard fails if a puzzle has more solutions or classes than its board.
func checkAgainstEmptyBoard(n int, puzzle backtrack.Counts) error {
	total, unique, known := Published(n)
	exceeds := func(count *big.Int, most uint64) bool { return !count.IsUint64() || count.Uint64() > most }
	if known && (exceeds(puzzle.Total, total) || exceeds(puzzle.Unique, unique)) {
		return fmt.Errorf("%w: the puzzle has %v solutions in %v classes, but the empty board only %d in %d",
			backtrack.ErrInconsistent, puzzle.Total, puzzle.Unique, total, unique)
	}
	return nil
}

// checkBurnside applies Burnside's lemma to an empty board: eight times the classes is the
// sum, over the eight symmetries, of the solutions that each leaves unchanged. Reflections
// leave none, and what the turns leave is published even where the total is not.
func checkBurnside(n int, counts backtrack.Counts) error {
	turned, known := publishedTurned[n]
	if !known {
		return nil
	}
	want := big.NewInt(turned.half + 2*turned.quarter) // a quarter turn goes either way
	got := new(big.Int).Lsh(counts.Unique, 3)
	got.Sub(got, counts.Total)
	if got.Cmp(want) != 0 {
		return fmt.Errorf("%w: 8 times %v classes less %v solutions is %v, but OEIS A032522 and A033148 make it %v",
			backtrack.ErrInconsistent, counts.Unique, counts.Total, got, want)
	}
	return nil
}

// checkAgainstSample estimates the total by sampling, notes that in the result, and fails
// if the two are far apart. The samples come from backtracking, which shares no search
// with the join, and are new each time.
func (r *CountResult) checkAgainstSample(ctx context.Context, sampling time.Duration) error {
	forecast, err := backtrack.Estimate(ctx, r.N, backtrack.EstimateOptions{
		Options: backtrack.Options{Algorithm: backtrack.Cross}, Duration: sampling, Seed: rand.Uint64(),
	})
	if err != nil {
		return err
	}
	sampled := forecast.Total
	r.SampledTotal, r.SampledMargin = sampled.Value, sampled.Margin
	total, _ := r.Total.Float64()
	if math.Abs(total-sampled.Value) > marginsAllowed*sampled.Margin {
		return fmt.Errorf("%w: %v solutions are far from the sampled estimate, %.4g ± %.2g",
			backtrack.ErrInconsistent, r.Total, sampled.Value, sampled.Margin)
	}
	return nil
}
