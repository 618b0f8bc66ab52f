package enumerate

import (
	"context"
	"slices"

	"github.com/nqueens/nqueens/backtrack"
	"github.com/nqueens/nqueens/board"
	"github.com/nqueens/nqueens/symmetry"
)

const (
	// maxRankSize is the largest N whose rank comes at once on any CPU.
	maxRankSize = 16

	listedAttacks = 100
)

// An Inspection describes one board, solution or not.
type Inspection struct {
	N      int  `json:"n"`
	Queens int  `json:"queens"` // on the board
	Valid  bool `json:"valid"`

	// A pair attacks if it shares a line, even with a queen between the two. All
	// other pairs are safe.
	AttackingPairs uint64            `json:"attacking_pairs"`
	SafePairs      uint64            `json:"safe_pairs"`
	Attacks        [][2]board.Square `json:"attacks"` // the first 100 pairs

	// OffBoard are the first 100 queens that stand outside. They are in no pair.
	OffBoard []board.Square `json:"off_board,omitempty"`

	// These are nil unless the board is a solution. Rank is its place in the sorted
	// list, from 1, and is nil too if N is over 16.
	ClassSize      *int        `json:"class_size"`
	Representative board.Board `json:"representative"`
	Rank           *uint64     `json:"rank"`
}

// Inspect describes any queens on a board of size n: a row may have several, or
// none. For a [board.Board], pass its Queens.
func Inspect(ctx context.Context, n int, queens []board.Square) (Inspection, error) {
	if n < 1 || n > board.MaxSize {
		return Inspection{}, board.InputErrorf("the board size must be from 1 to %d, not %d", board.MaxSize, n)
	}
	result := Inspection{N: n, Attacks: [][2]board.Square{}}
	queens = slices.DeleteFunc(board.Distinct(queens), func(s board.Square) bool {
		if !s.IsOn(n) && len(result.OffBoard) < listedAttacks {
			result.OffBoard = append(result.OffBoard, s)
		}
		return !s.IsOn(n)
	})
	attacks, count := board.AttacksAmong(n, queens), uint64(len(queens))
	result.Queens, result.AttackingPairs, result.SafePairs = len(queens), attacks.Len(), count*(count-1)/2-attacks.Len()
	for a, b := range attacks.All() {
		if result.Attacks = append(result.Attacks, [2]board.Square{a, b}); len(result.Attacks) == listedAttacks {
			break
		}
	}
	if result.Valid = len(queens) == n && attacks.Len() == 0 && result.OffBoard == nil; !result.Valid {
		return result, nil
	}
	solution := make(board.Board, n)
	for _, queen := range queens {
		solution[queen.Row] = queen.Col
	}
	result.ClassSize = new(symmetry.ClassSize(solution))
	if result.Representative, _ = symmetry.Canonical(nil, solution); n > maxRankSize {
		return result, nil
	}
	rank, err := rankOf(ctx, queens)
	result.Rank = &rank
	return result, err
}

// rankOf counts, for each row of a solution, those that first differ from it there
// and have their queen further left.
func rankOf(ctx context.Context, queens []board.Square) (uint64, error) {
	rank := uint64(1)
	for row, queen := range queens {
		lesser := backtrack.Options{Fixed: queens[:row]}
		for col := queen.Col; col < len(queens); col++ {
			lesser.Blocked = append(lesser.Blocked, board.Square{Row: row, Col: col})
		}
		counts, err := backtrack.Count(ctx, len(queens), lesser)
		if err != nil {
			return 0, err
		}
		rank += counts.Total.Uint64()
	}
	return rank, nil
}
