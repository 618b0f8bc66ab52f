package join

import "math/bits"

// A colour with many queens has few fillings, and under most keys none. The bound shows
// that without listing a placement. docs/join.md derives it.
//
// The spread of some lines measures how far they lie from their mean. To keep to whole
// numbers it is taken here as their count times the sum of their squared distances from
// the mean, in the units of offCentre. The spreads of the rows and columns of some queens
// add up to half those of their two kinds of diagonal. On one colour, distinct diagonals
// lie at least two apart, so each kind has a least spread.

// leastSpread returns the least that the spreads of the rows and of the columns of so
// many queens on one colour can add up to.
func leastSpread(queens int) int { return 4 * queens * queens * (queens*queens - 1) / 3 }

// moments are the count, the sum and the sum of squares of some lines.
type moments struct{ count, sum, squares int }

// spreadWith returns the spread of these lines and the others together.
func (m moments) spreadWith(other moments) int {
	sum := m.sum + other.sum
	return (m.count+other.count)*(m.squares+other.squares) - sum*sum
}

// moments returns those of the lines that the quarter fills, given a key's set.
func (q *quarter) moments(axis int, s set) (m moments) {
	for left := q.toFill(axis, s); left != 0; left &= left - 1 {
		offset := offCentre(q.n, line(q.n, q.parity[axis], bits.TrailingZeros16(uint16(left))))
		m = moments{m.count + 1, m.sum + offset, m.squares + offset*offset}
	}
	return m
}

// bestSpreads holds, for the sets of some octets, the greatest spread that each can
// have with one of its partners in the other quarter.
type bestSpreads [][octetSize]int

func bestSpreadsOf(axis int, own *quarter, octets []octet, other *quarter, partners []octet) bestSpreads {
	// Of partners with one sum, only the most spread out matters.
	widest := map[int]moments{}
	for _, o := range partners {
		for _, s := range o.sets {
			if m := other.moments(axis, s); m.squares >= widest[m.sum].squares {
				widest[m.sum] = m
			}
		}
	}
	spreads := make(bestSpreads, len(octets))
	for i, o := range octets {
		for j, s := range o.sets {
			m := own.moments(axis, s)
			for _, partner := range widest {
				spreads[i][j] = max(spreads[i][j], m.spreadWith(partner))
			}
		}
	}
	return spreads
}

func (b bestSpreads) greatest() (greatest int) {
	for _, spreads := range b {
		for _, spread := range spreads {
			greatest = max(greatest, spread)
		}
	}
	return greatest
}

// spareSpread returns by how much the key passes the bound on this colour. If that is
// negative, the colour has no filling.
func (c *colour) spareSpread(k key) int {
	indexedY, streamedY := c.columnsOf(k)
	rows := c.indexed.moments(alongRows, k.x0).spreadWith(c.streamed.moments(alongRows, k.x1))
	columns := c.indexed.moments(alongColumns, indexedY).spreadWith(c.streamed.moments(alongColumns, streamedY))
	return rows + columns - leastSpread(c.queens(k.x0, k.x1))
}

// canFill reports whether any key from these octets passes the bound.
func (c *colour) canFill(x0, indexedY, x1, streamedY []octet) bool {
	rows := bestSpreadsOf(alongRows, &c.indexed, x0, &c.streamed, x1)
	columns := bestSpreadsOf(alongColumns, &c.indexed, indexedY, &c.streamed, streamedY)
	return rows.greatest()+columns.greatest() >= leastSpread(c.queens(x0[0].sets[0], x1[0].sets[0]))
}
