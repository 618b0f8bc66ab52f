package sniff

import (
	"cmp"
	"slices"

	"github.com/nqueens/nqueens/board/notation/internal/layout"
	"github.com/nqueens/nqueens/board/notation/internal/parse"
	"github.com/nqueens/nqueens/board/notation/internal/text"
)

// beyondChance is a score that is no accident: one board of N=7, or two of N=4.
const beyondChance = 7

// Where the numbers prove nothing, these words in a label decide.
var (
	aboutBoards = text.Pattern(`(?i)queen|row|col|board|sol|pos|place`)
	aboutQueens = text.Pattern(`(?i)queen\b|\brow|\bcol(umn)?\b`)
	aboutStates = text.Pattern(`(?i)(board|state|start|init|best)[^\d]*$`)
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
	}
	slices.SortStableFunc(fresh, func(a, b *group) int {
		return cmp.Or(b.score-a.score, int(a.Notation)-int(b.Notation), b.fit*b.Size()-a.fit*a.Size())
	})
	for _, isBoards := range []func(*group) bool{s.isProven, s.fitsBoards, s.addsUpToBoards, s.isAllThereIs, s.isSmall} {
		for _, g := range fresh {
			if g.form.Role == layout.Stray && isBoards(g) && !s.isExplained(g) {
				g.form.Role = layout.Boards
				if s.Set(g.Shape, g.form, cmp.Or(g.look, g.Look)); len(s.boards) == 0 && g.solved == 0 {
					s.collect()
				}
			}
		}
		s.collect()
	}
	for _, g := range fresh {
		if g.form.Role == layout.Stray && s.isCounters(g) && !s.isExplained(g) {
			s.Set(g.Shape, layout.Form{Role: layout.Counters}, g.Look)
		}
	}
	return nil
}

// collect lists the boards of the shapes that hold some, and notes their sizes.
func (s *sample) collect() {
	s.boards = s.boards[:0]
	for _, g := range s.groups {
		if g.form.Role == layout.Boards {
			s.boards = append(s.boards, g.boards...)
		}
	}
	slices.SortStableFunc(s.boards, (*parse.Piece).Compare)
	s.chooseSizes()
}

// mayBeChance reports whether the group is numbers that any log has plenty of, and
// that make a board only when they are put together or taken apart.
func (g *group) mayBeChance() bool { return g.Notation == layout.Digits || g.Single }

// tries returns how often chance could have made a board. "Moves: 315" is a try for
// "Moves: 2413".
func (s *sample) tries(g *group) int {
	numbers := s.byShape[layout.Shape{Label: g.Label, Notation: layout.Numbers, Single: true}]
	if numbers != nil && g.Notation == layout.Digits && g.Label != 0 {
		return max(len(g.boards), len(numbers.pieces))
	}
	return len(g.boards)
}

// isNamed reports whether the group's label has no words, or some about boards.
func (g *group) isNamed() bool { return !text.HasWord(g.label) || aboutBoards().Match(g.label) }

// isAxis reports whether the group only counts, or falls as the conflicts of a search do,
// and its label does not call that a board.
func (g *group) isAxis() bool {
	falls := func(b *parse.Piece) bool {
		isFalling := slices.IsSortedFunc(b.Cols, func(a, b int) int { return b - a }) && !slices.IsSorted(b.Cols)
		return isFalling && b.Rows == nil && !g.isNamed()
	}
	return parse.Count(g.boards, func(b *parse.Piece) bool { return b.Counts() || falls(b) }) == len(g.boards) && !aboutStates().Match(g.label)
}

func (s *sample) hasSizeOf(g *group) bool {
	return 2*parse.Count(g.boards, func(b *parse.Piece) bool { return s.Sizes[b.Size()] && !b.Short() }) >= len(g.boards)
}

// isProven reports whether a group has solutions that are no accident, or a header.
func (s *sample) isProven(g *group) bool {
	if !g.mayBeChance() {
		return g.score > 0 || g.N != 0 && g.Notation == layout.Numbers
	}
	return g.score >= beyondChance && 3*g.fit >= s.tries(g)
}

// fitsBoards reports whether a group without a solution holds wrong boards as it stands.
func (s *sample) fitsBoards(g *group) bool {
	if g.Shows() {
		return g.fit > 0 || !g.Short() && (g.Notation == layout.Grid || !s.HasBoards())
	}
	return !g.mayBeChance() && g.most(g.fit) && !g.isAxis() && (!s.HasBoards() || s.hasSizeOf(g) || g.Rows != nil || g.most(g.sound))
}

// addsUpToBoards reports whether digits, or lines of one queen, make boards. Beside
// other boards, they need their size and a label that says so.
func (s *sample) addsUpToBoards(g *group) bool {
	const longLog = 1000 // shapes; any counter in one passes 1302 on its way up
	mostFit := 2*g.fit > s.tries(g) || g.solved > 0 && (2*g.fit == s.tries(g) || s.Pinned() && !s.HasBoards())
	// Few counters have so many different digits, all on the board.
	isSpread := g.Notation == layout.Digits && parse.Distinct(g.Cols, len(g.Cols)) >= max(len(g.Cols)-1, beyondChance-1)
	switch {
	case !g.mayBeChance() || !mostFit || g.isAxis():
		return false
	case isSpread && g.sound == len(g.boards) && len(g.Cols) >= beyondChance && len(s.groups) <= longLog:
		return true
	case s.HasBoards() && g.solved > 0:
		return s.hasSizeOf(g) && (g.isNamed() || s.Reads[g.Notation])
	case s.HasBoards():
		isNamed := !text.HasWord(g.label) || aboutQueens().Match(g.label)
		return s.hasSizeOf(g) && (g.Single && isNamed || s.Reads[g.Notation] && !g.Single && (isNamed || isSpread))
	case len(s.groups) > longLog && text.HasWord(g.label):
		return s.Pinned()
	}
	return g.isNamed() || s.Pinned() || g.solved > 0 || isSpread || g.Notation == layout.Digits && g.sound == len(g.boards)
}

// isAllThereIs reports whether a file without other boards has lists that nearly fit,
// and are no table that counts its rows.
func (s *sample) isAllThereIs(g *group) bool {
	if s.HasBoards() || g.mayBeChance() {
		return false
	}
	isForced := s.Pinned() || s.Size != 0
	nearly := parse.Count(g.boards, func(b *parse.Piece) bool {
		return !b.Short() && (4*parse.Off(b.Cols, len(b.Cols)) <= len(b.Cols) || isForced)
	})
	index := column(g.pieces, len(g.Cols), 0)
	return nearly > 0 && 2*nearly >= len(g.boards) && (len(index) < 3 || !parse.Steps(index) || isForced)
}

// namesEachLine reports whether a group starts with pairs that name each row, or each
// column, of a board once.
func (g *group) namesEachLine() bool {
	if g.Notation != layout.Pairs || !g.most(g.fit) {
		return false
	}
	n := len(g.boards[0].Cols)
	return parse.Distinct(g.boards[0].Rows, n) == n || parse.Distinct(g.boards[0].Cols, n) == n
}

// isExplained reports whether most of a group is text that is better read in another
// way, as the pairs of a board are also short lists.
func (s *sample) isExplained(g *group) bool {
	const maxOverlaps = 64
	return 2*parse.Count(g.pieces, func(p *parse.Piece) bool {
		others := s.passages[p.Passage].Pieces
		return slices.ContainsFunc(others[:min(len(others), maxOverlaps)], func(other parse.Piece) bool {
			return other.Overlaps(p) && (s.Forms[other.Shape].Role == layout.Boards && parse.IsBoard(s.Layout, &other) ||
				p.Notation == layout.Numbers && s.byShape[other.Shape].namesEachLine())
		})
	}) > len(g.pieces)
}

// boardsBefore returns how many boards start before a line, and whether one starts on it.
func (s *sample) boardsBefore(line int) (int, bool) {
	return slices.BinarySearchFunc(s.boards, line, func(b *parse.Piece, line int) int { return b.Line - line })
}

// isCounters reports whether a group that holds no boards is too regular to hold
// damaged ones: an axis, a table, or a number or two that go with each board.
func (s *sample) isCounters(g *group) bool {
	if g.Shows() {
		return false
	}
	if len(g.Cols) > 2 && g.Notation != layout.Digits {
		isUnlike := func(p *parse.Piece) bool { return !p.Fits() || !s.Sizes[p.Size()] }
		isTable := len(g.pieces) > 1 && 2*parse.Count(g.pieces, isUnlike) > len(g.pieces) && g.Gap == layout.UnderHeader
		return isTable || !g.Short() && g.isAxis()
	}
	stretches, length, last := 0, 0, -2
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
