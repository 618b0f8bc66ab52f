package ga

import (
	"slices"

	"github.com/nqueens/nqueens/board"
)

// A puzzle is the part of a board that the fixed queens leave to evolution.
//
// A row or column without a fixed queen is open. An individual has one gene for
// each open row, and the gene numbers an open column. With N=5 and a queen fixed
// at (1,2), the open rows are 0 2 3 4 and the open columns 0 1 3 4, so the genes
// 0 3 1 2 stand for the board 0 2 4 1 3.
//
// A gene's index among the genes is its place.
//
// The genes are thus a permutation again, only a shorter one. No crossover or
// mutation needs to know of the puzzle, and none can move a fixed queen. Only
// the code that looks at diagonals turns genes into squares.
type puzzle struct {
	board.Puzzle

	held []board.Square // the fixed queens that no gene stands for

	// buildTables fills these.
	rows, columns []int32      // the open ones, in rising order
	geneOf        []int32      // for each column, its index in columns, or vacant
	blocked       blockedGenes // the blocked squares in open rows and columns
}

// newPuzzle checks the puzzle in opts. It returns nil if there is none.
func newPuzzle(n int, opts Options) (*puzzle, error) {
	p := &puzzle{Puzzle: board.Puzzle{N: n, Fixed: opts.Fixed, Blocked: opts.Blocked}}
	if p.IsEmpty() {
		return nil, nil
	}
	if err := p.CheckSquares(); err != nil {
		return nil, err
	}
	p.held = board.Distinct(p.Fixed)
	if len(p.held) == n {
		// An individual needs a gene. The last queen has only its own square to go to.
		p.held = p.held[:n-1]
	}
	return p, nil
}

func (p *puzzle) openRows() int { return p.N - len(p.held) }

// buildTables takes time and memory in proportion to N, so it waits for a run to
// begin: a check of the options needs no tables.
func (p *puzzle) buildTables() {
	if p.rows != nil {
		return
	}
	placeOf := make([]int32, p.N)
	p.geneOf = make([]int32, p.N)
	for _, queen := range p.held {
		placeOf[queen.Row], p.geneOf[queen.Col] = vacant, vacant
	}
	p.rows, p.columns = numberOpenLines(placeOf), numberOpenLines(p.geneOf)
	if len(p.Blocked) > 0 {
		p.blocked = newBlockedGenes(len(p.rows))
	}
	for _, square := range p.Blocked {
		place, gene := placeOf[square.Row], p.geneOf[square.Col]
		if place != vacant && gene != vacant {
			p.blocked.add(int(place), int(gene))
		}
	}
}

// numberOpenLines lists the rows or columns that are not marked vacant in
// indexOf, and writes there each one's index in the list.
func numberOpenLines(indexOf []int32) []int32 {
	open := make([]int32, 0, len(indexOf))
	for line, mark := range indexOf {
		if mark != vacant {
			indexOf[line] = int32(len(open))
			open = append(open, int32(line))
		}
	}
	return open
}

// square returns where a gene puts its queen when it is at the given place.
func (p *puzzle) square(place, gene int) (row, col int) {
	return int(p.rows[place]), int(p.columns[gene])
}

// fill makes dst, of length N, the board that genes stand for.
func (p *puzzle) fill(dst board.Board, genes []int32) {
	for _, queen := range p.held {
		dst[queen.Row] = queen.Col
	}
	for place, gene := range genes {
		row, col := p.square(place, int(gene))
		dst[row] = col
	}
}

// adopt makes genes as like a whole permutation as the fixed queens allow. It
// changes whole, by swapping each fixed queen into its place.
func (p *puzzle) adopt(genes, whole []int32) {
	rowOf := make([]int32, p.N)
	for row, col := range whole {
		rowOf[col] = int32(row)
	}
	for _, queen := range p.held {
		swapInto(whole, rowOf, queen.Row, int32(queen.Col))
	}
	for place, row := range p.rows {
		genes[place] = p.geneOf[whole[row]]
	}
}

// isBlocked reports whether an open column is blocked at a place.
func (p *puzzle) isBlocked(place int, col int32) bool {
	return len(p.Blocked) > 0 && p.blocked.count(place, int(p.geneOf[col])) > 0
}

// admits reports whether a board keeps to the puzzle. Most images of a solution
// do not, and [board.Puzzle.CheckBoard] would word an error for each.
func (p *puzzle) admits(b board.Board) bool {
	hasQueen := func(s board.Square) bool { return b[s.Row] == s.Col }
	isEmpty := func(s board.Square) bool { return !hasQueen(s) }
	return !slices.ContainsFunc(p.Fixed, isEmpty) && !slices.ContainsFunc(p.Blocked, hasQueen)
}

// mostInspected bounds the open rows for which hasDeadLine looks, since it may
// look at every open square: here some 10 ms.
const mostInspected = 2048

// hasDeadLine reports whether it finds an open row or column without a free
// square, which proves that the puzzle has no solution.
func (p *puzzle) hasDeadLine() bool {
	open := p.openRows()
	if open > mostInspected {
		return false
	}
	p.buildTables()
	fixed := newTally(p.N, p, false)
	fixed.countFixed()
	isFree := func(place, gene int) bool {
		row, col := p.square(place, gene)
		return fixed.rising[row+col]+fixed.falling[row-col+p.N]+p.blocked.count(place, gene) == 0
	}
	for line := range open {
		var rowLives, columnLives bool
		for other := 0; other < open && (!rowLives || !columnLives); other++ {
			rowLives = rowLives || isFree(line, other)
			columnLives = columnLives || isFree(other, line)
		}
		if !rowLives || !columnLives {
			return true
		}
	}
	return false
}

// These set how long a run within a puzzle goes on without meeting a solution.
const (
	// Blind draws that try each permutation 200 times miss none. The slowest
	// strategy needs about ten times as many evaluations as blind draws do.
	triesPerPermutation = 200

	// A few generations of a large population, so that each strategy gets to breed.
	leastDrySpell = 200_000

	// Where the permutations are too many to try, the default strategy takes about
	// a second for these. It solves a large, loose puzzle in under 10 for each row.
	mostDrySpell, drySpellPerRow = 30_000_000, 100
)

// drySpell returns the evaluations without a solution after which a run gives up.
func (p *puzzle) drySpell() uint64 {
	open := uint64(p.openRows())
	most := mostDrySpell + drySpellPerRow*open
	spell := uint64(triesPerPermutation)
	for factor := uint64(2); factor <= open && spell < most; factor++ {
		spell *= factor
	}
	return min(max(spell, leastDrySpell), most)
}

// blockedGenes is a set of genes, each at a place. The zero value is empty.
type blockedGenes struct {
	open   int             // the number of places, and of genes
	table  []uint8         // 1 or 0 for each pair, unless that would take too much memory
	sparse map[[2]int]bool // used otherwise
}

// mostTabled is the most open rows whose blocked squares go in a table, of 1 MiB.
const mostTabled = 1024

func newBlockedGenes(open int) blockedGenes {
	if open > mostTabled {
		return blockedGenes{sparse: map[[2]int]bool{}}
	}
	return blockedGenes{open: open, table: make([]uint8, open*open)}
}

func (s *blockedGenes) add(place, gene int) {
	if s.table != nil {
		s.table[place*s.open+gene] = 1
	} else {
		s.sparse[[2]int{place, gene}] = true
	}
}

// count returns 1 if the gene is blocked at the place, and otherwise 0.
func (s *blockedGenes) count(place, gene int) int32 {
	switch {
	case s.table != nil:
		return int32(s.table[place*s.open+gene])
	case s.sparse != nil && s.sparse[[2]int{place, gene}]:
		return 1
	}
	return 0
}
