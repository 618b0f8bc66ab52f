package sniff

import (
	"cmp"
	"slices"

	"github.com/nqueens/nqueens/board"
	"github.com/nqueens/nqueens/board/notation/internal/layout"
	"github.com/nqueens/nqueens/board/notation/internal/parse"
)

// chooseEchoes finds the notations that regularly show the board before them again,
// perhaps turned, as when ranks count from the bottom.
func (s *sample) chooseEchoes() error {
	const turns = 8
	var tallies [layout.Notations]struct {
		boards, follows int
		agree           [turns]int
		leader          *parse.Piece // the first board that it follows
	}
	var leader *parse.Piece
	var shown []layout.Notation
	for _, b := range s.boards {
		t := &tallies[b.Notation]
		if t.boards++; leader == nil || slices.Contains(shown, b.Notation) {
			leader, shown = b, append(shown[:0], b.Notation)
			continue
		}
		t.follows, t.leader, shown = t.follows+1, cmp.Or(t.leader, leader), append(shown, b.Notation)
		for turn := range layout.Turn(turns) {
			if b.Print(s.Layout, b.Size(), turn) == leader.Print(s.Layout, leader.Size(), 0) {
				t.agree[turn]++
			}
		}
	}
	for notation := range layout.Notations {
		t := tallies[notation]
		switch _, isKnown := s.Echoes[notation]; {
		case 2*t.follows <= t.boards || isKnown:
		case 2*slices.Max(t.agree[:]) >= t.follows:
			s.Echoes[notation] = layout.Turn(slices.Index(t.agree[:], slices.Max(t.agree[:])))
		case t.follows > 1 || len(s.boards) == 2 && s.Reads[layout.Grid]:
			return board.InputErrorf("line %d: boards as %s and as %s take turns, but differ; say which to read with --from %s or --from %s",
				t.leader.Line, t.leader.Notation, notation, t.leader.Notation.Flag(), notation.Flag())
		}
	}
	return nil
}
