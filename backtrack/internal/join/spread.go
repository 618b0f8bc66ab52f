package join

import "math/bits"

// A colour with many queens has few fillings, and for most keys none. This file
// shows that without looking.
//
// Call spread the variance of some numbers times the square of their count. The
// spreads of the rows and of the columns of q queens add up to half those of
// their two kinds of diagonal. On one colour, distinct diagonals lie two apart,
// so each kind has a least spread.

// leastSpread returns what the rows and columns of so many queens on one colour
// must reach together, in the units of offCentre.
func leastSpread(queens int) int { return 4 * queens * queens * (queens*queens - 1) / 3 }

// moments are the count, the sum and the sum of squares of some lines.
type moments struct{ count, sum, squares int }

func (m moments) spreadWith(other moments) int {
	sum := m.sum + other.sum
	return (m.count+other.count)*(m.squares+other.squares) - sum*sum
}

// The axes of a class.
const alongRows, alongColumns = 0, 1

func (c *class) moments(axis int, s set) (m moments) {
	for s ^= c.others[axis]; s != 0; s &= s - 1 {
		offset := offCentre(c.n, line(c.n, c.parity[axis], bits.TrailingZeros16(uint16(s))))
		m = moments{m.count + 1, m.sum + offset, m.squares + offset*offset}
	}
	return m
}

// A reach holds, for the sets of some octets, the greatest spread that each can
// have with one of its partners in the other class.
type reach [][octetSize]int

func reachOf(axis int, own *class, octets []octet, other *class, partners []octet) reach {
	// Of partners with one sum, only the most scattered matters.
	widest := map[int]moments{}
	for _, o := range partners {
		for _, s := range o.sets {
			if m := other.moments(axis, s); m.squares >= widest[m.sum].squares {
				widest[m.sum] = m
			}
		}
	}
	spreads := make(reach, len(octets))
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

func (r reach) greatest() (greatest int) {
	for _, spreads := range r {
		for _, spread := range spreads {
			greatest = max(greatest, spread)
		}
	}
	return greatest
}

// queens returns how many queens the colour holds under keys with these rows.
func (c *colour) queens(x0, x1 set) int {
	return (x0 ^ c.indexed.others[alongRows]).size() + (x1 ^ c.streamed.others[alongRows]).size()
}

// canFill reports whether any key from these octets passes the bound.
func (c *colour) canFill(x0, indexedY, x1, streamedY []octet) bool {
	rows := reachOf(alongRows, &c.indexed, x0, &c.streamed, x1)
	columns := reachOf(alongColumns, &c.indexed, indexedY, &c.streamed, streamedY)
	return rows.greatest()+columns.greatest() >= leastSpread(c.queens(x0[0].sets[0], x1[0].sets[0]))
}
