package ga

import (
	"context"
	"fmt"
	"math/rand/v2"

	"github.com/nqueens/nqueens/board"
)

// ladderFoot is the size from which a ladder climbs.
const ladderFoot = 7

// A SolveResult is the outcome of [Solve].
type SolveResult struct {
	Run
	Solved bool // Board has passed [board.Board.Check]

	// Board is the first solution, or else the best board seen. If the run
	// ended before it scored one of size N, the queens stand on the diagonal.
	Board     board.Board
	Conflicts int64 // Board's attacking pairs
}

// Solve evolves one solution for a board of size n, in memory proportional to
// n times the population.
//
// A cancel or a deadline is not an error: the result says so in Stop, and holds
// the best board so far.
func Solve(ctx context.Context, n int, opts Options) (SolveResult, error) {
	p, run, err := begin(n, OneSolution, opts)
	if err != nil {
		return SolveResult{}, err
	}
	// Filling the board now keeps that from delaying a cancel.
	result := SolveResult{Run: run, Board: make(board.Board, n), Conflicts: penalty(n) - 1}
	for row := range result.Board {
		result.Board[row] = row
	}
	if opts.SeedBoards, err = climb(ctx, p, &result.Run, opts); err == nil && result.Stop == "" {
		result.Conflicts, err = search(ctx, p, &result.Run, opts, result.Board)
	}
	if err != nil {
		return result, err
	}
	if result.Conflicts == 0 {
		if err := check(result.Board); err != nil {
			return result, err
		}
		result.Solved = true
	}
	return result, nil
}

// check keeps a fault in the fitness counters from becoming a wrong answer.
func check(b board.Board) error {
	if err := b.Check(); err != nil {
		return fmt.Errorf("evolution took a board for a solution, but %w; please report this bug", err)
	}
	return nil
}

// begin checks the options and draws the seed. The run's Stop is set if there
// is nothing to search for.
func begin(n int, goal Goal, opts Options) (*plan, Run, error) {
	if opts.Seed == nil {
		opts.Seed = new(rand.Uint64N(1 << 53))
	}
	p, err := newPlan(n, goal, opts)
	if err != nil {
		return nil, Run{}, err
	}
	run := Run{N: n, Seed: *opts.Seed, Settings: p.settings}
	if unsolvable(n) {
		run.Stop = StopUnsolvable
	}
	return p, run, nil
}

// search evolves toward one solution, and sets run.Stop. Whenever it sees a
// board better than the diagonal and than any before, it copies that to best.
// It returns the least fitness.
func search(ctx context.Context, p *plan, run *Run, opts Options, best board.Board) (least int64, err error) {
	pop := newPopulation(ctx, p, run, opts, random(scramble(run.Seed)))
	least = penalty(p.n) - 1
	run.Stop, err = pop.evolve(func() (Stop, error) {
		spent := pop.before
		for d, m := range pop.individuals() {
			if spent += m.evaluations; m.score < least {
				best, least = toBoard(best, d.genesIn(m.slot)), m.score
			}
			if least == 0 && p.demeCount > 1 && !p.pastFirst {
				run.Evaluations = spent // demes take their turns, and the later ones are not needed
				break
			}
		}
		if least > 0 {
			return "", nil
		}
		if p.n == run.N {
			pop.view.Found, pop.view.Classes = 1, 1
		}
		if !p.pastFirst {
			return StopSolved, nil
		}
		for i := range pop.demes {
			pop.demes[i].age = 0 // a population that has succeeded has not stalled
		}
		return "", nil
	})
	return least, err
}

// climb returns the seed boards for the plan's size. On a ladder it solves each
// smaller size from the one before, and sets run.Stop if it is cut short.
func climb(ctx context.Context, top *plan, run *Run, opts Options) ([]board.Board, error) {
	if !top.ladder {
		return opts.SeedBoards, nil
	}
	for n := ladderFoot; n < top.n; n++ {
		rung, err := top.rung(n, opts)
		if err != nil {
			return nil, err
		}
		solution := make(board.Board, n)
		if _, err := search(ctx, rung, run, opts, solution); err != nil || run.Stop != StopSolved {
			return nil, err
		}
		if run.Generations >= top.generations {
			run.Stop = StopGenerations
			return nil, nil
		}
		run.Stop = ""
		run.Generations++
		opts.SeedBoards = []board.Board{solution}
	}
	return opts.SeedBoards, nil
}
