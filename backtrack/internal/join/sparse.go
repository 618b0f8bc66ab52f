package join

import "slices"

// The sparse pass serves a colour with many queens, where few pairs fit. A dense pass
// would spend its time on planes that are nearly empty, since few placements of a lane
// reach a group, and on adding zeros to a table.
//
// So the sparse pass indexes all the lanes of a step at once, and packs the placements
// that reach a group into planes without regard to lanes. It makes no table. A pair
// that fits is a hit: it is one filling of its key, and adds the key's worth to the
// total (worths.go).
//
// The index has a slot for each placement (sparse_index.go). Sixteen slots make a bundle.
// Up to 4 bundles make a strip, which is what is sifted. Of the bundles that reach a
// group, 64 at a time make a slab, which is what records are paired with.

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
)

// sparseStep adds the solutions of the step by the sparse pass of one colour.
func (c *Counter) sparseStep(p *pairer, w *weighing, total *sum) {
	t := hitTally{weighing: w, total: total}
	p.sparsePass(&t, func(strips []uint32, runs []run) { p.pairSparsely(strips, runs, &t) })
	if w.probe != nowhere {
		c.checkSparse(p, t.probeHits, w.at(w.probe))
	}
}

// sparsePass takes the step's index through the trie, in several parts if it is too large
// for one. It calls pair at each group, and leaves no hit pending.
func (p *pairer) sparsePass(t *hitTally, pair func(strips []uint32, runs []run)) {
	if len(p.trie.nodes) == 0 {
		return
	}
	if p.hits == nil {
		p.hits = make([]uint32, 0, pendingHits+batchRecords*slabSlots)
	}
	for left := p.laneChoices(); len(left) > 0 && !p.stop.Load(); {
		left = p.indexSparsely(left)
		p.walk(p.sparse, 0, pair)
	}
	p.hits = t.add(p.hits)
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
	for _, offset := range hits {
		solutions += uint64(w.at(offset))
		if offset == probe {
			t.probeHits++
		}
	}
	t.total.addProduct(solutions, 1)
	return hits[:0]
}
