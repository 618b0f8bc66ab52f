package board

import "math/bits"

func columnBits(n int) int { return max(1, bits.Len(uint(n-1))) }

// KeyLen returns how many bytes [Board.AppendKey] appends for a board of size n.
func KeyLen(n int) int { return (n*columnBits(n) + 7) / 8 }

// AppendKey appends the board's key to dst: each column in the fewest bits that
// hold N-1 (at least one), most significant bit first, padded with zeros to a
// whole byte. Keys of one size sort as their boards do. Every queen must be on
// the board.
//
// Stored files hold keys, so this layout never changes.
func (b Board) AppendKey(dst []byte) []byte {
	width := uint(columnBits(len(b))) & 31
	var pending uint64
	var held uint
	for _, col := range b {
		pending = pending<<width | uint64(col)
		if held += width; held >= 32 {
			held -= 32
			word := pending >> (held & 31)
			dst = append(dst, byte(word>>24), byte(word>>16), byte(word>>8), byte(word))
		}
	}
	for ; held >= 8; held -= 8 {
		dst = append(dst, byte(pending>>(held-8)))
	}
	if held > 0 {
		dst = append(dst, byte(pending<<(8-held)))
	}
	return dst
}

// SetKey fills b from the key of a board of the same size. A damaged key may
// give columns that are off the board, which [Board.Check] reports.
func (b Board) SetKey(key []byte) {
	width := uint(columnBits(len(b))) & 31
	var pending uint64
	var held uint
	next := 0
	for row := range b {
		for ; held < width; held += 8 {
			pending = pending<<8 | uint64(key[next])
			next++
		}
		held -= width
		b[row] = int(pending >> (held & 31) & (1<<width - 1))
	}
}
