package enumerate

import (
	"context"
	"fmt"

	"github.com/nqueens/nqueens/backtrack"
	"github.com/nqueens/nqueens/board"
)

// maxUnaskedCount is the largest N at which a puzzle's solutions are counted although
// neither Complete nor Missing asks for it. That takes a fraction of a second.
const maxUnaskedCount = 16

// A breach is a square at which a board breaks a puzzle.
type breach struct {
	format string
	square board.Square
}

func (b breach) Error() string { return fmt.Sprintf(b.format, b.square) }

// checkPuzzle returns how a board of the puzzle's size breaks it, if it does.
func checkPuzzle(p *board.Puzzle, b board.Board) error {
	for _, s := range p.Fixed {
		if b[s.Row] != s.Col {
			return breach{"the puzzle's queen at %v is missing", s}
		}
	}
	for _, s := range p.Blocked {
		if b[s.Row] == s.Col {
			return breach{"the queen at %v is on a blocked square", s}
		}
	}
	return nil
}

// puzzleOf returns the puzzle for boards of size n, which is empty if there is none.
func (c *collection) puzzleOf(n int) (board.Puzzle, error) {
	if c.puzzle == nil {
		return board.Puzzle{}, nil
	}
	puzzle, err := c.puzzle(n)
	if err != nil {
		return puzzle, err
	}
	if puzzle.N != n {
		return puzzle, board.InputErrorf("the puzzle has N=%d, and there are boards of N=%d; give --size %[1]d to count those as invalid", puzzle.N, n)
	}
	return puzzle, puzzle.CheckSquares()
}

func (o *VerifyOptions) search(g *group) backtrack.Options {
	return backtrack.Options{Workers: o.Workers, Fixed: g.puzzle.Fixed, Blocked: g.puzzle.Blocked}
}

// countPuzzle returns how many solutions and classes a group's puzzle has.
func (o *VerifyOptions) countPuzzle(ctx context.Context, g *group) (total, unique uint64, known bool, err error) {
	if g.N > maxUnaskedCount && !o.Complete && o.Missing == nil {
		return 0, 0, false, nil
	}
	if g.N > board.MaxPuzzleSize {
		return 0, 0, false, board.InputErrorf("a puzzle's solutions can be counted up to N=%d, and there are boards of N=%d; drop --complete and --missing", board.MaxPuzzleSize, g.N)
	}
	counts, err := backtrack.Count(ctx, g.N, o.search(g))
	if err != nil {
		return 0, 0, false, err
	}
	return counts.Total.Uint64(), counts.Unique.Uint64(), counts.Total.IsUint64(), nil
}

// findMissingClasses lists a puzzle's classes, whose order is not that of the set's
// representatives. It adds them to the set, to see which are new.
func (o *VerifyOptions) findMissingClasses(ctx context.Context, g *group, write func(board.Board) error) error {
	return backtrack.List(ctx, g.N, backtrack.ListOptions{Options: o.search(g), Unique: true}, func(b board.Board) error {
		_, before := g.set.Counts()
		if _, err := g.set.Insert(b); err != nil {
			return err
		}
		if _, after := g.set.Counts(); after == before {
			return nil
		}
		return write(b)
	})
}
