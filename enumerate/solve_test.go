package enumerate_test

import (
	"context"
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/nqueens/nqueens/board"
	"github.com/nqueens/nqueens/enumerate"
	"github.com/nqueens/nqueens/ga"
)

// canBeFinished tries every way to fill the rows below those of b.
func canBeFinished(p board.Puzzle, b board.Board) bool {
	if len(b) == p.N {
		return p.CheckBoard(b) == nil
	}
	for col := range p.N {
		next := board.Square{Row: len(b), Col: col}
		if !slices.ContainsFunc(b.Queens(), next.Attacks) && canBeFinished(p, append(b, col)) {
			return true
		}
	}
	return false
}

func TestSolveDecidesRandomPuzzlesAsBruteForceDoes(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	var strategies []string
	for name := range ga.Strategies() {
		strategies = append(strategies, name)
	}
	type outcome struct {
		solved bool
		method enumerate.SolveMethod
	}
	seen := map[outcome]bool{}
	for round := range 120 {
		p := board.Puzzle{N: 1 + random.IntN(8)}
		p.Fixed = []board.Square{{Row: random.IntN(p.N), Col: random.IntN(p.N)}}
		for range random.IntN(2 * p.N) {
			if s := (board.Square{Row: random.IntN(p.N), Col: random.IntN(p.N)}); s != p.Fixed[0] {
				p.Blocked = append(p.Blocked, s)
			}
		}
		opts := enumerate.SolveOptions{Options: ga.Options{Fixed: p.Fixed, Blocked: p.Blocked}}
		opts.Seed, opts.Evaluations = new(uint64(round)), new(200)
		if err := opts.Set("strategy", strategies[round%len(strategies)]); err != nil {
			t.Fatal(err)
		}
		got, err := enumerate.Solve(t.Context(), p.N, opts)
		if err != nil {
			t.Fatalf("%+v by %s: %v", p, opts.Strategy, err)
		}
		want := ga.StopUnsolvable
		if canBeFinished(p, nil) {
			want = ga.StopSolved
		}
		isSolution := got.Board.Check() == nil && p.CheckBoard(got.Board) == nil
		if got.Stop != want || got.Solved != (want == ga.StopSolved) || got.Solved != isSolution {
			t.Fatalf("%+v by %s: got %+v, want %s", p, opts.Strategy, got, want)
		}
		seen[outcome{got.Solved, got.Method}] = true
	}
	if len(seen) != 3 || seen[outcome{false, enumerate.ByEvolution}] {
		t.Errorf("want solutions by both methods, and proofs by the search alone; got %v", seen)
	}
}

func TestACancelledSolveProvesNothing(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	got, err := enumerate.Solve(ctx, 6, enumerate.SolveOptions{Options: ga.Options{Fixed: []board.Square{{}}}})
	if err != nil || got.Stop != ga.StopInterrupt || got.Solved {
		t.Errorf("got %+v, %v", got, err)
	}
}

func ExampleSolve() {
	for _, col := range []int{1, 0} {
		var opts enumerate.SolveOptions
		opts.Fixed = []board.Square{{Row: 0, Col: col}}
		result, err := enumerate.Solve(context.Background(), 6, opts)
		switch {
		case err != nil:
			fmt.Println(err)
		case result.Solved:
			fmt.Println(result.Board)
		default:
			fmt.Println(result.Stop, "by", result.Method)
		}
	}
	// Output:
	// 1 3 5 0 2 4
	// unsolvable by search
}

// BenchmarkSolve finishes boards that keep some queens of a solution. Those with
// no queen given are the measure for the others.
func BenchmarkSolve(b *testing.B) {
	for _, c := range []struct{ n, given int }{
		{30, 1}, {30, 15}, {48, 12}, {48, 24}, {64, 1}, {64, 32},
		{100_000, 0}, {100_000, 1000}, {1_000_000, 0},
	} {
		b.Run(fmt.Sprintf("N=%d/given=%d", c.n, c.given), func(b *testing.B) {
			whole, err := ga.Solve(b.Context(), c.n, ga.Options{Settings: ga.Settings{Seed: new(uint64(0))}})
			if err != nil {
				b.Fatal(err)
			}
			random := rand.New(rand.NewPCG(1, 1))
			for b.Loop() {
				var opts enumerate.SolveOptions
				opts.Seed = new(random.Uint64())
				for _, row := range random.Perm(c.n)[:c.given] {
					opts.Fixed = append(opts.Fixed, board.Square{Row: row, Col: whole.Board[row]})
				}
				if got, err := enumerate.Solve(b.Context(), c.n, opts); err != nil || !got.Solved {
					b.Fatalf("%v: stopped with %q, %v", opts.Fixed, got.Stop, err)
				}
			}
		})
	}
}
