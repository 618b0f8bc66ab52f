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
	queen    string
	squeezed bool
	arts     [][]byte
	rules    [][]byte // those without a queen or a label
	queens   []int    // the offsets of all queens, line after line
	firsts   []int    // where those of each line start in that
	offsets  []offset
	empty    [256]bool // the marks of empty squares
	pitch    int
	gap      int // an offset after which the text is that between two squares
	boards   []columns
	rows     []int
}

// An offset sums up what the lines with a queen have at one distance from the
// margin, apart from queens.
type offset struct {
	marks [2]byte // 0 where there are fewer
	many  bool    // there are more
	queen bool
	ink   bool // a rule has some mark here
}

// only returns the offset's one mark, or 0.
func (o *offset) only() byte {
	if o.marks[1] != 0 {
		return 0
	}
	return o.marks[0]
}

// columns are those of one board.
type columns struct{ first, n int }

func markAt(art []byte, x int) byte {
	if x < 0 || x >= len(art) {
		return ' '
	}
	return art[x]
}

func (g *geometry) queensOf(line int) []int { return g.queens[g.firsts[line]:g.firsts[line+1]] }

// survey sums up the lines, and reports whether they hold a queen.
func (g *geometry) survey(lines []gridLine, queen string, squeezed bool) bool {
	g.queen, g.arts, g.queens, g.firsts = queen, g.arts[:0], g.queens[:0], append(g.firsts[:0], 0)
	g.rules, g.squeezed = g.rules[:0], squeezed
	width := 0
	for i := range lines {
		art := lines[i].art
		if squeezed {
			art = squeeze(art)
		}
		for at := 0; ; at += len(queen) {
			next := bytes.Index(art[at:], []byte(queen))
			if next < 0 {
				break
			}
			at += next
			g.queens, width = append(g.queens, at), max(width, len(art))
		}
		g.arts, g.firsts = append(g.arts, art), append(g.firsts, len(g.queens))
	}
	g.offsets = slices.Grow(g.offsets[:0], width)[:width]
	clear(g.offsets)
	for line, art := range g.arts {
		queens, x := g.queensOf(line), 0
		if len(queens) == 0 {
			if text.Has(art, text.IsAlnum) || !bytes.Equal(lines[line].art, lines[line].Text) {
				continue
			}
			g.rules = append(g.rules, art)
			for x, c := range art[:min(len(art), width)] {
				g.offsets[x].ink = g.offsets[x].ink || c != ' '
			}
			continue
		}
		for _, at := range queens {
			g.note(art, x, at)
			g.offsets[at].queen, x = true, at+len(queen)
		}
		g.note(art, x, width)
	}
	return len(g.queens) > 0
}

func (g *geometry) note(art []byte, from, to int) {
	for x := from; x < to; x++ {
		switch o, c := &g.offsets[x], markAt(art, x); {
		case c == o.marks[0] || c == o.marks[1]:
		case o.marks[0] == 0:
			o.marks[0] = c
		case o.marks[1] == 0:
			o.marks[1] = c
		default:
			o.many = true
		}
	}
}

var loneSquare = text.Pattern(`^[\s\[({"']*\|? *\S *\|?[\s\])}"']*,?\s*$`)

// measure finds the pitch and the columns of each board. It reports false unless
// those hold all queens, in boards of one size.
func (g *geometry) measure() bool {
	g.empty, g.pitch, g.gap, g.boards = [256]bool{}, 0, g.queens[0], g.boards[:0]
	last, hasEmpty := -1, false
	for x := range g.offsets {
		if o := &g.offsets[x]; o.queen {
			g.empty[o.marks[0]], g.empty[o.marks[1]], hasEmpty = true, true, hasEmpty || o.marks[0] != 0
			if last >= 0 && (g.pitch == 0 || x-last < g.pitch) {
				g.pitch, g.gap = x-last, last
			}
			last = x
		}
	}
	if g.empty[0] = true; !hasEmpty {
		g.assumeEmpty()
	}
	if g.pitch == 0 {
		g.boards = append(g.boards, columns{g.gap, 1})
		line := slices.Index(g.firsts, 1) - 1 // that of the first queen
		return len(g.queens) == 1 && loneSquare().Match(g.arts[line])
	}
	g.refinePitch()
	for x := 0; x < len(g.offsets); x++ {
		if !g.offsets[x].queen {
			continue
		}
		first, end, floor := x, x, 0
		if len(g.boards) > 0 {
			floor = g.boards[len(g.boards)-1].first + (g.boards[0].n-1)*g.pitch + 1
		}
		for first-g.pitch >= floor && g.isColumn(first-g.pitch, first) {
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
		g.boards = append(g.boards, columns{first, (end-first)/g.pitch + 1})
		if n := g.boards[len(g.boards)-1].n; n != g.boards[0].n || n < layout.MinSize && len(g.boards) > 1 {
			return false
		}
	}
	return true
}

// assumeEmpty is for queens that fill their columns, and so show no empty square.
// It takes the first of the usual marks that the drawing has.
func (g *geometry) assumeEmpty() {
	for _, c := range []byte(".0_-*") {
		if c == g.queen[0] || !slices.ContainsFunc(g.arts, func(art []byte) bool { return bytes.IndexByte(art, c) >= 0 }) {
			continue
		}
		g.empty[c] = true
		for step := 1; g.pitch == 0 && step < len(g.offsets); step++ {
			if g.at(g.gap+step).only() == c {
				g.pitch = step
			} else if g.at(g.gap-step).only() == c {
				g.pitch, g.gap = step, g.gap-step
			}
		}
		return
	}
}

// refinePitch divides the pitch if there are whole columns between the nearest queens.
func (g *geometry) refinePitch() {
	distance := g.pitch
	for g.pitch = len(g.queen); g.pitch < distance; g.pitch++ {
		x := g.gap + g.pitch
		for x < g.gap+distance && g.at(x).only() != 0 && g.isColumn(x, x-g.pitch) {
			x += g.pitch
		}
		if x == g.gap+distance && g.sameGap(x-g.pitch) {
			return
		}
	}
	g.pitch = distance
}

var margin = offset{marks: [2]byte{' '}}

func (g *geometry) at(x int) *offset {
	if x < 0 || x >= len(g.offsets) {
		return &margin
	}
	return &g.offsets[x]
}

// sameGap reports whether the text after offset x may be that between two squares.
func (g *geometry) sameGap(x int) bool {
	for i := len(g.queen); i < g.pitch; i++ {
		if a, b := g.at(x+i).only(), g.at(g.gap+i).only(); a != 0 && b != 0 && a != b {
			return false
		}
	}
	return true
}

// isColumn reports whether there is a column at x, next to a known one.
func (g *geometry) isColumn(x, known int) bool {
	o := g.at(x)
	switch {
	case !g.sameGap(min(x, known)):
		return false
	case o.queen:
		return true
	case o.many || !g.empty[o.marks[0]] || !g.empty[o.marks[1]]:
		return false
	case o.only() != ' ':
		return true
	}
	// A blank square shows only by its frame.
	for i, outwards := 1, (x-known)/g.pitch; i < g.pitch; i++ {
		if wall := g.at(known + i*outwards).only(); wall != 0 && wall != ' ' {
			inner, outer := known+i*outwards, x+i*outwards
			isRuled := slices.ContainsFunc(g.rules, func(rule []byte) bool { return markAt(rule, inner) == '+' && markAt(rule, x) == '-' })
			return isRuled || g.at(outer).marks[0] == wall && (o.ink || !g.at(g.gap).ink)
		}
	}
	return false
}

// isEmptyRow reports whether a line without a queen is drawn as a row is.
func (g *geometry) isEmptyRow(art []byte) bool {
	b := g.boards[0]
	for x := b.first; x <= b.first+(b.n-1)*g.pitch; x++ {
		c, only := markAt(art, x), g.at(x).only()
		if isSquare := (x-b.first)%g.pitch == 0; isSquare && !g.empty[c] || !isSquare && only != 0 && c != only {
			return false
		}
	}
	beyond := markAt(art, b.first+b.n*g.pitch)
	return beyond == ' ' || !g.empty[beyond]
}

// findRows lists the lines that are rows. Lines drawn as empty rows are not, if the
// queens make whole boards without them and they are rules or the fill of tall squares.
func (g *geometry) findRows() {
	n := g.boards[0].n
	g.rows = g.rows[:0]
	for line := range g.arts {
		if len(g.queensOf(line)) > 0 {
			g.rows = append(g.rows, line)
		}
	}
	isWhole, spacing := len(g.rows)%n == 0, 1
	for i := 1; i < len(g.rows) && isWhole; i++ {
		if i%n == 1 {
			spacing = g.rows[i] - g.rows[i-1]
		}
		isWhole = i%n == 0 || g.rows[i]-g.rows[i-1] == spacing
	}
	if n == 1 || isWhole && spacing > 1 {
		return
	}
	for line, art := range g.arts {
		if len(g.queensOf(line)) == 0 && len(text.Trim(art)) > 0 && g.isEmptyRow(art) && (!isWhole || !isRule(art)) {
			g.rows = append(g.rows, line)
		}
	}
	slices.Sort(g.rows)
}

func isRule(art []byte) bool { return len(bytes.Trim(art, " -_=*#~+")) == 0 }

// read returns the boards of the lines, if they have a geometry.
func (g *geometry) read(lines []gridLine, queen string, squeezed bool) (pieces []Piece) {
	if !g.survey(lines, queen, squeezed) || !g.measure() || squeezed && g.empty[' '] {
		return nil
	}
	g.findRows()
	n, axis := g.boards[0].n, slices.MaxFunc(lines, func(a, b gridLine) int { return a.axis - b.axis }).axis
	if n < layout.MinSize && len(g.rows) != n || n > 1 && len(g.rows) == 1 && n <= MaxGridSize {
		return nil
	}
	empties := g.at(g.gap).marks
	for rows := range slices.Chunk(g.rows, n) {
		for _, b := range g.boards {
			piece := Piece{
				Shape: layout.Shape{Notation: layout.Grid, Single: n == 1}, Look: layout.Look{Marks: [3]byte{queen[0], empties[0], empties[1]}},
				Line: lines[rows[0]].Line, Last: lines[rows[len(rows)-1]].Last, N: n, Rows: make([]int, 0, n), Cols: make([]int, 0, n),
			}
			switch piece.Err = g.place(&piece, rows, b); {
			case len(rows) != n:
				piece.Err = fmt.Errorf("the grid is %d wide and %d high: a row or a queen is missing, or it is cut off", n, len(rows))
			case axis > n && g.empty[' ']:
				piece.N, piece.Err = axis, fmt.Errorf("the grid has %d rows under %d columns", n, axis)
			}
			pieces = append(pieces, piece)
		}
	}
	return pieces
}

// place gives the piece its queens. It requires the empty squares to have one mark, or
// two in a chequer, and no row to have a square more.
func (g *geometry) place(piece *Piece, rows []int, b columns) error {
	var chequer [2]byte
	beyond := b.first + b.n*g.pitch
	isOpenEnded := b.n > 1 && g.sameGap(beyond-g.pitch)
	for row, line := range rows {
		art, queens := g.arts[line], g.queensOf(line)
		for col, x := 0, b.first; col < b.n; col, x = col+1, x+g.pitch {
			c, expected := markAt(art, x), &chequer[(row+col)&1]
			switch {
			case c == *expected:
			case slices.Contains(queens, x):
				piece.add(row, col)
			case *expected != 0 || text.IsDigit(c) && c != '0' && !text.IsDigit(g.queen[0]):
				return fmt.Errorf("row %d of the grid is ragged, or has a stray mark", row+1)
			default:
				*expected = c
			}
		}
		if c := markAt(art, beyond); isOpenEnded && c != ' ' && c != ',' && (c == chequer[0] || c == chequer[1]) {
			return fmt.Errorf("row %d of the grid is longer than the others", row+1)
		}
	}
	return nil
}
