package join

import (
	"math/rand/v2"
	"slices"
	"time"
)

// This file forecasts the time of a count, by timing small parts of it. A sample has to
// build the streams of a tile, which takes seconds on a large board, so there are few
// samples. They must go where they tell the most.

const (
	// A colour with so many more queens than the other takes the sparse pass in most steps.
	sparseSurplus = 8

	// There a record costs about a third as much, but varies more from tile to tile, since
	// the bound empties some. So its share of the samples is cut by less than its cost.
	sparseDiscount = 2

	// A timed sparse pass pairs only one in so many stretches of its groups. A stretch is
	// long enough to find the caches as a whole pass would.
	sparseThinning = 8
	stretchGroups  = 32
)

// importance returns the share's claim on the samples, which should go with how widely
// its time can vary: the records of its keys, less for those that go the sparse way.
// A poor guess makes the forecast less steady, but does not bias it.
func (p *Plan) importance(s *share) float64 {
	x0, x1 := s.x0[0].sets[0], s.x1[0][0].sets[0]
	surplus := p.light.queens(x0, x1) - p.dark.queens(x0, x1)
	perKey := float64(s.usualPlacements + keyWork)
	if p.n >= leastSparseSize && max(surplus, -surplus) >= sparseSurplus {
		perKey /= sparseDiscount
	}
	return float64(s.keys) * perKey
}

// Sample times a small part of the count, and returns what the whole would take at that
// rate, in core-seconds. The part lies at a position from 0 to 1, on a scale on which each
// share is as long as its importance. The mean over all positions is the forecast.
func (c *Counter) Sample(position float64, random *rand.Rand) float64 {
	var whole float64
	for _, s := range c.plan.shares {
		whole += c.plan.importance(s)
	}
	for i, s := range c.plan.shares {
		length := c.plan.importance(s) / whole
		if position < length || i == len(c.plan.shares)-1 {
			key := min(uint64(position/length*float64(s.keys)), s.keys-1)
			return c.secondsPerKey(s.stepsOver(key, key+1)[0].tile, random) * float64(s.keys) / length
		}
		position -= length
	}
	return 0
}

// secondsPerKey makes the streams of a tile, and then times steps for half as long as that took,
// since steps differ less than tiles do. A step is drawn in proportion to its keys.
func (c *Counter) secondsPerKey(t tile, random *rand.Rand) float64 {
	c.touchMemory()
	c.tile, c.dark.x1 = tile{}, nil // so that both streams are made
	building := timed(func() { c.enter(t) })

	x1, y0, y1 := t.chunks()
	stepKeys := t.stepKeys(x1, y0, y1)
	upTo := slices.Clone(stepKeys)
	for i := 1; i < len(upTo); i++ {
		upTo[i] += upTo[i-1]
	}
	tileKeys := upTo[len(upTo)-1]

	var rates, steps float64
	for start := time.Now(); !c.stop.Load(); {
		i, _ := slices.BinarySearch(upTo, random.Uint64N(tileKeys)+1)
		rates += c.secondsOfStep(&t.x0[i], random) / float64(stepKeys[i])
		steps++
		if time.Since(start).Seconds() > building/2 {
			break
		}
	}
	return rates/max(steps, 1) + building/float64(tileKeys)
}

// secondsOfStep runs a part of a step, and scales its time up.
func (c *Counter) secondsOfStep(x0 *octet, random *rand.Rand) float64 {
	var sparse *pairer
	seconds := timed(func() {
		c.begin(x0)
		sparse = c.chooseSparse()
	})
	// onePass times the pass of one of a colour's indexed octets, for all of them.
	onePass := func(p *pairer, pass func(j int)) float64 {
		octets := p.indexedOctets()
		if len(octets) == 0 {
			return 0
		}
		return float64(len(octets)) * timed(func() { pass(octets[random.IntN(len(octets))]) })
	}
	if sparse == nil {
		seconds += onePass(&c.light, c.lightPass)
		return seconds + onePass(&c.dark, func(l int) { c.darkPass(l, new(sum)) })
	}
	w := c.newWeighing(sparse)
	seconds += onePass(c.other(sparse), func(j int) { c.weighPass(sparse, j, w) })
	return seconds + sparse.secondsOfSparsePass(w, random)
}

// secondsOfSparsePass builds and sifts the whole index, but pairs only some of the groups.
func (p *pairer) secondsOfSparsePass(w *weighing, random *rand.Rand) float64 {
	t := hitTally{weighing: w, total: new(sum)}
	var pairing float64
	group := random.IntN(sparseThinning * stretchGroups)
	all := timed(func() {
		p.sparsePass(&t, func(strips []uint32, runs []run) {
			group++
			if group/stretchGroups%sparseThinning == 0 {
				pairing += timed(func() { p.pairSparsely(strips, runs, &t) })
			}
		})
	})
	return all + (sparseThinning-1)*pairing
}

// touchMemory keeps out of the first sample the page faults that a count meets only once.
func (c *Counter) touchMemory() {
	if c.tile != (tile{}) {
		return
	}
	clear(c.stepTable.bytes)
	clear(c.passTable.bytes)
	clear(c.kept[:cap(c.kept)])
	clear(c.buffer.planes[:cap(c.buffer.planes)])
	clear(c.buffer.tableRows[:cap(c.buffer.tableRows)])
}

func timed(work func()) float64 {
	start := time.Now()
	work()
	return time.Since(start).Seconds()
}
