package cross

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
	sifter sifter

	goal        goal
	found, most uint64
	paths       []uint64
}

// A goal is what becomes of the solutions of a sub-board.
type goal uint8

const (
	counting goal = iota
	listing
	sifting
)

func (s *batched) count(p placement) (sum uint64) {
	if p.openRows() <= subSize {
		return s.countWithout(p, &noneBanned)
	}
	p, row := nextLine(s.plain.n, p)
	for free := p.free(row); free != 0 && !s.plain.stop.Load(); free &= free - 1 {
		sum += s.count(p.with(row, free&-free))
	}
	return sum
}

func (s *batched) countChunk(c *chunk) uint64 { return s.countWithout(c.placement, &c.banned) }

func (s *batched) countWithout(p placement, banned *[MaxSize]uint32) uint64 {
	switch {
	case p.openRows() < 2:
		return s.plain.countWithout(p, banned)
	case !s.sub.set(s.plain.n, p, banned):
		return 0
	}
	s.solve(counting, 0)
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
	if !s.solve(listing, uint64(most)) {
		return dst, false
	}
	return s.sorter.appendBoards(dst, s.paths, &s.sub, c.queens[:s.plain.n]), true
}

// solve searches the sub-board. It reports false if it gave up, because it was
// stopped or had listed more than most solutions.
func (s *batched) solve(goal goal, most uint64) bool {
	s.goal, s.found, s.most, s.paths = goal, 0, most, s.paths[:0]
	s.engine.load(&s.sub, goal != counting)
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
		if s.goal == sifting {
			s.sifter.sift(s.paths)
			s.paths = s.paths[:0]
		}
		return s.goal != listing || s.found <= s.most
	}
	for s.engine.step(m, finish) {
		if s.plain.stop.Load() || !s.drain(m-1, false) {
			return false
		}
	}
	return true
}
