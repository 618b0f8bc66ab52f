package sweep

import (
	"math"
	"math/rand/v2"
	"sync"
)

// A width says how a step chooses a row, for vectors of one length.
//
// Each row gets a key of one byte, and the least key wins. A key's high bits are
// the row's cost. Its low bits are the row's rank in a random [order], which
// breaks ties. The more rows a vector has, the fewer bits are left for the cost.
type width struct {
	// These give a key's high bits.
	queenCosts [256]uint8 // by the queens on a queen's two diagonals, where it counts twice itself
	swapCosts  [256]uint8 // by the attacks that a swap leaves, as an int8

	// Swaps are ranked as if the board had at most so many attacks. Else all the
	// swaps of a bad board would have the greatest cost, and the choice would be blind.
	mostAttacks uint16

	rankMask uint32
	orders   *[256]order
}

// narrowSize is the largest board that fits a vector of 128 bits.
const narrowSize = 16

var (
	// No narrow board has over 120 attacks, so its attacks are never cut down.
	narrow = sync.OnceValue(func() *width { return newWidth(narrowSize, 120) })
	// From 5 attacks, three bits tell apart the changes from -5 to +2. The best
	// swap is nearly always among those.
	wide = sync.OnceValue(func() *width { return newWidth(MaxSize, 5) })
)

func widthFor(n int) *width {
	if n <= narrowSize {
		return narrow()
	}
	return wide()
}

func newWidth(rows int, mostAttacks uint16) *width {
	w := &width{mostAttacks: mostAttacks, rankMask: uint32(rows - 1), orders: new([256]order)}
	maxCost := 256/rows - 1
	for count := 1; count <= math.MaxInt8; count++ {
		attackers := max(count-2, 0)
		w.queenCosts[count] = uint8((maxCost - min(attackers, maxCost)) * rows)
		w.swapCosts[count] = uint8((min(max(count, 2), maxCost) - 1) * rows) // one attack costs as much as two
	}
	source := rand.NewPCG(1, 1) // the same orders in every run
	for i := range w.orders {
		w.orders[i].shuffle(uint8(rows), source)
	}
	return w
}

// An order ranks the rows, to break ties. The assembly knows this layout.
type order struct{ rankOf, rowOf [MaxSize]uint8 }

func (o *order) shuffle(rows uint8, source rand.Source) {
	for rank := range rows {
		other := source.Uint64() % uint64(rank+1)
		o.rowOf[rank], o.rowOf[other] = o.rowOf[other], rank
	}
	for rank, row := range o.rowOf[:rows] {
		o.rankOf[row] = uint8(rank)
	}
}
