package store

import (
	"iter"
	"math/bits"

	"github.com/nqueens/nqueens/board"
	"github.com/nqueens/nqueens/symmetry"
)

// An imageSet names members of a class. Bit op stands for the image of the
// representative under that symmetry; where several give one image, only the
// first is used.
type imageSet uint8

const eightImages imageSet = 1<<symmetry.Ops - 1

// wholeClass returns every image of a representative, which is a solution.
func wholeClass(representative board.Board) imageSet {
	// No solution beyond N=1 is its own reflection, so a symmetric one is its
	// own half turn, and the outer rows nearly always rule that out.
	if last := len(representative) - 1; representative[0] != last-representative[last] {
		return eightImages
	}
	const pair = 1<<symmetry.Identity | 1<<symmetry.Mirror
	switch symmetry.ClassSize(representative) {
	case 1:
		return 1 << symmetry.Identity
	case 2:
		return pair
	case 4:
		return pair | 1<<symmetry.Transpose | 1<<symmetry.RightTurn
	default:
		return eightImages
	}
}

func (s imageSet) ops() iter.Seq[symmetry.Op] {
	return func(yield func(symmetry.Op) bool) {
		for rest := uint8(s); rest != 0; rest &= rest - 1 {
			if !yield(symmetry.Op(bits.TrailingZeros8(rest))) {
				return
			}
		}
	}
}

// A tally sums up a set.
type tally struct {
	Boards  uint64 `json:"boards"`
	Classes uint64 `json:"classes"`
	Digest  Digest `json:"digest"`
}

// addImages counts the given images of a representative as boards.
func (t *tally) addImages(representative board.Board, images imageSet) {
	t.Boards += uint64(bits.OnesCount8(uint8(images)))
	if images == eightImages && len(representative) <= maxSmallSize {
		var small smallBoard
		small.set(representative)
		t.Digest.Merge(small.digestOfImages())
		return
	}
	var scratch [maxSmallSize]int
	image := board.Board(scratch[:])
	for op := range images.ops() {
		image = op.Apply(image, representative)
		t.Digest.Add(image)
	}
}
