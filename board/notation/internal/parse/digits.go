package parse

import (
	"bytes"

	"github.com/nqueens/nqueens/board/notation/internal/layout"
	"github.com/nqueens/nqueens/board/notation/internal/text"
)

const maxDigits = 10

// scanDigits finds boards with a digit for each queen, such as "2413", and digits at
// the end of the statement that may be what is left of one.
func (s *Scanner) scanDigits() {
	from, most := 0, maxDigits+1
	if s.layout.Size != 0 && s.layout.From != nil {
		most = len(s.text)
	}
	var last *Piece
	for i, n := range s.numbers {
		start, end := int(n.start), int(n.end)
		isWord := !s.glued(i) && (end == len(s.text) || !text.IsLetter(s.text[end]))
		if length := end - start; s.free(i) && isWord && layout.MinSize <= length && length <= most && digitsEnd(s.text, start) == end {
			last, from = s.putDigits(from, start, end), end
		}
	}
	if len(s.numbers) == 0 || !s.free(len(s.numbers)-1) {
		return
	}
	start, end := spoiledDigits(s.text)
	isRest := last == nil || start < last.start && (!last.Sound() || !text.IsSpace(s.text[last.start-1]))
	if isRest && end-start <= most && text.Has(s.text[start:end], text.IsDigit) {
		s.putDigits(0, start, end)
	}
}

// spoiledDigits returns the end of a text that is digits but for one character.
func spoiledDigits(t []byte) (start, end int) {
	end = len(text.TrimRight(t))
	start = len(bytes.TrimRight(t[:end], "0123456789"))
	if start == 0 || text.IsCloser(t[start-1]) || t[start-1] == ':' {
		return start, end
	}
	before := len(bytes.TrimRight(t[:start-1], "0123456789"))
	if before == start-1 && text.IsOneOf(t[before], " \t=#") {
		return start, end
	}
	return before, end
}

func (s *Scanner) putDigits(from, start, end int) *Piece {
	mark := len(s.values)
	for _, c := range s.text[start:end] {
		if text.IsDigit(c) {
			s.values = append(s.values, int(c-'0'))
		} else {
			s.values = append(s.values, bad)
		}
	}
	return s.put(Piece{Shape: layout.Shape{Notation: layout.Digits}, Cols: s.keep(mark), Tight: end-start == len(text.Trim(s.text))}, from, start, end)
}
