package board

import (
	"fmt"
	"slices"
)

// MaxPuzzleSize is the largest N of a puzzle.
const MaxPuzzleSize = 64

// A Puzzle is a board with some queens fixed and some squares blocked. Its
// solutions are the solutions of size N that hold every fixed queen, and no
// queen on a blocked square.
type Puzzle struct {
	N       int
	Fixed   []Square
	Blocked []Square
}

// IsEmpty reports whether the puzzle is just the empty board.
func (p Puzzle) IsEmpty() bool { return len(p.Fixed)+len(p.Blocked) == 0 }

// Check returns an error that matches [ErrInput] if the size is out of range, a
// square is off the board, fixed queens attack each other or one is on a blocked
// square. Squares may repeat, and a puzzle need not have a solution.
func (p Puzzle) Check() error {
	if p.N < 1 || p.N > MaxPuzzleSize {
		return InputErrorf("N is %d; a puzzle takes N from 1 to %d", p.N, MaxPuzzleSize)
	}
	fixed := Distinct(p.Fixed)
	if err := CheckQueens(p.N, fixed); err != nil {
		return InputErrorf("cannot fix these queens: %w", err)
	}
	for _, s := range p.Blocked {
		if !s.IsOn(p.N) {
			return InputErrorf("the blocked square %v is off the %dx%[2]d board", s, p.N)
		}
		if slices.Contains(fixed, s) {
			return InputErrorf("the square %v is both fixed and blocked", s)
		}
	}
	return nil
}

// CheckBoard returns nil if b keeps to the puzzle, which must pass
// [Puzzle.Check], and otherwise the first way in which it does not. Whether b's
// queens are at peace is for [Board.Check] to say.
func (p Puzzle) CheckBoard(b Board) error {
	if len(b) != p.N {
		return fmt.Errorf("the board has N=%d, and the puzzle N=%d", len(b), p.N)
	}
	for _, s := range p.Fixed {
		if b[s.Row] != s.Col {
			return fmt.Errorf("the fixed queen at %v is missing", s)
		}
	}
	for _, s := range p.Blocked {
		if b[s.Row] == s.Col {
			return fmt.Errorf("the queen at %v is on a blocked square", s)
		}
	}
	return nil
}
