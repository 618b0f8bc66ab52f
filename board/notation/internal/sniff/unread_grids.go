package sniff

import (
	"slices"

	"github.com/nqueens/nqueens/board/notation/internal/layout"
	"github.com/nqueens/nqueens/board/notation/internal/parse"
	"github.com/nqueens/nqueens/board/notation/internal/text"
)

// This file knows the rows of a broken grid that package weigh would pass over. That package
// knows a row by the marks of the file's whole grids, and this one's may be others.

// minUnreadRows is how many rows show a grid that could not be read: all but one of the smallest.
const minUnreadRows = 3

// unreadRows follows the lines since the last board.
type unreadRows struct {
	withQ int // lines with a Q and no word, wherever they stand

	look   rowLook // of the last line
	column int     // of its queen
	alike  int     // the lines of that look that follow one another
}

// addUnreadRow takes a line without a board, and reports whether a broken grid has shown.
func (s *sample) addUnreadRow(rows *unreadRows, line []byte) (isGrid bool) {
	if !s.Reads[layout.Grid] && text.Contains(line, 'Q') && !text.HasWord(line) {
		rows.withQ++
	}
	look, column, isRow := lookOfRow(line)
	isLeftToWeigh := s.Reads[layout.Grid] && slices.Contains(s.Queens, string(look.queen))
	switch {
	case !isRow || isLeftToWeigh:
		rows.alike = 0
	case look == rows.look && column != rows.column: // a mark that stays put is an ornament
		rows.alike++
	default:
		rows.look, rows.alike = look, 1
	}
	rows.column = column
	lacksOneRowAtMost := rows.alike >= max(minUnreadRows, look.squares-1)
	return rows.withQ == minUnreadRows || lacksOneRowAtMost
}

// A rowLook is what the rows of one grid have in common.
type rowLook struct {
	queen, empty byte
	squares      int
}

// lookOfRow knows "0 0 1 0" and "--X-": one usual mark for a queen, among marks of one other kind.
func lookOfRow(line []byte) (look rowLook, column int, isRow bool) {
	if len(line) > maxSearched {
		return rowLook{}, 0, false
	}
	marks := slices.DeleteFunc(slices.Clone(line), func(c byte) bool { return parse.IsDelimiter(c) || c == '|' })
	if len(marks) < layout.MinSize {
		return rowLook{}, 0, false
	}
	// Of the first three marks, two are empty squares.
	look = rowLook{empty: marks[2], squares: len(marks)}
	if marks[0] == marks[1] {
		look.empty = marks[0]
	}
	if text.Occurrences(marks, look.empty) != len(marks)-1 {
		return rowLook{}, 0, false
	}
	column = slices.IndexFunc(marks, func(c byte) bool { return c != look.empty })
	look.queen = marks[column]
	return look, column, text.IsOneOf(look.queen, usualQueens)
}
