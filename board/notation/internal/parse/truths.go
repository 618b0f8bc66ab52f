package parse

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"github.com/nqueens/nqueens/board/notation/internal/layout"
	"github.com/nqueens/nqueens/board/notation/internal/list"
	"github.com/nqueens/nqueens/board/notation/internal/text"
)

// SAT models and runs of bits give a truth for each square, row by row, and lines
// mean nothing to them. A model's literal 7 says that the seventh square has a queen, -7
// that it has none, and 0 ends the model. Such pieces hold their bits or literals as
// columns, until the assembler has those of a whole board.

// minFalseLiterals is how many of the first four literals a model must have false. One
// minus sign in a list that counts up may be a slip.
const minFalseLiterals = 2

// scanBits takes a statement of nothing but 0 and 1, for --from bits with --size.
func (s *Scanner) scanBits() bool {
	isAskedFor := s.layout.Size != 0 && s.layout.Allows(layout.Bits) && !s.layout.Allows(layout.Grid)
	if !isAskedFor || text.Has(s.Text, func(c byte) bool { return c != '0' && c != '1' && !IsDelimiter(c) }) {
		return false
	}
	return s.putTruths(layout.Bits, DigitValues(s.Text))
}

// putTruths adds the statement as one piece, and reports whether it has any truths.
func (s *Scanner) putTruths(notation layout.Notation, truths []int) bool {
	if len(truths) == 0 {
		return false
	}
	put := s.put(Piece{Shape: layout.Shape{Notation: notation}, Cols: truths}, 0, 0, len(s.Text))
	put.Single = false
	return true
}

// scanModel finds a SAT model, such as "v -1 2 -3 -4 ... 0", or a line of one.
func (s *Scanner) scanModel() bool {
	literals := s.Numbers
	if !s.isLineOfModel() {
		literals = startOfModel(literals)
	}
	s.model = 0
	var truths []int
	for _, literal := range literals {
		s.model = int(literal.value)
		if literal.isNegative {
			literal.value = -literal.value
		}
		truths = append(truths, int(literal.value))
	}
	return s.putTruths(layout.DIMACS, truths)
}

// isLineOfModel reports whether all the statement's numbers are literals: they go on
// from the line before, or --from dimacs says so. Then they may be the true ones alone.
func (s *Scanner) isLineOfModel() bool {
	if len(s.Numbers) == 0 {
		return false
	}
	first := s.Numbers[0]
	goesOn := s.model > 0 && (int(first.value) == s.model+1 || first.value == 0)
	isAskedFor := s.layout.From != nil && s.layout.Allows(layout.DIMACS) && len(s.Numbers) >= layout.MinSize
	if !goesOn && !isAskedFor {
		return false
	}
	return len(text.Trim(s.GapBefore(0))) <= len("v") && !text.Has(s.Text[first.Start:], isWall)
}

// startOfModel returns the numbers that have the same gap, from where a model starts.
func startOfModel(numbers []Number) []Number {
	for n := numbers; len(n) >= layout.MinSize; n = n[1:] {
		if !areLiterals(n[:layout.MinSize]) {
			continue
		}
		end := 1
		for end < len(n) && n[end].Gap == n[1].Gap && n[end-1].value != 0 {
			end++
		}
		return n[:end]
	}
	return nil
}

// areLiterals reports whether numbers count up but for their signs, and some are false.
func areLiterals(numbers []Number) bool {
	for i, n := range numbers {
		if n.value != numbers[0].value+int32(i) {
			return false
		}
	}
	return list.Count(numbers, func(n Number) bool { return n.isNegative }) >= minFalseLiterals
}

// modelLength returns how many of the literals belong to the first model. It ends with
// a 0, or where the first variable comes again.
func modelLength(literals []int) int {
	for i := 1; i < len(literals); i++ {
		if literals[i-1] == 0 || literals[i] == 1 || literals[i] == -1 {
			return i
		}
	}
	return len(literals)
}

// decodeTruths makes squares of bits or literals. With a given size, the variables
// past the last square are the solver's helpers.
func decodeTruths(p *Piece, size int) {
	truths := p.Cols
	if p.Notation == layout.DIMACS {
		truths = slices.DeleteFunc(slices.Clone(truths), func(literal int) bool { return literal == 0 })
	}
	hasAllSquares := p.Notation == layout.Bits || !list.Within(truths, huge)
	p.N, p.Rows, p.Cols = cmp.Or(size, len(truths)), []int{}, nil
	if hasAllSquares {
		p.N = cmp.Or(size, root(len(truths)))
	}
	if p.N == 0 || hasAllSquares && len(truths) < p.N*p.N {
		p.Err = fmt.Errorf("%d variables are not the squares of a board", len(truths))
		return
	}
	for i, literal := range truths {
		if p.Notation == layout.Bits {
			literal *= i + 1
		} else if hasAllSquares && max(literal, -literal) != i+1 {
			p.Err = fmt.Errorf("variable %d of the model is missing or out of order", i+1)
			return
		}
		isHelper := size != 0 && literal > size*size
		if literal > 0 && !isHelper {
			p.add((literal-1)/p.N, (literal-1)%p.N)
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
