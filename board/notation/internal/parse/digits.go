package parse

import (
	"slices"

	"github.com/nqueens/nqueens/board/notation/internal/layout"
	"github.com/nqueens/nqueens/board/notation/internal/text"
)

// maxDigits is the largest board that has a digit for each column.
const maxDigits = len("0123456789")

// scanDigits finds boards with a digit for each queen, such as "2413". Those that
// follow one another share a label.
func (s *Scanner) scanDigits() {
	labelStart, next := 0, -1 // the number after the last digit string
	for i, n := range s.Numbers {
		if !s.isDigitString(i) {
			continue
		}
		if i != next || text.Has(s.GapBefore(i), isWall) {
			labelStart = max(0, int(n.Start)-MaxLabel)
		}
		piece := Piece{Shape: layout.Shape{Notation: layout.Digits}, Cols: DigitValues(s.Digits(i))}
		labelStart, next = s.put(piece, labelStart, int(n.Start), int(n.End)).End, i+1
	}
}

// DigitValues returns the value of each digit in the text.
func DigitValues(t []byte) (values []int) {
	for _, c := range t {
		if text.IsDigit(c) {
			values = append(values, int(c-'0'))
		}
	}
	return values
}

// isDigitString reports whether number i is written as a board of digits is. With --from
// and --size it may be longer, since it is cut into boards.
func (s *Scanner) isDigitString(i int) bool {
	length, isCutBySize := len(s.Digits(i)), s.layout.Size != 0 && s.layout.From != nil
	if length < layout.MinSize || length > maxDigits && !isCutBySize {
		return false
	}
	return s.isFree(i) && !s.isInNameOrDate(i) && !s.isAmount(i)
}

// isInNameOrDate reports whether number i is as in "i8700", "1302ms" or "2024-03-05".
func (s *Scanner) isInNameOrDate(i int) bool {
	after := s.GapBefore(i + 1)
	isInDate := len(after) == 1 && i+1 < len(s.Numbers) && text.IsOneOf(after[0], "-/:")
	return isInDate || s.isGlued(i) || text.IsLetter(text.At(after, 0))
}

// isAmount reports whether number i is as in "2057 nodes": a word follows it, and a
// digit of it is off the board.
func (s *Scanner) isAmount(i int) bool {
	after, digits := text.Head(s.GapBefore(i+1), len(" ms")), s.Digits(i)
	hasUnit := text.At(after, 0) == ' ' && text.HasWord(after)
	return hasUnit && int(slices.Max(digits)-'0') > len(digits)
}
