package backtrack

import (
	"iter"
	"math/rand/v2"
	"slices"
	"testing"
)

func TestADealerHandsOutEachUnitOnceAndMostlyInOrder(t *testing.T) {
	t.Parallel()
	random := rand.New(rand.NewPCG(1, 1))
	for range 200 {
		units, workers := random.Perm(random.IntN(300)), 1+random.IntN(4)
		slices.Sort(units)
		next, finish := iter.Pull(slices.Values(units))
		d := dealer{next, new(joined).stretch(), make([][]int, workers)}
		var dealt []int
		last, jumps := make([]int, workers), 0
		for {
			worker := random.IntN(workers)
			unit, more := d.deal(worker)
			if !more {
				break
			}
			if unit != last[worker]+1 && unit != last[worker]-1 {
				jumps++
			}
			dealt, last[worker] = append(dealt, unit), unit
		}
		finish()
		if slices.Sort(dealt); !slices.Equal(dealt, units) || jumps > len(units)/new(joined).stretch()+8*workers {
			t.Fatalf("%d units on %d workers: %d jumps in %v", len(units), workers, jumps, dealt)
		}
	}
}
