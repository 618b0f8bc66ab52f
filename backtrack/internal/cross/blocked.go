package cross

import (
	"math/bits"

	"github.com/nqueens/nqueens/backtrack/internal/squares"
	"github.com/nqueens/nqueens/board"
	"github.com/nqueens/nqueens/symmetry"
)

// Blocked squares break the symmetry of a count, but it need not give that up. It
// runs the empty board's own search, in which a board stands for all its images,
// and keeps track of the images that have put a queen where the puzzle allows
// none. A square is banned once it would lose every image that is left.

// images is a set of symmetries, a bit for each.
type images uint8

const allImages images = 1<<symmetry.Ops - 1

// A sieve is a puzzle as each image of a board meets it.
type sieve struct {
	loses      [MaxSize][MaxSize]images           // by the row and column of a queen
	banned     [1 << symmetry.Ops][MaxSize]uint32 // by the images lost, and the row
	transposed *sieve
}

func newSieve(p board.Puzzle) *sieve {
	open := squares.Open(p)
	s := &sieve{transposed: new(sieve)}
	s.transposed.transposed = s
	for op := range symmetry.Ops {
		for i := range p.N * p.N {
			if queen := (board.Square{Row: i / p.N, Col: i % p.N}); !open.Has(op.Square(p.N, queen)) {
				s.lose(op, queen.Row, queen.Col)
				s.transposed.lose(op, queen.Col, queen.Row)
			}
		}
	}
	s.combineBans()
	s.transposed.combineBans()
	return s
}

func (s *sieve) lose(op symmetry.Op, row, col int) {
	s.loses[row][col] |= 1 << op
	s.banned[allImages&^(1<<op)][row] |= 1 << col
}

// combineBans works out the bans for several images from those for each.
func (s *sieve) combineBans() {
	for row := range MaxSize {
		s.banned[allImages][row] = 1<<MaxSize - 1
		for lost := int(allImages) - 1; lost >= 0; lost-- {
			one := images(1) << bits.TrailingZeros8(^uint8(lost))
			s.banned[lost][row] = s.banned[images(lost)|one][row] & s.banned[^one][row]
		}
	}
}

// A view is what a sieve makes of a placement. The zero value blocks nothing.
type view struct {
	sieve *sieve
	lost  images

	// elsewhere are images that other terms count. This one searches as if they
	// were lost, and leaves a board's class to those terms unless they are.
	elsewhere images
}

// noneBanned is never written.
var noneBanned [MaxSize]uint32

func (v view) banned() *[MaxSize]uint32 {
	if v.sieve == nil {
		return &noneBanned
	}
	return &v.sieve.banned[v.lost|v.elsewhere]
}

// blockedTerms returns the searches that count a puzzle from N=2. Burnside's lemma
// gives the classes, from the boards that have any image left.
func blockedTerms(p board.Puzzle) (terms []term) {
	whole := view{sieve: newSieve(p)}
	for _, t := range crossTerms(p.N, whole) {
		terms = t.appendByImage(terms)
	}
	for _, t := range turnedTerms(p.N, nil, 1) {
		t.view = whole
		terms = t.appendByImage(terms)
	}
	return terms
}

// appendByImage appends a term for each image that t has left, or t itself if that
// is less work. Together the images may leave far more squares open than each does.
func (t term) appendByImage(terms []term) []term {
	before, apart := len(terms), 0.0
	for left := ^t.lost; left != 0; left &= left - 1 {
		part := t
		part.lost, part.elsewhere = t.lost|left&(left-1), ^(t.lost | left)
		if work := part.work(); work > 0 {
			terms, apart = append(terms, part), apart+work
		}
	}
	if t.work() < apart {
		return append(terms[:before], t)
	}
	return terms
}

// fewestLine returns the open row or column with the fewest squares, the
// middlemost of those. It transposes t to make that a row.
func (t term) fewestLine(n int) (term, int) {
	transposed := t
	transposed.placement, transposed.sieve = t.transposed(), t.sieve.transposed
	row, col := t.fewestRow(n), transposed.fewestRow(n)
	if col/MaxSize < row/MaxSize {
		return transposed, col % MaxSize
	}
	return t, row % MaxSize
}

// fewestRow returns the row, plus a multiple of MaxSize by which it ranks.
func (t term) fewestRow(n int) int {
	best := 1 << 30
	for rows := t.rows; rows != 0; rows &= rows - 1 {
		row := bits.TrailingZeros32(rows)
		best = min(best, (bits.OnesCount32(t.choices(row))*MaxSize+max(row, n-1-row))*MaxSize+row)
	}
	return best
}

func (s *plain) countBlocked(t term) (sum tally) {
	if t.rows == 0 {
		return t.weigh(t.lost, 1)
	}
	row := bits.TrailingZeros32(t.rows)
	for free := t.choices(row); free != 0 && !s.stop.Load(); free &= free - 1 {
		sum.add(s.countBlocked(t.child(row, free&-free)))
	}
	return sum
}

func (s *batched) countBlocked(t term) (sum tally) {
	if t.openRows() < 2 {
		return s.plain.countBlocked(t)
	}
	// A forced queen, such as a fixed one, would waste a level of the kernel.
	if parent, row := t.fewestLine(s.plain.n); t.openRows() > subSize || bits.OnesCount32(parent.choices(row)) < 2 {
		for free := parent.choices(row); free != 0 && !s.plain.stop.Load(); free &= free - 1 {
			sum.add(s.countBlocked(parent.child(row, free&-free)))
		}
		return sum
	}
	if !s.sub.set(s.plain.n, t.placement, t.banned()) {
		return sum
	}
	if !s.sifter.set(&s.sub, t) {
		s.solve(counting, 0)
		return t.weigh(t.lost, s.found)
	}
	s.solve(sifting, 0)
	for lost, completions := range s.sifter.byLost[t.lost:] {
		sum.add(t.weigh(t.lost+images(lost), completions))
	}
	return sum
}

// A sifter counts the solutions of a sub-board by the images that they lose.
type sifter struct {
	byPair [subSize / 2][256]images // what each byte of a path loses
	byLast [subSize]images          // what level 1 loses, by the XOR of the other levels' columns
	byLost [1 << symmetry.Ops]uint64
}

// set prepares for a sub-board of t. It reports false if there is nothing to
// sift, because no queen there can lose a further image.
func (f *sifter) set(sub *subBoard, t term) bool {
	var loses [subSize][subSize]images
	var atRisk images
	allColumns := 0
	for i, row := range sub.rows[:sub.size] {
		allColumns ^= i
		for columns := sub.root[i]; columns != 0; columns &= columns - 1 {
			column := bits.TrailingZeros16(columns)
			loses[i][column] = t.sieve.loses[row][sub.columns[column]]
			atRisk |= loses[i][column]
		}
	}
	if atRisk&^t.lost == 0 {
		return false
	}
	for column := range subSize {
		f.byLast[column^allColumns], loses[0][column] = loses[0][column]|t.lost, 0
	}
	for i := range f.byPair {
		for pair := range 256 {
			f.byPair[i][pair] = loses[2*i][pair%16] | loses[2*i+1][pair/16]
		}
	}
	clear(f.byLost[:])
	return true
}

func (f *sifter) sift(paths []uint64) {
	by := &f.byPair
	for _, path := range paths {
		others := path ^ path>>32
		others ^= others >> 16
		others ^= others >> 8
		lost := f.byLast[(others^others>>4)%subSize] |
			by[0][byte(path)] | by[1][byte(path>>8)] | by[2][byte(path>>16)] | by[3][byte(path>>24)] |
			by[4][byte(path>>32)] | by[5][byte(path>>40)] | by[6][byte(path>>48)] | by[7][byte(path>>56)]
		f.byLost[lost]++
	}
}
