package cross

import (
	"math/bits"
	"slices"

	"github.com/nqueens/nqueens/board"
	"github.com/nqueens/nqueens/symmetry"
)

// A tally is solutions, and eighths of a class.
type tally struct {
	solutions uint64
	eighths   int64
}

func (t *tally) add(other tally) {
	t.solutions, t.eighths = t.solutions+other.solutions, t.eighths+other.eighths
}

// A term is one search in the sum that makes up a count: the completions of a
// placement that a turn leaves unchanged.
type term struct {
	placement
	view
	turn   symmetry.Op // Identity, HalfTurn or RightTurn
	weight weight
}

// A weight is what each completion of a term adds.
type weight struct {
	images  images // a solution for each of these that is not lost
	eighths int64  // unless all are lost, or one that is counted elsewhere is not
}

// weigh returns what so many completions add, if each lost these images.
func (t term) weigh(lost images, completions uint64) tally {
	sum := tally{solutions: completions * uint64(bits.OnesCount8(uint8(t.weight.images&^(lost|t.elsewhere))))}
	if lost|t.elsewhere != allImages && t.elsewhere&^lost == 0 {
		sum.eighths = int64(completions) * t.weight.eighths
	}
	return sum
}

// choices returns the columns that an open row can take.
func (t term) choices(row int) uint32 { return t.free(row) &^ t.banned()[row%MaxSize] }

// child adds a queen in the row and in the column whose bit is given.
func (t term) child(row int, col uint32) term {
	if t.placement = t.with(row, col); t.sieve != nil {
		t.lost |= t.sieve.loses[row][bits.TrailingZeros32(col)]
	}
	return t
}

// nextLine chooses the row that the outer search fills next, and may transpose t
// for that.
func (t term) nextLine(n int) (_ term, row int) {
	if t.sieve != nil {
		return t.fewestLine(n)
	}
	t.placement, row = nextLine(n, t.placement)
	return t, row
}

// count searches a term whose turn is the identity.
func (t term) count(s searcher) tally {
	if t.sieve != nil {
		return s.countBlocked(t)
	}
	return t.weigh(0, s.count(t.placement))
}

// termsOf returns the searches that count the solutions which hold the fixed
// queens, and their classes.
//
// By Burnside's lemma, a set that the symmetries map to itself has an eighth as
// many classes as the sum, over the symmetries, of the members that each leaves
// unchanged. The set here is the solutions that hold any image of the fixed
// queens, counted by inclusion and exclusion.
func termsOf(n int, fixed []board.Square) []term {
	var terms []term
	for i, union := range unionsOfImages(n, fixed) {
		if len(fixed) == 0 && n > 1 {
			terms = crossTerms(n, view{})
		} else {
			t := term{placement: place(n, union.queens), weight: weight{eighths: union.weight}}
			if i == 0 {
				t.weight.images = 1 << symmetry.Identity
			}
			terms = append(terms, t)
		}
		terms = append(terms, turnedTerms(n, union.queens, union.weight)...)
	}
	return terms
}

// turnedTerms returns the searches for the solutions with these queens that a
// turn leaves unchanged.
func turnedTerms(n int, queens []board.Square, times int64) (terms []term) {
	quarterWeight := int64(2) // a left turn leaves the same boards unchanged as a right turn
	if n == 1 {
		quarterWeight += 4 // only this board survives the four reflections too
	}
	if p, ok := placeOrbits(n, queens, symmetry.HalfTurn); ok {
		terms = append(terms, term{placement: p, turn: symmetry.HalfTurn, weight: weight{eighths: times}})
	}
	if p, ok := placeOrbits(n, queens, symmetry.RightTurn); ok {
		terms = append(terms, term{placement: p, turn: symmetry.RightTurn, weight: weight{eighths: quarterWeight * times}})
	}
	return terms
}

type weightedQueens struct {
	queens []board.Square
	weight int64
}

// unionsOfImages returns the terms of inclusion and exclusion over the distinct
// images of the queens. Unions that are images of each other have equally many
// completions, so they are merged. The first stands for the queens themselves.
func unionsOfImages(n int, queens []board.Square) []weightedQueens {
	images := imagesOf(n, queens)
	var unions []weightedQueens
	for subset := 1; subset < 1<<len(images); subset++ {
		var union []board.Square
		sign := int64(-1)
		for i, image := range images {
			if subset>>i&1 != 0 {
				union, sign = append(union, image...), -sign
			}
		}
		if union = board.Distinct(union); board.CheckQueens(n, union) != nil {
			continue
		}
		union = imagesOf(n, union)[0]
		if i := slices.IndexFunc(unions, func(u weightedQueens) bool { return slices.Equal(u.queens, union) }); i >= 0 {
			unions[i].weight += sign
		} else {
			unions = append(unions, weightedQueens{union, sign})
		}
	}
	return unions
}

// imagesOf returns the distinct images of a set of queens, in order.
func imagesOf(n int, queens []board.Square) [][]board.Square {
	images := make([][]board.Square, symmetry.Ops)
	for op := range symmetry.Ops {
		for _, queen := range queens {
			images[op] = append(images[op], op.Square(n, queen))
		}
		slices.SortFunc(images[op], board.Square.Compare)
	}
	slices.SortFunc(images, func(a, b []board.Square) int { return slices.CompareFunc(a, b, board.Square.Compare) })
	return slices.CompactFunc(images, slices.Equal)
}
