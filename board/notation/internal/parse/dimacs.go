package parse

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/nqueens/nqueens/board/notation/internal/layout"
	"github.com/nqueens/nqueens/board/notation/internal/text"
)

// scanModel finds a SAT model, such as "v -1 2 -3 -4 ... 0", or a line of one. Its
// piece has a literal for each column until [decodeModel] makes squares of them.
// With --from dimacs, a model may name the true variables alone.
func (s *Scanner) scanModel() bool {
	n, expected := s.numbers, s.model+1
	s.model = 0
	if len(n) > 0 && n[len(n)-1].value == 0 {
		n = n[:len(n)-1]
	}
	first := len(n) - 1
	for first > 0 && n[first-1].value == n[first].value-1 {
		first--
	}
	isForced := s.layout.From != nil && s.layout.Allows(layout.DIMACS)
	switch {
	case expected > 1 && len(s.numbers) > 0 && (len(n) == 0 || int(n[0].value) == expected) && !text.HasWord(s.text):
		first = 0
	case len(n)-first >= layout.MinSize && n[first].value == 1 && slices.ContainsFunc(n[first:], func(n number) bool { return n.negative }):
	case len(n) >= layout.MinSize && !text.HasWord(s.text) && (isForced || 2*negatives(n) > len(n) && len(n) > 2*layout.MinSize && n[0].value != n[1].value):
		first = 0
	default:
		return false
	}
	for _, literal := range s.numbers[first:] {
		if s.model = int(literal.value); literal.negative {
			literal.value = -literal.value
		}
		s.values = append(s.values, int(literal.value))
	}
	s.put(Piece{Shape: layout.Shape{Notation: layout.DIMACS}, Cols: s.keep(0)}, 0, 0, len(s.text)).Single = false
	return true
}

func negatives(numbers []number) (count int) {
	for _, n := range numbers {
		if n.negative {
			count++
		}
	}
	return count
}

// modelLength returns how many of the literals belong to the first model.
func modelLength(literals []int) int {
	for i, literal := range literals {
		switch {
		case literal == 0:
			return i + 1
		case i > 0 && literal*literal == 1:
			return i
		}
	}
	return len(literals)
}

// decodeModel reads variable 1 as the first square, and so on row by row. With a
// given size, the variables past the last square are helpers.
func decodeModel(p *Piece, size int) {
	literals := slices.DeleteFunc(slices.Clone(p.Cols), func(literal int) bool { return literal == 0 })
	isFull := slices.ContainsFunc(literals, func(literal int) bool { return literal < 0 })
	if p.N = cmp.Or(size, len(literals)); isFull {
		p.N = cmp.Or(size, root(len(literals)))
	}
	p.Rows, p.Cols = []int{}, nil
	if p.N == 0 || isFull && len(literals) < p.N*p.N {
		p.Err = fmt.Errorf("the model has %d variables, which are not the squares of a board; if the first of them are, give --size", len(literals))
		return
	}
	for i, literal := range literals {
		if isFull && max(literal, -literal) != i+1 {
			p.Err = fmt.Errorf("variable %d of the model is missing or out of order", i+1)
			return
		}
		if literal > 0 && (literal <= p.N*p.N || size == 0) {
			p.Rows, p.Cols = append(p.Rows, (literal-1)/p.N), append(p.Cols, (literal-1)%p.N)
		}
	}
}
