package sweep

// swapCosts ranks a swap by the attacks that it leaves, as the top of a key.
var swapCosts = func() (costs [256]uint8) {
	for attacks := 1; attacks < len(costs); attacks++ {
		costs[attacks] = uint8(min(max(attacks, 2), maxCost)-1) << rankBits
	}
	return costs
}()

func stepPortable(walkers *[Capacity]walker, active []uint8, orders *[256]order, n int) (unsolved int) {
	for _, index := range active {
		w := &walkers[index]
		w.step(orders, uint8(min(n, MaxSize)))
		if active[unsolved] = index; w.attacks > 0 {
			unsolved++
		}
	}
	return unsolved
}

// crossing returns the queens on the two diagonals of a square.
func (w *walker) crossing(row, column uint8) uint8 {
	return w.rising[(column+row)&31] + w.falling[(column-row+lastRow)&31]
}

func (w *walker) step(orders *[256]order, n uint8) {
	w.random = w.random*multiplier + increment
	queens, swaps := &orders[w.random>>56], &orders[uint8(w.random>>48)]

	// Keys are words here, whose minimum compiles to no branch.
	var crossings, attacksAfter [MaxSize]uint8
	var barred [MaxSize + 1]uint32
	barred[w.resting] = noKey
	least := uint32(noKey)
	for row := range n {
		crossings[row] = w.crossing(row, w.columns[row])
		cost := maxCost - min(uint32(crossings[row])-2, maxCost) // a queen is on both of its own
		least = min(least, cost<<rankBits|uint32(queens.rankOf[row])|barred[row])
	}
	i := queens.rowOf[least&lastRow] & lastRow
	a := w.columns[i]

	barred[i], least = noKey, noKey
	without := w.attacks + 4 - crossings[i]
	for j := range n {
		b := w.columns[j]
		after := without - crossings[j] + w.crossing(i, b) + w.crossing(j, a)
		if (i-j)*(i-j) == (a-b)*(a-b) {
			after += 2 // they attack each other before and after, and were taken off twice
		}
		attacksAfter[j] = after
		least = min(least, uint32(swapCosts[after]|swaps.rankOf[j])|barred[j])
	}
	j := swaps.rowOf[least&lastRow] & lastRow
	b := w.columns[j]

	w.move(i, a, b)
	w.move(j, b, a)
	w.attacks, w.resting = attacksAfter[j], i
	w.steps++
}

func (w *walker) move(row, from, to uint8) {
	w.rising[(from+row)&31]--
	w.falling[(from-row+lastRow)&31]--
	w.rising[(to+row)&31]++
	w.falling[(to-row+lastRow)&31]++
	w.columns[row] = to
}
