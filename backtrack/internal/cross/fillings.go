package cross

import (
	"math/bits"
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
func crossTerms(n int, whole view) []term {
	lines := [2]int{n/2 - 1, n - n/2}
	var terms []term
	var filling cross
	var queens [len(filling)]board.Square
	var fill func(line int, t term)
	fill = func(line int, t term) {
		if line == len(filling) {
			if distinct := filling.distinctImages(n); distinct != 0 {
				t.weight = weight{distinct, int64(bits.OnesCount8(uint8(distinct)))}
				terms = append(terms, t)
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
			case t.takes(queen) && t.banned()[queen.Row]>>queen.Col&1 == 0:
				fill(line+1, t.child(queen.Row, 1<<queen.Col))
			case slices.Contains(queens[:line], queen): // it stands where two lines meet
				fill(line+1, t)
			}
		}
	}
	fill(0, term{placement: place(n, nil), view: whole})
	return terms
}

// distinctImages returns the first symmetry that gives each image of c, if c is
// the least of them, and otherwise none.
func (c cross) distinctImages(n int) (distinct images) {
	var earlier [symmetry.Ops]cross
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
		if slices.Compare(image[:], c[:]) < 0 {
			return 0
		}
		if earlier[op] = image; !slices.Contains(earlier[:op], image) {
			distinct |= 1 << op
		}
	}
	return distinct
}
