package enumerate

import (
	"context"
	"slices"

	"github.com/nqueens/nqueens/backtrack"
	"github.com/nqueens/nqueens/board"
	"github.com/nqueens/nqueens/ga"
	"github.com/nqueens/nqueens/store"
	"github.com/nqueens/nqueens/symmetry"
)

// puzzleOf returns the puzzle that confines a run. It is empty if there is none.
func puzzleOf(n int, opts ga.Options) board.Puzzle {
	return board.Puzzle{N: n, Fixed: opts.Fixed, Blocked: opts.Blocked}
}

// checkSetKeepsTo refuses a set with a board that does not solve the puzzle. A run
// counts what its set holds as found, and so would pass that board off as a solution.
func checkSetKeepsTo(ctx context.Context, puzzle board.Puzzle, set *store.Set) error {
	if puzzle.IsEmpty() {
		return nil
	}
	return set.Each(ctx, store.Members, func(b board.Board) error {
		if puzzle.CheckBoard(b) != nil {
			return board.InputErrorf("the store holds boards that do not solve this puzzle, and they would count as found; give the puzzle a store of its own")
		}
		return nil
	})
}

// isProvedImpossible reports whether exact search shows that the puzzle has no solution.
// It is false if the board is too large for that, or if ctx ends first.
func isProvedImpossible(ctx context.Context, puzzle board.Puzzle, workers int) (bool, error) {
	if puzzle.N > board.MaxPuzzleSize {
		return false, nil
	}
	_, found, err := backtrack.Solve(ctx, puzzle, backtrack.SolveOptions{Workers: workers})
	if err != nil && ctx.Err() == nil {
		return false, err
	}
	return err == nil && !found, nil
}

// classesInPuzzle walks the classes of a set as a unique list shows them: each by its
// least image that solves the puzzle. The set itself knows only the least image of all.
func classesInPuzzle(ctx context.Context, puzzle board.Puzzle, set *store.Set) walk {
	return func(visit func(board.Board) error) error {
		var image board.Board
		return set.Sorted(ctx, store.Expanded, func(b board.Board) error {
			solves := puzzle.CheckBoard(b) == nil
			for _, image = range symmetry.Images(image, b) {
				// An image that solves the puzzle comes before one that does not. A class
				// with none, which would be a fault, thus still shows up in a comparison.
				imageSolves := puzzle.CheckBoard(image) == nil
				comesFirst := imageSolves
				if imageSolves == solves {
					comesFirst = slices.Compare(image, b) < 0
				}
				if comesFirst {
					return nil
				}
			}
			return visit(b)
		})
	}
}
