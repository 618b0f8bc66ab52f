package main

import (
	"bufio"
	"cmp"
	"context"
	"errors"
	"fmt"
	"os"
	"slices"
	"sync"

	"github.com/nqueens/nqueens/backtrack"
	"github.com/nqueens/nqueens/board"
	"github.com/nqueens/nqueens/cmd/nqueens/internal/report"
	"github.com/nqueens/nqueens/enumerate"
	"github.com/nqueens/nqueens/ga"
	"github.com/nqueens/nqueens/store"
)

type compareJob struct {
	evolveJob
	kernel         backtrack.Kernel
	missingOutput  boardOutput
	missing, extra difference

	// linesShown returns how many boards of a difference are printed, or 0 for all.
	linesShown func() uint64
}

// maxNamed is how many boards of a difference the JSON summary holds.
const maxNamed = 96

// A difference is the boards that only one of the two searches found.
type difference struct {
	first   []board.Board
	gallery report.Gallery
	boards  uint64
}

// compareSummary names the first few differences, since --json prints no boards.
type compareSummary struct {
	enumerate.CompareResult
	FirstMissing []board.Board `json:"first_missing"`
	FirstExtra   []board.Board `json:"first_extra"`
	NoEffect     []ga.Unused   `json:"no_effect,omitempty"`
}

func compareCommand(s *session) command {
	var j compareJob
	j.listsToo, j.advice = true, "a smaller N is far quicker, --timeout ends the evolution early, and --store DIR lets a later run go on"
	return command{
		args: "N", arity: optionalArg,
		summary: "Check the genetic algorithm against backtracking",
		details: "Runs evolve, lists the solutions by backtracking too, and names each one that is missing or extra; the exit is then 1. " +
			"It takes N from 1 to 32, or to 64 with a puzzle. The solutions that were found go only to -o or --store." + strategyHelp(),
		examples: []example{
			{"nqueens compare 8", "did it find all 92?"},
			{"nqueens compare 12 --fix 0,2 --block 5,5", "did it find every solution of a puzzle?"},
			{"nqueens compare 10 --sieve 5 --seed 1 --report missed.html", "stop too early, and draw what was missed"},
		},
		options: append(j.options(s, "compare symmetry classes, by their least members"),
			option{name: "missing", value: fileValue, group: outputGroup, set: setText(&j.missingOutput.path),
				help: "write the missing solutions to this file, in the format of its extension, and do not print them"},
			kernelOption(&j.kernel)),
		run: func(ctx context.Context, args []string) error { return j.run(ctx, s, args) },
	}
}

func (j *compareJob) run(ctx context.Context, s *session, args []string) error {
	most := backtrack.MaxSize
	if j.genetic.puzzle.given() {
		most = board.MaxPuzzleSize
		j.advice = "a puzzle with more queens fixed is far quicker, and evolve --limit COUNT gives some solutions without a comparison"
	}
	n, err := j.prepare(ctx, s, args, most)
	if err != nil {
		return err
	}
	j.output.onlyToFile, j.missingOutput.onlyToFile, j.missingOutput.base = true, true, j.output.base
	j.missingOutput.puzzle, j.missingOutput.chessNames = j.output.puzzle, j.output.chessNames
	s.protect(j.output.store, "the store")
	missingSink, err := j.missingOutput.open(s, n, 0)
	if err != nil {
		return err
	}
	defer missingSink.discard()
	defer j.discard()

	var result enumerate.CompareResult
	var printErr error
	ended := j.within(ctx, s, n, func(opts enumerate.EvolveOptions) (err error) {
		lines := bufio.NewWriter(s.verdictOutput())
		j.linesShown = sync.OnceValue(func() uint64 { return j.missingShown(s, n, opts.Set) })
		result, err = enumerate.Compare(ctx, n, enumerate.CompareOptions{
			EvolveOptions: opts, Kernel: j.kernel, Progress: s.track("compare", "boards"),
			Missing: j.namer(s, lines, "missing", &j.missing, missingSink),
			Extra:   j.namer(s, lines, "extra", &j.extra, &boardSink{}),
		})
		printErr = lines.Flush()
		return err
	})
	switch {
	case result.N == 0:
		return ended
	case ended != nil: // there is no verdict and so no report, but what was found is kept
		return errors.Join(ended, j.keepFinds())
	}
	unused, err := j.genetic.noteUnused(s, n, ga.AllSolutions, result.Bred)
	total := result.Total
	if j.unique { // the chart counts solutions, and the comparison classes
		total = j.publishedTotal(n)
	}
	page := j.page(result.EvolveResult, total)
	j.missing.gallery.Title, j.extra.gallery.Title = "Missed", "Found, but not by backtracking"
	page.Title = "Evolution against backtracking for " + j.subject(n)
	page.Verdict, page.Tone = j.describe(result), report.ToneOf(result.Complete)
	page.Faults = []report.Gallery{j.missing.gallery, j.extra.gallery}
	if err := errors.Join(err, missingSink.commit(), j.keepFinds(), j.records.report(s, page, result.Settings), printErr); err != nil {
		return err
	}
	if s.json {
		err = printJSON(s, compareSummary{result, j.inBase(j.missing.first...), j.inBase(j.extra.first...), unused})
	} else {
		if j.linesShown() > 0 && j.missing.boards > j.linesShown() {
			s.noteCut(j.linesShown(), amount{n: n, boards: j.missing.boards}, "for all of them, add --missing FILE or a pipe")
		}
		fmt.Fprintln(s.verdictOutput(), page.Verdict)
		s.note(describeRun(result.EvolveResult))
		if result.Stop == ga.StopGaveUp && !result.Complete {
			s.note(howToTryLonger)
		}
	}
	if !result.Complete {
		return cmp.Or[error](err, checkFailed(""))
	}
	return cmp.Or(err, checkExact(n, j.verdictOnAll(result)))
}

// verdictOnAll judges a complete comparison by the published counts. Classes
// can be complete although images are missing.
func (j *compareJob) verdictOnAll(r enumerate.CompareResult) enumerate.Verdict {
	_, classes, _ := enumerate.Published(r.N)
	if j.publishedTotal(r.N) > 0 && j.unique && classes == r.Total {
		return enumerate.Match
	}
	return r.OEIS
}

// missingShown is called once the evolution has ended.
func (j *compareJob) missingShown(s *session, n int, found *store.Set) uint64 {
	if s.stdoutIsFile || !isTerminal(os.Stdout) {
		return 0
	}
	missing := amountListed(n, j.asList())
	missing.boards -= min(missing.boards, j.held(found))
	return boardsShown(missing)
}

// namer returns what takes the boards of one kind of difference.
func (j *compareJob) namer(s *session, lines *bufio.Writer, kind string, d *difference, sink *boardSink) func(board.Board) error {
	return func(b board.Board) (err error) {
		if len(d.first) < maxNamed {
			d.first = append(d.first, slices.Clone(b))
		}
		d.gallery.Add(b)
		if sink.Writer != nil {
			return sink.Writer.Write(b)
		}
		d.boards++
		isShown := j.linesShown() == 0 || d.boards <= j.linesShown()
		if isShown && !s.json {
			_, err = fmt.Fprintf(lines, "%s: %v\n", kind, j.inBase(b)[0])
		}
		if j.genetic.report != "" {
			return nil // the report does not need the reader of these lines, and Flush repeats the error
		}
		return err
	}
}

func (j *compareJob) inBase(boards ...board.Board) []board.Board {
	shown := make([]board.Board, len(boards))
	for i, b := range boards {
		for _, col := range b {
			shown[i] = append(shown[i], col+j.output.base)
		}
	}
	return shown
}

func (j *compareJob) describe(r enumerate.CompareResult) string {
	all := plural(r.Total, "solution")
	if j.unique {
		all = plural(r.Total, "class")
	}
	if !r.Complete {
		return fmt.Sprintf("incomplete: the genetic algorithm found %d of the %s that backtracking lists; %d missing, %d extra", r.Total-r.Missing, all, r.Missing, r.Extra)
	}
	text := fmt.Sprintf("complete: the genetic algorithm and backtracking found the same %s", all)
	if r.OEIS == enumerate.Match {
		text += "; matches OEIS A000170"
	}
	return text
}
