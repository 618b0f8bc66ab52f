package main

import (
	"cmp"
	"context"
	"errors"
	"slices"
	"sync"

	"github.com/nqueens/nqueens/board"
	"github.com/nqueens/nqueens/cmd/nqueens/internal/report"
	"github.com/nqueens/nqueens/enumerate"
	"github.com/nqueens/nqueens/ga"
	"github.com/nqueens/nqueens/store"
)

// An evolveJob is evolve, and the first half of compare.
type evolveJob struct {
	genetic geneticFlags
	records runRecords
	output  boardOutput
	unique  bool
	limit   uint64 // solutions, or with unique classes; 0 for none
	memory  int64

	listsToo bool   // as compare does
	advice   string // for a long run

	sink    *boardSink
	finds   meter
	found   report.Gallery
	resumed uint64 // the solutions that the store held before
}

type evolveSummary struct {
	enumerate.EvolveResult
	NoEffect []ga.Unused `json:"no_effect,omitempty"`
}

func evolveCommand(s *session) command {
	j := evolveJob{advice: "--timeout or Ctrl-C ends it with what it has found, and --store DIR lets a later run go on"}
	return command{
		args: "N", arity: optionalArg,
		summary: "List every solution that the genetic algorithm finds",
		details: "Takes N from 1 to 256. A solution that is already known is penalized, and the run stops when too many come in a row; that rule is the sieve. " +
			"The solutions are then written in order, after an interrupt too. " +
			"Above N=16, a run without a limit whose boards go to a terminal stops after the first few. " +
			"The exit is 1 if the sieve stopped the run short of the published count, or if the run gave up on a puzzle that may have a solution." + strategyHelp(),
		examples: []example{
			{"nqueens evolve 8 --seed 1", "the 92 solutions, by evolution"},
			{"nqueens evolve 30 --limit 5", "five solutions of a large board"},
			{"nqueens evolve 10 --fix 0,2 --block 5,5", "those of a puzzle"},
			{"nqueens evolve 20 --timeout 0.2s --store queens20", "run it again to find more"},
			{"nqueens evolve 8 -y 7 --no-symmetry --report run.html", "find each image on its own, and plot the run"},
		},
		options: slices.Concat(
			grouped(outputGroup, option{name: "limit", value: "COUNT", help: "stop at this many solutions, or classes with --unique", set: setNumber(&j.limit, 1, unbounded)}),
			j.options(s, "write the least member of each symmetry class"),
		),
		run: func(ctx context.Context, args []string) error { return j.run(ctx, s, args) },
	}
}

func (j *evolveJob) options(s *session, uniqueHelp string) []option {
	return slices.Concat(
		grouped(outputGroup, option{name: "unique", help: uniqueHelp, set: setSwitch(&j.unique)}),
		j.output.options(),
		[]option{storeOption(&j.output.store, "keep the solutions in the store in this folder, and go on from what it holds"), j.genetic.reportOption()},
		s.speechOptions(), j.genetic.puzzle.options(), j.genetic.options(), j.records.options(),
		[]option{workersOption(&j.genetic.opts.Workers), memoryOption(&j.memory)},
	)
}

// prepare reads and checks the input, and returns the size, which may be up to most.
func (j *evolveJob) prepare(ctx context.Context, s *session, args []string, most int) (int, error) {
	j.genetic.base = j.output.base
	n, err := j.genetic.prepare(ctx, s, args, ga.AllSolutions, most)
	if puzzle := j.genetic.puzzleOn(n); !puzzle.IsEmpty() {
		j.genetic.puzzle.markIn(&j.output, puzzle)
	}
	return n, err
}

// asList returns the options of the list that has the boards which the run looks for.
func (j *evolveJob) asList() (list enumerate.ListOptions) {
	list.Fixed, list.Blocked = j.genetic.opts.Fixed, j.genetic.opts.Blocked
	list.Unique, list.Limit = j.unique, j.limit
	return list
}

// publishedTotal returns the number of solutions, or 0 if none is published, as for a puzzle.
func (j *evolveJob) publishedTotal(n int) uint64 {
	if !j.genetic.puzzleOn(n).IsEmpty() {
		return 0
	}
	total, _, _ := enumerate.Published(n)
	return total
}

// mayStopEarly reports whether the run could well end with fewer boards than its list has.
func (j *evolveJob) mayStopEarly() bool { return j.genetic.hasBudget() || j.genetic.opts.Sieve != nil }

// runsToTheEnd reports whether the run can be expected to find every solution.
func (j *evolveJob) runsToTheEnd() bool { return !j.mayStopEarly() && j.limit == 0 }

// within opens the outputs and the set for a run, and closes the set after it.
// The caller defers discard.
func (j *evolveJob) within(ctx context.Context, s *session, n int, run func(enumerate.EvolveOptions) error) (err error) {
	var expected uint64
	if list := j.asList(); !j.mayStopEarly() {
		expected = list.Expected(n)
	}
	j.sink, err = j.output.open(s, n, expected)
	if err != nil {
		return err
	}
	if err := j.records.start(s, &j.genetic, j.output.base, j.progress(s, n)); err != nil {
		return err
	}
	gauging, stopGauging := context.WithCancel(ctx)
	defer s.noteIfLong(j.pace(gauging, n), j.advice)()
	defer stopGauging() // first, so that a run that has ended need not wait for its forecast
	opts := enumerate.EvolveOptions{Options: j.genetic.opts, Timeout: j.genetic.timeout, Unique: j.unique}
	if j.sink.Writer != nil || j.genetic.report != "" {
		writer := sync.OnceValue(func() func(board.Board) error {
			return j.output.writerOfFinds(s, j.sink, amount{n: n, boards: j.held(opts.Set)})
		})
		opts.Output = func(b board.Board) error {
			j.found.Add(b)
			if j.sink.Writer == nil {
				return nil
			}
			return writer()(b)
		}
	}
	return s.withSet(ctx, n, j.output.store, j.memory, func(set *store.Set) error {
		opts.Set = set
		j.resumed, _ = set.Counts()
		return run(opts)
	})
}

func (j *evolveJob) discard() {
	j.records.discard()
	if j.sink != nil {
		j.sink.discard()
	}
}

// held returns how many boards of the set are written.
func (j *evolveJob) held(set *store.Set) uint64 {
	boards, classes := set.Counts()
	if j.unique {
		boards = classes
	}
	return min(boards, cmp.Or(j.limit, boards))
}

func (j *evolveJob) run(ctx context.Context, s *session, args []string) error {
	n, err := j.prepare(ctx, s, args, ga.MaxEnumerateSize)
	if err != nil {
		return err
	}
	all := amountListed(n, j.asList())
	isCut := j.wouldFloodTheTerminal(s, n)
	if isCut {
		j.limit = boardsShown(all)
	}
	if j.unique {
		j.genetic.opts.MaxClasses = j.limit
	} else {
		j.genetic.opts.MaxSolutions = j.limit
	}
	defer j.discard()
	var result enumerate.EvolveResult
	ended := j.within(ctx, s, n, func(opts enumerate.EvolveOptions) (err error) {
		result, err = enumerate.Evolve(ctx, n, opts)
		return err
	})
	if result.N == 0 {
		return ended
	}
	unused, err := j.genetic.noteUnused(s, n, ga.AllSolutions, result.Bred)
	page := j.page(result, j.publishedTotal(n))
	if err := errors.Join(err, j.keepFinds(), j.records.report(s, page, result.Settings)); err != nil {
		return errors.Join(ended, err)
	}
	if err := cmp.Or(ended, summarize(s, evolveSummary{result, unused}, page.Verdict+"\n"+describeRun(result))); err != nil {
		return err
	}
	if isCut && result.Stop == ga.StopLimit {
		s.noteCut(j.limit, all, "for more, add --limit COUNT, or --timeout TIME and -o FILE")
	}
	return shortfallOf(result)
}

// largestFinished is the largest N whose run goes on to its end although the user has
// named neither a file nor a limit. What a terminal cannot take is saved in the current
// folder, and that is 4 GB for N=17. From N=19 a run would hardly end at all.
const largestFinished = 16

// wouldFloodTheTerminal reports whether the run must stop after its first boards, as list does.
func (j *evolveJob) wouldFloodTheTerminal(s *session, n int) bool {
	isBounded := j.limit > 0 || j.genetic.hasBudget()
	return n > largestFinished && !isBounded && j.output.goesToTerminal(s)
}

// keepFinds commits the solutions and the logs.
func (j *evolveJob) keepFinds() error { return errors.Join(j.sink.commit(), j.records.commit()) }
