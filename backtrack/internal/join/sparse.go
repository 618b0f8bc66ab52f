package join

import (
	"math/rand/v2"
	"slices"
)

// The sparse pass serves a colour with many queens, where few pairs fit. A dense pass
// would spend its time on planes that are nearly empty, since few placements of a lane
// reach a group, and on adding zeros to a table.
//
// So the sparse pass indexes all the lanes of a step at once, and packs the placements
// that reach a group into planes without regard to lanes. It makes no table. A pair
// that fits is a hit: it is one filling of its key, and adds the key's worth to the
// total (worths.go).

const (
	// A slab is as many bundles as are paired at once. Its planes fit the first cache.
	slabBundles = 64
	slabSlots   = slabBundles * bundleSlots

	// batchRecords are paired with a slab before their hits are listed.
	batchRecords = 64

	// pendingHits are listed before their worths are read, which gives the CPU time to
	// fetch those.
	pendingHits = 1024

	// bundleSlack pads the last slab, and lets a kernel fetch a slab ahead.
	bundleSlack = 2 * slabBundles

	// On smaller boards the streams are so short that making the worths costs more than
	// the sparse pass saves.
	leastSparseSize = 23

	// The hits of a step are forecast from so many keys, and so many records of each.
	forecastKeys    = 16
	forecastRecords = 64
)

// breakEvenHits returns the hits for each record and 64 lanes at which the sparse and
// the dense pass take equally long. A sparse pass pays for each hit, and a dense one
// for each record and 64 lanes. Measured at N=24 to 28; only the speed depends on it.
func breakEvenHits(kernel string) float64 {
	switch kernel {
	case Portable:
		return 2
	case AVX2:
		return 1.2
	default: // the dense pass is faster with AVX-512, and the sparse one is not
		return 0.6
	}
}

// sparseColour returns the colour whose sparse pass should win in the step that has
// begun, or nil. Only the colour with more queens can have few enough hits.
func (c *Counter) sparseColour(breakEven float64) *pairer {
	if c.plan.n < leastSparseSize || c.stepTable.width != 2 { // a worth needs 16 bits
		return nil
	}
	x0, x1 := c.dark.x0.sets[0], c.dark.x1[0].sets[0]
	crowded := &c.dark
	if c.light.queens(x0, x1) > c.dark.queens(x0, x1) {
		crowded = &c.light
	}
	if c.forecastHits(crowded) >= breakEven {
		return nil
	}
	return crowded
}

// forecastHits estimates the colour's hits for each record and 64 lanes in the step.
func (c *Counter) forecastHits(p *pairer) float64 {
	random := rand.New(rand.NewPCG(0, 0)) // fixed, so that a step always goes the same way
	hits, records := 0, 0
	for i := 0; i < forecastKeys && !c.stop.Load(); i++ {
		block, m := c.randomKey(random)
		k := block.key(m)
		if p.spareSpread(k) < 0 {
			records += forecastRecords // none would hit
			continue
		}
		indexedY, streamedY := p.columnsOf(k)
		var buffer [forecastRecords]diagonals
		streamed := p.place(&p.streamed, k.x1, streamedY)
		drawn := buffer[:min(len(streamed), forecastRecords)]
		for j := range drawn {
			drawn[j] = streamed[random.IntN(len(streamed))]
		}
		for _, placement := range p.place(&p.indexed, k.x0, indexedY) {
			for _, record := range drawn {
				hits += isZero(uint64(placement & record))
			}
		}
		records += len(drawn)
	}
	return float64(hits*lanes) / float64(max(records, 1))
}

// sparseStep adds the solutions of the step by the sparse pass of one colour.
func (c *Counter) sparseStep(p *pairer, w *weighing, total *sum) {
	t := hitTally{weighing: w, total: total}
	if c.hits == nil {
		c.hits = make([]uint32, 0, pendingHits+batchRecords*slabSlots)
	}
	if len(p.trie.nodes) > 0 {
		for left := p.laneChoices(); len(left) > 0 && !c.stop.Load(); {
			left = p.indexSparsely(left)
			p.walk(c.sparse, 0, func(strips []uint32, runs []run) { p.pairSparsely(strips, runs, &t) })
		}
	}
	c.hits = t.add(c.hits)
	if w.probe != nowhere {
		c.checkSparse(p, t.probeHits, w.at(w.probe))
	}
}

// pairSparsely pairs the records of a group with the strips that reached it.
func (p *pairer) pairSparsely(strips []uint32, runs []run, t *hitTally) {
	p.bundles = bundlesOf(p.bundles, strips)
	s, hits := &p.stream, p.hits
	for first := 0; first < len(p.bundles) && !p.stop.Load(); first += slabBundles {
		p.sparse.gather(&p.sparseIndex, p.bundles[first:min(first+slabBundles, len(p.bundles))])
		for _, r := range runs {
			p.sparse.follow(s.recipes[r.recipes.from:r.recipes.to])
			for from := r.records.from; from < r.records.to; from += batchRecords {
				to := min(from+batchRecords, r.records.to)
				hits = p.sparse.appendHits(hits, s.planes[from:to], s.tableRows[from:to], &t.worths)
				if len(hits) >= pendingHits {
					hits = t.add(hits)
				}
			}
		}
	}
	p.hits = hits
}

// bundlesOf returns the first slot of each bundle of the strips, in the memory of
// buffer. The result is followed by bundleSlack empty bundles.
func bundlesOf(buffer, strips []uint32) []uint32 {
	buffer = slices.Grow(buffer[:0], len(strips)*stripBundles+bundleSlack)
	buffer = buffer[:cap(buffer)]
	count := 0
	for _, strip := range strips {
		// Writing a whole strip, and counting only its true length, saves a branch.
		first, to := strip-strip%bundleSlots, (*[stripBundles]uint32)(buffer[count:])
		to[0], to[1], to[2], to[3] = first, first+bundleSlots, first+2*bundleSlots, first+3*bundleSlots
		count += int(strip % bundleSlots)
	}
	clear(buffer[count : count+bundleSlack])
	return buffer[:count]
}

// A hitTally adds up the worths of hits, and counts those of the probe.
type hitTally struct {
	*weighing
	total     *sum
	probeHits uint64
}

// add takes the hits, and returns their buffer, empty.
func (t *hitTally) add(hits []uint32) []uint32 {
	var solutions uint64
	w, probe := t.worths, t.probe
	for _, place := range hits {
		solutions += uint64(w.at(place))
		if place == probe {
			t.probeHits++
		}
	}
	t.total.addProduct(solutions, 1)
	return hits[:0]
}
