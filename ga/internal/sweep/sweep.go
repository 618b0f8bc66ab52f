// Package sweep repairs small boards, many at a time.
//
// A step takes the most attacked queen of a board, scores its swap with every
// other queen, and makes the best of those swaps even if it is for the worse.
// That queen then rests for a step, so that the swap is not undone. Ties are
// broken at random. One attack counts as no better than two: some solutions
// have no neighbour with one attack, and a walk that clung to such boards would
// seldom meet them.
//
// A board fits one vector, so a step needs no branch. It is one long chain of
// dependent instructions, though, and so the boards of a batch take turns: the
// processor overlaps their steps.
//
// An architecture may provide a [stepper] in assembly, which must leave every
// walker exactly as [stepPortable] does.
package sweep

import (
	"math/rand/v2"
	"sync"
)

const (
	// MaxSize is the largest board, with a byte of a vector for each row.
	MaxSize = 16

	// Capacity is the boards of a batch: enough to overlap until the last few
	// steps, and few enough to stay in the first-level cache.
	Capacity = 128
)

// A walker is a board under repair. The assembly knows this layout.
type walker struct {
	columns [MaxSize]uint8
	rising  [2 * MaxSize]uint8 // queens by column+row
	falling [2 * MaxSize]uint8 // queens by column-row+lastRow
	random  uint64             // a linear congruential generator
	steps   uint64
	attacks uint8 // attacking pairs
	resting uint8 // a row, or MaxSize for none
	_       [30]byte
}

const (
	lastRow = MaxSize - 1

	// The generator is Knuth's, from MMIX. Its top two bytes choose the orders.
	multiplier, increment = 6364136223846793005, 1442695040888963407

	// A choice takes the least key, which is a cost above a rank.
	rankBits = 4
	maxCost  = 15
	noKey    = 0xff
)

// An order ranks the rows, to break ties. The assembly knows this layout.
type order struct{ rankOf, rowOf [MaxSize]uint8 }

// tieBreaks returns the same shuffled orders in every run.
var tieBreaks = sync.OnceValue(func() *[256]order {
	var orders [256]order
	source := rand.NewPCG(1, 1)
	for i := range orders {
		o := &orders[i]
		for rank := range uint8(MaxSize) {
			other := source.Uint64() % uint64(rank+1)
			o.rowOf[rank], o.rowOf[other] = o.rowOf[other], rank
		}
		for rank, row := range o.rowOf {
			o.rankOf[row] = uint8(rank)
		}
	}
	return &orders
})

// A stepper makes one step with each walker that active names, of which there is
// at least one. It moves those that are still unsolved to the front of active,
// and returns their number.
type stepper func(walkers *[Capacity]walker, active []uint8, orders *[256]order, n int) int

// A Batch holds boards of one size, which must be permutations.
type Batch struct {
	walkers [Capacity]walker
	active  [Capacity]uint8

	n, held, unsolved int
	step              stepper
	orders            *[256]order
}

// NewBatch returns an empty batch for boards of size n, which is 1 or from 4 to
// [MaxSize].
func NewBatch(n int) *Batch { return &Batch{n: n, step: fastestStepper(), orders: tieBreaks()} }

// Clear empties the batch.
func (b *Batch) Clear() { b.held, b.unsolved = 0, 0 }

// Add scores a board and adds it to a batch that is not full. Its walk depends
// on the board and the seed alone.
func (b *Batch) Add(columns []int32, seed uint64) {
	w := &b.walkers[b.held]
	*w = walker{random: seed, resting: MaxSize}
	var attacks uint8
	for row, column := range columns {
		up, down := &w.rising[(int(column)+row)&31], &w.falling[(int(column)-row+lastRow)&31]
		w.columns[row&lastRow] = uint8(column)
		attacks += *up + *down
		*up++
		*down++
	}
	if w.attacks = attacks; attacks > 0 {
		b.active[b.unsolved] = uint8(b.held)
		b.unsolved++
	}
	b.held++
}

// Step makes one step on each unsolved board, and reports whether any is left.
func (b *Batch) Step() bool {
	if b.unsolved > 0 {
		b.unsolved = b.step(&b.walkers, b.active[:b.unsolved], b.orders, b.n)
	}
	return b.unsolved > 0
}

// Board copies out the board that was added after i others. It returns its
// attacking pairs, and the swaps that were scored on it.
func (b *Batch) Board(columns []int32, i int) (attacks int64, swaps uint64) {
	w := &b.walkers[i]
	for row := range columns {
		columns[row] = int32(w.columns[row&lastRow])
	}
	return int64(w.attacks), w.steps * uint64(b.n-1)
}
