package join

import (
	"cmp"
	"math"
	"math/bits"
	"slices"
)

const (
	octetSize = 8

	// A band, the sets of one sum, starts a new octet from this size on. A chunk
	// can then hold it alone, and little of the octets is left empty.
	wideBand = 48

	unranked = math.MaxInt32
)

// An octet is up to eight sets of one size that are much alike. The symmetries
// are broken on whole octets, so all keys from four octets have one weight.
type octet struct {
	sets  []set
	rank  int
	twins int // how many octets it stands for: 2 if it leads its twin, 1 if it is its own, else 0
}

// A chunk is some octets of similar sums. The fewer sums a stream has, the more
// alike its placements are, and the larger its groups.
type chunk []octet

// sum returns the sum of the members.
func (s set) sum() (sum int) {
	for ; s != 0; s &= s - 1 {
		sum += bits.TrailingZeros16(uint16(s))
	}
	return sum
}

// scatter measures how far the members lie from the middle of so many lines.
func (s set) scatter(lines int) (scatter int) {
	for ; s != 0; s &= s - 1 {
		offset := offCentre(lines, bits.TrailingZeros16(uint16(s)))
		scatter += offset * offset
	}
	return scatter
}

// octetsOf returns all sets of k lines of a parity, in the order of their sums.
// Ranks rise from both ends to the middle, where the bands are widest: an x0
// meets only sets of its rank or higher. Two octets that a symmetry exchanges
// are twins, and share their rank.
func octetsOf(n, parity, k int) []octet {
	lines := lineCount(n, parity)
	twin := func(s set) set { return set(bits.Reverse16(uint16(s)) >> (mostLines - lines)) }
	areTwins := n%2 == 1
	if n%2 == 0 && 2*k == lines {
		twin, areTwins = func(s set) set { return s ^ (1<<lines - 1) }, true
	}
	var leading, ownTwins []set
	for all := range 1 << lines {
		s := set(all)
		if s.size() != k {
			continue
		}
		switch cmp.Or(cmp.Compare(s.sum(), twin(s).sum()), cmp.Compare(s, twin(s))) {
		case -1:
			leading = append(leading, s)
		case 0:
			ownTwins = append(ownTwins, s)
		}
	}
	var lower, upper []octet
	for i, sets := range cutOctets(leading, lines) {
		first, second := octet{sets, 2 * i, 1}, octet{nil, 2*i + 1, 1}
		for _, s := range sets {
			second.sets = append(second.sets, twin(s))
		}
		if areTwins {
			first.twins, second.twins, second.rank = 2, 0, first.rank
		}
		lower, upper = append(lower, first), append(upper, second)
	}
	for _, sets := range cutOctets(ownTwins, lines) {
		lower = append(lower, octet{sets, 2 * len(lower), 1})
	}
	slices.Reverse(upper)
	return append(lower, upper...)
}

// cutOctets sorts the sets, and cuts them into the members of octets. Sets of
// equal scatter have about equally many partners, which keeps the lanes level.
func cutOctets(sets []set, lines int) (octets [][]set) {
	width := map[int]int{}
	for _, s := range sets {
		width[s.sum()]++
	}
	order := func(s set) int {
		zigzag := 1 - s.sum()%2*2 // an octet that spans two bands stays alike
		return s.sum()<<16 + zigzag*s.scatter(lines)
	}
	slices.SortStableFunc(sets, func(a, b set) int { return order(a) - order(b) })
	for i, s := range sets {
		startsBand := i == 0 || s.sum() != sets[i-1].sum() && width[s.sum()] >= wideBand
		if startsBand || len(octets[len(octets)-1]) == octetSize {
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
	evenShare := ceilDiv(len(octets), ceilDiv(len(octets), most))
	for _, band := range bandsOf(octets) {
		if last := len(chunks) - 1; last >= 0 && len(chunks[last]) < evenShare && len(chunks[last])+len(band) <= most {
			chunks[last] = append(chunks[last], band...)
			continue
		}
		hands := make([]chunk, ceilDiv(len(band), most))
		for i, o := range band {
			hands[i%len(hands)] = append(hands[i%len(hands)], o)
		}
		chunks = append(chunks, hands...)
	}
	return chunks
}

func ceilDiv(a, b int) int { return (a + b - 1) / b }

// weight returns how many keys each key from these octets stands for, given
// that none of them ranks below x0.
//
// On an odd board every symmetry keeps the colours. A flip reverses x0 and x1, a
// mirror y0 and y1, and the transposition exchanges x with y.
//
// On an even board four symmetries keep the colours, and move each set to the
// place of each other; so x0 may be one that ranks least. The other four swap
// the colours, which doubles the weight: either the larger k is left out, or
// the twin of x0.
func (b keyBlock) weight(n int) uint64 {
	x0, y0, x1, y1 := b.x0, b.y0, b.x1, b.y1
	ties := func(o *octet) int { return isZero(uint64(o.rank - x0.rank)) }
	if n%2 == 1 {
		return uint64(x0.twins * y1.twins * (2 - ties(y0)))
	}
	switch ties(y0) + ties(x1) + ties(y1) {
	case 0:
		return 8
	case 1:
		return 4
	case 2: // of three such images, the one with x1 outside the tie stands for all
		return uint64(8 * (1 - ties(x1)))
	default:
		return 2
	}
}
