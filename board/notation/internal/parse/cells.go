package parse

import (
	"bytes"

	"github.com/nqueens/nqueens/board/notation/internal/layout"
	"github.com/nqueens/nqueens/board/notation/internal/text"
)

// A cell is a square of a grid that is written within one statement.
type cell struct {
	at int32
	// wall ranks the gap before the cell: rows end at higher walls than squares do,
	// and boards at higher ones still.
	wall    uint8
	isQueen bool
}

const (
	minCells = layout.MinSize * layout.MinSize
	// closerWall is what a bracket or a quote adds to a wall. Spaces and commas stay below it.
	closerWall = 4
)

// scanCells finds whole grids within one statement: rows as strings or as lists, such
// as [".Q..","...Q",...], or all the squares in one run, such as 0100000110000010.
func (s *Scanner) scanCells() {
	for _, queen := range s.layout.Queens {
		if len(s.Text) < minCells || len(queen) > 1 || len(s.Pieces) > 0 || bytes.Count(s.Text, []byte(queen)) < 2 {
			continue
		}
		for at := 0; at < len(s.Text); {
			look := layout.Look{Marks: [3]byte{queen[0]}}
			at = s.readCells(at, &look.Marks)
			for cells := s.cells; len(cells) >= minCells; {
				cells = cells[s.putGrid(cells, look):]
			}
		}
	}
}

// readCells reads the squares from Text[at] on, and returns where some other mark
// ends them. The first mark that is not the queen is that of empty squares.
func (s *Scanner) readCells(at int, marks *[3]byte) int {
	t, queen, wall := s.Text, marks[0], uint8(0)
	for s.cells = s.cells[:0]; at < len(t); at++ {
		switch c := t[at]; {
		case c == '\\' && at+1 < len(t) && t[at+1] == 'n':
			wall, at = min(wall+closerWall, 250), at+1
		case text.IsCloser(c) || text.IsOneOf(c, `;"'/`), c == '\n' && wall == 0:
			wall = min(wall+closerWall, 250)
		case c == ' ' && wall == 1 && t[at-1] == ' ' && queen != '1':
			wall = 2
		case IsDelimiter(c):
			wall = max(wall, wall&^2|1)
		case c == '.' && queen == '1' && len(s.cells) > 0 && wall == 0 && marks[1] != '.': // 0.0 and 1.
			at = len(t) - len(bytes.TrimLeft(t[at+1:], "0")) - 1
		case c == queen || c == marks[1] || marks[1] == 0 && (!text.IsAlnum(c) && !text.IsOneOf(c, ":=|") || text.IsOneOf(c, "0oOxX")):
			if s.cells, wall = append(s.cells, cell{int32(at), wall, c == queen}), 0; c != queen {
				marks[1] = c
			}
		case text.IsDigit(c):
			return digitsEnd(t, at)
		default:
			return at + 1
		}
	}
	return at
}

// putGrid adds the board that the cells start with, if they do, and returns how many
// of them it has used.
func (s *Scanner) putGrid(cells []cell, look layout.Look) (used int) {
	size := s.layout.Size
	if size >= layout.MinSize { // a long run is cut from a window, or it would take quadratic time
		cells = cells[:min(len(cells), 16*size*size)]
	}
	upTo := func(from int, wall uint8) (end int) {
		for end = from + 1; end < len(cells) && cells[end].wall <= wall; {
			end++
		}
		return end
	}
	inner := min(cells[1].wall, cells[2].wall)
	row := upTo(0, inner)
	piece := Piece{Shape: layout.Shape{Notation: layout.Grid, Opener: '['}, Look: look, N: root(row), Rows: []int{}}
	queens := Count(cells[:row], func(c cell) bool { return c.isQueen })
	isFlat := piece.N >= layout.MinSize && 2*queens > piece.N && 2*queens < row
	if size >= layout.MinSize && row%(size*size) == 0 {
		piece.N, isFlat = size, true
	}
	switch {
	case isFlat:
		if used = piece.N * piece.N; look.Marks[0] == '1' {
			piece.Notation = layout.Bits
		}
	case row < layout.MinSize || row == len(cells) || upTo(row, inner) > 3*row: // a counter, perhaps
		return row
	default:
		piece.N, used = row, upTo(0, cells[row].wall)
	}
	for i, c := range cells[:used] {
		if used != piece.N*piece.N || !isFlat && i > 0 && (i%row == 0) != (c.wall > inner) {
			return used
		}
		if c.isQueen {
			piece.add(i/piece.N, i%piece.N)
		}
	}
	// With mere spaces between its rows, a line may as well belong to boards side by side.
	start, end := int(cells[0].at), int(cells[used-1].at)+1
	isLoose := !isFlat && cells[row].wall < closerWall && !bytes.ContainsAny(s.Text[max(0, start-maxLabel):start], `[({"`)
	if !isLoose || len(cells) == used && cells[row].wall == 1 && (piece.isPermutation() || s.layout.Forms[piece.Shape].Role == layout.Boards) {
		s.put(piece, start, start, end)
	}
	return used
}
