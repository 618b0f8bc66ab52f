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
	t, from := s.Text, 0
	if len(s.Pieces) > 0 || bytes.IndexByte(t, '/') < 0 && len(t) > len("99Q99") {
		return
	}
	for start, end := 0, 0; start < len(t); start = end + 1 {
		for end = start; end < len(t) && (text.IsAlnum(t[end]) || t[end] == '/'); {
			end++
		}
		field := t[start:end]
		queens, n := Count(field, func(c byte) bool { return c|0x20 == 'q' }), bytes.Count(field, []byte{'/'})+1
		others := Count(field, text.IsLetter) - queens
		if queens > others && (n > 1 && text.Has(field, text.IsDigit) || others == 0 && len(field) == len(t)) {
			from = s.put(readFEN(field, n), from, start, end).end
		}
	}
}

func readFEN(field []byte, n int) Piece {
	piece, row := Piece{Shape: layout.Shape{Notation: layout.FEN}, N: min(n, board.MaxSize), Rows: []int{}}, 0
	for rank := range bytes.SplitSeq(field, []byte{'/'}) {
		col := 0
		for at := 0; at < len(rank); at++ {
			switch {
			case text.IsDigit(rank[at]):
				empty := numberAt(rank, at, '.')
				col, at = col+int(empty.value), int(empty.end)-1
			case rank[at]|0x20 == 'q':
				piece.add(row, col)
				col++
			default:
				piece.Err = fmt.Errorf("row %d of the FEN holds a piece that is not a queen", row+1)
			}
		}
		if row++; col != piece.N && piece.Err == nil {
			piece.Err = fmt.Errorf("row %d of the FEN has %d squares, and there are %d rows", row, col, n)
		}
	}
	return piece
}
