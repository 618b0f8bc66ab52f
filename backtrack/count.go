package backtrack

import (
	"cmp"
	"context"
	"errors"
	"iter"
	"math/big"
	"sync"

	"golang.org/x/sync/errgroup"

	"github.com/nqueens/nqueens/board"
)

// Counts are the result of a count. From N=29 they exceed 64 bits.
type Counts struct {
	Total  *big.Int // solutions
	Unique *big.Int // the classes that they fall into
}

// A Tally is one unit's share of a count. Backtracking would need more than a
// century to overflow one, and the join fails before it would.
type Tally struct {
	Solutions uint64
	Eighths   int64 // eighths of a class; with a puzzle it can be negative
}

// A Sum adds up tallies without overflow. Its zero value is ready for use; it
// must not be copied after that.
type Sum struct{ solutions, eighths, term big.Int }

// Add adds a unit's tally.
func (s *Sum) Add(t Tally) {
	s.solutions.Add(&s.solutions, s.term.SetUint64(t.Solutions))
	s.eighths.Add(&s.eighths, s.term.SetInt64(t.Eighths))
}

// Solutions returns the solutions added so far.
func (s *Sum) Solutions() *big.Int { return new(big.Int).Set(&s.solutions) }

// ErrInconsistent means that results which must agree do not. The cause is a
// bug, faulty hardware or a forged result.
var ErrInconsistent = errors.New("the results of the search contradict each other, so one is wrong; run it again, on other hardware if you can")

// Counts returns the result, once every unit of a plan has been added once. The
// eighths must then make whole classes, which checks even counts that nobody
// has published; if not, the error is [ErrInconsistent].
func (s *Sum) Counts() (Counts, error) {
	classes, rest := new(big.Int).QuoRem(&s.eighths, big.NewInt(8), new(big.Int))
	if rest.Sign() != 0 || classes.Sign() != s.solutions.Sign() || classes.Cmp(&s.solutions) > 0 {
		return Counts{}, ErrInconsistent
	}
	return Counts{s.Solutions(), classes}, nil
}

// Count counts the solutions of size n and their classes.
func Count(ctx context.Context, n int, opts Options) (Counts, error) {
	plan, err := opts.Plan(n)
	if err != nil {
		return Counts{}, err
	}
	all := func(yield func(int) bool) {
		for unit := 0; unit < plan.Units() && yield(unit); {
			unit++
		}
	}
	var sum Sum
	err = plan.Run(ctx, opts.Kernel, opts.Workers, all, func(_ int, t Tally) error {
		sum.Add(t)
		return nil
	})
	if err != nil {
		return Counts{}, err
	}
	return sum.Counts()
}

// Run counts the given units, with kernel and workers as in [Options]. It calls
// done with each unit that it finishes, in any order, and never with part of
// one. done and the sequence never run at the same time as each other or as
// themselves. The join reads ahead in the sequence. An error from done ends the run and is returned.
func (p *Plan) Run(ctx context.Context, kernel Kernel, workers int, units iter.Seq[int], done func(unit int, t Tally) error) error {
	opts, err := Options{Kernel: kernel, Workers: workers}.forSize(p.N())
	if err != nil {
		return err
	}
	group, ctx := errgroup.WithContext(ctx)
	next, finish := iter.Pull(units)
	defer finish()
	var turn sync.Mutex
	var doneErr error // the group cancels only after the turn has passed on
	work := dealer{next, p.stretch, make([][]int, min(opts.Workers, p.Units()))}
	for worker := range work.hands {
		group.Go(func() error {
			turn.Lock()
			defer turn.Unlock()
			for unit, more := work.deal(worker); more; unit, more = work.deal(worker) {
				if unit < 0 || unit >= p.Units() {
					return board.InputErrorf("there is no unit %d; this count has units 0 to %d", unit, p.Units()-1)
				}
				turn.Unlock()
				tally, err := p.count(ctx, opts.Kernel, unit)
				turn.Lock()
				if err := cmp.Or(doneErr, ctx.Err(), err); err != nil {
					return err
				}
				if doneErr = done(unit, tally); doneErr != nil {
					return doneErr
				}
			}
			return nil
		})
	}
	return group.Wait()
}
