package join

import (
	"math/bits"
	"slices"
)

// rowsAtOnce keeps the partial placements in the cache.
const rowsAtOnce = 8

// A partial placement is a peaceful way to fill some rows of a class.
type partial struct {
	taken diagonals
	open  uint64 // columns
}

// A placer lists placements, and keeps its buffers between calls.
type placer struct {
	rows              []*[mostLines]diagonals
	parents, children []partial
	whole             []diagonals
}

// place returns the diagonals of each peaceful placement on a key's rows and
// columns in the class. They are valid until the next call.
func (p *placer) place(c *class, rows, columns set) []diagonals {
	rows, columns = rows^c.others[alongRows], columns^c.others[alongColumns]
	p.rows, p.whole = p.rows[:0], p.whole[:0]
	for _, row := range c.middleOut {
		if rows>>row&1 != 0 {
			p.rows = append(p.rows, &c.through[row])
		}
	}
	p.complete(partial{0, uint64(columns)}, p.rows)
	return p.whole
}

// complete adds the ways to fill the rows. It takes the last ones row by row, for
// all ways at once, which needs no branch that the CPU cannot predict.
func (p *placer) complete(start partial, rows []*[mostLines]diagonals) {
	if len(rows) == 0 {
		p.whole = append(p.whole, start.taken)
		return
	}
	if len(rows) > rowsAtOnce {
		var children [mostLines]partial
		for _, child := range children[:extend(children[:], []partial{start}, rows[0])] {
			p.complete(child, rows[1:])
		}
		return
	}
	p.parents = append(p.parents[:0], start)
	for ; len(rows) > 1; rows = rows[1:] {
		most := len(p.parents) * len(rows)
		children := slices.Grow(p.children[:0], most)[:most]
		p.parents, p.children = children[:extend(children, p.parents, rows[0])], p.parents
	}
	known := len(p.whole)
	p.whole = slices.Grow(p.whole, len(p.parents))
	p.whole = p.whole[:known+finish(p.whole[known:known+len(p.parents)], p.parents, rows[0])]
}

// extend fills one more row, and returns the number of children. Inlined, it would
// run out of registers.
//
//go:noinline
func extend(children, parents []partial, through *[mostLines]diagonals) (kept int) {
	for i := range parents {
		taken, all := parents[i].taken, parents[i].open
		for open := all; open != 0; open &= open - 1 {
			queen := through[bits.TrailingZeros64(open)%mostLines]
			children[kept] = partial{taken | queen, all ^ open&-open}
			kept += isZero(uint64(taken & queen))
		}
	}
	return kept
}

// finish is extend for the last row.
//
//go:noinline
func finish(whole []diagonals, parents []partial, through *[mostLines]diagonals) (kept int) {
	for _, parent := range parents {
		queen := through[bits.TrailingZeros64(parent.open|1<<mostLines)%mostLines]
		whole[kept] = parent.taken | queen
		kept += isZero(uint64(parent.taken & queen))
	}
	return kept
}
