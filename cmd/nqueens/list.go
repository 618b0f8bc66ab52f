package main

import (
	"context"
	"fmt"
	"slices"

	"github.com/nqueens/nqueens/backtrack"
	"github.com/nqueens/nqueens/enumerate"
	"github.com/nqueens/nqueens/store"
)

type listJob struct {
	opts   enumerate.ListOptions
	fixed  fixedQueens
	output boardOutput
	memory int64
}

func listCommand(s *session) command {
	var j listJob
	return command{
		args: "N", arity: oneArg,
		summary: "List every solution, sorted",
		details: "Finds the solutions by backtracking, in constant memory, for N from 1 to 32. " +
			"A board is the column of the queen in each row. " +
			"With --unique, a class is shown by its least member; with --fix too, by the least member that holds the fixed queens.",
		examples: []example{
			{"nqueens list 8", "the 92 solutions"},
			{"nqueens list 8 --unique -o twelve.svg", "draw one of each class"},
			{"nqueens list 8 --fix 0,0 --format grid", "those with a queen in the corner"},
			{"nqueens list 12 --store queens12", "keep them in a store on disk"},
		},
		options: slices.Concat(
			grouped("Solutions",
				option{name: "unique", help: "list one solution of each symmetry class", set: setSwitch(&j.opts.Unique)},
				option{name: "limit", value: "COUNT", help: "stop after this many", set: setNumber(&j.opts.Limit, 1, unbounded)},
				j.fixed.option(),
			),
			j.output.options(),
			[]option{storeOption(&j.output.store, "add the boards to the store in this folder, which may be new")},
			s.speechOptions(),
			[]option{workersOption(&j.opts.Workers), kernelOption(&j.opts.Kernel), memoryOption(&j.memory)},
		),
		run: func(ctx context.Context, args []string) error { return j.run(ctx, s, args[0]) },
	}
}

func (j *listJob) run(ctx context.Context, s *session, size string) error {
	n, err := parseSize(size, backtrack.MaxSize)
	if err != nil {
		return err
	}
	if j.opts.Fixed, err = j.fixed.squares(n, j.output.base); err != nil {
		return err
	}
	sink, err := j.output.open(s, n, j.opts.Expected(n))
	if err != nil {
		return err
	}
	defer sink.discard()
	j.opts.Output, j.opts.Digest, j.opts.Progress = sink.Writer, s.json, s.track("list", "boards")

	var result enumerate.ListResult
	list := func(set *store.Set) (err error) {
		j.opts.Store = set
		result, err = enumerate.List(ctx, n, j.opts)
		return err
	}
	if j.output.store == "" {
		err = list(nil)
	} else {
		err = s.withSet(ctx, n, j.output.store, j.memory, list)
	}
	if err != nil {
		return err
	}
	if err := sink.commit(); err != nil {
		return err
	}
	if err := summarize(s, result, j.describe(result)); err != nil {
		return err
	}
	return checkExact(n, result.OEIS)
}

func (j *listJob) describe(result enumerate.ListResult) string {
	text := plural(result.Written, "solution") + "; stopped at the limit"
	if result.Total != nil {
		text = solutionCounts(result.N, *result.Total, *result.Unique, result.OEIS)
	}
	if j.opts.Store != nil {
		boards, _ := j.opts.Store.Counts()
		text += fmt.Sprintf("; %s holds %d", j.output.store, boards)
	}
	return text
}
