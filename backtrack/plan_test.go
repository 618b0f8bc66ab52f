package backtrack

import (
	"context"
	"errors"
	"math"
	"slices"
	"testing"
	"time"

	"github.com/nqueens/nqueens/board"
)

func newPlan(t *testing.T, n int, fixed []board.Square) *Plan {
	t.Helper()
	return planOf(t, n, Options{Fixed: fixed, Algorithm: Cross})
}

// Checkpoints and pools rely on these never changing under one Method.
func TestUnitsStayWhatTheyAre(t *testing.T) {
	corner := []board.Square{{}}
	for _, c := range []struct {
		n     int
		fixed []board.Square
		unit  int
		want  Tally
	}{
		{16, nil, 0, Tally{26528, 26528}},
		{17, nil, 300, Tally{153256, 153256}},
		{17, nil, 511, Tally{124848, 124848}},
		{16, corner, 20, Tally{4546, 18184}},
	} {
		for _, kernel := range Kernels() {
			var got Tally
			err := newPlan(t, c.n, c.fixed).Run(t.Context(), kernel, 1, slices.Values([]int{c.unit}), func(_ int, tally Tally) error {
				got = tally
				return nil
			})
			if err != nil || got != c.want {
				t.Errorf("N=%d with %v, unit %d on %s: got %v, %v; want %v", c.n, c.fixed, c.unit, kernel, got, err, c.want)
			}
		}
	}
}

func TestUnitsOutsideThePlanAreRefused(t *testing.T) {
	p := newPlan(t, 8, nil)
	for _, unit := range []int{-1, p.Units()} {
		if err := p.Run(t.Context(), "", 1, slices.Values([]int{unit}), nil); !errors.Is(err, board.ErrInput) {
			t.Errorf("unit %d: got %v", unit, err)
		}
	}
}

func TestAPlanServesAgainAfterACancel(t *testing.T) {
	p := newPlan(t, 12, nil)
	for unit := range p.Units() {
		ctx, cancel := context.WithCancel(t.Context())
		var first, second Tally
		_ = p.Run(ctx, "", 1, slices.Values([]int{unit, unit}), func(_ int, tally Tally) error {
			first = tally
			cancel()
			return nil
		})
		err := p.Run(t.Context(), "", 1, slices.Values([]int{unit}), func(_ int, tally Tally) error {
			second = tally
			return nil
		})
		if cancel(); err != nil || first != second {
			t.Fatalf("unit %d: %v, then %v, %v", unit, first, second, err)
		}
	}
}

func TestSumsPassSixtyFourBits(t *testing.T) {
	var sum Sum
	for range 16 {
		sum.Add(Tally{math.MaxUint64, math.MaxInt64})
	}
	if got, err := sum.Counts(); err != nil || got.Total.String() != "295147905179352825840" || got.Unique.String() != "18446744073709551614" {
		t.Errorf("got %v, %v", got, err)
	}
}

func TestImpossibleSumsAreRefused(t *testing.T) {
	for _, tally := range []Tally{{92, 97}, {92, -96}, {92, 0}, {1, 16}} {
		var sum Sum
		sum.Add(tally)
		if _, err := sum.Counts(); !errors.Is(err, ErrInconsistent) {
			t.Errorf("%v: got %v", tally, err)
		}
	}
}

// With no time allowed, each worker takes its least samples, so a seed decides all.
func TestEstimatesAreNearThePublishedTotals(t *testing.T) {
	for n, want := range map[int]float64{1: 1, 3: 0, 8: 92, 17: 95815104, 27: 234907967154122528} {
		f, err := Estimate(t.Context(), n, EstimateOptions{Options: Options{Workers: 1}, Duration: time.Nanosecond, Seed: 1})
		if err != nil || math.Abs(f.Total.Value-want) > 2*f.Total.Margin+1e-9 || f.Total.Margin > want/10 || n > 8 && f.CoreSeconds.Value <= 0 {
			t.Errorf("N=%d: got %+v, %v; want %g", n, f, err, want)
		}
	}
}

func TestEstimatesHeedFixedQueens(t *testing.T) {
	opts := Options{Fixed: []board.Square{{Row: 1, Col: 4}}, Workers: 1}
	counts, err := Count(t.Context(), 14, opts)
	f, estimateErr := Estimate(t.Context(), 14, EstimateOptions{Options: opts, Duration: time.Nanosecond})
	if want := float64(counts.Total.Int64()); errors.Join(err, estimateErr) != nil || math.Abs(f.Total.Value-want) > want/20 {
		t.Errorf("got %+v, want %g", f, want)
	}
}

// A checkpoint that failed in the middle of a line must get no further one.
func TestDoneIsNotCalledAfterItHasFailed(t *testing.T) {
	p, failure := newPlan(t, 10, nil), errors.New("the disk is full")
	for range 20 {
		calls := 0
		err := p.Run(t.Context(), Plain, 8, slices.Values([]int{0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15}), func(int, Tally) error {
			time.Sleep(time.Millisecond) // lets the other workers queue for their turn
			if calls++; calls < 3 {
				return nil
			}
			return failure
		})
		if !errors.Is(err, failure) || calls != 3 {
			t.Fatalf("got %v after %d calls", err, calls)
		}
	}
}
