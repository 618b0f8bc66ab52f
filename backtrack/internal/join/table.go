package join

import (
	"encoding/binary"
	"iter"
)

// A keyBlock is the keys, up to 8×8×8×8, that one octet of each of the four sets make.
type keyBlock struct{ x0, y0, x1, y1 *octet }

// A member is a key of a block, by the index of each of its sets in their octet.
type member struct{ x0, y0, x1, y1 int }

func (b keyBlock) key(m member) key {
	return key{b.x0.sets[m.x0], b.y0.sets[m.y0], b.x1.sets[m.x1], b.y1.sets[m.y1]}
}

func (b keyBlock) members() iter.Seq[member] {
	return func(yield func(member) bool) {
		for x1 := range b.x1.sets {
			for y1 := range b.y1.sets {
				for y0 := range b.y0.sets {
					for x0 := range b.x0.sets {
						if !yield(member{x0, y0, x1, y1}) {
							return
						}
					}
				}
			}
		}
	}
}

// A table holds the number of fillings of one colour for many keys. It is a series of
// blocks, one for each keyBlock. A block has a row for each choice of the stream's two
// sets, and a lane for each choice of the index's. The assembly depends on this layout.
type table struct {
	bytes []byte
	width
}

const (
	blockRows = octetSize * octetSize
	lanes     = octetSize * octetSize
)

func rowOf(x1, streamedY int) int { return x1*octetSize + streamedY }
func laneOf(x0, indexedY int) int { return indexedY*octetSize + x0 }

// A width is the bytes of an entry, 1 or 2.
type width int

// widthFor returns the least width at which hardly an entry saturates.
func widthFor(n int, kernel string) width {
	const largestForBytes = 22
	if n <= largestForBytes && kernel != Portable {
		return 1
	}
	return 2
}

// saturated returns the value from which an entry is not exact: its top bit. An entry
// that has reached it never falls below it again.
func (w width) saturated() uint16 { return 1 << (8*w - 1) }

func (w width) blockBytes() int { return blockRows * lanes * int(w) }

func newTable(w width, blocks int) table { return table{make([]byte, blocks*w.blockBytes()), w} }

// from returns the table that starts at a block.
func (t table) from(block int) table { return table{t.bytes[block*t.blockBytes():], t.width} }

func (t table) clearBlock(block int) { clear(t.from(block).bytes[:t.blockBytes()]) }

func (t table) entry(row, lane int) uint16 {
	if t.width == 1 {
		return uint16(t.bytes[row*lanes+lane])
	}
	return binary.LittleEndian.Uint16(t.bytes[2*(row*lanes+lane):])
}

// lightEntry and darkEntry read the first block. The two colours differ in which of
// y0 and y1 is streamed.
func (t table) lightEntry(m member) uint16 { return t.entry(rowOf(m.x1, m.y1), laneOf(m.x0, m.y0)) }
func (t table) darkEntry(m member) uint16  { return t.entry(rowOf(m.x1, m.y0), laneOf(m.x0, m.y1)) }
