package parse

import (
	"bytes"
	"fmt"
	"slices"
	"strconv"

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
	rows       int  // those so far
	fields     [][]byte
}

// The labels of the rows under each kind of header.
const (
	queensLabel text.Hash = 1 + iota
	squaresLabel
	othersLabel
)

var sums = text.Pattern(`^(?i:total|sum|mean|average)`)

// scanTable takes a header, or a row under one.
func (s *Scanner) scanTable() bool {
	t, line := &s.table, text.Trim(s.text)
	if !text.Has(line, text.IsAlnum) {
		return false
	}
	if len(s.passage.Pieces) > 0 || s.passage.Line != s.passage.Last || text.Has(line, text.IsOpener) {
		t.width = 0
		return false
	}
	if t.width > 0 && s.scanRow() {
		t.rows++
		return true
	}
	t.width = 0
	return (text.Has(line, text.IsLetter) || !text.IsDigit(s.text[0])) && s.scanHeader()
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

func (s *Scanner) scanHeader() bool {
	t := &s.table
	*t = table{delimiter: ' ', fields: t.fields}
	if at := bytes.IndexAny(s.text, ",;\t|"); at >= 0 {
		t.delimiter = s.text[at]
	}
	fields := t.split(s.text)
	t.first, t.n = queenFields(fields)
	backward := slices.Clone(fields)
	slices.Reverse(backward)
	if first, n := queenFields(backward); n > t.n && text.Has(backward[first], text.IsLetter) {
		t.first, t.n, t.isReversed = len(fields)-first-n, n, true
	}
	names := 0
	for _, field := range fields {
		if len(field) == 0 || !text.IsDigit(field[0]) {
			names++
		}
	}
	named := func(axis byte) int { return slices.IndexFunc(fields, func(f []byte) bool { return axisOf(f) == axis }) }
	switch stem, _ := stemOf(fields[t.first]); {
	case stem == "row" && t.n == len(fields):
	case t.n >= layout.MinSize && stem == "":
		// After a name or an index, these could be a board.
		if t.delimiter == ' ' || t.first == 0 || names != len(fields)-t.n || len(fields[t.first-1]) > 0 && s.layout.Reads(layout.Numbers) {
			return false
		}
	case t.n >= layout.MinSize:
		if names != len(fields) || len(stem) == 1 && s.layout.Reads(layout.Algebraic) {
			return false
		}
	default:
		if t.n, t.row, t.col = 0, named('r'), named('c'); names == len(fields) && names > 1 && !text.Has(s.text, text.IsDigit) {
			t.width = names
		}
		s.passage.Frame = t.width > 0 && t.row >= 0 && t.col >= 0 && t.delimiter != ' '
		return s.passage.Frame
	}
	t.width, s.passage.Declares, s.passage.Frame = len(fields), t.n, true
	return true
}

// queenFields returns the longest stretch of names that count up from the start:
// q1,q2,q3, or 0,1,2, or a,b,c.
func queenFields(fields [][]byte) (first, n int) {
	for start := 0; start < len(fields); {
		stem, index := stemOf(fields[start])
		end := start + 1
		for ; end < len(fields) && (index == 0 || index == 1); end++ {
			if next, i := stemOf(fields[end]); next != stem || i != index+end-start {
				break
			}
		}
		if end-start > n && (index == 0 || index == 1) {
			first, n = start, end-start
		}
		start = end
	}
	return first, n
}

// stemOf parts "q12" into "q" and 12. A lone letter has its place in the alphabet.
func stemOf(name []byte) (stem string, index int) {
	if len(name) == 1 && text.IsLetter(name[0]) {
		return "letter", int(name[0]|0x20) - 'a'
	}
	front := bytes.TrimRight(name, "0123456789")
	index, err := strconv.Atoi(string(name[len(front):]))
	if err != nil || text.Has(front, text.IsDigit) {
		return "", bad
	}
	return string(front), index
}

func (s *Scanner) scanRow() bool {
	t := &s.table
	fields := t.split(s.text)
	filled, numbers := 0, 0
	for _, field := range fields {
		value := bad
		if digits := bytes.TrimPrefix(field, []byte{'-'}); len(digits) > 0 && text.IsDigit(digits[0]) {
			point := byte('.')
			if bytes.IndexByte(field, ',') >= 0 {
				point = ','
			}
			if n := numberAt(field, len(field)-len(digits), point); len(bytes.TrimSuffix(field[n.end:], []byte{'.'})) == 0 {
				value, numbers = n.item(), numbers+1
			}
		}
		s.values, filled = append(s.values, value), filled+min(len(field), 1)
	}
	values, piece := s.keep(0), Piece{Shape: layout.Shape{Notation: layout.Numbers}}
	switch first := t.first; {
	case t.first > 0 && sums().Match(fields[0]):
		return false
	case t.n > 0:
		isWords := t.delimiter != ' ' && len(fields) == t.width && 2*filled > t.width && !text.Has(s.text, text.IsDigit)
		if 2*numbers <= min(t.n, len(fields)) && !isWords || len(fields) == 1 && t.width > 1 && !s.passage.Unended {
			return false
		}
		if piece.Label, piece.N = queensLabel, t.n; t.delimiter == ' ' && len(fields) == t.width+1 {
			first++ // pandas and R print no name over the index
		} else if len(fields) != t.width {
			piece.Err = fmt.Errorf("the row has %d fields, and its header has %d", len(fields), t.width)
		}
		piece.Cols = values[min(first, len(values)):min(first+t.n, len(values))]
		if t.isReversed {
			slices.Reverse(piece.Cols)
		}
	case len(fields) != t.width:
		return false
	case t.row >= 0 && t.col >= 0 && numbers >= 2:
		piece.Notation, piece.Label, piece.Rows, piece.Cols = layout.Pairs, squaresLabel, values[t.row:t.row+1], values[t.col:t.col+1]
	case numbers != t.width || t.width == 2 || t.rows == 0 && isPermutation(values):
		return false
	default:
		piece.Label, piece.Cols, piece.Tabled = othersLabel+text.Hash(t.width), values, true
	}
	s.put(piece, 0, 0, len(s.text))
	return true
}
