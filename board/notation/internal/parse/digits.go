package parse

import (
	"github.com/nqueens/nqueens/board/notation/internal/layout"
	"github.com/nqueens/nqueens/board/notation/internal/text"
)

const maxDigits = 10

// scanDigits finds boards with a digit for each queen, such as "2413". If there is
// none, the digits at the end of the statement may be what is left of one.
func (s *Scanner) scanDigits() {
	from, most := 0, maxDigits+1
	if s.layout.Size != 0 && s.layout.From != nil {
		most = len(s.text)
	}
	for i, n := range s.numbers {
		start, end := int(n.start), int(n.end)
		isWord := !s.glued(i) && (end == len(s.text) || !text.IsLetter(s.text[end]))
		if length := end - start; s.free(i) && isWord && layout.MinSize <= length && length <= most && digitsEnd(s.text, start) == end {
			s.putDigits(from, start, end)
			from = end
		}
	}
	end := len(text.TrimRight(s.text))
	if from > 0 || len(s.numbers) == 0 || !s.free(len(s.numbers)-1) {
		return
	}
	start, spoiled := end, false
	for ; start > 0; start-- {
		if c := s.text[start-1]; !text.IsDigit(c) {
			if isInside := start > 1 && text.IsDigit(s.text[start-2]); spoiled || !isInside && (text.IsSpace(c) || text.IsOneOf(c, ":=#")) || text.IsCloser(c) || c == ':' {
				break
			}
			spoiled = true
		}
	}
	if end-start <= most && text.Has(s.text[start:end], text.IsDigit) {
		s.putDigits(0, start, end)
	}
}

func (s *Scanner) putDigits(from, start, end int) {
	mark := len(s.values)
	for _, c := range s.text[start:end] {
		if text.IsDigit(c) {
			s.values = append(s.values, int(c-'0'))
		} else {
			s.values = append(s.values, bad)
		}
	}
	s.put(Piece{Shape: layout.Shape{Notation: layout.Digits}, Cols: s.keep(mark), Tight: end-start == len(text.Trim(s.text))}, from, start, end)
}
