package backtrack

import (
	"context"
	"fmt"
	"slices"
	"sync"
	"sync/atomic"
	"weak"

	"github.com/nqueens/nqueens/board"
)

// Method is the [Plan.Method] of the plans that [NewPlan] makes.
//
// Deprecated: Other plans have other methods. Call [Plan.Method] to learn a plan's,
// and set [Options.Algorithm] to choose how to count.
const Method = "cross-1"

// A Plan divides a count into numbered parts of about equal cost, its units. They are
// the same on every machine and kernel, so a count can be saved, resumed and shared out.
// Make one with [Options.Plan], count units with [Plan.Run], add their tallies to a
// [Sum], and read the result with [Plan.Counts].
//
// A Plan is small, since each unit is worked out from its number when it is run. It is
// safe for concurrent use.
type Plan struct {
	puzzle board.Puzzle
	method method

	// A counter is idle between units. The join's take hundreds of megabytes, so
	// there are never more than count at once, and they go with the next collection.
	mu   sync.Mutex
	idle []weak.Pointer[unitCounter]
}

// NewPlan returns the plan for counting the solutions of size n that hold the
// fixed queens, by [Cross].
//
// Deprecated: Use [Options.Plan], which also takes blocked squares and chooses the
// faster algorithm. Options{Fixed: fixed, Algorithm: Cross}.Plan(n) is this very plan.
func NewPlan(n int, fixed []board.Square) (*Plan, error) {
	return Options{Fixed: fixed, Algorithm: Cross}.Plan(n)
}

// Plan returns the plan for counting the solutions of size n with these options.
// It depends on neither the CPU nor the workers.
func (o Options) Plan(n int) (*Plan, error) {
	o, err := o.resolve(n)
	if err != nil {
		return nil, err
	}
	puzzle := o.Puzzle(n)
	if o.Algorithm == Join {
		return &Plan{puzzle: puzzle, method: newJoined(n)}, nil
	}
	return &Plan{puzzle: puzzle, method: backtracked{backtrackerFor(puzzle)}}, nil
}

// N returns the size of the board.
func (p *Plan) N() int { return p.puzzle.N }

// Fixed returns the fixed queens, sorted and without repeats.
func (p *Plan) Fixed() []board.Square { return slices.Clone(p.puzzle.Fixed) }

// Blocked returns the blocked squares, sorted and without repeats.
func (p *Plan) Blocked() []board.Square { return slices.Clone(p.puzzle.Blocked) }

// Method names the way in which the plan divides its count: "join-1", "cross-1" or, for
// some puzzles, "cross-blocked-1" or "fewest-1". What a unit holds never changes under
// one name. Tallies may be added up only if their method, N and puzzle are the same.
// [AlgorithmOf] tells which algorithm makes such a plan again.
func (p *Plan) Method() string { return p.method.Name() }

// Units returns the number of units. They are numbered from 0.
func (p *Plan) Units() int { return p.method.Units() }

// Kernel returns the kernel that [Plan.Run] uses when it is given this one.
func (p *Plan) Kernel(asked Kernel) (Kernel, error) {
	kernel, err := asked.Resolve()
	if err != nil {
		return "", err
	}
	return Kernel(p.method.Kernel(string(kernel))), nil
}

// A unitCounter is one goroutine's means to count units.
type unitCounter struct {
	kernel Kernel
	stop   atomic.Bool
	count  unitCount
	last   int // the unit that it counted
}

// count counts a unit with an idle counter or a new one. If ctx ends, the tally
// means nothing.
func (p *Plan) count(ctx context.Context, kernel Kernel, unit int) (Tally, error) {
	c := p.idleCounter(kernel, unit)
	if c == nil {
		c = &unitCounter{kernel: kernel}
		c.count = p.method.counter(string(kernel), &c.stop)
	}
	neverStopped := context.AfterFunc(ctx, func() { c.stop.Store(true) })
	t, err := c.count(unit)
	c.last = unit
	isSound := neverStopped() && err == nil
	if !isSound { // its tables may be half built, or wrong
		return t, err
	}
	if !p.method.canHold(unit, t) {
		return t, miscounted(unit, p.method.Kernel(string(kernel)), fmt.Errorf("it cannot hold %s", t.describe()))
	}
	p.mu.Lock()
	defer p.mu.Unlock()
	p.idle = append(p.idle, weak.Make(c))
	return t, nil
}

// idleCounter takes the idle counter whose last unit was nearest, if there is any.
func (p *Plan) idleCounter(kernel Kernel, unit int) (nearest *unitCounter) {
	p.mu.Lock()
	defer p.mu.Unlock()
	distance := func(c *unitCounter) int { return max(unit-c.last, c.last-unit) }
	for _, idle := range p.idle {
		if c := idle.Value(); c != nil && c.kernel == kernel && (nearest == nil || distance(c) < distance(nearest)) {
			nearest = c
		}
	}
	p.idle = slices.DeleteFunc(p.idle, func(idle weak.Pointer[unitCounter]) bool { return idle.Value() == nil || idle.Value() == nearest })
	return nearest
}
