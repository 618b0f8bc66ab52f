package board

import (
	"iter"
	"slices"
)

// Queens returns the square of each queen, from the top row down.
func (b Board) Queens() []Square {
	queens := make([]Square, len(b))
	for row, col := range b {
		queens[row] = Square{row, col}
	}
	return queens
}

// Attacks are the pairs of queens that share a row, a column or a diagonal, even
// with another queen between them.
type Attacks struct {
	queens []Square
	pairs  uint64

	// next links each queen to the following one on each of her four lines, or to
	// len(queens).
	next [4][]int32
}

// AttacksAmong finds the attacks among queens that stand on a board of size n. The
// queens must be sorted and without repeats, as [Distinct] returns them. It takes
// time in proportion to n and their number.
func AttacksAmong(n int, queens []Square) *Attacks {
	a := &Attacks{queens: queens}
	first, count := make([]int32, 2*n), make([]int32, 2*n)
	for kind := range a.next {
		a.next[kind] = make([]int32, len(queens))
		for line := range first {
			first[line], count[line] = int32(len(queens)), 0
		}
		for i := len(queens) - 1; i >= 0; i-- {
			s := queens[i]
			line := [...]int{s.Row, s.Col, s.Row + s.Col, n + s.Row - s.Col}[kind]
			a.pairs += uint64(count[line])
			a.next[kind][i], first[line], count[line] = first[line], int32(i), count[line]+1
		}
	}
	return a
}

// Len returns the number of pairs.
func (a *Attacks) Len() uint64 { return a.pairs }

// All yields every pair, in sorted order.
func (a *Attacks) All() iter.Seq2[Square, Square] {
	return func(yield func(Square, Square) bool) {
		for i, queen := range a.queens {
			heads := [...]int32{a.next[0][i], a.next[1][i], a.next[2][i], a.next[3][i]}
			for {
				kind := slices.Index(heads[:], slices.Min(heads[:]))
				other := heads[kind]
				if int(other) == len(a.queens) {
					break
				}
				if !yield(queen, a.queens[other]) {
					return
				}
				heads[kind] = a.next[kind][other]
			}
		}
	}
}

// Direct yields the pairs with no queen between them. These are enough to draw every
// line of attack, and there are at most four for each queen, however many [Attacks.All] yields.
func (a *Attacks) Direct() iter.Seq2[Square, Square] {
	return func(yield func(Square, Square) bool) {
		for i, queen := range a.queens {
			for _, next := range a.next {
				if int(next[i]) < len(a.queens) && !yield(queen, a.queens[next[i]]) {
					return
				}
			}
		}
	}
}
