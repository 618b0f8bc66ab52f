package sniff

import (
	"cmp"
	"maps"
	"slices"

	"github.com/nqueens/nqueens/board/notation/internal/parse"
)

const (
	// maxSizesOfOneRun is how many sizes a file may prove and still be the output for one N,
	// with a board that was cut. With more it is a series, which may well fall by one.
	maxSizesOfOneRun = 2
	// Two sizes are near if both are below minFarSize, or the larger is less than
	// minFarPercent of the smaller. A damaged board is near its true size. Both are
	// judgements: a small board may lose or gain most of its queens, and a large one few.
	minFarSize    = 16
	minFarPercent = 150
)

// chooseSizes notes the sizes of the boards. A board of any other is damaged.
func (s *sample) chooseSizes() {
	if s.Size != 0 {
		return
	}
	proofs, unproven := map[int]int{}, map[int]int{} // how many boards of each size are sound, and are not
	for _, b := range s.boards {
		if provesSize(b) {
			proofs[b.Size()]++
		} else if b.Err == nil && !b.Short() {
			unproven[b.Size()]++
		}
	}
	previous := s.previous
	for _, b := range s.boards {
		if n := b.Size(); provesSize(b) && !mayBeCut(b, previous, proofs) {
			s.addSize(n)
			previous = n
		} else if n == 1 && s.opensSeries(b) {
			s.Sizes[1] = true
		}
	}
	// Boards that prove nothing give a size only if no other is near it. The commonest goes first.
	for _, n := range slices.SortedFunc(maps.Keys(unproven), func(a, b int) int { return cmp.Or(unproven[b]-unproven[a], b-a) }) {
		if !s.hasSizeNear(n) {
			s.addSize(n)
		}
	}
}

func (s *sample) addSize(n int) { s.Sizes[n], s.Usual = true, cmp.Or(s.Usual, n) }

func provesSize(b *parse.Piece) bool { return b.Sound() && !b.Short() }

// mayBeCut knows the only sound board of its size that may be what is left of one of the
// size before it: "1 3 0 2 4" without its last number is a solution too. It is one queen
// smaller, or the file stops with it.
func mayBeCut(b *parse.Piece, previous int, proofs map[int]int) bool {
	n := b.Size()
	if proofs[n] != 1 || b.Shows() {
		return false
	}
	lacksOneQueen := n == previous-1 && len(proofs) <= maxSizesOfOneRun
	return lacksOneQueen || n < previous && b.Unended
}

func (s *sample) hasSizeNear(n int) bool {
	for size := range s.Sizes {
		if size > 1 && areNear(size, n) {
			return true
		}
	}
	return false
}

func areNear(a, b int) bool { return max(a, b) < minFarSize || 100*max(a, b) < minFarPercent*min(a, b) }
