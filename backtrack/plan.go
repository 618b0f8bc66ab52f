package backtrack

import (
	"math"
	"math/bits"
	"slices"
	"sync"
	"sync/atomic"

	"github.com/nqueens/nqueens/board"
	"github.com/nqueens/nqueens/symmetry"
)

// Method names the way in which a [Plan] divides a count. Results of units may
// be added up only if their method, N and fixed queens are the same.
const Method = "cross-1"

// These constants, termsOf and everything in this file decide what each unit
// holds. Checkpoints depend on that, so a change is a new Method.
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
	fixed      []board.Square
	terms      []term
	firstPiece []int // of each term, and then the number of pieces
	units      int

	// idle holds *unitCounter, since a pool's workers call Run for each unit and
	// a kernel's stacks take most of a megabyte.
	idle sync.Pool
}

// NewPlan returns the plan for counting the solutions of size n that hold the
// fixed queens.
func NewPlan(n int, fixed []board.Square) (*Plan, error) {
	opts, err := Options{Fixed: fixed}.resolve(n)
	if err != nil {
		return nil, err
	}
	p := &Plan{n: n, fixed: opts.Fixed, terms: termsOf(n, opts.Fixed), firstPiece: []int{0}}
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
	return p, nil
}

// N returns the size of the board.
func (p *Plan) N() int { return p.n }

// Fixed returns the fixed queens, sorted and without repeats.
func (p *Plan) Fixed() []board.Square { return slices.Clone(p.fixed) }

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
	kernel   Kernel
	searcher searcher
	stop     *atomic.Bool
}

// counter returns an idle counter or a new one. Its stop flag is down.
func (p *Plan) counter(kernel Kernel) *unitCounter {
	if c, ok := p.idle.Get().(*unitCounter); ok && c.kernel == kernel {
		return c
	}
	stop := new(atomic.Bool)
	return &unitCounter{p, kernel, kernel.newSearcher(p.n, stop), stop}
}

func (c *unitCounter) count(unit int) Tally {
	var tally Tally
	for piece := unit; piece < c.firstPiece[len(c.terms)]; piece += c.units {
		next, _ := slices.BinarySearch(c.firstPiece, piece+1)
		t, first, end := c.terms[next-1], c.firstPiece[next-1], c.firstPiece[next]
		found := c.countPiece(t, piece, first*pieceWidth, end*pieceWidth)
		tally.Solutions += found * t.weight.Solutions
		tally.Eighths += int64(found) * t.weight.Eighths
	}
	return tally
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
