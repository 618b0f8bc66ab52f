package parse

import (
	"slices"

	"github.com/nqueens/nqueens/board/notation/internal/layout"
	"github.com/nqueens/nqueens/board/notation/internal/text"
)

const maxDigits = 10

// scanDigits finds boards with a digit for each queen, such as "2413". Those that
// follow one another share a label.
func (s *Scanner) scanDigits() {
	from, last, isCutBySize := 0, -2, s.layout.Size != 0 && s.layout.From != nil
	for i, n := range s.numbers {
		digits := s.digits(i)
		if len(digits) < layout.MinSize || len(digits) > maxDigits && !isCutBySize || !s.free(i) || !s.standsAlone(i) {
			continue
		}
		if last != i-1 || text.Has(s.gapBefore(i), isWall) {
			from = max(0, int(n.start)-maxLabel)
		}
		piece := Piece{Shape: layout.Shape{Notation: layout.Digits}, Cols: digitValues(digits)}
		from, last = s.put(piece, from, int(n.start), int(n.end)).end, i
	}
}

func digitValues(digits []byte) (values []int) {
	for _, c := range digits {
		if text.IsDigit(c) {
			values = append(values, int(c-'0'))
		}
	}
	return values
}

// digits returns the text of number i, unless it has a sign or a fraction.
func (s *Scanner) digits(i int) []byte {
	if n := s.numbers[i]; digitsEnd(s.Text, int(n.start)) == int(n.end) {
		return s.Text[n.start:n.end]
	}
	return nil
}

// standsAlone reports whether number i is no part of a name or a date, and is not a
// count of something, as in "2057 nodes".
func (s *Scanner) standsAlone(i int) bool {
	after := s.gapBefore(i + 1)
	if s.glued(i) || len(after) > 0 && text.IsLetter(after[0]) || len(after) == 1 && i+1 < len(s.numbers) && text.IsOneOf(after[0], "-/:") {
		return false
	}
	isCounted := len(after) > 2 && after[0] == ' ' && text.HasWord(after[1:3])
	return !isCounted || int(slices.Max(s.digits(i))-'0') <= len(s.digits(i))
}
