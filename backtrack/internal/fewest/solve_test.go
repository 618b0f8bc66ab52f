package fewest

import (
	"math/rand/v2"
	"slices"
	"sync/atomic"
	"testing"

	"github.com/nqueens/nqueens/backtrack/internal/squares"
	"github.com/nqueens/nqueens/board"
)

// With the least of budgets, nearly every node passes through the frontier. A
// branch that was lost there would make a puzzle with one solution look impossible.
func TestAttemptsThatGiveUpLoseNoBranch(t *testing.T) {
	random, stop := rand.New(rand.NewPCG(1, 1)), new(atomic.Bool)
	var solvable, impossible int
	for seed := range uint64(150) {
		p := board.Puzzle{N: 14 + random.IntN(8)}
		for i := range p.N * p.N {
			if random.IntN(p.N) >= 6 {
				p.Blocked = append(p.Blocked, board.Square{Row: i / p.N, Col: i % p.N})
			}
		}
		solutions, nodes := countSolutions(newTree(p))
		if kept, _ := countSolutions(treeOver(p.N, squares.Matchable(p.N, squares.Open(p)))); kept != solutions {
			t.Fatalf("%+v: matching kept %d of %d solutions", p, kept, solutions)
		}
		alone, together := solver{seed: seed, leastBudget: 1}, solver{seed: seed, leastBudget: 1}
		got := alone.solve(newTree(p), 1, stop)
		if other := together.solve(newTree(p), 4, stop); !slices.Equal(got, other) {
			t.Fatalf("%+v: one worker found %v, and four %v", p, got, other)
		}
		if solutions > 0 {
			solvable++
			if got.Check() != nil || p.CheckBoard(got) != nil {
				t.Fatalf("%+v has %d solutions; got %v", p, solutions, got)
			}
			continue
		}
		impossible++
		if got != nil || alone.visited != nodes-1 { // no attempt visits the root
			t.Fatalf("%+v has no solution and %d nodes; got %v after %d", p, nodes, got, alone.visited)
		}
	}
	if solvable < 20 || impossible < 20 {
		t.Errorf("%d puzzles were solvable and %d impossible; the test needs both kinds", solvable, impossible)
	}
}

// countSolutions walks the whole tree in the plain way.
func countSolutions(t *tree) (solutions int, nodes int64) {
	s := t.newSearch(new(atomic.Bool))
	s.found = func([]byte) bool {
		solutions++
		return true
	}
	budget := s.budget
	s.walk(&s.root)
	return solutions, budget - s.budget
}
