package backtrack

import (
	"context"
	"slices"
	"sync"
	"sync/atomic"
	"weak"

	"github.com/nqueens/nqueens/board"
)

// Method names the way in which [NewPlan] divides a count up to [MaxSize]. Other
// plans have other names: see [Plan.Method].
const Method = "cross-1"

// A division is one way to divide a count into units. It speaks in plain types,
// so that its package needs no import from this one.
type division interface {
	// Name changes whenever what a unit holds does, since checkpoints store it.
	Name() string

	Units() int

	// Kernel returns the kernel that runs when the given one is asked for.
	Kernel(asked string) string
}

// A unitCount is one goroutine's function for counting a unit. Once its stop flag
// is up it returns early, with results that mean nothing.
type unitCount func(unit int) (Tally, error)

// A Plan divides a count into numbered units of about equal cost. They are the
// same on every machine and kernel, and each is worked out from its number when
// it is run. A Plan is safe for concurrent use.
type Plan struct {
	puzzle   board.Puzzle
	method   division
	stretch  int // of neighbouring units, for one worker
	newCount func(kernel string, stop *atomic.Bool) unitCount

	// A counter is idle between units. The join's take hundreds of megabytes, so
	// there are never more than count at once, and they go with the next collection.
	mu   sync.Mutex
	idle []weak.Pointer[unitCounter]
}

// NewPlan returns the plan for counting the solutions of size n that hold the
// fixed queens, by [Cross].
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
	if o.Algorithm == Join {
		j := newJoined(n)
		return &Plan{puzzle: o.Puzzle(n), method: j, stretch: joinStretch, newCount: j.counter}, nil
	}
	search := backtrackerFor(o.Puzzle(n))
	return &Plan{puzzle: o.Puzzle(n), method: search, stretch: 1, newCount: func(kernel string, stop *atomic.Bool) unitCount {
		count := search.Counter(kernel, stop)
		return func(unit int) (t Tally, _ error) {
			t.Solutions, t.Eighths = count(unit)
			return t, nil
		}
	}}, nil
}

// N returns the size of the board.
func (p *Plan) N() int { return p.puzzle.N }

// Fixed returns the fixed queens, sorted and without repeats.
func (p *Plan) Fixed() []board.Square { return slices.Clone(p.puzzle.Fixed) }

// Blocked returns the blocked squares, sorted and without repeats.
func (p *Plan) Blocked() []board.Square { return slices.Clone(p.puzzle.Blocked) }

// Method names the way in which the plan divides its count. Results of units may
// be added up only if their method, N and puzzle are the same.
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
		c.count = p.newCount(string(kernel), &c.stop)
	}
	neverStopped := context.AfterFunc(ctx, func() { c.stop.Store(true) })
	t, err := c.count(unit)
	c.last = unit
	if neverStopped() {
		p.mu.Lock()
		defer p.mu.Unlock()
		p.idle = append(p.idle, weak.Make(c))
	}
	return t, err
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
