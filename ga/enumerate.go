package ga

import (
	"context"

	"github.com/nqueens/nqueens/board"
)

// A FoundSet is an exact set of solutions of one size. [Enumerate] calls it
// from one goroutine, and reuses the boards that it passes. It need not insert a
// solution that it knows to be in the set.
//
// Most solutions of a long run are known. To have all the workers share those
// look-ups, a set may also have this method, as that of package store does:
//
//	KnownClasses(boards board.Batch, known []bool)
//
// It sets known[i] to whether board i and all its images are surely in the set.
// Several goroutines call it at once, but never during a call of another method.
type FoundSet interface {
	// Insert adds a board, and reports whether it was new.
	Insert(board.Board) (isNew bool, err error)
	// InsertClass adds a board and its symmetric images, and reports whether
	// any was new.
	InsertClass(board.Board) (isNew bool, err error)
	// Counts returns the number of boards, and of classes with a member.
	Counts() (boards, classes uint64)
}

// An EnumerateResult is the outcome of [Enumerate].
type EnumerateResult struct {
	Run
	Found, Classes uint64 // the counts of the FoundSet, earlier runs included

	// EvaluationsToLast is the evaluations up to the last new solution.
	EvaluationsToLast uint64

	// EstimatedMissing is how many solutions the set still lacks, judged by how
	// often the run met the same ones. It tends to be low, but can be ten times too
	// high in a run with neither symmetry nor restarts.
	EstimatedMissing float64
	// EstimateIsFloor says that the run met too few solutions twice for an
	// estimate, so that far more may be missing.
	EstimateIsFloor bool
}

// Enumerate evolves solutions for a board of size n into found, until the sieve
// or a limit stops it. What found already holds counts as known. Every board
// has passed [board.Board.Check] when found first sees it. Within a puzzle,
// found gets only those images of a solution that solve the puzzle too.
//
// A cancel or a deadline is not an error: the result says so in Stop.
func Enumerate(ctx context.Context, n int, found FoundSet, opts Options) (EnumerateResult, error) {
	if found == nil {
		return EnumerateResult{}, board.InputErrorf("an enumeration needs a set for the solutions that it finds")
	}
	p, run, err := begin(n, AllSolutions, opts)
	if err != nil {
		return EnumerateResult{}, err
	}
	s := &sieve{found: found, result: EnumerateResult{Run: run}, hits: newHitCounts(maxSampled)}
	result := &s.result
	result.Found, result.Classes = found.Counts()
	if result.Stop == "" && p.isEnough(result) {
		result.Stop, result.EstimateIsFloor = StopLimit, true
	}
	if result.Stop != "" {
		return *result, nil
	}
	if opts.SeedBoards, err = climb(ctx, p, &result.Run, opts); err == nil && result.Stop == "" {
		// A resumed run must not retrace the one that filled the set, even
		// with the same seed: it would meet only known solutions.
		origin := random(scramble(run.Seed))
		s.pop = newPopulation(ctx, p, &result.Run, opts, origin.fork(result.Found))
		result.Stop, err = s.pop.evolve(s.judge)
	}
	missing, isFloor := s.hits.estimate(s.known(p))
	if !p.noSymmetry && result.Classes > 0 {
		missing *= float64(result.Found) / float64(result.Classes)
	}
	result.EstimatedMissing, result.EstimateIsFloor = missing, isFloor
	return *result, err
}

// isEnough reports whether the set holds as much as the caller asked for.
func (p *plan) isEnough(r *EnumerateResult) bool {
	return r.Found >= p.maxSolutions || r.Classes >= p.maxClasses
}
