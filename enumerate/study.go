package enumerate

import (
	"cmp"
	"context"
	"maps"
	"math/rand/v2"
	"runtime"
	"slices"
	"sync"
	"time"

	"golang.org/x/sync/errgroup"

	"github.com/nqueens/nqueens/ga"
)

// The size of a study.
const (
	DefaultRuns  = 20        // for each row
	MaxStudyRows = 10_000    // sizes times the combinations of varied values
	MaxStudyRuns = 1_000_000 // in all
)

// A Variation is a setting and the values to try, as [ga.Settings.Set] takes them.
// For example: Variation{"population", []string{"20", "100"}}.
type Variation struct {
	Name   string
	Values []string
}

// StudyOptions say what [Study] and [StudySizes] run. The zero value makes
// [DefaultRuns] runs of the default strategy for each size.
type StudyOptions struct {
	// Options hold for every run, and so does a puzzle in Fixed and Blocked. Run r
	// of each row has the seed Seed+r, so it can be repeated alone. Workers is the
	// number of runs at a time, and Observer is unused.
	ga.Options

	// Vary has the settings whose values are tried in every combination. A varied
	// value wins over the one in Options.
	Vary    []Variation
	Runs    int           // for each row; 0 means DefaultRuns
	Timeout time.Duration // for each run, unless 0

	// All makes each run look for every solution, as [Evolve] does, in place of one.
	// A run then succeeds if it finds as many as are published or, in a puzzle, as
	// many as exact search counts.
	All bool
	// SetMemory is the bytes that the runs under way share for the solutions that
	// they find with All. 0 means [store.DefaultMemory].
	SetMemory int64

	// Curves is how many rows, from the first, get a [StudyRow.Curve].
	Curves int

	Progress Progress // counts runs

	// OnSlowRow, if set, is told of a row, once, when one of its runs has lasted for
	// SlowAfter and goes on. Only N and Varied are sure to be filled in. It is called
	// from another goroutine, but never twice at once, nor after the study returns.
	OnSlowRow func(StudyRow)
	SlowAfter time.Duration
}

// A StudyRow sums up the runs of one size with one combination of values. Its
// statistics cover all of them, so a run that failed counts with what it spent.
type StudyRow struct {
	N           int               `json:"n"`
	Varied      map[string]string `json:"varied"` // values by the setting's long name
	Seed        uint64            `json:"seed"`   // of the first run
	Runs        int               `json:"runs"`
	Successes   int               `json:"successes"`
	SuccessRate float64           `json:"success_rate"` // from 0 to 1

	Generations       Statistics  `json:"generations"`
	Evaluations       Statistics  `json:"evaluations"`
	EvaluationsToLast *Statistics `json:"evaluations_to_last,omitempty"` // up to the last new solution; nil without All
	Seconds           Statistics  `json:"seconds"`

	// NoEffect has the given or varied settings that changed nothing in most runs.
	NoEffect []UnusedInRuns `json:"no_effect,omitempty"`

	Settings ga.Settings  `json:"-"` // with every default filled in
	Curve    []CurvePoint `json:"-"` // how the runs converged; see [StudyOptions.Curves]
	EachRun  []StudyRun   `json:"-"` // in the order of their seeds
}

// A StudyRun is the outcome of one run of a study.
type StudyRun struct {
	Seed              uint64
	Success           bool
	Generations       int64
	Evaluations       uint64
	EvaluationsToLast uint64 // up to the last new solution; 0 without All
	Seconds           float64

	bred bool // as [ga.Run.Bred]
}

// Study is [StudySizes] for every size from first to last.
func Study(ctx context.Context, first, last int, opts StudyOptions) ([]StudyRow, error) {
	var sizes []int
	// One size too many is enough for the study to be refused.
	for n := first; n <= last && len(sizes) <= MaxStudyRows; n++ {
		sizes = append(sizes, n)
	}
	return StudySizes(ctx, sizes, opts)
}

// StudySizes measures the genetic algorithm by running it many times. It returns a
// row of statistics for each size and each combination of the varied values: two
// sizes and three populations make six rows. The rows follow the order of the sizes,
// and within a size the last variation changes fastest.
//
// A bad combination is refused before the first run. With any later error, such as
// the context's, the rows that were finished are returned too. Without a Timeout,
// only the seconds depend on the machine and the workers.
func StudySizes(ctx context.Context, sizes []int, opts StudyOptions) ([]StudyRow, error) {
	opts.Runs = cmp.Or(opts.Runs, DefaultRuns)
	opts.Workers = cmp.Or(opts.Workers, runtime.GOMAXPROCS(0))
	if opts.Seed == nil {
		opts.Seed = new(uint64(rand.Uint32()))
	}
	s := study{StudyOptions: opts}
	if err := s.layOut(ctx, sizes); err != nil {
		return nil, err
	}
	runErr := s.runAll(ctx)
	rows, rowsErr := s.finishedRows()
	return rows, cmp.Or(runErr, rowsErr)
}

// A study is the state of one call of [StudySizes].
type study struct {
	StudyOptions
	cells []*cell

	mu       sync.Mutex // guards finished, what runs add to cells, and the callbacks
	finished int        // runs
}

// A cell is a row in the making.
type cell struct {
	row       StudyRow
	opts      ga.Options // with the varied values
	solutions uint64     // that a run must find, with All
	hasCurve  bool

	done       int   // runs
	curve      curve // the sum over the runs that are done
	saidIsSlow bool
}

func (s *study) goal() ga.Goal {
	if s.All {
		return ga.AllSolutions
	}
	return ga.OneSolution
}

// runAll starts the runs row by row, so that an interrupt leaves whole rows.
func (s *study) runAll(ctx context.Context) error {
	group, groupCtx := errgroup.WithContext(ctx)
	group.SetLimit(s.Workers)
	total := len(s.cells) * s.Runs
	s.Progress.report(0, int64(total))
	for i := 0; i < total && groupCtx.Err() == nil; i++ {
		group.Go(func() error { return s.runAndRecord(groupCtx, s.cells[i/s.Runs], i%s.Runs) })
	}
	return cmp.Or(group.Wait(), ctx.Err())
}

func (s *study) finishedRows() (rows []StudyRow, _ error) {
	var finished []*cell
	for _, c := range s.cells {
		if c.done < s.Runs {
			continue
		}
		if err := c.noteUnused(s.goal()); err != nil {
			return nil, err
		}
		finished = append(finished, c)
	}
	for _, setting := range slices.Sorted(maps.Keys(s.cells[0].row.Varied)) {
		noteEqualRows(finished, setting)
	}
	for _, c := range finished {
		rows = append(rows, c.summary(s.All))
	}
	return rows, nil
}

// summary returns the cell's row with its statistics.
func (c *cell) summary(all bool) StudyRow {
	row := c.row
	of := func(measure func(StudyRun) float64) Statistics {
		values := make([]float64, row.Runs)
		for i, run := range row.EachRun {
			values[i] = measure(run)
		}
		return statisticsOf(values)
	}
	row.Curve = c.curve.mean(row.Runs)
	for _, run := range row.EachRun {
		if run.Success {
			row.Successes++
		}
	}
	row.SuccessRate = float64(row.Successes) / float64(row.Runs)
	row.Generations = of(func(r StudyRun) float64 { return float64(r.Generations) })
	row.Evaluations = of(func(r StudyRun) float64 { return float64(r.Evaluations) })
	row.Seconds = of(func(r StudyRun) float64 { return r.Seconds })
	if all {
		row.EvaluationsToLast = new(of(func(r StudyRun) float64 { return float64(r.EvaluationsToLast) }))
	}
	return row
}
