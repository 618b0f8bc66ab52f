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
	"github.com/nqueens/nqueens/enumerate"
	"github.com/nqueens/nqueens/ga"
)

type solveJob struct {
	genetic geneticFlags
	records runRecords
	output  boardOutput
}

type solveSummary struct {
	N           int                   `json:"n"`
	Solved      bool                  `json:"solved"`
	Conflicts   int64                 `json:"conflicts"`
	Stop        ga.Stop               `json:"stop"`
	Method      enumerate.SolveMethod `json:"method"`
	Evaluations uint64                `json:"evaluations"`
	Generations int64                 `json:"generations"`
	Restarts    int64                 `json:"restarts"`
	Seed        uint64                `json:"seed"`

	NoEffect []ga.Unused `json:"no_effect,omitempty"`

	isPuzzle bool
}

func solveCommand(s *session) command {
	var j solveJob
	memory := memoryOption(&j.genetic.opts.Memory)
	memory.help = "refuse a population that needs more than this (default: 4GiB)"
	return command{
		args: "[N]", arity: optionalArg,
		summary: "Find one solution, or finish a puzzle",
		details: "Evolves a solution with the genetic algorithm, for N up to 10,000,000. " +
			"The board is written only if it passes the plain validity check; otherwise the exit is 1. " +
			"On a puzzle up to N=64, evolution gets a short turn, which --evaluations or --generations changes; " +
			"then exact search finds a solution or proves that there is none. " +
			"Beyond N=64 there is only evolution, which cannot prove a puzzle impossible." + strategyHelp(),
		examples: []example{
			{"nqueens solve 100000 -o big.txt", "a large board"},
			{"nqueens solve 50 --fix a1,c2 --block 10,10", "finish a board"},
			{"nqueens solve 30 -y 3 -p 100 -m 0.5 --seed 1", "a published strategy, with settings of your own"},
			{"nqueens solve 20 -y elitist --report run.html", "plot the run"},
		},
		options: slices.Concat(
			j.genetic.options(), j.genetic.puzzle.options(), j.output.options(), []option{j.genetic.reportOption()}, s.speechOptions(), j.records.options(),
			[]option{workersOption(&j.genetic.opts.Workers), memory},
		),
		run: func(ctx context.Context, args []string) error { return j.run(ctx, s, args) },
	}
}

func (j *solveJob) run(ctx context.Context, s *session, args []string) error {
	j.genetic.base = j.output.base
	n, err := j.genetic.prepare(ctx, s, args, ga.OneSolution, board.MaxSize)
	if err != nil {
		return err
	}
	puzzle := j.genetic.puzzleOn(n)
	j.genetic.puzzle.markIn(&j.output, puzzle)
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
	r, err := enumerate.Solve(limited, n, enumerate.SolveOptions{Options: j.genetic.opts})
	if err != nil {
		return err
	}
	took := time.Since(start)
	unused, err := j.genetic.noteUnused(s, n, ga.OneSolution, r.Bred)
	if err != nil {
		return err
	}
	summary := solveSummary{
		N: n, Solved: r.Solved, Conflicts: r.Conflicts, Stop: r.Stop, Method: r.Method,
		Evaluations: r.Evaluations, Generations: r.Generations, Restarts: r.Restarts, Seed: r.Seed,
		NoEffect: unused, isPuzzle: !puzzle.IsEmpty(),
	}
	page := solvePage(r, summary, took)
	page.Puzzle = &puzzle
	if err := errors.Join(j.write(s, sink, r, summary.isPuzzle), j.records.report(s, page, r.Settings), j.records.commit()); err != nil {
		return err
	}
	if s.json && summary.isBeyondProof() { // the summary in words says so itself
		s.note("note: " + beyondProof)
	}
	if !r.Solved && !s.json && ctx.Err() == nil {
		return checkFailed(summary.describe())
	}
	if err := cmp.Or(summarize(s, summary, summary.describe()), ctx.Err()); err != nil || r.Solved {
		return err
	}
	return checkFailed("")
}

// write commits the solution. Without one, an old file stays as it is, except that
// a picture shows a puzzle that is proved impossible.
func (j *solveJob) write(s *session, sink *boardSink, r enumerate.SolveResult, isPuzzle bool) error {
	switch {
	case sink.Writer == nil:
		return nil
	case r.Solved:
		if err := j.output.writerOfFinds(s, sink, amount{n: r.N, boards: 1})(r.Board); err != nil {
			return err
		}
		return sink.commit()
	case isPuzzle && r.Stop == ga.StopUnsolvable && j.output.isPicture():
		return sink.commit()
	default:
		return nil
	}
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

const beyondProof = "beyond N=64, solve cannot prove a puzzle impossible, so there may still be a solution"

// isBeyondProof reports whether a puzzle stays undecided for being too large for exact search.
func (r solveSummary) isBeyondProof() bool {
	isDecided := r.Solved || r.Stop == ga.StopUnsolvable
	return r.isPuzzle && r.N > board.MaxPuzzleSize && !isDecided
}

func (r solveSummary) describe() string {
	cost := describeCost(r.Evaluations, r.Generations, r.Seed)
	switch {
	case r.Solved && r.Method == enumerate.BySearch:
		return fmt.Sprintf("solved N=%d by exact search, after evolution had found nothing: %s", r.N, cost)
	case r.Solved && r.isPuzzle:
		return fmt.Sprintf("solved N=%d by evolution: %s", r.N, cost)
	case r.Solved:
		return fmt.Sprintf("solved N=%d: %s", r.N, cost)
	case r.Method == enumerate.BySearch:
		return "the puzzle has no solution, as exact search proves"
	case r.Stop == ga.StopUnsolvable && r.isPuzzle:
		return "the puzzle has no solution: a row or a column has no square left"
	case r.Stop == ga.StopUnsolvable:
		return fmt.Sprintf("N=%d has no solution", r.N)
	}
	fault := "attacking pair"
	if r.isPuzzle { // a queen on a blocked square counts too
		fault = "conflict"
	}
	text := fmt.Sprintf("no solution found, %s: the best board has %s; %s", describeStop(r.Stop), plural(r.Conflicts, fault), cost)
	if r.isBeyondProof() {
		text += "; " + beyondProof
	}
	return text
}

func solvePage(r enumerate.SolveResult, summary solveSummary, took time.Duration) report.Page {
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
	page.Title = fmt.Sprintf("No solution found for %d queens", r.N)
	if r.Evaluations > 0 {
		page.Galleries = []report.Gallery{report.GalleryOf("The best board, with its attacking queens marked", r.Board)}
	}
	return page
}
