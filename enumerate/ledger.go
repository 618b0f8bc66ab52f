package enumerate

import (
	"errors"
	"fmt"
	"iter"

	"github.com/nqueens/nqueens/backtrack"
	"github.com/nqueens/nqueens/board"
)

// maxShards is far more than any plan has units.
const maxShards = 1 << 24

// A Shard is one of several parts of a count, of about equal cost: the units
// whose number leaves Index when divided by Of. The zero value is the whole.
type Shard struct{ Index, Of int }

// String returns the shard as "I/K".
func (s Shard) String() string { return fmt.Sprintf("%d/%d", s.Index, max(1, s.Of)) }

// MarshalText returns the shard as [Shard.String] does.
func (s Shard) MarshalText() ([]byte, error) { return []byte(s.String()), nil }

func (s Shard) check() error {
	if s != (Shard{}) && (s.Index < 0 || s.Index >= s.Of || s.Of > maxShards) {
		return board.InputErrorf("there is no shard %d/%d; in I/K, I runs from 0 to K-1, and K from 1 to %d", s.Index, s.Of, maxShards)
	}
	return nil
}

// A ConflictError means that a unit was counted twice with different results.
// It matches [backtrack.ErrInconsistent].
type ConflictError struct {
	Unit          int
	First, Second backtrack.Tally
}

func (e *ConflictError) Error() string {
	return fmt.Sprintf("conflicting results for unit %d (%d solutions and %d eighths of a class, but also %d and %d), from a bug, bad hardware or a forgery",
		e.Unit, e.First.Solutions, e.First.Eighths, e.Second.Solutions, e.Second.Eighths)
}

func (e *ConflictError) Unwrap() error { return backtrack.ErrInconsistent }

// A ledger holds the results of a plan's units, each once, wherever they came
// from: this process, a checkpoint or a pool.
type ledger struct {
	plan    *backtrack.Plan
	tallies []backtrack.Tally
	known   []bool
	units   int // that are known
	sum     backtrack.Sum

	// places says where each result was read. It is nil until one comes from a checkpoint.
	places []place
}

// A place is a line of a checkpoint. The zero value is none.
type place struct {
	file *string // shared, since a ledger holds millions of places
	line int
}

func (p place) String() string { return fmt.Sprintf("%s:%d", *p.file, p.line) }

// cureForRecord is the advice for a wrong line of a checkpoint. A pool would answer
// with the result that it has stored, which may be the same wrong one.
const cureForRecord = "delete this line and run its count again, without --nats, to count the unit afresh"

func newLedger(n int, opts backtrack.Options) (*ledger, error) {
	plan, err := opts.Plan(n)
	if err != nil {
		return nil, err
	}
	return &ledger{plan: plan, tallies: make([]backtrack.Tally, plan.Units()), known: make([]bool, plan.Units())}, nil
}

// record enters a result, and reports whether it was new.
func (l *ledger) record(unit int, t backtrack.Tally) (bool, error) {
	if unit < 0 || unit >= len(l.known) {
		return false, fmt.Errorf("a result for unit %d, of a count that has %d units", unit, len(l.known))
	}
	if err := l.plan.CheckTally(unit, t); err != nil {
		return false, err
	}
	switch {
	case !l.known[unit]:
		l.tallies[unit], l.known[unit] = t, true
		l.units++
		l.sum.Add(t)
		return true, nil
	case l.tallies[unit] != t:
		return false, &ConflictError{unit, l.tallies[unit], t}
	default:
		return false, nil
	}
}

// recordAt enters a result from a checkpoint. Its errors say how to mend the file.
func (l *ledger) recordAt(at place, unit int, t backtrack.Tally) error {
	isNew, err := l.record(unit, t)
	if _, isConflict := errors.AsType[*ConflictError](err); isConflict {
		return fmt.Errorf("%w; delete this line and %v, and run their counts again, without --nats", err, l.places[unit])
	}
	if err != nil {
		return fmt.Errorf("%w; %s", err, cureForRecord)
	}
	if l.places == nil {
		l.places = make([]place, len(l.known))
	}
	if isNew {
		l.places[unit] = at
	}
	return nil
}

// missing yields the units of a shard that have no result.
func (l *ledger) missing(s Shard) iter.Seq[int] {
	return func(yield func(int) bool) {
		for unit := s.Index; unit < len(l.known); unit += max(1, s.Of) {
			if !l.known[unit] && !yield(unit) {
				return
			}
		}
	}
}

func (l *ledger) countMissing(s Shard) (units int) {
	for range l.missing(s) {
		units++
	}
	return units
}
