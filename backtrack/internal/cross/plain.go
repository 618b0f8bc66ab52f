package cross

import (
	"math/bits"
	"sync/atomic"
)

// plain is the textbook recursion: top row first, lowest column first.
type plain struct {
	n    int
	stop *atomic.Bool
}

func (s *plain) count(p placement) uint64 { return s.countWithout(p, &noneBanned) }

func (s *plain) countChunk(c *chunk) uint64 { return s.countWithout(c.placement, &c.banned) }

func (s *plain) countWithout(p placement, banned *[MaxSize]uint32) uint64 {
	if p.rows == 0 {
		return 1
	}
	var sum uint64
	row := bits.TrailingZeros32(p.rows)
	for free := p.free(row) &^ banned[row]; free != 0 && !s.stop.Load(); free &= free - 1 {
		sum += s.countWithout(p.with(row, free&-free), banned)
	}
	return sum
}

func (s *plain) list(dst []byte, c *chunk, most int) ([]byte, bool) {
	full := len(dst) + most*s.n
	queens := c.queens
	var fill func(p placement)
	fill = func(p placement) {
		if p.rows == 0 {
			dst = append(dst, queens[:s.n]...)
			return
		}
		row := bits.TrailingZeros32(p.rows)
		for free := p.free(row) &^ c.banned[row]; free != 0 && len(dst) <= full && !s.stop.Load(); free &= free - 1 {
			queens[row] = byte(bits.TrailingZeros32(free))
			fill(p.with(row, free&-free))
		}
	}
	fill(c.placement)
	return dst, len(dst) <= full
}
