package backtrack

import (
	"math/rand/v2"
	"sync/atomic"

	"github.com/nqueens/nqueens/backtrack/internal/cross"
	"github.com/nqueens/nqueens/backtrack/internal/fewest"
	"github.com/nqueens/nqueens/backtrack/internal/squares"
	"github.com/nqueens/nqueens/board"
)

// Puzzle returns the options' fixed queens and blocked squares, on a board of
// size n.
func (o Options) Puzzle(n int) board.Puzzle {
	return board.Puzzle{N: n, Fixed: o.Fixed, Blocked: o.Blocked}
}

// A backtracker is a method that takes a puzzle, and whose tree can be sampled.
type backtracker interface {
	method

	// Sampler returns one goroutine's function for estimating the total and the
	// time from one random path. The seconds count only if the sample is timed.
	Sampler(kernel string, stop *atomic.Bool, random *rand.Rand) func(timed bool) (total, seconds float64)
}

// backtrackerFor takes a puzzle from resolved options.
func backtrackerFor(p board.Puzzle) backtracker {
	if isTight(p) {
		return fewest.NewPlan(p)
	}
	return cross.NewPlan(p)
}

// isTight reports whether a puzzle goes to the search by fewest squares. That
// decides the units of its count, so it depends on the puzzle alone, and cannot
// change while checkpoints of these methods are to open.
func isTight(p board.Puzzle) bool {
	if p.N > cross.MaxSize || len(p.Blocked) == 0 {
		return p.N > cross.MaxSize
	}
	open := squares.Open(p)
	rows := p.N - len(p.Fixed)
	return p.N == 1 || rows > 16 && open.Len()-len(p.Fixed) < 8*rows
}
