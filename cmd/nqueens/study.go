package main

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"
	"sync"
	"time"

	"github.com/nqueens/nqueens/board"
	"github.com/nqueens/nqueens/cmd/nqueens/internal/report"
	"github.com/nqueens/nqueens/enumerate"
	"github.com/nqueens/nqueens/ga"
)

type studyJob struct {
	genetic geneticFlags
	opts    enumerate.StudyOptions
	output  studyOutput
}

func studyCommand(s *session) command {
	var j studyJob
	memory := memoryOption(&j.opts.SetMemory)
	memory.help = "with --all, keep this much of the solutions in memory (default: 1GiB); otherwise refuse a population that needs more (default: 4GiB)"
	return command{
		args: "N|A..B|N,N", arity: optionalArg,
		summary: "Repeat runs of the genetic algorithm, with statistics",
		details: "Takes a size, a range such as 8..12, or a list of them such as 8..10,16,32. " +
			"Makes a row for each size and each combination of the varied values. " +
			"Run r of a row has the seed --seed plus r, so solve or evolve can repeat it. " +
			"The statistics cover every run, and one that failed counts with what it spent. " +
			"A run goes on until it has its solution, or with --all until its sieve stops it, unless --generations, --evaluations or --timeout limits it." + strategyHelp(),
		examples: []example{
			{"nqueens study 8..12 --vary strategy=3,7 --runs 10", "two strategies over five sizes"},
			{"nqueens study 12 -y 7 -g 200 --vary population=20,100 --vary mutation=swap,inversion -o study.csv", "a grid of settings"},
			{"nqueens study 8,16,32 -y 3 --runs 5 --runs-csv runs.csv", "a list of sizes, and a line for each run"},
			{"nqueens study 8 --all --vary sieve=5,50,500 --report sieve.html", "how often is each sieve complete?"},
		},
		options: slices.Concat(
			grouped("Study",
				option{name: "runs", value: "COUNT", help: fmt.Sprintf("make this many runs for each row (default: %d)", enumerate.DefaultRuns),
					set: setNumber(&j.opts.Runs, 1, enumerate.MaxStudyRuns)},
				option{name: "vary", value: "NAME=V1,V2", help: "try these values of a setting of the genetic algorithm; may be repeated", set: j.addVariation},
				option{name: "all", help: "study evolve, not solve: a run succeeds if it finds every solution", set: setSwitch(&j.opts.All)},
			),
			j.output.options(), []option{j.genetic.reportOption()}, s.speechOptions(),
			j.genetic.puzzle.options(), grouped(puzzleGroup, baseOption(&j.genetic.base, "number the rows and columns of --fix and --block from this (default: 0)")),
			j.genetic.options(),
			[]option{workersOption(&j.genetic.opts.Workers), memory},
		),
		run: func(ctx context.Context, args []string) error { return j.run(ctx, s, args) },
	}
}

func (j *studyJob) addVariation(text string) error {
	name, values, _ := strings.Cut(text, "=")
	if values == "" {
		return board.InputErrorf("%q is not a setting and its values, such as population=20,100", text)
	}
	setting, err := ga.LookupSetting(strings.TrimLeft(name, "-"))
	j.opts.Vary = append(j.opts.Vary, enumerate.Variation{Name: setting.Name, Values: strings.Split(values, ",")})
	return err
}

func (j *studyJob) run(ctx context.Context, s *session, args []string) error {
	sizes, err := j.prepare(ctx, s, args)
	if err != nil {
		return err
	}
	defer j.output.files.discard()
	if err := j.output.open(s, j.genetic.report); err != nil {
		return err
	}
	var results studyResults
	for _, v := range j.opts.Vary {
		results.varied = append(results.varied, v.Name)
	}
	j.genetic.noteConfig(s, slices.Contains(results.varied, "strategy") || slices.Contains(results.varied, "preset"))

	var ended error
	results.rows, ended = j.study(ctx, s, sizes)
	if len(results.rows) == 0 {
		return ended
	}
	results.isCutShort = ended != nil
	notes := results.describeUnused()
	if successes, _ := results.successes(); successes == 0 && j.genetic.puzzle.given() && !j.opts.All {
		notes = append(notes, "no run solved the puzzle; up to N=64, solve tells whether it has a solution")
	}
	err = j.output.write(s, results, slices.Concat(j.genetic.notes, notes))
	if !s.json {
		s.note(results.describe())
	}
	for _, text := range notes {
		j.genetic.note(s, text)
	}
	return errors.Join(ended, err)
}

// prepare reads and checks the input, and returns the sizes to study.
func (j *studyJob) prepare(ctx context.Context, s *session, args []string) ([]int, error) {
	text, err := j.genetic.load(ctx, s, args)
	if err != nil {
		return nil, err
	}
	sizes, err := parseSizeList(text)
	if err != nil {
		return nil, err
	}
	if len(sizes) > 1 && j.genetic.seedFrom != "" {
		return nil, board.InputErrorf("--seed-from serves one size; give one N, or use --ladder")
	}
	if err := j.setPuzzle(sizes); err != nil {
		return nil, err
	}
	return sizes, j.genetic.readSeedBoards(ctx, s, sizes[0])
}

// setPuzzle confines the runs to the puzzle, which must be the same squares on every size.
func (j *studyJob) setPuzzle(sizes []int) error {
	g := &j.genetic
	for i, n := range sizes {
		puzzle, err := g.puzzle.on(n, g.base)
		if err != nil {
			return err
		}
		isAsBefore := slices.Equal(puzzle.Fixed, g.opts.Fixed) && slices.Equal(puzzle.Blocked, g.opts.Blocked)
		if i > 0 && !isAsBefore {
			return board.InputErrorf("a chess name such as b4 is in another row on each size; give one N, or write the squares as ROW,COL")
		}
		g.opts.Fixed, g.opts.Blocked = puzzle.Fixed, puzzle.Blocked
	}
	return nil
}

// parseSizeList reads sizes and ranges with commas between them, such as 8..10,16. It
// keeps their order, and drops a size that has come before.
func parseSizeList(text string) (sizes []int, _ error) {
	seen := map[int]bool{}
	for part := range strings.SplitSeq(text, ",") {
		first, last, err := parseSizes(strings.TrimSpace(part), board.MaxSize)
		if err != nil {
			return nil, err
		}
		// One size too many is enough for the study to be refused.
		for n := first; n <= last && len(sizes) <= enumerate.MaxStudyRows; n++ {
			if !seen[n] {
				seen[n] = true
				sizes = append(sizes, n)
			}
		}
	}
	return sizes, nil
}

// study makes the runs, and speaks up if they take long.
func (j *studyJob) study(ctx context.Context, s *session, sizes []int) ([]enumerate.StudyRow, error) {
	opts := j.opts
	opts.Options, opts.Timeout = j.genetic.opts, j.genetic.timeout
	if !opts.All { // there is no set, so the budget is the population's, as in solve
		opts.Memory = opts.SetMemory
	}
	if j.genetic.report != "" {
		opts.Curves = report.MaxCurves
	}
	if opts.Timeout == 0 { // or else the user has said how long a run may take
		opts.SlowAfter = slowRun
		opts.OnSlowRow = func(row enumerate.StudyRow) { s.note(describeSlowRow(row)) }
	}
	var runs meter
	opts.Progress = runs.before(s.track("study", "runs"))
	defer s.noteIfLong(func(elapsed float64) float64 { return runs.secondsLeft(elapsed, coresOf(opts.Workers)) },
		"--runs makes fewer runs, "+howToBoundRuns)()
	if largest := j.genetic.puzzleOn(slices.Max(sizes)); opts.All && !largest.IsEmpty() {
		defer noteIfLongToCount(ctx, s, largest, opts.Workers)()
	}
	return enumerate.StudySizes(ctx, sizes, opts)
}

// noteIfLongToCount speaks up if --all would take long to count a puzzle, which it must do
// before any run. The caller defers the function that it returns.
func noteIfLongToCount(ctx context.Context, s *session, puzzle board.Puzzle, workers int) (stop func()) {
	gauging, stopGauging := context.WithCancel(ctx)
	seconds := sync.OnceValue(func() float64 {
		_, seconds := gaugePuzzle(gauging, puzzle, workers)
		return seconds
	})
	stopNoting := s.noteIfLong(func(float64) float64 { return seconds() },
		"--all first counts the puzzle's solutions, to judge the runs by, and that is far quicker with more queens fixed")
	return func() {
		stopGauging()
		stopNoting()
	}
}

// slowRun is how long one run may last before the user hears which row it is in. Most
// runs take milliseconds, and one with hopeless settings would never end.
const slowRun = 5 * time.Second

const howToBoundRuns = "--timeout, --generations or --evaluations limits each run, and Ctrl-C keeps the rows that are done"

func describeSlowRow(row enumerate.StudyRow) string {
	return fmt.Sprintf("a run of the row %s has gone on for %v; %s", row.Label(), slowRun, howToBoundRuns)
}
