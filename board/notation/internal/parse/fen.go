package parse

import (
	"bytes"
	"fmt"

	"github.com/nqueens/nqueens/board"
	"github.com/nqueens/nqueens/board/notation/internal/layout"
	"github.com/nqueens/nqueens/board/notation/internal/list"
	"github.com/nqueens/nqueens/board/notation/internal/text"
)

// scanFEN finds the placement field of FEN and EPD, such as "1Q2/3Q/Q3/2Q1": the rows
// from the top, in which a number stands for so many empty squares.
func (s *Scanner) scanFEN() {
	t := s.Text
	if len(s.Pieces) > 0 || !text.Contains(t, '/') && len(t) > len("99Q99") {
		return
	}
	labelStart := 0
	for start := 0; start < len(t); {
		end := start
		for end < len(t) && (text.IsAlnum(t[end]) || t[end] == '/') {
			end++
		}
		if field := t[start:end]; isFEN(field, len(field) == len(t)) {
			labelStart = s.put(readFEN(field), labelStart, start, end).End
		}
		start = end + 1
	}
}

func isFENQueen(c byte) bool { return c == 'Q' || c == 'q' }

// isFEN reports whether most letters of a field are queens, and it has rows and numbers.
// A field that is the whole statement may be a single row, if it has no other letters.
func isFEN(field []byte, isAlone bool) bool {
	queens, letters := list.Count(field, isFENQueen), list.Count(field, text.IsLetter)
	if !list.IsMost(queens, letters) {
		return false
	}
	hasRows := text.Contains(field, '/') && text.Has(field, text.IsDigit)
	return hasRows || isAlone && queens == letters
}

func readFEN(field []byte) Piece {
	rows := text.Occurrences(field, '/') + 1
	piece := Piece{Shape: layout.Shape{Notation: layout.FEN}, N: min(rows, board.MaxSize), Rows: []int{}}
	row := 0
	for rank := range bytes.SplitSeq(field, []byte{'/'}) {
		col := 0
		for at := 0; at < len(rank); at++ {
			switch {
			case text.IsDigit(rank[at]):
				empty := numberAt(rank, at, '.')
				col, at = col+int(empty.value), int(empty.End)-1
			case isFENQueen(rank[at]):
				piece.add(row, col)
				col++
			default:
				piece.Err = fmt.Errorf("row %d of the FEN holds a piece that is not a queen", row+1)
			}
		}
		if col != piece.N && piece.Err == nil {
			piece.Err = fmt.Errorf("row %d of the FEN has %d squares, and there are %d rows", row+1, col, rows)
		}
		row++
	}
	return piece
}
