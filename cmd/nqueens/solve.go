package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"time"

	"github.com/nqueens/nqueens/board"
	"github.com/nqueens/nqueens/cmd/nqueens/internal/report"
	"github.com/nqueens/nqueens/cmd/nqueens/internal/runlog"
	"github.com/nqueens/nqueens/ga"
)

type solveJob struct {
	genetic geneticFlags
	records runRecords
	output  boardOutput
}

type solveSummary struct {
	N           int     `json:"n"`
	Solved      bool    `json:"solved"`
	Conflicts   int64   `json:"conflicts"`
	Stop        ga.Stop `json:"stop"`
	Evaluations uint64  `json:"evaluations"`
	Generations int64   `json:"generations"`
	Restarts    int64   `json:"restarts"`
	Seed        uint64  `json:"seed"`

	NoEffect []ga.Unused `json:"no_effect,omitempty"`
}

func solveCommand(s *session) command {
	var j solveJob
	memory := memoryOption(&j.genetic.opts.Memory)
	memory.help = "refuse a population that needs more than this (default: 4GiB)"
	return command{
		args: "N", arity: optionalArg,
		summary: "Find one solution with the genetic algorithm",
		details: "Takes N up to 10,000,000. The board is written only if it passes the plain validity check; otherwise the exit is 1." + strategyHelp(),
		examples: []example{
			{"nqueens solve 100000 -o big.txt", "a large board"},
			{"nqueens solve 30 -y 3 -p 100 -m 0.5 --seed 1", "a published strategy, with settings of your own"},
			{"nqueens solve 20 -y elitist --report run.html", "plot the run"},
		},
		options: slices.Concat(
			j.genetic.options(), j.output.options(), []option{j.genetic.reportOption()}, s.speechOptions(), j.records.options(),
			[]option{workersOption(&j.genetic.opts.Workers), memory},
		),
		run: func(ctx context.Context, args []string) error { return j.run(ctx, s, args) },
	}
}

func (j *solveJob) run(ctx context.Context, s *session, args []string) error {
	n, err := j.genetic.prepare(ctx, s, args, ga.OneSolution, board.MaxSize)
	if err != nil {
		return err
	}
	sink, err := j.output.open(s, n, 1)
	if err != nil {
		return err
	}
	defer sink.discard()
	defer j.records.discard()
	if err := j.records.start(s, &j.genetic, j.output.base, solveProgress(s, j.genetic.opts.Settings)); err != nil {
		return err
	}
	limited := ctx
	if j.genetic.timeout > 0 {
		var cancel context.CancelFunc
		limited, cancel = context.WithTimeout(ctx, j.genetic.timeout)
		defer cancel()
	}
	start := time.Now()
	r, err := ga.Solve(limited, n, j.genetic.opts)
	if err != nil {
		return err
	}
	took := time.Since(start)
	unused, err := j.genetic.noteUnused(s, n, ga.OneSolution, r.Bred)
	if err != nil {
		return err
	}
	summary := solveSummary{n, r.Solved, r.Conflicts, r.Stop, r.Evaluations, r.Generations, r.Restarts, r.Seed, unused}
	if r.Solved && sink.Writer != nil {
		if err = j.output.writerOfFinds(s, sink, amount{n: n, boards: 1})(r.Board); err == nil {
			err = sink.commit()
		}
	}
	if err := errors.Join(err, j.records.report(s, solvePage(r, summary, took), r.Settings), j.records.commit()); err != nil {
		return err
	}
	if !r.Solved && !s.json && ctx.Err() == nil {
		return checkFailed(summary.describe())
	}
	if err := cmp.Or(summarize(s, summary, summary.describe()), ctx.Err()); err != nil || r.Solved {
		return err
	}
	return checkFailed("")
}

func solveProgress(s *session, settings ga.Settings) runlog.Observer {
	show := s.track("solve", "generations")
	if show == nil {
		return nil
	}
	var limit int64
	if settings.Generations != nil && (settings.Infinite == nil || !*settings.Infinite) {
		limit = int64(*settings.Generations)
	}
	show(0, limit)
	return func(g *ga.Generation) error {
		show(g.Number, limit)
		return nil
	}
}

func (r solveSummary) describe() string {
	cost := describeCost(r.Evaluations, r.Generations, r.Seed)
	switch {
	case r.Solved:
		return fmt.Sprintf("solved N=%d: %s", r.N, cost)
	case r.Stop == ga.StopUnsolvable:
		return fmt.Sprintf("N=%d has no solution", r.N)
	default:
		return fmt.Sprintf("no solution found, %s: the best board has %s; %s", describeStop(r.Stop), plural(r.Conflicts, "attacking pair"), cost)
	}
}

func solvePage(r ga.SolveResult, summary solveSummary, took time.Duration) report.Page {
	page := report.Page{
		Title: fmt.Sprintf("One solution for %d queens", r.N), Verdict: summary.describe(), Tone: report.ToneOf(r.Solved),
		Results: []report.Fact{
			fact("attacking pairs", r.Conflicts), fact("evaluations", r.Evaluations), fact("generations", r.Generations),
			fact("restarts", r.Restarts), fact("seconds", fmt.Sprintf("%.3f", took.Seconds())),
		},
	}
	if r.Solved {
		page.Galleries = []report.Gallery{report.GalleryOf("The solution", r.Board)}
		return page
	}
	if page.Title = fmt.Sprintf("No solution found for %d queens", r.N); r.Evaluations > 0 {
		page.Galleries = []report.Gallery{report.GalleryOf("The best board, with its attacking queens marked", r.Board)}
	}
	return page
}
