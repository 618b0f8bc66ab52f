package sweep

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/nqueens/nqueens/board"
	"github.com/nqueens/nqueens/symmetry"
)

func attackingPairs(columns []int32) (pairs int64) {
	for row, column := range columns {
		for above, other := range columns[:row] {
			if apart := int32(row - above); column-other == apart || other-column == apart {
				pairs++
			}
		}
	}
	return pairs
}

// fill adds the two worst boards, and then random ones.
func fill(b *Batch, seed uint64) {
	r := rand.New(rand.NewPCG(seed, 0))
	columns := make([]int32, b.n)
	for row := range columns {
		columns[row] = int32(row)
	}
	b.Clear()
	b.Add(columns, r.Uint64())
	for slices.Reverse(columns); b.held < Capacity; r.Shuffle(b.n, func(i, j int) { columns[i], columns[j] = columns[j], columns[i] }) {
		b.Add(columns, r.Uint64())
	}
}

func TestTheFastestStepIsThePortableOne(t *testing.T) {
	for n := 4; n <= MaxSize; n++ {
		for seed := range uint64(10) {
			fastest, portable := NewBatch(n), NewBatch(n)
			portable.step = stepPortable
			fill(fastest, seed)
			fill(portable, seed)
			for step, more := 0, true; more && step < 200; step++ {
				more = fastest.Step()
				portable.Step()
				if fastest.walkers != portable.walkers || !slices.Equal(fastest.active[:fastest.unsolved], portable.active[:portable.unsolved]) {
					t.Fatalf("N=%d, seed %d: they differ after step %d", n, seed, step)
				}
			}
		}
	}
}

// bestSwap returns the fewest attacks that a swap of row with any but the
// resting one leaves.
func bestSwap(columns []int32, row, resting int) int64 {
	least := int64(MaxSize * MaxSize)
	for other := range columns {
		if other != row && other != resting {
			swapped := slices.Clone(columns)
			swapped[row], swapped[other] = swapped[other], swapped[row]
			least = min(least, attackingPairs(swapped))
		}
	}
	return least
}

func TestAStepMakesTheBestSwapAndCountsThemAll(t *testing.T) {
	for n := 4; n <= MaxSize; n++ {
		b := NewBatch(n)
		fill(b, 1)
		before, after := make([]int32, n), make([]int32, n)
		for step := uint64(1); step <= 8; step++ {
			old := *b
			b.Step()
			for _, i := range old.active[:old.unsolved] {
				old.Board(before, int(i))
				attacks, swaps := b.Board(after, int(i))
				best := bestSwap(before, int(b.walkers[i].resting), int(old.walkers[i].resting))
				asGood := attacks == best || best == 1 && attacks == 2 || best >= maxCost
				if attacks != attackingPairs(after) || !asGood || swaps != step*uint64(n-1) {
					t.Fatalf("%v became %v, with %d attacks after %d swaps; the best had %d", before, after, attacks, swaps, best)
				}
			}
		}
	}
}

func TestAClassKeyIsTheLeastKeyOfTheImages(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 0))
	for n := 1; n <= MaxSize; n++ {
		for range 100 {
			var keys, classes []uint64
			for _, image := range symmetry.Images(nil, board.Board(r.Perm(n))) {
				columns := make([]int32, n)
				for row, column := range image {
					columns[row] = int32(column)
				}
				key, class := Keys(columns)
				for row, column := range image {
					if int(key>>(4*row)&15) != column {
						t.Fatalf("%v has the key %x", image, key)
					}
				}
				keys, classes = append(keys, key), append(classes, class)
			}
			if !slices.Equal(slices.Compact(classes), []uint64{slices.Min(keys)}) {
				t.Fatalf("the images %x have the classes %x", keys, classes)
			}
		}
	}
}

func BenchmarkStep(b *testing.B) {
	for name, step := range map[string]stepper{"fastest": fastestStepper(), "portable": stepPortable} {
		b.Run(name, func(b *testing.B) {
			full := NewBatch(14)
			full.step = step
			fill(full, 1)
			steps := 0
			for b.Loop() {
				batch := *full
				for range 30 {
					steps += batch.unsolved
					batch.Step()
				}
			}
			b.ReportMetric(float64(b.Elapsed())/float64(13*steps), "ns/swap")
		})
	}
}
