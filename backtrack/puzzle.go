package backtrack

import (
	"math/bits"
	"math/rand/v2"
	"sync/atomic"

	"github.com/nqueens/nqueens/backtrack/internal/cross"
	"github.com/nqueens/nqueens/backtrack/internal/fewest"
	"github.com/nqueens/nqueens/backtrack/internal/squares"
	"github.com/nqueens/nqueens/board"
	"github.com/nqueens/nqueens/symmetry"
)

// Puzzle returns the options' fixed queens and blocked squares, on a board of
// size n.
func (o Options) Puzzle(n int) board.Puzzle {
	return board.Puzzle{N: n, Fixed: o.Fixed, Blocked: o.Blocked}
}

// A backtracker is a method that takes a puzzle, and whose tree can be sampled.
type backtracker interface {
	division

	// Counter returns one goroutine's function for counting a unit, as a unitCount does.
	Counter(kernel string, stop *atomic.Bool) func(unit int) (solutions uint64, eighths int64)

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

// tightChoices is the mean of squares for each open row below which the search by
// fewest squares counts faster than the vector kernels.
const tightChoices = 9

// isTight reports whether a puzzle is counted by fewest squares. That decides the
// units, so it cannot change while checkpoints of these methods are to open.
func isTight(p board.Puzzle) bool {
	rows, choices := roomIn(p)
	return p.N > cross.MaxSize || len(p.Blocked) > 0 && choices <= tightChoices*rows
}

// isSparse reports whether a puzzle is listed by fewest squares. The kernels list
// by filling the top rows blindly, so the more rows there are, the more room each
// must have for that to lead to solutions. The divisor is measured.
func isSparse(p board.Puzzle) bool {
	rows, choices := roomIn(p)
	return p.N > cross.MaxSize || len(p.Blocked) > 0 && (choices < rows*rows*rows/42 || rows > blindRows && hasNarrowLine(p))
}

// Above blindRows, the kernels could list for days before they found that a few
// lines of narrowChoices squares contradict each other.
const blindRows, narrowChoices = 20, 3

func hasNarrowLine(p board.Puzzle) bool {
	open, narrow := squares.Open(p), 0
	for _, lines := range []squares.Set{open, open.Before(p.N, symmetry.Transpose)} {
		for _, line := range lines[:p.N] {
			if bits.OnesCount64(line) <= narrowChoices {
				narrow++
			}
		}
	}
	return narrow > 2*len(p.Fixed) // a fixed queen's own two are no risk
}

// roomIn returns the rows without a fixed queen, and the squares open in them.
func roomIn(p board.Puzzle) (rows, choices int) {
	open := squares.Open(p)
	return p.N - len(p.Fixed), open.Len() - len(p.Fixed)
}
