package sniff

import (
	"slices"

	"github.com/nqueens/nqueens/board/notation/internal/layout"
	"github.com/nqueens/nqueens/board/notation/internal/list"
	"github.com/nqueens/nqueens/board/notation/internal/parse"
	"github.com/nqueens/nqueens/board/notation/internal/text"
)

// This file knows the boards of fewer than four queens. Any total or counter looks like
// one, so they count only where the size is given, where the file holds nothing else, and
// for N=1 beside larger boards.

// takesAsSmall reports whether a group holds such boards, and notes their size if it does.
func (s *sample) takesAsSmall(g *group) bool {
	n := g.first.Size()
	if s.isUnfinishedBoard(g) {
		n = s.Size
	} else if !s.isSmall(g) {
		return false
	}
	s.Sizes[n] = true
	if len(g.first.Cols) < n { // squares that leave a row empty may go on in the next line
		g.trial = s.try(g.pieces, layout.Form{Wraps: true})
	}
	return true
}

// isUnfinishedBoard knows "b4 d5" under --size 8, in a file without other boards.
func (s *sample) isUnfinishedBoard(g *group) bool {
	return g.Notation == layout.Algebraic && !s.HasBoards() && g.first.Size() <= s.Size
}

func (s *sample) isSmall(g *group) bool {
	switch {
	case !g.first.Short() || !g.first.Fits() || len(g.first.Cols) == 0:
		return false
	case s.Size != 0:
		return g.first.Size() == s.Size && (g.isNamed(aboutBoards) || g.first.Rows != nil)
	case len(s.boards) == 0:
		return s.isLast && s.holdsOnly(g)
	case g.first.Shows():
		return s.isDrawnOne(g)
	}
	return s.isWrittenOne(g)
}

// isDrawnOne knows the grid or FEN of N=1 among larger ones. Unless it opens the series,
// a frame or a bracket must prove that it is not a row that was cut.
func (s *sample) isDrawnOne(g *group) bool {
	if g.first.Size() != 1 || !s.Reads[g.Notation] && !s.Reads[layout.FEN] {
		return false
	}
	passage := &s.passages[g.first.Passage]
	isFramed := passage.Last > passage.Line+1
	return isFramed || text.Has(passage.Text, text.IsCloser) || s.opensSeries(g.first)
}

// isWrittenOne knows the list or square of N=1 that is printed as the larger boards are,
// and opens a series or follows its size. A bare number is a total or an index instead,
// unless it comes once, before several sizes.
func (s *sample) isWrittenOne(g *group) bool {
	if !slices.ContainsFunc(s.boards, g.isPrintedAs) {
		return false
	}
	if g.Shape == layout.BareNumber {
		return len(g.pieces) == 1 && len(s.Sizes) != 1 && s.opensSeries(g.first)
	}
	return s.opensSeries(g.first) || list.All(g.pieces, s.followsSizeOne)
}

// followsSizeOne knows a single queen whose line, or the last one above it, says "N = 1".
func (s *sample) followsSizeOne(p *parse.Piece) bool {
	statesOne := func(at int) bool {
		claim, ok := s.passages[at].Claim()
		return ok && claim.N == 1
	}
	above := p.Passage - 1
	for above >= 0 && s.passages[above].Blank() {
		above--
	}
	isStatedAbove := above >= 0 && statesOne(above)
	return p.Single && (isStatedAbove || statesOne(p.Passage))
}

// isPrintedAs reports whether the group has a board's shape, as far as one queen can show it.
func (g *group) isPrintedAs(b *parse.Piece) bool {
	hasSameGap := g.first.Rows == nil || b.Gap == g.Gap
	hasSameStart := b.Label == g.Label && b.Opener == g.Opener
	return b.Notation == g.Notation && hasSameStart && hasSameGap
}

// opensSeries knows a single queen that comes before the boards of N=4, and stands in the
// corner. None of those has a queen there, so it is not what is left of one.
func (s *sample) opensSeries(b *parse.Piece) bool {
	at := slices.IndexFunc(s.boards, func(b *parse.Piece) bool { return !b.Short() })
	if at < 0 || len(b.Cols) != 1 {
		return false
	}
	next := s.boards[at]
	if next.Size() != layout.MinSize || b.Compare(next) > 0 {
		return false
	}
	isOnDiagonal := b.Rows != nil && b.Rows[0] == b.Cols[0]
	return !b.Notation.HasBase() || isOnDiagonal || b.Cols[0] == parse.ShownBase(next.Cols, layout.MinSize).First()
}

// holdsOnly knows a group of one size that is all that a file shows: it is drawn, its size
// is stated, or there are no other words or numbers.
func (s *sample) holdsOnly(g *group) bool {
	if slices.ContainsFunc(g.pieces, func(p *parse.Piece) bool { return !p.Fits() || p.Size() != g.first.Size() }) {
		return false
	}
	isOnlyDrawing := g.Notation == layout.Grid && !slices.ContainsFunc(s.groups, func(g *group) bool { return g.fit > 0 })
	return isOnlyDrawing || s.statesSizeOf(g) || s.hasNothingBut(g)
}

// statesSizeOf knows "N=1" in the file. That does not make a board of "Total: 1".
func (s *sample) statesSizeOf(g *group) bool {
	if g.Single && g.Label != 0 && g.Opener == 0 {
		return false
	}
	return slices.ContainsFunc(s.passages, func(p parse.Passage) bool {
		claim, ok := p.Claim()
		return ok && claim.N == g.first.Size()
	})
}

// hasNothingBut knows a file whose every number is on a line of the group, and which has
// no letters but those of squares. Two numbers without a round bracket are not yet a square.
func (s *sample) hasNothingBut(g *group) bool {
	if g.Notation == layout.Pairs && g.Single && !text.Contains(g.label, '(') {
		return false
	}
	return !slices.ContainsFunc(s.passages, func(p parse.Passage) bool {
		if g.first.Rows == nil && text.Has(p.Text, text.IsLetter) {
			return true
		}
		isOwn := slices.ContainsFunc(p.Pieces, func(p parse.Piece) bool { return p.Shape == g.Shape })
		return !isOwn && text.Has(p.Text, text.IsAlnum)
	})
}
