package join

import (
	"math/rand/v2"
	"runtime"
	"sync/atomic"
	"testing"
)

func liveBytes() int64 {
	var stats runtime.MemStats
	runtime.GC()
	runtime.ReadMemStats(&stats)
	return int64(stats.HeapAlloc)
}

// It measures the heap, so it must not run beside other tests.
func TestACounterKeepsToItsMemory(t *testing.T) {
	for _, n := range []int{17, 19} {
		plan, before := NewPlan(n), liveBytes()
		c := plan.NewCounter(AVX2, new(atomic.Bool))
		for _, position := range []float64{0, 0.5} {
			c.Sample(position, rand.New(rand.NewPCG(1, 1)))
		}
		if held, bound := liveBytes()-before, plan.CounterBytes(AVX2); held > bound || held < bound/2 {
			t.Errorf("N=%d: a counter holds %d bytes, and its bound is %d", n, held, bound)
		}
		runtime.KeepAlive(c)
	}
}

func TestTheBoundOnMemoryIsAsTheManualSays(t *testing.T) {
	eachSize(t, 17, func(t *testing.T, p *Plan, _ *rand.Rand) {
		if bytes := p.CounterBytes(Portable); p.n <= 28 && bytes > 512<<20 {
			t.Errorf("a counter may take %d MiB", bytes>>20)
		}
	})
}
