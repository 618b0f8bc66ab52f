package cross

import (
	"math/bits"
	"sync/atomic"

	"github.com/nqueens/nqueens/board"
	"github.com/nqueens/nqueens/symmetry"
)

// withOrbit adds a queen, whose square must be free, and the queens that
// repeating the turn makes of it. It reports false if one of those is attacked.
func (p placement) withOrbit(n int, queen board.Square, turn symmetry.Op) (placement, bool) {
	for image := queen; ; {
		p = p.with(image.Row, 1<<image.Col)
		if image = turn.Square(n, image); image == queen {
			return p, true
		}
		if !p.takes(image) {
			return p, false
		}
	}
}

// placeOrbits places the queens and their images under the turn, if all of
// them are at peace.
func placeOrbits(n int, queens []board.Square, turn symmetry.Op) (placement, bool) {
	var all []board.Square
	for _, queen := range queens {
		for range 4 {
			all, queen = append(all, queen), turn.Square(n, queen)
		}
	}
	all = board.Distinct(all)
	return place(n, all), board.CheckQueens(n, all) == nil
}

// CountTurned counts the solutions of size n that a turn, [symmetry.HalfTurn] or
// [symmetry.RightTurn], leaves unchanged.
func CountTurned(n int, turn symmetry.Op, stop *atomic.Bool) uint64 {
	return countTurned(n, place(n, nil), turn, stop)
}

// countTurned counts the completions of p that the turn leaves unchanged, as it
// must p. They number about the square root of all completions, so they need no
// fast kernel.
func countTurned(n int, p placement, turn symmetry.Op, stop *atomic.Bool) uint64 {
	if p.rows == 0 {
		return 1
	}
	var sum uint64
	row := middlemost(n, p.rows)
	for free := p.free(row); free != 0 && !stop.Load(); free &= free - 1 {
		queen := board.Square{Row: row, Col: bits.TrailingZeros32(free)}
		if child, ok := p.withOrbit(n, queen, turn); ok {
			sum += countTurned(n, child, turn, stop)
		}
	}
	return sum
}

// countTurned searches a term that has a turn.
func (t term) countTurned(n int, stop *atomic.Bool) (sum tally) {
	switch {
	case t.sieve == nil:
		return t.weigh(0, countTurned(n, t.placement, t.turn, stop))
	case t.rows == 0:
		return t.weigh(t.lost, 1)
	}
	parent, row := t.fewestLine(n)
	for free := parent.choices(row); free != 0 && !stop.Load(); free &= free - 1 {
		if child, ok := parent.orbitChild(n, board.Square{Row: row, Col: bits.TrailingZeros32(free)}); ok {
			sum.add(child.countTurned(n, stop))
		}
	}
	return sum
}

// orbitChild is withOrbit for a term, under its own turn.
func (t term) orbitChild(n int, queen board.Square) (_ term, ok bool) {
	t.placement, ok = t.withOrbit(n, queen, t.turn)
	for image := queen; t.sieve != nil; {
		t.lost |= t.sieve.loses[image.Row][image.Col]
		if image = t.turn.Square(n, image); image == queen {
			break
		}
	}
	return t, ok
}
