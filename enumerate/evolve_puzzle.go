package enumerate

import (
	"github.com/nqueens/nqueens/board"
	"github.com/nqueens/nqueens/ga"
)

func puzzleOf(n int, _ ga.Options) board.Puzzle {
	return board.Puzzle{N: n}
}
