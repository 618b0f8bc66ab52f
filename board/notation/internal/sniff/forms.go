package sniff

import (
	"cmp"

	"github.com/nqueens/nqueens/board"
	"github.com/nqueens/nqueens/board/notation/internal/layout"
	"github.com/nqueens/nqueens/board/notation/internal/list"
	"github.com/nqueens/nqueens/board/notation/internal/parse"
)

// This file chooses how the pieces of one shape make boards: as they stand, wrapped
// over lines, or without some outer columns (columns.go).

// A trial is what a form makes of a group.
type trial struct {
	form               layout.Form
	boards             []*parse.Piece
	fit, sound, solved int         // how many of them are so, and have the given size if there is one
	score              int         // the queens of the solved ones, in the base that has most
	look               layout.Look // of the first that fits
}

// isMost reports whether a number of boards is most of the trial's.
func (t *trial) isMost(n int) bool { return list.IsMost(n, len(t.boards)) }

// isAll reports whether it is all of them.
func (t *trial) isAll(n int) bool { return n == len(t.boards) }

func (t *trial) longest() (queens int) {
	for _, b := range t.boards {
		queens = max(queens, len(b.Cols))
	}
	return queens
}

func (s *sample) try(pieces []*parse.Piece, form layout.Form) trial {
	t := trial{form: form, boards: parse.Assemble(s.passages, pieces, form, s.Size)}
	if last := len(t.boards) - 1; last >= 0 && !s.isWhole(t.boards[last]) {
		if startsHugeBoard(t.boards[last].Cols) {
			t.score = board.MaxSize
		}
		t.boards = t.boards[:last]
	}
	var scores [layout.Bases]int
	for _, b := range t.boards {
		isOtherSize := s.Size != 0 && b.Size() != s.Size
		if b.Short() || !b.Fits() || isOtherSize {
			continue
		}
		t.fit++
		t.look = cmp.Or(t.look, b.Look)
		if b.Sound() {
			t.sound++
		}
		if b.Solves() {
			base := parse.ShownBase(b.Cols, b.Size())
			scores[base] += len(b.Cols)
			t.solved++
			t.score = max(t.score, scores[base])
		}
	}
	return t
}

// minPercentDistinct leaves a huge board room for wrong queens.
const minPercentDistinct = 90

// startsHugeBoard knows a board that goes on past the sample, and so cannot be solved in it.
// Its many queens have columns of their own, and do not just count.
func startsHugeBoard(cols []int) bool {
	if len(cols) < parse.MaxBlock || list.Steps(cols) {
		return false
	}
	return 100*list.Distinct(cols, board.MaxSize) >= minPercentDistinct*len(cols)
}

// chooseForm gives a group its best trial. A shape that an earlier sample had keeps its form.
func (s *sample) chooseForm(g *group) error {
	form, isKnown := s.Forms[g.Shape]
	if g.first.IsTruths() { // lines mean nothing to them
		form.Wraps = true
	}
	g.trial = s.try(g.pieces, form)
	if isKnown || g.isAll(g.solved) || g.hasOwnBounds() {
		return nil
	}
	if g.Opener == 0 && !g.isAll(g.sound) {
		s.chooseWrap(g)
	}
	standsAsItIs := s.From != nil && s.Size == 0 // which is what --from text means
	if g.Notation != layout.Numbers || g.form.Wraps || standsAsItIs {
		return nil
	}
	return s.chooseColumns(g)
}

// hasOwnBounds reports whether the text itself shows where each board starts and ends.
func (g *group) hasOwnBounds() bool {
	return g.first.N != 0 || g.first.Shows() || g.Notation == layout.Digits
}

// chooseWrap joins lines if there is a sign that they are parts, and the joined ones are better.
func (s *sample) chooseWrap(g *group) {
	for _, form := range []layout.Form{{Wraps: true}, {Wraps: true, Waits: true}} {
		t := s.try(g.pieces, form)
		areParts := g.areFragmentsOf(&t) || g.wrapsLargerBoards(&t) || s.isCutBySize(&t)
		if areParts && (t.score > g.score || g.makesWrongBoards(&t)) {
			g.trial = t
		}
	}
}

// areFragmentsOf knows lines of which few are sound alone, and which make something longer.
func (g *group) areFragmentsOf(joined *trial) bool {
	isLonger := g.Single || len(joined.boards) == 0 || len(g.first.Cols) < joined.boards[0].Size()
	return isLonger && !g.isMost(g.sound)
}

// wrapsLargerBoards knows a series of sizes in which the small boards have a line each.
// Since many lines are sound alone, all the joined ones must be.
func (g *group) wrapsLargerBoards(joined *trial) bool {
	return joined.longest() > g.longest() && joined.isMost(joined.solved) && joined.isAll(joined.sound)
}

// isCutBySize knows lines that make nothing but boards of the given size.
func (s *sample) isCutBySize(joined *trial) bool { return s.Size != 0 && joined.isAll(joined.fit) }

// makesWrongBoards knows joined lines that solve nothing, but fit where no line alone does.
// Lines of one queen must follow each other closely, and longer ones must be sound together.
func (g *group) makesWrongBoards(joined *trial) bool {
	if g.fit > 0 || !joined.isMost(joined.fit) {
		return false
	}
	if g.Single {
		return !joined.form.Waits
	}
	return joined.isMost(joined.sound)
}
