package backtrack

import (
	"cmp"
	"context"
	"fmt"
	"iter"
	"math/big"
	"sync"

	"golang.org/x/sync/errgroup"
)

// Counts are the result of a count. From N=29 they exceed 64 bits.
type Counts struct {
	Total  *big.Int // solutions
	Unique *big.Int // the classes that they fall into
}

// A Tally is one unit's share of a count. Classes are counted in eighths, since the
// eight members of a class may lie in different units.
//
// Backtracking would need more than a century to overflow a tally, and the join
// fails before it would.
type Tally struct {
	Solutions uint64
	Eighths   int64 // eighths of a class; with fixed queens it can be negative
}

func (t Tally) describe() string {
	return fmt.Sprintf("%d solutions and %d eighths of a class", t.Solutions, t.Eighths)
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

// Counts returns the result, once every unit of a plan has been added once. The
// eighths must then make whole classes, each with a solution; if not, the error is
// [ErrInconsistent] itself. [Plan.Counts] checks more, and says what failed.
func (s *Sum) Counts() (Counts, error) {
	counts, err := s.wholeClasses()
	if err != nil || counts.Unique.Sign() != counts.Total.Sign() || counts.Unique.Cmp(counts.Total) > 0 {
		return Counts{}, ErrInconsistent // callers may compare it with ==
	}
	return counts, nil
}

func (s *Sum) wholeClasses() (Counts, error) {
	classes, rest := new(big.Int).QuoRem(&s.eighths, big.NewInt(8), new(big.Int))
	if rest.Sign() != 0 {
		return Counts{}, inconsistentf("%v eighths do not make whole classes", &s.eighths)
	}
	return Counts{s.Solutions(), classes}, nil
}

// Count counts the solutions of size n and their classes. It runs fewer workers than
// the options ask for if the machine's memory holds no more; see [Plan.Fit].
func Count(ctx context.Context, n int, opts Options) (Counts, error) {
	plan, err := opts.Plan(n)
	if err != nil {
		return Counts{}, err
	}
	fit, err := plan.Fit(opts.Kernel, opts.Workers, 0)
	if err != nil {
		return Counts{}, err
	}
	all := func(yield func(int) bool) {
		for unit := 0; unit < plan.Units() && yield(unit); {
			unit++
		}
	}
	var sum Sum
	err = plan.Run(ctx, opts.Kernel, fit.Workers, all, func(_ int, t Tally) error {
		sum.Add(t)
		return nil
	})
	if err != nil {
		return Counts{}, err
	}
	return plan.Counts(&sum)
}

// Run counts the given units, with kernel and workers as in [Options]. It takes the
// workers as given, so ask [Plan.Fit] first how many the memory holds.
//
// It calls done with each unit that it finishes, in any order, and never with part of
// one. An error from done ends the run and is returned. A unit that fails a check is
// not passed to done, and gives an error that matches [ErrInconsistent].
//
// Neither done nor the sequence needs a lock: only one of them runs at a time. Run may
// read well ahead in the sequence, to give each worker neighbouring units.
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
	work := dealer{next, p.method.stretch(), make([][]int, min(opts.Workers, p.Units()))}
	for worker := range work.hands {
		group.Go(func() error {
			turn.Lock()
			defer turn.Unlock()
			for unit, more := work.deal(worker); more; unit, more = work.deal(worker) {
				if err := p.checkUnit(unit); err != nil {
					return err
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
