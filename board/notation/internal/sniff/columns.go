package sniff

import (
	"fmt"
	"slices"

	"github.com/nqueens/nqueens/board/notation/internal/layout"
	"github.com/nqueens/nqueens/board/notation/internal/list"
	"github.com/nqueens/nqueens/board/notation/internal/parse"
)

// This file finds the outer columns of a table without a header: an index before the
// queens, or statistics after them. That is risky, since "4 1 3 0 2" is a board of size 5,
// and also one of size 4 after its size. So columns are dropped only if the user's size
// demands it or their own numbers explain them, and otherwise the file is refused.

const (
	maxLead  = 2 // a run and a generation
	maxTrail = 4 // fitness, conflicts, steps and time
	// minGain is by what factor dropping columns must beat the solutions that the rows
	// have as they stand.
	minGain = 2
	// maxDoubted is how many unexplained columns, all on the board, are a cause for doubt.
	// More would find some small solution in most wrong boards.
	maxDoubted = 2
)

// A trimming is a trial of a group's rows without some outer columns.
type trimming struct {
	trial
	group *group
	rows  []*parse.Piece // the group's pieces that are not short
	n     int            // the columns that are kept

	isExplained bool // each dropped column is plainly no queen's
	hasOff      bool // and one of them has a number off the board
}

// chooseColumns drops outer columns if that makes boards of the rows.
func (s *sample) chooseColumns(g *group) error {
	rows := slices.DeleteFunc(slices.Clone(g.pieces), (*parse.Piece).Short)
	if len(rows) == 0 || s.Size == 0 && g.sound == len(rows) {
		return nil
	}
	best, isInDoubt, width := g.trial, false, len(rows[0].Cols)
	for _, form := range s.trimmedForms(width) {
		t := trimming{trial: s.try(rows, form), group: g, rows: rows, n: width - form.Outer()}
		t.explain()
		switch {
		case !t.beats(&best):
		case t.isDemandedBy(s.Size), t.isExplained && t.isWorthIt():
			best, isInDoubt = t.trial, false
		case s.Size == 0 && t.castsDoubt():
			best, isInDoubt = t.trial, true
		}
	}
	if isInDoubt {
		return parse.Refusal(rows[0].Line, fmt.Sprintf(
			"the row is a board of size %d beside an index or a statistic, or one of size %d", width-best.form.Outer(), width))
	}
	g.trial = s.try(g.pieces, best.form)
	return nil
}

// trimmedForms returns the ways to leave a board of a row of some width.
func (s *sample) trimmedForms(width int) (forms []layout.Form) {
	for lead := range maxLead + 1 {
		for trail := range maxTrail + 1 {
			n := width - lead - trail
			if isAllowed := s.Size == 0 || n == s.Size; isAllowed && layout.MinSize <= n && n < width {
				forms = append(forms, layout.Form{Lead: lead, Trail: trail})
			}
		}
	}
	return forms
}

// beats reports whether the trimming has more solutions than another trial. Where that has
// none, it is enough to make sound boards of several rows that did not fit.
func (t *trimming) beats(other *trial) bool {
	makesBoards := len(t.rows) > 1 && t.isMost(t.sound) && !t.group.isMost(t.group.fit)
	return t.score > other.score || other.score == 0 && makesBoards
}

// isDemandedBy knows rows that are all too long for the user's size. A single row with
// more queens at its end is a wrong board instead.
func (t *trimming) isDemandedBy(size int) bool {
	if size == 0 || slices.ContainsFunc(t.rows, func(p *parse.Piece) bool { return len(p.Cols) == size }) {
		return false
	}
	return len(t.rows) > 1 || t.form.Lead > 0 || t.hasOff
}

// isWorthIt reports whether the trimming finds many more solutions than the rows have as
// they stand, or makes boards of a table that has none either way.
func (t *trimming) isWorthIt() bool { return t.solved == 0 || t.solved > minGain*t.group.solved }

// castsDoubt knows unexplained columns without which the rows are solutions: all of them,
// or most where none was one.
func (t *trimming) castsDoubt() bool {
	isSpoiledBoard := len(t.rows) == 1 && slices.Min(t.rows[0].Cols[t.form.Lead:]) < 0
	dropsManyQueens := t.form.Outer() > maxDoubted && !t.hasOff
	if t.group.Opener != 0 || isSpoiledBoard || dropsManyQueens { // a bracket holds a board and nothing else
		return false
	}
	return t.score == len(t.rows)*t.n || t.group.solved == 0 && t.isMost(t.solved)
}

// explain looks at each column that the form drops. One row explains nothing.
func (t *trimming) explain() {
	width := len(t.rows[0].Cols)
	t.isExplained = len(t.rows) > 1
	for at := range width {
		if t.form.Lead <= at && at < width-t.form.Trail {
			continue
		}
		values := column(t.rows, width, at)
		off := list.Off(values, width)
		if isIndex(values, off) || list.IsMost(off, len(values)) {
			t.hasOff = t.hasOff || off > 0
		} else {
			t.isExplained = false
		}
	}
}

// isIndex knows a column that counts the rows, or rises until more than one of its values is
// off the board. The first column of a sorted set rises too, but stays on it.
func isIndex(values []int, off int) bool {
	rises := slices.IsSorted(values) && values[0] >= 0
	return rises && (list.Steps(values) || off > 1)
}

// column returns a number of each row of some width.
func column(rows []*parse.Piece, width, at int) (values []int) {
	for _, p := range rows {
		if len(p.Cols) == width && at < width {
			values = append(values, p.Cols[at])
		}
	}
	return values
}
