package parse

import (
	"bytes"
	"slices"

	"github.com/nqueens/nqueens/board/notation/internal/layout"
	"github.com/nqueens/nqueens/board/notation/internal/text"
)

// The period of a run is how many numbers each queen has.
const (
	pair = 2 // "(0,1)"
	// A third number may come before a pair as the queen's name, "Q1 at (1,2)", or after
	// it as the value of a 0/1 variable, "x[0,1] = 1".
	triple = 3
)

// fewSquares is how many squares in a row may also be something else: the numbers of
// two pairs are a list of four, and "a1 b2" may be names. More are taken as squares alone.
const fewSquares = 2

// scanPairs finds squares given by two numbers, whatever stands around them:
// "(0,1) (1,3)", "q[0]=1, q[1]=3", "row 1 col 2".
func (s *Scanner) scanPairs() {
	labelStart := 0
	for i := 0; i < len(s.Numbers); i++ {
		for period := pair; period <= triple; period++ {
			if r := s.periodicRun(i, period); s.isRunOfSquares(r, period) {
				labelStart = s.putPairs(r, period, labelStart).End
				i = r.End - 1
				break
			}
		}
	}
	// A statement may also be one queen.
	if all := len(s.Numbers); all == pair || all == triple && s.isTriple(0) {
		s.putPairs(Run{0, all}, all, 0)
	}
}

// isRunOfSquares reports whether a periodic run is long enough. A few squares are only
// if their last number starts neither a list nor a longer run of pairs.
func (s *Scanner) isRunOfSquares(r Run, period int) bool {
	if squares := r.Len() / period; squares != fewSquares {
		return squares > fewSquares
	}
	startsList := s.isFree(r.End) && s.sameGap(r.End, r.End-1)
	return !startsList && s.periodicRun(r.End-1, pair).Len() <= r.Len()
}

// periodicRun returns the whole squares from about number i on in which the gaps
// repeat with the period, and are not all alike as those of a list are.
func (s *Scanner) periodicRun(i, period int) Run {
	if !s.isFree(i+fewSquares*period-1) || period == triple && !s.isTriple(i) {
		return Run{}
	}
	if s.sameGap(i+1, i+pair) && !s.axesTakeTurns(i) {
		return Run{}
	}
	r := Run{i, i + period + 1}
	for s.isFree(r.End) && s.sameGap(r.End, r.End-period) {
		r.End++
	}
	if period == pair && s.startsWithCounter(r) {
		r.First++
	}
	r.End -= r.Len() % period
	return r
}

// axesTakeTurns reports whether the numbers from i on are as in "row 1 col 2 row 2 col 4".
func (s *Scanner) axesTakeTurns(i int) bool {
	first, second := s.Numbers[i].axis, s.Numbers[i+1].axis
	areBothNamed := first != noAxis && second != noAxis && first != second
	return areBothNamed && s.Numbers[i+pair].axis == first && s.Numbers[i+pair+1].axis == second
}

// startsWithCounter reports whether a run starts one number early, as in "1 0,1 1,3".
// What lies within a pair binds more tightly than what lies between two.
func (s *Scanner) startsWithCounter(r Run) bool {
	first, second := loosenessOf(s.GapBefore(r.First+1)), loosenessOf(s.GapBefore(r.First+pair))
	return first > second && (first == betweenBrackets || r.Len()%pair == 1)
}

// A looseness ranks a gap by how much it separates.
type looseness int

const (
	tight           looseness = iota // ","
	spaced                           // ", "
	betweenBrackets                  // "), ("
)

func loosenessOf(gap []byte) looseness {
	switch {
	case text.Has(gap, text.IsCloser) && text.Has(gap, text.IsOpener):
		return betweenBrackets
	case text.Has(gap, text.IsSpace):
		return spaced
	}
	return tight
}

// isTriple reports whether three numbers from i on are a named queen and its
// square, or a variable and its value.
func (s *Scanner) isTriple(i int) bool {
	if s.sameGap(i+1, i+pair) {
		return false
	}
	afterName := s.GapBefore(i + 1)
	return text.Has(afterName, isWall) && loosenessOf(afterName) != betweenBrackets || s.isVariable(i)
}

// isVariable reports whether three numbers from i on are as in "x[0,1] = 1".
func (s *Scanner) isVariable(i int) bool {
	name, between, beforeValue := bytes.TrimRight(s.GapBefore(i), "_[(#"), s.GapBefore(i+1), s.GapBefore(i+pair)
	areIndices := len(text.Trim(between)) > 0 && !text.HasWord(between) && !bytes.ContainsAny(between, ":=")
	isValue := !text.Has(beforeValue, text.IsLetter) && !bytes.ContainsAny(beforeValue, ",;([")
	return text.IsLetter(text.Last(name)) && areIndices && isValue
}

// putPairs adds the squares of a run. The row comes first, unless a word says otherwise.
func (s *Scanner) putPairs(r Run, period, labelStart int) *Piece {
	areVariables := period == triple && s.isVariable(r.First)
	names := period - pair // the numbers before each pair
	if areVariables {
		names = 0
	}
	second := r.First + names + 1
	piece := Piece{Shape: layout.Shape{Notation: layout.Pairs, Gap: s.Numbers[second].Gap}, Rows: []int{}}
	piece.Indexed = bytes.ContainsAny(s.GapBefore(second), "=:[")
	for numbers := range slices.Chunk(s.Numbers[r.First:r.End], period) {
		row, col := numbers[names], numbers[names+1]
		if col.axis == rowAxis {
			row, col = col, row
		}
		if !areVariables || numbers[pair].item() == 1 {
			piece.add(row.item(), col.item())
		} else if numbers[pair].item() != 0 {
			piece.add(bad, bad)
		}
	}
	if r.Len() > fewSquares*period {
		s.take(r)
	}
	put := s.putRun(piece, labelStart, r)
	put.Single = r.Len() == period
	return put
}
