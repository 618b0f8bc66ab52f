package backtrack

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/nqueens/nqueens/board"
	"github.com/nqueens/nqueens/symmetry"
)

// The terms of OEIS A000170 and A002562, from N=0.
var (
	publishedTotal  = []int64{1, 1, 0, 0, 2, 10, 4, 40, 92, 352, 724, 2680, 14200, 73712, 365596, 2279184, 14772512, 95815104}
	publishedUnique = []int64{1, 1, 0, 0, 1, 2, 1, 6, 12, 46, 92, 341, 1787, 9233, 45752, 285053, 1846955, 11977939}
)

func bruteForce(n int, fixed []board.Square) []board.Board {
	return bruteForcePuzzle(board.Puzzle{N: n, Fixed: fixed})
}

// bruteForcePuzzle lists solutions by comparing queens in pairs, with no bitmask.
func bruteForcePuzzle(p board.Puzzle) []board.Board {
	n, fixed, blocked := p.N, p.Fixed, make([]bool, p.N*p.N)
	for _, s := range p.Blocked {
		blocked[s.Row*n+s.Col] = true
	}
	var solutions []board.Board
	b, queens := make(board.Board, n), slices.Clone(fixed)
	var fill func(row int)
	fill = func(row int) {
		if row == n {
			solutions = append(solutions, slices.Clone(b))
			return
		}
		for col := range n {
			b[row] = col
			if square := (board.Square{Row: row, Col: col}); slices.Contains(fixed, square) {
				fill(row + 1)
			} else if !blocked[row*n+col] && !slices.ContainsFunc(queens, square.Attacks) {
				queens = append(queens, square)
				fill(row + 1)
				queens = queens[:len(queens)-1]
			}
		}
	}
	fill(0)
	return solutions
}

// firstOfEachClass keeps the first board of each class.
func firstOfEachClass(boards []board.Board) []board.Board {
	seen := map[string]bool{}
	return slices.DeleteFunc(slices.Clone(boards), func(b board.Board) bool {
		least, _ := symmetry.Canonical(nil, b)
		repeated := seen[least.String()]
		seen[least.String()] = true
		return repeated
	})
}

// randomSolution finds a solution of size n from 4 by swaps that lose nothing.
func randomSolution(random *rand.Rand, n int) board.Board {
	attacks := func(b board.Board, row int) (count int) {
		for other, col := range b {
			if other != row && (board.Square{Row: row, Col: b[row]}).Attacks(board.Square{Row: other, Col: col}) {
				count++
			}
		}
		return count
	}
	for {
		b := board.Board(random.Perm(n))
		for range 20 * n * n {
			if b.Check() == nil {
				return b
			}
			i, j := random.IntN(n), random.IntN(n)
			before := attacks(b, i) + attacks(b, j)
			if b[i], b[j] = b[j], b[i]; attacks(b, i)+attacks(b, j) > before {
				b[i], b[j] = b[j], b[i]
			}
		}
	}
}

// randomQueens returns queens of a solution that leave the given rows open.
func randomQueens(random *rand.Rand, n, open int) []board.Square {
	var queens []board.Square
	solution := randomSolution(random, n)
	for _, row := range random.Perm(n)[min(open, n):] {
		queens = append(queens, board.Square{Row: row, Col: solution[row]})
	}
	return queens
}

func listAll(t *testing.T, n int, opts ListOptions) []board.Board {
	t.Helper()
	var boards []board.Board
	err := List(t.Context(), n, opts, func(b board.Board) error {
		boards = append(boards, slices.Clone(b))
		return nil
	})
	if err != nil {
		t.Fatalf("N=%d, %+v: %v", n, opts, err)
	}
	return boards
}

func checkList(t *testing.T, n int, opts ListOptions, want []board.Board) {
	t.Helper()
	if got := listAll(t, n, opts); !slices.EqualFunc(got, want, slices.Equal) {
		t.Errorf("N=%d, %+v: %d boards differ from the %d wanted", n, opts, len(got), len(want))
	}
}

func checkCount(t *testing.T, n int, opts Options, total, unique int64) {
	t.Helper()
	got, err := Count(t.Context(), n, opts)
	if err != nil || got.Total.Int64() != total || got.Unique.Int64() != unique {
		t.Errorf("N=%d, %+v: got %v, %v; want %d and %d", n, opts, got, err, total, unique)
	}
}

// quick returns the first value in a short run, and the second in a full one.
func quick(short, full int) int {
	if testing.Short() {
		return short
	}
	return full
}
