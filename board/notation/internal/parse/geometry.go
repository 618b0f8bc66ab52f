package parse

import (
	"bytes"
	"fmt"
	"slices"

	"github.com/nqueens/nqueens/board/notation/internal/layout"
	"github.com/nqueens/nqueens/board/notation/internal/text"
)

// A geometry reads a drawing by where its queens stand, whatever lies between them.
//
//	| . | Q | . | . |
//	| . | . | . | Q |
//	| Q | . | . | . |
//	| . | . | Q | . |
//
// An offset is a distance from the left margin. Here the queens stand at the offsets 2,
// 6, 10 and 14, so the pitch, the distance between two columns, is 4. What the other rows
// have at those offsets, the dot, marks an empty square. From a queen, the columns go on
// at that pitch, to both sides, for as long as they have such marks and the same text
// between them. So a column without a queen is found too, and four queens on five
// columns do not pass. Queens further to the right belong to another board.
//
// columns.go finds the columns, and this file the rows and the boards.
type geometry struct {
	arts    [][]byte // each line's, with queenMark for each queen and wideMark for the rest of its width
	rows    []int    // the indices of the arts that are rows
	offsets []offset
	isEmpty [256]bool // the marks of empty squares
	pitch   int       // 0 if there is only one column
	anchor  int       // the offset of a column that another follows; the text after it is that between two squares
	n       int       // the number of columns in a board
	boards  []int     // the offset of each board's first column
}

// Cleaned text has neither of these.
const queenMark, wideMark = '\x01', '\x02'

// An offset sums up what the rows have at one distance from the margin.
type offset struct {
	mark     byte // the first that is no queen, or 0
	other    byte // the last that differs from it, or 0
	hasQueen bool
	hasInk   bool // a line that is no row, such as a rule, has a mark here
}

// only returns the offset's one mark, or 0 if it has more.
func (o offset) only() byte {
	if o.other != 0 {
		return 0
	}
	return o.mark
}

func (g *geometry) at(x int) offset {
	if x < 0 || x >= len(g.offsets) {
		return offset{mark: ' '}
	}
	return g.offsets[x]
}

func markAt(art []byte, x int) byte {
	if x >= len(art) {
		return ' '
	}
	return art[x]
}

// read returns the boards of the lines, if they have a geometry.
func (g *geometry) read(lines []gridLine, queen string, tidy tidying) (pieces []Piece) {
	g.markQueens(lines, []byte(queen), tidy)
	if len(g.rows) == 0 {
		return nil
	}
	g.sumUpOffsets()
	g.findPitch(len(queen))
	if !g.findColumns() {
		return nil
	}
	g.addEmptyRows()
	g.addRowsBesideFullRow()
	g.widenToFrame()
	if !g.hasRowsOfGrid() {
		return nil
	}
	axis := slices.MaxFunc(lines, func(a, b gridLine) int { return a.axis - b.axis }).axis
	marks := layout.Marks{Queen: queen[0], Empty: g.at(g.anchor).mark, OtherEmpty: g.at(g.anchor).other}
	for rows := range slices.Chunk(g.rows, g.n) {
		for _, first := range g.boards {
			piece := g.boardAt(rows, first, axis)
			piece.Line, piece.Last = lines[rows[0]].Line, lines[rows[len(rows)-1]].Last
			piece.End, piece.Look.Marks = len(lines[g.rows[0]].Text), marks
			if piece.Err == nil && len(g.boards) == 1 {
				piece.contradiction = checkNumbersBeside(&piece, lines, rows)
			}
			pieces = append(pieces, piece)
		}
	}
	return pieces
}

// markQueens fills arts, and rows with those that have a queen.
func (g *geometry) markQueens(lines []gridLine, queen []byte, tidy tidying) {
	g.arts, g.rows = g.arts[:0], g.rows[:0]
	marked := append([]byte{queenMark}, bytes.Repeat([]byte{wideMark}, len(queen)-1)...)
	for i := range lines {
		art := tidy(lines[i].art)
		if bytes.Contains(art, queen) {
			art, g.rows = bytes.ReplaceAll(art, queen, marked), append(g.rows, i)
		}
		g.arts = append(g.arts, art)
	}
}

func (g *geometry) sumUpOffsets() {
	width := 0
	for _, row := range g.rows {
		width = max(width, len(g.arts[row]))
	}
	g.offsets = append(g.offsets[:0], make([]offset, width)...)
	for _, art := range g.arts {
		isRow := text.Contains(art, queenMark)
		for x := range g.offsets {
			switch o, c := &g.offsets[x], markAt(art, x); {
			case !isRow:
				o.hasInk = o.hasInk || c != ' '
			case c == queenMark:
				o.hasQueen = true
			case c == wideMark:
			case o.mark == 0:
				o.mark = c
			case c != o.mark:
				o.other = c
			}
		}
	}
}

// addEmptyRows adds the lines that are drawn as rows but have no queen. If the queens
// make whole boards without them, they may instead be rules, or the fill of tall squares.
func (g *geometry) addEmptyRows() {
	if g.n < layout.MinSize {
		return
	}
	isWhole := len(g.rows)%g.n == 0
	if isWhole && g.rows[1] > g.rows[0]+1 { // the squares are tall, or have rules between them
		return
	}
	for i, art := range g.arts {
		if text.Contains(art, queenMark) || isWhole && IsRule(art) {
			continue
		}
		if g.isEmptyRow(art) {
			g.rows = append(g.rows, i)
		}
	}
	slices.Sort(g.rows)
}

// addRowsBesideFullRow serves a board whose queens fill one row, and so show no empty square.
// The next line shows one, if that makes the grid square. Otherwise the row is a banner.
func (g *geometry) addRowsBesideFullRow() {
	if len(g.rows) != 1 || len(g.arts) == 1 || g.at(g.anchor).mark != 0 {
		return
	}
	full := g.rows[0]
	next := full + 1
	if next == len(g.arts) {
		next = full - 1
	}
	g.isEmpty[markAt(g.arts[next], g.anchor)] = true
	g.addEmptyRows()
	if len(g.rows) != g.n {
		g.rows = append(g.rows[:0], full)
	}
}

// isEmptyRow reports whether a line has empty squares where the first board has its
// columns, the rows' own text between them, and no square more.
func (g *geometry) isEmptyRow(art []byte) bool {
	first := g.boards[0]
	for x := first; x <= first+(g.n-1)*g.pitch; x++ {
		c, only := markAt(art, x), g.at(x).only()
		if isSquare := (x-first)%g.pitch == 0; isSquare && !g.isEmpty[c] {
			return false
		} else if !isSquare && only != 0 && c != only {
			return false
		}
	}
	beyond := markAt(art, first+g.n*g.pitch)
	return len(text.Trim(art)) > 0 && (beyond == ' ' || !g.isEmpty[beyond])
}

// hasRowsOfGrid reports whether there are rows enough to call them a grid, whole or not.
// A tiny grid must be whole. One row is no grid, unless it is to be refused for its width.
func (g *geometry) hasRowsOfGrid() bool {
	if g.n < layout.MinSize {
		return len(g.rows) == g.n
	}
	return len(g.rows) > 1 || g.n > MaxGridSize
}

// boardAt returns the board that has some rows, and its first column at an offset. An axis
// of the drawing names some number of columns, unless that is 0.
func (g *geometry) boardAt(rows []int, first, axis int) Piece {
	piece := Piece{Shape: layout.Shape{Notation: layout.Grid, Single: g.n == 1}, N: g.n, Rows: []int{}}
	piece.Err = g.place(&piece, rows, first)
	switch {
	case len(rows) != g.n:
		piece.Err = fmt.Errorf("the grid is %d wide and %d high: a row or a queen is missing, or it is cut off", g.n, len(rows))
	case axis > g.n && g.isEmpty[' ']: // blank columns show only by the axis
		piece.N, piece.Err = axis, fmt.Errorf("the grid has %d rows under %d columns", g.n, axis)
	}
	return piece
}

// place gives the piece its queens. It requires the empty squares to have one mark, or
// two in a chequer, and no row to have a square more.
func (g *geometry) place(piece *Piece, rows []int, first int) error {
	var chequer [2]byte // the mark of each colour
	beyond := first + g.n*g.pitch
	for row, line := range rows {
		for col := range g.n {
			switch c, expected := markAt(g.arts[line], first+col*g.pitch), &chequer[(row+col)%len(chequer)]; {
			case c == queenMark:
				piece.add(row, col)
			case *expected == 0:
				*expected = c
			case c != *expected:
				return fmt.Errorf("row %d of the grid is ragged, or has a stray mark", row+1)
			}
		}
		c := markAt(g.arts[line], beyond)
		if !text.IsOneOf(c, " ,") && slices.Contains(chequer[:], c) && g.hasGapAfter(beyond-g.pitch) {
			return fmt.Errorf("row %d of the grid is longer than the others", row+1)
		}
	}
	return nil
}
