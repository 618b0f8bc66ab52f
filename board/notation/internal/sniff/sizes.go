package sniff

import (
	"bytes"
	"cmp"
	"maps"
	"slices"

	"github.com/nqueens/nqueens/board/notation/internal/layout"
	"github.com/nqueens/nqueens/board/notation/internal/parse"
	"github.com/nqueens/nqueens/board/notation/internal/text"
)

// chooseSizes notes the sizes of the boards. A board of any other is damaged.
//
// A permutation proves its size, unless it is the only one and may be what is left
// of the larger board before it. Boards that prove nothing give a size only if no
// other is near it.
func (s *sample) chooseSizes() {
	if s.Size != 0 {
		return
	}
	sound, others := map[int]int{}, map[int]int{}
	for i := range s.boards {
		switch b := &s.boards[i]; {
		case b.Short():
		case b.Sound():
			sound[b.Size()]++
		case b.Err == nil:
			others[b.Size()]++
		}
	}
	previous := s.previous
	for i := range s.boards {
		b := &s.boards[i]
		if b.Short() || !b.Sound() {
			continue
		}
		n := b.Size()
		isCut := n == previous-1 && len(sound) <= 2 || n < previous && b.Unended
		if !isCut || sound[n] > 1 || b.Shows() {
			s.Sizes[n], s.Usual, previous = true, cmp.Or(s.Usual, n), n
		}
	}
	for _, n := range slices.SortedFunc(maps.Keys(others), func(a, b int) int { return cmp.Or(others[b]-others[a], b-a) }) {
		isNear := func(size int) bool {
			return size >= layout.MinSize && (max(size, n) < 16 || 2*max(size, n) < 3*min(size, n))
		}
		if !slices.ContainsFunc(slices.Collect(maps.Keys(s.Sizes)), isNear) {
			s.Sizes[n], s.Usual = true, cmp.Or(s.Usual, n)
		}
	}
}

// isSmall lets boards below the least size count, and notes their size: where it is
// given, where the file holds nothing else, and where N=1 opens a series.
func (s *sample) isSmall(g *group) (isBoards bool) {
	n := g.Size()
	switch {
	case g.Notation == layout.Algebraic && !s.HasBoards() && n <= s.Size: // a board that lacks queens
		isBoards, n = true, s.Size
	case !g.Short() || !g.Fits() || len(g.Cols) == 0:
	case s.Size != 0:
		isBoards = n == s.Size && (g.isNamed() || g.Rows != nil)
	case len(s.boards) > 0:
		isBoards = n == 1 && s.opensSeries(g)
	default:
		isBoards = s.isLast && s.holdsOnly(g)
	}
	if isBoards {
		if s.Sizes[n] = true; len(g.Cols) < n { // squares that leave a row empty
			g.trial = s.try(g.pieces, layout.Form{Wrap: layout.OverLines})
		}
	}
	return isBoards
}

// holdsOnly reports whether the file has no words or numbers but a group's queens,
// or states their size.
func (s *sample) holdsOnly(g *group) bool {
	if slices.ContainsFunc(g.pieces, func(p *parse.Piece) bool { return !p.Fits() || p.Size() != g.Size() }) {
		return false
	}
	isStated := slices.ContainsFunc(s.passages[:g.Passage+1], func(p parse.Passage) bool {
		claim, ok := p.Claim()
		return ok && claim.N == g.Size()
	})
	if g.Notation == layout.Grid {
		return !slices.ContainsFunc(s.groups, func(g *group) bool { return g.fit > 0 })
	} else if isStated && (g.Opener != 0 || g.Rows != nil && !g.Single || g.Label == 0 && g.Rows == nil) {
		return true
	}
	return (g.Notation != layout.Pairs || !g.Single || bytes.IndexByte(g.label, '(') >= 0) && !slices.ContainsFunc(s.passages, func(p parse.Passage) bool {
		isOwn := slices.ContainsFunc(p.Pieces, func(p parse.Piece) bool { return p.Shape == g.Shape })
		return text.Has(p.Text, text.IsAlnum) && !isOwn || text.Has(p.Text, text.IsLetter) && g.Rows == nil
	})
}

// opensSeries reports whether a group of single queens starts with the board of N=1,
// in the shape of the larger boards that follow it. One in a frame may come later.
func (s *sample) opensSeries(g *group) bool {
	next := &s.boards[0]
	if passage := &s.passages[g.Passage]; g.Shows() {
		return next.Shows() && (g.Compare(next) < 0 && next.Size() == layout.MinSize || passage.Last > passage.Line+1 || text.Has(passage.Text, text.IsCloser))
	}
	shape := next.Shape
	shape.Single = true
	isSeries := g.Opener != 0 || g.Label != 0 || g.Rows != nil || len(s.Sizes) > 1 && len(g.pieces) == 1
	return g.Shape == shape && g.Compare(next) < 0 && next.Size() == layout.MinSize && isSeries && g.Cols[0] == parse.ShownBase(next.Cols, next.Size()).First()
}

// chooseClaims notes the templates that state the size of the boards after them,
// and not that of the boards before them, or a count.
func (s *sample) chooseClaims() {
	type tally struct {
		uses, agree, miss int
		isPlain           bool
	}
	tallies := map[text.Hash]tally{}
	for i := range s.passages {
		if claim, ok := s.passages[i].Claim(); ok {
			t := tallies[claim.Template]
			if next, _ := s.boardsBefore(s.passages[i].Line); next < len(s.boards) && s.boards[next].Size() == claim.N {
				t.agree++
			} else if claim.N != 2 && claim.N != 3 { // those have no boards to show
				t.miss++
			}
			t.uses, t.isPlain = t.uses+1, claim.Plain
			tallies[claim.Template] = t
		}
	}
	for template, t := range tallies {
		if t.agree > t.miss || t.isPlain && t.miss == 1 && t.uses == t.agree+1 {
			s.Stated[template] = true
		}
	}
	s.chooseFirstLine()
}

// chooseFirstLine takes a first line "6" or "6 6" for the size, unless it may count
// the boards, or is too far from their size to be about it.
func (s *sample) chooseFirstLine() {
	if s.previous != 0 || len(s.boards) == 0 {
		return
	}
	first := &s.passages[slices.IndexFunc(s.passages, func(p parse.Passage) bool { return !p.Blank() })]
	fields, n := bytes.Fields(first.Text), s.boards[0].Size()
	at := slices.IndexFunc(first.Pieces, func(p parse.Piece) bool { return p.Notation == layout.Numbers && len(p.Cols) == len(fields) })
	if at < 0 || len(fields) > 2 || first.Last >= s.boards[0].Line || !bytes.Equal(fields[0], fields[len(fields)-1]) {
		return
	}
	size := first.Pieces[at].Cols[0]
	if isCount := len(fields) == 1 && size == len(s.boards); !isCount && n < size && size <= n+2 {
		s.FirstSize = size
	}
}
