package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"slices"
	"sync"

	"github.com/nqueens/nqueens/board"
	"github.com/nqueens/nqueens/cmd/nqueens/internal/report"
	"github.com/nqueens/nqueens/cmd/nqueens/internal/runlog"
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
		details: "Takes N from 1 to 256. A solution that is already known is penalized, and the run stops when too many come in a row. " +
			"The solutions are then written in order, after an interrupt too. " +
			"The exit is 1 if the sieve stopped the run short of the published count." + strategyHelp(),
		examples: []example{
			{"nqueens evolve 8 --seed 1", "the 92 solutions, by evolution"},
			{"nqueens evolve 20 --timeout 0.2s --store queens20", "run it again to find more"},
			{"nqueens evolve 8 -y 7 --no-symmetry --report run.html", "find each image on its own, and plot the run"},
		},
		options: j.options(s, "write the least member of each symmetry class"),
		run:     func(ctx context.Context, args []string) error { return j.run(ctx, s, args) },
	}
}

func (j *evolveJob) options(s *session, uniqueHelp string) []option {
	return slices.Concat(
		grouped(outputGroup, option{name: "unique", help: uniqueHelp, set: setSwitch(&j.unique)}),
		j.output.options(),
		[]option{storeOption(&j.output.store, "keep the solutions in the store in this folder, and go on from what it holds"), j.genetic.reportOption()},
		s.speechOptions(), j.genetic.options(), j.records.options(),
		[]option{workersOption(&j.genetic.opts.Workers), memoryOption(&j.memory)},
	)
}

// within opens the outputs and the set for a run, and closes the set after it.
// The caller defers discard.
func (j *evolveJob) within(ctx context.Context, s *session, n int, run func(enumerate.EvolveOptions) error) (err error) {
	// Only a run without limits can be expected to find them all.
	var expected uint64
	var list enumerate.ListOptions
	isUnlimited := j.genetic.timeout == 0 && j.genetic.opts.Generations == nil && j.genetic.opts.Sieve == nil
	if list.Unique = j.unique; isUnlimited {
		expected = list.Expected(n)
	}
	if j.sink, err = j.output.open(s, n, expected); err != nil {
		return err
	}
	if err := j.records.start(s, &j.genetic, j.output.base, j.progress(s, n)); err != nil {
		return err
	}
	defer s.noteIfLong(j.pace(n, isUnlimited), j.advice)()
	opts := enumerate.EvolveOptions{Options: j.genetic.opts, Timeout: j.genetic.timeout, Unique: j.unique}
	if j.sink.Writer != nil || j.genetic.report != "" {
		writer := sync.OnceValue(func() func(board.Board) error {
			return j.output.writerOfFinds(s, j.sink, amount{n: n, boards: j.held(opts.Set)})
		})
		opts.Output = func(b board.Board) error {
			if j.found.Add(b); j.sink.Writer == nil {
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
	if j.records.discard(); j.sink != nil {
		j.sink.discard()
	}
}

// held returns how many boards of the set are written.
func (j *evolveJob) held(set *store.Set) uint64 {
	boards, classes := set.Counts()
	if j.unique {
		return classes
	}
	return boards
}

// progress shows solutions against the published count, and once all are
// there, how near the sieve is to stopping. The algorithm sees neither.
func (j *evolveJob) progress(s *session, n int) runlog.Observer {
	finding, sieving := j.finds.before(s.track("evolve", "solutions")), s.track("sieve", "repeats")
	total, _, known := enumerate.Published(n)
	return func(g *ga.Generation) error {
		if known && g.Found == total && sieving != nil {
			sieving(int64(g.SieveCounter), int64(g.SieveLimit))
		} else {
			finding(int64(g.Found), int64(total))
		}
		return nil
	}
}

// pace takes it that meeting each of x solutions by chance needs x ln x tries.
func (j *evolveJob) pace(n int, isUnlimited bool) pace {
	all := amountListed(n, enumerate.ListOptions{})
	return func(elapsed float64) (seconds float64) {
		if found := j.finds.done.Load(); isUnlimited && found > j.finds.first.Load() {
			seconds = elapsed * (float64(all.boards) - float64(found)) / float64(found-j.finds.first.Load()) * math.Log(float64(all.boards))
		}
		if j.listsToo {
			seconds += secondsToList(all, j.genetic.opts.Workers)
		}
		return seconds
	}
}

func (j *evolveJob) run(ctx context.Context, s *session, args []string) error {
	n, err := j.genetic.prepare(ctx, s, args, ga.AllSolutions, ga.MaxEnumerateSize)
	if err != nil {
		return err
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
	page := j.page(result)
	if err := errors.Join(err, j.keepFinds(), j.records.report(s, page, result.Settings)); err != nil {
		return errors.Join(ended, err)
	}
	if err := cmp.Or(ended, summarize(s, evolveSummary{result, unused}, page.Verdict+"\n"+describeRun(result))); err != nil {
		return err
	}
	if result.Stop == ga.StopSieve && result.OEIS == enumerate.Mismatch {
		return checkFailed("the sieve stopped the run before it had every solution; raise --sieve, or see which are missing with compare")
	}
	return nil
}

// keepFinds commits the solutions and the logs.
func (j *evolveJob) keepFinds() error { return errors.Join(j.sink.commit(), j.records.commit()) }

func describeRun(r enumerate.EvolveResult) string {
	if r.Stop == ga.StopUnsolvable {
		return describeStop(r.Stop)
	}
	return fmt.Sprintf("%s: %s; estimated missing: %s", describeStop(r.Stop), describeCost(r.Evaluations, r.Generations, r.Seed), describeEstimate(r))
}

func describeEstimate(r enumerate.EvolveResult) string {
	if r.EstimateIsFloor {
		return fmt.Sprintf("at least %.0f", r.EstimatedMissing)
	}
	return fmt.Sprintf("%.0f", r.EstimatedMissing)
}

func (j *evolveJob) page(r enumerate.EvolveResult) report.Page {
	total, _, _ := enumerate.Published(r.N)
	j.found.Title = "Found"
	tone := report.Neutral // only the sieve claims that a run is finished
	if r.OEIS == enumerate.Match || r.OEIS == enumerate.Mismatch && r.Stop == ga.StopSieve {
		tone = report.ToneOf(r.OEIS == enumerate.Match)
	}
	return report.Page{
		Title:   fmt.Sprintf("Solutions for %d queens, by evolution", r.N),
		Verdict: solutionCounts(r.N, r.Found, r.Unique, r.OEIS), Tone: tone,
		Results: []report.Fact{
			fact("found", r.Found), fact("classes", r.Unique), fact("end", describeStop(r.Stop)), fact("estimated missing", describeEstimate(r)),
			fact("evaluations", r.Evaluations), fact("to the last new solution", r.EvaluationsToLast), fact("generations", r.Generations),
			fact("restarts", r.Restarts), fact("seconds", fmt.Sprintf("%.3f", r.Seconds)), fact("digest", r.Digest),
		},
		Charts:    j.records.history.FoundChart(j.resumed, r.Found, r.Evaluations, total),
		Galleries: []report.Gallery{j.found},
	}
}
