package sniff

import (
	"bytes"
	"fmt"
	"math/bits"
	"slices"

	"github.com/nqueens/nqueens/board/notation/internal/layout"
	"github.com/nqueens/nqueens/board/notation/internal/list"
	"github.com/nqueens/nqueens/board/notation/internal/parse"
)

// The rules of this file get a list that is neither short nor sound.

const asColumns = "; write the boards as lists of columns"

// runsTogether knows "1 3 0 2 2 0 3 1": cut at the size that its largest number gives, at
// least half of the parts are solutions. Among solutions of its own length it is a wrong board.
func (s *sample) runsTogether(g *group, b *parse.Piece) (cause string) {
	length := len(b.Cols)
	if s.Size != 0 || g.solved > 0 && s.Sizes[length] {
		return ""
	}
	n := slices.Max(b.Cols) + 1 - min(1, slices.Min(b.Cols))
	if n < layout.MinSize || length <= n || length%n != 0 {
		return ""
	}
	if !list.IsHalfOrMore(list.Count(slices.Collect(slices.Chunk(b.Cols, n)), solves), length/n) {
		return ""
	}
	return fmt.Sprintf("boards of size %d seem to run together here", n)
}

// isWrongBoard knows a list that fits a board, among solutions of its shape. It is in no other code.
func isWrongBoard(g *group, b *parse.Piece) bool { return g.holdsSolutions() && b.Fits() }

// mayBeMasks knows "2 8 1 4", with a bit for each queen's column. If that gives no solution,
// it must have the boards' size. Rising powers of two may as well be counts of threads, so
// there the label decides.
func (s *sample) mayBeMasks(g *group, b *parse.Piece) (cause string) {
	cols := decode(b.Cols, func(_, mask int) int {
		if bits.OnesCount(uint(mask)) != 1 {
			return -1
		}
		return bits.TrailingZeros(uint(mask))
	})
	if cols == nil || isWrongBoard(g, b) {
		return ""
	}
	isMeantAsBoard := !slices.IsSorted(cols) || g.isNamed(aboutBoards) || bytes.Contains(bytes.ToLower(g.label), []byte("mask"))
	mayBeWrongBoard := s.Sizes[len(cols)] && !b.Fits() && isMeantAsBoard
	if solves(cols) || mayBeWrongBoard {
		return "bit masks are not read" + asColumns
	}
	return ""
}

// minWrongSquareNumbers is how many numbers must each fall in a row of their own before that
// is no accident, although they give no solution.
const minWrongSquareNumbers = 6

// mayBeSquareNumbers knows "1 7 8 14", which counts the squares row by row, from 0 or 1. If
// a grid shows the same board, nothing is lost by passing over them.
func (s *sample) mayBeSquareNumbers(g *group, b *parse.Piece) (cause string) {
	if isWrongBoard(g, b) {
		return ""
	}
	n, squares := len(b.Cols), slices.Sorted(slices.Values(b.Cols))
	for _, first := range []int{0, 1} {
		cols := decode(squares, func(row, square int) int { return square - first - row*n })
		switch {
		case cols == nil:
		case slices.ContainsFunc(s.boards, func(b *parse.Piece) bool { return b.Shows() && slices.Equal(b.Cols, cols) }):
			return ""
		case solves(cols) || s.Sizes[n] && n >= minWrongSquareNumbers:
			cause = "square numbers may stand for a board here" + asColumns
		}
	}
	return cause
}

// decode returns the columns that the values stand for, or nil if one is off the board.
func decode(values []int, column func(row, value int) int) (cols []int) {
	for row, value := range values {
		col := column(row, value)
		if col < 0 || col >= len(values) {
			return nil
		}
		cols = append(cols, col)
	}
	return cols
}
