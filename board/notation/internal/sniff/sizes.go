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
	proofs, others, previous := map[int]int{}, map[int]int{}, s.previous
	for _, b := range s.boards {
		if b.Sound() && !b.Short() {
			proofs[b.Size()]++
		} else if b.Err == nil && !b.Short() {
			others[b.Size()]++
		}
	}
	for _, b := range s.boards {
		n := b.Size()
		isCut := proofs[n] == 1 && !b.Shows() && (n == previous-1 && len(proofs) <= 2 || n < previous && b.Unended)
		if b.Sound() && !b.Short() && !isCut {
			s.Sizes[n], s.Usual, previous = true, cmp.Or(s.Usual, n), n
		} else if n == 1 && s.opensSeries(b) {
			s.Sizes[1] = true
		}
	}
	for _, n := range slices.SortedFunc(maps.Keys(others), func(a, b int) int { return cmp.Or(others[b]-others[a], b-a) }) {
		isNear := func(size int) bool { return size > 1 && (max(size, n) < 16 || 2*max(size, n) < 3*min(size, n)) }
		if !slices.ContainsFunc(slices.Collect(maps.Keys(s.Sizes)), isNear) {
			s.Sizes[n], s.Usual = true, cmp.Or(s.Usual, n)
		}
	}
}

// opensSeries reports whether a single queen is the board of N=1, before those of N=4.
// None of those has a queen in a corner, so it is not what is left of one.
func (s *sample) opensSeries(b *parse.Piece) bool {
	at := slices.IndexFunc(s.boards, func(b *parse.Piece) bool { return !b.Short() })
	if at < 0 || len(b.Cols) != 1 || s.boards[at].Size() != layout.MinSize || b.Compare(s.boards[at]) > 0 {
		return false
	}
	return !b.Notation.HasBase() || b.Cols[0] == parse.ShownBase(s.boards[at].Cols, layout.MinSize).First() || b.Rows != nil && b.Rows[0] == b.Cols[0]
}

// isSmall lets boards below the least size count, and notes their size: where it is
// given, where the file holds nothing else, and for N=1 beside larger boards.
func (s *sample) isSmall(g *group) (isBoards bool) {
	n, passage := g.Size(), &s.passages[g.Passage]
	switch {
	case g.Notation == layout.Algebraic && !s.HasBoards() && n <= s.Size: // a board that lacks queens
		isBoards, n = true, s.Size
	case !g.Short() || !g.Fits() || len(g.Cols) == 0:
	case s.Size != 0:
		isBoards = n == s.Size && (g.isNamed() || g.Rows != nil)
	case len(s.boards) == 0:
		isBoards = s.isLast && s.holdsOnly(g)
	case g.Shows(): // a frame or a bracket proves it whole
		isBoards = n == 1 && (s.Reads[g.Notation] || s.Reads[layout.FEN]) &&
			(s.opensSeries(g.Piece) || passage.Last > passage.Line+1 || text.Has(passage.Text, text.IsCloser))
	default:
		isIndex := g.Shape == layout.Shape{Notation: layout.Numbers, Single: true} && (len(s.Sizes) == 1 || len(g.pieces) > 1)
		isBoards = s.opensSeries(g.Piece) && !isIndex && slices.ContainsFunc(s.boards, func(b *parse.Piece) bool {
			return b.Notation == g.Notation && b.Label == g.Label && b.Opener == g.Opener && (b.Gap == g.Gap || g.Rows == nil)
		})
	}
	if isBoards {
		if s.Sizes[n] = true; len(g.Cols) < n { // squares that leave a row empty
			g.trial = s.try(g.pieces, layout.Form{Wraps: true})
		}
	}
	return isBoards
}

// holdsOnly reports whether a group is all that a file shows: it is drawn, its size is
// stated, or there are no other words or numbers.
func (s *sample) holdsOnly(g *group) bool {
	isStated, hasOthers := false, g.Notation == layout.Pairs && g.Single && bytes.IndexByte(g.label, '(') < 0
	for _, p := range s.passages {
		claim, ok := p.Claim()
		isOwn := slices.ContainsFunc(p.Pieces, func(p parse.Piece) bool { return p.Shape == g.Shape })
		isStated = isStated || ok && claim.N == g.Size() && (g.Opener != 0 || g.Label == 0 || !g.Single)
		hasOthers = hasOthers || text.Has(p.Text, text.IsAlnum) && !isOwn || text.Has(p.Text, text.IsLetter) && g.Rows == nil
	}
	isAlike := !slices.ContainsFunc(g.pieces, func(p *parse.Piece) bool { return !p.Fits() || p.Size() != g.Size() })
	isDrawn := g.Notation == layout.Grid && !slices.ContainsFunc(s.groups, func(g *group) bool { return g.fit > 0 })
	return isAlike && (isDrawn || isStated || !hasOthers)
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
	fields, n := bytes.Fields(first.Text[:min(len(first.Text), len("10000000 10000000 0"))]), s.boards[0].Size()
	at := slices.IndexFunc(first.Pieces, func(p parse.Piece) bool { return p.Notation == layout.Numbers && len(p.Cols) == len(fields) })
	if at < 0 || len(fields) > 2 || first.Last >= s.boards[0].Line || !bytes.Equal(fields[0], fields[len(fields)-1]) {
		return
	}
	size := first.Pieces[at].Cols[0]
	if isCount := len(fields) == 1 && size == len(s.boards); !isCount && n < size && size <= n+2 {
		s.FirstSize = size
	}
}
