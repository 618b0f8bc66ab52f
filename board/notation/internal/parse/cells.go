package parse

import (
	"bytes"
	"errors"
	"fmt"
	"slices"

	"github.com/nqueens/nqueens/board/notation/internal/layout"
	"github.com/nqueens/nqueens/board/notation/internal/text"
)

// A cell is a square of a grid that is written within one statement.
type cell struct {
	at   int
	mark byte
	// wall ranks the gap before the cell: rows end at higher walls than squares do,
	// and boards at higher ones still.
	wall uint8
}

const (
	minCells = layout.MinSize * layout.MinSize
	// closerWall is what a bracket or a quote adds to a wall. Spaces and commas stay below it.
	closerWall = 4
)

// scanCells finds grids within one statement: rows as strings or as lists, such as
// [".Q..","...Q",...], or all the squares in one run, such as 0100000110000010.
func (s *Scanner) scanCells() {
	if s.layout.Size != 0 && s.layout.Allows(layout.Bits) && !s.layout.Allows(layout.Grid) && s.scanBits() {
		return
	}
	for _, queen := range s.layout.Queens {
		t := s.text
		if len(t) < minCells || len(queen) > 1 || len(s.passage.Pieces) > 0 {
			continue
		}
		if queen == "1" {
			t = withBits(t)
		}
		if bytes.Count(t, []byte(queen)) < 2 {
			continue
		}
		for at := 0; at < len(t); {
			if at = s.readCells(t, at, queen[0]); len(s.cells) >= minCells/2 {
				s.putCells(queen[0])
			}
		}
	}
}

func isDelimiter(c byte) bool {
	return text.IsSpace(c) || text.IsBracket(c) || text.IsOneOf(c, `,;"'/\`)
}

// readCells reads words of cells from t[at] on, and returns where the first other
// word ends.
func (s *Scanner) readCells(t []byte, at int, queen byte) int {
	s.cells = s.cells[:0]
	var empty byte
	for at < len(t) {
		var wall uint8
		for gap := at; at < len(t) && isDelimiter(t[at]); at++ {
			switch c := t[at]; {
			case c == '\\' && at+1 < len(t) && t[at+1] == 'n':
				wall, at = min(wall+closerWall, 250), at+1
			case text.IsCloser(c) || text.IsOneOf(c, `;"'/`), c == '\n' && at == gap:
				wall = min(wall+closerWall, 250)
			case wall < 2 && t[gap] != ',' && queen != '1':
				wall++
			default:
				wall |= 1
			}
		}
		start := at
		for at < len(t) && !isDelimiter(t[at]) {
			at++
		}
		word := t[start:at]
		if queen == '1' && len(word) > 1 && word[1] == '.' && len(bytes.TrimRight(word[2:], "0")) == 0 {
			word = word[:1]
		}
		isBoard := len(word) >= minCells && bytes.Count(word, []byte{queen}) > 2
		if isBoard && len(s.cells) > 0 && len(s.cells) < minCells {
			s.cells, empty = s.cells[:0], 0
		}
		for i, c := range word {
			if c != queen && empty == 0 && (!text.IsAlnum(c) && !text.IsOneOf(c, ":=|") || text.IsOneOf(c, "0oOxX")) {
				empty = c
			}
			if c != queen && c != empty {
				s.cells = s.cells[:len(s.cells)-i]
				return at
			}
			s.cells, wall = append(s.cells, cell{start + i, c, wall}), 0
		}
		if isBoard && root(len(word)) != 0 && len(s.cells) == len(word) {
			break
		}
	}
	return at
}

// putCells cuts the cells that were read into boards.
func (s *Scanner) putCells(queen byte) {
	cells := s.cells
	if queen == '1' {
		cells = withoutCounters(cells)
	}
	var walls []uint8
	for _, c := range cells[1:] {
		if !slices.Contains(walls, c.wall) {
			walls = append(walls, c.wall)
		}
	}
	slices.Sort(walls)
	walls = append(walls, 255)
	row := cells[:groupLength(cells, walls[1])]
	n, queens := root(len(row)), count(row, func(c cell) bool { return c.mark == queen })
	isFlat := n >= layout.MinSize && 2*queens > n && 2*queens < len(row)
	if size := s.layout.Size; size >= layout.MinSize && len(row)%(size*size) == 0 {
		n, isFlat = size, true
	}
	// Without brackets or quotes, a line of rows may belong to boards side by side.
	isLoose := len(walls) > 2 && walls[1] < closerWall && !bytes.ContainsAny(s.text[:cells[0].at], `[({"`)
	if !isFlat && len(walls) == 2 || isLoose && (isFlat || !s.isOneBoard(cells, queen, walls[1])) {
		return
	}
	for len(cells) > 0 {
		var length int
		if isFlat {
			if length = groupLength(cells, walls[1]); n == s.layout.Size {
				length = min(length, n*n)
			}
		} else {
			length = groupLength(cells, walls[2])
		}
		piece := s.readGrid(cells[:length], queen, walls[1], isFlat)
		end := min(cells[length-1].at+1, len(s.text))
		s.put(piece, end, min(cells[0].at, end), end)
		cells = cells[length:]
	}
}

// isOneBoard reports whether the cells have one queen in each row and column, and
// single spaces between the rows.
func (s *Scanner) isOneBoard(cells []cell, queen byte, rowWall uint8) bool {
	piece := s.readGrid(cells, queen, rowWall, false)
	return piece.Err == nil && len(piece.Cols) == piece.N && isPermutation(piece.Cols) && cells[len(cells)-1].at-cells[0].at == len(cells)+piece.N-2
}

// withoutCounters drops a short number of 0 and 1 that stands apart at either end.
func withoutCounters(cells []cell) []cell {
	const longest = layout.MinSize - 1
	for length := 1; length <= longest && cells[length-1].at == cells[0].at+length-1; length++ {
		if cells[length].wall > cells[length+1].wall {
			cells = cells[length:]
			break
		}
	}
	for end := len(cells) - 1; end >= len(cells)-longest && end > 1; end-- {
		if cells[end].wall > cells[end-1].wall {
			return cells[:end]
		} else if cells[end].wall > 0 {
			break
		}
	}
	return cells
}

// groupLength returns the number of cells before the first wall of a height.
func groupLength(cells []cell, wall uint8) int {
	length := 1
	for length < len(cells) && cells[length].wall < wall {
		length++
	}
	return length
}

func (s *Scanner) readGrid(cells []cell, queen byte, rowWall uint8, isFlat bool) Piece {
	piece := Piece{Shape: layout.Shape{Notation: layout.Grid, Opener: '['}, N: root(len(cells))}
	if queen == '1' && isFlat {
		piece.Notation = layout.Bits
	}
	if piece.N < layout.MinSize-1 {
		piece.N, piece.Err = groupLength(cells, rowWall), fmt.Errorf("the grid has %d squares: one is missing or spoiled, or it is cut off", len(cells))
		return piece
	}
	mark := len(s.values)
	for i, c := range cells {
		if !isFlat && i > 0 && (i%piece.N == 0) != (c.wall >= rowWall) {
			piece.Err = errors.New("the rows of the grid are not as long as it is high")
		}
		if c.mark == queen {
			s.values = append(s.values, i/piece.N, i%piece.N)
		}
	}
	piece.Rows, piece.Cols = s.unzip(mark)
	return piece
}

// scanBits takes a statement of nothing but 0 and 1, for --from bits with --size. Its
// piece has a bit for each column until [decodeBits] makes squares of them.
func (s *Scanner) scanBits() bool {
	for _, c := range s.text {
		if c == '0' || c == '1' {
			s.values = append(s.values, int(c-'0'))
		} else if !isDelimiter(c) {
			s.values = s.values[:0]
			return false
		}
	}
	if len(s.values) > 0 {
		s.put(Piece{Shape: layout.Shape{Notation: layout.Bits}, Cols: s.keep(0)}, 0, 0, len(s.text)).Single = false
	}
	return true
}

func decodeBits(p *Piece) {
	bits := p.Cols
	if p.N, p.Rows, p.Cols = root(len(bits)), []int{}, nil; p.N == 0 {
		p.Err = fmt.Errorf("%d bits are left over, which are not a board", len(bits))
		return
	}
	for i, bit := range bits {
		if bit == 1 {
			p.Rows, p.Cols = append(p.Rows, i/p.N), append(p.Cols, i%p.N)
		}
	}
}

// withBits spells true and false as 1 and 0.
func withBits(t []byte) []byte {
	if !bytes.Contains(t, []byte("alse")) && !bytes.Contains(t, []byte("ALSE")) {
		return t
	}
	for word, bit := range map[string]string{"true": "1", "True": "1", "TRUE": "1", "false": "0", "False": "0", "FALSE": "0"} {
		t = bytes.ReplaceAll(t, []byte(word), []byte(bit))
	}
	return t
}
