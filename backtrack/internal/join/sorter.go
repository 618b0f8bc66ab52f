package join

import "slices"

// mostKept placements are kept from a sorter's first round for its second. The rest
// are listed again, since keeping them all would double the memory of a stream.
const mostKept = 1 << 20

// A choice is the rows and columns of a quarter, as two sets of a key.
type choice struct {
	rows, columns set
	number        uint16 // its table row in a stream, or its lane in a sparse index
}

// A sorter does a counting sort of the placements of some choices, by their coarse
// diagonals. Streams and sparse indexes are both built with it:
//
//  1. startSorting, then count for each choice.
//  2. setStart for each of sortedCoarse, to say where its placements go.
//  3. again and takeDestinations for each choice, in the same order as before.
type sorter struct {
	byCoarse     coarseMap // the count of each coarse value; after step 2, its next destination plus 1
	counted      int       // placements
	coarse       []uint32
	destinations []int32

	kept     []diagonals
	keptEnds []int // choice i is kept[keptEnds[i]:keptEnds[i+1]]
}

func (s *sorter) startSorting() {
	s.byCoarse.clear()
	s.counted, s.kept, s.keptEnds = 0, s.kept[:0], append(s.keptEnds[:0], 0)
}

// count takes the placements of the next choice.
func (s *sorter) count(placements []diagonals) {
	s.counted += len(placements)
	if s.counted <= cap(s.kept) {
		s.kept, s.keptEnds = append(s.kept, placements...), append(s.keptEnds, s.counted)
	}
	for _, taken := range placements {
		slot := s.byCoarse.find(taken.coarse())
		if slot.value == 0 {
			slot = s.byCoarse.add(taken.coarse())
		}
		slot.value++
	}
}

// sortedCoarse returns the coarse values that were counted, in rising order.
func (s *sorter) sortedCoarse() []uint32 {
	s.coarse = slices.Grow(s.coarse[:0], s.byCoarse.used)
	for _, slot := range s.byCoarse.slots {
		if slot.value != 0 {
			s.coarse = append(s.coarse, slot.coarse)
		}
	}
	slices.Sort(s.coarse)
	return s.coarse
}

// setStart says where the placements of a coarse value start, and returns their number.
func (s *sorter) setStart(coarse uint32, first int32) (count int32) {
	slot := s.byCoarse.find(coarse)
	count, slot.value = slot.value, first+1
	return count
}

// again returns the placements of choice number i once more.
func (w *workspace) again(i int, q *quarter, c choice) []diagonals {
	if i+1 < len(w.keptEnds) {
		return w.kept[w.keptEnds[i]:w.keptEnds[i+1]]
	}
	return w.place(q, c.rows, c.columns)
}

// takeDestinations returns where each of the placements goes. Finding all the destinations before
// the caller writes to them lets the CPU overlap its cache misses.
func (s *sorter) takeDestinations(placements []diagonals) []int32 {
	s.destinations = slices.Grow(s.destinations[:0], len(placements))
	destinations := s.destinations[:len(placements)]
	for i, taken := range placements {
		slot := s.byCoarse.find(taken.coarse())
		destinations[i] = slot.value - 1
		slot.value++
	}
	return destinations
}
