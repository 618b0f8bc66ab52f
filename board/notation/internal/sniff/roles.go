package sniff

import (
	"cmp"
	"slices"

	"github.com/nqueens/nqueens/board/notation/internal/layout"
	"github.com/nqueens/nqueens/board/notation/internal/list"
	"github.com/nqueens/nqueens/board/notation/internal/parse"
	"github.com/nqueens/nqueens/board/notation/internal/text"
	"github.com/nqueens/nqueens/board/notation/internal/weigh"
)

// boardRules each know some groups that hold boards. The strongest evidence goes first,
// and gives the sizes by which weaker evidence is judged: a rule may read the boards, sizes
// and notations that the rules before it found. Only the last writes anything, since a small
// board cannot prove its own size. Nothing vetoes a solution that is beyond chance.
var boardRules = []func(*sample, *group) bool{
	(*sample).isProven,
	(*sample).fitsBoards,
	(*sample).addsUpToBoards,
	(*sample).isAllThereIs,
	(*sample).takesAsSmall,
}

// chooseRoles says what each new shape is. One that no rule knows stays stray.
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
	// Of two groups that share text, the first to be taken has it. That is the one with most
	// solutions, then the one of the earlier notation, then the one with most queens that fit.
	slices.SortStableFunc(fresh, func(a, b *group) int {
		return cmp.Or(b.score-a.score, int(a.Notation)-int(b.Notation), b.fit*b.first.Size()-a.fit*a.first.Size())
	})
	for _, applies := range boardRules {
		for _, g := range fresh {
			if !g.holdsBoards() && applies(s, g) && !s.isBetterReadOtherwise(g) {
				s.setBoards(g)
			}
		}
		s.collectBoards()
	}
	for _, g := range fresh {
		if !g.holdsBoards() && s.isCounters(g) && !s.isBetterReadOtherwise(g) {
			s.Set(g.Shape, layout.Form{Role: layout.Counters}, g.first.Look)
		}
	}
	return nil
}

// setBoards makes a group one of boards. If they are the file's first and are all wrong,
// they give their size at once, so that the same rule does not take every other group too.
func (s *sample) setBoards(g *group) {
	g.form.Role = layout.Boards
	s.Set(g.Shape, g.form, cmp.Or(g.look, g.first.Look))
	if len(s.boards) == 0 && g.solved == 0 {
		s.collectBoards()
	}
}

// collectBoards lists the boards of the groups that hold some, and notes their sizes.
func (s *sample) collectBoards() {
	s.boards = s.boards[:0]
	for _, g := range s.groups {
		if g.holdsBoards() {
			s.boards = append(s.boards, g.boards...)
		}
	}
	slices.SortStableFunc(s.boards, (*parse.Piece).Compare)
	s.chooseSizes()
}

// mayBeChance reports whether the group is numbers that any log has plenty of, and
// that make a board only when they are put together or taken apart.
func (g *group) mayBeChance() bool { return g.Notation == layout.Digits || g.Single }

// chances returns how often chance could have made a board of a group. "Moves: 315" is
// too short to be a digit string, but is a chance for "Moves: 2413".
func (s *sample) chances(g *group) int {
	numbers := s.byShape[layout.Shape{Label: g.Label, Notation: layout.Numbers, Single: true}]
	if numbers != nil && g.Notation == layout.Digits && g.Label != 0 {
		return max(len(g.boards), len(numbers.pieces))
	}
	return len(g.boards)
}

// maxChancesPerFit leaves room for a file in which most digit strings are damaged. A
// counter fits a board far more rarely.
const maxChancesPerFit = 3

// isProven knows a group by a solution, or by a header that names its queens. Numbers that
// may be chance need more solutions, and must fit often.
func (s *sample) isProven(g *group) bool {
	if g.mayBeChance() {
		return g.score >= beyondChance && maxChancesPerFit*g.fit >= s.chances(g)
	}
	return g.score > 0 || g.Gap == layout.UnderQueens
}

// fitsBoards knows a group without a solution that holds wrong boards as it stands, such as
// the population of a genetic algorithm. Beside other boards, lists need their size, or
// must be sound or nearly so.
func (s *sample) fitsBoards(g *group) bool {
	if g.first.Shows() {
		return g.fit > 0 || s.isIllegibleBoard(g)
	}
	if g.mayBeChance() || !g.isMost(g.fit) || g.isAxis() {
		return false
	}
	isLikeOthers := !s.HasBoards() || s.hasSizeOfBoards(g)
	speaksForItself := g.first.Rows != nil || g.isMost(g.sound) || g.hasOneQueenMoved()
	return isLikeOthers || speaksForItself
}

// hasOneQueenMoved knows lists such as "[1, 3, 5, 1, 2, 4]", which repeat one column and
// would otherwise be sound. Had that queen been right, the list would have been read. A
// label that is not about boards explains them away.
func (g *group) hasOneQueenMoved() bool {
	repeatsOneColumn := func(b *parse.Piece) bool {
		n := len(b.Cols)
		return !b.Short() && list.Span(b.Cols) <= n && list.Distinct(b.Cols, n) == n-1
	}
	return g.isNamed(aboutBoards) && g.isMost(list.Count(g.boards, repeatsOneColumn))
}

// isIllegibleBoard knows a drawing that is a board although it cannot be read. A FEN or a
// model that cannot be read counts only if the file has nothing better.
func (s *sample) isIllegibleBoard(g *group) bool {
	return !g.first.Short() && (g.Notation == layout.Grid || !s.HasBoards())
}

// hasSizeOfBoards reports whether at least half of a group has a size that boards have.
func (s *sample) hasSizeOfBoards(g *group) bool {
	return list.IsHalfOrMore(list.Count(g.boards, func(b *parse.Piece) bool { return s.Sizes[b.Size()] && !b.Short() }), len(g.boards))
}

const (
	// maxShortLog is how many shapes a sample may have before it is a log of ever new
	// lines, in which some counter is sure to pass 1302 on its way up.
	maxShortLog = 1000
	// minSpreadDigits is how many different digits few counters have.
	minSpreadDigits = 6
)

// addsUpToBoards knows digit strings, or lines of one queen, that make boards although
// they have too few solutions to prove it.
func (s *sample) addsUpToBoards(g *group) bool {
	if !g.mayBeChance() || !s.fitsOften(g) || g.isAxis() {
		return false
	}
	isLongLog := len(s.groups) > maxShortLog
	switch {
	case g.isLongPermutations() && !isLongLog:
		return true
	case s.HasBoards():
		return s.hasSizeOfBoards(g) && s.belongsWithBoards(g)
	case s.PointsToBoards():
		return true
	case isLongLog && text.HasWord(g.label):
		return false
	}
	return g.solved > 0 || g.isNamed(aboutBoards) || g.hasUnlikelyDigits()
}

// fitsOften reports whether most chances fit. With a solution half is enough, and any
// share if the user has pointed to the only boards of the file.
func (s *sample) fitsOften(g *group) bool {
	if g.solved == 0 {
		return list.IsMost(g.fit, s.chances(g))
	}
	return list.IsHalfOrMore(g.fit, s.chances(g)) || s.PointsToBoards() && !s.HasBoards()
}

// isSpread knows a digit string of many different digits, with at most one repeat.
func (g *group) isSpread() bool {
	return g.Notation == layout.Digits && list.Distinct(g.first.Cols, len(g.first.Cols)) >= max(len(g.first.Cols)-1, minSpreadDigits)
}

// isLongPermutations knows digit strings such as 36418527, which no label can explain away.
func (g *group) isLongPermutations() bool {
	return g.isSpread() && g.isAll(g.sound) && len(g.first.Cols) >= beyondChance
}

// hasUnlikelyDigits knows digit strings that are spread, or are all permutations.
func (g *group) hasUnlikelyDigits() bool {
	return g.isSpread() || g.Notation == layout.Digits && g.isAll(g.sound)
}

// belongsWithBoards asks more of such numbers in a file that has other boards. A solution
// needs a fitting label or the notation of the others. Wrong lines of one queen need a label
// about queens, and wrong digits need other digit strings as well.
func (s *sample) belongsWithBoards(g *group) bool {
	switch {
	case g.solved > 0:
		return g.isNamed(aboutBoards) || s.Reads[g.Notation]
	case g.Single:
		return g.isNamed(aboutQueens)
	}
	return s.Reads[g.Notation] && (g.isNamed(aboutQueens) || g.isSpread())
}

const (
	// minQueensPerOff is how rare numbers off the board must be in a list that nearly fits.
	minQueensPerOff = 4
	// minIndexedRows is how many rows must count up before that is taken for an index.
	minIndexedRows = 3
)

// isAllThereIs knows the lists of a file without other boards, if they nearly fit and are
// no table that counts its rows. With flags, the user has said that there are boards, so
// any list will do.
func (s *sample) isAllThereIs(g *group) bool {
	if s.HasBoards() || g.mayBeChance() {
		return false
	}
	isAskedFor := s.PointsToBoards() || s.Size != 0
	nearlyFit := list.Count(g.boards, func(b *parse.Piece) bool {
		return !b.Short() && (isAskedFor || minQueensPerOff*list.Off(b.Cols, len(b.Cols)) <= len(b.Cols))
	})
	if nearlyFit == 0 || !list.IsHalfOrMore(nearlyFit, len(g.boards)) {
		return false
	}
	index := column(g.pieces, len(g.first.Cols), 0)
	return isAskedFor || len(index) < minIndexedRows || !list.Steps(index)
}

// maxRivals is how many pieces of a statement are compared with each other. More would
// take quadratic time on a long line.
const maxRivals = 64

// isBetterReadOtherwise knows a group whose text is mostly that of other boards, as the
// pairs of a board are also short lists.
func (s *sample) isBetterReadOtherwise(g *group) bool {
	return list.IsMost(list.Count(g.pieces, s.hasBetterRival), len(g.pieces))
}

func (s *sample) hasBetterRival(p *parse.Piece) bool {
	rivals := s.passages[p.Passage].Pieces
	for i := range min(len(rivals), maxRivals) {
		rival := &rivals[i]
		if !rival.Overlaps(p) {
			continue
		}
		isBoard := s.HoldsBoards(rival.Shape) && weigh.IsBoard(s.Layout, rival)
		if isBoard || p.Notation == layout.Numbers && s.byShape[rival.Shape].namesEachLine() {
			return true
		}
	}
	return false
}

// namesEachLine knows pairs whose first board names each row, or each column, once. Even
// if the board is wrong, they are pairs, and their second numbers are no list.
func (g *group) namesEachLine() bool {
	if g.Notation != layout.Pairs || !g.isMost(g.fit) {
		return false
	}
	first := g.boards[0]
	n := len(first.Cols)
	return list.Distinct(first.Rows, n) == n || list.Distinct(first.Cols, n) == n
}
