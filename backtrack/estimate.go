package backtrack

import (
	"cmp"
	"context"
	"math"
	"math/rand/v2"
	"runtime"
	"sync"
	"sync/atomic"
	"time"

	"github.com/nqueens/nqueens/backtrack/internal/join"
)

const (
	defaultSampling = 3 * time.Second

	// A timed sample is as large as the count's own steps; the others are small.
	totalsPerTiming = 256

	// Each worker takes at least so many timings, and at most so many totals.
	leastTimings = 8
	mostTotals   = 1 << 18

	// A timing of the join takes seconds on a large board. A worker goes on past the
	// duration for its least number, but begins none that would end after the limit.
	leastJoinTimings = 24
	joinOvertime     = 7 // times the duration

	leastForAMargin = 2 // samples, which each worker takes however long they last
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
	Algorithm   Algorithm
}

// Estimate forecasts a count. The total comes from Knuth's method: it follows
// random paths of the backtracking search down to a sub-board, counts that exactly,
// and divides the result by the probability of the path. The time of [Cross] is
// estimated in the same way. For [Join], parts of the work are timed, which can take seven
// times the duration.
func Estimate(ctx context.Context, n int, opts EstimateOptions) (Forecast, error) {
	var err error
	if opts.Options, err = opts.resolve(n); err != nil {
		return Forecast{}, err
	}
	stop, release := stopFlag(ctx)
	defer release()
	// More workers than cores would count their waiting as work.
	e := estimator{opts, min(opts.Workers, runtime.GOMAXPROCS(0)), stop}
	e.Duration = cmp.Or(e.Duration, defaultSampling)

	search := backtrackerFor(opts.Puzzle(n))
	var found samples
	kernel := search.Kernel(string(opts.Kernel))
	if opts.Algorithm == Join {
		found = samples{e.backtrack(search, e.Duration/3).total, e.timeJoin(n).seconds}
		kernel = join.Kernel(string(opts.Kernel))
	} else {
		found = e.backtrack(search, e.Duration)
	}
	if err := ctx.Err(); err != nil {
		return Forecast{}, err
	}
	return Forecast{found.total.interval(), found.seconds.interval(), Kernel(kernel), found.total.count, opts.Algorithm}, nil
}

type estimator struct {
	EstimateOptions
	samplers int
	stop     *atomic.Bool
}

// gather runs a sampler on each core, and merges what they find.
func (e estimator) gather(sampler func(s *samples, random *rand.Rand)) (all samples) {
	each := make([]samples, e.samplers)
	var running sync.WaitGroup
	for i := range each {
		running.Go(func() { sampler(&each[i], rand.New(rand.NewPCG(e.Seed, uint64(i)))) })
	}
	running.Wait()
	for _, s := range each {
		all.total.merge(s.total)
		all.seconds.merge(s.seconds)
	}
	return all
}

func (e estimator) backtrack(search backtracker, duration time.Duration) samples {
	deadline := time.Now().Add(duration)
	return e.gather(func(s *samples, random *rand.Rand) {
		sample := search.Sampler(string(e.Kernel), e.stop, random)
		hasTime := func() bool { return s.seconds.count < leastTimings || time.Now().Before(deadline) }
		for !e.stop.Load() && s.total.count < mostTotals && hasTime() {
			_, seconds := sample(true)
			s.seconds.add(seconds)
			for range totalsPerTiming {
				total, _ := sample(false)
				s.total.add(total)
			}
		}
	})
}

// timeJoin takes its samples at positions from 0 to 1, which the join maps to its work so
// that the dearest and most variable parts get the most. Steps of the golden ratio spread
// the positions evenly, however many there come to be.
func (e estimator) timeJoin(n int) samples {
	start, plan, first := time.Now(), join.NewPlan(n), rand.New(rand.NewPCG(e.Seed, 0)).Float64()
	var taken atomic.Int64
	return e.gather(func(s *samples, random *rand.Rand) {
		counter := plan.NewCounter(string(e.Kernel), e.stop)
		for longest := time.Duration(0); !e.stop.Load(); {
			spent := time.Since(start)
			isEnough := spent > e.Duration && taken.Load() >= leastJoinTimings
			isTooLate := spent+longest > joinOvertime*e.Duration
			if s.seconds.count >= leastForAMargin && (isEnough || isTooLate) {
				return
			}
			_, position := math.Modf(first + float64(taken.Add(1))*math.Phi)
			s.seconds.add(counter.Sample(position, random))
			longest = max(longest, time.Since(start)-spent)
		}
	})
}

type samples struct{ total, seconds moments }

// moments are what it takes to give the mean of some samples, and its margin.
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
	standardError := math.Sqrt(max(0, m.squares/count-mean*mean) / (count - 1))
	return Interval{mean, studentsT(count-1) * standardError}
}

// studentsT returns how many standard errors make a 95% interval, with so many degrees of
// freedom. That is 1.96 for many samples, but the join may have time for only a few. This
// is the usual expansion in 1/degrees, which is within 1% from two degrees on.
func studentsT(degrees float64) float64 {
	x := 1 / degrees
	return 1.96 + x*(2.372+x*(2.823+x*(2.556+x*1.590)))
}
