package sniff

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/nqueens/nqueens/board/notation/internal/layout"
	"github.com/nqueens/nqueens/board/notation/internal/list"
	"github.com/nqueens/nqueens/board/notation/internal/parse"
	"github.com/nqueens/nqueens/symmetry"
)

// An echo shows the board before it again in another notation. It may be turned, as when
// ranks count from the bottom. To find echoes, we cut the boards into rounds in which no
// notation comes twice. The first board of a round leads, and the others follow it.

// followers counts the boards of one notation.
type followers struct {
	boards      int
	follow      int
	agree       [symmetry.Ops]int // with their leader, after each symmetry
	firstLeader *parse.Piece
}

// chooseEchoes finds the notations that regularly show the board before them again.
func (s *sample) chooseEchoes() error {
	for i, f := range s.countFollowers() {
		notation := layout.Notation(i)
		_, isKnown := s.Echoes[notation]
		switch agree := slices.Max(f.agree[:]); {
		case isKnown || !list.IsMost(f.follow, f.boards):
		case list.IsHalfOrMore(agree, f.follow):
			s.Echoes[notation] = symmetry.Op(slices.Index(f.agree[:], agree))
		case s.shouldAgree(&f):
			leader := f.firstLeader
			return parse.Refusal(leader.Line, fmt.Sprintf("boards as %s and as %s take turns, but differ", leader.Notation, notation))
		}
	}
	return nil
}

// shouldAgree knows notations that take turns more than once, and a file of just one
// board and one grid. If those differ, either may be the program's result.
func (s *sample) shouldAgree(f *followers) bool {
	if f.follow > 1 {
		return true
	}
	isBoardAndGrid := len(s.boards) == f.follow+1 && s.Reads[layout.Grid]
	return isBoardAndGrid && !areSeparateRuns(s.boards[0], s.boards[1])
}

// minSizeGap is how far apart two sizes must be, before the smaller board cannot be the
// larger one without its last queen.
const minSizeGap = 2

// areSeparateRuns knows two solutions of clearly different sizes, which cannot be meant
// to show one board.
func areSeparateRuns(a, b *parse.Piece) bool {
	gap := max(a.Size(), b.Size()) - min(a.Size(), b.Size())
	return gap >= minSizeGap && a.Solves() && b.Solves()
}

func (s *sample) countFollowers() (all [layout.Notations]followers) {
	var leader *parse.Piece
	var round []layout.Notation
	for _, b := range s.boards {
		f := &all[b.Notation]
		f.boards++
		if leader == nil || slices.Contains(round, b.Notation) {
			leader, round = b, append(round[:0], b.Notation)
			continue
		}
		round = append(round, b.Notation)
		f.follow++
		f.firstLeader = cmp.Or(f.firstLeader, leader)
		led := leader.Fingerprint(s.Layout, leader.Size(), symmetry.Identity)
		for turn := range symmetry.Ops {
			if b.Fingerprint(s.Layout, b.Size(), turn) == led {
				f.agree[turn]++
			}
		}
	}
	return all
}
