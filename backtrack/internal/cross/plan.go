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
	name       string
	n          int
	terms      []term
	firstPiece []int // of each term, and then the number of pieces
	units      int
	roots      func() *lottery // for samplers, made on first use
}

// NewPlan returns the plan for counting a puzzle's solutions and their classes.
// With blocked squares, N must be 2 or more.
func NewPlan(p board.Puzzle) *Plan {
	if len(p.Blocked) > 0 {
		return planOf("cross-blocked-1", p.N, blockedTerms(p))
	}
	return planOf("cross-1", p.N, termsOf(p.N, p.Fixed))
}

// NewTurnsPlan returns the part of the empty board's plan that counts what the
// turns leave unchanged. It finds no solutions, and its eighths are 8 times the
// classes less the total.
func NewTurnsPlan(n int) *Plan { return planOf("turns-1", n, turnedTerms(n, nil, 1)) }

func planOf(name string, n int, terms []term) *Plan {
	p := &Plan{name: name, n: n, terms: terms, firstPiece: []int{0}}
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
	p.units = max(1, min(int(units), pieces)) // a puzzle may leave no term
	return p
}

// Name names the way in which the plan divides its count.
func (p *Plan) Name() string { return p.name }

// Kernel returns the kernel that runs when the given one is asked for.
func (p *Plan) Kernel(asked string) string { return asked }

// Units returns the number of units. They are numbered from 0.
func (p *Plan) Units() int { return p.units }

// work guesses the cost of a term from the columns left to its rows. It uses
// only operations that round alike on every machine; the conversions stop a
// compiler from fusing a product with the caller's sum.
func (t term) work() float64 {
	work := t.workWithout(t.banned())
	if t.turn == symmetry.Identity || work == 0 {
		return work
	}
	// A turn takes a root of the choices, but every queen must still pass the bans.
	unbanned := t.workWithout(&noneBanned)
	turned := math.Sqrt(unbanned)
	if t.turn == symmetry.RightTurn {
		turned = math.Sqrt(turned)
	}
	return float64(turnedSlowdown * turned * (work / unbanned))
}

func (p placement) workWithout(banned *[MaxSize]uint32) float64 {
	work := 1.0
	for rows := p.rows; rows != 0; rows &= rows - 1 {
		row := bits.TrailingZeros32(rows)
		work *= float64(bits.OnesCount32(p.free(row)&^banned[row%MaxSize])) * workPerColumn
	}
	return float64(work)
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
	var sum tally
	for piece := unit; piece < c.firstPiece[len(c.terms)]; piece += c.units {
		i := c.termOf(piece)
		t, first, end := c.terms[i], c.firstPiece[i], c.firstPiece[i+1]
		sum.add(c.countPiece(t, piece, first*pieceWidth, end*pieceWidth))
	}
	return sum.solutions, sum.eighths
}

// termOf returns the number of the term that a piece belongs to.
func (p *Plan) termOf(piece int) int {
	next, _ := slices.BinarySearch(p.firstPiece, piece+1)
	return next - 1
}

// countPiece counts the part of t that belongs to the piece. The search tree of
// t covers the span [from, to), where piece i owns the pieceWidth positions from
// i*pieceWidth, and each node shares its span evenly among its children. A node
// that lies within one piece belongs to it.
func (c *unitCounter) countPiece(t term, piece, from, to int) (sum tally) {
	first, last := from/pieceWidth, max(from, to-1)/pieceWidth
	if t.rows == 0 {
		last = first
	}
	switch {
	case piece < first || piece > last:
		return sum
	case first == last && t.turn == symmetry.Identity:
		return t.count(c.searcher)
	case first == last:
		return t.countTurned(c.n, c.stop)
	}
	parent, row := t.nextLine(c.n)
	free := parent.choices(row)
	children := bits.OnesCount32(free)
	for i := range children {
		if child, ok := parent.orbitChild(c.n, board.Square{Row: row, Col: bits.TrailingZeros32(free)}); ok {
			sum.add(c.countPiece(child, piece, from+share(to-from, i, children), from+share(to-from, i+1, children)))
		}
		free &= free - 1
	}
	return sum
}

// share returns i/of of the width, without overflow where int has 32 bits.
func share(width, i, of int) int { return int(int64(width) * int64(i) / int64(of)) }
