package parse

import (
	"bytes"

	"github.com/nqueens/nqueens/board/notation/internal/layout"
	"github.com/nqueens/nqueens/board/notation/internal/list"
	"github.com/nqueens/nqueens/board/notation/internal/text"
)

// This file reads grids that are written within one statement. In
//
//	[[".Q..", "...Q", "Q...", "..Q."], ["..Q.", ...
//
// nothing stands between the squares of a row, two quotes between rows, and two quotes
// and a bracket between boards. So we rank the text between two squares, and call that
// rank the height of a fence. Rows end at higher fences than squares do, and boards at
// higher ones still. A flat grid, such as 0100000110000010, has no higher fences, and its
// size is the root of its length.

// A cell is a square of such a grid.
type cell struct {
	at      int32 // its offset in the text
	fence   fence // the one before it
	isQueen bool
}

// A fence is closerFence for each closing bracket or quote between two squares, plus at most
// one of the lower heights. In the example it is 0 within a row, 9 between rows, and 13
// between boards. A line break counts as a closer if it is written \n, or is all the fence has.
type fence uint8

const (
	noFence     fence = 0
	narrowFence fence = 1   // a space, a comma or an opening bracket; more of them add nothing
	wideFence   fence = 2   // two spaces or more
	closerFence fence = 4   // above the others, so that they are the remainder
	maxFence    fence = 250 // keeps the sum within a byte
)

const (
	minCells = layout.MinSize * layout.MinSize
	// minQueenMarks is how often a statement must have the mark to be worth a look.
	minQueenMarks = 2
	// boardsInWindow is how many boards of a given size are looked at to cut off one.
	// Looking at all of a long run would take quadratic time.
	boardsInWindow = 16
)

// scanCells finds whole grids within the statement, under the first mark that gives any.
func (s *Scanner) scanCells() {
	if len(s.Text) < minCells {
		return
	}
	for _, queen := range s.layout.Queens {
		if len(s.Pieces) > 0 || len(queen) > 1 || text.Occurrences(s.Text, queen[0]) < minQueenMarks {
			continue
		}
		for at := 0; at < len(s.Text); {
			marks := layout.Marks{Queen: queen[0]}
			at = s.readCells(at, &marks)
			for cells := s.cells; len(cells) >= minCells; {
				cells = cells[s.putGrid(cells, marks):]
			}
		}
	}
}

// readCells reads the squares from Text[at] on, and returns where some other mark
// ends them. The first mark that is not the queen is that of empty squares.
func (s *Scanner) readCells(at int, marks *layout.Marks) int {
	t, height := s.Text, noFence
	s.cells = s.cells[:0]
	for ; at < len(t); at++ {
		c := t[at]
		followsCell := len(s.cells) > 0 && height == noFence
		switch {
		case c == '\\' && text.At(t, at+1) == 'n': // a line break within a string
			height = min(height+closerFence, maxFence)
			at++
		case IsDelimiter(c):
			height = height.with(c, text.At(t, at-1), marks.Queen)
		case followsCell && isDecimalPoint(c, marks):
			at = len(t) - len(bytes.TrimLeft(t[at+1:], "0")) - 1
		case c == marks.Queen || isEmptyMark(c, marks):
			s.cells, height = append(s.cells, cell{int32(at), height, c == marks.Queen}), noFence
			if c != marks.Queen {
				marks.Empty = c
			}
		case text.IsDigit(c):
			return text.DigitsEnd(t, at)
		default:
			return at + 1
		}
	}
	return at
}

// with returns the fence with one more delimiter, which follows some other character.
func (f fence) with(c, previous, queen byte) fence {
	isCloser := text.IsCloser(c) || text.IsOneOf(c, `;"'/`)
	isSecondSpace := c == ' ' && previous == ' ' && queen != '1' // numbers are padded
	switch {
	case isCloser, c == '\n' && f == noFence:
		return min(f+closerFence, maxFence)
	case isSecondSpace && f == narrowFence:
		return wideFence
	case f%closerFence == noFence:
		return f + narrowFence
	}
	return f
}

// isDecimalPoint reports whether c, just after a square, is the point of "0.0" or "1.".
func isDecimalPoint(c byte, marks *layout.Marks) bool {
	return c == '.' && marks.Queen == '1' && marks.Empty != '.'
}

// isEmptyMark reports whether c is the mark of empty squares, or may become it.
func isEmptyMark(c byte, marks *layout.Marks) bool {
	if marks.Empty != 0 {
		return c == marks.Empty
	}
	return text.IsOneOf(c, "0oOxX") || !text.IsAlnum(c) && !text.IsOneOf(c, ":=|")
}

// fieldEnd returns the index of the first cell after from whose fence is above a height.
func fieldEnd(cells []cell, from int, height fence) int {
	end := from + 1
	for end < len(cells) && cells[end].fence <= height {
		end++
	}
	return end
}

// putGrid adds the board that the cells start with, if they do, and returns how many
// of them it has used.
func (s *Scanner) putGrid(cells []cell, marks layout.Marks) (used int) {
	if size := s.layout.Size; size >= layout.MinSize {
		cells = cells[:min(len(cells), boardsInWindow*size*size)]
	}
	piece := Piece{Shape: layout.Shape{Notation: layout.Grid, Opener: '['}, Look: layout.Look{Marks: marks}, Rows: []int{}}
	inRow := min(cells[1].fence, cells[2].fence) // the first cell may be a counter before the board
	width := fieldEnd(cells, 0, inRow)

	if n := s.flatSize(cells[:width]); n > 0 {
		if marks.Queen == '1' {
			piece.Notation = layout.Bits
		}
		piece.placeCells(cells[:n*n], n)
		s.putCells(piece, cells[:n*n])
		return n * n
	}
	if !startsWithRow(cells, width, inRow) {
		return width
	}
	used = fieldEnd(cells, 0, cells[width].fence)
	if !isSquareOfRows(cells[:used], width, inRow) {
		return used
	}
	piece.placeCells(cells[:used], width)
	if s.areRowsOfOneBoard(&piece, cells) {
		s.putCells(piece, cells[:used])
	}
	return used
}

// flatSize returns the size of the flat grid that the cells start with, or 0. Without a
// given size, they must be a square with queens for most rows, on a minority of its squares.
func (s *Scanner) flatSize(cells []cell) int {
	if size := s.layout.Size; size >= layout.MinSize && len(cells)%(size*size) == 0 {
		return size
	}
	n, queens := root(len(cells)), list.Count(cells, func(c cell) bool { return c.isQueen })
	if n >= layout.MinSize && list.IsMost(queens, n) && !list.IsHalfOrMore(queens, len(cells)) {
		return n
	}
	return 0
}

// startsWithRow reports whether the first cells, up to some width, are a row that others
// follow. They are not if the next field could hold more than two such rows: then they
// are a counter before a flat grid.
func startsWithRow(cells []cell, width int, inRow fence) bool {
	if width < layout.MinSize || width == len(cells) {
		return false
	}
	nextWidth := fieldEnd(cells, width, inRow) - width
	return list.IsHalfOrMore(width, nextWidth)
}

// isSquareOfRows reports whether the cells are n rows of n.
func isSquareOfRows(cells []cell, n int, inRow fence) bool {
	if len(cells) != n*n {
		return false
	}
	for i := 1; i < len(cells); i++ {
		if startsRow := i%n == 0; startsRow != (cells[i].fence > inRow) {
			return false
		}
	}
	return true
}

// areRowsOfOneBoard tells "0100 0001 1000 0010" from the first rows of four boards that
// stand side by side. Brackets or quotes settle it. With single spaces alone, the rows
// must be all the cells, and have a queen in each column or a shape that holds boards.
func (s *Scanner) areRowsOfOneBoard(piece *Piece, cells []cell) bool {
	start, betweenRows := int(cells[0].at), cells[piece.N].fence
	if betweenRows >= closerFence || bytes.ContainsAny(s.Text[max(0, start-MaxLabel):start], `[({"`) {
		return true
	}
	if len(cells) != piece.N*piece.N || betweenRows != narrowFence {
		return false
	}
	return piece.isPermutation() || s.layout.HoldsBoards(piece.Shape)
}

// placeCells gives the piece the queens of n rows of cells.
func (p *Piece) placeCells(cells []cell, n int) {
	p.N = n
	for i, c := range cells {
		if c.isQueen {
			p.add(i/n, i%n)
		}
	}
}

func (s *Scanner) putCells(piece Piece, cells []cell) {
	start := int(cells[0].at)
	s.put(piece, start, start, int(cells[len(cells)-1].at)+1)
}
