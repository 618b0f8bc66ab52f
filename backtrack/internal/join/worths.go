package join

import (
	"encoding/binary"
	"math"
	"math/bits"
)

// worths says what a hit of the sparse pass adds to the total, for each key of a step:
// the key's weight, times its fillings on the other colour.
//
// It has a row for each row of the sparse colour's tables. The lanes of all the octets
// of the index stand side by side, so the hits of one record fall near each other. A key's
// offset says how many keys stand before it.
type worths struct {
	bytes     []byte // 16 bits for each key
	rowLength int    // in keys
}

// nowhere is the offset of no key.
const nowhere = math.MaxUint32

func (w *worths) at(offset uint32) uint16 {
	return binary.LittleEndian.Uint16(w.bytes[2*uint(offset):])
}

// offset returns where the row of a block starts, for octet j of the indexed columns.
func (w *worths) offset(block, row, j int) int { return (block*blockRows+row)*w.rowLength + j*lanes }

// A weighing is the worths of a step, and the offset of its probe among them.
type weighing struct {
	worths
	probe uint32
}

// makeWorths runs the dense passes of the other colour, and weighs their tables. It
// reports false if a worth needs more than 16 bits. The step must then be dense.
func (c *Counter) makeWorths(sparse *pairer) (w *weighing, ok bool) {
	w = c.newWeighing(sparse)
	for _, j := range c.other(sparse).indexedOctets() {
		if !c.weighPass(sparse, j, w) {
			return nil, false
		}
	}
	return w, true
}

func (c *Counter) newWeighing(sparse *pairer) *weighing {
	return &weighing{worths{c.stepTable.bytes, lanes * len(sparse.indexedY)}, nowhere}
}

// weighPass makes the worths for octet j of the sparse colour's streamed columns,
// which are the other colour's indexed ones.
func (c *Counter) weighPass(sparse *pairer, j int, w *weighing) (ok bool) {
	other := c.other(sparse)
	other.fill(j, c.passTable)
	for i := range sparse.x1 {
		for l := range sparse.indexedY {
			keys := sparse.keyBlock(i, l, j)
			if min(keys.x1.rank, sparse.indexedY[l].rank) < keys.x0.rank {
				continue
			}
			weight, block := keys.weight(c.plan.n), sparse.blockOf(i, j)
			seen := w.weighBlock(w.offset(block, 0, l), c.passTable.from(other.blockOf(i, l)), weight)
			if seen >= c.entryLimit || bits.Len64(uint64(seen)*weight) > 16 {
				return false
			}
			if keys == c.probe.keyBlock {
				row, lane := sparse.rowAndLane(c.probe.member)
				w.probe = uint32(w.offset(block, row, l) + lane)
			}
		}
	}
	return true
}

// weighBlock multiplies the first block of the other colour's table by a weight, and
// stores it from an offset on. It returns the OR of the entries.
//
// The other colour streams the columns that this one indexes, and the reverse. So the
// eight entries of x0 stay together, as a piece, and the pieces change places.
func (w *worths) weighBlock(start int, other table, weight uint64) (seen uint16) {
	const pieceBytes = 2 * octetSize
	var all uint64
	for x1 := range octetSize {
		for streamedY := range octetSize {
			row := w.bytes[2*(start+rowOf(x1, streamedY)*w.rowLength):][:2*lanes]
			for indexedY := range octetSize {
				from := (*[pieceBytes]byte)(other.bytes[2*(rowOf(x1, indexedY)*lanes+laneOf(0, streamedY)):])
				to := (*[pieceBytes]byte)(row[2*laneOf(0, indexedY):])
				// Four entries are multiplied at once. The caller rejects any that carry.
				low, high := binary.LittleEndian.Uint64(from[:]), binary.LittleEndian.Uint64(from[8:])
				binary.LittleEndian.PutUint64(to[:], low*weight)
				binary.LittleEndian.PutUint64(to[8:], high*weight)
				all |= low | high
			}
		}
	}
	return orOfFour(all)
}

// orOfFour returns the OR of the four entries in a word.
func orOfFour(word uint64) uint16 { return uint16(word | word>>16 | word>>32 | word>>48) }

// keyBlock returns the keys of the step with these octets of x1, of the indexed columns
// and of the streamed ones.
func (p *pairer) keyBlock(x1, indexedY, streamedY int) keyBlock {
	if p.indexed.isDark {
		return keyBlock{p.x0, &p.streamedY[streamedY], &p.x1[x1], &p.indexedY[indexedY]}
	}
	return keyBlock{p.x0, &p.indexedY[indexedY], &p.x1[x1], &p.streamedY[streamedY]}
}

// rowAndLane returns where the colour's tables have a member of a block.
func (p *pairer) rowAndLane(m member) (row, lane int) {
	if p.indexed.isDark {
		return rowOf(m.x1, m.y0), laneOf(m.x0, m.y1)
	}
	return rowOf(m.x1, m.y1), laneOf(m.x0, m.y0)
}
