package join

import (
	"math/bits"
	"slices"
)

// A partial placement is a peaceful way to fill some rows of a class.
type partial struct {
	taken diagonals
	open  uint64 // columns
}

// A placer lists placements, and keeps its buffers between calls.
type placer struct {
	parents, children []partial
	whole             []diagonals
}

// place returns the diagonals of each peaceful placement on a key's rows and
// columns in the class. They are valid until the next call. It goes row by row
// through all of them at once, which takes no branch that the CPU cannot predict.
func (p *placer) place(c *class, rows, columns set) []diagonals {
	rows, columns = rows^c.others[alongRows], columns^c.others[alongColumns]
	p.parents = append(p.parents[:0], partial{0, uint64(columns)})
	choices := columns.size()
	for _, row := range c.middleOut {
		if rows>>row&1 == 0 {
			continue
		}
		most := len(p.parents) * choices
		if choices == 1 {
			p.whole = slices.Grow(p.whole[:0], most)[:most]
			return p.whole[:finish(p.whole, p.parents, &c.through[row])]
		}
		children := slices.Grow(p.children[:0], most)[:most]
		p.parents, p.children = children[:extend(children, p.parents, &c.through[row])], p.parents
		choices--
	}
	return append(p.whole[:0], 0) // no rows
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
