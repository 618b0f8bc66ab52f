package cross

import (
	"math/bits"
	"sync"
	"sync/atomic"
)

// chunksPerLane is how many chunks each lane counts between two looks at the sum.
// It starts at one, so that a short skip wastes little.
const chunksPerLane = 64

// Pass moves the start of the list to the chunk that holds the solution after the
// first skip, by counting the chunks before it. It returns how many solutions are
// left to skip, and false if the list has no more. The list must not prune.
//
// Its time grows with skip, and not with what lies beyond.
func (l *List) Pass(skip uint64, stop *atomic.Bool) (left uint64, more bool) {
	n, all := l.Puzzle.N, wholeList(l.Puzzle, false)
	if all.openRows() <= chunkRows(n) {
		return skip, true // the list is one chunk
	}
	p := passer{List: l, left: skip, stop: stop, searchers: make([]searcher, l.Lanes), round: l.Lanes}
	var byTopQueen [MaxSize]uint64
	row := bits.TrailingZeros32(all.rows)
	all.split(n, all.openRows()-1, nil, func(part *chunk) bool {
		col, before := int(part.queens[row]), p.left
		// The right half of the empty board's list mirrors the left.
		if mirrored := byTopQueen[n-1-col]; l.Puzzle.IsEmpty() && n-1-col < col && mirrored <= p.left {
			p.left -= mirrored
			return true
		}
		passed := part.split(n, max(chunkRows(n), min(subSize, n-2)), nil, p.add) && p.count()
		byTopQueen[col] = before - p.left
		return passed
	})
	return p.left, l.Start != nil
}

type passer struct {
	*List
	left      uint64
	stop      *atomic.Bool
	searchers []searcher
	waiting   []chunk
	round     int // chunks to count at once
}

// add reports false once the start is found.
func (p *passer) add(c *chunk) bool {
	if p.waiting = append(p.waiting, *c); len(p.waiting) < p.round {
		return true
	}
	p.round = min(p.round+p.Lanes, p.Lanes*chunksPerLane)
	return p.count()
}

// count passes the waiting chunks, and reports false if one holds the start.
func (p *passer) count() bool {
	found := make([]uint64, len(p.waiting))
	var taken atomic.Int64
	var running sync.WaitGroup
	for lane := range min(p.Lanes, len(found)) {
		if p.searchers[lane] == nil {
			p.searchers[lane] = newSearcher(p.Kernel, p.Puzzle.N, p.stop)
		}
		running.Go(func() {
			for i := int(taken.Add(1)) - 1; i < len(found); i = int(taken.Add(1)) - 1 {
				found[i] = p.searchers[lane].countChunk(&p.waiting[i])
			}
		})
	}
	running.Wait()
	for i, solutions := range found {
		if solutions > p.left {
			p.Start = p.waiting[i].queens[:bits.TrailingZeros32(p.waiting[i].rows)]
			return false
		}
		p.left -= solutions
	}
	p.waiting = p.waiting[:0]
	return !p.stop.Load()
}
