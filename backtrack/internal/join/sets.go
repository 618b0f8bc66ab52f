package join

import (
	"cmp"
	"math"
	"math/bits"
	"slices"
)

// This file puts the sets in order, and cuts them into octets and chunks. Checkpoints
// depend on every detail of it: see plan.go.
//
// The order is by the sum of a set's members, and the sets of one sum are a band. The
// sums of a choice's rows and columns fix the sum of the diagonals of each of its
// placements. So a stream from few bands has few coarse values, and large groups.

const (
	octetSize = 8

	// A band of so many sets starts a new octet. A chunk can then hold that band alone,
	// and little of the octets is left empty.
	wideBand = 48

	// aboveAllRanks is the rank of the octets that no step leaves out.
	aboveAllRanks = math.MaxInt32
)

// An octet is up to eight sets of one size that are much alike. Symmetry is used on
// whole octets, so all the keys from four octets have one weight.
type octet struct {
	sets []set

	// rank is not the order by sums: see octetsOf. A step takes only the octets that rank
	// at least as high as its x0.
	rank int

	// Two octets that a symmetry exchanges are twins. Where only one need be counted, it
	// stands for 2, and its twin for 0. Any other octet stands for 1.
	standsFor int
}

// A chunk is some octets of similar sums.
type chunk []octet

// sum returns the sum of the members.
func (s set) sum() (sum int) {
	for ; s != 0; s &= s - 1 {
		sum += bits.TrailingZeros16(uint16(s))
	}
	return sum
}

// spreadOut adds up the squared distances of the members from the middle of so many lines.
func (s set) spreadOut(lines int) (total int) {
	for ; s != 0; s &= s - 1 {
		offset := offCentre(lines, bits.TrailingZeros16(uint16(s)))
		total += offset * offset
	}
	return total
}

// octetsOf returns all sets of k lines of a parity, in the order of their sums.
//
// Each set has an opposite, whose sum is as far from the middle on the other side. The
// lower half of the order is cut into octets, and their opposites make the upper half.
// Ranks rise from both ends to the middle, so the sets that the most steps take are those
// of the widest bands, which are the cheapest. Twins share their rank.
func octetsOf(n, parity, k int) []octet {
	lines := lineCount(n, parity)

	// The opposite is the mirror image, which on an odd board is a twin. If a set holds
	// half the lines of an even board, swapping the colours makes its complement a twin.
	opposite := func(s set) set { return set(bits.Reverse16(uint16(s)) >> (mostLines - lines)) }
	areTwins := n%2 == 1
	if n%2 == 0 && 2*k == lines {
		opposite, areTwins = func(s set) set { return s ^ (1<<lines - 1) }, true
	}
	var lowerSets, ownOpposites []set
	for all := range 1 << lines {
		s := set(all)
		if s.size() != k {
			continue
		}
		switch cmp.Or(cmp.Compare(s.sum(), opposite(s).sum()), cmp.Compare(s, opposite(s))) {
		case -1:
			lowerSets = append(lowerSets, s)
		case 0:
			ownOpposites = append(ownOpposites, s)
		}
	}
	var lower, upper []octet
	for i, sets := range cutOctets(lowerSets, lines) {
		first, second := octet{sets, 2 * i, 1}, octet{nil, 2*i + 1, 1}
		for _, s := range sets {
			second.sets = append(second.sets, opposite(s))
		}
		if areTwins {
			first.standsFor, second.standsFor, second.rank = 2, 0, first.rank
		}
		lower, upper = append(lower, first), append(upper, second)
	}
	for _, sets := range cutOctets(ownOpposites, lines) {
		lower = append(lower, octet{sets, 2 * len(lower), 1})
	}
	slices.Reverse(upper)
	return append(lower, upper...)
}

// cutOctets sorts the sets, and cuts them into the members of octets. Sets whose
// members lie equally far from the middle have about equally many placements, so the lanes
// of an octet are about equally long.
func cutOctets(sets []set, lines int) (octets [][]set) {
	width := map[int]int{}
	for _, s := range sets {
		width[s.sum()]++
	}
	// By sum, and then by spreadOut. That rises and falls in turn from band to band, so that
	// the sets of an octet that spans two bands are still alike.
	order := func(s set) int {
		zigzag := 1 - s.sum()%2*2
		return s.sum()<<16 + zigzag*s.spreadOut(lines)
	}
	slices.SortStableFunc(sets, func(a, b set) int { return order(a) - order(b) })
	for i, s := range sets {
		startsWideBand := i > 0 && s.sum() != sets[i-1].sum() && width[s.sum()] >= wideBand
		if i == 0 || startsWideBand || len(octets[len(octets)-1]) == octetSize {
			octets = append(octets, nil)
		}
		octets[len(octets)-1] = append(octets[len(octets)-1], s)
	}
	return octets
}

// bandsOf groups octets by the sum of their first set.
func bandsOf(octets []octet) (bands []chunk) {
	for i, o := range octets {
		if i == 0 || o.sets[0].sum() != octets[i-1].sets[0].sum() {
			bands = append(bands, nil)
		}
		bands[len(bands)-1] = append(bands[len(bands)-1], o)
	}
	return bands
}

// chunksOf joins narrow bands, and deals out wide ones, into chunks of at most
// so many octets.
func chunksOf(octets []octet, most int) (chunks []chunk) {
	evenLength := ceilDiv(len(octets), ceilDiv(len(octets), most))
	for _, band := range bandsOf(octets) {
		last := len(chunks) - 1
		lastIsShort := last >= 0 && len(chunks[last]) < evenLength
		if lastIsShort && len(chunks[last])+len(band) <= most {
			chunks[last] = append(chunks[last], band...)
			continue
		}
		pieces := make([]chunk, ceilDiv(len(band), most))
		for i, o := range band {
			pieces[i%len(pieces)] = append(pieces[i%len(pieces)], o)
		}
		chunks = append(chunks, pieces...)
	}
	return chunks
}

func ceilDiv(a, b int) int { return (a + b - 1) / b }
