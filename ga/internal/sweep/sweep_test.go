package sweep

import (
	"fmt"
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
		for seed := range uint64(3) {
			fastest, portable := NewBatch(n), NewBatch(n)
			portable.step = stepPortable
			fill(fastest, seed)
			fill(portable, seed)
			for step, more := 0, true; more && step < 100; step++ {
				more = fastest.Step()
				portable.Step()
				for i := range fastest.walkers {
					clear(fastest.walkers[i].crossings[n:]) // a vector also fills the rows beyond the board
				}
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
	for _, n := range []int{4, 5, 8, 13, 16, 17, 20, 32} {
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
				// Swaps may tie, but only as the width's costs say.
				width, attacksBefore := widthFor(n), attackingPairs(before)
				unseen := max(attacksBefore-int64(width.mostAttacks), 0)
				asGood := width.swapCosts[uint8(attacks-unseen)] == width.swapCosts[uint8(best-unseen)]
				if attacksBefore <= 4 && best <= 5 {
					asGood = attacks == best || best == 1 && attacks == 2
				}
				if attacks != attackingPairs(after) || !asGood || swaps != step*uint64(n-1) {
					t.Fatalf("%v became %v, with %d attacks after %d swaps; the best had %d", before, after, attacks, swaps, best)
				}
			}
		}
	}
}

func TestAClassKeyIsTheLeastKeyOfTheImages(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 0))
	for n := 1; n <= MaxKeyedSize; n++ {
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

func TestFingerprintsTellBoardsAndClassesApart(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 0))
	for n := MaxKeyedSize + 1; n <= MaxSize; n++ {
		boards, classes := map[uint64]bool{}, map[uint64]bool{}
		start := board.Board(r.Perm(n))
		// Boards that differ by one swap are the likeliest to be confused.
		for other := range n {
			b := slices.Clone(start)
			b[n/2], b[other] = b[other], b[n/2]
			for _, image := range symmetry.Images(nil, b) {
				var columns []byte
				for _, column := range image {
					columns = append(columns, byte(column))
				}
				ofBoard, ofClass := Fingerprints(columns)
				boards[ofBoard], classes[ofClass] = true, true
			}
		}
		if len(boards) != 8*n || len(classes) != n {
			t.Errorf("N=%d: %d boards in %d classes gave %d and %d fingerprints", n, 8*n, n, len(boards), len(classes))
		}
	}
}

func BenchmarkStep(b *testing.B) {
	for _, n := range []int{14, 18} {
		for name, step := range map[string]stepper{"fastest": fastestStepper(n), "portable": stepPortable} {
			b.Run(fmt.Sprint(n, "/", name), func(b *testing.B) {
				full, batch := NewBatch(n), NewBatch(n)
				full.step = step
				fill(full, 1)
				steps := 0
				for b.Loop() {
					*batch = *full
					for range 30 {
						steps += batch.unsolved
						batch.Step()
					}
				}
				b.ReportMetric(float64(b.Elapsed())/float64(steps), "ns/step")
			})
		}
	}
}
