package backtrack

import (
	"strings"
	"sync/atomic"

	"github.com/nqueens/nqueens/backtrack/internal/cross"
	"github.com/nqueens/nqueens/backtrack/internal/join"
	"github.com/nqueens/nqueens/board"
)

// An Algorithm is an exact way to count. The two share no search, so each checks
// the other. The zero value stands for [Join] on an empty board from N=17, unless
// the kernel is [Plain], and otherwise for [Cross]. It never depends on the CPU.
type Algorithm string

// The algorithms.
const (
	Cross Algorithm = "cross" // backtracking, which visits every solution
	Join  Algorithm = "join"  // multiplies counts of half-boards; it takes no puzzle
)

// leastJoinSize is the least N that the join counts faster on every kernel but
// AVX-512, which it matches.
const leastJoinSize = 17

// joinStretch units are about those of a tile, which share their streams.
const joinStretch = 64

// AlgorithmOf returns the algorithm that a [Plan.Method] belongs to.
func AlgorithmOf(method string) Algorithm {
	if strings.HasPrefix(method, string(Join)) {
		return Join
	}
	return Cross
}

// algorithm returns what the options' algorithm stands for, before their kernel is resolved.
func (o Options) algorithm(n int) (Algorithm, error) {
	isEmpty := o.Puzzle(n).IsEmpty()
	switch {
	case o.Algorithm == "" && isEmpty && n >= leastJoinSize && o.Kernel != Plain:
		return Join, nil
	case o.Algorithm == "" || o.Algorithm == Cross:
		return Cross, nil
	case o.Algorithm != Join:
		return "", board.InputErrorf("unknown method %q; choose %s or %s", o.Algorithm, Join, Cross)
	case !isEmpty:
		return "", board.InputErrorf("the join method counts only the empty board; a puzzle needs the cross method")
	default:
		return Join, nil
	}
}

// joined is the method of the join. That gives the solutions, each an eighth of a
// class; the rest of the eighths come from the searches for symmetric solutions,
// whose units are dealt among its own.
type joined struct {
	*join.Plan
	turns *cross.Plan
}

func newJoined(n int) joined { return joined{join.NewPlan(n), cross.NewTurnsPlan(n)} }

func (joined) Name() string { return join.Method }

func (j joined) Units() int { return max(1, j.Plan.Units()) }

func (joined) Kernel(asked string) string { return join.Kernel(asked) }

func (j joined) counter(kernel string, stop *atomic.Bool) unitCount {
	counter, turned := j.NewCounter(kernel, stop), j.turns.Counter(string(Plain), stop)
	return func(unit int) (t Tally, err error) {
		if unit < j.Plan.Units() {
			t.Solutions, err = counter.Count(unit)
		}
		t.Eighths = int64(t.Solutions)
		for ; unit < j.turns.Units(); unit += j.Units() {
			_, eighths := turned(unit)
			t.Eighths += eighths
		}
		return t, err
	}
}
