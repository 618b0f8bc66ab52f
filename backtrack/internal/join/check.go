package join

import (
	"errors"
	"fmt"
	"math/rand/v2"
)

// No published count can judge a new result, so the join checks itself as it runs.
// Before some steps it picks one key, the probe. When the step has counted the probe's
// light and dark fillings, with the same code and data as every other key's, both are
// counted again the plain way (plain.go).
//
// That catches a kernel, compiler or CPU that is often wrong. It will hardly catch one
// flipped bit, or a bound that rules out too much. It takes on trust the plan, the weights
// and the adding up.

const (
	// stepsPerCheck keeps the checks under 1% of the time. A unit's first step is
	// always checked.
	stepsPerCheck = 8

	// probeCandidates is how many keys are drawn to choose a probe from.
	probeCandidates = 8
)

// ErrSelfCheck means that a kernel's count of some key differs from a plain search's.
var ErrSelfCheck = errors.New("the join failed its self-check")

// A probe is the key that a step checks. The zero value matches no block.
type probe struct {
	keyBlock
	member member
	err    error // the first failure
}

// chooseProbe draws some keys of the step, and returns the one that passes the bound
// by the most. That is the likeliest to have fillings, and a count of 0 would not
// show a kernel that loses some.
func (c *Counter) chooseProbe(random *rand.Rand) (best probe) {
	bestMargin := 0
	for i := range probeCandidates {
		block, m := c.randomKey(random)
		k := block.key(m)
		if margin := min(c.plan.light.spareSpread(k), c.plan.dark.spareSpread(k)); i == 0 || margin > bestMargin {
			best, bestMargin = probe{keyBlock: block, member: m}, margin
		}
	}
	return best
}

// randomKey returns a key of the step. Every step of a plan has some.
func (c *Counter) randomKey(random *rand.Rand) (keyBlock, member) {
	x0 := c.dark.x0
	draw := func(octets chunk) (*octet, int) {
		for {
			if o := &octets[random.IntN(len(octets))]; o.rank >= x0.rank {
				return o, random.IntN(len(o.sets))
			}
		}
	}
	x1, y0, y1 := c.tile.chunks()
	block, m := keyBlock{x0: x0}, member{x0: random.IntN(len(x0.sets))}
	block.x1, m.x1 = draw(x1)
	block.y0, m.y0 = draw(y0)
	block.y1, m.y1 = draw(y1)
	return block, m
}

// expect notes a failure unless the pass and the plain way agree.
func (p *probe) expect(what string, found, plain uint64) {
	if found != plain && p.err == nil {
		p.err = fmt.Errorf("%w: %s is %d, but %d when counted the plain way (key %04x)", ErrSelfCheck, what, found, plain, p.key(p.member))
	}
}

// checkDense checks the probe's entries in its blocks of the two tables, and the dot
// product of those blocks.
func (c *Counter) checkDense(light, dark table) {
	p, limit := &c.probe, uint64(c.entryLimit)
	k := p.key(p.member)
	// Of a saturated entry, it is known only that the count is at least the limit.
	p.expect("a light entry", min(uint64(light.lightEntry(p.member)), limit), min(c.plan.light.recount(k), limit))
	p.expect("a dark entry", min(uint64(dark.darkEntry(p.member)), limit), min(c.plan.dark.recount(k), limit))

	if products, seen := c.dense.dot(light, dark); seen < c.entryLimit {
		var plain uint64
		for m := range p.members() {
			plain += uint64(light.lightEntry(m)) * uint64(dark.darkEntry(m))
		}
		p.expect("a dot product", products, plain)
	}
}

// checkSparse checks how often the sparse pass of a colour hit the probe, and what
// each of those hits was worth.
func (c *Counter) checkSparse(sparse *pairer, hits uint64, worth uint16) {
	p := &c.probe
	k := p.key(p.member)
	p.expect("the number of hits", hits, sparse.recount(k))
	p.expect("the worth of a hit", uint64(worth), p.weight(c.plan.n)*c.other(sparse).recount(k))
}
