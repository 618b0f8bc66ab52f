package join

import (
	"math/bits"
	"slices"
)

// mostRemembered bounds the partial placements that are kept between calls,
// for each half of the rows. It is about what fits the CPU's second cache.
const mostRemembered = 1 << 16

// halves lists placements by meeting in the middle. For each way to deal the columns
// between the upper and the lower half of the rows, it pairs the partial placements of
// the two halves. With many rows, that takes far fewer tests than going row by row.
//
// The partial placements are remembered while the rows stay the same, so it pays to
// vary the columns fastest.
type halves struct {
	quarter      *quarter
	rows         set
	upper, lower partials
}

// appendPlacements appends the placements on these rows and columns.
func (h *halves) appendPlacements(to []diagonals, q *quarter, rows, columns set) []diagonals {
	isSame := q == h.quarter && rows == h.rows
	if !isSame || len(h.upper.all) > mostRemembered {
		h.startRows(q, rows)
	}
	for some := columns; some != 0; some = (some - 1) & columns { // each subset
		if some.size() == len(h.upper.rows) {
			to = appendFits(to, h.lower.on(columns^some), h.upper.on(some))
		}
	}
	return to
}

func (h *halves) startRows(q *quarter, rows set) {
	h.quarter, h.rows = q, rows
	h.upper.forget(q)
	h.lower.forget(q)
	for left := rows; left != 0; left &= left - 1 {
		half := &h.upper
		if 2*len(half.rows) >= rows.size() {
			half = &h.lower
		}
		half.rows = append(half.rows, q.firstRow(left))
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
