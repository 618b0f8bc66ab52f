package parse

import (
	"bytes"
	"slices"

	"github.com/nqueens/nqueens/board"
	"github.com/nqueens/nqueens/board/notation/internal/layout"
	"github.com/nqueens/nqueens/board/notation/internal/text"
)

// A plainParser reads a line that is a permutation and nothing else, such as
// "1 3 0 2", "1,3,0,2" or "[1, 3, 0, 2],". It is only a short cut: the general
// path makes the same piece of such a line.
type plainParser struct {
	shortParser
	values []int
	style  plainStyle
}

// A plainStyle is how the last line was written.
type plainStyle struct{ opener, separator byte }

// parse returns nil unless the line is plain.
func (p *plainParser) parse(line []byte) []int {
	if len(line) < 2*layout.MinSize-1 {
		return nil
	}
	if p.style.opener = 0; line[0] == '[' {
		line = bytes.TrimSuffix(line, []byte{','})
		if line[len(line)-1] != ']' {
			return nil
		}
		p.style.opener, line = '[', line[1:len(line)-1]
	}
	values := p.shortParser.parse(line, p.style.separator)
	if values == nil {
		values = p.parseLong(line)
	}
	if len(values) < layout.MinSize {
		return nil
	}
	return values
}

func (p *plainParser) parseLong(line []byte) []int {
	first := digitsEnd(line, 0)
	if first == 0 || first == len(line) || line[first] != ' ' && line[first] != ',' {
		return nil
	}
	separator := line[first]
	count := bytes.Count(line, []byte{separator}) + 1
	if count > board.MaxSize {
		return nil
	}
	p.values, p.style.separator = slices.Grow(p.values[:0], count), separator
	values := p.values
	for at := 0; at < len(line); {
		start, value := at, 0
		for ; at < len(line) && text.IsDigit(line[at]); at++ {
			value = min(10*value+int(line[at]-'0'), maxValue)
		}
		if at == start || at < len(line) && line[at] != separator {
			return nil
		}
		values = append(values, value)
		if at++; at < len(line) && line[at] == ' ' && separator == ',' {
			at++
		}
	}
	if !isPermutation(values) {
		return nil
	}
	return values
}

func (s *Scanner) scanPlain() bool {
	values := s.plain.parse(s.Text)
	if values != nil {
		piece := Piece{Shape: layout.Shape{Notation: layout.Numbers, Opener: s.plain.style.opener}, Cols: slices.Clone(values)}
		piece.Look.Gaps[0] = gapOf(string(s.plain.style.separator))
		s.put(piece, 0, 0, len(s.Text))
	}
	return values != nil
}
