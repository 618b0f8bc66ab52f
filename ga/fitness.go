package ga

import "context"

// A tally counts the queens on each line of one board. That gives its fitness
// in O(N), and the effect of swapping two rows' columns in O(1).
//
// In a [puzzle], its methods take the places of genes for rows, the counters
// include the fixed queens, and a queen on a blocked square counts as one attack.
type tally struct {
	genes         []int32
	puzzle        *puzzle // nil if there is none
	n             int     // the board's size
	stands        []int32 // in a puzzle, the column that each gene stands for
	rising        []int32 // indexed by row+col
	falling       []int32 // indexed by row-col+N
	columns       []int32 // nil when boards are permutations
	diagonalPairs int64   // with the queens on blocked squares
	columnPairs   int64   // no swap changes these
}

func newTally(n int, within *puzzle, freeColumns bool) tally {
	t := tally{puzzle: within, n: n, rising: unshared[int32](2 * n), falling: unshared[int32](2 * n)}
	if within != nil {
		t.stands = unshared[int32](len(within.rows))
	}
	if freeColumns {
		t.columns = unshared[int32](n)
	}
	return t
}

// unshared makes a slice with room behind it, so that two workers' scratch
// space never lies in one cache line.
func unshared[T bool | int | int32](n int) []T { return make([]T, n, n+128) }

// penaltyFor returns a fitness worse than that of any board of size n.
func penaltyFor(n int, within *puzzle) int64 {
	worst := int64(n) * int64(n-1) / 2
	if within != nil {
		worst += int64(min(len(within.Blocked), n))
	}
	return worst + 1
}

// load makes genes the board that the tally follows. After a cancel the counts
// may be incomplete.
func (t *tally) load(ctx context.Context, genes []int32) {
	t.genes, t.diagonalPairs, t.columnPairs = genes, 0, 0
	for _, counters := range [...][]int32{t.rising, t.falling, t.columns} {
		for from, to := range blocks(ctx, len(counters)) {
			clear(counters[from:to])
		}
	}
	if t.puzzle != nil {
		t.countFixed()
	}
	for from, to := range blocks(ctx, len(genes)) {
		if t.puzzle != nil {
			t.countInPuzzle(from, to)
		} else {
			t.countDiagonals(from, to)
		}
		if t.columns != nil {
			t.countColumns(from, to)
		}
	}
}

// countDiagonals adds the queens of some rows to the diagonals.
func (t *tally) countDiagonals(from, to int) {
	rising, falling, n := t.rising[from:], t.falling[from:], t.n
	var pairs int64
	for row, col := range t.genes[from:to] {
		up, down := row+int(col), row-int(col)+n
		pairs += int64(rising[up] + falling[down])
		rising[up]++
		falling[down]++
	}
	t.diagonalPairs += pairs
}

// countFixed adds a puzzle's fixed queens, which are at peace, to the diagonals.
func (t *tally) countFixed() {
	for _, queen := range t.puzzle.held {
		t.rising[queen.Row+queen.Col]++
		t.falling[queen.Row-queen.Col+t.n]++
	}
}

// countInPuzzle is countDiagonals for the genes of a puzzle.
func (t *tally) countInPuzzle(from, to int) {
	p, stands := t.puzzle, t.stands[from:to]
	var pairs int64
	// In loops of their own, the two kinds of cache miss do not wait for each other.
	for i, gene := range t.genes[from:to] {
		stands[i] = p.columns[gene]
		pairs += int64(p.blocked.count(from+i, int(gene)))
	}
	rising, falling, n := t.rising, t.falling, int32(t.n)
	for i, row := range p.rows[from:to] {
		up, down := row+stands[i], row-stands[i]+n
		pairs += int64(rising[up] + falling[down])
		rising[up]++
		falling[down]++
	}
	t.diagonalPairs += pairs
}

// square returns where the queen at a place in a puzzle stands.
func (t *tally) square(place int) (row, col int) {
	return int(t.puzzle.rows[place]), int(t.stands[place])
}

func (t *tally) countColumns(from, to int) {
	columns := t.columns
	var pairs int64
	for _, col := range t.genes[from:to] {
		pairs += int64(columns[col])
		columns[col]++
	}
	t.columnPairs += pairs
}

func (t *tally) fitness() int64 { return t.diagonalPairs + t.columnPairs }

// attacked reports whether a queen shares a diagonal. It is on two of its own.
func (t *tally) attacked(row int) bool {
	col := int(t.genes[row])
	var blocked int32
	if p := t.puzzle; p != nil {
		blocked = p.blocked.count(row, col)
		row, col = t.square(row)
	}
	return t.rising[row+col]+t.falling[row-col+t.n]+blocked > 2
}

// nextAttacked returns the first row after the given one whose queen is attacked,
// going on from the last row to the first. There must be one.
func (t *tally) nextAttacked(row int) int {
	genes, rising, falling, n := t.genes, t.rising, t.falling, t.n
	for {
		row = following(row, len(genes))
		if t.puzzle != nil {
			if t.attacked(row) {
				return row
			}
			continue
		}
		// This repeats attacked, since a call for each of a million rows would show.
		if col := int(genes[row]); rising[row+col]+falling[row-col+n] > 2 {
			return row
		}
	}
}

// attackedRows returns the rows whose queens are attacked along a diagonal, in
// dst, which must hold N.
func (t *tally) attackedRows(dst []int32) []int32 {
	if t.puzzle != nil {
		dst = dst[:0]
		for row := range t.genes {
			if t.attacked(row) {
				dst = append(dst, int32(row))
			}
		}
		return dst
	}
	genes, rising, falling := t.genes, t.rising, t.falling
	count := 0
	for row, col := range genes {
		// Storing first and counting by the sign leaves no branch to mispredict.
		dst[count] = int32(row)
		count += int(uint32(2-rising[row+int(col)]-falling[row-int(col)+len(genes)]) >> 31)
	}
	return dst[:count]
}

func (t *tally) shareDiagonal(i, j int) bool {
	down, across := i-j, int(t.genes[i]-t.genes[j])
	if p := t.puzzle; p != nil {
		down, across = int(p.rows[i]-p.rows[j]), int(t.stands[i]-t.stands[j])
	}
	return down*down == across*across
}

// swapEffect returns the change in fitness if rows i and j swapped columns.
func (t *tally) swapEffect(i, j int) int32 {
	a, b := int(t.genes[i]), int(t.genes[j])
	if a == b {
		return 0
	}
	var effect int32
	if p := t.puzzle; p != nil {
		effect = p.blocked.count(i, b) + p.blocked.count(j, a) - p.blocked.count(i, a) - p.blocked.count(j, b)
		i, a = t.square(i)
		j, b = t.square(j)
	}
	rising, falling, n := t.rising, t.falling, t.n
	effect += rising[i+b] + rising[j+a] - rising[i+a] - rising[j+b] +
		falling[i-b+n] + falling[j-a+n] - falling[i-a+n] - falling[j-b+n] + 4
	if (i-j)*(i-j) == (a-b)*(a-b) {
		// The two attack each other before and after. The counters took that
		// pair off twice and did not put it back.
		effect += 2
	}
	return effect
}

// swap swaps the columns of rows i and j, whose swapEffect is given.
func (t *tally) swap(i, j int, effect int32) {
	genes, rising, falling := t.genes, t.rising, t.falling
	n, a, b := t.n, int(genes[i]), int(genes[j])
	genes[i], genes[j] = int32(b), int32(a)
	if p := t.puzzle; p != nil {
		a, b = int(t.stands[i]), int(t.stands[j])
		t.stands[i], t.stands[j] = int32(b), int32(a)
		i, j = int(p.rows[i]), int(p.rows[j])
	}
	rising[i+a]--
	rising[j+b]--
	rising[i+b]++
	rising[j+a]++
	falling[i-a+n]--
	falling[j-b+n]--
	falling[i-b+n]++
	falling[j-a+n]++
	t.diagonalPairs += int64(effect)
}
