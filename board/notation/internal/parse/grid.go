package parse

import (
	"bytes"
	"errors"
	"slices"

	"github.com/nqueens/nqueens/board/notation/internal/layout"
	"github.com/nqueens/nqueens/board/notation/internal/text"
)

const (
	// MaxGridSize is the largest N of a drawing.
	MaxGridSize = 5000
	// A drawing of more lines than this, and than it is wide, is read in parts.
	maxDrawingLines = 512
	maxDrawingBytes = 160 << 20
)

// A gridScanner gathers the lines of a drawing, and reads them by their geometry.
// It releases the lines that are no part of a grid, in their order.
type gridScanner struct {
	layout  *layout.Layout
	found   func(line, last int, pieces []Piece)
	release func(*text.Statement)

	classes classes
	marks   int // how many of the layout's marks the classes know
	lines   []gridLine
	room    []byte
	pieces  []Piece
	known   knownRows
	// last is the geometry of the last whole board, and tells what is left of a
	// broken one from a rule or a title.
	current, last *geometry
}

func (g *gridScanner) add(statement *text.Statement) {
	if g.marks != len(g.layout.Queens) {
		g.classes.init(g.layout)
		g.marks = len(g.layout.Queens)
	}
	if statement.Skipped && g.layout.Matched {
		g.release(statement)
		return
	}
	if !g.continuesWith(statement.Text) {
		g.flush()
	}
	line, mark := gridLine{Statement: *statement}, len(g.room)
	g.room = append(g.room, statement.Text...)
	line.Text = g.room[mark:len(g.room):len(g.room)]
	isArt := false
	if isBlank := len(text.Trim(line.Text)) == 0; !isBlank || len(g.lines) > 0 || line.Unended {
		g.room, isArt = g.classes.read(&line, g.room)
	}
	if !isArt || statement.Skipped {
		g.flush()
		g.release(statement)
		return
	}
	g.lines = append(g.lines, line)
	width := max(len(line.Text), len(g.lines[len(g.lines)/2].Text))
	if len(g.lines) > max(maxDrawingLines, 4*width) || len(g.room) > maxDrawingBytes {
		g.flushWhole()
	}
}

// continuesWith reports whether the drawing may go on with a line. A blank line
// ends it, unless it is double spaced.
func (g *gridScanner) continuesWith(next []byte) bool {
	n := len(g.lines)
	isBlank := func(i int) bool { return len(text.Trim(g.lines[i].Text)) == 0 }
	switch width := len(text.TrimRight(next)); {
	case n == 0:
		return true
	case width == 0:
		return !isBlank(n-1) && (n == 1 || isBlank(n-2))
	default:
		return n == 1 || !isBlank(n-1) || g.lines[n-2].axis > 0 || width >= layout.MinSize && width == len(text.TrimRight(g.lines[n-2].Text))
	}
}

func (g *gridScanner) flush() {
	if len(g.lines) == 0 {
		g.room = g.room[:0]
		return
	}
	blankBits(g.lines)
	g.read(g.lines, true)
	g.lines, g.room = g.lines[:0], g.room[:0]
}

// flushWhole reads a long drawing up to the end of its last whole board.
func (g *gridScanner) flushWhole() {
	blankBits(g.lines)
	end := len(g.lines)
	if pieces, whole := g.best(g.lines); whole > 0 {
		pieces = slices.DeleteFunc(pieces, func(p Piece) bool { return p.Err != nil })
		end = indexOf(g.lines, pieces[len(pieces)-1].Last) + 1
	}
	rest := slices.Clone(g.lines[end:])
	g.lines = g.lines[:end]
	g.flush()
	g.lines, g.room = append(g.lines, rest...), nil // they still use the room
}

func indexOf(lines []gridLine, number int) int {
	return slices.IndexFunc(lines, func(line gridLine) bool { return line.Last >= number })
}

// best returns the boards of the lines under the first mark that makes all of them
// whole, or else under the one that makes most so, and how many are.
func (g *gridScanner) best(lines []gridLine) (pieces []Piece, whole int) {
	bestQueen, most := "", -1
	for _, squeezed := range []bool{false, true} {
		for _, queen := range g.layout.Queens {
			if whole = g.try(lines, queen, squeezed); whole > 0 && whole == len(g.pieces) {
				return g.pieces, whole
			}
			if !squeezed && len(g.pieces) > 0 && whole > most {
				bestQueen, most = queen, whole
			}
		}
	}
	if most < 0 {
		return nil, 0
	}
	whole = g.try(lines, bestQueen, false)
	return g.pieces, whole
}

func (g *gridScanner) try(lines []gridLine, queen string, squeezed bool) (whole int) {
	if g.pieces = g.current.read(g.pieces[:0], lines, queen, squeezed); len(g.pieces) > 0 && g.pieces[0].Short() {
		// A tiny drawing must be beyond doubt, and not what is left of a larger one.
		row := &lines[g.current.rows[0]]
		isPlain := (queen == "Q" || queen == g.layout.Queen) && !squeezed && !text.Has(row.Text, text.IsDigit)
		if !isPlain || row.Unclosed || g.last.resembles(row.art) {
			g.pieces = g.pieces[:0]
		}
	}
	return count(g.pieces, func(p Piece) bool { return p.Err == nil })
}

// read reads lines as one drawing or, if that fails and it may be divided, as
// drawings of different widths.
func (g *gridScanner) read(lines []gridLine, mayDivide bool) {
	if len(lines) == 0 {
		return
	}
	pieces, whole := g.best(lines)
	if (whole == 0 || whole < len(pieces)) && mayDivide {
		if parts := g.divide(lines, whole); parts != nil {
			for _, part := range parts {
				g.read(part, false)
			}
			return
		}
		pieces, whole = g.best(lines)
	}
	if len(pieces) == 0 {
		g.readBroken(lines)
		return
	}
	first, last := indexOf(lines, pieces[0].Line), indexOf(lines, pieces[len(pieces)-1].Last)
	if isOneRow := whole == 0 && len(pieces) == 1 && first == last; isOneRow && (text.IsDigit(g.current.queen[0]) || text.HasWord(lines[first].Text)) {
		g.readBroken(lines) // it may be a number, or a legend
		return
	}
	isFrame := func(line *gridLine) bool {
		mayBeCutRow := line.Unended && g.current.resembles(line.art)
		return line.axis > 0 || !text.Has(line.Text, text.IsAlnum) && len(text.Trim(line.Text)) > 0 && !mayBeCutRow
	}
	for first > 0 && isFrame(&lines[first-1]) {
		first--
	}
	for last+1 < len(lines) && isFrame(&lines[last+1]) {
		last++
	}
	if first > 0 {
		pieces = CloneAll(pieces)
	}
	if whole > 0 {
		g.known.learn(lines, pieces, g.current)
		g.current, g.last = g.last, g.current
	}
	g.read(lines[:first], false)
	g.found(lines[first].Line, lines[last].Last, pieces)
	g.read(lines[last+1:], false)
}

// divide cuts the lines around each stretch of equally wide rows that holds whole
// boards. It returns nil unless that gives more of them than some number.
func (g *gridScanner) divide(lines []gridLine, than int) (parts [][]gridLine) {
	widthOf := func(i int) int {
		if !slices.ContainsFunc(g.layout.Queens, func(queen string) bool { return bytes.Contains(lines[i].art, []byte(queen)) }) {
			return 0
		}
		return len(bytes.TrimRight(lines[i].art, " ,])}"))
	}
	done, total := 0, 0
	for start, end := 0, 0; start < len(lines); start = end {
		for width := 0; end < len(lines) && (width == 0 || widthOf(end) == 0 || widthOf(end) == width); end++ {
			width = max(width, widthOf(end))
		}
		if end-start == len(lines) {
			return nil
		}
		if pieces, whole := g.best(lines[start:end]); whole > 0 && !pieces[0].Short() {
			parts, done, total = append(parts, lines[done:start], lines[start:end]), end, total+whole
		}
	}
	if total <= than {
		return nil
	}
	return append(parts, lines[done:])
}

var errBroken = errors.New("the grid is ragged or cut off, has a stray mark, or has lost its queens")

// readBroken takes lines without a geometry. They are a damaged board if they have
// queens in several rows, or look like rows of the last board.
func (g *gridScanner) readBroken(lines []gridLine) {
	first, last, weight := -1, 0, 0
	for i := range lines {
		if w := g.weigh(&lines[i]); w > 0 {
			if last, weight = i, weight+w; first < 0 {
				first = i
			}
		}
	}
	err := errBroken
	if line := &lines[len(lines)-1]; weight < decisive && line.Unended && g.last.resembles(line.art) {
		first, last, weight, err = len(lines)-1, len(lines)-1, decisive, errMaybeCut
	}
	for i := range lines {
		switch {
		case weight < decisive || i < first || i > last:
			g.release(&lines[i].Statement)
		case i == first:
			piece := Piece{Shape: layout.Shape{Notation: layout.Grid}, Line: lines[first].Line, Last: lines[last].Last, Rows: []int{}, Err: err}
			g.found(piece.Line, piece.Last, []Piece{piece})
		}
	}
}

// decisive is the weight of lines that make a damaged board.
const decisive = 3

// weigh says how much a line looks like a row.
func (g *gridScanner) weigh(line *gridLine) int {
	art := text.TrimRight(line.art)
	if dots := bytes.Count(art, []byte{'.'}); dots == len(g.lines) && dots >= layout.MinSize && len(bytes.Trim(line.Text, " .|")) == 0 {
		return 1 // a row of an empty board
	}
	if len(art) > 0 && g.last.resembles(art) && (len(g.lines) > 1 || !text.HasWord(line.Text)) {
		isFull := len(art) > g.last.boards[0].first+(g.last.boards[0].n-1)*g.last.pitch
		isCount := len(art) < layout.MinSize && digitsEnd(art, 0) == len(art)
		switch hasQueen := bytes.Contains(art, []byte(g.last.queen)); {
		case hasQueen && !isCount, isFull && !isRule(art):
			return decisive
		case isFull, hasQueen && len(art) > 2:
			return 1
		}
	}
	isRow := func(queen string) bool {
		mayBeNumber := text.IsDigit(queen[0]) && (len(art) < layout.MinSize || !bytes.Equal(line.art, line.Text))
		return bytes.Contains(art, []byte(queen)) && !text.HasWord(line.Text) && !mayBeNumber
	}
	if slices.ContainsFunc(g.layout.Queens, isRow) {
		return 1
	}
	return 0
}
