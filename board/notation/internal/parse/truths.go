package parse

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"github.com/nqueens/nqueens/board/notation/internal/layout"
	"github.com/nqueens/nqueens/board/notation/internal/text"
)

// SAT models and runs of bits give a truth for each square, row by row, and lines
// mean nothing to them. Their pieces hold the truths as columns until a board is whole.

// scanBits takes a statement of nothing but 0 and 1, for --from bits with --size.
func (s *Scanner) scanBits() bool {
	isForced := s.layout.Size != 0 && s.layout.Allows(layout.Bits) && !s.layout.Allows(layout.Grid)
	if !isForced || text.Has(s.Text, func(c byte) bool { return c != '0' && c != '1' && !IsDelimiter(c) }) {
		return false
	}
	return s.putTruths(layout.Bits, digitValues(s.Text))
}

// putTruths adds the statement as one piece, and reports whether it has any truths.
func (s *Scanner) putTruths(notation layout.Notation, truths []int) bool {
	if len(truths) > 0 {
		s.put(Piece{Shape: layout.Shape{Notation: notation}, Cols: truths}, 0, 0, len(s.Text)).Single = false
	}
	return len(truths) > 0
}

// scanModel finds a SAT model, such as "v -1 2 -3 -4 ... 0", or a line of one. With
// --from dimacs, a model may name the true variables alone.
func (s *Scanner) scanModel() bool {
	literals, expected := s.numbers, s.model+1
	s.model = 0
	isOwnLine := len(literals) > 0 && len(text.Trim(s.gapBefore(0))) <= len("v") && !text.Has(s.Text[literals[0].start:], isWall)
	switch isForced := s.layout.From != nil && s.layout.Allows(layout.DIMACS); {
	case isOwnLine && expected > 1 && (int(literals[0].value) == expected || literals[0].value == 0):
	case isOwnLine && isForced && len(literals) >= layout.MinSize:
	default:
		literals = startOfModel(literals)
	}
	var truths []int
	for _, literal := range literals {
		if s.model = int(literal.value); literal.negative {
			literal.value = -literal.value
		}
		truths = append(truths, int(literal.value))
	}
	return s.putTruths(layout.DIMACS, truths)
}

// startOfModel returns the numbers that have the same gap, from where four count up
// and at least two of those are false.
func startOfModel(numbers []number) []number {
	for n := numbers; len(n) >= layout.MinSize; n = n[1:] {
		if Count(n[:layout.MinSize], func(n number) bool { return n.negative }) < 2 ||
			n[1].value != n[0].value+1 || n[2].value != n[0].value+2 || n[3].value != n[0].value+3 {
			continue
		}
		end := 1
		for end < len(n) && n[end].gap == n[1].gap && n[end-1].value != 0 {
			end++
		}
		return n[:end]
	}
	return nil
}

// modelLength returns how many of the literals belong to the first model.
func modelLength(literals []int) int {
	for i := 1; i < len(literals); i++ {
		if literals[i-1] == 0 || literals[i]*literals[i] == 1 {
			return i
		}
	}
	return len(literals)
}

// decodeTruths makes squares of bits or literals. With a given size, the variables
// past the last square are helpers.
func decodeTruths(p *Piece, size int) {
	truths := p.Cols
	if p.Notation == layout.DIMACS {
		truths = slices.DeleteFunc(slices.Clone(truths), func(literal int) bool { return literal == 0 })
	}
	isFull := p.Notation == layout.Bits || !within(truths, maxValue)
	if p.N, p.Rows, p.Cols = cmp.Or(size, len(truths)), []int{}, nil; isFull {
		p.N = cmp.Or(size, root(len(truths)))
	}
	if p.N == 0 || isFull && len(truths) < p.N*p.N {
		p.Err = fmt.Errorf("%d variables are not the squares of a board; if the first of them are, give --size", len(truths))
		return
	}
	for i, variable := range truths {
		if p.Notation == layout.Bits {
			variable *= i + 1
		} else if isFull && max(variable, -variable) != i+1 {
			p.Err = fmt.Errorf("variable %d of the model is missing or out of order", i+1)
			return
		}
		if variable > 0 && (variable <= p.N*p.N || size == 0) {
			p.add((variable-1)/p.N, (variable-1)%p.N)
		}
	}
}

// root returns the whole square root of n, or 0 if it has none.
func root(n int) int {
	if r := int(math.Sqrt(float64(n))); r*r == n {
		return r
	}
	return 0
}
