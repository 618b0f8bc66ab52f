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
	Solved bool // Board has passed [board.Board.Check], and keeps to the puzzle

	// Board is the first solution, or else the best board seen. If the run
	// ended before it scored one of size N, the queens stand on the diagonal,
	// as far as the fixed queens let them.
	Board     board.Board
	Conflicts int64 // Board's attacking pairs, and its queens on blocked squares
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
	result := SolveResult{Run: run, Board: p.diagonal(), Conflicts: p.penalty}
	opts.SeedBoards, err = climb(ctx, p, &result.Run, opts)
	if err == nil && result.Stop == "" {
		result.Conflicts, err = search(ctx, p, &result.Run, opts, result.Board)
	}
	if result.Conflicts == p.penalty { // no board was scored
		result.Conflicts = p.fitnessOfDiagonal()
	}
	if err != nil {
		return result, err
	}
	if result.Conflicts == 0 {
		if err := p.check(result.Board); err != nil {
			return result, err
		}
		result.Solved = true
	}
	return result, nil
}

// diagonal returns the board whose genes are in rising order.
func (p *plan) diagonal() board.Board {
	b := make(board.Board, p.boardSize)
	if p.puzzle != nil {
		return p.toBoard(b, risingGenes(p.n))
	}
	for row := range b {
		b[row] = row
	}
	return b
}

func (p *plan) fitnessOfDiagonal() int64 {
	if p.puzzle == nil {
		return p.penalty - 1 // every pair attacks
	}
	t := newTally(p.boardSize, p.puzzle, false)
	t.load(context.Background(), risingGenes(p.n))
	return t.fitness()
}

func risingGenes(n int) []int32 {
	genes := make([]int32, n)
	for place := range genes {
		genes[place] = int32(place)
	}
	return genes
}

// check keeps a fault in the fitness counters from becoming a wrong answer.
func (p *plan) check(b board.Board) error {
	err := b.Check()
	if err == nil && p.puzzle != nil {
		err = p.puzzle.CheckBoard(b)
	}
	if err != nil {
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
	if p.puzzle != nil {
		p.puzzle.buildTables()
	}
	run := Run{N: n, Seed: *opts.Seed, Settings: p.settings}
	if p.isUnsolvable() {
		run.Stop = StopUnsolvable
	}
	return p, run, nil
}

// search evolves toward one solution, and sets run.Stop. Whenever it sees a
// board better than any before, it copies that to best. It returns the least
// fitness, or the penalty if it scored no board.
func search(ctx context.Context, p *plan, run *Run, opts Options, best board.Board) (least int64, err error) {
	pop := newPopulation(ctx, p, run, opts, random(scramble(run.Seed)))
	least = p.penalty
	run.Stop, err = pop.evolve(func() (Stop, error) {
		spent := pop.before
		for d, m := range pop.individuals() {
			if spent += m.evaluations; m.score < least {
				best, least = p.toBoard(best, d.genesIn(m.slot)), m.score
			}
			if least == 0 && p.demeCount > 1 && !p.pastFirst {
				run.Evaluations = spent // demes take their turns, and the later ones are not needed
				break
			}
		}
		if least > 0 {
			return "", nil
		}
		pop.lastSolution = run.Evaluations
		if p.boardSize == run.N {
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
	for n := ladderFoot; n < top.boardSize; n++ {
		rung, err := top.rung(n, opts)
		if err != nil {
			return nil, err
		}
		solution := make(board.Board, n)
		if _, err := search(ctx, rung, run, opts, solution); err != nil || run.Stop != StopSolved {
			return nil, err
		}
		run.Stop = top.spentBudget(run)
		if run.Stop != "" {
			return nil, nil
		}
		run.Generations++
		opts.SeedBoards = []board.Board{solution}
	}
	return opts.SeedBoards, nil
}
