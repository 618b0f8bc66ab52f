package backtrack

import (
	"errors"
	"runtime"
	"slices"
	"testing"

	"github.com/nqueens/nqueens/board"
)

func TestAsManyWorkersRunAsFit(t *testing.T) {
	plan := planOf(t, 19, Options{})
	one, err := plan.Fit("", 1, 0)
	if err != nil {
		t.Fatal(err)
	}
	for bytes, want := range map[int64]int{one.Each: 1, 3*one.Each - 1: 2, 3 * one.Each: 3, 100 * one.Each: 4} {
		if fit, err := plan.Fit("", 4, bytes); err != nil || fit.Workers != want || fit.Wanted != 4 {
			t.Errorf("in %d bytes: got %v, %v; want %d workers", bytes, fit, err, want)
		}
	}
	for _, bytes := range []int64{one.Each - 1, -1} {
		if _, err := plan.Fit("", 4, bytes); !errors.Is(err, board.ErrInput) {
			t.Errorf("in %d bytes: got %v", bytes, err)
		}
	}
}

// Garbage counts too here, so the bound holds however late that is collected.
func TestAWorkerThatBacktracksStaysWithinItsMemory(t *testing.T) {
	for _, kernel := range fastKernels() {
		plan := planOf(t, 16, Options{Blocked: []board.Square{{}}})
		var before, after runtime.MemStats
		runtime.ReadMemStats(&before)
		err := plan.Run(t.Context(), kernel, 1, slices.Values([]int{5}), func(int, Tally) error { return nil })
		runtime.ReadMemStats(&after)
		if taken := after.TotalAlloc - before.TotalAlloc; err != nil || taken > backtrackerBytes {
			t.Errorf("%s took %d bytes, %v", kernel, taken, err)
		}
	}
}
