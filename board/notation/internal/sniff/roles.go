package sniff

import (
	"bytes"
	"slices"

	"github.com/nqueens/nqueens/board/notation/internal/layout"
	"github.com/nqueens/nqueens/board/notation/internal/parse"
	"github.com/nqueens/nqueens/board/notation/internal/text"
)

// beyondChance is a score that is no accident: one board of N=7, or two of N=4.
const beyondChance = 7

var (
	aboutBoards = text.Pattern(`(?i)queen|row|col|board|sol|pos|place`)
	// Without one of these, 0 1 2 3 under a label of its own is an axis.
	aboutStates = text.Pattern(`(?i)(board|state|start|init|best)[^\d]*$`)
	aboutSearch = text.Pattern(`(?i)generation|epoch|fitness|conflict|collision|attack|clash|cost|score|energy|heuristic`)
	aboutQueens = text.Pattern(`(?i)queen|\brow|\bcol(umn)?\b`)
)

// chooseRoles says what each new shape is. The strongest evidence goes first, and
// gives the sizes by which weaker evidence is judged.
func (s *sample) chooseRoles() error {
	var fresh []*group
	for _, g := range s.groups {
		if _, isKnown := s.Forms[g.Shape]; !isKnown {
			fresh = append(fresh, g)
		}
		if err := s.chooseForm(g); err != nil {
			return err
		}
		s.hasLists = s.hasLists || !g.mayBeChance() && g.most(g.fit)
	}
	for _, isBoards := range []func(*group) bool{s.isProven, s.isLikely, s.isPlausible} {
		for _, g := range fresh {
			if g.form.Role == layout.Stray && isBoards(g) && !s.isExplained(g) {
				g.form.Role = layout.Boards
				s.Set(g.Shape, g.form)
			}
		}
		s.collect()
	}
	s.chooseSmall(fresh)
	for _, g := range fresh {
		if g.form.Role == layout.Stray && s.isCounters(g) && !s.isExplained(g) {
			s.Set(g.Shape, layout.Form{Role: layout.Counters})
		}
	}
	return nil
}

// collect lists the boards of the shapes that hold some, and notes their sizes.
func (s *sample) collect() {
	s.boards = s.boards[:0]
	for _, g := range s.groups {
		if g.form.Role == layout.Boards {
			s.boards, s.hasSolutions = append(s.boards, g.boards...), s.hasSolutions || g.solved > 0
		}
	}
	slices.SortStableFunc(s.boards, func(a, b parse.Piece) int { return a.Compare(&b) })
	s.chooseSizes()
}

// mayBeChance reports whether the group is numbers that any log has plenty of, and
// that make a board only when they are put together or taken apart.
func (g *group) mayBeChance() bool { return g.Notation == layout.Digits || g.Single }

// isNamed reports whether the group's label has no words, or some about boards.
func (g *group) isNamed() bool { return !text.HasWord(g.label) || aboutBoards().Match(g.label) }

// isLostInLog reports whether a group is one number among the words of a long file.
// Any counter passes 1302 on its way up.
func (s *sample) isLostInLog(g *group) bool {
	const longLog = 1000 // shapes
	return g.Notation == layout.Digits && len(g.pieces) == 1 && len(s.groups) > longLog && !s.Pinned() && !s.hasSizeOf(g) && text.HasWord(g.label)
}

func (s *sample) hasSizeOf(g *group) bool {
	return 2*count(g.boards, func(b *parse.Piece) bool { return s.Sizes[b.Size()] && !b.Short() }) >= len(g.boards)
}

// isProven reports whether a group has solutions that are no accident, or a header.
func (s *sample) isProven(g *group) bool {
	if !g.mayBeChance() || g.isUnfinished {
		return g.solved > 0 || g.isUnfinished || g.pieces[0].N != 0 && g.Notation == layout.Numbers
	}
	return g.score >= beyondChance && (3*g.fit >= len(g.boards) || g.score >= 3*beyondChance && 4*g.solved >= len(g.boards))
}

// isLikely reports whether a group has a solution that could be an accident, but is
// named as a board of the right size, or has nothing to contradict it.
func (s *sample) isLikely(g *group) bool {
	if g.solved == 0 || 2*g.fit < len(g.boards) && !s.Pinned() || s.isLostInLog(g) {
		return false
	}
	if !s.HasBoards() && !s.hasLists {
		return g.isNamed() || g.most(g.fit)
	}
	return g.isNamed() && s.hasSizeOf(g)
}

// isPlausible reports whether a group without a solution holds wrong boards.
func (s *sample) isPlausible(g *group) bool {
	isAxis := count(g.boards, (*parse.Piece).Counts) == len(g.boards) && (s.HasBoards() || g.Single)
	switch first := g.pieces[0]; {
	case len(g.boards) == 0, s.isLostInLog(g), isAxis && !aboutStates().Match(g.label), s.isStatistics(g):
		return false
	case first.Shows():
		return g.fit > 0 || g.Notation == layout.Grid && !g.Single || !s.hasSolutions && !first.Short()
	case g.mayBeChance() && s.HasBoards():
		return g.most(g.fit) && g.Notation != layout.Digits && s.hasSizeOf(g) && g.isNamed()
	case g.mayBeChance():
		return g.most(g.fit) && (g.isNamed() || s.Pinned() || g.Notation == layout.Digits && g.sound == len(g.boards))
	case s.hasSolutions:
		return g.most(g.fit) && (s.hasSizeOf(g) || g.namesRows() || g.most(g.sound))
	}
	nearly := count(g.boards, func(b *parse.Piece) bool { return !b.Short() && (b.NearlyFits() || s.Pinned() || s.Size != 0) })
	return 2*nearly >= len(g.boards)
}

// isExplained reports whether most of a group is text that the layout already reads
// in another way, as the pairs of a board are also short lists.
func (s *sample) isExplained(g *group) bool {
	const maxOverlaps = 64
	explained := 0
	for _, p := range g.pieces {
		at, _ := slices.BinarySearchFunc(s.passages, p.Passage, func(passage parse.Passage, number int) int { return passage.Number - number })
		others := s.passages[at].Pieces
		isRead := slices.ContainsFunc(others[:min(len(others), maxOverlaps)], func(other parse.Piece) bool {
			return other.Shape != p.Shape && other.Overlaps(p) && s.Forms[other.Shape].Role == layout.Boards && parse.IsBoard(s.Layout, &other)
		})
		before, _ := s.boardsBefore(p.Line)
		if isRead || g.solved == 0 && before > 0 && s.boards[before-1].Last >= p.Line && s.Forms[s.boards[before-1].Shape].Wrap != layout.NoWrap {
			explained++
		}
	}
	return 2*explained > len(g.pieces)
}

// boardsBefore returns how many boards start before a line, and whether one starts on it.
func (s *sample) boardsBefore(line int) (int, bool) {
	return slices.BinarySearchFunc(s.boards, line, func(b parse.Piece, line int) int { return b.Line - line })
}

// isStatistics reports whether a group is the log of a search, with a step and a
// measure on each line, or a table that counts its rows and whose other numbers are
// not all on a board.
func (s *sample) isStatistics(g *group) bool {
	first := g.pieces[0]
	if g.Single && len(g.pieces) >= layout.MinSize && !first.Shows() && !s.Pinned() {
		numbers := bytes.Count(text.AppendTemplate(nil, g.label), []byte{'0'})
		return numbers == 2 && aboutSearch().Match(g.label) && !aboutQueens().Match(g.label)
	}
	if g.Notation != layout.Numbers || g.form != (layout.Form{}) || g.fit == len(g.boards) {
		return false
	}
	index := column(g.pieces, len(first.Cols), 0)
	return parse.Steps(index) && (first.Tabled && len(index) > 1 || !s.hasSolutions && !s.Pinned() && len(index) > 2)
}

// isCounters reports whether a group that holds no boards is too regular to hold
// damaged ones: an axis, a table, or a number or two that go with each board.
func (s *sample) isCounters(g *group) bool {
	switch first := g.pieces[0]; {
	case first.Shows():
		return false
	case s.isStatistics(g):
		return true
	case len(first.Cols) > 2 && g.Notation != layout.Digits:
		return !first.Short() && !slices.ContainsFunc(g.pieces, func(p *parse.Piece) bool { return !p.Counts() })
	}
	stretches, length, last := 0, 0, -1
	for _, p := range g.pieces {
		if at, isFound := s.boardsBefore(p.Line); isFound && !s.boards[at].Short() || p.Passage == last {
			continue
		}
		if p.Passage != last+1 {
			stretches, length = stretches+1, 0
		}
		if last, length = p.Passage, length+1; length == 3 {
			return true
		}
	}
	return stretches > 1 && stretches >= len(s.boards)
}
