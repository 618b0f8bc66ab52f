package join

import (
	"math/rand/v2"
	"slices"
	"testing"
)

// The ways to take a step.
const (
	bothDense   = "dense"
	lightSparse = "light sparse"
	darkSparse  = "dark sparse"
)

// force makes the counter take every step in one way.
func force(c *Counter, way string) *Counter {
	sparse := map[string]*pairer{lightSparse: &c.light, darkSparse: &c.dark}[way]
	c.chooseSparse = func() *pairer { return sparse }
	return c
}

// wideSetups are those that can take a sparse step.
func wideSetups() []setup {
	return slices.DeleteFunc(setups(), func(s setup) bool { return s.width != 2 })
}

// stepSums returns the solutions of each step of the counter's plan.
func stepSums(c *Counter) (sums []uint64) {
	for unit := range c.plan.Units() {
		for _, s := range c.plan.stepsOf(unit) {
			var total sum
			c.enter(s.tile)
			c.begin(s.x0)
			c.step(&total)
			sums = append(sums, total.value)
		}
	}
	return sums
}

// A hitCounter shows that a sparse pass did run.
type hitCounter struct {
	sparseKernel
	hits int
}

func (k *hitCounter) appendHits(hits []uint32, planes [][mostParts]uint8, tableRows []uint16, w *worths) []uint32 {
	more := k.sparseKernel.appendHits(hits, planes, tableRows, w)
	k.hits += len(more) - len(hits)
	return more
}

func countHits(c *Counter) *hitCounter {
	k := &hitCounter{sparseKernel: c.sparse}
	c.sparse = k
	return k
}

func TestBothPassesAgreeOnEveryStepOfSmallBoards(t *testing.T) {
	t.Parallel()
	for n := 1; n <= 14; n++ {
		plan := newPlan(n, 3)
		want := stepSums(force(setups()[0].counter(plan), bothDense))
		for _, s := range wideSetups() {
			for _, way := range []string{lightSparse, darkSparse} {
				c := force(s.counter(plan), way)
				seen := countHits(c)
				if got := stepSums(c); !slices.Equal(got, want) {
					t.Errorf("N=%d, %v, %s: steps %v, want %v", n, s, way, got, want)
				}
				if published[n] > 0 && seen.hits == 0 {
					t.Errorf("N=%d, %v, %s: no sparse pass ran", n, s, way)
				}
			}
		}
	}
}

func TestBothPassesAgreeOnSampledStepsOfLargeBoards(t *testing.T) {
	eachSize(t, 17, func(t *testing.T, p *Plan, random *rand.Rand) {
		// The neighbour of the evenest share has a crowded colour, as sparse steps do.
		s, sets := p.shares[slices.Index(p.shares, evenest(p))-1], 4
		if p.n > 26 {
			sets = 2
		}
		var small *Plan
		var want uint64
		for want == 0 {
			small = narrowed(p, s, random, sets)
			want = stepSums(force(wideSetups()[len(wideSetups())-1].counter(small), bothDense))[0]
		}
		for _, s := range wideSetups() {
			for _, way := range []string{lightSparse, darkSparse} {
				if got := stepSums(force(s.counter(small), way))[0]; got != want {
					t.Errorf("%v, %s: %d solutions, want %d", s, way, got, want)
				}
			}
		}
	})
}

// No sparse kernel may lean on what a dense one leaves behind: see sparseKernel.
func TestAnyDenseKernelWorksWithAnySparseOne(t *testing.T) {
	t.Parallel()
	for _, dense := range wideSetups() {
		for _, sparse := range wideSetups() {
			c := force(dense.counter(NewPlan(13)), darkSparse)
			c.sparse = newSparseKernel(sparse.kernel)
			if _, total := countUnits(t, c); total != published[13] {
				t.Errorf("dense %s with sparse %s: %d solutions, want %d", dense.kernel, sparse.kernel, total, published[13])
			}
		}
	}
}

func TestASparseIndexPastItsLimitIsSplit(t *testing.T) {
	t.Parallel()
	for _, s := range wideSetups() {
		for _, limit := range []int{1, 40} {
			c := force(s.counter(NewPlan(12)), darkSparse)
			c.sparseLimit, c.kept = limit, make([]diagonals, 0, 50)
			if _, total := countUnits(t, c); total != published[12] {
				t.Errorf("%v, at most %d bundles: %d solutions, want %d", s, limit, total, published[12])
			}
		}
	}
}

// An inflater makes the first entry of every table that it adds to large.
type inflater struct {
	denseKernel
	entry uint16
}

func (k inflater) pair(free []uint32, s *stream, runs []run, t table) {
	k.denseKernel.pair(free, s, runs, t)
	for at := 0; at < len(t.bytes); at += t.blockBytes() {
		t.bytes[at], t.bytes[at+1] = byte(k.entry), byte(k.entry>>8)
	}
}

func TestAWorthThatDoesNotFitIsRefused(t *testing.T) {
	t.Parallel()
	plan := NewPlan(12)
	first := plan.stepsOf(0)[0] // some of its blocks have the largest weight, 8
	for entry, want := range map[uint16]bool{1<<13 - 1<<8: true, 1 << 13: false, 1 << 15: false} {
		c := setups()[0].counter(plan)
		c.dense = inflater{c.dense, entry}
		c.enter(first.tile)
		c.begin(first.x0)
		if _, ok := c.makeWorths(&c.dark); ok != want {
			t.Errorf("with an entry of %d, makeWorths reports %t", entry, ok)
		}
	}
}

// When every pair fits, the buffers of the hits are as full as they can be.
func TestASlabInWhichEveryPairFits(t *testing.T) {
	t.Parallel()
	var x sparseIndex
	x.resize(1+slabBundles, 0)
	bundles := make([]uint32, slabBundles+bundleSlack)
	for slot := bundleSlots; slot < bundleSlots+slabSlots; slot++ {
		x.planes[slot], x.lanes[slot] = ^uint32(0), uint16(slot-bundleSlots)
		bundles[slot/bundleSlots-1] = uint32(slot - slot%bundleSlots)
	}
	x.transpose()
	var planes [batchRecords][mostParts]uint8
	var tableRows [batchRecords]uint16
	for i := range tableRows {
		tableRows[i] = uint16(i)
	}
	w := &worths{make([]byte, 2*batchRecords*slabSlots), slabSlots}
	for _, s := range wideSetups() {
		k := newSparseKernel(s.kernel)
		k.gather(&x, bundles[:slabBundles])
		hits := k.appendHits(make([]uint32, 0, batchRecords*slabSlots), planes[:], tableRows[:], w)
		slices.Sort(hits)
		if distinct := len(slices.Compact(hits)); distinct != batchRecords*slabSlots || len(hits) != distinct || int(hits[distinct-1]) != distinct-1 {
			t.Errorf("%v: %d hits, of which %d differ", s, len(hits), distinct)
		}
	}
}

func TestOnlyACrowdedColourGetsTheSparsePass(t *testing.T) {
	t.Parallel()
	plan, random := plans[23](), rand.New(rand.NewPCG(4, 4))
	for share, want := range map[int]string{1: darkSparse, 3: bothDense, 6: lightSparse} {
		c := setups()[0].counter(narrowed(plan, plan.shares[share], random, 2))
		s := c.plan.stepsOf(0)[0]
		c.enter(s.tile)
		c.begin(s.x0)
		got := map[*pairer]string{nil: bothDense, &c.light: lightSparse, &c.dark: darkSparse}[c.chooseSparse()]
		if got != want {
			t.Errorf("share %d goes %s, want %s", share, got, want)
		}
	}
}
