package notation

import (
	"encoding/binary"
	"slices"
	"strconv"

	"github.com/nqueens/nqueens/board"
)

// A style is how a format writes one board. Every board is written with the
// same prefix, so that a batch can be encoded without knowing its place.
type style struct {
	between string // starts every board; the Writer drops it from the first

	// Formats that list the columns give their punctuation. The others give draw.
	open, close string
	separator   byte
	draw        func(dst []byte, b board.Board) []byte
}

func styleOf(format Format) style {
	switch format {
	case Text:
		return style{separator: ' ', close: "\n"}
	case CSV:
		return style{separator: ',', close: "\n"}
	case TSV:
		return style{separator: '\t', close: "\n"}
	case JSON:
		return style{between: ",\n", open: "[", separator: ',', close: "]"}
	case JSONL:
		return style{open: "[", separator: ',', close: "]\n"}
	case Grid:
		return style{between: "\n", draw: appendGrid}
	case Algebraic:
		return style{draw: appendAlgebraic}
	case FEN:
		return style{draw: appendFEN}
	default: // Binary, and the pictures, which collect keys until Close
		return style{draw: func(dst []byte, b board.Board) []byte { return b.AppendKey(dst) }}
	}
}

func (s *style) appendBoard(dst []byte, b board.Board, base int) []byte {
	dst = append(dst, s.between...)
	if s.draw != nil {
		return s.draw(dst, b)
	}
	dst = append(slices.Grow(dst, len(b)*(1+decimalLength(len(b)))+4), s.open...)
	for _, col := range b {
		dst = append(strconv.AppendInt(dst, int64(col+base), 10), s.separator)
	}
	return append(dst[:len(dst)-1], s.close...)
}

func decimalLength(n int) (length int) {
	for ; n > 0; n /= 10 {
		length++
	}
	return length
}

func appendGrid(dst []byte, b board.Board) []byte {
	for _, col := range b {
		start := len(dst)
		for range b {
			dst = append(dst, ". "...)
		}
		dst[start+2*col], dst[len(dst)-1] = 'Q', '\n'
	}
	return dst
}

func appendAlgebraic(dst []byte, b board.Board) []byte {
	for row, col := range b {
		dst = append(strconv.AppendInt(append(dst, byte('a'+col)), int64(len(b)-row), 10), ' ')
	}
	dst[len(dst)-1] = '\n'
	return dst
}

// SquareName returns a square of a board of size n as in chess: a1 is at the
// bottom left. After z, the files are aa, ab and so on.
func SquareName(n int, s board.Square) string {
	return fileName(s.Col) + strconv.Itoa(n-s.Row)
}

// fileName returns the letters that chess gives a column: a to z, and then aa, ab and so on.
func fileName(col int) (name string) {
	for file := col + 1; file > 0; file = (file - 1) / 26 {
		name = string(rune('a'+(file-1)%26)) + name
	}
	return name
}

func appendFEN(dst []byte, b board.Board) []byte {
	for _, col := range b {
		if col > 0 {
			dst = strconv.AppendInt(dst, int64(col), 10)
		}
		dst = append(dst, 'Q')
		if after := len(b) - 1 - col; after > 0 {
			dst = strconv.AppendInt(dst, int64(after), 10)
		}
		dst = append(dst, '/')
	}
	dst = dst[:len(dst)-1]
	if len(b) == 8 {
		dst = append(dst, " w - - 0 1"...)
	}
	return append(dst, '\n')
}

// maxTableSize is the largest N that a pairTable serves: that of the search.
const maxTableSize = 32

// A snippet is up to seven bytes of text, with their number in the top byte. One
// store writes it, and the next store overwrites the excess.
type snippet uint64

func newSnippet(text []byte) snippet {
	var word [8]byte
	word[7] = byte(copy(word[:7], text))
	return snippet(binary.LittleEndian.Uint64(word[:]))
}

func (s snippet) put(dst []byte, at int) int {
	binary.LittleEndian.PutUint64(dst[at:at+8:at+8], uint64(s))
	return at + int(s>>56)
}

// A pairTable writes lists of columns two at a time.
type pairTable struct {
	pairs [maxTableSize << 8]snippet // by two columns, read as a little-endian number
	last  [maxTableSize]snippet      // the last column of an odd board
	open  snippet
	close snippet
}

func newPairTable(s *style, n, base int) *pairTable {
	t := &pairTable{open: newSnippet([]byte(s.between + s.open)), close: newSnippet([]byte(s.close))}
	column := func(dst []byte, col int) []byte {
		return append(strconv.AppendInt(dst, int64(col+base), 10), s.separator)
	}
	for first := range n {
		text := column(make([]byte, 0, 8), first)
		t.last[first] = newSnippet(text)
		for second := range n {
			t.pairs[first|second<<8] = newSnippet(column(text, second))
		}
	}
	return t
}

func (t *pairTable) appendBatch(dst []byte, batch board.Batch) []byte {
	const mask, punctuation = maxTableSize<<8 - 1, 4
	at := len(dst)
	dst = slices.Grow(dst, batch.Len()*(3*batch.N+punctuation)+8)
	dst = dst[:cap(dst)]
	for rest := batch.Cols; len(rest) >= batch.N; rest = rest[batch.N:] {
		cols := rest[:batch.N]
		at = t.open.put(dst, at)
		for ; len(cols) >= 8; cols = cols[8:] {
			eight := binary.LittleEndian.Uint64(cols)
			at = t.pairs[eight&mask].put(dst, at)
			at = t.pairs[eight>>16&mask].put(dst, at)
			at = t.pairs[eight>>32&mask].put(dst, at)
			at = t.pairs[eight>>48&mask].put(dst, at)
		}
		for ; len(cols) >= 2; cols = cols[2:] {
			at = t.pairs[binary.LittleEndian.Uint16(cols)&mask].put(dst, at)
		}
		if len(cols) == 1 {
			at = t.last[cols[0]%maxTableSize].put(dst, at)
		}
		at = t.close.put(dst, at-1)
	}
	return dst[:at]
}
