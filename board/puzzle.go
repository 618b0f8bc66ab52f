package board

import (
	"fmt"
	"slices"
)

// MaxPuzzleSize is the largest N of a puzzle that exact search takes: to list or
// count its solutions, or to prove that it has none. Evolution takes a puzzle up
// to [MaxSize].
const MaxPuzzleSize = 64

// A Puzzle is a board with some queens fixed and some squares blocked. Its
// solutions are the solutions of size N that hold every fixed queen, and no
// queen on a blocked square. Squares may repeat, and a puzzle need not have a
// solution.
type Puzzle struct {
	N       int      // the number of rows, and of columns
	Fixed   []Square // a queen stands on each of these
	Blocked []Square // no queen stands on any of these
}

// IsEmpty reports whether the puzzle is just the empty board.
func (p Puzzle) IsEmpty() bool { return len(p.Fixed)+len(p.Blocked) == 0 }

// Check is [Puzzle.CheckSquares] for a puzzle that exact search is to take: it
// also refuses an N above [MaxPuzzleSize].
func (p Puzzle) Check() error {
	if p.N < 1 || p.N > MaxPuzzleSize {
		return InputErrorf("N is %d; a puzzle takes N from 1 to %d", p.N, MaxPuzzleSize)
	}
	return p.CheckSquares()
}

// CheckSquares returns an error that matches [ErrInput] if a square is off the
// board, fixed queens attack each other, or one stands on a blocked square. It
// takes any N up to [MaxSize], in a time that depends only on the number of squares.
func (p Puzzle) CheckSquares() error {
	if p.N < 1 || p.N > MaxSize {
		return InputErrorf("N is %d; a board takes N from 1 to %d", p.N, MaxSize)
	}
	fixed := Distinct(p.Fixed)
	if err := CheckQueens(p.N, fixed); err != nil {
		return InputErrorf("cannot fix these queens: %w", err)
	}
	for _, s := range p.Blocked {
		if !s.IsOn(p.N) {
			return InputErrorf("the blocked square %v is off the %dx%[2]d board", s, p.N)
		}
		if _, isFixed := slices.BinarySearchFunc(fixed, s, Square.Compare); isFixed {
			return InputErrorf("the square %v is both fixed and blocked", s)
		}
	}
	return nil
}

// CheckBoard returns nil if b keeps to the puzzle, which must pass
// [Puzzle.CheckSquares], and otherwise the first way in which it does not. Whether b's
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
