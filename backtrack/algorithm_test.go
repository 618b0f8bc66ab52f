package backtrack

import (
	"context"
	"errors"
	"fmt"
	"math"
	"math/big"
	"slices"
	"testing"
	"time"

	"github.com/nqueens/nqueens/board"
	"github.com/nqueens/nqueens/symmetry"
)

func TestTheJoinAgreesWithBacktracking(t *testing.T) {
	t.Parallel()
	for n := 1; n <= 14; n++ {
		got, err := Count(t.Context(), n, Options{Algorithm: Join, Workers: 3})
		want, _ := Count(t.Context(), n, Options{Algorithm: Cross})
		if err != nil || fmt.Sprint(got) != fmt.Sprint(want) {
			t.Errorf("N=%d: %v, %v; want %v", n, got, err, want)
		}
	}
}

func TestTheDefaultDependsOnTheBoardAlone(t *testing.T) {
	t.Parallel()
	corner := []board.Square{{}}
	for _, c := range []struct {
		n    int
		opts Options
		want Algorithm
	}{
		{16, Options{}, Cross}, {17, Options{}, Join}, {17, Options{Kernel: Portable}, Join}, {17, Options{Kernel: Plain}, Cross},
		{17, Options{Fixed: corner}, Cross}, {17, Options{Blocked: corner}, Cross}, {17, Options{Algorithm: Cross}, Cross},
	} {
		if plan, err := c.opts.Plan(c.n); err != nil || AlgorithmOf(plan.Method()) != c.want {
			t.Errorf("N=%d with %+v: %v, want %s", c.n, c.opts, err, c.want)
		}
	}
	if plan, err := NewPlan(20, nil); err != nil || plan.Method() != Method {
		t.Errorf("NewPlan: %v, want the method %s", err, Method)
	}
}

func TestClassSizesMatchThoseOfTheList(t *testing.T) {
	t.Parallel()
	for _, n := range []int{1, 2, 4, 5, 6, 9, 12} {
		var want [symmetry.Ops + 1]int
		if err := List(t.Context(), n, ListOptions{Unique: true}, func(b board.Board) error {
			want[symmetry.ClassSize(b)]++
			return nil
		}); err != nil {
			t.Fatal(err)
		}
		counts, _ := Count(t.Context(), n, Options{})
		got, err := counts.ClassSizes(t.Context(), n)
		if err != nil || fmt.Sprint(got.Eight, got.Four, got.Two, got.One) != fmt.Sprint(want[8], want[4], want[2], want[1]) {
			t.Errorf("N=%d: %v, %v; want %v", n, got, err, want)
		}
	}
	if _, err := (Counts{big.NewInt(91), big.NewInt(12)}).ClassSizes(t.Context(), 8); !errors.Is(err, ErrInconsistent) {
		t.Errorf("91 solutions in 12 classes: %v", err)
	}
}

func TestAStoppedJoinReportsNoUnit(t *testing.T) {
	t.Parallel()
	plan, err := Options{}.Plan(26)
	if err != nil {
		t.Fatal(err)
	}
	for _, wait := range []time.Duration{0, 20 * time.Millisecond, 200 * time.Millisecond} {
		ctx, cancel := context.WithTimeout(t.Context(), wait)
		err := plan.Run(ctx, Portable, 1, slices.Values([]int{plan.Units() / 2}), func(int, Tally) error { return errors.New("a unit was reported") })
		if cancel(); !errors.Is(err, context.DeadlineExceeded) {
			t.Errorf("after %v: %v", wait, err)
		}
	}
}

func TestAForecastOfTheJoin(t *testing.T) {
	t.Parallel()
	for n, want := range map[int]float64{3: 0, 17: 95815104} {
		f, err := Estimate(t.Context(), n, EstimateOptions{Options: Options{Algorithm: Join}, Duration: 30 * time.Millisecond, Seed: 1})
		if err != nil || f.Algorithm != Join || math.Abs(f.Total.Value-want) > want/10 || (f.CoreSeconds.Value > 0) != (want > 0) {
			t.Errorf("N=%d: %+v, %v", n, f, err)
		}
	}
}
