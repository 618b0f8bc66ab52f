package scan

import (
	"bytes"
	"slices"

	"github.com/nqueens/nqueens/board"
)

// plain takes a line that is a permutation and nothing else, such as "1 3 0 2",
// "1,3,0,2" or "[1, 3, 0, 2],". It is only a short cut: the general path makes the
// same finding of such a line.
func (s *Scanner) plain(text []byte) bool {
	if len(text) < 2*MinSize-1 || s.statement.started || s.table.queens != s.table.width {
		return false
	}
	line, enclosed := text, text[0] == '['
	if enclosed {
		text = bytes.TrimSuffix(text, []byte{','})
		if text[len(text)-1] != ']' {
			return false
		}
		text = text[1 : len(text)-1]
	}
	values, separator := s.plainValues(text)
	declared := s.table.queens > 0 && separator == s.table.delimiter && !enclosed
	if len(values) < MinSize || declared && len(values) != s.table.queens {
		return false
	}
	s.table.used = s.table.used || declared
	shape := Shape{Kind: List, Enclosed: enclosed}
	if f := &s.finding; f.Permutation && f.Line+1 == s.line && f.Shape == shape && len(f.Values) == len(values) && s.open == nil {
		// Like the line before, so most of its finding stands.
		f.Values, f.Line, f.Last, f.Declared = values, s.line, s.line, declared
		s.err = s.emit(f)
		return true
	}
	s.recent.set(s.line, profileOf(line))
	s.put(Finding{Values: values, Line: s.line, Last: s.line, Shape: shape, Declared: declared, Permutation: true})
	return true
}

// plainValues returns the numbers of a permutation that has the same space or
// comma between all of them, or nil.
func (s *Scanner) plainValues(text []byte) (values []int, separator byte) {
	if values := s.short.parse(text, s.separator); values != nil {
		return values, s.separator
	}
	first := digitsAt(text, 0)
	if first == 0 || first == len(text) || text[first] != ' ' && text[first] != ',' {
		return nil, 0
	}
	separator = text[first]
	s.separator = separator
	count := bytes.Count(text, []byte{separator}) + 1
	if count > board.MaxSize+maxExtraTokens {
		s.refuseSize()
	}
	if count > board.MaxSize {
		return nil, 0
	}
	s.values = slices.Grow(s.values[:0], count)
	values = s.values
	for at := 0; at < len(text); {
		start, value := at, 0
		for ; at < len(text) && isDigit(text[at]); at++ {
			value = value*10 + int(text[at]-'0')
		}
		if at == start || at-start > maxDigits || at < len(text) && text[at] != separator {
			return nil, 0
		}
		values = append(values, value)
		if at++; at < len(text) && text[at] == ' ' && separator == ',' {
			at++
		}
	}
	if !IsPermutation(values) {
		return nil, 0
	}
	return values, separator
}
