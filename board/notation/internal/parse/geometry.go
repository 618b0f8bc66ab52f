package parse

import (
	"bytes"
	"fmt"
	"slices"

	"github.com/nqueens/nqueens/board/notation/internal/layout"
	"github.com/nqueens/nqueens/board/notation/internal/text"
)

// A geometry reads drawings by where their queens stand, whatever lies between.
//
// The offsets of the queens are evenly spaced, and give the pitch. From a queen,
// the columns of a board go on at that pitch for as long as they look like the
// columns that hold queens. What is left over to the right is another board.
type geometry struct {
	arts    [][]byte // with queenMark for each queen, and wideMark for the rest of its width
	rows    []int    // those that are rows
	offsets []offset
	empty   [256]bool // the marks of empty squares
	pitch   int
	gap     int   // an offset after which the text is that between two squares
	n       int   // the number of columns
	boards  []int // the offset of the first of them, for each board
}

// Cleaned text has neither of these.
const queenMark, wideMark = 1, 2

// An offset sums up what the rows have at one distance from the margin.
type offset struct {
	mark, other byte // the first that is no queen, and the last that differs; else 0
	queen       bool
	ink         bool // a rule has some mark here
}

// only returns the offset's one mark, or 0.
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

func hasQueen(art []byte) bool { return bytes.IndexByte(art, queenMark) >= 0 }

// survey sums up the lines.
func (g *geometry) survey(lines []gridLine, queen []byte, tidy func([]byte) []byte) {
	g.arts, g.rows, g.offsets = g.arts[:0], g.rows[:0], g.offsets[:0]
	marked := append([]byte{queenMark}, bytes.Repeat([]byte{wideMark}, len(queen)-1)...)
	for i := range lines {
		art := tidy(lines[i].art)
		if bytes.Contains(art, queen) {
			art, g.rows = bytes.ReplaceAll(art, queen, marked), append(g.rows, i)
			g.offsets = append(g.offsets, make([]offset, max(0, len(art)-len(g.offsets)))...)
		}
		g.arts = append(g.arts, art)
	}
	for _, art := range g.arts {
		isRow := hasQueen(art)
		for x := range g.offsets {
			switch o, c := &g.offsets[x], markAt(art, x); {
			case !isRow:
				o.ink = o.ink || c != ' '
			case c <= wideMark:
				o.queen = o.queen || c == queenMark
			case o.mark == 0:
				o.mark = c
			case c != o.mark:
				o.other = c
			}
		}
	}
}

// findPitch finds the marks of empty squares and the distance between two columns. It
// leaves that 0 if there is only one.
func (g *geometry) findPitch(queenWidth int) {
	g.empty, g.pitch, g.gap = [256]bool{0: true}, 0, slices.IndexFunc(g.offsets, func(o offset) bool { return o.queen })
	last := g.gap
	for x, o := range g.offsets {
		if o.queen {
			if g.empty[o.mark], g.empty[o.other] = true, true; x > last && (g.pitch == 0 || x-last < g.pitch) {
				g.pitch, g.gap = x-last, last
			}
			last = x
		}
	}
	// Queens that fill one column show no empty square, so a usual mark stands in.
	if x := slices.IndexFunc(g.offsets, func(o offset) bool { return !o.queen && text.IsOneOf(o.only(), ".0_-*") }); g.pitch == 0 && x >= 0 {
		g.empty[g.offsets[x].mark], g.pitch, g.gap = true, max(x-last, last-x), min(x, last)
	}
	// There may be whole columns between the nearest queens.
	distance := g.pitch
	for g.pitch = min(queenWidth, distance); g.pitch < distance; g.pitch++ {
		x := g.gap + g.pitch
		for x < g.gap+distance && g.at(x).only() != 0 && g.isColumn(x, x-g.pitch) {
			x += g.pitch
		}
		if x == g.gap+distance && g.sameGap(x-g.pitch) {
			return
		}
	}
}

var loneSquare = text.Pattern(`^[\s\[({"']*\|? *\S *\|?[\s\])}"']*,?\s*$`)

// findColumns reports false unless the columns hold all queens, in boards of one size.
func (g *geometry) findColumns() bool {
	if g.n, g.boards = 1, g.boards[:0]; g.pitch == 0 {
		g.boards = append(g.boards, g.gap)
		return loneSquare().Match(g.arts[g.rows[0]])
	}
	for x := 0; x < len(g.offsets); x++ {
		if !g.offsets[x].queen {
			continue
		}
		first, end := x, x
		for g.isColumn(first-g.pitch, first) {
			first -= g.pitch
		}
		for g.isColumn(end+g.pitch, end) {
			end += g.pitch
		}
		for ; x < min(end, len(g.offsets)); x++ {
			if g.offsets[x].queen && (x-first)%g.pitch != 0 {
				return false
			}
		}
		n := (end-first)/g.pitch + 1
		if len(g.boards) > 0 && (n != g.n || n < layout.MinSize) {
			return false
		}
		g.n, g.boards = n, append(g.boards, first)
	}
	return true
}

// sameGap reports whether the text after offset x may be that between two squares.
func (g *geometry) sameGap(x int) bool {
	for i := 1; i < g.pitch; i++ {
		if a, b := g.at(x+i).only(), g.at(g.gap+i).only(); a != 0 && b != 0 && a != b {
			return false
		}
	}
	return true
}

// isColumn reports whether there is a column at x, next to a known one.
func (g *geometry) isColumn(x, known int) bool {
	switch o := g.at(x); {
	case x < 0 || !g.sameGap(min(x, known)):
		return false
	case o.queen || o.only() != ' ':
		return o.queen || g.empty[o.mark] && g.empty[o.other]
	}
	// A blank square shows only by the wall beyond it, or by a rule that has a joint.
	for i, outwards := 1, (x-known)/g.pitch; i < g.pitch && g.empty[' ']; i++ {
		if wall := g.at(known + i*outwards).only(); wall != 0 && wall != ' ' {
			isJoint := func(art []byte) bool { return markAt(art, known+i*outwards) == '+' && markAt(art, x) == '-' }
			return g.at(x+i*outwards).mark == wall && (g.at(x).ink || !g.at(g.gap).ink) || slices.ContainsFunc(g.arts, isJoint)
		}
	}
	return false
}

// isEmptyRow reports whether a line without a queen is drawn as a row is.
func (g *geometry) isEmptyRow(art []byte) bool {
	for i := range (g.n-1)*g.pitch + 1 {
		c, only := markAt(art, g.boards[0]+i), g.at(g.boards[0]+i).only()
		if i%g.pitch == 0 && !g.empty[c] || i%g.pitch != 0 && only != 0 && c != only {
			return false
		}
	}
	beyond := markAt(art, g.boards[0]+g.n*g.pitch)
	return len(text.Trim(art)) > 0 && (beyond == ' ' || !g.empty[beyond])
}

// addEmptyRows adds the lines that are drawn as empty rows, unless the queens make whole
// boards without them and they are rules or the fill of tall squares.
func (g *geometry) addEmptyRows() {
	isWhole := len(g.rows)%g.n == 0
	if g.n < layout.MinSize || isWhole && g.rows[1] > g.rows[0]+1 {
		return
	}
	for line, art := range g.arts {
		if !hasQueen(art) && g.isEmptyRow(art) && (!isWhole || !IsRule(art)) {
			g.rows = append(g.rows, line)
		}
	}
	slices.Sort(g.rows)
}

// read returns the boards of the lines, if they have a geometry.
func (g *geometry) read(lines []gridLine, queen string, tidy func([]byte) []byte) (pieces []Piece) {
	if g.survey(lines, []byte(queen), tidy); len(g.rows) == 0 {
		return nil
	}
	if g.findPitch(len(queen)); !g.findColumns() {
		return nil
	}
	if g.addEmptyRows(); g.n < layout.MinSize && len(g.rows) != g.n || len(g.rows) == 1 && 1 < g.n && g.n <= MaxGridSize {
		return nil
	}
	axis := slices.MaxFunc(lines, func(a, b gridLine) int { return a.axis - b.axis }).axis
	look := layout.Look{Marks: [3]byte{queen[0], g.at(g.gap).mark, g.at(g.gap).other}}
	for rows := range slices.Chunk(g.rows, g.n) {
		for _, first := range g.boards {
			piece := Piece{Shape: layout.Shape{Notation: layout.Grid, Single: g.n == 1}, Look: look, N: g.n, Rows: []int{}}
			piece.Line, piece.Last, piece.end = lines[rows[0]].Line, lines[rows[len(rows)-1]].Last, len(lines[g.rows[0]].Text)
			switch piece.Err = g.place(&piece, rows, first); {
			case len(rows) != g.n:
				piece.Err = fmt.Errorf("the grid is %d wide and %d high: a row or a queen is missing, or it is cut off", g.n, len(rows))
			case axis > g.n && g.empty[' ']:
				piece.N, piece.Err = axis, fmt.Errorf("the grid has %d rows under %d columns", g.n, axis)
			}
			pieces = append(pieces, piece)
		}
	}
	return pieces
}

// place gives the piece its queens. It requires the empty squares to have one mark, or
// two in a chequer, and no row to have a square more.
func (g *geometry) place(piece *Piece, rows []int, first int) error {
	var chequer [2]byte
	beyond := first + g.n*g.pitch
	for row, line := range rows {
		for col := range g.n {
			switch c, expected := markAt(g.arts[line], first+col*g.pitch), &chequer[(row+col)&1]; {
			case c == queenMark:
				piece.add(row, col)
			case *expected == 0:
				*expected = c
			case c != *expected:
				return fmt.Errorf("row %d of the grid is ragged, or has a stray mark", row+1)
			}
		}
		if c := markAt(g.arts[line], beyond); c != ' ' && c != ',' && slices.Contains(chequer[:], c) && g.sameGap(beyond-g.pitch) {
			return fmt.Errorf("row %d of the grid is longer than the others", row+1)
		}
	}
	return nil
}
