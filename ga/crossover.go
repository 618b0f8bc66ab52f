package ga

import "math/bits"

// A crossover fills child from two parents. If they are permutations, so is it.
type crossover func(b *breeder, child, first, second []int32)

func crossovers() []part[crossover] {
	return []part[crossover]{
		{"order", crossOrder},
		{"position", crossPosition},
		{"one-point", crossOnePoint},
		{"uniform", crossUniform},
		{"pmx", crossMapped},
		{"cycle", crossCycle},
		{"none", nil},
	}
}

// vacant marks a row of a child that the second parent is to fill. All its bits
// are set.
const vacant = -1

func crossOrder(b *breeder, child, first, second []int32) {
	from, to := b.random.pair(b.n + 1)
	b.crossSlice(child, first, second, from, to)
}

func crossPosition(b *breeder, child, first, second []int32) {
	if b.n <= 64 && !b.freeColumns {
		crossPositionInWords(b.random.next(), child, first, second)
		return
	}
	var coins uint64
	for row, col := range first {
		if row%64 == 0 {
			coins = b.random.next()
		}
		child[row] = col | vacant*int32(coins&1)
		coins >>= 1
	}
	b.fillVacant(child, second)
}

// crossPositionInWords is crossPosition for permutations of up to 64 rows, whose
// sets of rows and of columns each fit a word. It takes a third of the time,
// which matters beside a repair as quick as the sweep.
func crossPositionInWords(vacantRows uint64, child, first, second []int32) {
	var keptColumns uint64
	child = child[:len(first)]
	keptRows := ^vacantRows
	for row, col := range first {
		child[row] = col
		keptColumns |= keptRows & 1 << (col & 63)
		keptRows >>= 1
	}
	vacantRows &= 1<<len(first) - 1
	for _, col := range second {
		if vacantRows == 0 {
			return
		}
		// The first vacant row takes each column, but stays vacant if the child had
		// that one already. A branch here would be mispredicted half the time.
		child[bits.TrailingZeros64(vacantRows)] = col
		vacantRows &= vacantRows - ^keptColumns>>(col&63)&1
	}
}

func crossOnePoint(b *breeder, child, first, second []int32) {
	switch {
	case b.cut > 0:
		b.crossSlice(child, first, second, b.cut, b.n)
	case b.freeColumns:
		// The cut may fall between any two bits, so it splits a gene.
		row := b.random.below(b.maxCut + 1)
		tail := int32(2)<<b.random.below(b.geneBits()) - 1
		b.crossSlice(child, first, second, row, b.n)
		child[row] = (second[row]&^tail | first[row]&tail) % int32(b.n)
	default:
		b.crossSlice(child, first, second, 1+b.random.below(b.maxCut), b.n)
	}
}

func crossUniform(b *breeder, child, first, second []int32) {
	if b.freeColumns {
		crossPosition(b, child, first, second) // no gene is ever used up
		return
	}
	used := b.marks[:b.n]
	parents := [2][]int32{first, second}
	for row := range child {
		giver := &parents[b.random.next()&1]
		for used[(*giver)[0]] {
			*giver = (*giver)[1:]
		}
		child[row] = (*giver)[0]
		used[child[row]] = true
	}
	clear(used)
}

// crossMapped is the partially mapped crossover of Goldberg and Lingle: the
// second parent, with each column of a slice of the first swapped into its place.
func crossMapped(b *breeder, child, first, second []int32) {
	from, to := b.random.pair(b.n + 1)
	if b.freeColumns {
		b.crossSlice(child, first, second, from, to) // no gene needs mapping
		return
	}
	copy(child, second)
	rowOf := b.rowsOf(child)
	for row := from; row < to; row++ {
		swapInto(child, rowOf, row, first[row])
	}
}

// crossCycle cuts the rows into the least sets in which both parents have the
// same columns, and takes those from the parents in turn. Rows on which they
// agree use up no turn.
func crossCycle(b *breeder, child, first, second []int32) {
	if b.freeColumns {
		crossPosition(b, child, first, second) // each row stands alone
		return
	}
	rowOf := b.rowsOf(first)
	for row := range child {
		child[row] = vacant
	}
	giver, other := second, first // the first cycle exchanges them
	for start := range child {
		if child[start] == vacant && first[start] != second[start] {
			giver, other = other, giver
		}
		for row := int32(start); child[row] == vacant; row = rowOf[second[row]] {
			child[row] = giver[row]
		}
	}
}

// rowsOf returns the row of each column of a permutation, until the next use of
// spareGenes.
func (b *breeder) rowsOf(genes []int32) []int32 {
	for row, col := range genes {
		b.spareGenes[col] = int32(row)
	}
	return b.spareGenes
}

// swapInto swaps a column into a row of a permutation, and keeps rowOf true.
func swapInto(genes, rowOf []int32, row int, col int32) {
	holder, ousted := rowOf[col], genes[row]
	genes[holder], rowOf[ousted] = ousted, holder
	genes[row], rowOf[col] = col, int32(row)
}

// crossSlice keeps first[from:to] in place and fills the rest from second.
func (b *breeder) crossSlice(child, first, second []int32, from, to int) {
	for row := range child {
		child[row] = vacant
	}
	copy(child[from:to], first[from:to])
	b.fillVacant(child, second)
}

// fillVacant gives the child's vacant rows the columns that it lacks, in the
// parent's order. Where columns are free, they get the parent's own.
func (b *breeder) fillVacant(child, parent []int32) {
	if b.freeColumns {
		for row, col := range child {
			if col == vacant {
				child[row] = parent[row]
			}
		}
		return
	}
	// These loops store first and decide after, because a branch on a coin
	// toss costs more than the rest of the crossover.
	used, lacking := b.marks[:b.n+1], b.spareGenes
	for _, col := range child {
		used[col-vacant] = true
	}
	count := 0
	for _, col := range parent {
		lacking[count] = col
		if !used[col-vacant] {
			count++
		}
	}
	count = 0
	for row, col := range child {
		isVacant := col >> 31
		child[row] = col&^isVacant | lacking[count]&isVacant
		count -= int(isVacant)
	}
	clear(used)
}

// geneBits returns the number of bits in which a column is written.
func (p *plan) geneBits() int { return max(1, bits.Len(uint(p.n-1))) }
