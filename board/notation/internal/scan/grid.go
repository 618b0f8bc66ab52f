package scan

import (
	"bytes"
	"fmt"
	"math"
	"slices"

	"github.com/nqueens/nqueens/board"
)

// A gridGatherer collects rows until there are as many as columns.
type gridGatherer struct {
	rows  []gridRow
	cells []byte // the marks of all rows
	text  []byte // and their text
	width int    // of the widest row
	// numeric holds if the rows came as lists of 0 and 1. Should they make no
	// grid, they go on as lists.
	numeric       bool
	blank         bool // a blank line has followed the last row
	spaced        bool // one, or a rule, followed the first row
	spacedByBlank bool
	// uneven holds if the rows do not line up, so that their width is in doubt.
	uneven bool
	// whole holds if the rows make a grid, which one more may yet prove wider.
	whole   bool
	longest int // text

	split  [][]byte // scratch space of readRow
	marks  []byte
	digits []byte // and of matrixRow
}

type gridRow struct {
	start, end         int // in cells
	textStart, textEnd int
	line               int
	list               Finding // if numeric, the list without its values
	first              int     // if numeric, its first value, which may be a label
}

func (g *gridGatherer) marksOf(row gridRow) []byte { return g.cells[row.start:row.end] }

func (g *gridGatherer) textOf(row gridRow) []byte { return g.text[row.textStart:row.textEnd] }

// skipGap reports whether the grid goes on after a blank line or a rule.
func (g *gridGatherer) skipGap(blank bool) bool {
	if g.whole {
		return false
	}
	g.blank = g.blank || blank
	if len(g.rows) == 1 {
		g.spaced, g.spacedByBlank = true, g.blank
	}
	return g.spaced && (!blank || g.spacedByBlank && g.width >= MinSize)
}

// couldBeRow reports whether a rule, such as "- - - -", is rather a row that has
// lost its queen.
func (g *gridGatherer) couldBeRow(rule []byte) bool {
	return !g.spaced && !g.whole && len(g.rows) > 1 && len(rule) == len(g.textOf(g.rows[len(g.rows)-1]))
}

func (s *Scanner) addRow(marks, text []byte) {
	s.interpret()
	s.endBatch()
	s.statement.found = true
	s.appendRow(marks, text, gridRow{line: s.line})
}

// matrixRow takes a list of 0s and 1s, after a label if any.
func (s *Scanner) matrixRow(f Finding) bool {
	inMatrix := s.open == &s.grid && s.grid.numeric
	if s.literal || f.Err != nil || len(f.Values) > MaxGridSize || len(f.Values) < MinSize && (!inMatrix || f.Label != 0) {
		return false
	}
	marks := s.grid.digits[:0]
	for i, value := range f.Values {
		if value != 0 && value != 1 && (i > 0 || value == Bad || len(f.Values) <= MinSize) {
			return false
		}
		marks = append(marks, '0'+byte(min(value, 2)))
	}
	s.grid.digits = marks
	row := gridRow{line: f.Line, list: f, first: f.Values[0]}
	row.list.Values = nil
	s.appendRow(marks, nil, row)
	return true
}

// appendRow takes a row that was drawn as text, or else is numeric.
func (s *Scanner) appendRow(marks, text []byte, row gridRow) {
	g, numeric := &s.grid, text == nil
	if len(marks) > MaxGridSize {
		s.refuse("a grid of more than %d columns, which is the limit; give the board as a list of columns", MaxGridSize)
		return
	}
	if s.open == g && (numeric != g.numeric || g.blank && len(marks) != g.width || len(g.rows) == MaxGridSize || g.whole && !lacksOneSide(text)) {
		s.gather(nil)
	}
	s.gather(g)
	s.statement.parts++
	row.start, row.end = len(g.cells), len(g.cells)+len(marks)
	row.textStart = len(g.text)
	if len(text) <= maxOffsetText {
		g.text = append(g.text, text...)
	}
	row.textEnd = len(g.text)
	g.cells, g.rows = append(g.cells, marks...), append(g.rows, row)
	if first := g.textOf(g.rows[0]); !numeric && (len(marks) != g.rows[0].end || indent(text) != indent(first) && min(indent(text), indent(first)) >= 0) {
		g.uneven = len(first) > 0
	}
	g.width, g.longest, g.numeric, g.blank, g.whole = max(g.width, len(marks)), max(g.longest, len(text)), numeric, false, false
	if g.isFull() {
		s.gather(nil)
	}
}

// indent is -1 for a row that starts with a digit, since row numbers may be padded.
func indent(text []byte) int {
	rest := bytes.TrimLeft(text, " ")
	if len(rest) > 0 && isDigit(rest[0]) {
		return -1
	}
	return len(text) - len(rest)
}

// maxOffsetText is the longest row whose text is kept for [readByOffsets].
const maxOffsetText = 1000

func (g *gridGatherer) isFull() bool {
	switch {
	case g.uneven:
		return len(g.rows) > g.longest
	case len(g.rows) == 1:
		return isFolded(g.cells, queenOf(g.cells, 1))
	case g.width < MinSize || len(g.rows) < g.width:
		return g.isLabelledMatrix()
	case len(g.text) > 0 && bytes.IndexByte(g.cells, blankMark) >= 0:
		// Blank cells at the edges may have been taken for margins.
		_, err := readGrid(g.allMarks(), queenOf(g.cells, len(g.rows)))
		g.uneven, g.whole = err != nil, err == nil
		return false
	}
	return true
}

// lacksOneSide reports whether a row has a frame at just one end. In a grid of
// blank cells, that shows only where a queen stands at the other.
func lacksOneSide(text []byte) bool {
	text = bytes.TrimSpace(text)
	return bytes.HasPrefix(text, []byte{'|'}) && bytes.HasSuffix(text, []byte{queenMark}) ||
		bytes.HasPrefix(text, []byte{queenMark}) && bytes.HasSuffix(text, []byte{'|'})
}

func (g *gridGatherer) allMarks() [][]byte {
	rows := make([][]byte, len(g.rows))
	for i, row := range g.rows {
		rows[i] = g.marksOf(row)
	}
	return rows
}

// isFolded reports whether one row holds a whole grid.
func isFolded(row []byte, queen byte) bool {
	queens := count(row, queen)
	return queens >= MinSize && queens*queens == len(row)
}

// isLabelledMatrix reports whether the rows are a whole matrix behind a column
// that counts up or down.
func (g *gridGatherer) isLabelledMatrix() bool {
	if !g.numeric || len(g.rows) < MinSize || len(g.rows) != g.width-1 {
		return false
	}
	step := g.rows[1].first - g.rows[0].first
	for i, row := range g.rows {
		if row.first != g.rows[0].first+i*step {
			return false
		}
	}
	return step == 1 || step == -1
}

func (g *gridGatherer) flush(s *Scanner) {
	f := Finding{Shape: Shape{Kind: Grid}, Line: g.rows[0].line, Last: g.rows[len(g.rows)-1].line}
	rows := g.allMarks()
	if g.isLabelledMatrix() {
		for i := range rows {
			rows[i] = rows[i][1:]
		}
	}
	queen := byte('1')
	if !g.numeric {
		queen = queenOf(g.cells, len(rows))
	}
	grids := separate(rows, queen)
	single := 0 // rows with one queen
	for _, row := range grids[0] {
		if count(row, queen) == 1 {
			single++
		}
	}
	convincing := single >= 2 && 2*single >= len(grids[0])
	if g.numeric && !convincing {
		g.release(s)
	} else {
		for _, grid := range grids {
			f.Values, f.Err = readGrid(grid, queen)
			f.N = len(slices.MaxFunc(grid, func(a, b []byte) int { return len(a) - len(b) }))
			if f.Err != nil && len(grids) == 1 {
				g.retryByOffsets(&f)
			}
			f.Weak = len(grid) == 1 && f.N < MinSize || !convincing && queen != queenMark && len(grid) != f.N
			s.send(f)
		}
	}
	*g = gridGatherer{rows: g.rows[:0], cells: g.cells[:0], text: g.text[:0], split: g.split, marks: g.marks, digits: g.digits}
}

func (g *gridGatherer) retryByOffsets(f *Finding) {
	lines := make([][]byte, len(g.rows))
	for i, row := range g.rows {
		lines[i] = g.textOf(row)
	}
	if columns := readByOffsets(lines); columns != nil {
		f.Values, f.Err, f.N, f.Loose = columns, nil, len(columns), count(g.text, ' ')+len(lines) == len(g.text)
	}
}

// release passes numeric rows on as the lists that they were.
func (g *gridGatherer) release(s *Scanner) {
	for _, row := range g.rows {
		f := row.list
		f.Values = []int{row.first}
		for _, mark := range g.marksOf(row)[1:] {
			f.Values = append(f.Values, int(mark-'0'))
		}
		s.send(f)
	}
}

// queenOf returns Q if there is one, or else the mark that comes nearest to
// standing once in each row.
func queenOf(cells []byte, rows int) byte {
	var counts [256]int
	for _, mark := range cells {
		counts[mark]++
	}
	queen, least := byte(queenMark), math.MaxInt
	if counts[queenMark] > 0 {
		return queen
	}
	for mark, n := range counts {
		if off := max(n-rows, rows-n); n > 0 && 2*n < len(cells) && off < least {
			queen, least = byte(mark), off
		}
	}
	if least == math.MaxInt {
		return 0
	}
	return queen
}

// narrow returns the rows with one mark for each cell, if all cells are drawn with
// the same few, as in "..QQ....". Otherwise it returns nil.
func narrow(rows [][]byte, queen byte) (narrowed [][]byte) {
	width, repeat := len(rows[0]), count(rows[0], queen)
	if repeat < 2 || width%repeat != 0 || width/repeat < MinSize {
		return nil
	}
	for _, row := range rows {
		var marks []byte
		for cell := range slices.Chunk(row, repeat) {
			if marks = append(marks, cell[0]); len(row) != width || count(cell, cell[0]) != repeat {
				return nil
			}
		}
		narrowed = append(narrowed, marks)
	}
	return narrowed
}

// separate folds a grid that is written on one line, narrows wide cells, and parts
// grids that stand side by side.
func separate(rows [][]byte, queen byte) [][][]byte {
	n, width := len(rows), len(rows[0])
	if n == 1 && isFolded(rows[0], queen) {
		return [][][]byte{slices.Collect(slices.Chunk(rows[0], count(rows[0], queen)))}
	}
	if narrowed := narrow(rows, queen); narrowed != nil {
		return slices.Collect(slices.Chunk(narrowed, len(narrowed[0])))
	}
	unlike := func(row []byte) bool { return len(row) != width || count(row, queen) != width/n }
	if n < MinSize || width%n != 0 || slices.ContainsFunc(rows, unlike) {
		return [][][]byte{rows}
	}
	grids := make([][][]byte, width/n)
	for i := range grids {
		for _, row := range rows {
			grids[i] = append(grids[i], row[i*n:(i+1)*n])
		}
	}
	return grids
}

// readGrid returns the queens' columns. The other squares must all have one
// mark, or two as on a chessboard: any further mark might be a queen.
func readGrid(rows [][]byte, queen byte) (columns []int, err error) {
	var empty [2]byte
	for r, row := range rows {
		if len(row) != len(rows[0]) {
			return nil, Illegiblef("the grid has rows of %d and of %d squares", len(rows[0]), len(row))
		}
		for c, mark := range row {
			if colour := &empty[(r+c)%2]; mark != queen && *colour == 0 {
				*colour = mark
			} else if mark != queen && mark != *colour {
				return nil, Illegiblef("the grid's marks for empty squares differ, first at %v", board.Square{Row: r, Col: c})
			}
		}
	}
	if len(rows) != len(rows[0]) {
		return nil, Illegiblef("the grid is %d wide and %d high: a row or a queen is missing, or it is cut off", len(rows[0]), len(rows))
	}
	for r, row := range rows {
		first, last := bytes.IndexByte(row, queen), bytes.LastIndexByte(row, queen)
		if err := CheckRow(r, first, last); err != nil {
			return nil, err
		}
		columns = append(columns, first)
	}
	return columns, nil
}

// CheckRow returns an error unless a row's first and last queen are the same. A
// column of -1 means that there is none.
func CheckRow(row, first, last int) error {
	switch {
	case first < 0:
		return fmt.Errorf("row %d, counted from 0, has no queen", row)
	case first != last:
		return &board.AttackError{A: board.Square{Row: row, Col: first}, B: board.Square{Row: row, Col: last}}
	}
	return nil
}
