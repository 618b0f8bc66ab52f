package backtrack

import (
	"context"
	"runtime"

	"github.com/nqueens/nqueens/backtrack/internal/fewest"
	"github.com/nqueens/nqueens/board"
)

// SolveOptions say how [Solve] searches. The zero value uses every CPU.
type SolveOptions struct {
	// Seed chooses among the solutions. The same puzzle and seed give the same
	// board on every machine, with any number of workers.
	Seed uint64

	// Workers limits the goroutines that search; 0 means one for each CPU.
	Workers int
}

// Solve returns one solution of a puzzle, or reports that found is false, which
// proves that the puzzle has none. It takes N up to [board.MaxPuzzleSize], and the
// puzzle may be the empty board.
//
// Use it in place of a [List] with a limit of 1 if any solution will do. A list
// must prove its first board the least, which on a large board can take days.
// Solve searches in random order, and postpones branches that give no quick
// result. A proof that there is no solution costs about as much as a [Count].
func Solve(ctx context.Context, puzzle board.Puzzle, opts SolveOptions) (solution board.Board, found bool, err error) {
	if err := puzzle.Check(); err != nil {
		return nil, false, err
	}
	resolved, err := Options{Workers: opts.Workers}.forSize(puzzle.N)
	if err != nil {
		return nil, false, err
	}
	stop, release := stopFlag(ctx)
	defer release()
	solution = fewest.Solve(puzzle, opts.Seed, min(resolved.Workers, runtime.GOMAXPROCS(0)), stop)
	if err := ctx.Err(); err != nil { // a search that was stopped proves nothing
		return nil, false, err
	}
	if solution == nil {
		return nil, false, nil
	}
	if solution.Check() != nil || puzzle.CheckBoard(solution) != nil {
		return nil, false, ErrInconsistent
	}
	return solution, true, nil
}
