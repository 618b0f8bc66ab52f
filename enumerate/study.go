package enumerate

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"maps"
	"math/rand/v2"
	"runtime"
	"slices"
	"strings"
	"sync"
	"time"

	"golang.org/x/sync/errgroup"

	"github.com/nqueens/nqueens/board"
	"github.com/nqueens/nqueens/ga"
	"github.com/nqueens/nqueens/store"
)

// The size of a study.
const (
	DefaultRuns  = 20        // for each row
	MaxStudyRows = 10_000    // sizes times the combinations of varied values
	MaxStudyRuns = 1_000_000 // in all
)

// A Variation is a setting and the values to try, as [ga.Settings.Set] takes them.
type Variation struct {
	Name   string
	Values []string
}

// StudyOptions say what [Study] runs.
type StudyOptions struct {
	// Options hold for every run. Run r of each row has the seed Seed+r, so it
	// can be repeated alone. Workers is the runs at a time, and Observer is unused.
	ga.Options

	Vary    []Variation
	Runs    int           // for each row; 0 means DefaultRuns
	Timeout time.Duration // for each run, unless 0

	// All studies enumeration: a run succeeds if it finds as many solutions as
	// are published. SetMemory is the budget that the runs' sets share.
	All       bool
	SetMemory int64

	// Curves is how many rows, from the first, get a Curve.
	Curves int

	Progress Progress // counts runs
}

// A StudyRow sums up the runs of one size with one combination of values. Its
// statistics cover all of them, so a run that failed counts with what it spent.
type StudyRow struct {
	N           int               `json:"n"`
	Varied      map[string]string `json:"varied"` // values by the setting's long name
	Seed        uint64            `json:"seed"`   // of the first run
	Runs        int               `json:"runs"`
	Successes   int               `json:"successes"`
	SuccessRate float64           `json:"success_rate"`

	Generations       Statistics  `json:"generations"`
	Evaluations       Statistics  `json:"evaluations"`
	EvaluationsToLast *Statistics `json:"evaluations_to_last,omitempty"` // with All
	Seconds           Statistics  `json:"seconds"`

	// NoEffect has the given or varied settings that most runs did not feel.
	NoEffect []UnusedInRuns `json:"no_effect,omitempty"`

	Settings ga.Settings  `json:"-"` // as resolved
	Curve    []CurvePoint `json:"-"`
}

// A trial is one run.
type trial struct {
	outcome
	seconds float64
}

// An outcome is the part of a trial that its seed decides.
type outcome struct {
	success, bred                    bool
	generations, evaluations, toLast float64
}

// A cell is a row in the making.
type cell struct {
	row    StudyRow
	opts   ga.Options
	trials []trial
	done   int
	curve  curve // the sum over the runs that are done
}

// Study runs the genetic algorithm many times for each size from first to last
// and each combination of the varied values, and returns a row for each. It
// checks every combination before the first run. Without a timeout, only the
// times depend on the machine and the workers. With an error, it returns the
// rows that were finished.
func Study(ctx context.Context, first, last int, opts StudyOptions) ([]StudyRow, error) {
	opts.Runs, opts.Workers = cmp.Or(opts.Runs, DefaultRuns), cmp.Or(opts.Workers, runtime.GOMAXPROCS(0))
	if opts.Seed == nil {
		opts.Seed = new(uint64(rand.Uint32()))
	}
	cells, err := opts.grid(first, last)
	if err != nil {
		return nil, err
	}
	group, groupCtx := errgroup.WithContext(ctx)
	group.SetLimit(opts.Workers)
	var tally sync.Mutex
	finished, total := 0, len(cells)*opts.Runs
	opts.Progress.report(0, int64(total))
	for i := 0; i < total && groupCtx.Err() == nil; i++ {
		c, run := &cells[i/opts.Runs], i%opts.Runs
		group.Go(func() (err error) {
			var trace *tracer
			if i/opts.Runs < opts.Curves {
				trace = new(tracer)
			}
			if c.trials[run], err = opts.run(groupCtx, c, run, trace); err != nil {
				return err
			}
			tally.Lock()
			defer tally.Unlock()
			if c.done++; trace != nil {
				c.curve = c.curve.plus(trace.curve())
			}
			finished++
			opts.Progress.report(int64(finished), int64(total))
			return nil
		})
	}
	err = cmp.Or(group.Wait(), ctx.Err())
	rows, rowsErr := opts.finishedRows(cells)
	return rows, cmp.Or(err, rowsErr)
}

func (o *StudyOptions) finishedRows(cells []cell) (rows []StudyRow, _ error) {
	var finished []*cell
	for i := range cells {
		if c := &cells[i]; c.done == o.Runs {
			if err := c.noteUnused(o.goal()); err != nil {
				return nil, err
			}
			finished = append(finished, c)
		}
	}
	for _, setting := range slices.Sorted(maps.Keys(cells[0].row.Varied)) {
		noteEqualRows(finished, setting)
	}
	for _, c := range finished {
		rows = append(rows, c.summary(o.All))
	}
	return rows, nil
}

func (o *StudyOptions) goal() ga.Goal {
	if o.All {
		return ga.AllSolutions
	}
	return ga.OneSolution
}

// grid returns a checked cell for each row, with the last variation changing
// fastest.
func (o *StudyOptions) grid(first, last int) ([]cell, error) {
	combinations := 1
	for _, v := range o.Vary {
		combinations = min(combinations*len(v.Values), MaxStudyRows+1)
	}
	if rows := int64(combinations) * (int64(last) - int64(first) + 1); last < first || rows < 1 || rows > MaxStudyRows ||
		o.Runs < 1 || int64(o.Runs) > MaxStudyRuns/rows {
		return nil, board.InputErrorf("a study takes 1 to %d rows (sizes times combinations) and up to %d runs in all; change the range, the values or the runs",
			MaxStudyRows, MaxStudyRuns)
	}
	var cells []cell
	for n := first; n <= last; n++ {
		if _, _, known := Published(n); o.All && n > 0 && !known {
			return nil, board.InputErrorf("no count is published for N=%d, so nothing could tell whether a run is complete; choose N up to %d", n, len(published)-1)
		}
		for combination := range combinations {
			c, err := o.cell(n, combination)
			if err != nil {
				return nil, err
			}
			cells = append(cells, c)
		}
	}
	return cells, nil
}

func (o *StudyOptions) cell(n, combination int) (cell, error) {
	c := cell{row: StudyRow{N: n, Seed: *o.Seed, Runs: o.Runs}, opts: o.Options, trials: make([]trial, o.Runs)}
	var varied ga.Settings
	for _, v := range slices.Backward(o.Vary) {
		if err := varied.Set(v.Name, v.Values[combination%len(v.Values)]); err != nil {
			return c, err
		}
		combination /= len(v.Values)
	}
	switch c.row.Varied = maps.Collect(varied.All()); {
	case len(c.row.Varied) < len(o.Vary):
		return c, board.InputErrorf("a setting is varied twice; list all its values once")
	case varied.Seed != nil:
		return c, board.InputErrorf("the runs of a study already vary the seed; set their number instead")
	}
	c.opts.Override(varied)
	var err error
	if c.row.Settings, err = ga.Resolve(n, o.goal(), c.opts); err != nil {
		where := []string{fmt.Sprint("N=", n)}
		for name, value := range varied.All() {
			where = append(where, name+"="+value)
		}
		return c, fmt.Errorf("with %s: %w", strings.Join(where, ", "), err)
	}
	return c, nil
}

// run makes one run, which trace follows unless it is nil.
func (o *StudyOptions) run(ctx context.Context, c *cell, run int, trace *tracer) (trial, error) {
	opts, n := c.opts, c.row.N
	opts.Seed, opts.Workers, opts.Observer = new(*o.Seed+uint64(run)), 1, nil
	if trace != nil && o.All {
		opts.Observer = trace.observeFinds
	} else if trace != nil {
		opts.Observer = trace.observeFitness
	}
	limited, cancel := withTimeout(ctx, o.Timeout)
	defer cancel()
	start := time.Now()
	if !o.All {
		r, err := ga.Solve(limited, n, opts)
		return trial{outcome{r.Solved, r.Bred, float64(r.Generations), float64(r.Evaluations), 0}, time.Since(start).Seconds()}, cmp.Or(err, ctx.Err())
	}
	set, err := store.Open(ctx, n, store.Options{Memory: max(1, cmp.Or(o.SetMemory, store.DefaultMemory)/int64(o.Workers))})
	if err != nil {
		return trial{}, err
	}
	r, err := ga.Enumerate(limited, n, set, opts)
	t := trial{outcome{judge(n, r.Found, r.Classes) == Match, r.Bred, float64(r.Generations), float64(r.Evaluations), float64(r.EvaluationsToLast)}, time.Since(start).Seconds()}
	return t, errors.Join(cmp.Or(err, ctx.Err()), set.Close())
}

func (c *cell) summary(all bool) StudyRow {
	of := func(measure func(trial) float64) Statistics {
		values := make([]float64, len(c.trials))
		for i, t := range c.trials {
			values[i] = measure(t)
		}
		return statisticsOf(values)
	}
	row := c.row
	row.Curve = c.curve.mean(row.Runs)
	for _, t := range c.trials {
		if t.success {
			row.Successes++
		}
	}
	row.SuccessRate = float64(row.Successes) / float64(row.Runs)
	row.Generations = of(func(t trial) float64 { return t.generations })
	row.Evaluations = of(func(t trial) float64 { return t.evaluations })
	row.Seconds = of(func(t trial) float64 { return t.seconds })
	if all {
		row.EvaluationsToLast = new(of(func(t trial) float64 { return t.toLast }))
	}
	return row
}
