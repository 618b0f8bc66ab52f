package main

import (
	"cmp"
	"context"
	"fmt"
	"math/big"
	"os"
	"slices"
	"strings"
	"sync/atomic"

	"github.com/nqueens/nqueens/backtrack"
	"github.com/nqueens/nqueens/board"
	"github.com/nqueens/nqueens/enumerate"
	"github.com/nqueens/nqueens/enumerate/cluster"
)

type countJob struct {
	opts     enumerate.CountOptions
	puzzle   puzzleFlags
	base     int
	nats     cluster.Options
	estimate bool
	table    countTable
}

func countCommand(s *session) command {
	var j countJob
	return command{
		args: "[N|A..B]", arity: optionalArg,
		summary: "Count the solutions and their classes",
		details: "Counts exactly, for N from 1 to 32, and checks the result against OEIS A000170 and A002562. " +
			"With a puzzle, N goes up to 64. " +
			"Where no count is published, it prints a sampled estimate beside the total, and fails if they are far apart. " +
			"With --quiet it prints the bare total. " +
			"From N=23 a count takes long; docs/scaling.md shows how to save it and spread it over machines. " +
			"The margins of --estimate are at 95% confidence.\n\n" + natsDetails,
		examples: []example{
			{"nqueens count 1..16", "a line for each size"},
			{"nqueens count 4..14 -o counts.csv", "the same as a table"},
			{"nqueens count 14 --method join", "check one method against the other"},
			{"nqueens count 8 --block a1 --block h8", "with no queen in two corners"},
			{"nqueens count 15 --checkpoint n15.ckpt", "run it again to resume"},
			{"nqueens count 15 --shard 0/4 --checkpoint part0.ckpt", "one quarter, for merge"},
			{"nqueens count 26 --estimate", "what would it find, and cost?"},
			{"nqueens count 22 --nats nats://localhost:4222", "let work processes count"},
		},
		options: slices.Concat(
			grouped(puzzleGroup, append(j.puzzle.options(), baseOption(&j.base, "number the rows and columns of --fix and --block from this (default: 0)"))...),
			grouped("Long counts",
				option{name: "checkpoint", value: fileValue, help: "save each result in this file, and go on from what it holds", set: setText(&j.opts.Checkpoint)},
				option{name: "shard", value: "I/K", help: "count only part I, from 0, of K parts of about equal cost", set: into(&j.opts.Shard, parseShard)},
				option{name: "estimate", help: "sample for some seconds, and forecast the total and the cost", set: setSwitch(&j.estimate)},
			),
			s.natsOptions(&j.nats, "queue the work on this server, for work processes to count"),
			[]option{j.table.option()},
			s.speechOptions(),
			[]option{methodOption(&j.opts.Algorithm), workersOption(&j.opts.Workers), kernelOption(&j.opts.Kernel), countMemoryOption(&j.opts.Memory)},
		),
		run: func(ctx context.Context, args []string) error { return j.run(ctx, s, args) },
	}
}

func methodOption(algorithm *backtrack.Algorithm) option {
	return option{
		name: "method", value: "NAME", group: resourceGroup, choices: []string{string(backtrack.Join), string(backtrack.Cross)},
		help: "count by this method (default: a checkpoint's own; else join on an empty board from N=17)",
		set: func(name string) error {
			*algorithm = backtrack.Algorithm(strings.ToLower(name))
			return backtrack.Options{Algorithm: *algorithm}.Check(1)
		},
	}
}

func parseShard(text string) (enumerate.Shard, error) {
	indexText, ofText, _ := strings.Cut(text, "/")
	of, ofErr := parseNumber(ofText, 1, unbounded)
	index, indexErr := parseNumber(indexText, 0, of-1)
	if ofErr != nil || indexErr != nil {
		return enumerate.Shard{}, board.InputErrorf("%q is not I/K with I from 0 to K-1, such as 0/4", text)
	}
	return enumerate.Shard{Index: index, Of: of}, nil
}

func (j *countJob) run(ctx context.Context, s *session, args []string) error {
	j.noteIdleFlags(s)
	first, last, err := j.puzzle.sizes(ctx, s, "count", args)
	if err != nil {
		return err
	}
	for n := first; n <= last; n++ { // refuses a puzzle that some size cannot take, before any work
		if _, err := j.optionsFor(n); err != nil {
			return err
		}
	}
	if last >= leastHungrySize {
		s.fitRuntime(j.opts.Memory)
	}
	j.opts.Notify = s.note
	s.resumable = j.opts.Checkpoint != "" || j.nats.URL != ""
	switch {
	case j.opts.Algorithm == backtrack.Join && j.opts.Kernel == backtrack.Plain:
		return board.InputErrorf("--kernel plain is backtracking; leave out --method join, or use --kernel portable")
	case j.estimate && (s.resumable || j.opts.Shard != enumerate.Shard{} || j.table.path != ""):
		return board.InputErrorf("--estimate counts nothing; leave out --checkpoint, --shard, --nats and -o")
	case j.estimate:
		return s.estimate(ctx, first, last, j.optionsFor)
	case first != last && j.opts.Checkpoint != "":
		return board.InputErrorf("a checkpoint holds one count; give one N, not a range")
	case j.opts.Checkpoint == "-" || isSameFile(j.opts.Checkpoint, os.Stdout) || isSameFile(j.opts.Checkpoint, os.Stderr):
		return board.InputErrorf("a checkpoint cannot share a file with what the count prints; give it a file of its own")
	case j.nats.URL != "":
		pool, err := cluster.Connect(ctx, j.nats)
		if err != nil {
			return err
		}
		defer pool.Close()
		j.opts.Pool = pool
	}
	s.protect(j.opts.Checkpoint, "the checkpoint")
	if err := j.table.open(s); err != nil {
		return err
	}
	defer j.table.files.discard()
	err = j.count(ctx, s, first, last)
	return cmp.Or(j.table.commit(), err) // the sizes that were done outlast an interrupt
}

func (j *countJob) noteIdleFlags(s *session) {
	if j.nats.URL == "" {
		s.noteIdle("without --nats", "creds", "nkey", "tlscert", "tlskey", "tlsca", "replicas")
	} else {
		s.noteIdle("with --nats; give it to the work processes", "workers", "kernel", "memory")
	}
	if len(j.puzzle.fixed)+len(j.puzzle.blocked) == 0 {
		s.noteIdle("without --fix or --block", "base")
	}
}

// pace goes by the size for an empty board, and for a puzzle by the units done. resumed
// is the plan of the checkpoint, whose method may not be the default, once it is known.
func (j *countJob) pace(first, last int, units *meter, resumed *atomic.Pointer[backtrack.Plan]) pace {
	opts, shards := j.opts.Options, max(1, j.opts.Shard.Of)
	if j.puzzle.given() {
		return func(elapsed float64) float64 { return units.secondsLeft(elapsed, coresOf(opts.Workers)) }
	}
	if opts.Kernel == backtrack.Plain {
		opts.Algorithm = backtrack.Cross
	}
	return func(float64) (seconds float64) {
		if !units.started.Load() { // it may yet be refused, or turn out to be nearly done
			return 0
		}
		if plan := resumed.Load(); plan != nil {
			opts.Algorithm = backtrack.AlgorithmOf(plan.Method())
		}
		for n := first; n <= last; n++ {
			seconds += secondsToCount(n, opts)
		}
		return seconds / float64(shards) * units.shareLeft()
	}
}

// cure says what to do if the whole count fails a check.
func (j *countJob) cure() string {
	switch {
	case j.opts.Checkpoint != "":
		return cureForCheckpoints(j.opts.Checkpoint)
	case j.opts.Pool != nil:
		return cureForPool
	default:
		return cureForFreshCount
	}
}

func (j *countJob) advice() string {
	if j.opts.Checkpoint != "" {
		return "--estimate forecasts it better, and --shard or --nats spreads it over machines"
	}
	return "--estimate forecasts it better, --checkpoint FILE lets it stop and go on, and --shard or --nats spreads it over machines"
}

// optionsFor places the puzzle on a board of size n, since a1 moves with N.
func (j *countJob) optionsFor(n int) (enumerate.CountOptions, error) {
	opts := j.opts
	puzzle, err := j.puzzle.on(n, j.base)
	opts.Fixed, opts.Blocked = puzzle.Fixed, puzzle.Blocked
	return opts, cmp.Or(err, opts.Check(n))
}

func (j *countJob) count(ctx context.Context, s *session, first, last int) error {
	var failed error
	var units meter
	var resumed atomic.Pointer[backtrack.Plan]
	if j.opts.Checkpoint != "" {
		j.opts.Begin = resumed.Store
	}
	if j.opts.Pool == nil {
		defer s.noteIfLong(j.pace(first, last, &units, &resumed), j.advice())()
	}
	for n := first; n <= last && s.results.err == nil; n++ {
		opts, err := j.optionsFor(n)
		if err != nil {
			return err
		}
		opts.Progress = units.before(s.track(fmt.Sprint("count ", n), "units"))
		result, err := enumerate.Count(ctx, n, opts)
		verdict := judgeCount(result, err, j.cure())
		if !isWorthPrinting(result, err) {
			return verdict
		}
		if result.UnitsResumed > 0 && !s.json {
			s.note(fmt.Sprintf("%s came from %s", plural(result.UnitsResumed, "unit"), j.opts.Checkpoint))
		}
		j.table.rows = append(j.table.rows, result)
		if err := s.printCount(result); err != nil {
			return err
		}
		failed = cmp.Or(failed, verdict)
	}
	return failed
}

func (s *session) printCount(result enumerate.CountResult) error {
	switch {
	case s.json:
		return printJSON(s, result)
	case s.quiet && s.stdoutIsFile:
	case s.quiet:
		fmt.Fprintln(s.stdout, result.Total)
	default:
		fmt.Fprintln(s.verdictOutput(), describeCount(result))
	}
	return nil
}

func describeCount(result enumerate.CountResult) string {
	if !result.Complete {
		return fmt.Sprintf("N=%d, in part: %s in %d of %s", result.N, plural(result.Total, "solution"), result.UnitsDone, plural(result.Units, "unit"))
	}
	text := fmt.Sprintf("N=%d: %s", result.N, solutionCounts(result.N, result.Total, result.Unique, result.OEIS))
	if result.OEIS == enumerate.Match {
		text += " and A002562"
	}
	if result.SampledTotal > 0 {
		sampled := backtrack.Interval{Value: result.SampledTotal, Margin: result.SampledMargin}
		text += fmt.Sprintf("; no count is published, and sampling gives %.4g (%s)", sampled.Value, margin(sampled))
	}
	separator := "; classes: "
	for i, classes := range classesBySize(result) {
		if classes != nil && classes.Sign() > 0 {
			text, separator = fmt.Sprintf("%s%s%v of %d", text, separator, classes, 8>>i), ", "
		}
	}
	return text
}

// classesBySize returns the classes of 8, 4, 2 and 1, or nil where they are not known.
func classesBySize(result enumerate.CountResult) (classes [4]*big.Int) {
	if sizes := result.ClassSizes; sizes != nil {
		return [4]*big.Int{sizes.Eight, sizes.Four, sizes.Two, sizes.One}
	}
	return classes
}
