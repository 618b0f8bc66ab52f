package parse

import (
	"slices"

	"github.com/nqueens/nqueens/board/notation/internal/layout"
	"github.com/nqueens/nqueens/board/notation/internal/text"
)

// A Tally says what a parser has met.
type Tally struct {
	Notations       []layout.Notation
	Records         int
	ShownTwice      int
	PassedOver      int
	FirstPassedOver []int
	// Framed is set by brackets and headers, which alone are a set of no boards, of
	// the size Declared.
	Framed   bool
	Declared int
}

const maxNoted = 5

// A Parser is a scanner that turns its passages into records. Its Err is also set by a
// refusal, and by an error from visit.
type Parser struct {
	*Scanner
	Tally
	sizes
	visit     func(*Record) error
	assembler assembler
	echoes    echoes
	remains   remains

	record     Record     // the last
	illegible  int        // the records that could not be read
	first      Record     // of those
	plainStyle plainStyle // that of the last line, if it was a plain list and a board
}

// NewParser returns a parser that gives each record to visit, during which call it
// is valid. The layout may grow between statements.
func NewParser(l *layout.Layout, visit func(*Record) error) *Parser {
	p := &Parser{visit: visit, echoes: echoes{counts: map[Print][layout.Notations]int32{}}}
	p.Scanner, p.assembler = NewScanner(l, p.take), assembler{size: l.Size, yield: p.judge}
	return p
}

// Add takes the next statement.
func (p *Parser) Add(s *text.Statement) {
	records := p.Records
	p.endRows(s)
	p.Scanner.Add(s)
	p.learnPlain(s, records)
}

// Close ends the file, in which a bracket is still open at some line unless that is 0.
func (p *Parser) Close(openAt int) {
	p.endRows(nil)
	p.Scanner.Close()
	p.assembler.close()
	p.settleDoubt(0)
	if openAt != 0 && p.Records > 0 {
		p.damage(openAt, errUnclosed)
	} else if openAt != 0 {
		p.PassOver(openAt, openAt)
	}
	switch first := p.first; {
	case p.illegible == 0:
	case p.illegible == p.Records:
		p.refuse(first.Line, first.Err.Error()+"; the file has no whole board, so mend it, or say how it is written with --from")
	case p.illegible >= 8 && 2*p.illegible > p.Records:
		p.refuse(first.Line, first.Err.Error()+"; most of the file is like that, so say how it is written with --from, or where its boards are with --match")
	}
}

// take gives each piece of a passage the part that the layout has for it.
func (p *Parser) take(passage *Passage) {
	if p.assembler.takes(passage) {
		return
	}
	p.noteClaim(passage)
	isTaken, end := false, 0
	for i := range passage.Pieces {
		if piece := &passage.Pieces[i]; (piece.start >= end || piece.Shows()) && IsBoard(p.layout, piece) {
			p.takeRemains(end, piece.start)
			p.assembler.start(piece, p.layout.Forms[piece.Shape])
			isTaken, end = true, piece.end
		}
	}
	if isTaken {
		p.remains.lastLine = append(p.remains.lastLine[:0], passage.Text[:min(len(passage.Text), maxLabel)]...)
	}
	switch {
	case passage.Frame && !passage.Unclosed:
		p.Framed, p.Declared = true, max(p.Declared, p.table.n)
	case !p.takeRemains(end, len(passage.Text)) && !isTaken && !passage.Blank():
		p.PassOver(passage.Line, passage.Last)
	}
}

// IsBoard reports whether the layout makes a piece a board, or a line of one.
func IsBoard(l *layout.Layout, piece *Piece) bool {
	switch form := l.Forms[piece.Shape]; {
	case form.Wraps || piece.Gap == layout.UnderQueens || piece.Notation == layout.FEN && l.Reads[layout.FEN]:
		return true
	case isTotals(l, piece):
		return false
	case piece.Short():
		return form.Role == layout.Boards && l.Sizes[max(piece.N, len(piece.Cols))] && piece.Fits()
	case form.Role == layout.Boards:
		return true
	}
	return piece.Notation != layout.Digits && piece.Fits() && (piece.Sound() || l.Sizes[piece.Size()])
}

// isTotals reports whether a piece is known to be something else: a counter, the
// number of solutions for each N, or a short line of numbers, many off the board.
func isTotals(l *layout.Layout, p *Piece) bool {
	if isCounter := l.Forms[p.Shape].Role == layout.Counters; isCounter || p.Notation != layout.Numbers || p.Short() {
		return isCounter
	}
	hasStart := func(start ...int) bool { return len(p.Cols) >= len(start) && slices.Equal(p.Cols[:len(start)], start) }
	isShorter := p.Label == 0 && l.Size == 0 && len(p.Cols) < l.Usual-1 && !l.Sizes[len(p.Cols)]
	return hasStart(1, 0, 0, 2, 10, 4) || hasStart(1, 0, 0, 1, 2, 1, 6, 12) ||
		isShorter && 2*Distinct(p.Cols, l.Usual) <= len(p.Cols) && slices.Max(p.Cols) > l.Usual
}

// PassOver counts lines that hold no board.
func (p *Parser) PassOver(line, last int) {
	if p.layout.Strict {
		p.refuse(line, "not a board; take it out, or drop --strict to pass over it")
	}
	p.PassedOver += last - line + 1
	for noted := line; noted <= min(last, line+maxNoted); noted++ {
		at, _ := slices.BinarySearch(p.FirstPassedOver, noted)
		p.FirstPassedOver = slices.Insert(p.FirstPassedOver, at, noted)[:min(len(p.FirstPassedOver)+1, maxNoted)]
	}
}
