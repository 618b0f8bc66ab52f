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
	for from, r := 0, (run{}); r.end < len(s.numbers); r.first = r.end {
		piece := Piece{Shape: layout.Shape{Notation: layout.Algebraic}}
		for ; s.isSquare(r.end) && (r.len() < 2 || s.numbers[r.end].gap == s.numbers[r.first+1].gap); r.end++ {
			piece.add(s.numbers[r.end].item()-1, int(s.numbers[r.end].file|0x20-'a'))
		}
		switch {
		case r.len() == 0:
			r.end++
		case r.len() == 2 && s.isSquare(r.end): // the first is a part of the label
			r.end--
		case r.len() > maxSquares:
			s.refuseBeyond(maxSquares, "algebraic squares")
		case r.len() == 1 && r.end < len(s.numbers):
		case Distinct(piece.Cols, 'z'-'a') == 1 && (s.numbers[r.first].file == 'Q' || r.len() > 1 && piece.Cols[0] > r.len()): // names such as Q1, Q2
		default:
			if p := s.putRun(piece, from, r, r.len() > 2); !p.Short() {
				from = p.end
			}
		}
	}
}

// isSquare reports whether number i is a rank, unlike those of "8x8" and "x1 = 3".
func (s *Scanner) isSquare(i int) bool {
	return s.free(i) && s.numbers[i].file != 0 && 0 < s.numbers[i].item() && s.numbers[i].item() <= maxRank &&
		(i == 0 || string(s.gapBefore(i)) != "x") && !bytes.HasPrefix(text.Trim(s.gapBefore(i+1)), []byte{'='})
}

// fileOf returns the letter of the word gap[at:end], if that makes a square of the
// number after the gap.
func fileOf(gap []byte, at, end int) byte {
	isLetter := gap[end-1]|0x20-'a' < 26 && (end-at == 1 || end-at == 2 && gap[at] == 'Q')
	if isLetter && (end == len(gap) || text.Has(gap[max(0, at-2):at], text.IsOpener) && len(bytes.Trim(gap[end:], ` ,'"`)) == 0) {
		return gap[end-1]
	}
	return 0
}
