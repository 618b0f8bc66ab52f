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
	width int    // of the widest row
	// numeric holds if the rows came as lists of 0 and 1. Should they make no
	// grid, they go on as lists.
	numeric    bool
	gap        bool // a blank line or a rule has followed the last row
	spaced     bool // one followed the first row
	textLength int  // of the last row

	split  [][]byte // scratch space of readRow
	marks  []byte
	digits []byte // and of matrixRow
}

type gridRow struct {
	start, end int // in cells
	line       int
	list       Finding // if numeric, the list without its values
	first      int     // if numeric, its first value, which may be a label
}

func (g *gridGatherer) marksOf(row gridRow) []byte { return g.cells[row.start:row.end] }

// skipGap reports whether the grid goes on after a blank line or a rule.
func (g *gridGatherer) skipGap() bool {
	g.gap = true
	g.spaced = g.spaced || len(g.rows) == 1
	return g.spaced && g.width >= MinSize
}

// couldBeRow reports whether a rule, such as "- - - -", is rather a row that has
// lost its queen.
func (g *gridGatherer) couldBeRow(rule []byte) bool {
	return !g.spaced && len(g.rows) > 1 && len(rule) == g.textLength
}

func (s *Scanner) addRow(marks []byte, textLength int) {
	s.interpret()
	s.endBatch()
	s.statement.found = true
	s.grid.textLength = textLength
	s.appendRow(marks, gridRow{line: s.line}, false)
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
	s.appendRow(marks, row, true)
	return true
}

func (s *Scanner) appendRow(marks []byte, row gridRow, numeric bool) {
	g := &s.grid
	if len(marks) > MaxGridSize {
		s.refuse("a grid of more than %d columns, which is the limit; give the board as a list of columns", MaxGridSize)
		return
	}
	if s.open == g && (numeric != g.numeric || g.gap && len(marks) != g.width || len(g.rows) == MaxGridSize) {
		s.gather(nil)
	}
	s.gather(g)
	s.statement.parts++
	row.start, row.end = len(g.cells), len(g.cells)+len(marks)
	g.cells, g.rows = append(g.cells, marks...), append(g.rows, row)
	g.width, g.numeric, g.gap = max(g.width, len(marks)), numeric, false
	if g.width >= MinSize && len(g.rows) >= g.width || g.isLabelledMatrix() {
		s.gather(nil)
	}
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
	rows := make([][]byte, len(g.rows))
	for i, row := range g.rows {
		rows[i] = g.marksOf(row)
	}
	if g.isLabelledMatrix() {
		for i := range rows {
			rows[i] = rows[i][1:]
		}
	}
	queen := byte('1')
	if !g.numeric {
		queen = queenOf(g.cells, rows)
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
			f.Values, f.Err = readGrid(s.values[:0:0], grid, queen)
			f.N = len(slices.MaxFunc(grid, func(a, b []byte) int { return len(a) - len(b) }))
			f.Weak = len(grid) == 1 && f.N < MinSize || !convincing && queen != queenMark && len(grid) != f.N
			s.send(f)
		}
	}
	g.rows, g.cells, g.width, g.spaced, g.gap = g.rows[:0], g.cells[:0], 0, false, false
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
func queenOf(cells []byte, rows [][]byte) byte {
	var counts [256]int
	for _, mark := range cells {
		counts[mark]++
	}
	queen, least := byte(queenMark), math.MaxInt
	if counts[queenMark] > 0 {
		return queen
	}
	for mark, n := range counts {
		if off := max(n-len(rows), len(rows)-n); n > 0 && 2*n < len(cells) && off < least {
			queen, least = byte(mark), off
		}
	}
	if least == math.MaxInt {
		return 0
	}
	return queen
}

// separate folds a grid that is written on one line, and parts grids that stand
// side by side.
func separate(rows [][]byte, queen byte) [][][]byte {
	n, width := len(rows), len(rows[0])
	if queens := count(rows[0], queen); n == 1 && queens >= MinSize && queens*queens == width {
		return [][][]byte{slices.Collect(slices.Chunk(rows[0], queens))}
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

// readGrid appends the queens' columns. The other squares must all have one
// mark, or two as on a chessboard: any further mark might be a queen.
func readGrid(columns []int, rows [][]byte, queen byte) ([]int, error) {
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
