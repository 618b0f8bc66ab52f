package sniff

import (
	"slices"

	"github.com/nqueens/nqueens/board"
	"github.com/nqueens/nqueens/board/notation/internal/layout"
	"github.com/nqueens/nqueens/board/notation/internal/parse"
)

// chooseEchoes finds the notations that regularly show the board before them again,
// perhaps turned, as when ranks count from the bottom.
func (s *sample) chooseEchoes() error {
	if !slices.ContainsFunc(s.boards, func(b parse.Piece) bool { return b.Notation != s.boards[0].Notation }) {
		return nil
	}
	var tallies [layout.Notations]struct {
		boards, follows int
		agree           [layout.Turns]int
		leader          *parse.Piece // the first board that it follows
	}
	printOf := func(b *parse.Piece, turn layout.Turn) parse.Print {
		return parse.PrintOf(b.AppendQueens(nil, s.Layout, b.Size()), b.Size(), turn)
	}
	var leader *parse.Piece
	var shown []layout.Notation
	for i := range s.boards {
		b, t := &s.boards[i], &tallies[s.boards[i].Notation]
		if t.boards++; leader == nil || slices.Contains(shown, b.Notation) {
			leader, shown = b, append(shown[:0], b.Notation)
			continue
		}
		if t.follows, shown = t.follows+1, append(shown, b.Notation); t.leader == nil {
			t.leader = leader
		}
		for turn := range layout.Turn(layout.Turns) {
			if printOf(b, turn) == printOf(leader, 0) {
				t.agree[turn]++
			}
		}
	}
	for notation, t := range tallies {
		most := slices.Max(t.agree[:])
		switch {
		case 2*t.follows <= t.boards || s.Echoes[notation].Regular:
		case 2*most >= t.follows:
			s.Echoes[notation] = layout.Echo{Regular: true, Turn: layout.Turn(slices.Index(t.agree[:], most))}
		case t.follows > 1 || len(s.boards) == 2 && (t.leader.Notation == layout.Grid || layout.Notation(notation) == layout.Grid):
			return board.InputErrorf("line %d: boards as %s and as %s take turns, but differ; say which to read with --from %s or --from %s",
				t.leader.Line, t.leader.Notation, layout.Notation(notation), t.leader.Notation.Flag(), layout.Notation(notation).Flag())
		}
	}
	return nil
}
