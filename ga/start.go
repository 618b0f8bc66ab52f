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
	for row := range genes {
		genes[row] = int32(row)
	}
	n, size, within, taken := b.n, b.boardSize, b.puzzle, b.takenDiagonals()
	isTaken := func(line int) uint64 { return taken[line/64] >> (line % 64) & 1 }
	for row := range genes {
		if row%blockRows == 0 && b.cancelled() {
			return
		}
		var other, rising, falling int
		for range min(greedyTries, 2*(n-row)) {
			b.evaluations++
			other = row + b.random.below(n-row)
			onRow, onCol := row, int(genes[other])
			if within != nil {
				onRow, onCol = within.square(onRow, onCol)
			}
			rising, falling = onRow+onCol, 3*size+onRow-onCol
			if isTaken(rising)|isTaken(falling) == 0 && (within == nil || within.blocked.count(row, int(genes[other])) == 0) {
				break
			}
		}
		genes[row], genes[other] = genes[other], genes[row]
		taken[rising/64] |= 1 << (rising % 64)
		taken[falling/64] |= 1 << (falling % 64)
	}
}

// takenDiagonals returns a bit for each diagonal, the rising ones first, which
// is set if a fixed queen stands on it. On large boards these stay in the cache,
// which the tally's counters do not.
func (b *breeder) takenDiagonals() []uint64 {
	if b.diagonalBits == nil {
		b.diagonalBits = make([]uint64, 4*b.boardSize/64+1)
	}
	clear(b.diagonalBits)
	if b.puzzle != nil {
		for row, col := range b.puzzle.held {
			if col != vacant {
				rising, falling := row+int(col), 3*b.boardSize+row-int(col)
				b.diagonalBits[rising/64] |= 1 << (rising % 64)
				b.diagonalBits[falling/64] |= 1 << (falling % 64)
			}
		}
	}
	return b.diagonalBits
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
