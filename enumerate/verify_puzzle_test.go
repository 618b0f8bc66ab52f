package enumerate

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/nqueens/nqueens/board"
	"github.com/nqueens/nqueens/symmetry"
)

func TestVerifyPuzzlesAgainstAFilter(t *testing.T) {
	const n = 8
	all, random := solutionsOf(t, n), rand.New(rand.NewPCG(7, 8))
	for trial := range 30 {
		puzzle, unique := board.Puzzle{N: n}, trial%2 == 1
		for range 1 + random.IntN(4) {
			puzzle.Blocked = append(puzzle.Blocked, board.Square{Row: random.IntN(n - 1), Col: random.IntN(n)})
		}
		if trial%3 == 0 {
			puzzle.Fixed = []board.Square{{Row: n - 1, Col: random.IntN(n)}}
		}
		identity := func(b board.Board) string {
			if unique {
				b, _ = symmetry.Canonical(nil, b)
			}
			return b.String()
		}
		given := slices.DeleteFunc(slices.Clone(all), func(board.Board) bool { return random.IntN(5) > 0 })
		var invalid uint64
		var absent, missing []board.Board
		seen := map[string]bool{}
		for _, b := range given {
			if puzzle.CheckBoard(b) != nil {
				invalid++
			} else {
				seen[identity(b)] = true
			}
		}
		for _, b := range all {
			if puzzle.CheckBoard(b) == nil && !seen[identity(b)] {
				absent, seen[identity(b)] = append(absent, b), true
			}
		}
		source := pipeSource("f", boardLines(given))
		if trial < 2 {
			source = storeSource(t, given)
		}
		opts := VerifyOptions{Unique: unique, Missing: outputTo(&missing), Puzzle: func(int) (board.Puzzle, error) { return puzzle, nil }}
		got := verified(t, opts, source).Sizes[0]
		if got.Invalid != invalid || *got.Missing != uint64(len(absent)) || boardLines(missing) != boardLines(absent) {
			t.Errorf("%+v, unique %v: %d invalid, want %d; %d missing, %v, want %v", puzzle, unique, got.Invalid, invalid, *got.Missing, missing, absent)
		}
	}
}

func TestVerifyALargePuzzle(t *testing.T) {
	b := make(board.Board, 61)
	for row := range b {
		b[row] = 2 * row % len(b)
	}
	puzzle := board.Puzzle{N: len(b), Fixed: b.Queens()[1:]}
	opts := VerifyOptions{Puzzle: func(int) (board.Puzzle, error) { return puzzle, nil }}
	if result := verified(t, opts, pipeSource("f", b.String())); !result.Passed || result.Sizes[0].Missing != nil {
		t.Errorf("got %+v", result)
	}
	var missing []board.Board
	opts.Complete, opts.Missing = true, outputTo(&missing)
	if result := verified(t, opts, pipeSource("f", b.String())); !result.Passed || len(missing) > 0 {
		t.Errorf("got %+v, missing %v", result, missing)
	}
}
