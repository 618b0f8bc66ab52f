package cross

import "math"

// An engine holds the waiting states of a sub-board, in a stack for each level.
// A state at level m is a mask of columns for each of its m open rows. Each of
// those rows has a column, and every open column can be reached by one of rows
// 0 to m-2, unless it is the only choice of row m-1. So a state at level 1 is a
// solution.
//
// To add a kernel, implement this.
type engine interface {
	// load empties the stacks and puts the root at level sub.size. When
	// listing, a state also carries its path: the column that level m chose is
	// in the four bits from 4*(m-1).
	load(sub *subBoard, listing bool)

	// step gives the states of level m their children, which go to level m-1. It
	// goes on until that is full, and then reports true. Otherwise it may leave
	// too few states to fill a vector, unless it is told to finish.
	step(m int, finish bool) (full bool)

	// take empties level 1 and returns how many solutions it held. When
	// listing, it appends their paths.
	take(paths []uint64) (int, []uint64)
}

// batched drives an engine.
type batched struct {
	plain  plain // for what is too small to be a sub-board
	engine engine
	sub    subBoard
	sorter sorter

	found, most uint64
	paths       []uint64
}

// noneBanned is never written.
var noneBanned [MaxSize]uint32

func (s *batched) count(p placement) uint64 {
	n := s.plain.n
	switch open := p.openRows(); {
	case open < 2:
		return s.plain.count(p)
	case open > subSize:
		var sum uint64
		p, row := nextLine(n, p)
		for free := p.free(row); free != 0 && !s.plain.stop.Load(); free &= free - 1 {
			sum += s.count(p.with(row, free&-free))
		}
		return sum
	case !s.sub.set(n, p, &noneBanned):
		return 0
	}
	s.solve(false, math.MaxUint64)
	return s.found
}

// nextLine chooses where the outer search puts its next queen: the open row or
// column nearest the middle. It transposes p to make that a row.
func nextLine(n int, p placement) (placement, int) {
	row, col := middlemost(n, p.rows), middlemost(n, p.cols)
	if min(col, n-1-col) > min(row, n-1-row) {
		return p.transposed(), col
	}
	return p, row
}

func (s *batched) list(dst []byte, c *chunk, most int) ([]byte, bool) {
	if c.openRows() < 2 {
		return s.plain.list(dst, c, most)
	}
	if !s.sub.set(s.plain.n, c.placement, &c.banned) {
		return dst, true
	}
	if !s.solve(true, uint64(most)) {
		return dst, false
	}
	return s.sorter.appendBoards(dst, s.paths, &s.sub, c.queens[:s.plain.n]), true
}

// solve searches the sub-board. It reports false if it gave up, because it was
// stopped or found more than most solutions.
func (s *batched) solve(listing bool, most uint64) bool {
	s.found, s.most, s.paths = 0, most, s.paths[:0]
	s.engine.load(&s.sub, listing)
	for m := s.sub.size; m >= 1; m-- {
		if !s.drain(m, true) {
			return false
		}
	}
	return true
}

// drain runs level m down, and each level below whenever it fills.
func (s *batched) drain(m int, finish bool) bool {
	if m == 1 {
		var solutions int
		solutions, s.paths = s.engine.take(s.paths)
		s.found += uint64(solutions)
		return s.found <= s.most
	}
	for s.engine.step(m, finish) {
		if s.plain.stop.Load() || !s.drain(m-1, false) {
			return false
		}
	}
	return true
}
