package parse

import (
	"bytes"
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

// A drawing gathers lines that may be rows, rules and axes, and reads them by their
// geometry. It releases the lines that are no part of a grid, in their order.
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
	if line.Skipped || len(d.lines) == 0 && line.Blank() || !d.findArt(&line) {
		d.flush()
		d.release(statement)
		return
	}
	d.lines, d.size = append(d.lines, line), d.size+len(line.Text)
	if len(d.lines) > max(maxDrawingLines, 4*d.size/len(d.lines)) || d.size > maxDrawingBytes {
		d.flushWhole()
	}
}

// continuesWith reports whether the drawing may go on with a line. A blank line
// ends it, unless it is double spaced.
func (d *drawing) continuesWith(next []byte) bool {
	n, width := len(d.lines), len(text.TrimRight(next))
	switch {
	case n < 2:
		return true
	case width == 0:
		return d.lines[n-2].Blank() && !d.lines[n-1].Blank()
	}
	above := &d.lines[n-2]
	growth := width - len(text.TrimRight(above.Text))
	return !d.lines[n-1].Blank() || above.axis > 0 || width >= layout.MinSize && (growth == 0 || growth*growth == 1 && above.numbered)
}

func (d *drawing) flush() {
	if len(d.lines) == 0 {
		return
	}
	blankBits(d.lines)
	d.read(d.lines, true)
	d.lines, d.size = d.lines[:0], 0
}

// flushWhole reads a long drawing up to the end of its last whole board.
func (d *drawing) flushWhole() {
	blankBits(d.lines)
	var rest []gridLine
	if pieces, whole := d.best(d.lines); whole > 0 {
		end := indexOf(d.lines, slices.DeleteFunc(pieces, func(p Piece) bool { return p.Err != nil })[whole-1].Last) + 1
		d.lines, rest = d.lines[:end], d.lines[end:]
	}
	d.flush()
	d.lines = append(d.lines, rest...)
}

func indexOf(lines []gridLine, number int) int {
	return slices.IndexFunc(lines, func(line gridLine) bool { return line.Last >= number })
}

// best returns the boards of the lines under the first mark that makes all of them
// whole, or else under the one that makes most so, and how many are.
func (d *drawing) best(lines []gridLine) (best []Piece, most int) {
	for way, tidy := range tidyings {
		for _, queen := range d.layout.Queens {
			if !slices.ContainsFunc(lines, func(line gridLine) bool { return bytes.Contains(line.art, []byte(queen)) }) {
				continue
			}
			pieces := d.geometry.read(lines, queen, tidy)
			whole := Count(pieces, func(p Piece) bool { return p.Err == nil })
			switch {
			case len(pieces) == 0:
			case pieces[0].Short() && (text.Has(lines[d.geometry.rows[0]].Text, text.IsDigit) || lines[0].Unclosed):
			case whole == len(pieces):
				return pieces, whole
			case way == 0 && (best == nil || whole > most):
				best, most = pieces, whole
			}
		}
	}
	return best, most
}

// read reads lines as one drawing or, if that fails and it may be divided, as
// drawings of different widths.
func (d *drawing) read(lines []gridLine, mayDivide bool) {
	pieces, whole := d.best(lines)
	if whole == 1 && len(pieces) == 1 {
		d.known.learn(lines, &pieces[0])
	}
	switch {
	case whole < max(1, len(pieces)) && mayDivide && (d.divide(lines, whole, tidyings[0]) || d.divide(lines, whole, squeeze)):
	case len(pieces) == 0:
		for i := range lines {
			d.release(&lines[i].Statement)
		}
	default:
		first, last := indexOf(lines, pieces[0].Line), indexOf(lines, pieces[len(pieces)-1].Last)
		row := lines[first].Statement
		for first > 0 && d.isFrame(&lines[first-1]) {
			first--
		}
		for last+1 < len(lines) && d.isFrame(&lines[last+1]) {
			last++
		}
		row.Line, row.Last = lines[first].Line, lines[last].Last
		d.read(lines[:first], false)
		d.found(row, pieces)
		d.read(lines[last+1:], false)
	}
}

// divide reads each stretch of rows that are equally wide when tidied, and hold whole boards,
// on its own, if that gives more of them than some number.
func (d *drawing) divide(lines []gridLine, than int, tidy func([]byte) []byte) bool {
	widths := make([]int, len(lines)) // 0 without a queen
	for i := range lines {
		if text.Has(lines[i].art, d.isQueen) {
			widths[i] = len(bytes.TrimRight(tidy(lines[i].art), " ,])}"))
		}
	}
	var parts [][]gridLine
	done := 0
	for start, end := 0, 0; start < len(lines); start = end {
		for width := 0; end < len(lines) && (width == 0 || widths[end] == 0 || widths[end] == width); end++ {
			width = max(width, widths[end])
		}
		if pieces, whole := d.best(lines[start:end]); whole > 0 && !pieces[0].Short() {
			parts, done, than = append(parts, lines[done:start], lines[start:end]), end, than-whole
		}
	}
	if than >= 0 {
		return false
	}
	for _, part := range append(parts, lines[done:]) {
		d.read(part, false)
	}
	return true
}
