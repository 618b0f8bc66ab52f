package cross

import (
	"slices"

	"github.com/nqueens/nqueens/board"
	"github.com/nqueens/nqueens/symmetry"
)

// A cross is the two middle rows and the two middle columns; for odd N, those
// on either side of the centre lines. It holds where the queen stands along
// each: the upper row, the lower row, the left column, the right column.
type cross [4]int

// crossTerms splits the empty board, from N=2, by the queens on its cross. The
// symmetries map the cross to itself, so only the least filling of each class
// is searched, and weighted by the size of the class.
func crossTerms(n int) []term {
	lines := [2]int{n/2 - 1, n - n/2}
	var terms []term
	var filling cross
	var queens [len(filling)]board.Square
	var fill func(line int, p placement)
	fill = func(line int, p placement) {
		if line == len(filling) {
			if size := filling.classSize(n); size > 0 {
				terms = append(terms, term{p, symmetry.Identity, tally{uint64(size), int64(size)}})
			}
			return
		}
		for along := range n {
			queen := board.Square{Row: lines[line%2], Col: along}
			if line >= 2 {
				queen = board.Square{Row: along, Col: lines[line%2]}
			}
			filling[line], queens[line] = along, queen
			switch {
			case min(along, n-1-along) < filling[0]: // some image would start lower
			case p.takes(queen):
				fill(line+1, p.with(queen.Row, 1<<queen.Col))
			case slices.Contains(queens[:line], queen): // it stands where two lines meet
				fill(line+1, p)
			}
		}
	}
	fill(0, place(n, nil))
	return terms
}

// classSize returns the number of distinct images of c if it is the least of
// them, and otherwise 0.
func (c cross) classSize(n int) int {
	unchanged := 0
	for op := range symmetry.Ops {
		image := c
		if op&symmetry.Transpose != 0 {
			image = cross{image[2], image[3], image[0], image[1]}
		}
		if op&symmetry.Flip != 0 {
			image = cross{image[1], image[0], n - 1 - image[2], n - 1 - image[3]}
		}
		if op&symmetry.Mirror != 0 {
			image = cross{n - 1 - image[0], n - 1 - image[1], image[3], image[2]}
		}
		switch slices.Compare(image[:], c[:]) {
		case -1:
			return 0
		case 0:
			unchanged++
		}
	}
	return int(symmetry.Ops) / unchanged
}
