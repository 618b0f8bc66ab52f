package parse

import (
	"bytes"
	"cmp"
	"slices"
	"strconv"

	"github.com/nqueens/nqueens/board"
	"github.com/nqueens/nqueens/board/notation/internal/layout"
	"github.com/nqueens/nqueens/board/notation/internal/text"
)

// A Claim is a size that a line states.
type Claim struct {
	N        int
	Template text.Hash // of the line, up to its first board
	// Plain is set if the line has no other number and can hardly mean anything else,
	// unlike "8 queens", which names the puzzle, or "size: 100".
	Plain bool
}

var claim = text.Pattern(`(?i)(?:(?:^|[^\w/])(?:n|board ?size)|(?:number of |^\W*)queens)"?\)? *[=:] *(\d+)\b|\b(\d+) ?x ?(\d+)\b|\b(\d+)[ -]queens?\b|^\W*size"? *[=:] *(\d+)`)

const maxClaimLength = 200

// Claim returns the size that the passage states before its first board, if any.
func (p *Passage) Claim() (Claim, bool) {
	t := p.Text
	for i := range p.Pieces {
		if !p.Pieces[i].Short() {
			t = t[:min(len(t), p.Pieces[i].start)]
		}
	}
	if len(t) > maxClaimLength || !text.Has(t, text.IsDigit) || !mayClaim(t) {
		return Claim{}, false
	}
	groups := claim().FindSubmatch(t)
	if groups == nil || !bytes.Equal(groups[2], groups[3]) {
		return Claim{}, false
	}
	n, err := strconv.Atoi(string(groups[1]) + string(groups[2]) + string(groups[4]) + string(groups[5]))
	numbers := bytes.Count(text.AppendTemplate(nil, t), []byte{'0'}) - min(1, len(groups[3]))
	isVague := groups[4] != nil && n == 8 || groups[5] != nil && n > 16
	return Claim{N: n, Template: text.Template(t), Plain: numbers == 1 && !isVague}, err == nil && n > 0 && n <= board.MaxSize
}

// mayClaim spares most lines of a log the pattern, which is slow.
func mayClaim(t []byte) bool {
	var room [maxClaimLength]byte
	template := bytes.ToLower(text.AppendTemplate(room[:0], t))
	return slices.ContainsFunc([]string{"n=0", "n:0", "size", "queen", "0x0"}, func(sign string) bool {
		return bytes.Contains(template, []byte(sign))
	})
}

// sizes follows which size the next board should have.
type sizes struct {
	layout *layout.Layout
	stated int  // by the file
	agreed bool // a board has had that size
	last   int  // that of the last board
	run    int  // how many boards in a row have had it
}

func (s *sizes) note(p *Passage) {
	if s.last == 0 && s.stated == 0 {
		s.stated = s.layout.FirstSize
	}
	if len(s.layout.Stated) == 0 {
		return
	}
	if claim, ok := p.Claim(); ok && s.layout.Stated[claim.Template] {
		s.stated, s.agreed = claim.N, false
	}
}

func (s *sizes) saw(n int) {
	if n != s.last {
		s.last, s.run = n, 0
	}
	s.run++
}

// expect returns the size that a board should have, and whether the user or the
// file has given it.
func (s *sizes) expect(p *Piece) (n int, isGiven bool) {
	l, own := s.layout, p.Size()
	if p.Rows != nil && !p.Shows() && !l.Sizes[own] && l.Sizes[len(p.Cols)] {
		own = len(p.Cols)
	}
	// The sniffer leaves out the size of a board that looks cut short.
	isCut := p.Short() || p.Unended && own < s.last
	isOwn := l.Sizes[own] || p.Last > l.Horizon && p.Sound() && !isCut
	switch {
	case l.Size != 0:
		return l.Size, true
	case p.Label == queensLabel:
		return own, false
	case s.stated != 0 && (own == s.stated || !s.agreed || !isOwn):
		s.agreed = s.agreed || own == s.stated
		return s.stated, true
	case isOwn && p.Err == nil:
		s.stated = 0
		return own, false
	}
	return cmp.Or(s.near(own), own), false
}

// near returns the size of the boards around, or else the nearest that the file has.
func (s *sizes) near(n int) (nearest int) {
	if s.last >= layout.MinSize {
		return s.last
	}
	distance := func(size int) int { return max(2*(size-n), 2*(n-size)+1) }
	for size := range s.layout.Sizes {
		if nearest == 0 || distance(size) < distance(nearest) {
			nearest = size
		}
	}
	return nearest
}
