package ga

// A repair tries at most the given number of swaps on the board just scored,
// and returns how many it has left.
type repair func(b *breeder, swaps int) (left int)

// These name the repairs that allow a shorter sieve.
const wanderRepair, sweepRepair = "wander", "sweep"

func repairs() []part[repair] {
	return []part[repair]{
		{"descend", repairDescend},
		{wanderRepair, repairWander},
		{sweepRepair, nil}, // takes many boards at once: see batch
	}
}

// repairDescend takes the attacked queens in turn, and swaps each with the
// first other queen for which that is no worse. Where a swap only moves the
// attack, it follows: on a large board, finding it again would cost O(N).
func repairDescend(b *breeder, left int) int {
	t := &b.tally
	cursor := b.random.below(b.n)
	var last rowPair // two equal rows if there is nothing to follow
	for left > 0 && t.diagonalPairs > 0 && !b.cancelled() {
		row := last.j
		if !t.attacked(row) {
			row = last.i
		}
		if last.i == last.j || !t.attacked(row) {
			cursor = t.nextAttacked(cursor)
			row = cursor
		}
		last, left = b.swapWithFirst(row, last, 0, left)
	}
	return left
}

// repairWander swaps two attacked queens if that is better. If it never is, it
// swaps an attacked queen with another even at the cost of one more attack.
//
// A descent mostly arrives at a solution from a board with one attack, and some
// solutions have no such neighbour. Staying a little higher reaches them all
// about equally often. Each step costs O(N), so this is for small boards.
func repairWander(b *breeder, left int) int {
	t := &b.tally
	var last rowPair // never undone at once
	for left > 0 && t.diagonalPairs > 0 && !b.cancelled() {
		attacked := t.attackedRows(b.spareGenes)
		var better bool
		if last, better, left = t.swapAttacked(attacked, last, left); better {
			continue
		}
		row := int(attacked[b.random.below(len(attacked))])
		last, left = b.swapWithFirst(row, last, 1, left)
	}
	return left
}

type rowPair struct{ i, j int }

// partnerOf returns the pair's other row, or row itself if it is not in the pair.
func (p rowPair) partnerOf(row int) int {
	partner := row
	if row == p.i {
		partner = p.j
	}
	if row == p.j {
		partner = p.i
	}
	return partner
}

// swapAttacked makes the first swap among the given rows that lowers the
// fitness, and returns it. If there is none, it returns barred, which it skips.
func (t *tally) swapAttacked(rows []int32, barred rowPair, left int) (made rowPair, better bool, _ int) {
	for index, first := range rows {
		i := int(first)
		skip := barred.partnerOf(i)
		for _, second := range rows[index+1:] {
			j := int(second)
			if j == skip || t.shareDiagonal(i, j) {
				continue // two queens that attack each other still do after a swap
			}
			if left == 0 {
				return barred, false, 0
			}
			left--
			if effect := t.swapEffect(i, j); effect < 0 {
				t.swap(i, j, effect)
				return rowPair{i, j}, true, left
			}
		}
	}
	return barred, false, left
}

// swapWithFirst tries row with each other row, from a random one on, and makes
// the first swap but barred that adds at most slack to the fitness. It returns
// that swap, or row twice if it made none.
func (b *breeder) swapWithFirst(row int, barred rowPair, slack int32, left int) (made rowPair, _ int) {
	t, n := &b.tally, b.n
	other, skip := b.random.below(n), barred.partnerOf(row)
	for range n {
		if other = following(other, n); other == row || other == skip {
			continue
		}
		if left == 0 {
			break
		}
		left--
		if effect := t.swapEffect(row, other); effect <= slack {
			t.swap(row, other, effect)
			return rowPair{row, other}, left
		}
	}
	return rowPair{row, row}, left
}

// following returns the row after the given one, the first after the last.
func following(row, n int) int {
	if row++; row == n {
		return 0
	}
	return row
}
