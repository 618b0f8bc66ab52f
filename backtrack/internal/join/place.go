package join

import (
	"math/bits"
	"slices"
)

// mostRowByRow is the most queens that are placed faster row by row than by halves.
const mostRowByRow = 7

// A placer lists the placements of a quarter, and keeps its buffers between calls.
type placer struct {
	halves            halves
	parents, children []partial
	placements        []diagonals
}

// place returns the diagonals of each placement that the quarter has under a key
// with these sets. They are valid until the next call.
func (p *placer) place(q *quarter, x, y set) []diagonals {
	rows, columns := q.toFill(alongRows, x), q.toFill(alongColumns, y)
	if rows.size() > mostRowByRow {
		p.placements = p.halves.appendPlacements(p.placements[:0], q, rows, columns)
		return p.placements
	}

	// Each row extends all the partial placements at once, which needs no branch that
	// the CPU cannot predict.
	p.parents = append(p.parents[:0], partial{open: uint64(columns)})
	for ; rows.size() > 1; rows &= rows - 1 {
		most := len(p.parents) * rows.size()
		children := slices.Grow(p.children[:0], most)[:most]
		p.parents, p.children = children[:extend(children, p.parents, q.firstRow(rows))], p.parents
	}
	p.placements = slices.Grow(p.placements[:0], len(p.parents))[:len(p.parents)]
	if rows == 0 {
		p.placements[0] = 0 // the empty placement
		return p.placements
	}
	return p.placements[:finish(p.placements, p.parents, q.firstRow(rows))]
}

// firstRow returns the diagonals through the squares of the first of some rows.
func (q *quarter) firstRow(rows set) *[mostLines]diagonals {
	return &q.diagonals[bits.TrailingZeros16(uint16(rows))]
}

// A partial placement fills some of the rows.
type partial struct {
	taken diagonals
	open  uint64 // columns
}

// extend fills one more row, and returns the number of children. Inlined, it would
// run out of registers.
//
//go:noinline
func extend(children, parents []partial, row *[mostLines]diagonals) (kept int) {
	for i := range parents {
		taken, all := parents[i].taken, parents[i].open
		for open := all; open != 0; open &= open - 1 {
			queen := row[bits.TrailingZeros64(open)%mostLines]
			children[kept] = partial{taken | queen, all ^ open&-open}
			kept += isZero(uint64(taken & queen))
		}
	}
	return kept
}

// finish is extend for the last row, where each parent has one open column.
//
//go:noinline
func finish(placements []diagonals, parents []partial, row *[mostLines]diagonals) (kept int) {
	for _, parent := range parents {
		queen := row[bits.TrailingZeros64(parent.open|1<<mostLines)%mostLines]
		placements[kept] = parent.taken | queen
		kept += isZero(uint64(parent.taken & queen))
	}
	return kept
}
