package parse

import (
	"bytes"
	"slices"

	"github.com/nqueens/nqueens/board"
	"github.com/nqueens/nqueens/board/notation/internal/layout"
	"github.com/nqueens/nqueens/board/notation/internal/list"
	"github.com/nqueens/nqueens/board/notation/internal/text"
)

// A plainParser reads a line that is a permutation and nothing else, such as
// "1 3 0 2", "1,3,0,2" or "[1, 3, 0, 2],". It is only a short cut: the general
// path makes the same piece of such a line.
type plainParser struct {
	fastParser
	values []int
	style  plainStyle
}

// A plainStyle is how the last line was written.
type plainStyle struct{ opener, separator byte }

// parse returns nil unless the line is plain. The values are valid until the next call.
func (p *plainParser) parse(line []byte) []int {
	if len(line) < len("1 3 0 2") {
		return nil
	}
	p.style.opener = 0
	if line[0] == '[' {
		line = bytes.TrimSuffix(line, []byte{','})
		if line[len(line)-1] != ']' {
			return nil
		}
		p.style.opener, line = '[', line[1:len(line)-1]
	}
	values := p.fastParser.parse(line, p.style.separator)
	if values == nil {
		values = p.parseLong(line)
	}
	if len(values) < layout.MinSize {
		return nil
	}
	return values
}

// parseLong reads a permutation of any size, and learns its separator.
func (p *plainParser) parseLong(line []byte) []int {
	firstEnd := text.DigitsEnd(line, 0)
	separator := text.At(line, firstEnd)
	if firstEnd == 0 || separator != ' ' && separator != ',' {
		return nil
	}
	count := text.Occurrences(line, separator) + 1
	if count > board.MaxSize {
		return nil
	}
	p.values, p.style.separator = slices.Grow(p.values[:0], count), separator
	values := p.values
	for at := 0; at < len(line); {
		end, value := wholeNumberAt(line, at)
		if end == at || end < len(line) && line[end] != separator {
			return nil
		}
		values, at = append(values, value), end+1
		if separator == ',' && text.At(line, at) == ' ' {
			at++
		}
	}
	if !list.IsPermutation(values) {
		return nil
	}
	return values
}

// scanPlain takes the statement if it is a plain list, and reports whether it is.
func (s *Scanner) scanPlain() bool {
	values := s.plain.parse(s.Text)
	if values == nil {
		return false
	}
	piece := Piece{Shape: layout.Shape{Notation: layout.Numbers, Opener: s.plain.style.opener}, Cols: slices.Clone(values)}
	piece.Look.Gaps[0] = gapOf(string(s.plain.style.separator))
	s.put(piece, 0, 0, len(s.Text))
	return true
}
