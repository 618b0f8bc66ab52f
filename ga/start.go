package ga

import "github.com/nqueens/nqueens/board"

// A start fills genes with a member of a new population.
type start func(b *breeder, genes []int32)

// rootStart names the only start that can use seed boards.
const rootStart = "root"

func starts() []part[start] {
	return []part[start]{
		{"random", startRandom},
		{"greedy", startGreedy},
		{rootStart, startNearRoot},
	}
}

func startRandom(b *breeder, genes []int32) {
	if !b.freeColumns {
		for from, to := range blocks(b.ctx, b.n) {
			b.random.extendPermutation(genes[:to], from)
		}
		return
	}
	for row := range genes {
		genes[row] = int32(b.random.below(b.n))
	}
}

// greedyTries is how many columns a row tries before it accepts an attack.
// With 128, all but the last few dozen rows of any board find a safe one.
const greedyTries = 128

// startGreedy swaps unused columns into each row in turn, until one is safe
// from the rows above. Each swap tried is an evaluation.
func startGreedy(b *breeder, genes []int32) {
	taken := b.takenDiagonals()
	if b.puzzle != nil {
		b.placeGreedilyInPuzzle(genes, taken)
		return
	}
	for row := range genes {
		genes[row] = int32(row)
	}
	for from, to := range blocks(b.ctx, b.n) {
		for row := from; row < to; row++ {
			unused := genes[row:]
			chosen, _ := b.drawSafeColumn(row, unused, taken, min(greedyTries, 2*len(unused)))
			unused[0], unused[chosen] = unused[chosen], unused[0]
			taken.add(row, int(unused[0]))
		}
	}
}

// placeGreedilyInPuzzle works with the columns themselves, and turns each into its
// gene once it is placed. That spares each try a look-up that misses the cache.
func (b *breeder) placeGreedilyInPuzzle(genes []int32, taken diagonalSet) {
	p := b.puzzle
	for _, queen := range p.held {
		taken.add(queen.Row, queen.Col)
	}
	copy(genes, p.columns)
	for from, to := range blocks(b.ctx, b.n) {
		for place := from; place < to; place++ {
			row, unused := int(p.rows[place]), genes[place:]
			chosen, left := b.drawSafeColumn(row, unused, taken, min(greedyTries, 2*len(unused)))
			for left > 0 && p.isBlocked(place, unused[chosen]) {
				chosen, left = b.drawSafeColumn(row, unused, taken, left)
			}
			col := unused[chosen]
			unused[chosen] = unused[0]
			unused[0] = p.geneOf[col]
			taken.add(row, int(col))
		}
	}
}

// drawSafeColumn draws among the unused columns until one is on no taken diagonal,
// or the tries run out. It returns the index of the last one, and the tries left.
func (b *breeder) drawSafeColumn(row int, unused []int32, taken diagonalSet, tries int) (chosen, left int) {
	random := b.random // in a register
	for left = tries; left > 0; {
		left--
		chosen = random.below(len(unused))
		if !taken.crosses(row, int(unused[chosen])) {
			break
		}
	}
	b.random = random
	b.evaluations += uint64(tries - left)
	return chosen, left
}

// A diagonalSet has a bit for each diagonal of a board of size n, the rising ones
// first. On large boards these stay in the cache, which a tally's counters do not.
type diagonalSet struct {
	bits []uint64
	n    int
}

// takenDiagonals returns an empty set, which is valid until the next call.
func (b *breeder) takenDiagonals() diagonalSet {
	if b.diagonalBits == nil {
		b.diagonalBits = make([]uint64, 4*b.boardSize/64+1)
	}
	clear(b.diagonalBits)
	return diagonalSet{b.diagonalBits, b.boardSize}
}

// add puts in the two diagonals of a square.
func (s diagonalSet) add(row, col int) {
	rising, falling := uint(row+col), uint(3*s.n+row-col)
	s.bits[rising/64] |= 1 << (rising % 64)
	s.bits[falling/64] |= 1 << (falling % 64)
}

// crosses reports whether a diagonal of the set passes through a square.
func (s diagonalSet) crosses(row, col int) bool {
	rising, falling := uint(row+col), uint(3*s.n+row-col)
	return (s.bits[rising/64]>>(rising%64)|s.bits[falling/64]>>(falling%64))&1 != 0
}

func startNearRoot(b *breeder, genes []int32) {
	copy(genes, b.root)
	mutateSwap(b, genes)
}

// demeSeedRounds is how often demes side by side try each seed board before they
// take a random root. They are so many that they go round the seeds in no time.
const demeSeedRounds = 100

// chooseRoot fills the root of the deme that follows the given number of earlier
// ones. Once the seed boards have had their turns in both corners, every fourth
// root is random, since they may lead to no solution, or not to all.
func (b *breeder) chooseRoot(root []int32, seeds []board.Board, earlier int64) {
	turn, turns := earlier, 2*int64(len(seeds))
	if b.demeCount > 1 {
		turns *= demeSeedRounds
	}
	if late := earlier - turns; late >= 0 {
		if turns == 0 || late%4 == 3 {
			startRandom(b, root)
			return
		}
		turn = (late - late/4) % turns
	}
	// The corner alternates from seed to seed, and from one round to the next.
	count := int64(len(seeds))
	seed, first := seeds[turn%count], (turn%count+turn/count)%2 == 0
	if b.puzzle == nil {
		addCorner(root, seed, first)
		return
	}
	whole := make([]int32, b.boardSize)
	addCorner(whole, seed, first)
	b.puzzle.adopt(root, whole)
}

// addCorner makes root the seed board with one more queen, in a new first row
// and column or in a new last.
func addCorner(root []int32, seed board.Board, first bool) {
	shift := 0
	root[len(seed)] = int32(len(seed))
	if first {
		root[0], shift = 0, 1
	}
	for row, col := range seed {
		root[row+shift] = int32(col + shift)
	}
}
