package ga

import "context"

// A tally counts the queens on each line of one board. That gives its fitness
// in O(N), and the effect of swapping two rows' columns in O(1).
type tally struct {
	genes         []int32
	rising        []int32 // indexed by row+col
	falling       []int32 // indexed by row-col+N
	columns       []int32 // nil when boards are permutations
	diagonalPairs int64
	columnPairs   int64 // no swap changes these
}

func newTally(n int, freeColumns bool) tally {
	t := tally{rising: unshared[int32](2 * n), falling: unshared[int32](2 * n)}
	if freeColumns {
		t.columns = unshared[int32](n)
	}
	return t
}

// unshared makes a slice with room behind it, so that two workers' scratch
// space never lies in one cache line.
func unshared[T bool | int | int32](n int) []T { return make([]T, n, n+128) }

// penalty returns a fitness worse than that of any board of size n.
func penalty(n int) int64 { return int64(n)*int64(n-1)/2 + 1 }

// load makes genes the board that the tally follows. After a cancel the counts
// may be incomplete.
func (t *tally) load(ctx context.Context, genes []int32) {
	t.genes, t.diagonalPairs, t.columnPairs = genes, 0, 0
	for _, counters := range [...][]int32{t.rising, t.falling, t.columns} {
		for from, to := range blocks(ctx, len(counters)) {
			clear(counters[from:to])
		}
	}
	for from, to := range blocks(ctx, len(genes)) {
		t.count(from, to)
	}
}

// count adds the queens of some rows.
func (t *tally) count(from, to int) {
	rising, falling, n := t.rising[from:], t.falling[from:], len(t.genes)
	var pairs int64
	for row, col := range t.genes[from:to] {
		up, down := row+int(col), row-int(col)+n
		pairs += int64(rising[up] + falling[down])
		rising[up]++
		falling[down]++
	}
	t.diagonalPairs += pairs
	if columns := t.columns; columns != nil {
		pairs = 0
		for _, col := range t.genes[from:to] {
			pairs += int64(columns[col])
			columns[col]++
		}
		t.columnPairs += pairs
	}
}

func (t *tally) fitness() int64 { return t.diagonalPairs + t.columnPairs }

// attacked reports whether a queen shares a diagonal. It is on two of its own.
func (t *tally) attacked(row int) bool {
	col := int(t.genes[row])
	return t.rising[row+col]+t.falling[row-col+len(t.genes)] > 2
}

// attackedRows returns the rows whose queens are attacked along a diagonal, in
// dst, which must hold N.
func (t *tally) attackedRows(dst []int32) []int32 {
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
	across := int(t.genes[i] - t.genes[j])
	return (i-j)*(i-j) == across*across
}

// swapEffect returns the change in fitness if rows i and j swapped columns.
func (t *tally) swapEffect(i, j int) int32 {
	a, b := int(t.genes[i]), int(t.genes[j])
	if a == b {
		return 0
	}
	rising, falling, n := t.rising, t.falling, len(t.genes)
	effect := rising[i+b] + rising[j+a] - rising[i+a] - rising[j+b] +
		falling[i-b+n] + falling[j-a+n] - falling[i-a+n] - falling[j-b+n] + 4
	if t.shareDiagonal(i, j) {
		// The two attack each other before and after. The counters took that
		// pair off twice and did not put it back.
		effect += 2
	}
	return effect
}

// swap swaps the columns of rows i and j, whose swapEffect is given.
func (t *tally) swap(i, j int, effect int32) {
	genes, rising, falling := t.genes, t.rising, t.falling
	n, a, b := len(genes), int(genes[i]), int(genes[j])
	rising[i+a]--
	rising[j+b]--
	rising[i+b]++
	rising[j+a]++
	falling[i-a+n]--
	falling[j-b+n]--
	falling[i-b+n]++
	falling[j-a+n]++
	genes[i], genes[j] = int32(b), int32(a)
	t.diagonalPairs += int64(effect)
}
