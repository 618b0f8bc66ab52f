package parse

import (
	"bytes"
	"slices"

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
		if length := end - start; !s.free(i) || length < layout.MinSize || length > most || digitsEnd(s.text, start) != end || !s.standsAlone(i) {
			continue
		}
		if last == nil || last.end != int(s.numbers[i-1].end) || text.Has(s.gapBefore(i), isWall) {
			from = max(0, start-maxClaimLength)
		}
		last, from = s.putDigits(from, start, end), end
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

// standsAlone reports whether number i is no part of a name or a date, and is not a
// count of something, as in "2057 nodes".
func (s *Scanner) standsAlone(i int) bool {
	n, after := s.numbers[i], s.gapBefore(i+1)
	if s.glued(i) || len(after) > 0 && text.IsLetter(after[0]) || len(after) == 1 && i+1 < len(s.numbers) && text.IsOneOf(after[0], "-/:") {
		return false
	}
	isCounted := len(after) > 2 && after[0] == ' ' && text.HasWord(after[1:3])
	return !isCounted || !bytes.HasSuffix(s.gapBefore(i), []byte("(")) && int(slices.Max(s.text[n.start:n.end])-'0') <= int(n.end-n.start)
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
