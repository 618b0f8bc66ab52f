package parse

import (
	"bytes"
	"fmt"
	"slices"

	"github.com/nqueens/nqueens/board/notation/internal/layout"
	"github.com/nqueens/nqueens/board/notation/internal/text"
)

// A table is what the last header says about the rows under it.
type table struct {
	delimiter byte
	width     int // the fields of the header; 0 if there is no table
	// The queens are n fields from first on. Or each row is one queen, in the fields
	// row and col. Or the header names neither, and the rows may be statistics.
	first, n   int
	row, col   int
	isReversed bool // the names count down
	hasRows    bool
	fields     [][]byte
}

var (
	sums           = text.Pattern(`^(?i:total|sum|mean|average)`)
	numberedHeader = text.Pattern(`^\W+0\W+1\W+2\W+3\b`)
)

// scanTable takes a header, or a row under one.
func (s *Scanner) scanTable() bool {
	t := &s.table
	if !text.Has(s.Text, text.IsAlnum) {
		return false
	}
	isFlat := len(s.Pieces) == 0 && s.Line == s.Last && !text.Has(s.Text, text.IsOpener)
	isNumbered := t.n > 0 && s.Text[0] == t.delimiter && numberedHeader().Match(s.Text)
	if isFlat && t.width > 0 && !isNumbered && s.scanRow() {
		t.hasRows = true
		return true
	}
	t.width = 0
	return isFlat && s.scanHeader(s.Line == s.layout.Header || isNumbered && s.layout.Header != 0)
}

// split cuts the statement into fields without their quotes and padding.
func (t *table) split(line []byte) [][]byte {
	fields, start, quoted := t.fields[:0], 0, false
	for at := 0; at <= len(line); at++ {
		if at < len(line) && (quoted || line[at] != t.delimiter) {
			quoted = quoted != (line[at] == '"')
			continue
		}
		if t.delimiter != ' ' || at > start {
			fields = append(fields, bytes.Trim(line[start:at], " \t\"'`"))
		}
		start = at + 1
	}
	for len(fields) > max(t.width, 1) && len(fields[len(fields)-1]) == 0 {
		fields = fields[:len(fields)-1]
	}
	t.fields = fields
	return fields
}

func (s *Scanner) scanHeader(isForced bool) bool {
	// Names with numbers include 2 and 3, but for those of a tiny board.
	mayCount := bytes.IndexByte(s.Text, '2') >= 0 && bytes.IndexByte(s.Text, '3') >= 0 || bytes.Contains(s.Text, []byte("row"))
	if !isForced && text.Has(s.Text, text.IsDigit) && (!mayCount || text.IsDigit(s.Text[0]) && !text.Has(s.Text, text.IsLetter)) {
		return false
	}
	t := &s.table
	*t = table{delimiter: ' ', fields: t.fields}
	if at := bytes.IndexAny(s.Text, ",;\t|"); at >= 0 {
		t.delimiter = s.Text[at]
	}
	fields := t.split(s.Text)
	t.first, t.n = countingNames(fields)
	backward := slices.Clone(fields)
	slices.Reverse(backward)
	if first, n := countingNames(backward); n > t.n && text.Has(backward[first], text.IsLetter) {
		t.first, t.n, t.isReversed = len(fields)-first-n, n, true
	}
	names := Count(fields, func(field []byte) bool { return len(field) == 0 || !text.IsDigit(field[0]) })
	named := func(axis byte) int { return slices.IndexFunc(fields, func(f []byte) bool { return axisOf(f) == axis }) }
	stem, _ := stemOf(fields[t.first])
	areNamed := stem != 0 && names == len(fields)
	// After a name or an index, the numbers 0,1,2,3 could be a board.
	areNumbered := stem == 0 && t.delimiter != ' ' && t.first > 0 && names == len(fields)-t.n &&
		(len(fields[t.first-1]) == 0 || !s.layout.Reads[layout.Numbers])
	if isForced || t.n >= layout.MinSize && (areNamed || areNumbered) || stem == text.Template([]byte("row")) && t.n == len(fields) {
		t.width, s.Frame = len(fields), true
	} else if t.n, t.row, t.col = 0, named('r'), named('c'); names > 1 && !text.Has(s.Text, text.IsDigit) {
		t.width, s.Frame = names, t.row >= 0 && t.col >= 0 && t.delimiter != ' '
	}
	return s.Frame
}

// countingNames returns the longest stretch of names that count up from the start:
// q1,q2,q3, or 0,1,2, or a,b,c.
func countingNames(fields [][]byte) (first, n int) {
	for start, end := 0, 0; start < len(fields); start = end {
		stem, from := stemOf(fields[start])
		isStart := from == 0 || from == 1
		for end++; isStart && end < len(fields); end++ {
			if next, index := stemOf(fields[end]); next != stem || index != from+end-start {
				break
			}
		}
		if isStart && end-start > n {
			first, n = start, end-start
		}
	}
	return first, n
}

// stemOf parts "q12" into "q" and 12. A lone letter has its place in the alphabet.
func stemOf(name []byte) (stem text.Hash, index int) {
	if len(name) == 1 && text.IsLetter(name[0]) {
		return 1, int(name[0]|0x20) - 'a'
	}
	front := len(bytes.TrimRight(name, "0123456789"))
	if front == len(name) {
		return 0, bad
	}
	return text.Template(name[:front]), int(numberAt(name, front, 0).value)
}

func (s *Scanner) scanRow() bool {
	t := &s.table
	fields := t.split(s.Text)
	values, numbers := make([]int, len(fields)), 0
	for i, field := range fields {
		values[i] = bad
		if digits := bytes.TrimPrefix(field, []byte{'-'}); len(digits) > 0 && text.IsDigit(digits[0]) {
			field = bytes.Replace(bytes.TrimSuffix(field, []byte{'.'}), []byte{','}, []byte{'.'}, 1)
			if n := numberAt(field, bytes.IndexByte(field, digits[0]), '.'); int(n.end) == len(field) {
				values[i], numbers = n.item(), numbers+1
			}
		}
	}
	piece := Piece{Shape: layout.Shape{Notation: layout.Numbers, Gap: layout.UnderHeader}, Cols: values}
	switch first := t.first; {
	case t.first > 0 && sums().Match(fields[0]):
		return false
	case t.n > 0:
		isWords := t.delimiter != ' ' && len(fields) == t.width && len(fields[t.width-1]) > 0 && !text.Has(s.Text, text.IsDigit)
		if 2*numbers <= min(t.n, len(fields)) && !isWords || len(fields) == 1 && t.width > 1 && !s.Unended {
			return false
		}
		if t.delimiter == ' ' && len(fields) == t.width+1 {
			first++ // pandas and R print no name over the index
		} else if len(fields) != t.width {
			piece.Err = fmt.Errorf("the row has %d fields, and its header has %d", len(fields), t.width)
		}
		piece.Gap, piece.N, piece.Cols = layout.UnderQueens, t.n, values[min(first, len(values)):min(first+t.n, len(values))]
		if t.isReversed {
			slices.Reverse(piece.Cols)
		}
	case len(fields) != t.width:
		return false
	case t.row >= 0 && t.col >= 0 && numbers >= 2:
		piece.Notation, piece.Rows, piece.Cols = layout.Pairs, values[t.row:t.row+1], values[t.col:t.col+1]
	case numbers != Count(fields, func(field []byte) bool { return len(field) > 0 }) || t.width == 2 || !t.hasRows && isPermutation(values):
		return false
	}
	s.put(piece, 0, 0, len(s.Text))
	return true
}
