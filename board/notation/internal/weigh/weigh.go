// Package weigh judges the text that the layout does not settle. It is the last step of
// the reader, and like package sniff it guesses.
//
// Take this file, whose layout says that bare lists of size 8 are boards:
//
//	0 4 7 5 2 6 1 3
//	0 5 7 2 6 3 1 x
//	Time: 12 ms
//	2
//
// No board takes the last three lines. We call such text a leftover, and each gets one
// of three verdicts. The second line has most numbers of a board, so it is damaged, and
// counts as an invalid board. The third is like no board, so it is passed over. The last,
// if the file stops there without a line ending, may be a total or a board that was cut
// off. That is unclear, so the file is refused.
//
// To pass over a damaged board could make a wrong file pass, which is the worst mistake.
// To call a log line damaged would fail a right file, which is the next worst.
//
// Each guess is a small rule with a name. pieces.go has the rules for pieces that parse
// whole but may be something else, leftover.go and likeness.go those for leftovers,
// rows.go those for broken grids, and numbers.go those for numbers that stand alone.
package weigh

import (
	"github.com/nqueens/nqueens/board/notation/internal/layout"
	"github.com/nqueens/nqueens/board/notation/internal/list"
	"github.com/nqueens/nqueens/board/notation/internal/parse"
)

// A Weigher is the [parse.Weigher] of one parser.
type Weigher struct {
	layout *layout.Layout
	parser *parse.Parser

	brokenGrid brokenGrid
	doubt      doubt
}

// New returns a weigher for a parser that reads under a layout.
func New(l *layout.Layout, p *parse.Parser) *Weigher { return &Weigher{layout: l, parser: p} }

// IsBoard is the function [IsBoard].
func (w *Weigher) IsBoard(piece *parse.Piece) bool { return IsBoard(w.layout, piece) }

// ProvesSize lets a sound board after the last sample have a size of its own, unless it
// may be what is left of a larger one. Within a sample, package sniff has decided that.
func (w *Weigher) ProvesSize(piece *parse.Piece) bool {
	mayBeCut := piece.Short() || piece.Unended && piece.Size() < w.parser.LastSize
	return piece.Last > w.layout.Horizon && piece.Sound() && !mayBeCut
}

// minIllegible is how many illegible boards it takes to doubt the layout. A few, even
// among fewer good ones, are more likely what the user wants to hear about.
const minIllegible = 8

// Close refuses a file whose boards are all or mostly illegible. The layout is then more
// likely to be wrong than the boards are.
func (w *Weigher) Close() {
	p := w.parser
	switch first := p.FirstIllegible; {
	case p.Illegible == 0:
	case p.Illegible == p.Records:
		p.Refuse(first.Line, first.Err.Error()+"; the file has no whole board")
	case p.Illegible >= minIllegible && list.IsMost(p.Illegible, p.Records):
		p.Refuse(first.Line, first.Err.Error()+"; most of the file is like that")
	}
}

// damage ends any board that is open, and records a damaged one.
func (w *Weigher) damage(line int, err error) {
	w.parser.EndBoard()
	w.parser.Damage(line, err)
}
