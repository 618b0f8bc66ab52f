package parse

import (
	"bytes"
	"fmt"

	"github.com/nqueens/nqueens/board/notation/internal/list"
	"github.com/nqueens/nqueens/board/notation/internal/text"
)

// checkNumbersBeside compares a grid with the columns that are printed beside its rows:
//
//	. Q . .   1
//	. . . Q   3
//
// Numbers on either side are those columns if they do not count, as the rows' own numbers
// do, and at least half of them agree with the grid in one base. Then all must.
func checkNumbersBeside(piece *Piece, lines []gridLine, rows []int) error {
	if piece.Short() || !list.IsPermutation(piece.Rows) || len(piece.Rows) != piece.N {
		return nil
	}
	for _, numberOf := range []func(*gridLine) int{(*gridLine).numberBefore, (*gridLine).numberAfter} {
		numbers := make([]int, 0, len(rows))
		for _, row := range rows {
			if number := numberOf(&lines[row]); number != bad {
				numbers = append(numbers, number)
			}
		}
		areSquares := list.Within(numbers, 1) // of a matrix
		if len(numbers) != len(rows) || list.Steps(numbers) || areSquares {
			continue
		}
		if row := firstDifference(numbers, piece.Cols); row >= 0 {
			return fmt.Errorf("row %d of the grid has its queen in another column than the %d beside it says", row+1, numbers[row])
		}
	}
	return nil
}

// firstDifference returns the first row in which numbers that mostly give the columns do
// not, or else -1.
func firstDifference(numbers, cols []int) int {
	var best []int // the rows that differ, in the better base
	for base := range 2 {
		var differing []int
		for row, col := range cols {
			if numbers[row] != col+base {
				differing = append(differing, row)
			}
		}
		if base == 0 || len(differing) < len(best) {
			best = differing
		}
	}
	if len(best) == 0 || list.IsMost(len(best), len(cols)) {
		return -1
	}
	return best[0]
}

// numberBefore returns the number that the line starts with, or bad.
func (l *gridLine) numberBefore() int {
	t := text.Trim(l.Text)
	if end, value := wholeNumberAt(t, 0); end > 0 {
		return value
	}
	return bad
}

// numberAfter returns the number that the line ends with, in brackets or not, or bad.
func (l *gridLine) numberAfter() int {
	t := bytes.TrimRight(l.Text, " \t)]")
	start := len(bytes.TrimRight(t, "0123456789"))
	if end, value := wholeNumberAt(t, start); end > start {
		return value
	}
	return bad
}
