package board

import (
	"fmt"
	"slices"
)

// An AttackError names two queens that attack each other. A is the earlier of the
// two in the board or the list that was checked.
type AttackError struct{ A, B Square }

func (e *AttackError) Error() string {
	return fmt.Sprintf("the queens at %v and %v attack each other along a %s", e.A, e.B, e.Line())
}

// Line returns what the two share: "row", "column" or "diagonal".
func (e *AttackError) Line() string {
	switch {
	case e.A.Row == e.B.Row:
		return "row"
	case e.A.Col == e.B.Col:
		return "column"
	default:
		return "diagonal"
	}
}

// An OffBoardError names a queen that stands outside a board of size N.
type OffBoardError struct {
	Queen Square // counted from 0
	N     int
}

func (e *OffBoardError) Error() string {
	return fmt.Sprintf("the queen at %v is off the %dx%d board", e.Queen, e.N, e.N)
}

// Check returns nil if b is a solution. Otherwise it describes the first row at
// fault with an [*AttackError] or an [*OffBoardError]. It takes time in
// proportion to N, and allocates nothing for a solution up to N=32.
func (b Board) Check() error {
	n := len(b)
	if n == 0 {
		return InputErrorf("a board needs at least one row")
	}
	var small [5 * 32]bool
	taken := small[:]
	if 5*n > len(taken) {
		taken = make([]bool, 5*n)
	}
	columns, rising, falling := taken[:n], taken[n:3*n], taken[3*n:]
	for row, col := range b {
		if col < 0 || col >= n {
			return &OffBoardError{Square{row, col}, n}
		}
		if columns[col] || rising[row+col] || falling[row-col+n] {
			return b.attackOn(Square{row, col})
		}
		columns[col], rising[row+col], falling[row-col+n] = true, true, true
	}
	return nil
}

// attackOn names the first queen that attacks the given one. There must be one
// in an earlier row.
func (b Board) attackOn(queen Square) error {
	row := 0
	for !queen.Attacks(Square{row, b[row]}) {
		row++
	}
	return &AttackError{Square{row, b[row]}, queen}
}

// CheckQueens returns nil if the queens, which need not fill the board, all
// stand on a board of size n and leave each other in peace. Its errors are
// those of [Board.Check], for the first queen at fault. It takes time in
// proportion to the number of queens.
func CheckQueens(n int, queens []Square) error {
	type line struct{ direction, number int }
	taken := map[line]bool{}
	for _, queen := range queens {
		if !queen.IsOn(n) {
			return &OffBoardError{queen, n}
		}
		for direction, number := range [...]int{queen.Row, queen.Col, queen.Row + queen.Col, queen.Row - queen.Col} {
			if taken[line{direction, number}] {
				return &AttackError{queens[slices.IndexFunc(queens, queen.Attacks)], queen}
			}
			taken[line{direction, number}] = true
		}
	}
	return nil
}
