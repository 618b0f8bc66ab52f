package enumerate

import (
	"context"
	"errors"

	"github.com/nqueens/nqueens/backtrack"
	"github.com/nqueens/nqueens/board"
	"github.com/nqueens/nqueens/ga"
)

// evaluationsBeforeSearch is evolution's turn at a puzzle that exact search can
// decide. It is enough for nearly every loose puzzle, and takes a few hundredths of
// a second. It is a count and not a time, so that a seed always gives the same board.
const evaluationsBeforeSearch = 500_000

// A SolveMethod says which part of [Solve] gave the answer.
type SolveMethod string

// The methods.
const (
	ByEvolution SolveMethod = "ga"     // the genetic algorithm, also if nothing gave an answer
	BySearch    SolveMethod = "search" // exact search, after evolution had found nothing
)

// SolveOptions say how [Solve] evolves, and hold the puzzle, if there is one, in
// Fixed and Blocked. The search takes their Seed and Workers too.
type SolveOptions struct {
	ga.Options
}

// A SolveResult is the outcome of [Solve]. Its Stop is [ga.StopSolved] with a
// solution, and [ga.StopUnsolvable] with a proof that there is none. Any other Stop
// leaves the question open. Evaluations and the like count evolution's work alone.
type SolveResult struct {
	ga.SolveResult
	Method SolveMethod
}

// Solve finds one solution for a board of size n. Without a puzzle, or for n above
// [board.MaxPuzzleSize], that is [ga.Solve].
//
// Evolution may fail on a tight puzzle, and cannot prove one impossible. So up to
// that size it gets a short turn, and then [backtrack.Solve] decides the puzzle.
// Setting Evaluations or Generations changes the length of that turn. The same
// options and seed give the same board, with any number of workers.
//
// A cancel or a deadline is not an error: the result says so in Stop, and holds the
// best board that evolution saw.
func Solve(ctx context.Context, n int, opts SolveOptions) (SolveResult, error) {
	puzzle := board.Puzzle{N: n, Fixed: opts.Fixed, Blocked: opts.Blocked}
	canSearch := !puzzle.IsEmpty() && n <= board.MaxPuzzleSize
	if canSearch && !limitsEvolution(opts.Settings) {
		opts.Evaluations = new(evaluationsBeforeSearch)
	}
	evolved, err := ga.Solve(ctx, n, opts.Options)
	result := SolveResult{evolved, ByEvolution}
	if err != nil || evolved.Solved || !canSearch {
		return result, err
	}
	solution, found, err := backtrack.Solve(ctx, puzzle, backtrack.SolveOptions{Seed: evolved.Seed, Workers: opts.Workers})
	switch {
	case errors.Is(err, context.DeadlineExceeded):
		result.Stop = ga.StopTimeout
	case errors.Is(err, context.Canceled):
		result.Stop = ga.StopInterrupt
	case err != nil:
		return result, err
	case found:
		result.Method, result.Stop = BySearch, ga.StopSolved
		result.Solved, result.Board, result.Conflicts = true, solution, 0
	default:
		result.Method, result.Stop = BySearch, ga.StopUnsolvable
	}
	return result, nil
}

// limitsEvolution reports whether the caller's own settings end a run that fails.
func limitsEvolution(s ga.Settings) bool {
	isInfinite := s.Infinite != nil && *s.Infinite
	return s.Evaluations != nil || s.Generations != nil && !isInfinite
}
