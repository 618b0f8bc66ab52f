package sniff

import (
	"bytes"
	"cmp"
	"fmt"
	"slices"

	"github.com/nqueens/nqueens/board"
	"github.com/nqueens/nqueens/board/notation/internal/layout"
	"github.com/nqueens/nqueens/board/notation/internal/parse"
)

// This file chooses how the pieces of one shape make boards: as they stand, wrapped
// over lines, or without some outer columns.

// A group is the pieces of one shape, and the best form for them.
type group struct {
	*parse.Piece // the first
	pieces       []*parse.Piece
	label        []byte // the text around the first
	trial
}

// A trial is what a form makes of a group.
type trial struct {
	form               layout.Form
	boards             []*parse.Piece
	fit, sound, solved int         // how many of them, as [parse.Piece] has those words
	score              int         // the queens of the solved ones, in one base
	look               layout.Look // of the first that fits
}

func (t *trial) most(n int) bool { return 2*n > len(t.boards) }

func (s *sample) try(pieces []*parse.Piece, form layout.Form) trial {
	t := trial{form: form, boards: parse.Assemble(s.passages, pieces, form, s.Size)}
	if last := len(t.boards) - 1; last >= 0 && !s.isWhole(t.boards[last]) {
		// A huge board may go on past the sample. Its queens show by having columns of their own.
		if cols := t.boards[last].Cols; len(cols) >= parse.MaxBlock && 10*parse.Distinct(cols, board.MaxSize) >= 9*len(cols) && !parse.Steps(cols) {
			t.score = board.MaxSize
		}
		t.boards = t.boards[:last]
	}
	var scores [layout.From1 + 1]int
	for _, b := range t.boards {
		if b.Short() || !b.Fits() || s.Size != 0 && b.Size() != s.Size {
			continue
		}
		if t.fit, t.look = t.fit+1, cmp.Or(t.look, b.Look); b.Sound() {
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
	form, isKnown := s.Forms[g.Shape]
	if g.Shows() && g.N == 0 { // truths, which lines mean nothing to
		form.Wraps = true
	}
	if g.trial = s.try(g.pieces, form); isKnown || g.solved == len(g.boards) || g.N != 0 || g.Shows() || g.Notation == layout.Digits {
		return nil
	}
	if g.Opener == 0 && g.sound < len(g.boards) {
		s.chooseWrap(g)
	}
	if g.Notation != layout.Numbers || g.form.Wraps || s.From != nil && s.Size == 0 {
		return nil
	}
	return s.chooseColumns(g)
}

// chooseWrap joins lines if that makes more solutions, or makes boards of lines that
// are none.
func (s *sample) chooseWrap(g *group) {
	for _, waits := range []bool{false, true} {
		t := s.try(g.pieces, layout.Form{Wraps: true, Waits: waits})
		isLonger := (len(t.boards) == 0 || len(g.Cols) < t.boards[0].Size() || g.Single) && !g.most(g.sound)
		// In a series of sizes, only the larger boards wrap.
		isJoined := longest(t.boards) > longest(g.boards) && t.most(t.solved) && t.sound == len(t.boards)
		isCutBySize := s.Size != 0 && t.fit == len(t.boards)
		makesBoards := g.fit == 0 && t.most(t.fit) && (g.Single && !waits || !g.Single && t.most(t.sound))
		if (isLonger || isJoined || isCutBySize) && (t.score > g.score || makesBoards) {
			g.trial = t
		}
	}
}

func longest(boards []*parse.Piece) (queens int) {
	for _, b := range boards {
		queens = max(queens, len(b.Cols))
	}
	return queens
}

// chooseColumns drops an index or statistics from the ends of the rows, if that
// makes boards of them. It refuses where they could as well be queens.
func (s *sample) chooseColumns(g *group) error {
	const maxLead, maxTrail = 2, 4
	rows := slices.DeleteFunc(slices.Clone(g.pieces), (*parse.Piece).Short)
	if len(rows) == 0 || s.Size == 0 && g.sound == len(rows) {
		return nil
	}
	best, isClear, width := g.trial, true, len(rows[0].Cols)
	areAllTooLong := s.Size != 0 && !slices.ContainsFunc(rows, func(p *parse.Piece) bool { return len(p.Cols) == s.Size })
	for choice := 1; choice < (maxLead+1)*(maxTrail+1); choice++ {
		form := layout.Form{Lead: choice / (maxTrail + 1), Trail: choice % (maxTrail + 1)}
		n := width - form.Lead - form.Trail
		if n < layout.MinSize || s.Size != 0 && n != s.Size {
			continue
		}
		t := s.try(rows, form)
		isExplained, isOff := explainColumns(rows, form)
		isBetter := t.score > best.score || best.score == 0 && !g.most(g.fit) && t.most(t.sound) && len(rows) > 1
		isNeeded := g.solved == 0 && t.most(t.solved)
		switch {
		case !isBetter:
		case areAllTooLong && (len(rows) > 1 || form.Lead > 0 || isOff), isExplained && (isNeeded || t.solved > 2*g.solved || t.solved == 0):
			best, isClear = t, true
		case s.Size != 0 || g.Opener != 0 || slices.Min(rows[0].Cols[form.Lead:]) < 0 && len(rows) == 1 || width-n > maxLead && !isOff:
		case isNeeded || t.score == len(rows)*n:
			best, isClear = t, false
		}
	}
	if n := width - best.form.Lead - best.form.Trail; !isClear {
		return parse.Refusal(rows[0].Line,
			fmt.Sprintf("the row is a board of size %d beside an index or a statistic, or one of size %d; say which with --size", n, width))
	}
	g.trial = s.try(g.pieces, best.form)
	return nil
}

// explainColumns reports whether each column that a form drops counts the rows or lies
// off the board, and whether any of those leaves the board. One row explains nothing.
func explainColumns(rows []*parse.Piece, form layout.Form) (isExplained, isOff bool) {
	width := len(rows[0].Cols)
	isExplained = len(rows) > 1
	for at := range width {
		if at < form.Lead || at >= width-form.Trail {
			values := column(rows, width, at)
			off := parse.Off(values, width)
			isOuter := slices.IsSorted(values) && values[0] >= 0 && (parse.Steps(values) || off > 1) || 2*off > len(values)
			isExplained, isOff = isExplained && isOuter, isOff || isOuter && off > 0
		}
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

// chooseHeader takes a first row 0,1,2,3 for the header that pandas writes or prints.
func (s *sample) chooseHeader() error {
	at := slices.IndexFunc(s.groups, func(g *group) bool { return g.Notation == layout.Numbers && !g.Short() })
	if at < 0 || s.From != nil || s.HasBoards() {
		return nil
	}
	g, rows := s.groups[at], s.groups[at].pieces[1:]
	if len(rows) == 0 || !g.Counts() || g.Cols[0] > 1 || g.Shape != (layout.Shape{Notation: layout.Numbers}) || rows[0].Passage > g.Passage+2 {
		return nil
	}
	line := s.passages[g.Passage].Text
	isCSV := bytes.ContainsAny(line, ",;\t") && bytes.IndexByte(line, ' ') < 0
	switch {
	case isCSV && g.Cols[0] == 0, line[0] == ' ' && len(rows[0].Cols) == len(g.Cols)+1 && rows[0].Cols[0] <= 1:
		s.Header = g.Line
		return s.scan()
	case isCSV && !slices.ContainsFunc(rows, func(p *parse.Piece) bool { return !p.Solves() }):
		return parse.Refusal(g.Line, "this may be a header or a board; if it is a header take it out, and otherwise give --from csv")
	}
	return nil
}
