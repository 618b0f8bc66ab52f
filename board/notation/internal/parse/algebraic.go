package parse

import (
	"github.com/nqueens/nqueens/board/notation/internal/layout"
	"github.com/nqueens/nqueens/board/notation/internal/list"
	"github.com/nqueens/nqueens/board/notation/internal/text"
)

const (
	// maxSquares is how many algebraic squares may follow one another.
	maxSquares = 4096
	// maxRank keeps names such as "i386" from being squares.
	maxRank = 99
)

// scanAlgebraic finds squares named as in chess: "b4 d3 a2 c1", "Qb4, Qd3", and
// the positions of chessboard.js, {"b4":"wQ","d3":"wQ"}. The letter is the square's
// file, and the number its rank.
func (s *Scanner) scanAlgebraic() {
	labelStart := 0
	for i := 0; i < len(s.Numbers); {
		r, piece := s.squaresAt(i)
		i = max(r.End, i+1)
		switch {
		case r.Len() == 0:
		case r.Len() == fewSquares && s.isSquare(r.End): // the first is a part of the label
			i--
		case r.Len() > maxSquares:
			s.refuseBeyond(maxSquares, "algebraic squares")
		case r.Len() == 1 && r.End < len(s.Numbers): // one square must end its line
		case s.areNames(r, piece.Cols):
		default:
			if r.Len() > fewSquares {
				s.take(r)
			}
			if put := s.putRun(piece, labelStart, r); !put.Short() {
				labelStart = put.End
			}
		}
	}
}

// squaresAt returns the squares from number i on that have one gap throughout.
func (s *Scanner) squaresAt(i int) (Run, Piece) {
	r, piece := Run{i, i}, Piece{Shape: layout.Shape{Notation: layout.Algebraic}}
	for s.isSquare(r.End) && (r.Len() == 0 || s.sameGap(r.End, i+1)) {
		n := s.Numbers[r.End]
		piece.add(n.item()-1, int(text.Lower(n.File)-'a'))
		r.End++
	}
	return r, piece
}

// areNames reports whether squares are names such as "Q1, Q2" or "x1 x2 x3": they share
// one letter, which is Q or lies off their board.
func (s *Scanner) areNames(r Run, files []int) bool {
	if list.Distinct(files, 'z'-'a') != 1 {
		return false
	}
	return s.Numbers[r.First].File == 'Q' || r.Len() > 1 && files[0] > r.Len()
}

// isSquare reports whether number i is a rank, unlike those of "8x8" and "x1 = 3".
func (s *Scanner) isSquare(i int) bool {
	if !s.isFree(i) || s.Numbers[i].File == 0 {
		return false
	}
	rank := s.Numbers[i].item()
	if rank < 1 || rank > maxRank {
		return false
	}
	isDimension := i > 0 && string(s.GapBefore(i)) == "x"
	isVariable := text.At(text.Trim(s.GapBefore(i+1)), 0) == '='
	return !isDimension && !isVariable
}

// fileOf returns the letter of the word gap[at:end], if that makes a square of the
// number after the gap, as in "b4", "Qb4" and "('b', 4)". Otherwise it returns 0.
func fileOf(gap []byte, at, end int) byte {
	word, letter := gap[at:end], gap[end-1]
	isOneLetter := len(word) == 1 || len(word) == len("Qb") && word[0] == 'Q'
	if !isOneLetter || !text.IsLatin(letter) {
		return 0
	}
	if end == len(gap) {
		return letter
	}
	opensTuple := text.Has(gap[max(0, at-len("('")):at], text.IsOpener)
	if opensTuple && text.HasOnly(gap[end:], " ,'\"") {
		return letter
	}
	return 0
}
