package join

import (
	"math"
	"slices"
)

// Method names the way in which a [Plan] divides a count.
const Method = "join-1"

// These constants, this file, sets.go, spread.go and steps.go decide what each unit holds.
// Checkpoints depend on that, so a change is a new Method.
const (
	mostOctets  = 22       // in a chunk; the widest band of N=28 fits, and a table row has a 16-bit number
	mostRecords = 24 << 20 // that a stream is expected to hold, at about 7 bytes each

	// A sample tells how many placements a key has. It ends at either limit.
	sampledKeys       = 16
	sampledPlacements = 1 << 17

	leastUnits = 1 << 9  // if there are that many steps
	mostUnits  = 1 << 21 // keeps a ledger to tens of megabytes

	// Work is a guess at the time: the placements that are streamed past a lane.
	unitWork = 5.5e10
	keyWork  = 12 // for clearing and multiplying the tables

	// The steps of a colour with so many placements for each key vary widely in cost,
	// so its work is counted several times over, to keep the dearest unit short.
	crowded     = 5000
	mostCaution = 4
)

// A Plan divides the count of an empty board into numbered units of about equal
// cost, which are the same on every machine and kernel.
type Plan struct {
	n           int
	light, dark *colour
	shares      []*share
	units       int
}

// A share is the keys with one number of queens on the light colour. Its steps
// stand in a row, tile after tile, each as long as its number of keys, and that
// row is cut into equal units.
type share struct {
	x0           []octet
	x1, y0, y1   []chunk
	keys         uint64
	work         float64
	usualRecords int // in the two streams of a large tile
	firstUnit    int
	units        int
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

func newPlan(n, chunkLimit int) *Plan {
	p := &Plan{n: n, light: lightColour(n), dark: darkColour(n)}
	mostK := n / 2
	if n%2 == 0 {
		mostK = n / 4 // a mirror gives the rest
	}
	var work float64
	for k := range mostK + 1 {
		if s := p.newShare(k, chunkLimit); s != nil {
			p.shares, work = append(p.shares, s), work+s.work
		}
	}
	perUnit := work / min(max(work/unitWork, leastUnits), mostUnits)
	for _, s := range p.shares {
		// A unit shorter than a step could be empty.
		longestStep := uint64(octetSize * mostSets(s.x1) * mostSets(s.y0) * mostSets(s.y1))
		s.firstUnit, s.units = p.units, max(1, min(int(math.Ceil(s.work/perUnit)), int(s.keys/longestStep)))
		p.units += s.units
	}
	return p
}

// Units returns the number of units. They are numbered from 0. There are none if
// no key can have a solution.
func (p *Plan) Units() int { return p.units }

// newShare returns the share in which x1 has k members, or nil if it is empty.
func (p *Plan) newShare(k, chunkLimit int) *share {
	evens, odds := octetsOf(p.n, even, k+p.n%2), octetsOf(p.n, odd, k)
	if !p.light.canFill(evens, evens, odds, odds) || !p.dark.canFill(evens, odds, odds, evens) {
		return nil
	}
	leading := func(octets []octet) []octet {
		return slices.DeleteFunc(slices.Clone(octets), func(o octet) bool { return o.twins == 0 })
	}
	y1 := odds
	if p.n%2 == 1 {
		for i := range odds {
			odds[i].rank = unranked
		}
		y1 = leading(odds)
	}
	onLight, onDark := usualPlacements(&p.light.streamed, odds, odds), usualPlacements(&p.dark.streamed, odds, evens)

	// A stream has room for so many blocks. Its columns get a whole band if they can.
	blocks := max(1, mostRecords/blockRows/max(onLight, onDark))
	columns := min(chunkLimit, blocks, max(longest(bandsOf(evens)), int(math.Sqrt(float64(blocks)))))
	s := &share{x0: leading(evens), y0: chunksOf(evens, columns), y1: chunksOf(y1, columns)}
	s.x1 = chunksOf(odds, min(chunkLimit, blocks/max(longest(s.y0), longest(s.y1))))
	for _, keys := range s.stepKeys(odds, evens, y1) {
		s.keys += keys
	}
	s.usualRecords = mostSets(s.x1) * (onLight*mostSets(s.y1) + onDark*mostSets(s.y0))
	s.work = float64(float64(s.keys) * float64((onLight+onDark+keyWork)*min(1+(onLight+onDark)/crowded, mostCaution))) // not fused with the caller's sum
	return s
}

// usualPlacements returns about how many placements a key has in the class, and at least 1.
func usualPlacements(q *quarter, rows, columns []octet) int {
	var p placer
	count, keys := 0, 0
	for i := range shuffled(sampledKeys) {
		x, y := rows[(2*i+1)*len(rows)/(2*sampledKeys)].sets, columns[(10*i+5)%(2*sampledKeys)*len(columns)/(2*sampledKeys)].sets
		count, keys = count+len(p.place(q, x[i%len(x)], y[i%len(y)])), keys+1
		if count > sampledPlacements {
			break
		}
	}
	return count/keys + 1
}

func longest(chunks []chunk) (octets int) {
	for _, c := range chunks {
		octets = max(octets, len(c))
	}
	return octets
}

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

// stepKeys returns how many keys each octet of x0 makes with sets from the parts.
func (s *share) stepKeys(parts ...[]octet) []uint64 {
	keys := make([]uint64, len(s.x0))
	topRank := 0
	for i, x0 := range s.x0 {
		keys[i], topRank = uint64(len(x0.sets)), max(topRank, x0.rank)
	}
	setsFrom := make([]uint64, topRank+2) // by rank
	for _, part := range parts {
		clear(setsFrom)
		for _, o := range part {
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
