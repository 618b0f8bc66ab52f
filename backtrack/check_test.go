package backtrack

import (
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"sync/atomic"
	"testing"

	"github.com/nqueens/nqueens/backtrack/internal/join"
	"github.com/nqueens/nqueens/board"
	"github.com/nqueens/nqueens/symmetry"
)

func planOf(t *testing.T, n int, opts Options) *Plan {
	t.Helper()
	plan, err := opts.Plan(n)
	if err != nil {
		t.Fatal(err)
	}
	return plan
}

func talliesOf(t *testing.T, plan *Plan) []Tally {
	t.Helper()
	units, tallies := make([]int, plan.Units()), make([]Tally, plan.Units())
	for unit := range units {
		units[unit] = unit
	}
	err := plan.Run(t.Context(), "", 1, slices.Values(units), func(unit int, tally Tally) error {
		tallies[unit] = tally
		return nil
	})
	if err != nil {
		t.Fatal(err)
	}
	return tallies
}

// Count applies every check, so this shows that none refuses a true result.
func TestTrueCountsOfSymmetricPuzzlesPassTheChecks(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 9))
	for range quick(40, 200) {
		n := 4 + random.IntN(5)
		p := randomPuzzle(random, n, n-random.IntN(3), 0.1*random.Float64(), symmetry.Op(random.IntN(int(symmetry.Ops))))
		want := bruteForcePuzzle(p)
		checkCount(t, n, optionsOf(p), int64(len(want)), int64(len(firstOfEachClass(want))))
	}
}

func TestImpossibleTalliesAreRefused(t *testing.T) {
	mostOfARow := []board.Square{{Col: 1}, {Col: 2}, {Col: 3}, {Col: 4}}
	for _, c := range []struct {
		n      int
		opts   Options
		method string
		gains  []Tally // each of which no unit may take
	}{
		{12, Options{}, "cross-1", []Tally{{Solutions: 1e6}, {Eighths: -1e6}}},
		{12, Options{Algorithm: Join}, "join-1", []Tally{{Solutions: 1e6}, {Eighths: -1e6}, {1, 1}}},
		{12, Options{Blocked: []board.Square{{}}}, "cross-blocked-1", []Tally{{Solutions: 1e6}, {Eighths: -1e6}}},
		{9, Options{Blocked: mostOfARow}, "fewest-1", []Tally{{Eighths: 8e6}, {Eighths: -8e6}, {1, 1}}},
	} {
		plan := planOf(t, c.n, c.opts)
		if plan.Method() != c.method {
			t.Fatalf("got %s, want %s", plan.Method(), c.method)
		}
		for unit, tally := range talliesOf(t, plan) {
			for _, gain := range c.gains {
				wrong := Tally{tally.Solutions + gain.Solutions, tally.Eighths + gain.Eighths}
				if err := plan.CheckTally(unit, wrong); !errors.Is(err, ErrInconsistent) {
					t.Errorf("%s, unit %d, %v in place of %v: got %v", c.method, unit, wrong, tally, err)
				}
			}
		}
	}
}

func TestSumsThatAPuzzleRulesOutAreRefused(t *testing.T) {
	corner, anywhere := []board.Square{{}}, []board.Square{{Row: 1, Col: 3}}
	for want, c := range map[string]struct {
		opts Options
		sum  Tally
	}{
		"whole classes":            {Options{}, Tally{92, 97}},
		"at most 8":                {Options{Blocked: anywhere}, Tally{97, 96}},
		"at least 1":               {Options{Blocked: anywhere}, Tally{11, 96}},
		"odd number":               {Options{Blocked: corner}, Tally{87, 96}},
		"at least 2 and at most 8": {Options{Blocked: corner}, Tally{22, 96}},
		"at least 2 and at most 2": {Options{Fixed: corner}, Tally{6, 16}},
	} {
		var sum Sum
		sum.Add(c.sum)
		if _, err := planOf(t, 8, c.opts).Counts(&sum); !errors.Is(err, ErrInconsistent) || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

// A faultyMethod adds a solution to every unit.
type faultyMethod struct{ method }

func (f faultyMethod) counter(kernel string, stop *atomic.Bool) unitCount {
	count := f.method.counter(kernel, stop)
	return func(unit int) (Tally, error) {
		tally, err := count(unit)
		tally.Solutions++
		return tally, err
	}
}

func TestAMiscountedUnitIsNeverReported(t *testing.T) {
	plan := planOf(t, 10, Options{Algorithm: Join})
	plan.method = faultyMethod{plan.method}
	err := plan.Run(t.Context(), Portable, 1, slices.Values([]int{0}), func(int, Tally) error { return errors.New("reported") })
	if !errors.Is(err, ErrInconsistent) || !strings.Contains(err.Error(), "run this again on another machine") {
		t.Errorf("got %v", err)
	}
}

func TestOnlyAFailedSelfCheckOfTheJoinIsAMiscount(t *testing.T) {
	err := explainJoinError(7, string(AVX2), fmt.Errorf("%w at some key", join.ErrSelfCheck))
	if !errors.Is(err, ErrInconsistent) || !strings.Contains(err.Error(), "unit 7") || !strings.Contains(err.Error(), "--kernel portable") {
		t.Errorf("got %v", err)
	}
	if err := explainJoinError(7, string(AVX2), join.ErrOverflow); errors.Is(err, ErrInconsistent) || !errors.Is(err, join.ErrOverflow) {
		t.Errorf("got %v", err)
	}
}
