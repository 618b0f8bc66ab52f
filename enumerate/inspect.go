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

	// listedAttacks bounds each list of faults; a large board may have billions.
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

	// OnBlocked and FixedMissing are the first 100 squares at which the board breaks
	// the puzzle of [InspectWithin]: it has a queen on a blocked square, or lacks a
	// fixed one.
	OnBlocked    []board.Square `json:"on_blocked,omitempty"`
	FixedMissing []board.Square `json:"fixed_missing,omitempty"`

	// These are nil unless the board is a solution. Rank is its place in the sorted
	// list, from 1, and is nil too if N is over 16.
	ClassSize      *int        `json:"class_size"`
	Representative board.Board `json:"representative"`
	Rank           *uint64     `json:"rank"`
}

// Inspect describes any queens on a board of size n: a row may have several, or
// none. For a [board.Board], pass its Queens.
func Inspect(ctx context.Context, n int, queens []board.Square) (Inspection, error) {
	return InspectWithin(ctx, board.Puzzle{N: n}, queens)
}

// InspectWithin is [Inspect] for queens on a puzzle's board. They are valid only if
// they solve the puzzle. The class and the rank are still those of the empty board.
func InspectWithin(ctx context.Context, puzzle board.Puzzle, queens []board.Square) (Inspection, error) {
	n := puzzle.N
	if n < 1 || n > board.MaxSize {
		return Inspection{}, board.InputErrorf("the board size must be from 1 to %d, not %d", board.MaxSize, n)
	}
	result := Inspection{N: n, Attacks: [][2]board.Square{}}
	isOff := func(s board.Square) bool { return !s.IsOn(n) }
	queens = board.Distinct(queens)
	result.OffBoard = firstSquares(queens, isOff)
	queens = slices.DeleteFunc(queens, isOff)
	attacks, count := board.AttacksAmong(n, queens), uint64(len(queens))
	result.Queens, result.AttackingPairs, result.SafePairs = len(queens), attacks.Len(), count*(count-1)/2-attacks.Len()
	for a, b := range attacks.All() {
		result.Attacks = append(result.Attacks, [2]board.Square{a, b})
		if len(result.Attacks) == listedAttacks {
			break
		}
	}
	hasQueen := func(s board.Square) bool {
		_, found := slices.BinarySearchFunc(queens, s, board.Square.Compare)
		return found
	}
	result.OnBlocked = firstSquares(puzzle.Blocked, hasQueen)
	result.FixedMissing = firstSquares(puzzle.Fixed, func(s board.Square) bool { return !hasQueen(s) })
	faults := len(result.Attacks) + len(result.OffBoard) + len(result.OnBlocked) + len(result.FixedMissing)
	result.Valid = len(queens) == n && faults == 0
	if !result.Valid {
		return result, nil
	}
	solution := make(board.Board, n)
	for _, queen := range queens {
		solution[queen.Row] = queen.Col
	}
	result.ClassSize = new(symmetry.ClassSize(solution))
	result.Representative, _ = symmetry.Canonical(nil, solution)
	if n > maxRankSize {
		return result, nil
	}
	rank, err := rankOf(ctx, queens)
	result.Rank = &rank
	return result, err
}

// firstSquares returns the first of the squares that are at fault.
func firstSquares(squares []board.Square, isAtFault func(board.Square) bool) (first []board.Square) {
	for _, s := range squares {
		if len(first) < listedAttacks && isAtFault(s) {
			first = append(first, s)
		}
	}
	return first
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
