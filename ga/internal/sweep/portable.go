package sweep

const (
	// The generator is Knuth's, from MMIX. Its top two bytes choose the orders.
	multiplier, increment = 6364136223846793005, 1442695040888963407

	// noKey, or-ed into a row's key, keeps that row from being chosen.
	noKey = 0xff
)

func stepPortable(walkers *[Capacity]walker, active []uint8, orders *[256]order, n int) (unsolved int) {
	width, rows := widthFor(n), uint8(min(n, MaxSize))
	for _, index := range active {
		w := &walkers[index]
		w.random = w.random*multiplier + increment
		w.steps++
		w.chooseQueen(width, &orders[w.random>>56], rows)
		w.choosePartner(width, &orders[uint8(w.random>>48)], rows)
		w.swap()
		active[unsolved] = index
		if w.attacks > 0 {
			unsolved++
		}
	}
	return unsolved
}

// crossing returns the queens on the two diagonals of a square.
func (w *walker) crossing(row, column uint8) uint8 {
	return w.rising[(column+row)&diagonalMask] + w.falling[(column-row+lastRow)&diagonalMask]
}

// chooseQueen sets crossings and queen.
func (w *walker) chooseQueen(c *width, ties *order, n uint8) {
	// Keys are words here, whose minimum compiles to no branch.
	var barred [MaxSize + 1]uint32
	barred[w.resting] = noKey
	least := uint32(noKey)
	for row := range min(n, MaxSize) {
		crossing := w.crossing(row, w.columns[row])
		w.crossings[row] = crossing
		least = min(least, uint32(c.queenCosts[crossing]|ties.rankOf[row])|barred[row])
	}
	w.queen = ties.rowOf[least&c.rankMask&rowMask]
}

// choosePartner sets partner, and sets attacks to those after the swap.
func (w *walker) choosePartner(c *width, ties *order, n uint8) {
	i := w.queen & rowMask
	a := w.columns[i]
	var barred [MaxSize + 1]uint32
	barred[w.resting], barred[i] = noKey, noKey
	var changes [MaxSize]uint8 // in attacks, as int8
	before := uint8(min(w.attacks, c.mostAttacks))
	least := uint32(noKey)
	for j := range min(n, MaxSize) {
		b := w.columns[j]
		// Each of the two queens is on both its own diagonals, hence the 4.
		change := w.crossing(i, b) + w.crossing(j, a) - w.crossings[i] - w.crossings[j] + 4
		if i+a == j+b || i-a == j-b {
			change += 2 // they attack each other before and after, and were taken off twice
		}
		changes[j] = change
		least = min(least, uint32(c.swapCosts[before+change]|ties.rankOf[j])|barred[j])
	}
	w.partner = ties.rowOf[least&c.rankMask&rowMask]
	w.attacks += uint16(int8(changes[w.partner&rowMask]))
}

func (w *walker) swap() {
	i, j := w.queen&rowMask, w.partner&rowMask
	a, b := w.columns[i], w.columns[j]
	w.move(i, a, b)
	w.move(j, b, a)
	w.resting = i
}

func (w *walker) move(row, from, to uint8) {
	w.rising[(from+row)&diagonalMask]--
	w.falling[(from-row+lastRow)&diagonalMask]--
	w.rising[(to+row)&diagonalMask]++
	w.falling[(to-row+lastRow)&diagonalMask]++
	w.columns[row] = to
}
