package main

import (
	"cmp"
	"context"
	"fmt"
	"os"
	"slices"
	"strings"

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
}

func countCommand(s *session) command {
	var j countJob
	return command{
		args: "[N|A..B]", arity: optionalArg,
		summary: "Count the solutions and their classes",
		details: "Counts exactly, for N from 1 to 32, and checks the result against OEIS A000170 and A002562. " +
			"With a puzzle, N goes up to 64. " +
			"With --quiet it prints the bare total. " +
			"From N=22 a count takes long; docs/scaling.md shows how to save it and spread it over machines. " +
			"The margins of --estimate are at 95% confidence.\n\n" + natsDetails,
		examples: []example{
			{"nqueens count 1..16", "a line for each size"},
			{"nqueens count 8 --block a1 --block h8", "with no queen in two corners"},
			{"nqueens count 15 --checkpoint n15.ckpt", "run it again to resume"},
			{"nqueens count 15 --shard 0/4 --checkpoint part0.ckpt", "one quarter, for merge"},
			{"nqueens count 26 --estimate", "what would it find, and cost?"},
			{"nqueens count 22 --nats nats://localhost:4222", "let work processes count"},
		},
		options: slices.Concat(
			grouped("Puzzle", append(j.puzzle.options(), baseOption(&j.base, "number the rows and columns of --fix and --block from this (default: 0)"))...),
			grouped("Long counts",
				option{name: "checkpoint", value: fileValue, help: "save each result in this file, and go on from what it holds", set: setText(&j.opts.Checkpoint)},
				option{name: "shard", value: "I/K", help: "count only part I, from 0, of K parts of about equal cost", set: into(&j.opts.Shard, parseShard)},
				option{name: "estimate", help: "sample for three seconds, and forecast the total and the cost", set: setSwitch(&j.estimate)},
			),
			s.natsOptions(&j.nats, "queue the work on this server, for work processes to count"),
			s.speechOptions(),
			[]option{workersOption(&j.opts.Workers), kernelOption(&j.opts.Kernel)},
		),
		run: func(ctx context.Context, args []string) error { return j.run(ctx, s, args) },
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
	first, last, err := j.puzzle.sizes(ctx, s, "count", args)
	if err != nil {
		return err
	}
	for n := first; n <= last; n++ { // refuses a puzzle that some size cannot take, before any work
		if _, err := j.optionsFor(n); err != nil {
			return err
		}
	}
	s.resumable = j.opts.Checkpoint != "" || j.nats.URL != ""
	switch {
	case j.estimate && (s.resumable || j.opts.Shard != enumerate.Shard{}):
		return board.InputErrorf("--estimate counts nothing; leave out --checkpoint, --shard and --nats")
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
	return j.count(ctx, s, first, last)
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
	for n := first; n <= last && s.results.err == nil; n++ {
		opts, err := j.optionsFor(n)
		if err != nil {
			return err
		}
		opts.Progress = s.track(fmt.Sprint("count ", n), "units")
		result, err := enumerate.Count(ctx, n, opts)
		if err != nil {
			return err
		}
		if result.UnitsResumed > 0 && !s.json {
			s.note(fmt.Sprintf("%s came from %s", plural(result.UnitsResumed, "unit"), j.opts.Checkpoint))
		}
		if err := s.printCount(result); err != nil {
			return err
		}
		failed = cmp.Or(failed, checkExact(n, result.OEIS))
	}
	return failed
}

func (s *session) printCount(result enumerate.CountResult) error {
	switch {
	case s.json:
		return printJSON(s, result)
	case s.quiet:
		fmt.Fprintln(s.stdout, result.Total)
	case !result.Complete:
		fmt.Fprintf(s.stdout, "N=%d, in part: %s in %d of %s\n", result.N, plural(result.Total, "solution"), result.UnitsDone, plural(result.Units, "unit"))
	case result.OEIS == enumerate.Match:
		fmt.Fprintf(s.stdout, "N=%d: %s and A002562\n", result.N, solutionCounts(result.N, result.Total, result.Unique, result.OEIS))
	default:
		fmt.Fprintf(s.stdout, "N=%d: %s\n", result.N, solutionCounts(result.N, result.Total, result.Unique, result.OEIS))
	}
	return nil
}
