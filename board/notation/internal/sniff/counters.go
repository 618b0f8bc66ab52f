package sniff

import (
	"slices"

	"github.com/nqueens/nqueens/board/notation/internal/layout"
	"github.com/nqueens/nqueens/board/notation/internal/list"
	"github.com/nqueens/nqueens/board/notation/internal/parse"
)

// This file knows the groups that hold no boards, and are too regular to hold damaged
// ones. Without that role, package weigh would look at each of their lines alone.

const (
	// maxCounterLength is how many numbers a line of counters has: a step and a measure.
	maxCounterLength = 2
	// minLogLines is how many such lines in a row are a log, and no broken board.
	minLogLines = 3
)

func (s *sample) isCounters(g *group) bool {
	switch {
	case g.first.Shows():
		return false
	case len(g.first.Cols) > maxCounterLength && g.Notation != layout.Digits:
		return s.isTableOfStatistics(g) || !g.first.Short() && g.isAxis()
	}
	stretches, longest := s.stretchesOf(g)
	goesWithEachBoard := stretches > 1 && stretches >= len(s.boards)
	return goesWithEachBoard || longest >= minLogLines
}

// isTableOfStatistics knows several rows under a header that names no queens, of which
// most are unlike the boards. The others fit by chance.
func (s *sample) isTableOfStatistics(g *group) bool {
	unlike := list.Count(g.pieces, func(p *parse.Piece) bool { return !p.Fits() || !s.Sizes[p.Size()] })
	return g.Gap == layout.UnderHeader && len(g.pieces) > 1 && list.IsMost(unlike, len(g.pieces))
}

// isAxis knows lists that only count, or that fall under a label of their own, as the
// conflicts of a search do. "Start: 0 1 2 3" is a board all the same.
func (g *group) isAxis() bool {
	isCountOrMeasure := func(b *parse.Piece) bool { return b.Counts() || falls(b) && !g.isNamed(aboutBoards) }
	return list.All(g.boards, isCountOrMeasure) && !aboutStates().Match(g.label)
}

func falls(b *parse.Piece) bool {
	return b.Rows == nil && list.NeverRises(b.Cols) && !slices.IsSorted(b.Cols)
}

// stretchesOf counts the stretches of adjacent passages that have a piece of the group and
// no board, and the passages in the longest.
func (s *sample) stretchesOf(g *group) (stretches, longest int) {
	length, last := 0, 0
	for _, p := range g.pieces {
		isSeen := stretches > 0 && p.Passage == last
		if isSeen || s.startsBoard(p.Line) {
			continue
		}
		if stretches == 0 || p.Passage != last+1 {
			stretches, length = stretches+1, 0
		}
		last, length = p.Passage, length+1
		longest = max(longest, length)
	}
	return stretches, longest
}

func (s *sample) startsBoard(line int) bool {
	at, isFound := s.boardsBefore(line)
	return isFound && !s.boards[at].Short()
}
