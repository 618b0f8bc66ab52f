package sniff

import (
	"slices"

	"github.com/nqueens/nqueens/board"
	"github.com/nqueens/nqueens/board/notation/internal/layout"
	"github.com/nqueens/nqueens/board/notation/internal/parse"
)

// This file chooses how the pieces of one shape make boards: as they stand, wrapped
// over lines, or without some outer columns.

// A group is the pieces of one shape, and the best form for them.
type group struct {
	layout.Shape
	pieces  []*parse.Piece
	passage int    // the index of the first
	label   []byte // the text around it
	trial
}

func (g *group) namesRows() bool { return g.pieces[0].Rows != nil }

// A trial is what a form makes of a group.
type trial struct {
	form               layout.Form
	boards             []parse.Piece
	fit, sound, solved int  // how many of them, as [parse.Piece] has those words
	score              int  // the queens of the solved ones, in one base
	isUnfinished       bool // the sample ends within a huge board
}

func (t *trial) most(n int) bool { return 2*n > len(t.boards) }

func (s *sample) try(pieces []*parse.Piece, form layout.Form) trial {
	t := trial{form: form, boards: parse.Assemble(pieces, form, s.Size)}
	if last := len(t.boards) - 1; last >= 0 && !s.isWhole(&t.boards[last]) {
		t.boards, t.isUnfinished = t.boards[:last], t.boards[last].StartsHugeBoard()
	}
	var scores [layout.From1 + 1]int
	for i := range t.boards {
		b := &t.boards[i]
		if b.Short() || !b.Fits() || s.Size != 0 && b.Size() != s.Size {
			continue
		}
		if t.fit++; b.Sound() {
			t.sound++
		}
		if b.Solves() {
			base := parse.ShownBase(b.Cols, b.Size())
			scores[base] += len(b.Cols)
			t.solved, t.score = t.solved+1, max(t.score, scores[base])
		}
	}
	return t
}

func (s *sample) chooseForm(g *group) error {
	first := g.pieces[0]
	if form, isKnown := s.Forms[g.Shape]; isKnown {
		g.trial = s.try(s.withFollowers(g, form.Wrap), form)
		return nil
	}
	if first.Shows() && first.N == 0 && first.Err == nil { // literals or bits, which lines mean nothing to
		g.trial = s.try(g.pieces, layout.Form{Wrap: layout.OverLines})
		return nil
	}
	g.trial = s.try(g.pieces, layout.Form{})
	if g.solved == len(g.boards) || first.N != 0 || first.Shows() || g.Notation == layout.Digits {
		return nil
	}
	if g.Opener == 0 && !g.most(g.sound) {
		s.chooseWrap(g)
	}
	if g.Notation != layout.Numbers || g.form.Wrap != layout.NoWrap || s.From != nil && s.Size == 0 {
		return nil
	}
	return s.chooseColumns(g)
}

// chooseWrap joins lines if that makes more solutions, or makes boards of lines that
// are none.
func (s *sample) chooseWrap(g *group) {
	for _, wrap := range []layout.Wrap{layout.OverLines, layout.OverOthers} {
		t := s.try(s.withFollowers(g, wrap), layout.Form{Wrap: wrap})
		isLonger := g.Single || len(t.boards) == 0 || len(g.pieces[0].Cols) < t.boards[0].Size()
		isCutBySize := s.Size != 0 && t.fit == len(t.boards)
		makesBoards := t.isUnfinished || wrap == layout.OverLines && t.most(t.fit) && (g.Single || t.most(t.sound))
		if (isLonger || isCutBySize) && (t.score > g.score || g.fit == 0 && g.form.Wrap == layout.NoWrap && makesBoards) {
			g.trial = t
		}
	}
}

// withFollowers returns the group's pieces and, if they wrap, those close after them
// that may go on without the label.
func (s *sample) withFollowers(g *group, wrap layout.Wrap) (pieces []*parse.Piece) {
	const maxGap = 4 // passages
	if wrap == layout.NoWrap || g.Single {
		return g.pieces
	}
	last := g.pieces[len(g.pieces)-1].Passage
	for i := g.passage; i < len(s.passages) && s.passages[i].Number <= last+maxGap; i++ {
		for j := range s.passages[i].Pieces {
			p := &s.passages[i].Pieces[j]
			if p.Shape == g.Shape || len(pieces) > 0 && p.Notation == g.Notation && (p.Label == 0 || p.Label == g.Label) {
				pieces, last = append(pieces, p), max(last, p.Passage)
			}
		}
	}
	return pieces
}

// chooseColumns drops an index or statistics from the ends of the rows, if that
// makes boards of them. It refuses where they could as well be queens.
func (s *sample) chooseColumns(g *group) error {
	const maxLead, maxTrail = 2, 4
	rows := slices.DeleteFunc(slices.Clone(g.pieces), (*parse.Piece).Short)
	size := max(s.Size, s.headerSize)
	if len(rows) == 0 || size == 0 && g.sound == len(rows) {
		return nil
	}
	best, isClear, width := g.trial, true, len(rows[0].Cols)
	areAllTooLong := size != 0 && !slices.ContainsFunc(rows, func(p *parse.Piece) bool { return len(p.Cols) == size })
	for choice := 1; choice < (maxLead+1)*(maxTrail+1); choice++ {
		form := layout.Form{Lead: choice / (maxTrail + 1), Trail: choice % (maxTrail + 1)}
		n := width - form.Lead - form.Trail
		if n < layout.MinSize || size != 0 && n != size {
			continue
		}
		t := s.try(rows, form)
		isExplained, isOff := explainColumns(rows, form)
		isExplained = isExplained && len(rows) > 1
		solvesMore, solvesAnew := t.score > best.score, g.solved == 0 && t.most(t.solved)
		fitsAnew := best.score == 0 && !best.most(best.fit) && t.most(t.fit) && len(rows) > 1
		switch {
		case areAllTooLong && (solvesMore && (len(rows) > 1 || form.Lead > 0 || isOff) || fitsAnew),
			isExplained && solvesMore && (solvesAnew || isOff && t.solved > 2*g.solved),
			isExplained && fitsAnew && isOff && form.Lead > 0 && t.most(t.sound):
			best, isClear = t, true
		case size != 0 || g.Opener != 0 || rows[0].Err != nil || width-n > maxLead && !isOff:
		case solvesMore && (solvesAnew || t.score == len(rows)*n):
			best, isClear = t, false
		}
	}
	if !isClear {
		return board.InputErrorf("line %d: the row is a board of size %d beside an index or a statistic, or one of size %d; say which with --size",
			rows[0].Line, width-best.form.Lead-best.form.Trail, width)
	}
	g.trial = s.try(g.pieces, best.form)
	return nil
}

// explainColumns reports whether each column that a form drops counts the rows or lies
// off the board, and whether any of those leaves the board.
func explainColumns(rows []*parse.Piece, form layout.Form) (isExplained, isOff bool) {
	width := len(rows[0].Cols)
	isExplained = true
	for at := range width {
		if at >= form.Lead && at < width-form.Trail {
			continue
		}
		values := column(rows, width, at)
		off := count(values, func(v *int) bool { return *v < 0 || *v > width })
		rises := slices.IsSorted(values) && different(values) == len(values) && off > 1
		isOuter := parse.Steps(values) || rises || 2*off > len(values)
		isExplained, isOff = isExplained && isOuter, isOff || isOuter && off > 0
	}
	return isExplained, isOff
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

// chooseHeader takes a first row 0,1,2,3 for the header that pandas writes.
func (s *sample) chooseHeader() error {
	at := slices.IndexFunc(s.groups, func(g *group) bool { return g.Notation == layout.Numbers && !g.pieces[0].Short() })
	if at < 0 || s.From != nil || s.HasBoards() {
		return nil
	}
	g := s.groups[at]
	first, rows := g.pieces[0], g.pieces[1:]
	if len(rows) == 0 || !first.Counts() || first.Cols[0] > 1 || first.Opener != 0 || first.Label != 0 || rows[0].Passage > first.Passage+2 {
		return nil
	}
	switch index := column(rows[:min(2, len(rows))], len(first.Cols)+1, 0); {
	case !first.Tight:
		if len(index) == min(2, len(rows)) && index[0] <= 1 && parse.Steps(index) {
			s.Header, s.headerSize, g.pieces = first.Line, len(first.Cols), rows
		}
	case first.Cols[0] == 0:
		s.Header, g.pieces = first.Line, rows
	case !slices.ContainsFunc(rows, func(p *parse.Piece) bool { return !p.Solves() }):
		return board.InputErrorf("line %d: this may be a header or a board; if it is a header take it out, and otherwise give --from csv", first.Line)
	}
	return nil
}
