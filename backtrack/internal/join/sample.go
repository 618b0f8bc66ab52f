package join

import (
	"math/rand/v2"
	"slices"
	"time"
)

// Sample times a small part of the count, and returns what the whole would take at
// that rate, in core-seconds. The part lies at a
// position from 0 to 1 in the work; the mean over all positions is the forecast.
func (c *Counter) Sample(position float64, random *rand.Rand) float64 {
	var work float64
	for _, s := range c.plan.shares {
		work += s.work
	}
	position *= work
	for i, s := range c.plan.shares {
		if position < s.work || i == len(c.plan.shares)-1 {
			key := min(uint64(position/s.work*float64(s.keys)), s.keys-1)
			return c.secondsPerKey(s.stepsOver(key, key+1)[0].tile, random) * float64(s.keys) * work / s.work
		}
		position -= s.work
	}
	return 0
}

// secondsPerKey makes the streams of a tile, and then times steps for as long again.
func (c *Counter) secondsPerKey(t tile, random *rand.Rand) float64 {
	c.touchMemory()
	c.tile, c.dark.x1 = tile{}, nil
	building := timed(func() { c.enter(t) })

	x1, y0, y1 := t.chunks()
	stepKeys := t.stepKeys(x1, y0, y1)
	upTo := slices.Clone(stepKeys)
	for i := 1; i < len(upTo); i++ {
		upTo[i] += upTo[i-1]
	}
	tileKeys := upTo[len(upTo)-1]
	var rates, steps float64
	for start := time.Now(); (steps == 0 || time.Since(start).Seconds() < building) && !c.stop.Load(); steps++ {
		i, _ := slices.BinarySearch(upTo, random.Uint64N(tileKeys)+1)
		rates += c.secondsOfStep(&t.x0[i], random) / float64(stepKeys[i])
	}
	return rates/max(steps, 1) + building/float64(tileKeys)
}

// secondsOfStep runs one pass of each colour, and scales them up.
func (c *Counter) secondsOfStep(x0 *octet, random *rand.Rand) float64 {
	seconds := timed(func() {
		c.light.begin(x0)
		c.dark.begin(x0)
	})
	if passes := c.light.indexedOctets(); len(passes) > 0 {
		seconds += float64(len(passes)) * timed(func() { c.lightPass(passes[random.IntN(len(passes))]) })
	}
	if passes := c.dark.indexedOctets(); len(passes) > 0 {
		seconds += float64(len(passes)) * timed(func() { c.darkPass(passes[random.IntN(len(passes))], new(sum)) })
	}
	return seconds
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
