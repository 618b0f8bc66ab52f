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

var claim = text.Pattern(`(?i)(?:(?:^|[^\w/])(?:n|board ?size)|(?:number of |^\W*)queens)"?\)? *[=:] *(\d+)\b|` +
	`\b(\d+) ?x ?(\d+)\b|\b(\d+)[ -]queens?\b|^\W*size"? *[=:] *(\d+)|(?:queens\(|solving for )(\d+)(?:\)|\.\.\.)`)

// Claim returns the size that the passage states before its first board, if any.
func (p *Passage) Claim() (Claim, bool) {
	t := p.Text
	for i := range p.Pieces {
		if !p.Pieces[i].Short() {
			t = t[:min(len(t), p.Pieces[i].start)]
		}
	}
	if len(t) > maxLabel || !text.Has(t, text.IsDigit) || !mayClaim(t) {
		return Claim{}, false
	}
	groups := claim().FindSubmatch(t)
	if groups == nil || !bytes.Equal(groups[2], groups[3]) {
		return Claim{}, false
	}
	n, err := strconv.Atoi(string(groups[1]) + string(groups[2]) + string(groups[4]) + string(groups[5]) + string(groups[6]))
	numbers := bytes.Count(text.AppendTemplate(nil, t), []byte{'0'}) - min(1, len(groups[3]))
	isVague := groups[4] != nil && n == 8 || groups[5] != nil && n > 16 || groups[6] != nil
	return Claim{N: n, Template: text.Template(t), Plain: numbers == 1 && !isVague}, err == nil && n > 0 && n <= board.MaxSize
}

// mayClaim spares most lines of a log the pattern, which is slow.
func mayClaim(t []byte) bool {
	var room [maxLabel]byte
	template := bytes.ToLower(text.AppendTemplate(room[:0], t))
	return slices.ContainsFunc([]string{"n=0", "n:0", "size", "queen", "for0", "0x0"}, func(sign string) bool {
		return bytes.Contains(template, []byte(sign))
	})
}

// sizes follows which size the next board should have.
type sizes struct {
	// LastSize is that of the last board, or 0.
	LastSize   int
	ofLastSize int  // how many boards in a row have had it
	stated     int  // by the file
	agreed     bool // a board has had that size
}

func (p *Parser) noteClaim(passage *Passage) {
	if p.LastSize == 0 && p.stated == 0 {
		p.stated = p.layout.FirstSize
	}
	if len(p.layout.Stated) == 0 {
		return
	}
	if claim, ok := passage.Claim(); ok && p.layout.Stated[claim.Template] {
		p.stated, p.agreed = claim.N, false
	}
}

// expectSize returns the size that a board should have, and whether the user or the
// file has given it.
func (p *Parser) expectSize(piece *Piece) (n int, isGiven bool) {
	l, own := p.layout, piece.Size()
	// The sniffer leaves out the size of a board that looks cut short.
	isCut := piece.Short() || piece.Unended && own < p.LastSize
	isOwn := l.Sizes[own] || piece.Last > l.Horizon && piece.Sound() && !isCut
	switch {
	case l.Size != 0:
		return l.Size, true
	case p.stated != 0 && (own == p.stated || !p.agreed || !isOwn):
		p.agreed = p.agreed || own == p.stated
		return p.stated, true
	case isOwn && piece.Err == nil || piece.Gap == layout.UnderQueens:
		p.stated = 0
		return own, false
	}
	return cmp.Or(p.nearSize(), own), false
}

// nearSize returns the size of the boards around here, or 0.
func (p *Parser) nearSize() int {
	if p.LastSize >= layout.MinSize {
		return p.LastSize
	}
	return p.layout.Usual
}
