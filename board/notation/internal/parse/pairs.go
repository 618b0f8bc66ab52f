package parse

import (
	"bytes"
	"slices"

	"github.com/nqueens/nqueens/board/notation/internal/layout"
	"github.com/nqueens/nqueens/board/notation/internal/text"
)

// scanPairs finds squares given by two numbers, whatever stands around them:
// "(0,1) (1,3)", "q[0]=1, q[1]=3", "row 1 col 2". A third number may come before
// each pair as the queen's name, or after it as the value of a 0/1 variable.
func (s *Scanner) scanPairs() {
	from := 0
	for i := 0; i < len(s.numbers); i++ {
		for period := 2; period <= 3; period++ {
			// Two pairs alone count only if they do not run into a list, or into more pairs.
			r := s.periodicRun(i, period)
			endsList := s.free(r.end) && r.len() > 0 && s.numbers[r.end].gap == s.numbers[r.end-1].gap
			if r.len() > 2*period || r.len() == 2*period && !endsList && s.periodicRun(r.end-1, 2).len() <= 2*period {
				from, i = s.putPairs(r, period, from).end, r.end-1
				break
			}
		}
	}
	if all := len(s.numbers); all == 2 || all == 3 && s.isTriple(0) {
		s.putPairs(run{0, all}, all, 0)
	}
}

// periodicRun returns the whole groups from about number i on in which the gaps
// repeat with the period, and are not all alike.
func (s *Scanner) periodicRun(i, period int) run {
	n := s.numbers
	if !s.free(i+2*period-1) || period == 3 && !s.isTriple(i) {
		return run{}
	}
	namesAxes := min(n[i].axis, n[i+1].axis) != 0 && n[i].axis != n[i+1].axis && n[i].axis == n[i+2].axis && n[i+1].axis == n[i+3].axis
	if n[i+1].gap == n[i+2].gap && !namesAxes {
		return run{}
	}
	r := run{i, i + period + 1}
	for s.free(r.end) && n[r.end].gap == n[r.end-period].gap {
		r.end++
	}
	// What lies within a pair binds more tightly than what lies between two.
	if first, second := looseness(s.gapBefore(i+1)), looseness(s.gapBefore(i+2)); period == 2 && first > second && (first > 1 || r.len()%2 == 1) {
		r.first++
	}
	r.end -= r.len() % period
	return r
}

// looseness ranks a gap by how much it separates.
func looseness(gap []byte) int {
	if text.Has(gap, text.IsCloser) && text.Has(gap, text.IsOpener) {
		return 2
	}
	return min(1, Count(gap, text.IsSpace))
}

// isTriple reports whether three numbers from i on are a named queen and its
// square, or a variable and its value.
func (s *Scanner) isTriple(i int) bool {
	first := s.gapBefore(i + 1)
	return s.numbers[i+1].gap != s.numbers[i+2].gap && (text.Has(first, isWall) && looseness(first) < 2 || s.isVariable(i))
}

// isVariable reports whether three numbers from i on are as in "x[0,1] = 1".
func (s *Scanner) isVariable(i int) bool {
	name, first, last := bytes.TrimRight(s.gapBefore(i), "_[(#"), s.gapBefore(i+1), s.gapBefore(i+2)
	areIndices := len(text.Trim(first)) > 0 && !text.HasWord(first) && !bytes.ContainsAny(first, ":=")
	return len(name) > 0 && text.IsLetter(name[len(name)-1]) && areIndices && !text.Has(last, text.IsLetter) && !bytes.ContainsAny(last, ",;([")
}

func (s *Scanner) putPairs(r run, period, from int) *Piece {
	isVariable, offset := period == 3 && s.isVariable(r.first), period-2
	if isVariable {
		offset = 0
	}
	piece := Piece{Shape: layout.Shape{Notation: layout.Pairs, Gap: s.numbers[r.first+offset+1].gap}, Rows: []int{}}
	piece.Indexed = bytes.ContainsAny(s.gapBefore(r.first+offset+1), "=:[")
	for group := range slices.Chunk(s.numbers[r.first:r.end], period) {
		row, col := group[offset], group[offset+1]
		if col.axis == 'r' {
			row, col = col, row
		}
		if !isVariable || group[2].item() == 1 {
			piece.add(row.item(), col.item())
		} else if group[2].item() != 0 {
			piece.add(bad, bad)
		}
	}
	put := s.putRun(piece, from, r, r.len() > 2*period)
	put.Single = r.len() == period
	return put
}
