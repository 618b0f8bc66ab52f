package backtrack

import (
	"context"
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/nqueens/nqueens/board"
)

func mustSolve(t testing.TB, p board.Puzzle, opts SolveOptions) board.Board {
	t.Helper()
	solution, found, err := Solve(t.Context(), p, opts)
	if err != nil || found != (solution != nil) {
		t.Fatalf("%+v: got %v, %v, %v", p, solution, found, err)
	}
	return solution
}

func TestSolveAgreesWithBruteForce(t *testing.T) {
	random, impossible := rand.New(rand.NewPCG(1, 1)), 0
	const puzzles = 200
	for seed := range uint64(puzzles) {
		n := 1 + random.IntN(8)
		p := randomPuzzle(random, n, n, random.Float64()/2)
		all, got := bruteForcePuzzle(p), mustSolve(t, p, SolveOptions{Seed: seed})
		if got == nil && len(all) == 0 {
			impossible++
		} else if !slices.ContainsFunc(all, func(b board.Board) bool { return slices.Equal(b, got) }) {
			t.Fatalf("%+v: got %v, want one of %v", p, got, all)
		}
	}
	if impossible == 0 || impossible == puzzles {
		t.Errorf("%d of %d puzzles were impossible; the test needs both kinds", impossible, puzzles)
	}
}

func TestTheSeedAloneChoosesTheSolution(t *testing.T) {
	random := rand.New(rand.NewPCG(2, 2))
	for _, p := range []board.Puzzle{{N: 64}, randomPuzzle(random, 40, 22, 0), planted(random, 36, 6)} {
		want := mustSolve(t, p, SolveOptions{Seed: 1, Workers: 1})
		if got := mustSolve(t, p, SolveOptions{Seed: 1, Workers: 5}); want == nil || !slices.Equal(got, want) {
			t.Errorf("N=%d: one worker found %v, and five %v", p.N, want, got)
		}
	}
	empty := board.Puzzle{N: 30}
	if b := mustSolve(t, empty, SolveOptions{Seed: 1}); slices.Equal(b, mustSolve(t, empty, SolveOptions{Seed: 2})) {
		t.Errorf("two seeds found %v", b)
	}
}

// No search could exhaust these trees, so the test ends only if matching rules them out.
func TestSolveSeesThatLargePuzzlesHaveTooFewLines(t *testing.T) {
	const n = 64
	for name, isBlocked := range map[string]func(row, col int) bool{
		"21 rows in 20 columns": func(row, col int) bool { return row < 21 && col >= 20 },
		"a quarter":             func(row, col int) bool { return row < n/2 && col < n/2 },
		"one colour":            func(row, col int) bool { return (row+col)%2 == 1 },
	} {
		p := board.Puzzle{N: n}
		for i := range n * n {
			if isBlocked(i/n, i%n) {
				p.Blocked = append(p.Blocked, board.Square{Row: i / n, Col: i % n})
			}
		}
		if got := mustSolve(t, p, SolveOptions{}); got != nil {
			t.Errorf("%s: got %v", name, got)
		}
	}
}

func TestSolveProvesNothingWhenRefusedOrCancelled(t *testing.T) {
	if _, _, err := Solve(t.Context(), board.Puzzle{N: 65}, SolveOptions{}); !errors.Is(err, board.ErrInput) {
		t.Errorf("N=65: got %v", err)
	}
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, _, err := Solve(ctx, board.Puzzle{N: 3}, SolveOptions{}); !errors.Is(err, context.Canceled) {
		t.Errorf("cancelled: got %v", err)
	}
}

func ExampleSolve() {
	puzzle := board.Puzzle{N: 6, Fixed: []board.Square{{Row: 0, Col: 1}}}
	fmt.Println(Solve(context.Background(), puzzle, SolveOptions{}))

	puzzle.Fixed = []board.Square{{Row: 0, Col: 0}}
	_, found, _ := Solve(context.Background(), puzzle, SolveOptions{})
	fmt.Println("with a queen in the corner:", found)
	// Output:
	// 1 3 5 0 2 4 true <nil>
	// with a queen in the corner: false
}
