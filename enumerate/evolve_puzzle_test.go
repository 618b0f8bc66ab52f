package enumerate

import (
	"errors"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/nqueens/nqueens/board"
	"github.com/nqueens/nqueens/ga"
	"github.com/nqueens/nqueens/store"
	"github.com/nqueens/nqueens/symmetry"
)

// drawSmallPuzzle returns a puzzle of N from 4 to most. Many have no solution.
func drawSmallPuzzle(random *rand.Rand, most int) board.Puzzle {
	for {
		p := board.Puzzle{N: 4 + random.IntN(most-3)}
		square := func() board.Square { return board.Square{Row: random.IntN(p.N), Col: random.IntN(p.N)} }
		for range random.IntN(3) {
			p.Fixed = append(p.Fixed, square())
		}
		for range random.IntN(p.N) {
			p.Blocked = append(p.Blocked, square())
		}
		if p.Check() == nil && !p.IsEmpty() {
			return p
		}
	}
}

// solveByPermutations tries every permutation, in sorted order.
func solveByPermutations(p board.Puzzle) (solutions []board.Board) {
	var extend func(rows board.Board)
	extend = func(rows board.Board) {
		if len(rows) == p.N && p.CheckBoard(rows) == nil && rows.Check() == nil {
			solutions = append(solutions, slices.Clone(rows))
		}
		for col := range p.N {
			isFixedElsewhere := func(s board.Square) bool { return s.Row == len(rows) && s.Col != col }
			if !slices.Contains(rows, col) && !slices.ContainsFunc(p.Fixed, isFixedElsewhere) {
				extend(append(rows, col))
			}
		}
	}
	extend(make(board.Board, 0, p.N))
	return solutions
}

// firstOfEachClass keeps the order of the boards.
func firstOfEachClass(boards []board.Board) (firsts []board.Board) {
	seen := map[string]bool{}
	for _, b := range boards {
		if least, _ := symmetry.Canonical(nil, b); !seen[least.String()] {
			seen[least.String()] = true
			firsts = append(firsts, b)
		}
	}
	return firsts
}

func TestEvolutionAgreesWithBruteForceOnRandomPuzzles(t *testing.T) {
	var strategies []string
	for name := range ga.Strategies() {
		strategies = append(strategies, name)
	}
	if testing.Short() {
		strategies = []string{"7"}
	}
	strategies = append(strategies, slices.Repeat([]string{"memetic"}, 12)...)
	random, impossible := rand.New(rand.NewPCG(1, 2)), 0
	for i, strategy := range strategies {
		// The published strategies are slow to reach their sieve, so they get a budget.
		largest, budget := 5, new(30_000)
		if strategy == "memetic" {
			largest, budget = 8, nil
		}
		puzzle := drawSmallPuzzle(random, largest)
		var found []board.Board
		opts := CompareOptions{EvolveOptions: EvolveOptions{Options: seeded(uint64(i)), Unique: random.IntN(2) == 0, Output: appendBoardTo(&found)}}
		opts.Fixed, opts.Blocked, opts.Workers, opts.Evaluations = puzzle.Fixed, puzzle.Blocked, 1, budget
		opts.Strategy, opts.NoSymmetry = strategy, new(random.IntN(2) == 0)
		want := solveByPermutations(puzzle)
		if opts.Unique {
			want = firstOfEachClass(want)
		}
		var digest store.Digest
		for _, b := range want {
			digest.Add(b)
		}

		result, err := Compare(t.Context(), puzzle.N, opts)
		if err != nil || !slices.EqualFunc(found, want, slices.Equal) {
			t.Fatalf("%s on %v: found %v, want %v; %v", opts.Strategy, puzzle, found, want, err)
		}
		if !result.Complete || int(result.Total) != len(want) || result.Digest != digest {
			t.Errorf("%s on %v: %+v", opts.Strategy, puzzle, result)
		}
		isStopRight := result.Stop == ga.StopEvaluations || (result.Stop == ga.StopUnsolvable) == (len(want) == 0)
		if result.OEIS != Unknown || !isStopRight {
			t.Errorf("%s on %v: %d solutions, the stop %s and the verdict %s", opts.Strategy, puzzle, len(want), result.Stop, result.OEIS)
		}
		if len(want) == 0 {
			impossible++
		}
	}
	if impossible == 0 || impossible == len(strategies) {
		t.Errorf("%d puzzles were impossible, so only one kind was tried", impossible)
	}
}

func TestAClassInAPuzzleIsShownByItsLeastImageThatSolvesIt(t *testing.T) {
	// The four solutions of N=6 are one class: 135024, 251403, 304152 and 420531.
	set, err := store.Open(t.Context(), 6, store.Options{})
	if err != nil {
		t.Fatal(err)
	}
	if _, err := set.Insert(board.Board{4, 2, 0, 5, 3, 1}); err != nil {
		t.Fatal(err)
	}
	for want, puzzle := range map[string]board.Puzzle{
		"2 5 1 4 0 3": {N: 6, Blocked: []board.Square{{Col: 1}}},
		"1 3 5 0 2 4": {N: 6, Fixed: []board.Square{{}}}, // no image solves it, and the class must not vanish
	} {
		var got []board.Board
		err := classesInPuzzle(t.Context(), puzzle, set)(appendBoardTo(&got))
		if err != nil || len(got) != 1 || got[0].String() != want {
			t.Errorf("%v: got %v, %v; want %s", puzzle, got, err, want)
		}
	}

	opts := EvolveOptions{Set: set}
	opts.Blocked = []board.Square{{Col: 4}}
	if _, err := Evolve(t.Context(), 6, opts); !errors.Is(err, board.ErrInput) {
		t.Errorf("a set with a board on a blocked square: %v", err)
	}
}

func TestALimitIsKeptExactly(t *testing.T) {
	for limit := uint64(1); limit <= 18; limit++ {
		for _, blocked := range [][]board.Square{nil, {{Row: 4, Col: 4}}} {
			var found []board.Board
			opts := EvolveOptions{Options: seeded(limit), Output: appendBoardTo(&found)}
			opts.MaxSolutions, opts.Blocked = limit, blocked
			result, err := Evolve(t.Context(), 9, opts)
			var digest store.Digest
			for _, b := range found {
				digest.Add(b)
			}
			if err != nil || uint64(len(found)) != limit || result.Found != limit {
				t.Fatalf("limit %d: %d boards, %+v, %v", limit, len(found), result, err)
			}
			if result.Digest != digest || result.Stop != ga.StopLimit || result.OEIS != Unknown {
				t.Errorf("limit %d: %+v", limit, result)
			}
		}
	}
}
