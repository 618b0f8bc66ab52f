package cross

import (
	"math"
	"math/bits"
	"slices"
	"sync"
	"sync/atomic"

	"github.com/nqueens/nqueens/board"
	"github.com/nqueens/nqueens/symmetry"
)

// These constants, termsOf and everything in this file decide what each unit
// holds. Checkpoints depend on that, so a change needs a new Name.
const (
	leastUnits = 1 << 9  // keeps many cores evenly busy; more would slow a pool
	mostUnits  = 1 << 21 // keeps a ledger to tens of megabytes

	// Work is a rough guess at the number of solutions, and so at the time.
	unitWork       = 1e9 // about 20 seconds on the fastest kernel
	leastPieceWork = 2e4 // below this, setting up a sub-board costs too much
	workPerColumn  = 0.176
	turnedSlowdown = 64

	piecesPerUnit = 4  // pieces from different terms even out the guesses
	pieceWidth    = 16 // how finely the border between two pieces is drawn
)

// A Plan divides a count into numbered units of about equal cost. They are the
// same on every machine and kernel, and each is worked out from its number when
// it is run. A Plan is safe for concurrent use.
//
// Each term of the count is cut into pieces, and of U units, unit u holds
// pieces u, u+U, u+2U and so on.
type Plan struct {
	n          int
	terms      []term
	firstPiece []int // of each term, and then the number of pieces
	units      int
	roots      func() *lottery // for samplers, made on first use
}

// NewPlan returns the plan for counting the solutions of size n that hold the
// fixed queens.
func NewPlan(n int, fixed []board.Square) *Plan { return planOf(n, termsOf(n, fixed)) }

// NewTurnsPlan returns the part of the empty board's plan that counts what the
// turns leave unchanged. It finds no solutions, and its eighths are 8 times the
// classes less the total.
func NewTurnsPlan(n int) *Plan { return planOf(n, turnedTerms(n, nil, 1)) }

func planOf(n int, terms []term) *Plan {
	p := &Plan{n: n, terms: terms, firstPiece: []int{0}}
	p.roots = sync.OnceValue(p.newRoots)
	var total float64
	for _, t := range p.terms {
		total += t.work()
	}
	units := min(max(math.Ceil(total/unitWork), leastUnits), mostUnits)
	pieceWork := max(total/units/piecesPerUnit, leastPieceWork)
	pieces := 0
	for _, t := range p.terms {
		pieces += max(1, int(math.Ceil(t.work()/pieceWork)))
		p.firstPiece = append(p.firstPiece, pieces)
	}
	p.units = min(int(units), pieces)
	return p
}

// Name names the way in which the plan divides its count.
func (p *Plan) Name() string { return "cross-1" }

// Kernel returns the kernel that runs when the given one is asked for.
func (p *Plan) Kernel(asked string) string { return asked }

// Units returns the number of units. They are numbered from 0.
func (p *Plan) Units() int { return p.units }

// work guesses the cost of a term from the columns left to its rows. It uses
// only operations that round alike on every machine; the conversions stop a
// compiler from fusing a product with the caller's sum.
func (t term) work() float64 {
	work := 1.0
	for rows := t.rows; rows != 0; rows &= rows - 1 {
		work *= float64(bits.OnesCount32(t.free(bits.TrailingZeros32(rows)))) * workPerColumn
	}
	switch t.turn {
	case symmetry.HalfTurn:
		return float64(turnedSlowdown * math.Sqrt(work))
	case symmetry.RightTurn:
		return float64(turnedSlowdown * math.Sqrt(math.Sqrt(work)))
	default:
		return float64(work)
	}
}

// A unitCounter is one goroutine's means to count units.
type unitCounter struct {
	*Plan
	searcher searcher
	stop     *atomic.Bool
}

// Counter returns one goroutine's function for counting a unit.
func (p *Plan) Counter(kernel string, stop *atomic.Bool) func(unit int) (solutions uint64, eighths int64) {
	return (&unitCounter{p, newSearcher(kernel, p.n, stop), stop}).count
}

func (c *unitCounter) count(unit int) (solutions uint64, eighths int64) {
	for piece := unit; piece < c.firstPiece[len(c.terms)]; piece += c.units {
		next, _ := slices.BinarySearch(c.firstPiece, piece+1)
		t, first, end := c.terms[next-1], c.firstPiece[next-1], c.firstPiece[next]
		found := c.countPiece(t, piece, first*pieceWidth, end*pieceWidth)
		solutions += found * t.weight.solutions
		eighths += int64(found) * t.weight.eighths
	}
	return solutions, eighths
}

// countPiece counts the part of t that belongs to the piece. The search tree of
// t covers the span [from, to), where piece i owns the pieceWidth positions from
// i*pieceWidth, and each node shares its span evenly among its children. A node
// that lies within one piece belongs to it.
func (c *unitCounter) countPiece(t term, piece, from, to int) uint64 {
	first, last := from/pieceWidth, max(from, to-1)/pieceWidth
	if t.rows == 0 {
		last = first
	}
	switch {
	case piece < first || piece > last:
		return 0
	case first == last && t.turn == symmetry.Identity:
		return c.searcher.count(t.placement)
	case first == last:
		return countTurned(c.n, t.placement, t.turn, c.stop)
	}
	var sum uint64
	parent, row := nextLine(c.n, t.placement)
	free := parent.free(row)
	children := bits.OnesCount32(free)
	for i := range children {
		var ok bool
		if t.placement, ok = parent.withOrbit(c.n, board.Square{Row: row, Col: bits.TrailingZeros32(free)}, t.turn); ok {
			sum += c.countPiece(t, piece, from+share(to-from, i, children), from+share(to-from, i+1, children))
		}
		free &= free - 1
	}
	return sum
}

// share returns i/of of the width, without overflow where int has 32 bits.
func share(width, i, of int) int { return int(int64(width) * int64(i) / int64(of)) }
