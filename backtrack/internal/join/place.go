package join

import (
	"math/bits"
	"slices"
)

// mostRemembered bounds the partial placements that a placer keeps between calls,
// for each half of the rows. It is about what fits the CPU's second cache.
const mostRemembered = 1 << 16

// A placer lists the placements of a quarter. It meets in the middle: for each way
// to deal the columns between the upper and the lower half of the rows, it pairs
// the partial placements of the two halves. That tests several times fewer queens
// than going row by row, and its inner loop has no branch to mispredict.
//
// The partial placements are remembered while the rows stay the same, so callers
// should vary the columns fastest.
type placer struct {
	quarter      *quarter
	rows         set
	upper, lower partials
	placements   []diagonals
}

// place returns the diagonals of each placement that the quarter has under a key
// with these sets. They are valid until the next call.
func (p *placer) place(q *quarter, x, y set) []diagonals {
	rows, columns := q.toFill(alongRows, x), q.toFill(alongColumns, y)
	isSame := q == p.quarter && rows == p.rows
	if !isSame || len(p.upper.all) > mostRemembered {
		p.startRows(q, rows)
	}
	p.placements = p.placements[:0]
	for some := columns; ; some = (some - 1) & columns { // each subset
		if some.size() == len(p.upper.rows) {
			p.placements = appendFits(p.placements, p.lower.on(columns^some), p.upper.on(some))
		}
		if some == 0 {
			return p.placements
		}
	}
}

func (p *placer) startRows(q *quarter, rows set) {
	p.quarter, p.rows = q, rows
	p.upper.forget(q)
	p.lower.forget(q)
	for left := rows; left != 0; left &= left - 1 {
		half := &p.upper
		if 2*len(half.rows) >= rows.size() {
			half = &p.lower
		}
		half.rows = append(half.rows, &q.diagonals[bits.TrailingZeros16(uint16(left))])
	}
}

// partials remembers the ways to fill the first few of some rows, for each set of
// equally many columns that has been asked for.
type partials struct {
	rows      []*[mostLines]diagonals
	all       []diagonals
	byColumns []span // in all; the zero span means not yet listed
	listed    []set  // the sets whose span is not zero
}

func (p *partials) forget(q *quarter) {
	for _, columns := range p.listed {
		p.byColumns[columns] = span{}
	}
	if sets := 1 << lineCount(q.n, even); len(p.byColumns) < sets {
		p.byColumns = make([]span, sets)
	}
	p.rows, p.listed = p.rows[:0], p.listed[:0]
	p.all, p.byColumns[0] = append(p.all[:0], 0), span{0, 1} // no columns: the empty placement
}

// on returns the ways to fill these columns and as many of the first rows.
func (p *partials) on(columns set) []diagonals {
	if p.byColumns[columns].to == 0 {
		p.list(columns)
	}
	s := p.byColumns[columns]
	return p.all[s.from:s.to]
}

// list puts the last row's queen in each of the columns, beside each way to fill
// the others.
func (p *partials) list(columns set) {
	for left := columns; left != 0; left &= left - 1 {
		p.on(columns ^ left&-left) // first, so that what is appended below stays together
	}
	from, lastRow := len(p.all), p.rows[columns.size()-1]
	for left := columns; left != 0; left &= left - 1 {
		column := bits.TrailingZeros16(uint16(left))
		p.all = appendFits(p.all, lastRow[column:column+1], p.on(columns^left&-left))
	}
	p.byColumns[columns], p.listed = span{int32(from), int32(len(p.all))}, append(p.listed, columns)
}

// appendFits appends the union of each pair from the two lists that shares no diagonal.
func appendFits(to, firsts, seconds []diagonals) []diagonals {
	kept := len(to)
	to = slices.Grow(to, len(firsts)*len(seconds))
	to = to[:cap(to)]
	for _, first := range firsts {
		for _, second := range seconds {
			to[kept] = first | second
			kept += isZero(uint64(first & second))
		}
	}
	return to[:kept]
}
