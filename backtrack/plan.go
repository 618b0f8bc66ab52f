package backtrack

import (
	"slices"
	"sync"
	"sync/atomic"

	"github.com/nqueens/nqueens/board"
)

// Method names the way in which [NewPlan] divides a count up to [MaxSize]. Other
// plans have other names: see [Plan.Method].
const Method = "cross-1"

// A method is one way to divide a count into units, and to count them. It speaks
// in plain types, so that its package needs no import from this one.
type method interface {
	// Name changes whenever what a unit holds does, since checkpoints store it.
	Name() string

	Units() int

	// Kernel returns the kernel that runs when the given one is asked for.
	Kernel(asked string) string

	// Counter returns one goroutine's function for counting a unit. Once stop is
	// up that returns early, with results that mean nothing.
	Counter(kernel string, stop *atomic.Bool) func(unit int) (solutions uint64, eighths int64)
}

// A Plan divides a count into numbered units of about equal cost. They are the
// same on every machine and kernel, and each is worked out from its number when
// it is run. A Plan is safe for concurrent use.
type Plan struct {
	puzzle board.Puzzle
	method method

	// idle holds *unitCounter, since a pool's workers call Run for each unit and
	// a kernel's stacks take most of a megabyte.
	idle sync.Pool
}

// NewPlan returns the plan for counting the solutions of size n that hold the
// fixed queens.
func NewPlan(n int, fixed []board.Square) (*Plan, error) { return Options{Fixed: fixed}.Plan(n) }

// Plan returns the plan for counting the solutions of size n with these options.
// It depends on neither the kernel nor the workers.
func (o Options) Plan(n int) (*Plan, error) {
	o, err := o.resolve(n)
	if err != nil {
		return nil, err
	}
	return &Plan{puzzle: o.Puzzle(n), method: backtrackerFor(o.Puzzle(n))}, nil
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
	count  func(unit int) (solutions uint64, eighths int64)
}

// counter returns an idle counter or a new one. Its stop flag is down.
func (p *Plan) counter(kernel Kernel) *unitCounter {
	if c, ok := p.idle.Get().(*unitCounter); ok && c.kernel == kernel {
		return c
	}
	c := &unitCounter{kernel: kernel}
	c.count = p.method.Counter(string(kernel), &c.stop)
	return c
}
