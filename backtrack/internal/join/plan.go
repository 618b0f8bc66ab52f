package join

import (
	"math"
	"slices"
)

// Method names the way in which a [Plan] divides a count.
const Method = "join-1"

// A checkpoint stores a unit's number and its count, and not which keys it holds. Counts
// from different runs and machines are added up on the strength of that number. So every
// machine, and every later release, must cut the work in exactly the same way, or keys
// would be lost or counted twice. This file, quarter.go, sets.go, steps.go, weight.go and
// canFill decide the cut, and any change to what they compute is a new Method.
// TestUnitsStayTheSame guards that.
//
// That is why the plan measures no time and draws no random number. It guesses the cost of
// the work from a fixed sample (usualPlacements), and sizes the chunks, the buffers and
// the units by that guess. A poor guess costs only time and memory, but the guess must be
// the same everywhere to the last bit.
//
// Work is too large for an integer, so it is a float64. Go rounds each +, ×, / and square
// root in the same way on every CPU, with one exception: it may fuse a product and a sum
// into one operation, with one rounding. guessWork prevents that.
const (
	mostOctets  = 22       // in a chunk; the widest band of N=28 fits, and a table row has a 16-bit number
	mostRecords = 24 << 20 // that a stream is expected to hold, at about 7 bytes each

	// The sample that tells how many placements a choice has ends at either limit.
	sampledChoices    = 16
	sampledPlacements = 1 << 17

	leastUnits = 1 << 9  // if there are that many steps; enough to share among workers
	mostUnits  = 1 << 21 // keeps a checkpoint to tens of megabytes

	// The measure of work is one record paired with one lane.
	unitWork = 5.5e10 // some tens of seconds
	keyWork  = 12     // for clearing and multiplying the tables

	// Where a key has many placements, the steps vary widely in cost. So for each
	// crowdedPlacements its work is counted once more, up to mostCaution times in all,
	// which keeps the dearest unit short.
	crowdedPlacements = 5000
	mostCaution       = 4
)

// A Plan divides the count of an empty board into numbered units of about equal
// cost, which are the same on every machine and kernel.
type Plan struct {
	n           int
	light, dark *colour
	shares      []*share
	units       int
}

// A share is the keys whose x1 has k members, for one k. Think of its steps as laid end
// to end, tile after tile, each as long as its number of keys. The share's units cut that
// length into equal parts, and a step belongs to the unit in which it starts.
type share struct {
	x0              []octet
	x1, y0, y1      []chunk
	keys            uint64
	work            float64
	usualPlacements int // of a key, in its two streamed quarters
	usualRecords    int // in the two streams of a large tile
	firstUnit       int
	units           int
}

// A tile is one chunk of x1, of y0 and of y1, by their numbers in the share.
type tile struct {
	*share
	numbers [3]int
}

func (s *share) dimensions() [3][]chunk { return [3][]chunk{s.x1, s.y0, s.y1} }

func (t tile) chunks() (x1, y0, y1 chunk) {
	return t.x1[t.numbers[0]], t.y0[t.numbers[1]], t.y1[t.numbers[2]]
}

// NewPlan returns the plan for a size from 1 to 32.
func NewPlan(n int) *Plan { return newPlan(n, mostOctets) }

// newPlan makes chunks of at most so many octets. Tests lower that, to give small boards
// many tiles.
func newPlan(n, chunkLimit int) *Plan {
	p := &Plan{n: n, light: lightColour(n), dark: darkColour(n)}
	mostK := n / 2
	if n%2 == 0 {
		mostK = n / 4 // swapping the colours gives the rest
	}
	var work float64
	for k := range mostK + 1 {
		if s := p.newShare(k, chunkLimit); s != nil {
			p.shares, work = append(p.shares, s), work+s.work
		}
	}

	// Each share gets units in proportion to its work, rounded up.
	wantedUnits := min(max(work/unitWork, leastUnits), mostUnits)
	perUnit := work / wantedUnits
	for _, s := range p.shares {
		byWork := uint64(math.Ceil(s.work / perUnit))
		longestStep := uint64(octetSize * mostSets(s.x1) * mostSets(s.y0) * mostSets(s.y1))
		bySteps := s.keys / longestStep // a unit shorter than a step could be empty
		s.firstUnit, s.units = p.units, int(max(1, min(byWork, bySteps)))
		p.units += s.units
	}
	return p
}

// Units returns the number of units. They are numbered from 0. There are none if
// no key can have a solution.
func (p *Plan) Units() int { return p.units }

// newShare returns the share in which x1 has k members, or nil if the bound rules
// out all its keys.
func (p *Plan) newShare(k, chunkLimit int) *share {
	evens, odds := octetsOf(p.n, even, k+p.n%2), octetsOf(p.n, odd, k)
	if !p.light.canFill(evens, evens, odds, odds) || !p.dark.canFill(evens, odds, odds, evens) {
		return nil
	}
	withoutTwins := func(octets []octet) []octet {
		return slices.DeleteFunc(slices.Clone(octets), func(o octet) bool { return o.standsFor == 0 })
	}
	y1 := odds
	if p.n%2 == 1 { // no symmetry exchanges odd with even lines, so they are not compared
		for i := range odds {
			odds[i].rank = aboveAllRanks
		}
		y1 = withoutTwins(odds)
	}
	onLight := usualPlacements(&p.light.streamed, odds, odds)
	onDark := usualPlacements(&p.dark.streamed, odds, evens)

	// The larger stream has room for so many blocks, each an octet of x1 with one of columns.
	// The columns get the square root of that, or a whole band if they can, and x1 the rest.
	blocks := max(1, mostRecords/blockRows/max(onLight, onDark))
	columns := min(chunkLimit, blocks, max(longest(bandsOf(evens)), int(math.Sqrt(float64(blocks)))))
	s := &share{x0: withoutTwins(evens), y0: chunksOf(evens, columns), y1: chunksOf(y1, columns)}
	s.x1 = chunksOf(odds, min(chunkLimit, blocks/max(longest(s.y0), longest(s.y1))))

	for _, keys := range s.stepKeys(odds, evens, y1) {
		s.keys += keys
	}
	s.usualRecords = mostSets(s.x1) * (onLight*mostSets(s.y1) + onDark*mostSets(s.y0))
	s.usualPlacements = onLight + onDark
	s.work = guessWork(s.keys, s.usualPlacements)
	return s
}

// guessWork returns the work of so many keys, each with so many records in both streams.
func guessWork(keys uint64, placements int) float64 {
	caution := min(1+placements/crowdedPlacements, mostCaution)
	perKey := (placements + keyWork) * caution
	// The outer conversion forces a rounding. Without it, arm64 could fuse this product
	// with the caller's sum, and come to another number of units than amd64.
	return float64(float64(keys) * float64(perKey))
}

// usualPlacements returns about how many placements a choice has in the quarter, and at
// least 1. It is the mean of a fixed sample.
//
// Think of the rows, and of the columns, as cut into 16 equal stretches. Choice i takes
// the octet in the middle of stretch i of the rows, and that in the middle of stretch 5i+2,
// modulo 16, of the columns. So it meets each stretch of both once, and high sums are not
// always paired with high ones. The order is bit-reversed, since the sample may end early.
func usualPlacements(q *quarter, rows, columns []octet) int {
	middleOf := func(octets []octet, stretch int) []set {
		return octets[(2*stretch+1)*len(octets)/(2*sampledChoices)].sets
	}
	var p placer
	placements, choices := 0, 0
	for i := range bitReversed(sampledChoices) {
		x, y := middleOf(rows, i), middleOf(columns, (5*i+2)%sampledChoices)
		placements += len(p.place(q, x[i%len(x)], y[i%len(y)]))
		choices++
		if placements > sampledPlacements {
			break
		}
	}
	return placements/choices + 1
}

// longest returns the most octets in any of the chunks.
func longest(chunks []chunk) (octets int) {
	for _, c := range chunks {
		octets = max(octets, len(c))
	}
	return octets
}

// mostSets returns the most sets in any of the chunks.
func mostSets(chunks []chunk) (most int) {
	for _, c := range chunks {
		sets := 0
		for _, o := range c {
			sets += len(o.sets)
		}
		most = max(most, sets)
	}
	return most
}

// stepKeys returns how many keys each octet of x0 makes with these octets of x1, y0 and
// y1: its own sets, times those of each of the three that rank no lower.
func (s *share) stepKeys(others ...[]octet) []uint64 {
	keys := make([]uint64, len(s.x0))
	topRank := 0
	for i, x0 := range s.x0 {
		keys[i], topRank = uint64(len(x0.sets)), max(topRank, x0.rank)
	}
	setsFrom := make([]uint64, topRank+2) // how many sets have each rank, or a higher one
	for _, octets := range others {
		clear(setsFrom)
		for _, o := range octets {
			setsFrom[min(o.rank, topRank)] += uint64(len(o.sets))
		}
		for rank := topRank; rank >= 0; rank-- {
			setsFrom[rank] += setsFrom[rank+1]
		}
		for i, x0 := range s.x0 {
			keys[i] *= setsFrom[x0.rank]
		}
	}
	return keys
}
