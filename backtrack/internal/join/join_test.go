package join

import (
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"
)

// published is OEIS A000170, from N=0.
var published = []uint64{1, 1, 0, 0, 2, 10, 4, 40, 92, 352, 724, 2680, 14200, 73712, 365596, 2279184}

func countUnits(t *testing.T, c *Counter) (units []uint64, total uint64) {
	t.Helper()
	for unit := range c.plan.Units() {
		count, err := c.Count(unit)
		if err != nil {
			t.Fatal(err)
		}
		units, total = append(units, count), total+count
	}
	return units, total
}

// Small chunks give small boards the many tiles of large ones.
func TestKernelsAgreeUnitByUnitAndGiveThePublishedTotals(t *testing.T) {
	t.Parallel()
	for n := 1; n < len(published); n++ {
		for _, chunkLimit := range []int{2 + n%2 + n/14, mostOctets} {
			plan := newPlan(n, chunkLimit)
			var first []uint64
			for _, s := range setups() {
				units, total := countUnits(t, s.counter(plan))
				if first == nil {
					first = units
				}
				if total != published[n] || !slices.Equal(units, first) {
					t.Errorf("N=%d in chunks of %d, %v: %d solutions, want %d; units %v, portable %v", n, chunkLimit, s, total, published[n], units, first)
				}
			}
		}
	}
}

func TestUnitsDoNotDependOnTheirOrder(t *testing.T) {
	t.Parallel()
	plan, s := newPlan(14, 2), setups()[len(setups())-1]
	want, _ := countUnits(t, s.counter(plan))
	c := s.counter(plan)
	for _, unit := range rand.New(rand.NewPCG(1, 1)).Perm(plan.Units()) {
		if got, err := c.Count(unit); got != want[unit] || err != nil {
			t.Fatalf("unit %d: %d, %v; want %d", unit, got, err, want[unit])
		}
	}
}

func TestLowLimitsOnMemoryChangeNothing(t *testing.T) {
	t.Parallel()
	for _, s := range setups() {
		c := s.counter(NewPlan(14))
		c.denseLimit, c.kept, c.buffer = 100, make([]diagonals, 0, 500), newRecords(1000)
		if _, total := countUnits(t, c); total != published[14] {
			t.Errorf("%v: %d solutions, want %d", s, total, published[14])
		}
	}
}

func TestEntriesPastTheLimitAreCountedAgain(t *testing.T) {
	t.Parallel()
	for _, s := range setups() {
		c := s.counter(NewPlan(13))
		c.entryLimit = 2 // a sparse step has to give way to a dense one, too
		c.dense = spoiler{c.dense, c.entryLimit}
		if _, total := countUnits(t, c); total != published[13] {
			t.Errorf("%v: %d solutions, want %d", s, total, published[13])
		}
	}
}

// A spoiler holds the entries at a limit, as a narrower table would.
type spoiler struct {
	denseKernel
	limit uint16
}

func (s spoiler) dot(light, dark table) (uint64, uint16) {
	for _, t := range []table{light, dark} {
		for at := 0; at < t.blockBytes(); at += int(t.width) {
			t.bytes[at] = min(t.bytes[at], byte(s.limit))
		}
	}
	return s.denseKernel.dot(light, dark)
}

func TestAnEntryNeverWrapsAround(t *testing.T) {
	t.Parallel()
	const records, lane, row = 1 << 16, 37, 5
	s := stream{parts: mostParts, records: newRecords(records)}
	for range records {
		s.planes, s.tableRows = append(s.planes, [mostParts]uint8{0, 1, 2, spare}), append(s.tableRows, row)
	}
	free := make([]uint32, lanes+1, lanes+1+listSlack)
	free[lane] = math.MaxUint32
	for _, setup := range setups() {
		e, entries := newDenseKernel(setup.kernel), newTable(setup.width, 1)
		e.pair(free, &s, []run{{records: span{0, records}}}, entries)
		if got := entries.entry(row, lane); got < setup.saturated() {
			t.Errorf("%v: the entry is %d after %d fits", setup, got, records)
		}
		for _, tables := range [][2]table{{entries, newTable(setup.width, 1)}, {newTable(setup.width, 1), entries}} {
			if _, seen := e.dot(tables[0], tables[1]); seen < setup.saturated() {
				t.Errorf("%v: the dot product saw only %d", setup, seen)
			}
		}
	}
}

func TestTheLargestExactEntriesMultiplyExactly(t *testing.T) {
	t.Parallel()
	for _, s := range setups() {
		full, largest := newTable(s.width, 1), uint64(s.saturated()-1)
		for i := range full.bytes {
			full.bytes[i] = byte(largest >> (i % int(s.width) * 8))
		}
		if sum, seen := newDenseKernel(s.kernel).dot(full, full); sum != blockRows*lanes*largest*largest || uint64(seen) != largest {
			t.Errorf("%v: sum %d and seen %d for entries of %d", s, sum, seen, largest)
		}
	}
}

func TestASumPastTheLimitIsAnError(t *testing.T) {
	t.Parallel()
	c := setups()[0].counter(NewPlan(10))
	c.sumLimit = published[10] - 1
	if count, err := c.Count(0); !errors.Is(err, ErrOverflow) {
		t.Errorf("got %d, %v", count, err)
	}
	for _, products := range [][][2]uint64{{{1 << 32, 1 << 32}}, {{1 << 63, 1}, {1 << 62, 2}, {1, 1}}} {
		var total sum
		for _, p := range products {
			total.addProduct(p[0], p[1])
		}
		if !total.overflowed {
			t.Errorf("%v overflowed unseen", products)
		}
	}
}

func BenchmarkCount(b *testing.B) {
	plan := NewPlan(18)
	for _, s := range setups() {
		b.Run(fmt.Sprintf("%s/%d-bit", s.kernel, 8*s.width), func(b *testing.B) {
			for c := s.counter(plan); b.Loop(); {
				for unit := range plan.Units() {
					if _, err := c.Count(unit); err != nil {
						b.Fatal(err)
					}
				}
			}
		})
	}
}
