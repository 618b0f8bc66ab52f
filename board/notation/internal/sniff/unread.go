package sniff

import (
	"slices"
	"unicode/utf8"

	"github.com/nqueens/nqueens/board/notation/internal/layout"
	"github.com/nqueens/nqueens/board/notation/internal/list"
	"github.com/nqueens/nqueens/board/notation/internal/parse"
	"github.com/nqueens/nqueens/board/notation/internal/text"
	"github.com/nqueens/nqueens/board/notation/internal/weigh"
)

// Some text may hold boards in a way that is not read. To pass over it, or to call it
// wrong, might give a wrong verdict, so the file is refused. Each rule here returns the
// cause, or "" if it does not apply. Those for tables are in unread_tables.go, for lists in
// unread_lists.go, and for lines without a board in unread_lines.go and unread_grids.go.
var (
	tableRules = []func(*group) string{runsDownColumns, mayBeMatrix}
	listRules  = []func(*sample, *group, *parse.Piece) string{(*sample).runsTogether, (*sample).mayBeMasks, (*sample).mayBeSquareNumbers}
	lineRules  = []func(*sample, []byte) string{(*sample).mayBeRunOfBits, (*sample).hasLettersForColumns, (*sample).hasRanksFirst}
)

// refuseUnread applies the rules, unless the user has named the notation.
func (s *sample) refuseUnread() error {
	if s.From != nil {
		return nil
	}
	hasSolutions := slices.ContainsFunc(s.groups, (*group).holdsSolutions)
	for _, g := range s.groups {
		isStatistics := hasSolutions && !g.holdsBoards()
		if cause := unreadTable(g); cause != "" && s.Size == 0 && !isStatistics {
			return parse.Refusal(g.first.Line, cause)
		}
		if s.differsFromDrawing(g) {
			return parse.Refusal(g.first.Line, "these numbers differ from the drawing beside them")
		}
		for _, b := range g.boards {
			if cause := s.unreadBoard(g, b); cause != "" {
				return parse.Refusal(b.Line, cause)
			}
		}
	}
	return s.refuseUnreadLines(hasSolutions)
}

func (g *group) holdsSolutions() bool { return g.holdsBoards() && g.solved > 0 }

func unreadTable(g *group) (cause string) {
	if g.Notation != layout.Numbers || len(g.first.Cols) <= 1 {
		return ""
	}
	if g.Gap == layout.UnderQueens || g.solved > 0 {
		return ""
	}
	for _, rule := range tableRules {
		if cause := rule(g); cause != "" {
			return cause
		}
	}
	return ""
}

func (s *sample) unreadBoard(g *group, b *parse.Piece) (cause string) {
	if s.isSolutionAmongCounters(g, b) {
		return "this is a solution, but most lines like it are no boards"
	}
	isWholeList := g.Notation == layout.Numbers && !g.form.Wraps && len(b.Cols) > 0
	if !isWholeList || b.Short() || b.Sound() {
		return ""
	}
	for _, rule := range listRules {
		if cause := rule(s, g, b); cause != "" {
			return cause
		}
	}
	return ""
}

// differsFromDrawing knows a board with a number on each line, where each line also has a
// mark that moves about, but not in step with the numbers. Such a drawing has too little
// to be read as a grid: its empty squares are blank, and it has no frame or is wrong.
func (s *sample) differsFromDrawing(g *group) bool {
	if !g.holdsBoards() || !g.Single || g.Notation != layout.Numbers {
		return false
	}
	var numbers, offsets []int
	for _, p := range g.pieces {
		line := s.passages[p.Passage].Text
		at := slices.IndexFunc(line, mayBeDrawnQueen)
		if at < 0 || text.HasWord(line) {
			return false
		}
		numbers, offsets = append(numbers, p.Cols[0]), append(offsets, at)
	}
	return list.Distinct(offsets, slices.Max(offsets)) >= minUnreadRows && !areInStep(numbers, offsets)
}

func mayBeDrawnQueen(c byte) bool {
	isUsual := text.IsOneOf(c, usualQueens) && !text.IsDigit(c)
	return isUsual || text.IsLatin(c) || c >= utf8.RuneSelf
}

// areInStep reports whether the offsets grow with the numbers at one pitch.
func areInStep(numbers, offsets []int) bool {
	least, most := slices.Index(numbers, slices.Min(numbers)), slices.Index(numbers, slices.Max(numbers))
	columns, width := numbers[most]-numbers[least], offsets[most]-offsets[least]
	for i := range numbers {
		if (offsets[i]-offsets[least])*columns != (numbers[i]-numbers[least])*width {
			return false
		}
	}
	return width > 0
}

// isSolutionAmongCounters knows a solution that is no accident in a group without boards.
func (s *sample) isSolutionAmongCounters(g *group, b *parse.Piece) bool {
	if g.holdsBoards() || s.Size != 0 || len(b.Cols) < beyondChance {
		return false
	}
	return b.Solves() && !s.isBetterReadOtherwise(g)
}

// refuseUnreadLines looks at the passages that hold no board.
func (s *sample) refuseUnreadLines(hasSolutions bool) error {
	var rows unreadRows
	for i := range s.passages {
		p := &s.passages[i]
		if p.Line == 1 && !hasSolutions && objectOfColumns().Match(p.Text) {
			return parse.Refusal(p.Line, byColumns)
		}
		if p.Frame || slices.ContainsFunc(p.Pieces, func(piece parse.Piece) bool { return weigh.IsBoard(s.Layout, &piece) }) {
			rows = unreadRows{}
			continue
		}
		for _, rule := range lineRules {
			if cause := rule(s, text.Trim(p.Text)); cause != "" {
				return parse.Refusal(p.Line, cause)
			}
		}
		if s.addUnreadRow(&rows, p.Text) {
			return parse.Refusal(p.Line, "this looks like part of a grid that is ragged or has lost a row, and the file has no whole board with its marks")
		}
	}
	return nil
}
