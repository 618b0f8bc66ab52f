package backtrack

import (
	"errors"
	"sync/atomic"

	"github.com/nqueens/nqueens/backtrack/internal/cross"
	"github.com/nqueens/nqueens/backtrack/internal/join"
)

// A division is one way to divide a count into units. The searches speak in plain
// types, so that their packages need no import from this one.
type division interface {
	// Name changes whenever what a unit holds does, since checkpoints store it.
	Name() string

	Units() int

	// Kernel returns the kernel that runs when the given one is asked for.
	Kernel(asked string) string
}

// A method is a division, with all that a [Plan] needs to run it.
type method interface {
	division

	counter(kernel string, stop *atomic.Bool) unitCount

	// stretch is how many neighbouring units one worker should take at a time.
	stretch() int

	// workerBytes bounds the memory of one counter.
	workerBytes(kernel string) int64

	// canHold is the test behind [Plan.CheckTally].
	canHold(unit int, t Tally) bool
}

// A unitCount is one goroutine's function for counting a unit. Once its stop flag
// is up it returns early, with results that mean nothing.
type unitCount func(unit int) (Tally, error)

// backtracked is the method of either search that backtracks.
type backtracked struct{ backtracker }

func (backtracked) stretch() int { return 1 }

func (backtracked) workerBytes(string) int64 { return backtrackerBytes }

func (b backtracked) counter(kernel string, stop *atomic.Bool) unitCount {
	count := b.Counter(kernel, stop)
	return func(unit int) (Tally, error) {
		solutions, eighths := count(unit)
		return Tally{solutions, eighths}, nil
	}
}

func (b backtracked) canHold(unit int, t Tally) bool {
	if plan, isCross := b.backtracker.(*cross.Plan); isCross {
		return plan.CanHold(unit, t.Solutions, t.Eighths)
	}
	// The search by fewest squares adds a whole class for some of its solutions.
	return t.Eighths >= 0 && t.Eighths%8 == 0 && uint64(t.Eighths/8) <= t.Solutions
}

// joined is the method of the join. That gives the solutions, each an eighth of a
// class; the rest of the eighths come from the searches for symmetric solutions,
// whose units are dealt among its own.
type joined struct {
	*join.Plan
	n     int
	turns *cross.Plan
}

func newJoined(n int) joined { return joined{join.NewPlan(n), n, cross.NewTurnsPlan(n)} }

func (joined) Name() string { return join.Method }

func (j joined) Units() int { return max(1, j.Plan.Units()) }

func (joined) Kernel(asked string) string { return join.Kernel(asked) }

// stretch is about the units of one tile, which share tables that are dear to build.
func (joined) stretch() int { return 64 }

func (j joined) workerBytes(kernel string) int64 { return j.CounterBytes(kernel) + backtrackerBytes }

func (j joined) counter(kernel string, stop *atomic.Bool) unitCount {
	counter, turned := j.NewCounter(kernel, stop), j.turns.Counter(string(Plain), stop)
	return func(unit int) (t Tally, err error) {
		if unit < j.Plan.Units() {
			t.Solutions, err = counter.Count(unit)
		}
		if err != nil {
			return Tally{}, explainJoinError(unit, j.Kernel(kernel), err)
		}
		t.Eighths = int64(t.Solutions)
		for ; unit < j.turns.Units(); unit += j.Units() {
			_, eighths := turned(unit)
			t.Eighths += eighths
		}
		return t, nil
	}
}

func explainJoinError(unit int, kernel string, err error) error {
	if errors.Is(err, join.ErrSelfCheck) {
		return miscounted(unit, kernel, err)
	}
	return err
}

func (j joined) canHold(unit int, t Tally) bool {
	switch {
	case j.n%2 == 0 && t.Solutions%2 == 1: // on an even board, all the join's weights are even
		return false
	case t.Eighths < 0:
		return false
	case unit < j.turns.Units(): // it also counts symmetric solutions
		return uint64(t.Eighths) >= t.Solutions
	default:
		return uint64(t.Eighths) == t.Solutions
	}
}

// miscounted is the error for a unit that failed a check as it was counted. Its tally
// is never reported, so a checkpoint or a pool counts the unit again.
func miscounted(unit int, kernel string, cause error) error {
	otherKernel := " with --kernel portable, or"
	if kernel == string(Portable) {
		otherKernel = ""
	}
	return inconsistentf("the %s kernel miscounted unit %d, which was not recorded (%w); run this again%s on another machine, "+
		"and check what this machine recorded before with merge --audit", kernel, unit, cause, otherKernel)
}
