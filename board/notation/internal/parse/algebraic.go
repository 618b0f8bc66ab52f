package parse

import (
	"bytes"

	"github.com/nqueens/nqueens/board/notation/internal/layout"
	"github.com/nqueens/nqueens/board/notation/internal/text"
)

const (
	maxSquares = 4096
	maxRank    = 99
)

// scanAlgebraic finds squares named as in chess: "b4 d3 a2 c1", "Qb4, Qd3", and
// the positions of chessboard.js, {"b4":"wQ","d3":"wQ"}.
func (s *Scanner) scanAlgebraic() {
	from := 0
	for i := 0; i < len(s.numbers); i++ {
		if !s.isSquare(i) {
			continue
		}
		r := run{i, i + 1}
		for s.isSquare(r.end) && s.joinsSquares(r.end) {
			r.end++
		}
		if r.len() > maxSquares {
			s.refuse(s.passage.Line, maxSquares, "algebraic squares")
		}
		i = r.end - 1
		mark := len(s.values)
		for _, n := range s.numbers[r.first:r.end] {
			s.values = append(s.values, int(n.value)-1)
		}
		piece := Piece{Shape: layout.Shape{Notation: layout.Algebraic}, Rows: s.keep(mark)}
		for at := r.first; at < r.end; at++ {
			gap := s.withFile(at)
			s.values = append(s.values, int(gap[len(gap)-1]|0x20-'a'))
		}
		piece.Cols = s.keep(mark + r.len())
		start, end := int(s.numbers[r.first].start)-len(s.gapBefore(r.first))+len(s.withFile(r.first))-1, int(s.numbers[i].end)
		areNames := distinct(piece.Cols, 'z'-'a') == 1 && (s.text[start] == 'Q' || r.len() > 1 && piece.Cols[0] > r.len()) // such as Q1, Q2
		if areNames || r.len() == 1 && r.end < len(s.numbers) {
			continue
		}
		if s.put(piece, from, start, end); !piece.Short() {
			s.mask(start, end)
			from = end
		}
	}
}

func (s *Scanner) isSquare(i int) bool {
	if !s.free(i) || s.numbers[i].item() < 1 || s.numbers[i].item() > maxRank {
		return false
	}
	before, after := s.withFile(i), text.Trim(s.gapBefore(i+1))
	if len(before) == 0 || before[len(before)-1]|0x20-'a' >= 26 || len(after) > 0 && after[0] == '=' {
		return false
	}
	before = bytes.TrimSuffix(before[:len(before)-1], []byte{'Q'})
	return len(before) == 0 || !text.IsLetter(before[len(before)-1])
}

// withFile returns the gap before number i, up to where a square has its letter: the
// b of "b4", or that of "(b, 4)".
func (s *Scanner) withFile(i int) []byte {
	gap := s.gapBefore(i)
	if len(gap) < 3 || text.IsLetter(gap[len(gap)-1]) {
		return gap
	}
	if inner := bytes.TrimRight(gap, ` ,'"`); len(inner) > 1 && text.IsOneOf(inner[len(inner)-2], `(['"`) && bytes.ContainsAny(inner, "([") {
		return inner
	}
	return gap
}

// joinsSquares reports whether the gap before square i keeps it on the same board.
func (s *Scanner) joinsSquares(i int) bool {
	gap := s.withFile(i)
	gap = gap[:len(gap)-1]
	if text.Has(gap, text.IsCloser) && len(gap) > 1 && i > 1 && s.isSquare(i-2) && !text.Has(s.gapBefore(i-1), text.IsCloser) {
		return false
	}
	for word := range bytes.FieldsFuncSeq(gap, func(r rune) bool { return r < 0x80 && !text.IsLetter(byte(r)) }) {
		if w := string(word); w != "Q" && w != "wQ" && w != "bQ" && w != "and" {
			return false
		}
	}
	return true
}
