// Package board defines the values that the rest of the module passes around.
//
// A [Board] lists the column of the queen in each row. Board{1, 3, 0, 2} is
//
//	. Q . .
//	. . . Q
//	Q . . .
//	. . Q .
//
// Rows and columns count from 0, and row 0 is at the top. A board is a solution if
// no two queens share a column or a diagonal, which [Board.Check] tests. That check
// shares no code and no bit tricks with any search, so that it can judge them.
// [AttacksAmong] finds every pair of queens at fault.
//
// A [Puzzle] asks for the solutions that have queens on some squares and none on
// others.
//
// Boards have two compact forms. A [Batch] holds many at a byte for each row, to
// pass them on quickly. A key, from [Board.AppendKey], packs one into the fewest
// whole bits for each row, to store it.
package board

import (
	"fmt"
	"strconv"
)

// MaxSize is the largest N that any part of this module accepts.
const MaxSize = 10_000_000

// A Board is the column of the queen in each row, counted from 0. Its length
// is N. Boards sort as [slices.Compare] orders them.
type Board []int

// String returns the columns with spaces between them, such as "1 3 0 2".
func (b Board) String() string {
	var text []byte
	for row, col := range b {
		if row > 0 {
			text = append(text, ' ')
		}
		text = strconv.AppendInt(text, int64(col), 10)
	}
	return string(text)
}

// A Square is a place on a board, counted from 0. Row 0 is drawn at the top.
type Square struct {
	Row int `json:"row"`
	Col int `json:"col"`
}

// String returns the square as "(row,col)".
func (s Square) String() string { return fmt.Sprintf("(%d,%d)", s.Row, s.Col) }

// Attacks reports whether s and t share a row, a column or a diagonal.
func (s Square) Attacks(t Square) bool {
	return s.Row == t.Row || s.Col == t.Col || s.Row-s.Col == t.Row-t.Col || s.Row+s.Col == t.Row+t.Col
}

// A Batch holds many boards of one size up to 256, at a byte for each row. It
// is the form in which long listings travel.
type Batch struct {
	N    int    // the size of every board
	Cols []byte // board i is Cols[i*N : (i+1)*N]
}

// Len returns the number of boards in the batch.
func (b Batch) Len() int {
	if b.N == 0 {
		return 0
	}
	return len(b.Cols) / b.N
}

// Board returns board i of the batch, in dst's storage if that is large enough.
func (b Batch) Board(dst Board, i int) Board {
	dst = dst[:0]
	for _, col := range b.Cols[i*b.N : (i+1)*b.N] {
		dst = append(dst, int(col))
	}
	return dst
}
