package parse

import (
	"bytes"
	"slices"

	"github.com/nqueens/nqueens/board/notation/internal/layout"
	"github.com/nqueens/nqueens/board/notation/internal/list"
	"github.com/nqueens/nqueens/board/notation/internal/text"
)

const (
	// MaxGridSize is the largest N of a drawing.
	MaxGridSize = 5000
	// A file may be one endless drawing, of grids with no gap between them. To bound the
	// memory, a drawing is read in parts once it has more lines than maxDrawingLines and
	// than maxLinesPerByte times its width, or has more bytes than maxDrawingBytes.
	maxDrawingLines = 512
	maxLinesPerByte = 4
	maxDrawingBytes = 160 << 20
)

// A drawing gathers lines that may be rows, rules and axes (art.go), and reads them by
// their geometry (geometry.go). It releases the lines that are no part of a grid, in
// their order.
type drawing struct {
	layout  *layout.Layout
	found   func(firstRow text.Statement, pieces []Piece)
	release func(*text.Statement)

	lines    []gridLine
	size     int // in bytes
	geometry geometry
	known    knownRows
}

func (d *drawing) add(statement *text.Statement) {
	if !d.continuesWith(statement.Text) {
		d.flush()
	}
	line := gridLine{Statement: *statement}
	line.Text = bytes.Clone(line.Text)
	isLeadingBlank := len(d.lines) == 0 && line.Blank()
	if line.Skipped || isLeadingBlank || !d.findArt(&line) {
		d.flush()
		d.release(statement)
		return
	}
	d.lines, d.size = append(d.lines, line), d.size+len(line.Text)
	if d.isLong() {
		d.flushWhole()
	}
}

func (d *drawing) isLong() bool {
	return len(d.lines) > max(maxDrawingLines, maxLinesPerByte*d.size/len(d.lines)) || d.size > maxDrawingBytes
}

// continuesWith reports whether the drawing may go on with a line. A blank line
// ends it, unless it is double spaced or the blank line is under an axis.
func (d *drawing) continuesWith(next []byte) bool {
	if len(d.lines) <= 1 {
		return true
	}
	earlier := d.lines[:len(d.lines)-1]
	above, last := &earlier[len(earlier)-1], &d.lines[len(earlier)]
	width := len(text.TrimRight(next))
	switch {
	case width == 0:
		return above.Blank() && !last.Blank()
	case !last.Blank() || above.axis > 0:
		return true
	case width < layout.MinSize:
		return false
	}
	growth := width - len(text.TrimRight(above.Text))
	return growth == 0 || above.isNumbered && max(growth, -growth) == 1 // from row 9 to row 10
}

// flush reads the lines that are gathered.
func (d *drawing) flush() {
	if len(d.lines) == 0 {
		return
	}
	blankBinaryLabels(d.lines)
	found := d.best(d.lines)
	if found.isWhole() || !d.divide(d.lines, found.whole) {
		d.emit(d.lines, found)
	}
	d.lines, d.size = d.lines[:0], 0
}

// flushWhole reads a long drawing up to the end of its last whole board.
func (d *drawing) flushWhole() {
	blankBinaryLabels(d.lines)
	end := len(d.lines)
	for _, p := range slices.Backward(d.best(d.lines).pieces) {
		if p.Err == nil {
			end = indexOfLine(d.lines, p.Last) + 1
			break
		}
	}
	rest := d.lines[end:]
	d.lines = d.lines[:end]
	d.flush()
	d.lines = append(d.lines, rest...)
}

func indexOfLine(lines []gridLine, number int) int {
	return slices.IndexFunc(lines, func(line gridLine) bool { return line.Last >= number })
}

// grids are the boards of some lines.
type grids struct {
	pieces []Piece
	whole  int // how many of them are legible
}

func (g grids) isWhole() bool { return g.whole > 0 && g.whole == len(g.pieces) }

// best reads the lines under the first tidying and mark that make all their boards
// whole. Failing that, it reads them untidied, under the mark that makes most so.
func (d *drawing) best(lines []gridLine) (best grids) {
	for way, tidy := range tidyings {
		for _, queen := range d.layout.Queens {
			found := d.readAs(lines, queen, tidy)
			if found.isWhole() {
				return found
			}
			if way == 0 && (best.pieces == nil || found.whole > best.whole) {
				best = found
			}
		}
	}
	return best
}

// readAs reads the lines under one mark and tidying. A tiny grid with a digit, or in an
// open bracket, is none: it is the "1" of a list or a counter.
func (d *drawing) readAs(lines []gridLine, queen string, tidy tidying) grids {
	if !slices.ContainsFunc(lines, func(line gridLine) bool { return bytes.Contains(line.art, []byte(queen)) }) {
		return grids{}
	}
	pieces := d.geometry.read(lines, queen, tidy)
	if len(pieces) == 0 {
		return grids{}
	}
	firstRow := lines[d.geometry.rows[0]]
	if pieces[0].Short() && (text.Has(firstRow.Text, text.IsDigit) || lines[0].Unclosed) {
		return grids{}
	}
	return grids{pieces, list.Count(pieces, func(p Piece) bool { return p.Err == nil })}
}

// read reads lines as one drawing.
func (d *drawing) read(lines []gridLine) { d.emit(lines, d.best(lines)) }

// emit hands over the grids with their frame, and reads the lines before and after them.
func (d *drawing) emit(lines []gridLine, found grids) {
	if len(found.pieces) == 0 {
		for i := range lines {
			d.release(&lines[i].Statement)
		}
		return
	}
	if found.isWhole() && len(found.pieces) == 1 {
		d.known.learn(lines, &found.pieces[0])
	}
	first, last := indexOfLine(lines, found.pieces[0].Line), indexOfLine(lines, found.pieces[len(found.pieces)-1].Last)
	row := lines[first].Statement
	for first > 0 && d.isFrame(&lines[first-1]) {
		first--
	}
	for last+1 < len(lines) && d.isFrame(&lines[last+1]) {
		last++
	}
	row.Line, row.Last = lines[first].Line, lines[last].Last
	d.read(lines[:first])
	d.found(row, found.pieces)
	d.read(lines[last+1:])
}

// divide reads the lines as several drawings of different widths, if that gives more
// whole boards than some number. It reports whether it did.
func (d *drawing) divide(lines []gridLine, toBeat int) bool {
	for _, tidy := range []tidying{asItIs, squeeze} {
		if parts, whole := d.partsByWidth(lines, tidy); whole > toBeat {
			for _, part := range parts {
				d.read(part)
			}
			return true
		}
	}
	return false
}

// partsByWidth cuts the lines around each stretch of equally wide rows that holds whole
// boards, and counts those boards.
func (d *drawing) partsByWidth(lines []gridLine, tidy tidying) (parts [][]gridLine, whole int) {
	widths := make([]int, len(lines)) // 0 for a line without a queen
	for i := range lines {
		if text.Has(lines[i].art, d.isQueen) {
			widths[i] = len(bytes.TrimRight(tidy(lines[i].art), " ,])}"))
		}
	}
	done := 0
	for start := 0; start < len(lines); {
		end := start + equallyWide(widths[start:])
		if found := d.best(lines[start:end]); found.whole > 0 && !found.pieces[0].Short() {
			parts = append(parts, lines[done:start], lines[start:end])
			done, whole = end, whole+found.whole
		}
		start = end
	}
	return append(parts, lines[done:]), whole
}

// equallyWide returns how many of the first widths are the same. A width of 0 goes with any.
func equallyWide(widths []int) int {
	common := 0
	for i, width := range widths {
		if common != 0 && width != 0 && width != common {
			return i
		}
		common = max(common, width)
	}
	return len(widths)
}
