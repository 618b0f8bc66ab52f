// Package sweep repairs small boards, many at a time.
//
// A board here is a permutation, so queens attack each other only along
// diagonals. It walks toward a solution in steps, each of three parts:
//
//  1. Choose the most attacked queen.
//  2. Score the swap of its column with that of every other queen, and choose the
//     best partner, even if the swap is for the worse.
//  3. Make the swap. The queen then rests for a step, so that the swap is not undone.
//
// Ties are broken at random. One attack counts as no better than two: some
// solutions have no neighbour with one attack, and a walk that clung to such
// boards would seldom meet them.
//
// With a byte for each row, a board fits one vector, so a step needs no branch.
// It is one long chain of dependent instructions, though. The assembly therefore
// does each part for all the boards of a [Batch] before it begins the next part,
// and the processor overlaps the short chains of several boards.
//
// An architecture may provide a [stepper] in assembly, which must leave every
// walker exactly as [stepPortable] does.
package sweep

const (
	// MaxSize is the largest board: a vector of 256 bits has 32 bytes.
	MaxSize = 32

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
	attacks uint16 // attacking pairs
	resting uint8  // a row, or MaxSize for none

	// One part of a step leaves these for the next.
	queen, partner uint8 // rows
	_              [11]byte
	crossings      [MaxSize]uint8 // for each row, the queens on its queen's two diagonals
}

const (
	lastRow = MaxSize - 1

	// Masking an index that is in range anyway spares a check of its bounds.
	rowMask, diagonalMask = MaxSize - 1, 2*MaxSize - 1
)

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
func NewBatch(n int) *Batch {
	return &Batch{n: n, step: fastestStepper(n), orders: widthFor(n).orders}
}

// Clear empties the batch.
func (b *Batch) Clear() { b.held, b.unsolved = 0, 0 }

// Add scores a board and adds it to a batch that is not full. Its walk depends
// on the board and the seed alone.
func (b *Batch) Add(columns []int32, seed uint64) {
	w := &b.walkers[b.held]
	*w = walker{}
	w.random, w.resting = seed, MaxSize
	var attacks int
	for row, column := range columns {
		up, down := &w.rising[(int(column)+row)&diagonalMask], &w.falling[(int(column)-row+lastRow)&diagonalMask]
		w.columns[row&rowMask] = uint8(column)
		attacks += int(*up) + int(*down)
		*up++
		*down++
	}
	w.attacks = uint16(attacks)
	if attacks > 0 {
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
		columns[row] = int32(w.columns[row&rowMask])
	}
	return int64(w.attacks), w.steps * uint64(b.n-1)
}

// Columns returns the same board at a byte for each row, in the batch's own storage.
func (b *Batch) Columns(i int) []byte { return b.walkers[i].columns[:b.n] }
