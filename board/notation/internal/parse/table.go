package parse

import (
	"bytes"
	"fmt"
	"slices"

	"github.com/nqueens/nqueens/board/notation/internal/layout"
	"github.com/nqueens/nqueens/board/notation/internal/list"
	"github.com/nqueens/nqueens/board/notation/internal/text"
)

// A table is what the last header says about the rows under it. There are three kinds:
//
//	id,q1,q2,q3,q4     names the queens: each row is a board
//	solution,row,col   names the axes: each row is a queen
//	gen best mean      names neither: the rows may be statistics
type table struct {
	delimiter byte
	width     int // the fields of the header; 0 if there is no table

	queens     stretch // the fields that name the queens, if any
	isReversed bool    // their names count down
	row, col   int     // the fields that name the axes, or -1

	hasRows bool
	fields  [][]byte // those of the last line
}

// A stretch is n fields from first on.
type stretch struct{ first, n int }

func (t *table) namesQueens() bool { return t.queens.n > 0 }
func (t *table) namesAxes() bool   { return t.row >= 0 && t.col >= 0 }

var (
	sumLabel       = text.Pattern(`^(?i:total|sum|mean|average)`)
	numberedHeader = text.Pattern(`^\W+0\W+1\W+2\W+3\b`)
	rowStem        = text.Template([]byte("row"))
)

// scanTable takes a header, or a row under one, and reports whether it did.
func (s *Scanner) scanTable() bool {
	t := &s.table
	if !text.Has(s.Text, text.IsAlnum) { // a blank line or a rule does not end a table
		return false
	}
	if len(s.Pieces) > 0 || s.Line != s.Last || hasBracket(s.Text) {
		t.width = 0
		return false
	}
	// pandas writes ",0,1,2,3" above each table, which could pass for a row of the last.
	isNextHeader := t.namesQueens() && s.Text[0] == t.delimiter && numberedHeader().Match(s.Text)
	if t.width > 0 && !isNextHeader && s.scanRow() {
		t.hasRows = true
		return true
	}
	t.width = 0
	return s.scanHeader(s.Line == s.layout.Header || isNextHeader && s.layout.Header != 0)
}

// namesWithUnits matches a header whose only brackets hold a unit, as in "N,Time (ms)".
var namesWithUnits = text.Pattern(`^[^\d(\[{]+(?:\((?:[mun]?s|sec|seconds|[KMG]i?B|%)\)[^\d(\[{]*)+$`)

// hasBracket reports whether a line has a bracket, which no table has but for a unit.
func hasBracket(line []byte) bool {
	if !text.Has(line, text.IsOpener) {
		return false
	}
	// A digit rules out such a header, which spares the boards' lines the pattern.
	return text.Has(line, text.IsDigit) || !namesWithUnits().Match(line)
}

// split cuts a line into fields, and drops the empty ones beyond the table's width.
func (t *table) split(line []byte) [][]byte {
	t.fields = AppendFields(t.fields[:0], line, t.delimiter)
	for len(t.fields) > max(t.width, 1) && len(t.fields[len(t.fields)-1]) == 0 {
		t.fields = t.fields[:len(t.fields)-1]
	}
	return t.fields
}

// mayBeHeader spares most lines of a file the work of scanHeader. Names with numbers
// include 2 and 3, but for the "row0" of a tiny board.
func mayBeHeader(line []byte) bool {
	if !text.Has(line, text.IsDigit) {
		return true
	}
	mayCount := text.Contains(line, '2') && text.Contains(line, '3') || bytes.Contains(line, []byte("row"))
	return mayCount && (!text.IsDigit(line[0]) || text.Has(line, text.IsLetter))
}

// scanHeader starts a table if the statement is a header, as the layout may say that it
// is. It reports whether the header names queens or axes, and so belongs to the boards.
func (s *Scanner) scanHeader(isKnownHeader bool) bool {
	if !isKnownHeader && !mayBeHeader(s.Text) {
		return false
	}
	t := &s.table
	*t = table{delimiter: DelimiterOf(s.Text), fields: t.fields}
	fields := t.split(s.Text)
	t.findQueens(fields)
	if isKnownHeader || s.isHeaderOfQueens(fields) {
		t.width, s.Frame = len(fields), true
		return true
	}
	t.queens.n = 0
	t.row = slices.IndexFunc(fields, func(field []byte) bool { return axisOf(field) == rowAxis })
	t.col = slices.IndexFunc(fields, func(field []byte) bool { return axisOf(field) == colAxis })
	if len(fields) > 1 && !text.Has(s.Text, text.IsDigit) {
		t.width, s.Frame = len(fields), t.namesAxes() && t.delimiter != ' '
	}
	return s.Frame
}

// findQueens finds the longest stretch of names that count up, or down.
func (t *table) findQueens(fields [][]byte) {
	t.queens = countingNames(fields)
	backward := slices.Clone(fields)
	slices.Reverse(backward)
	if down := countingNames(backward); down.n > t.queens.n && text.Has(backward[down.first], text.IsLetter) {
		t.queens, t.isReversed = stretch{len(fields) - down.first - down.n, down.n}, true
	}
}

// isHeaderOfQueens reports whether the fields that count are names, and no board.
func (s *Scanner) isHeaderOfQueens(fields [][]byte) bool {
	queens := s.table.queens
	stem, _ := stemOf(fields[queens.first])
	numbers := list.Count(fields, func(field []byte) bool { return text.IsDigit(text.At(field, 0)) })
	switch {
	case stem == rowStem && queens.n == len(fields): // our own header, for any N
		return true
	case queens.n < layout.MinSize:
		return false
	case stem != 0: // id,q1,q2,q3,q4
		return numbers == 0
	case s.table.delimiter == ' ' || queens.first == 0 || numbers != queens.n:
		return false
	}
	// ",0,1,2,3" is a header. Among lists, "start,0,1,2,3" is a board with a label.
	return len(fields[queens.first-1]) == 0 || !s.layout.Reads[layout.Numbers]
}

// countingNames returns the longest stretch of names that count up from 0 or 1:
// q1,q2,q3, or 0,1,2, or a,b,c.
func countingNames(fields [][]byte) (longest stretch) {
	for start := 0; start < len(fields); {
		n := countingLength(fields[start:])
		if n > longest.n {
			longest = stretch{start, n}
		}
		start += max(n, 1)
	}
	return longest
}

// countingLength returns how many names at the start count up from 0 or 1.
func countingLength(names [][]byte) int {
	firstStem, from := stemOf(names[0])
	if from != 0 && from != 1 {
		return 0
	}
	for i, name := range names {
		if stem, index := stemOf(name); stem != firstStem || index != from+i {
			return i
		}
	}
	return len(names)
}

// stemOf parts "q12" into "q" and 12. A lone letter has its place in the alphabet, and
// a stem that all such letters share.
func stemOf(name []byte) (stem text.Hash, index int) {
	if len(name) == 1 && text.IsLetter(name[0]) {
		return 1, int(text.Lower(name[0])) - 'a'
	}
	front := len(bytes.TrimRight(name, "0123456789"))
	if front == len(name) {
		return 0, bad
	}
	return text.Template(name[:front]), int(numberAt(name, front, 0).value)
}

// scanRow takes the statement as a row of the table, or reports that the table has ended.
func (s *Scanner) scanRow() bool {
	t := &s.table
	fields := t.split(s.Text)
	if t.queens.first > 0 && sumLabel().Match(fields[0]) {
		return false
	}
	values, numbers := fieldValues(fields)
	piece := Piece{Shape: layout.Shape{Notation: layout.Numbers, Gap: layout.UnderHeader}, Cols: values}
	switch {
	case t.namesQueens():
		if !s.isRowOfQueens(numbers) {
			return false
		}
		piece = t.boardOf(values)
	case len(fields) != t.width:
		return false
	case t.namesAxes() && numbers >= pair:
		piece.Notation, piece.Rows, piece.Cols = layout.Pairs, values[t.row:t.row+1], values[t.col:t.col+1]
	case !t.isRowOfStatistics(values, numbers):
		return false
	}
	s.put(piece, 0, 0, len(s.Text))
	return true
}

// fieldValues returns each field as an item, and how many of the fields are numbers.
func fieldValues(fields [][]byte) (values []int, numbers int) {
	values = make([]int, len(fields))
	for i, field := range fields {
		values[i] = bad
		firstDigit := len(field) - len(bytes.TrimPrefix(field, []byte{'-'}))
		if !text.IsDigit(text.At(field, firstDigit)) {
			continue
		}
		field = bytes.Replace(bytes.TrimSuffix(field, []byte{'.'}), []byte{','}, []byte{'.'}, 1)
		if n := numberAt(field, firstDigit, '.'); int(n.End) == len(field) {
			values[i] = n.item()
			numbers++
		}
	}
	return values, numbers
}

// isRowOfQueens reports whether the last fields, of which some are numbers, belong under
// a header of queens. They do if they are mostly numbers, or a full row of words, which
// is a damaged board. One number alone is a total, unless the file is cut off there.
func (s *Scanner) isRowOfQueens(numbers int) bool {
	t, fields := &s.table, s.table.fields
	if len(fields) == 1 && t.width > 1 && !s.Unended {
		return false
	}
	if list.IsMost(numbers, min(t.queens.n, len(fields))) {
		return true
	}
	isFull := len(fields) == t.width && len(fields[t.width-1]) > 0
	return isFull && t.delimiter != ' ' && !text.Has(s.Text, text.IsDigit)
}

// boardOf returns the board in a row under a header of queens.
func (t *table) boardOf(values []int) Piece {
	piece := Piece{Shape: layout.Shape{Notation: layout.Numbers, Gap: layout.UnderQueens}, N: t.queens.n}
	first := t.queens.first
	if t.delimiter == ' ' && len(values) == t.width+1 {
		first++ // pandas and R print no name over the index
	} else if len(values) != t.width {
		piece.Err = fmt.Errorf("the row has %d fields, and its header has %d", len(values), t.width)
	}
	piece.Cols = values[min(first, len(values)):min(first+piece.N, len(values))]
	if t.isReversed {
		slices.Reverse(piece.Cols)
	}
	return piece
}

// isRowOfStatistics reports whether the last fields belong under a header that names
// neither queens nor axes. Two numbers are left to be a pair. If the first row is a
// permutation, the header was only a title with as many words.
func (t *table) isRowOfStatistics(values []int, numbers int) bool {
	filled := list.Count(t.fields, func(field []byte) bool { return len(field) > 0 })
	if numbers != filled || t.width == pair {
		return false
	}
	return t.hasRows || !list.IsPermutation(values)
}
