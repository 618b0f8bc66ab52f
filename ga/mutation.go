package ga

import "slices"

// maxLambda keeps one heuristic mutation under four million evaluations.
const maxLambda = 10

// A mutation changes genes in place. A permutation stays one.
type mutation func(b *breeder, genes []int32)

func mutations() []part[mutation] {
	return []part[mutation]{
		{"swap", mutateSwap},
		{"inversion", mutateInversion},
		{"insertion", mutateInsertion},
		{"heuristic", mutateHeuristic},
		{"bit-flip", mutateBitFlip},
		{"redraw", mutateRedraw},
		{"shuffle", startRandom},
	}
}

// copyRules are what may become of a child that equals one of its parents.
func copyRules() []part[mutation] {
	return []part[mutation]{
		{"keep", nil},
		{"mutate", func(b *breeder, genes []int32) { b.mutate(b, genes) }},
		{"redraw", mutateRedraw},
	}
}

func mutateSwap(b *breeder, genes []int32) {
	i, j := b.random.pair(b.n)
	genes[i], genes[j] = genes[j], genes[i]
}

func mutateInversion(b *breeder, genes []int32) {
	i, j := b.random.pair(b.n)
	slices.Reverse(genes[i : j+1])
}

func mutateInsertion(b *breeder, genes []int32) {
	i, j := b.random.pair(b.n)
	if first, last := genes[i], genes[j]; b.random.next()&1 == 0 {
		copy(genes[i:j], genes[i+1:])
		genes[j] = first
	} else {
		copy(genes[i+1:j+1], genes[i:])
		genes[i] = last
	}
}

// mutateHeuristic keeps the best order of lambda genes, any of them if several
// tie. Heap's algorithm reaches each order from the last by one swap.
func mutateHeuristic(b *breeder, genes []int32) {
	rows := b.distinct(b.lambda, b.n)
	b.score(genes)
	t := &b.tally
	var best [maxLambda]int32
	remember := func() {
		for i, row := range rows {
			best[i] = genes[row]
		}
	}
	remember()
	least, ties := t.fitness(), 1
	var swapsAt [maxLambda]int
	for level := 1; level < len(rows); {
		if swapsAt[level] == level {
			swapsAt[level] = 0
			level++
			continue
		}
		i, j := rows[level%2*swapsAt[level]], rows[level]
		t.swap(i, j, t.swapEffect(i, j))
		b.evaluations++
		if t.fitness() < least {
			least, ties = t.fitness(), 0
		}
		if t.fitness() == least {
			if ties++; b.random.below(ties) == 0 {
				remember()
			}
		}
		swapsAt[level]++
		level = 1
	}
	for i, row := range rows {
		for _, holder := range rows[i:] {
			if genes[holder] == best[i] {
				t.swap(row, holder, t.swapEffect(row, holder))
				break
			}
		}
	}
}

// mutateBitFlip flips one bit of one column, which wraps round if it leaves the
// board.
func mutateBitFlip(b *breeder, genes []int32) {
	row := b.random.below(b.n)
	b.move(genes, row, (genes[row]^1<<b.random.below(b.geneBits()))%int32(b.n))
}

// mutateRedraw moves one queen to any other column.
func mutateRedraw(b *breeder, genes []int32) {
	row := b.random.below(b.n)
	b.move(genes, row, (genes[row]+1+int32(b.random.below(b.n-1)))%int32(b.n))
}

// fold makes a board its own half turn, by rebuilding the lower half from
// the upper. Solutions that are so have only half the images by which to be
// found, or a quarter, and would otherwise be the last.
func (b *breeder) fold(genes []int32) {
	last := b.n - 1
	if b.freeColumns {
		for row, col := range genes[:b.n/2] {
			genes[last-row] = int32(last) - col
		}
		return
	}
	rowOf := b.rowsOf(genes)
	if b.n%2 == 1 {
		swapInto(genes, rowOf, last/2, int32(last/2))
	}
	for row := range b.n / 2 {
		swapInto(genes, rowOf, last-row, int32(last)-genes[row])
	}
}

// move puts a row's queen in a column. In a permutation, the queen that was
// there takes the column left free.
func (p *plan) move(genes []int32, row int, col int32) {
	if !p.freeColumns {
		genes[slices.Index(genes, col)] = genes[row]
	}
	genes[row] = col
}
