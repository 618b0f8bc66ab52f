package join

import "encoding/binary"

// A table counts the fillings of each key of a stream with each lane of an
// index. It has a row for each key, in which lane 8j+i is set i of x0 and set j of
// the indexed columns. The rows of one octet of x1 and one of the streamed columns
// are a block, in which row 8i+j is set i of x1 and set j of the columns.
type table struct {
	bytes []byte
	width
}

const blockRows = octetSize * octetSize

// A width is the bytes of an entry, 1 or 2.
type width int

// widthFor returns the width at which hardly an entry saturates.
func widthFor(n int, kernel string) width {
	if n <= 22 && kernel != Portable {
		return 1
	}
	return 2
}

// saturated returns the value from which an entry is not exact. It never falls
// below that again.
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
