package join

import (
	"errors"
	"math/rand/v2"
	"testing"
)

// The faulty kernels. Each is wrong in one routine only.
type (
	lossySift     struct{ denseKernel }
	lossyPair     struct{ denseKernel }
	wrongDot      struct{ denseKernel }
	lossyHits     struct{ sparseKernel }
	strayHits     struct{ sparseKernel }
	forgetfulSlab struct{ sparseKernel }
)

func (k lossySift) sift(to, from list, coarse uint32, isLast bool) int {
	return k.denseKernel.sift(to, from, coarse|1<<29, isLast)
}

func (k lossyPair) pair(free []uint32, s *stream, runs []run, t table) {
	if runs[0].records.from%2 == 0 {
		k.denseKernel.pair(free, s, runs, t)
	}
}

func (k wrongDot) dot(light, dark table) (uint64, uint16) {
	products, seen := k.denseKernel.dot(light, dark)
	return products + 1, seen
}

func (k lossyHits) appendHits(hits []uint32, planes [][mostParts]uint8, tableRows []uint16, w *worths) []uint32 {
	more := k.sparseKernel.appendHits(hits, planes, tableRows, w)
	return more[:(len(hits)+len(more))/2]
}

func (k strayHits) appendHits(hits []uint32, planes [][mostParts]uint8, tableRows []uint16, w *worths) []uint32 {
	more := k.sparseKernel.appendHits(hits, planes, tableRows, w)
	for i := len(hits); i < len(more); i++ {
		more[i] ^= 1
	}
	return more
}

func (forgetfulSlab) follow([]recipe) {}

func TestTheSelfCheckCatchesAFaultyKernel(t *testing.T) {
	t.Parallel()
	faults := []struct {
		name, way string
		plant     func(c *Counter)
	}{
		{"a sift that drops too much", bothDense, func(c *Counter) { c.dense = lossySift{c.dense} }},
		{"groups that are not paired", bothDense, func(c *Counter) { c.dense = lossyPair{c.dense} }},
		{"a dot product that is one out", bothDense, func(c *Counter) { c.dense = wrongDot{c.dense} }},
		{"wrong worths", darkSparse, func(c *Counter) { c.dense = lossyPair{c.dense} }},
		{"lost hits", darkSparse, func(c *Counter) { c.sparse = lossyHits{c.sparse} }},
		{"hits in the wrong lane", lightSparse, func(c *Counter) { c.sparse = strayHits{c.sparse} }},
		{"recipes that are not followed", darkSparse, func(c *Counter) { c.sparse = forgetfulSlab{c.sparse} }},
	}
	plan := newPlan(16, 2)
	for _, s := range wideSetups() {
		for _, fault := range faults {
			c := force(s.counter(plan), fault.way)
			fault.plant(c)
			var err error
			for unit := plan.Units() - 1; unit >= 0 && err == nil; unit-- {
				_, err = c.Count(unit)
			}
			if !errors.Is(err, ErrSelfCheck) {
				t.Errorf("%v, %s: the error is %v", s, fault.name, err)
			}
		}
	}
}

func TestTheRecountMatchesASearchOfTheWholeColour(t *testing.T) {
	t.Parallel()
	random, filled := rand.New(rand.NewPCG(5, 5)), 0
	for n := 1; n <= 2*mostLines; n++ {
		// A light colour of few queens, and then a dark one, keeps the search short.
		for _, k := range []int{min(n/4, 5), n/2 - min(n/4, 5)} {
			evens, odds := octetsOf(n, even, k+n%2), octetsOf(n, odd, k)
			one := func(octets []octet) set { return pick(random, pick(random, octets).sets) }
			c, isDark := lightColour(n), k > n/4
			if isDark {
				c = darkColour(n)
			}
			for range 4 {
				key := key{one(evens), one(evens), one(odds), one(odds)}
				got, want := c.recount(key), plainFillings(n, key, isDark)
				if got != want {
					t.Errorf("N=%d, %+v: %d fillings, want %d (dark: %t)", n, key, got, want, isDark)
				}
				filled += 1 - isZero(want)
			}
		}
	}
	if filled < 100 {
		t.Errorf("only %d keys had a filling", filled)
	}
}
