package board_test

import (
	"fmt"

	"github.com/nqueens/nqueens/board"
)

func ExampleBoard_Check() {
	fmt.Println(board.Board{1, 3, 0, 2}.Check())
	fmt.Println(board.Board{1, 3, 2, 0}.Check())
	// Output:
	// <nil>
	// the queens at (1,3) and (2,2) attack each other along a diagonal
}

func ExamplePuzzle() {
	puzzle := board.Puzzle{N: 4, Fixed: []board.Square{{Row: 0, Col: 1}}}

	// A board solves a puzzle if it passes both checks.
	for _, b := range []board.Board{{1, 3, 0, 2}, {2, 0, 3, 1}} {
		fmt.Println(b.Check(), puzzle.CheckBoard(b))
	}
	// Output:
	// <nil> <nil>
	// <nil> the fixed queen at (0,1) is missing
}
