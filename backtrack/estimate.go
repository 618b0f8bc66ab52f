package backtrack

import (
	"cmp"
	"context"
	"math"
	"math/rand/v2"
	"runtime"
	"slices"
	"sync"
	"time"

	"github.com/nqueens/nqueens/symmetry"
)

const (
	defaultSampling = 3 * time.Second

	// The time must come from sub-boards as large as the count's own. The total
	// is better served by many small ones.
	totalRows       = 12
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
	// The searches for symmetric solutions add no total, and next to no time.
	terms := slices.DeleteFunc(termsOf(n, opts.Fixed), func(t term) bool { return t.turn != symmetry.Identity })
	var roots lottery
	for _, t := range terms {
		roots.add(t)
	}
	stop, release := stopFlag(ctx)
	defer release()
	deadline := time.Now().Add(cmp.Or(opts.Duration, defaultSampling))

	// More workers than cores would count their waiting as work.
	samplers := make([]sampler, min(opts.Workers, runtime.GOMAXPROCS(0)))
	var running sync.WaitGroup
	for i := range samplers {
		running.Go(func() {
			s := sampler{n: n, searcher: opts.Kernel.newSearcher(n, stop), random: rand.New(rand.NewPCG(opts.Seed, uint64(i)))}
			for !stop.Load() && s.total.count < mostTotals && (s.seconds.count < leastTimings || time.Now().Before(deadline)) {
				_, seconds := s.sample(&roots, subSize)
				s.seconds.add(seconds)
				for range totalsPerTiming {
					total, _ := s.sample(&roots, totalRows)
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
	return Forecast{total.interval(), seconds.interval(), opts.Kernel, total.count}, nil
}

type sampler struct {
	n              int
	searcher       searcher
	random         *rand.Rand
	children       lottery
	total, seconds moments
}

// sample estimates the total and the time from one sub-board of the given rows.
func (s *sampler) sample(roots *lottery, rows int) (total, seconds float64) {
	t, odds := roots.draw(s.random)
	for odds > 0 && t.openRows() > rows {
		s.children.terms, s.children.upTo = s.children.terms[:0], s.children.upTo[:0]
		parent, row := nextLine(s.n, t.placement)
		for free := parent.free(row); free != 0; free &= free - 1 {
			t.placement = parent.with(row, free&-free)
			s.children.add(t)
		}
		child, childOdds := s.children.draw(s.random)
		t, odds = child, odds*childOdds
	}
	var found uint64
	start := time.Now()
	if odds > 0 {
		found = s.searcher.count(t.placement)
	}
	return odds * float64(found*t.weight.Solutions), odds * time.Since(start).Seconds()
}

// A lottery draws terms in proportion to their guessed work, which makes the
// samples far more alike than an even draw would.
type lottery struct {
	terms []term
	upTo  []float64 // running sums of work
}

func (l *lottery) sum() float64 {
	if len(l.upTo) == 0 {
		return 0
	}
	return l.upTo[len(l.upTo)-1]
}

// add leaves out a term without work, for it has a row without a column.
func (l *lottery) add(t term) {
	if work := t.work(); work > 0 {
		l.terms, l.upTo = append(l.terms, t), append(l.upTo, l.sum()+work)
	}
}

// draw returns a term and one over its probability, or 0 if there is none.
func (l *lottery) draw(random *rand.Rand) (term, float64) {
	if len(l.terms) == 0 {
		return term{}, 0
	}
	i, _ := slices.BinarySearch(l.upTo, random.Float64()*l.sum())
	return l.terms[i], l.sum() / l.terms[i].work()
}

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
