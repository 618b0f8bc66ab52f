package parse

import (
	"cmp"

	"github.com/nqueens/nqueens/board/notation/internal/layout"
)

// statedSize is the size that the file last stated.
type statedSize struct {
	n     int  // 0 if there is none, or it has lapsed
	isMet bool // a board has had it
}

// StatedSize returns the size that the file has stated for the next board, or 0.
func (p *Parser) StatedSize() int { return p.stated.n }

func (p *Parser) noteStatedSize(passage *Passage) {
	if p.LastSize == 0 && p.stated.n == 0 {
		p.stated.n = p.layout.FirstSize
	}
	if len(p.layout.Stated) == 0 {
		return
	}
	if claim, ok := passage.Claim(); ok && p.layout.Stated[claim.Template] {
		p.stated = statedSize{n: claim.N}
	}
}

// expectSize returns the size that a board should have, and whether the user or the
// file has given it.
//
// The user's size comes first. Next is a stated one, which lapses once it has been met
// and a board of another known size comes. Next is the board's own, if the file has
// boards of that size. Any other board is held to the size of its neighbours.
func (p *Parser) expectSize(piece *Piece) (n int, isGiven bool) {
	if p.layout.Size != 0 {
		return p.layout.Size, true
	}
	own := piece.Size()
	if p.stated.n != 0 && own == p.stated.n {
		p.stated.isMet = true
		return own, true
	}
	isKnown := p.layout.Sizes[own] || p.Weigher.ProvesSize(piece)
	if hasLapsed := p.stated.isMet && isKnown; p.stated.n != 0 && !hasLapsed {
		return p.stated.n, true
	}
	if isKnown && piece.Err == nil || piece.Gap == layout.UnderQueens {
		p.stated.n = 0
		return own, false
	}
	return cmp.Or(p.NearSize(), own), false
}

// NearSize returns the size of the boards around here, or 0.
func (p *Parser) NearSize() int {
	if p.LastSize >= layout.MinSize {
		return p.LastSize
	}
	return p.layout.Usual
}
