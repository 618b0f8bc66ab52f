package main

import (
	"context"
	"fmt"
	"slices"

	"github.com/nqueens/nqueens/board"
	"github.com/nqueens/nqueens/enumerate"
	"github.com/nqueens/nqueens/store"
)

type listJob struct {
	opts   enumerate.ListOptions
	puzzle puzzleFlags
	output boardOutput
	memory int64
}

const listAdvice = "--limit and --skip take a part, and count gives the number alone"

func listCommand(s *session) command {
	var j listJob
	return command{
		args: "[N]", arity: optionalArg,
		summary: "List every solution, sorted",
		details: "Finds the solutions by backtracking, in constant memory, for N from 1 to 32, or to 64 with a puzzle. " +
			"A board is the column of the queen in each row. " +
			"With --unique, a class is shown by its least member; with a puzzle, by the least member that solves it.",
		examples: []example{
			{"nqueens list 8", "the 92 solutions"},
			{"nqueens list 8 --unique -o twelve.svg", "draw one of each class"},
			{"nqueens list 8 --fix 0,0 --format grid", "those with a queen in the corner"},
			{"nqueens list 8 --fix b4,e6 --block d5", "finish a board, and keep off a square"},
			{"nqueens list 16 --skip 9999999 --limit 1", "the ten millionth solution"},
			{"nqueens list 12 --store queens12", "keep them in a store on disk"},
		},
		options: slices.Concat(
			grouped("Solutions",
				option{name: "unique", help: "list one solution of each symmetry class", set: setSwitch(&j.opts.Unique)},
				option{name: "limit", value: "COUNT", help: "stop after this many", set: setNumber(&j.opts.Limit, 1, unbounded)},
				option{name: "skip", value: "COUNT", help: "leave out the first so many", set: setNumber(&j.opts.Skip, 0, unbounded)},
			),
			j.puzzle.options(),
			j.output.options(),
			[]option{storeOption(&j.output.store, "add the boards to the store in this folder, which may be new")},
			s.speechOptions(),
			[]option{workersOption(&j.opts.Workers), kernelOption(&j.opts.Kernel), memoryOption(&j.memory)},
		),
		run: func(ctx context.Context, args []string) error { return j.run(ctx, s, args) },
	}
}

func (j *listJob) run(ctx context.Context, s *session, args []string) error {
	n, last, err := j.puzzle.sizes(ctx, s, "list", args)
	if err != nil {
		return err
	}
	if last != n {
		return board.InputErrorf("list takes one N, not a range")
	}
	puzzle, err := j.puzzle.on(n, j.output.base)
	if err != nil {
		return err
	}
	j.opts.Fixed, j.opts.Blocked = puzzle.Fixed, puzzle.Blocked
	if err := j.opts.Check(n); err != nil {
		return err
	}
	j.puzzle.markIn(&j.output, puzzle)
	j.output.skipped = j.opts.Skip
	j.noteIdleFlags(s)
	if isLargeAndLoose(puzzle) {
		s.note(oneLine("note: a list is sorted, so on a puzzle this open even its first board can take very long; for any one solution at once, run: " + solveInstead(s, n)))
	}
	all := amountListed(n, j.opts)
	isCut := j.opts.Limit == 0 && j.output.goesToTerminal(s) && boardsShown(all) > 0
	if err := j.output.writeOptions(n).Check(j.opts.Expected(n)); err != nil && !j.output.goesNowhere(s) {
		return err
	}
	if err := j.output.checkRoom(s, all, listAdvice); err != nil {
		return err
	}
	if isCut {
		j.opts.Limit = boardsShown(all)
	}
	sink, err := j.output.open(s, n, j.opts.Expected(n))
	if err != nil {
		return err
	}
	defer sink.discard()
	j.opts.Output, j.opts.Digest, j.opts.Progress = sink.Writer, s.json, s.track("list", "boards")

	listed := amountListed(n, j.opts)
	defer s.noteIfLong(func(float64) float64 { return secondsToList(listed, j.opts.Workers) }, listAdvice)()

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
	if isCut && result.Total == nil {
		s.noteCut(result.Written, all, howToGetAll+", or take more with --limit and --skip")
		return nil
	}
	if err := summarize(s, result, j.describe(result)); err != nil {
		return err
	}
	return checkExact(n, result.OEIS)
}

// A puzzle is large and loose if it has more than largeOpenRows rows without a fixed
// queen, and these have on average more than looseChoices squares to choose from.
// It then has far too many solutions to list, and the least is hard to prove.
const largeOpenRows, looseChoices = 28, 9

func isLargeAndLoose(p board.Puzzle) bool {
	openRows, choices := p.N-len(p.Fixed), 0
	if p.IsEmpty() || openRows <= largeOpenRows {
		return false
	}
	isBlocked := setOf(p.Blocked)
	for row := range p.N {
		for col := range p.N {
			square := board.Square{Row: row, Col: col}
			if !isBlocked[square] && !slices.ContainsFunc(p.Fixed, square.Attacks) {
				choices++
			}
		}
	}
	return choices > looseChoices*openRows
}

func (j *listJob) noteIdleFlags(s *session) {
	if j.output.store == "" {
		s.noteIdle("without --store, since a list takes little memory", "memory")
	}
	if j.output.goesNowhere(s) && !j.puzzle.given() {
		s.noteIdle("here, since no boards are written", "base")
	}
}

func (j *listJob) describe(result enumerate.ListResult) string {
	text := plural(result.Written, "solution") + "; stopped at the limit"
	if result.Total != nil {
		text = solutionCounts(result.N, *result.Total, *result.Unique, result.OEIS)
	}
	if j.opts.Skip > 0 && result.Total != nil {
		text += fmt.Sprintf("; listed %d after skipping", result.Written)
	}
	if j.opts.Store != nil {
		boards, _ := j.opts.Store.Counts()
		text += fmt.Sprintf("; %s holds %d", j.output.store, boards)
	}
	return text
}
