package weigh

import (
	"slices"

	"github.com/nqueens/nqueens/board/notation/internal/layout"
	"github.com/nqueens/nqueens/board/notation/internal/list"
	"github.com/nqueens/nqueens/board/notation/internal/parse"
)

// IsBoard reports whether a piece is read as a board, or as a line of one.
func IsBoard(l *layout.Layout, piece *parse.Piece) bool {
	switch {
	case parse.Settled(l, piece):
		return true
	case isLookalike(l, piece):
		return false
	case piece.Short():
		return isSmallBoard(l, piece)
	}
	return l.HoldsBoards(piece.Shape) || isStrayBoard(l, piece)
}

// isSmallBoard takes a piece of fewer than four queens only if the file has boards of its
// shape and its size. Any other is left over, and may then be found damaged.
func isSmallBoard(l *layout.Layout, piece *parse.Piece) bool {
	return l.HoldsBoards(piece.Shape) && l.Sizes[max(piece.N, len(piece.Cols))] && piece.Fits()
}

// isStrayBoard takes a piece of an unknown shape if it is sound, or fits a board of the
// file's size: one wrong board under a label of its own must not slip through. Digits
// are too common in logs for that.
func isStrayBoard(l *layout.Layout, piece *parse.Piece) bool {
	if piece.Notation == layout.Digits || !piece.Fits() {
		return false
	}
	return piece.Sound() || l.Sizes[piece.Size()]
}

// lookalikeRules know the lists that are no boards, even if they have the shape of some.
var lookalikeRules = []func(*layout.Layout, *parse.Piece) bool{isListOfTotals, isRowOfTotals}

// isLookalike reports whether a piece is known to be neither a board nor a damaged one.
func isLookalike(l *layout.Layout, piece *parse.Piece) bool {
	if l.Forms[piece.Shape].Role == layout.Counters {
		return true
	}
	if piece.Notation != layout.Numbers || piece.Short() {
		return false
	}
	for _, applies := range lookalikeRules {
		if applies(l, piece) {
			return true
		}
	}
	return false
}

// The number of solutions for each N from 1, and the number of their classes.
var listsOfTotals = [][]int{
	{1, 0, 0, 2, 10, 4, 40, 92, 352, 724},
	{1, 0, 0, 1, 2, 1, 6, 12, 46, 92},
}

// minTotals is how many totals make such a list. "1 0 0 2 10" may be a board with a slip.
const minTotals = 6

// isListOfTotals knows "1 0 0 2 10 4 40 92", which many programs print last. A list that
// only starts so, or that fits a board, is a wrong board.
func isListOfTotals(_ *layout.Layout, piece *parse.Piece) bool {
	agrees := func(totals []int) bool {
		n := min(len(totals), len(piece.Cols))
		return slices.Equal(piece.Cols[:n], totals[:n])
	}
	return len(piece.Cols) >= minTotals && slices.ContainsFunc(listsOfTotals, agrees) && !piece.Fits()
}

// minShortfall is how many numbers a row of totals must have fewer than a board. With one
// fewer it may be a board that lost a space, as "0 4 75 2 6 1 3" has.
const minShortfall = 2

// isRowOfTotals knows "8 92 12 0" among bare boards of N=8: it is much shorter than they
// are, and no more than half of it could be queens.
func isRowOfTotals(l *layout.Layout, piece *parse.Piece) bool {
	length := len(piece.Cols)
	if piece.Label != 0 || l.Size != 0 {
		return false
	}
	if length > l.Usual-minShortfall || l.Sizes[length] {
		return false
	}
	return slices.Max(piece.Cols) > l.Usual && !list.IsMost(list.Distinct(piece.Cols, l.Usual), length)
}
