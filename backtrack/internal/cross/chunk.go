package cross

import (
	"math/bits"

	"github.com/nqueens/nqueens/board"
)

// A chunk is a stretch of the sorted list: the solutions that complete a
// placement whose top rows are filled.
type chunk struct {
	placement
	queens [MaxSize]byte   // the column of each filled row
	banned [MaxSize]uint32 // for each row, the columns not to try
	prune  bool            // whether to ban what no class representative holds
}

func wholeList(p board.Puzzle, prune bool) chunk {
	c := chunk{placement: place(p.N, p.Fixed), prune: prune && p.IsEmpty() && p.N > 1}
	for _, queen := range p.Fixed {
		c.queens[queen.Row] = byte(queen.Col)
	}
	for _, s := range p.Blocked {
		c.banned[s.Row] |= 1 << s.Col
	}
	return c
}

// chunkRows returns how many open rows give chunks of some thousands of
// solutions: enough to fill the vectors, and few enough to stay in cache.
func chunkRows(n int) int { return min(subSize, max(13, n/4+9)) }

// split fills the top open rows in every way, in order, until at most the given
// number are open, and visits the results. It leaves out those that sort before
// start, the columns of some top rows, and reports false if visit did.
func (c *chunk) split(n, openRows int, start []byte, visit func(*chunk) bool) bool {
	if c.openRows() <= openRows {
		return visit(c)
	}
	parent, row := c.placement, bits.TrailingZeros32(c.rows)
	free := parent.free(row) &^ c.banned[row]
	if row < len(start) {
		free &^= 1<<start[row] - 1
	}
	for ; free != 0; free &= free - 1 {
		c.placement, c.queens[row] = parent.with(row, free&-free), byte(bits.TrailingZeros32(free))
		if row < len(start) && c.queens[row] != start[row] {
			start = nil
		}
		if c.prune && row < 2 {
			c.banLesserImages(n, row)
		}
		if c.viable() && !c.split(n, openRows, start, visit) {
			return false
		}
	}
	c.placement = parent
	return true
}

// viable reports whether every open row has a column and every column a row.
func (c *chunk) viable() bool {
	var reached uint32
	for rows := c.rows; rows != 0; rows &= rows - 1 {
		row := bits.TrailingZeros32(rows)
		free := c.free(row) &^ c.banned[row]
		if free == 0 {
			return false
		}
		reached |= free
	}
	return reached == c.cols
}

// banLesserImages bans the squares that would give a board a lesser image, now
// that rows 0 to filled (0 or 1) have their queens.
//
// An image's first column is the distance from a corner to one of the four
// queens on the border, so none of those may be nearer a corner than the top
// one is. If that stands in the corner itself, the transposed board ties on row
// 0, and row 1 decides.
func (c *chunk) banLesserImages(n, filled int) {
	c.banned = [MaxSize]uint32{}
	top := int(c.queens[0])
	for distance := range top {
		ends := uint32(1)<<distance | 1<<(n-1-distance)
		c.banned[n-1] |= ends
		if distance > 0 {
			c.banned[distance] |= 1 | 1<<(n-1)
			c.banned[n-1-distance] |= 1 | 1<<(n-1)
		}
	}
	if top == 0 && filled == 1 {
		for row := 2; row < int(c.queens[1]); row++ {
			c.banned[row] |= 1 << 1
		}
	}
}
