package squares

import (
	"iter"
	"math/bits"

	"github.com/nqueens/nqueens/board"
	"github.com/nqueens/nqueens/symmetry"
)

// Matchable returns the open squares of a board of size n, less some that no
// solution can use. If it finds that there is no solution, it returns none.
//
// Suppose that 20 rows have all their open squares in the same 19 columns. There
// is plainly no solution, but a search would try some 19! ways to fill them. And
// if they have 20 columns, no other row can use any of those.
//
// In general, a solution gives each row a column of its own: a matching. It also
// gives each row, and each column, a diagonal of its own in either direction. A
// square that belongs to no matching of one of these kinds is of no use. This is
// Régin's filter for "all different" constraints.
func Matchable(n int, open Set) Set {
	// Each function numbers, from 0, the lines that cross the rows in one direction.
	directions := []func(row, col int) int{
		func(_, col int) int { return col },
		func(row, col int) int { return row + col },
		func(row, col int) int { return row - col + n - 1 },
	}
	for {
		before := open
		for range 2 { // for the rows, and then for the columns
			for _, lineOf := range directions {
				m := matching{n: n, open: open, lineOf: lineOf}
				open = m.usable()
			}
			open = open.Before(n, symmetry.Transpose)
		}
		if open == before {
			return open
		}
	}
}

// noRow owns the lines that the matching leaves free.
const noRow = -1

// A matching gives rows a line each, on which they have an open square.
type matching struct {
	n      int
	open   Set
	lineOf func(row, col int) int
	owner  [2 * board.MaxPuzzleSize]int // the row that has each line, or noRow
}

// usable returns the squares that belong to some matching of all the rows.
func (m *matching) usable() (usable Set) {
	for line := range m.owner {
		m.owner[line] = noRow
	}
	for row := range m.n {
		if !m.place(row, new(uint64)) {
			return Set{}
		}
	}
	// A row can take a line from its owner if the owner can take another, and so
	// on, until some row takes a free line or the one that the first gave up.
	displaces, hasFreeLine := m.chains()
	for row := range m.n {
		for col := range columnsIn(m.open[row]) {
			owner := m.owner[m.lineOf(row, col)]
			if owner == noRow || displaces[owner]&(hasFreeLine|1<<row) != 0 {
				usable[row] |= 1 << col
			}
		}
	}
	return usable
}

// place finds a line for the row, moving other rows if it must. asked is the set
// of rows that have been asked to move.
func (m *matching) place(row int, asked *uint64) bool {
	if *asked>>row&1 != 0 {
		return false
	}
	*asked |= 1 << row
	for col := range columnsIn(m.open[row]) {
		line := m.lineOf(row, col)
		if m.owner[line] == noRow || m.place(m.owner[line], asked) {
			m.owner[line] = row
			return true
		}
	}
	return false
}

// chains returns, for each row, the set of rows that a chain of moves can displace
// if it starts with that row, which is itself among them. It also returns the set
// of rows that could move to a free line.
func (m *matching) chains() (displaces [board.MaxPuzzleSize]uint64, hasFreeLine uint64) {
	for row := range m.n {
		for col := range columnsIn(m.open[row]) {
			if owner := m.owner[m.lineOf(row, col)]; owner == noRow {
				hasFreeLine |= 1 << row
			} else {
				displaces[row] |= 1 << owner
			}
		}
	}
	for via := range m.n { // Warshall's transitive closure
		for row := range m.n {
			if displaces[row]>>via&1 != 0 {
				displaces[row] |= displaces[via]
			}
		}
	}
	return displaces, hasFreeLine
}

// columnsIn yields the columns of one row of a [Set], from the left.
func columnsIn(mask uint64) iter.Seq[int] {
	return func(yield func(int) bool) {
		for mask != 0 && yield(bits.TrailingZeros64(mask)) {
			mask &= mask - 1
		}
	}
}
