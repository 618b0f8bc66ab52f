package backtrack

import (
	"cmp"
	"context"
	"math"
	"math/rand/v2"
	"runtime"
	"sync"
	"time"
)

const (
	defaultSampling = 3 * time.Second

	// A timed sample is as large as the count's own steps; the others are small.
	totalsPerTiming = 256

	// Each worker takes at least so many timings, and at most so many totals.
	leastTimings = 8
	mostTotals   = 1 << 18

	confidence95 = 1.96 // standard errors
)

// EstimateOptions say what [Estimate] samples.
type EstimateOptions struct {
	Options
	Duration time.Duration // of the sampling; 0 means three seconds
	Seed     uint64
}

// An Interval is an estimate with the half-width of its 95% confidence interval.
type Interval struct{ Value, Margin float64 }

// A Forecast says what a count would find, and what it would cost.
type Forecast struct {
	Total       Interval // solutions
	CoreSeconds Interval // on this machine, with this kernel
	Kernel      Kernel
	Samples     int
}

// Estimate forecasts a count by Knuth's method: it follows random paths of the
// count's own search down to a sub-board, counts that exactly, and divides both
// the result and the time by the probability of the path.
func Estimate(ctx context.Context, n int, opts EstimateOptions) (Forecast, error) {
	var err error
	if opts.Options, err = opts.resolve(n); err != nil {
		return Forecast{}, err
	}
	search := backtrackerFor(opts.Puzzle(n))
	stop, release := stopFlag(ctx)
	defer release()
	deadline := time.Now().Add(cmp.Or(opts.Duration, defaultSampling))

	// More workers than cores would count their waiting as work.
	samplers := make([]samples, min(opts.Workers, runtime.GOMAXPROCS(0)))
	var running sync.WaitGroup
	for i := range samplers {
		running.Go(func() {
			var s samples
			sample := search.Sampler(string(opts.Kernel), stop, rand.New(rand.NewPCG(opts.Seed, uint64(i))))
			for !stop.Load() && s.total.count < mostTotals && (s.seconds.count < leastTimings || time.Now().Before(deadline)) {
				_, seconds := sample(true)
				s.seconds.add(seconds)
				for range totalsPerTiming {
					total, _ := sample(false)
					s.total.add(total)
				}
			}
			samplers[i] = s
		})
	}
	running.Wait()
	var total, seconds moments
	for _, s := range samplers {
		total.merge(s.total)
		seconds.merge(s.seconds)
	}
	if err := ctx.Err(); err != nil {
		return Forecast{}, err
	}
	return Forecast{total.interval(), seconds.interval(), Kernel(search.Kernel(string(opts.Kernel))), total.count}, nil
}

type samples struct{ total, seconds moments }

type moments struct {
	count        int
	sum, squares float64
}

func (m *moments) add(x float64) { m.merge(moments{1, x, x * x}) }

func (m *moments) merge(other moments) {
	m.count, m.sum, m.squares = m.count+other.count, m.sum+other.sum, m.squares+other.squares
}

func (m moments) interval() Interval {
	count := float64(m.count)
	mean := m.sum / count
	return Interval{mean, confidence95 * math.Sqrt(max(0, m.squares/count-mean*mean)/(count-1))}
}
