package ga

// repair tries up to the plan's number of swaps on the board just scored. It
// takes the attacked queens in turn, and swaps each with the first other queen
// for which that is no worse.
func (b *breeder) repair() {
	t, n := &b.tally, b.n
	left := b.repairSwaps
	row := b.random.below(n)
	for steps := 1; left > 0 && t.diagonalPairs > 0; steps++ {
		if steps%64 == 0 && b.cancelled() {
			break
		}
		for row = following(row, n); !t.attacked(row); {
			row = following(row, n)
		}
		other := b.random.below(n)
		for range n {
			if other = following(other, n); other == row {
				continue
			}
			left--
			if effect := t.swapEffect(row, other); effect <= 0 {
				t.swap(row, other, effect)
				break
			}
			if left == 0 {
				break
			}
		}
	}
	b.evaluations += uint64(b.repairSwaps - left)
}

// following returns the row after the given one, the first after the last.
func following(row, n int) int {
	if row++; row == n {
		return 0
	}
	return row
}
