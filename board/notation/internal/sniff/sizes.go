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
			s.Sizes[n], previous = true, n
		}
	}
	for _, n := range slices.SortedFunc(maps.Keys(others), func(a, b int) int { return cmp.Or(others[b]-others[a], b-a) }) {
		isNear := func(size int) bool {
			return size >= layout.MinSize && (max(size, n) < 16 || 2*max(size, n) < 3*min(size, n))
		}
		if !slices.ContainsFunc(slices.Collect(maps.Keys(s.Sizes)), isNear) {
			s.Sizes[n] = true
		}
	}
}

// chooseSmall lets boards below the least size count: where the file holds nothing
// else, where the size is given or stated, and where N=1 opens a series.
func (s *sample) chooseSmall(fresh []*group) {
	isEmpty := !s.HasBoards()
	for _, g := range fresh {
		first := g.pieces[0]
		if isEmpty && g.Notation == layout.Algebraic && first.Size() <= s.Size {
			s.Set(g.Shape, layout.Form{Role: layout.Boards, Wrap: layout.OverLines}) // a board that lacks queens
			continue
		}
		if !first.Short() || !first.Fits() || len(first.Cols) == 0 || g.Notation == layout.Digits {
			continue
		}
		n := first.Size()
		var isBoards bool
		switch {
		case s.Size != 0:
			isBoards = n == s.Size && (g.isNamed() || g.namesRows())
		case g.Notation == layout.Grid:
			isBoards = s.Reads(layout.Grid) || s.Reads(layout.FEN) || !slices.ContainsFunc(s.groups, func(g *group) bool { return g.fit > 0 })
		case isEmpty:
			isBoards = !s.HasBoards() && s.isLast && s.holdsOnly(g)
		default:
			isBoards = n == 1 && s.opensSeries(g)
		}
		if isBoards {
			form := layout.Form{Role: layout.Boards}
			if len(first.Cols) < n { // squares that leave a row empty
				form.Wrap = layout.OverLines
			}
			g.trial = s.try(g.pieces, form)
			s.Sizes[n] = true
			s.Set(g.Shape, g.form)
			s.collect()
		}
	}
}

// holdsOnly reports whether the file has no words or numbers but a group's queens,
// or states their size.
func (s *sample) holdsOnly(g *group) bool {
	n, first := g.pieces[0].Size(), g.pieces[0]
	if slices.ContainsFunc(g.pieces, func(p *parse.Piece) bool { return !p.Fits() || p.Size() != n }) {
		return false
	}
	for i := range s.passages[:g.passage+1] {
		if claim, ok := s.passages[i].Claim(); ok && claim.N == n && (first.Opener != 0 || g.namesRows() && !g.Single || g.Label == 0 && !g.namesRows()) {
			return true
		}
	}
	if g.Notation == layout.Pairs && g.Single && bytes.IndexByte(g.label, '(') < 0 {
		return false
	}
	for i := range s.passages {
		passage := &s.passages[i]
		isOwn := slices.ContainsFunc(passage.Pieces, func(p parse.Piece) bool { return p.Shape == g.Shape })
		if text.Has(passage.Text, text.IsAlnum) && !isOwn || text.HasWord(passage.Text) && !g.namesRows() {
			return false
		}
	}
	return true
}

// opensSeries reports whether a group of single queens starts with the board of N=1,
// in the shape of the larger boards that follow it.
func (s *sample) opensSeries(g *group) bool {
	if len(s.boards) == 0 {
		return false
	}
	first, next := g.pieces[0], &s.boards[0]
	shape := next.Shape
	shape.Single = true
	isSeries := g.Opener != 0 || g.Label != 0 || g.namesRows() || len(s.Sizes) > 1 && len(g.pieces) == 1
	isFirstColumn := first.Shows() || first.Cols[0] == parse.ShownBase(next.Cols, next.Size()).First()
	return g.Shape == shape && first.Compare(next) < 0 && next.Size() == layout.MinSize && isSeries && isFirstColumn
}

// chooseClaims notes the templates that state the size of the boards after them,
// and not that of the boards before them, or a count.
func (s *sample) chooseClaims() {
	type tally struct {
		uses, agree, trail, miss int
		isPlain                  bool
	}
	tallies, next := map[text.Hash]*tally{}, 0
	for i := range s.passages {
		claim, ok := s.passages[i].Claim()
		if !ok {
			continue
		}
		for next < len(s.boards) && s.boards[next].Line < s.passages[i].Line {
			next++
		}
		t := tallies[claim.Template]
		if t == nil {
			t = &tally{isPlain: claim.Plain}
			tallies[claim.Template] = t
		}
		switch t.uses++; {
		case next < len(s.boards) && s.boards[next].Size() == claim.N:
			t.agree++
		case next > 0 && s.boards[next-1].Size() == claim.N || s.Sizes[claim.N] && len(s.Sizes) > 2:
			t.trail++
		case claim.N != 2 && claim.N != 3: // those have no boards to show
			t.miss++
		}
	}
	for template, t := range tallies {
		if t.trail == 0 && len(s.boards) > 0 && (t.agree > t.miss || t.isPlain && t.miss == 1 && t.uses <= t.agree+1) {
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
