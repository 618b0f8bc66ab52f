package fewest

import (
	"math/bits"
	"math/rand/v2"
	"sync/atomic"
	"time"

	"github.com/nqueens/nqueens/backtrack/internal/squares"
	"github.com/nqueens/nqueens/board"
)

// These constants, the probes and the order of choices decide what each unit
// holds. Checkpoints depend on that, so a change needs a new Name.
const (
	probes         = 256
	leastUnits     = 1 << 9
	mostUnits      = 1 << 21
	unitNodes      = 2e8 // some tens of seconds
	leastUnitNodes = 2e3 // below this, finding a unit's pieces costs too much
	piecesPerUnit  = 16  // subtrees differ widely in size, so a unit takes many
)

// A Plan divides a count into units. Of U units, unit u holds pieces u, u+U, u+2U
// and so on of the search tree. A Plan is safe for concurrent use.
type Plan struct {
	puzzle board.Puzzle
	tree   *tree
	units  int
}

// NewPlan returns the plan for counting a puzzle's solutions and their classes.
func NewPlan(p board.Puzzle) *Plan {
	t := newTree(p)
	nodes := t.newSearch(nil).guessNodes()
	units := min(max(nodes/unitNodes, leastUnits), mostUnits, nodes/leastUnitNodes)
	return &Plan{p, t, max(1, int(units))}
}

// guessNodes is Knuth's estimate from a fixed seed. The conversion stops a
// compiler from fusing the product with the sum, so every machine rounds alike.
func (s *search) guessNodes() (nodes float64) {
	random := rand.New(rand.NewPCG(0, 0))
	for range probes {
		for at, odds := &s.root, 1.0; at != nil && !at.isSolution(); at = s.randomChild(at, random) {
			nodes += odds
			odds = float64(odds * float64(bits.OnesCount64(at.choices())))
		}
	}
	return nodes / probes
}

func (s *search) randomChild(at *node, random *rand.Rand) *node {
	if at.choices() == 0 {
		return nil
	}
	return s.child(at, randomChoice(at.choices(), random))
}

// randomChoice returns the place of one of the bits, each as likely as any other.
func randomChoice(choices uint64, random *rand.Rand) int {
	for range random.Uint64() % uint64(bits.OnesCount64(choices)) {
		choices &= choices - 1
	}
	return bits.TrailingZeros64(choices)
}

// Name names the way in which the plan divides its count.
func (p *Plan) Name() string { return "fewest-1" }

// Units returns the number of units. They are numbered from 0.
func (p *Plan) Units() int { return p.units }

// Kernel returns the kernel that runs whichever is asked for: this search is Go alone.
func (p *Plan) Kernel(string) string { return "portable" }

// Counter returns one goroutine's function for counting a unit.
func (p *Plan) Counter(_ string, stop *atomic.Bool) func(unit int) (solutions uint64, eighths int64) {
	s, classes := p.tree.newSearch(stop), squares.NewClassFilter(p.puzzle)
	return func(unit int) (solutions uint64, eighths int64) {
		s.found = func(cols []byte) bool {
			if solutions++; classes.IsLeast(cols) {
				eighths += 8
			}
			return true
		}
		pieces := int64(p.units) * piecesPerUnit
		for piece := int64(unit); piece < pieces; piece += int64(p.units) {
			s.walkPiece(&s.root, piece, 0, pieces)
		}
		return solutions, eighths
	}
}

// The most nodes in the subtree that ends a sample.
const (
	timedNodes   = 1 << 14
	untimedNodes = 1 << 6
)

// Sampler returns one goroutine's function for forecasting the count by Knuth's
// method. Each call follows a random path down to the first subtree that is small
// enough to count. Its seconds mean something only if it is timed.
func (p *Plan) Sampler(_ string, stop *atomic.Bool, random *rand.Rand) func(timed bool) (total, seconds float64) {
	s := p.tree.newSearch(stop)
	var found float64
	s.found = func([]byte) bool {
		found++
		return true
	}
	return func(timed bool) (total, seconds float64) {
		for at, odds := &s.root, 1.0; at != nil && !stop.Load(); at = s.randomChild(at, random) {
			if found, s.budget = 0, untimedNodes; timed {
				s.budget = timedNodes
			}
			choices := bits.OnesCount64(at.choices())
			plainlyLarge := choices > 2 && bits.OnesCount64(at.open[rows]) > lookAheadRows
			if start := time.Now(); !plainlyLarge && s.walk(at) {
				return odds * found, odds * time.Since(start).Seconds()
			}
			odds *= float64(choices)
		}
		return 0, 0
	}
}
