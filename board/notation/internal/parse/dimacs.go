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
	all, expected := s.numbers, s.model+1
	s.model = 0
	isOwnLine := len(all) > 0 && len(text.Trim(s.gapBefore(0))) <= len("v") && !text.Has(s.text[all[0].start:], isWall)
	isForced := s.layout.From != nil && s.layout.Allows(layout.DIMACS)
	literals := all
	switch {
	case isOwnLine && expected > 1 && (int(all[0].value) == expected || all[0].value == 0 && len(all) == 1):
	case isOwnLine && len(all) >= layout.MinSize && (isForced || len(all) >= minCells && 2*negatives(all) > len(all) && all[0].value != all[1].value):
	default:
		if literals = startOfModel(all); literals == nil {
			return false
		}
	}
	mark := len(s.values)
	for _, literal := range literals {
		if s.model = int(literal.value); literal.negative {
			literal.value = -literal.value
		}
		s.values = append(s.values, int(literal.value))
	}
	s.put(Piece{Shape: layout.Shape{Notation: layout.DIMACS}, Cols: s.keep(mark)}, 0, 0, len(s.text)).Single = false
	return true
}

// startOfModel returns the numbers from variable 1 on that have only spaces or commas
// between them, if the first few count up and some of those are false.
func startOfModel(numbers []number) []number {
	for first := 0; first+layout.MinSize <= len(numbers); first++ {
		n := numbers[first:]
		if n[0].value != 1 || n[1].value != 2 || n[2].value != 3 || n[3].value != 4 || negatives(n[:layout.MinSize]) < 2 {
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

func negatives(numbers []number) int {
	return count(numbers, func(n number) bool { return n.negative })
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
