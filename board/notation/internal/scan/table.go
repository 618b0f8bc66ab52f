package scan

import (
	"bytes"
	"iter"
	"slices"
	"strconv"

	"github.com/nqueens/nqueens/board"
)

// A table is what the last header said about the rows under it.
type table struct {
	delimiter     byte
	width         int // columns in all; 0 if there has been no header
	first, queens int // the columns that hold a board, if any
	row, col      int // otherwise the columns that hold a square
	own           bool
	// bareLine is the line of a header such as "0,1,2,3". With no row under it,
	// it was a board after all.
	bareLine int
	used     bool
}

// cells splits a line at the delimiters outside quotes, and trims each cell.
func cells(text []byte, delimiter byte) iter.Seq2[int, []byte] {
	return func(yield func(int, []byte) bool) {
		if delimiter == '|' {
			text = bytes.TrimPrefix(bytes.TrimSpace(text), []byte{'|'})
		}
		index, start, quoted := 0, 0, false
		for at := 0; at <= len(text); at++ {
			if at == len(text) || text[at] == delimiter && !quoted {
				if !yield(index, bytes.Trim(text[start:at], " \t\"'*")) {
					return
				}
				index, start = index+1, at+1
			} else if text[at] == '"' {
				quoted = !quoted
			}
		}
	}
}

// header takes a line that names a table's columns. The queens' columns are
// those with one name and rising numbers, as in "id,q1,q2,q3,q4,time" or
// ",0,1,2,3"; or else two called row and column.
func (s *Scanner) header(text []byte) bool {
	if s.statement.started || bytes.ContainsAny(text, "[]{}:=") {
		return false
	}
	delimiter, most := byte(','), 0
	for _, c := range []byte(",;\t|") {
		if count := bytes.Count(text, []byte{c}); count > most {
			delimiter, most = c, count
		}
	}
	if most == 0 && !bytes.HasPrefix(bytes.TrimLeft(text, `"`), []byte("row")) {
		return false
	}
	t, stem, from := readHeader(text, delimiter)
	numeric := t.queens > 0 && len(stem) == 0
	t.own = string(stem) == "row" && t.queens == t.width
	bare := numeric && t.queens == t.width && delimiter != '|'
	switch {
	case t.width == 0, t.queens > 0 && t.queens < MinSize && !t.own:
		return false
	case numeric && (s.anyBoard && t.first == 0 || s.anyBoard && text[0] != delimiter && delimiter != '|'), bare && (s.literal || from != 0 || s.table.width > 0):
		return false
	case t.queens > board.MaxSize:
		s.refuseSize()
	}
	s.table.close(s)
	s.table = t
	if bare {
		s.table.bareLine = s.line
	} else if !t.own {
		s.putText()
	}
	return true
}

// readHeader returns a table of width 0 if the line is no header.
func readHeader(text []byte, delimiter byte) (t table, stem []byte, from int) {
	t = table{delimiter: delimiter, row: -1, col: -1}
	var runStem []byte
	var run, runFrom, numbers int
	for i, cell := range cells(text, delimiter) {
		if len(cell) > 0 {
			t.width = i + 1
		}
		name := bytes.TrimRight(cell, "0123456789")
		number, err := strconv.Atoi(string(cell[len(name):]))
		switch {
		case err != nil:
			run = 0
			if role := roleOf(cell); role == rowWord {
				t.row = i
			} else if role == colWord {
				t.col = i
			}
			continue
		case run > 0 && bytes.Equal(name, runStem) && number == runFrom+run:
			run++
		case number <= 1:
			run, runStem, runFrom = 1, name, number
		default:
			run = 0
		}
		if len(name) == 0 || !isLetter(name[0]) {
			numbers++
		}
		if run > t.queens {
			t.first, t.queens, stem, from = i+1-run, run, runStem, runFrom
		}
		if numbers > t.queens {
			return table{}, nil, 0
		}
	}
	if t.queens > 0 && len(stem) == 0 {
		numbers -= t.queens
	}
	if numbers > 0 || t.queens == 0 && (t.row < 0 || t.col < 0) {
		return table{}, nil, 0
	}
	return t, stem, from
}

// close gives up a bare header that has had no rows.
func (t *table) close(s *Scanner) {
	if t.bareLine != 0 {
		f := Finding{Line: t.bareLine, Last: t.bareLine, Shape: Shape{Kind: List}}
		for col := range t.queens {
			f.Values = append(f.Values, col)
		}
		t.bareLine = 0
		s.send(f)
	}
}

// tableRow takes a line of numbers under a header.
func (s *Scanner) tableRow(text []byte) bool {
	t := &s.table
	if t.width == 0 || s.statement.started {
		return false
	}
	values, square := slices.Grow(s.values[:0], t.queens), [2]int{Bad, Bad}
	var width, numbers, words int
	for i, cell := range cells(text, t.delimiter) {
		value := cellValue(cell, t.delimiter)
		if len(cell) > 0 {
			width = i + 1
		}
		switch {
		case t.first <= i && i < t.first+t.queens:
			values = append(values, value)
		case t.queens == 0 && i == t.row:
			square[0] = value
		case t.queens == 0 && i == t.col:
			square[1] = value
		}
		if value != Bad {
			numbers++
		} else if len(cell) > 0 {
			words++
		}
	}
	s.values = values
	if t.queens == 0 {
		if square == [2]int{Bad, Bad} {
			return false
		}
		s.addSquare(Finding{Shape: Shape{Kind: Pairs}, Line: s.line, Last: s.line}, square[0], square[1])
		s.endBatch()
		return true
	}
	good := len(values) - count(values, Bad)
	full := t.used && numbers+words == t.width && t.width > 1
	if !full && (2*good < t.queens && (words > 0 || numbers < 2) || good == 0 && t.first == 0) {
		return false
	}
	f := Finding{Values: values, Line: s.line, Last: s.line, Shape: Shape{Kind: List}, Declared: true}
	if width > t.width || len(values) < t.queens {
		f.Err, f.N = Illegiblef("the row has %d cells and the header has %d", width, t.width), t.queens
	}
	t.used = true
	s.putList(f)
	return true
}

// cellValue allows for the decimal comma of a file that is not split at commas.
func cellValue(cell []byte, delimiter byte) int {
	if delimiter != ',' {
		if whole, fraction, ok := bytes.Cut(cell, []byte{','}); ok && len(bytes.Trim(fraction, "0")) == 0 {
			cell = whole
		}
	}
	if len(cell) == 0 || !isDigit(cell[0]) {
		return Bad
	}
	value, length := parseNumber(cell)
	if length < len(bytes.TrimSuffix(cell, []byte{'.'})) {
		return Bad
	}
	return value
}
