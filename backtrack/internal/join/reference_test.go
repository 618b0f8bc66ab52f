package join

import (
	"math/bits"
	"slices"
	"sync/atomic"

	"github.com/nqueens/nqueens/backtrack/internal/cross"
	"github.com/nqueens/nqueens/board"
	"github.com/nqueens/nqueens/symmetry"
)

// A setup is a kernel with a width that it can use.
type setup struct {
	kernel string
	width
}

func setups() []setup {
	all := []setup{{Portable, 2}}
	for _, kernel := range cross.Kernels() {
		if Kernel(kernel) != Portable {
			all = append(all, setup{kernel, 1}, setup{kernel, 2})
		}
	}
	return all
}

func (s setup) counter(p *Plan) *Counter { return p.newCounter(s.kernel, s.width, new(atomic.Bool)) }

// lightLines are the rows and columns of the board whose queens are on light squares.
type lightLines struct{ rows, columns uint32 }

func (k key) lines(n int) (l lightLines) {
	for i := range mostLines {
		for parity, sets := range [2][2]set{{k.x0, k.y0}, {k.x1, k.y1}} {
			if i < lineCount(n, parity) {
				l.rows |= uint32(sets[0]>>i&1) << line(n, parity, i)
				l.columns |= uint32(sets[1]>>i&1) << line(n, parity, i)
			}
		}
	}
	return l
}

func (l lightLines) key(n int) key {
	pick := func(lines uint32, parity int) (s set) {
		for i := range lineCount(n, parity) {
			s |= set(lines>>line(n, parity, i)&1) << i
		}
		return s
	}
	return key{pick(l.rows, even), pick(l.columns, even), pick(l.rows, odd), pick(l.columns, odd)}
}

// image returns the lines of the images of the boards that have these.
func (l lightLines) image(n int, op symmetry.Op) (image lightLines) {
	for rows, columns := l.rows, l.columns; rows != 0; rows, columns = rows&(rows-1), columns&(columns-1) {
		s := op.Square(n, board.Square{Row: bits.TrailingZeros32(rows), Col: bits.TrailingZeros32(columns)})
		image.rows, image.columns = image.rows|1<<s.Row, image.columns|1<<s.Col
	}
	if corner := op.Square(n, board.Square{}); (corner.Row+corner.Col)%2 == 1 {
		all := uint32(1<<n - 1)
		return lightLines{all &^ image.rows, all &^ image.columns}
	}
	return image
}

// plainFillings counts by plain backtracking the ways to fill one colour.
func plainFillings(n int, k key, dark bool) uint64 {
	l, colour := k.lines(n), 0
	if dark {
		all := uint32(1<<n - 1)
		l, colour = lightLines{all &^ l.rows, all &^ l.columns}, 1
	}
	var rows []int
	for row := range n {
		if l.rows>>row&1 == 1 {
			rows = append(rows, row)
		}
	}
	slices.SortFunc(rows, func(a, b int) int { return (2*a-n)*(2*a-n) - (2*b-n)*(2*b-n) })
	var fill func(rows []int, columns uint32, sums, differences uint64) uint64
	fill = func(rows []int, columns uint32, sums, differences uint64) (count uint64) {
		if len(rows) == 0 {
			return 1
		}
		row := rows[0]
		free := columns & (0x55555555 << ((row + colour) % 2)) &^ uint32(sums>>row|differences>>(31-row))
		for ; free != 0; free &= free - 1 {
			queen := uint64(free & -free)
			count += fill(rows[1:], columns&^uint32(queen), sums|queen<<row, differences|queen<<(31-row))
		}
		return count
	}
	return fill(rows, l.columns, 0, 0)
}
