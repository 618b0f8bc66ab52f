package ga

import (
	"slices"
	"strings"
	"testing"

	"github.com/nqueens/nqueens/board"
	"github.com/nqueens/nqueens/symmetry"
)

// options parses "name=value name=value". The seed is 1 unless it is given.
func options(t testing.TB, settings string) Options {
	t.Helper()
	opts := Options{Workers: 1}
	for _, pair := range strings.Fields("seed=1 " + settings) {
		name, value, _ := strings.Cut(pair, "=")
		if err := opts.Set(name, value); err != nil {
			t.Fatal(err)
		}
	}
	return opts
}

func testPlan(t testing.TB, n int, goal Goal, settings string) *plan {
	t.Helper()
	p, err := newPlan(n, goal, options(t, settings))
	if err != nil {
		t.Fatal(err)
	}
	return p
}

func testBreeder(t testing.TB, n int, settings string) *breeder {
	t.Helper()
	b := newBreeder(t.Context(), testPlan(t, n, OneSolution, settings))
	b.pool, b.root = &pool{plan: b.plan}, make([]int32, n)
	return b
}

func solve(t testing.TB, n int, opts Options) SolveResult {
	t.Helper()
	result, err := Solve(t.Context(), n, opts)
	if err != nil {
		t.Fatal(err)
	}
	if got := attackingPairs(result.Board); len(result.Board) != n || got != result.Conflicts || result.Solved != (got == 0) {
		t.Fatalf("N=%d: %v has %d attacking pairs, but the result says %d and solved=%v",
			n, result.Board, got, result.Conflicts, result.Solved)
	}
	return result
}

func enumerate(t testing.TB, n int, found FoundSet, opts Options) EnumerateResult {
	t.Helper()
	result, err := Enumerate(t.Context(), n, found, opts)
	if err != nil {
		t.Fatal(err)
	}
	return result
}

// attackingPairs compares every pair of queens.
func attackingPairs[T int | int32](cols []T) (pairs int64) {
	for row, col := range cols {
		for above, other := range cols[:row] {
			if (board.Square{Row: row, Col: int(col)}).Attacks(board.Square{Row: above, Col: int(other)}) {
				pairs++
			}
		}
	}
	return pairs
}

// bruteForce returns every solution, sorted.
func bruteForce(n int) (solutions []board.Board) {
	var extend func(board.Board)
	extend = func(rows board.Board) {
		switch {
		case attackingPairs(rows) > 0:
		case len(rows) == n:
			solutions = append(solutions, slices.Clone(rows))
		default:
			for col := range n {
				extend(append(rows, col))
			}
		}
	}
	extend(nil)
	return solutions
}

// A mapSet is a FoundSet that also logs whether each insertion was new.
type mapSet struct {
	boards  map[string]board.Board
	classes map[string]bool
	log     []bool
}

func newMapSet() *mapSet {
	return &mapSet{boards: map[string]board.Board{}, classes: map[string]bool{}}
}

func (s *mapSet) add(b board.Board) bool {
	key := string(b.AppendKey(nil))
	if s.boards[key] != nil {
		return false
	}
	s.boards[key] = slices.Clone(b)
	least, _ := symmetry.Canonical(nil, b)
	s.classes[least.String()] = true
	return true
}

func (s *mapSet) Insert(b board.Board) (bool, error) {
	isNew := s.add(b)
	s.log = append(s.log, isNew)
	return isNew, nil
}

func (s *mapSet) InsertClass(b board.Board) (isNew bool, _ error) {
	for _, image := range symmetry.Images(nil, b) {
		isNew = s.add(image) || isNew
	}
	s.log = append(s.log, isNew)
	return isNew, nil
}

func (s *mapSet) Counts() (boards, classes uint64) {
	return uint64(len(s.boards)), uint64(len(s.classes))
}

func (s *mapSet) holdsExactly(want []board.Board) bool {
	return len(s.boards) == len(want) &&
		!slices.ContainsFunc(want, func(b board.Board) bool { return s.boards[string(b.AppendKey(nil))] == nil })
}
