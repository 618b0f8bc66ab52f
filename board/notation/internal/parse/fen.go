package parse

import (
	"bytes"
	"fmt"

	"github.com/nqueens/nqueens/board"
	"github.com/nqueens/nqueens/board/notation/internal/layout"
	"github.com/nqueens/nqueens/board/notation/internal/text"
)

// scanFEN finds the placement field of FEN and EPD, such as "1Q2/3Q/Q3/2Q1". One
// row alone counts if it is the whole statement.
func (s *Scanner) scanFEN() {
	t, from := s.text, 0
	if !bytes.ContainsAny(t, "Qq") {
		return
	}
	for start := 0; start < len(t); start++ {
		end, digits, queens, slashes := start, 0, 0, 0
		for ; end < len(t) && (text.IsAlnum(t[end]) || t[end] == '/'); end++ {
			switch c := t[end]; {
			case text.IsDigit(c):
				digits++
			case c|0x20 == 'q':
				queens++
			case c == '/':
				slashes++
			}
		}
		others := end - start - digits - queens - slashes
		if queens > others && (slashes > 0 && digits > 0 || others == 0 && end-start == len(text.Trim(t))) {
			s.put(s.readFEN(t[start:end], slashes+1), from, start, end)
			from = end
		}
		start = end
	}
}

func (s *Scanner) readFEN(field []byte, n int) Piece {
	piece := Piece{Shape: layout.Shape{Notation: layout.FEN}, N: min(n, board.MaxSize)}
	mark, row := len(s.values), 0
	for rank := range bytes.SplitSeq(field, []byte{'/'}) {
		col := 0
		for at := 0; at < len(rank); at++ {
			switch {
			case text.IsDigit(rank[at]):
				empty := numberAt(rank, at, '.')
				col, at = col+int(empty.value), int(empty.end)-1
			case rank[at]|0x20 == 'q':
				s.values = append(s.values, row, col)
				col++
			default:
				piece.Err = fmt.Errorf("row %d of the FEN holds a piece that is not a queen", row+1)
			}
		}
		if row++; col != piece.N && piece.Err == nil {
			piece.Err = fmt.Errorf("row %d of the FEN has %d squares, and there are %d rows", row, col, n)
		}
	}
	piece.Rows, piece.Cols = s.unzip(mark)
	return piece
}

// unzip parts the values from an index on, which take turns as rows and columns.
func (s *Scanner) unzip(mark int) (rows, cols []int) {
	end := len(s.values)
	for side := range 2 {
		for i := mark + side; i < end; i += 2 {
			s.values = append(s.values, s.values[i])
		}
	}
	both := s.keep(end)
	return both[: len(both)/2 : len(both)/2], both[len(both)/2:]
}
