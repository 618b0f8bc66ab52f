package parse

import (
	"cmp"
	"slices"

	"github.com/nqueens/nqueens/board"
	"github.com/nqueens/nqueens/board/notation/internal/layout"
	"github.com/nqueens/nqueens/board/notation/internal/text"
)

// A Record is a board, or something that should have been one.
type Record struct {
	Board   board.Board    // means nothing if Err is set
	Queens  []board.Square // if they are legible, but make no Board
	N, Line int
	Err     error
}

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

// A Parser turns statements into records, under a layout.
type Parser struct {
	Tally
	layout  *layout.Layout
	visit   func(*Record) error
	scanner *Scanner
	block   block
	err     error // the first failure, after which nothing more is visited

	sizes  sizes
	echoes echoes
	// illegible counts the records that could not be read, and first is one of them.
	illegible int
	first     Record
	// doubt is a lone number after a board. It is a total unless more boards follow.
	doubt  Record
	unsure int // the line of one that is an index only if a board follows
	// The silhouette of the line on which the last board started, and its notation.
	silhouette   silhouette
	silhouetteOf layout.Notation
	record       Record
	plainStyle   plainStyle // that of the last line, if it was a plain list and a board
}

// NewParser returns a parser that gives each record to visit, during which call it
// is valid. The layout may grow between statements.
func NewParser(l *layout.Layout, visit func(*Record) error) *Parser {
	p := &Parser{layout: l, visit: visit, sizes: sizes{layout: l}}
	p.scanner = NewScanner(l, p.take)
	return p
}

// LastSize returns the size of the last board, or 0.
func (p *Parser) LastSize() int { return p.sizes.last }

// Add takes the next statement.
func (p *Parser) Add(s *text.Statement) error {
	records := p.Records
	p.replayRows()
	p.scanner.Add(s)
	p.learnPlain(s, records)
	return cmp.Or(p.err, p.scanner.Err)
}

// Close ends the file, in which a bracket is still open at some line unless that is 0.
func (p *Parser) Close(openAt int) error {
	p.replayRows()
	p.scanner.Close()
	p.fail(p.scanner.Err)
	p.block.close(p.layout.Size, p.judge)
	if p.unsure != 0 {
		p.fail(refuseLastLine(p.unsure))
	}
	if p.doubt.Line != 0 {
		p.passOver(p.doubt.Line, p.doubt.Line)
		p.doubt.Line = 0
	}
	if openAt != 0 && p.Records > 0 {
		p.damage(openAt, p.sizes.last, errUnclosed)
	} else if openAt != 0 {
		p.passOver(openAt, openAt)
	}
	switch first := p.first; {
	case p.err != nil || p.illegible == 0:
		return p.err
	case p.illegible == p.Records:
		return board.InputErrorf("line %d: %v; the file has no whole board, so mend it, or say how it is written with --from", first.Line, first.Err)
	case p.illegible >= 8 && 2*p.illegible > p.Records:
		return board.InputErrorf("line %d: %v; most of the file is like that, so say how it is written with --from, or where its boards are with --match", first.Line, first.Err)
	}
	return nil
}

// take gives each piece of a passage the part that the layout has for it.
func (p *Parser) take(passage *Passage) {
	if passage.Skipped && p.layout.Matched {
		p.passOver(passage.Line, passage.Last)
		return
	}
	for i := range passage.Pieces {
		if piece := &passage.Pieces[i]; p.block.takes(piece) {
			p.block.add(piece, p.block.form, p.layout.Size, p.judge)
			return
		}
	}
	if !p.block.waits() {
		p.block.close(p.layout.Size, p.judge)
	}
	p.sizes.note(passage)
	isTaken := passage.Line != p.layout.Header && (p.takeBoards(passage) || p.takeRemains(passage))
	if passage.Frame {
		p.Framed, p.Declared = true, max(p.Declared, passage.Declares)
	} else if !isTaken && !passage.Blank() {
		p.passOver(passage.Line, passage.Last)
	}
}

func (p *Parser) takeBoards(passage *Passage) (isTaken bool) {
	at := slices.IndexFunc(passage.Pieces, func(piece Piece) bool { return IsBoard(p.layout, &piece) })
	if at < 0 {
		return false
	}
	first, end := &passage.Pieces[at], -1
	for i := range passage.Pieces {
		piece := &passage.Pieces[i]
		if piece.start < end || !IsBoard(p.layout, piece) && !p.isSibling(piece, first) {
			continue
		}
		form := p.layout.Forms[piece.Shape]
		if p.block.close(p.layout.Size, p.judge); form.Wrap != layout.NoWrap {
			p.block.add(piece, form, p.layout.Size, p.judge)
		} else {
			split(piece, form, p.layout.Size, p.judge)
		}
		if !isTaken {
			p.silhouette, p.silhouetteOf = p.silhouette.of(passage.Text, piece.Notation), piece.Notation
		}
		isTaken, end = true, piece.end
	}
	return isTaken
}

// IsBoard reports whether the layout makes a piece a board, or a line of one.
func IsBoard(l *layout.Layout, piece *Piece) bool {
	switch form := l.Forms[piece.Shape]; {
	case isNoBoard(l, piece):
		return false
	case form.Wrap != layout.NoWrap:
		return true
	case piece.Notation == layout.Grid && piece.Err != nil, piece.Label == queensLabel:
		return true
	case piece.Short():
		return form.Role == layout.Boards && l.Sizes[max(piece.N, len(piece.Cols))] && piece.Fits()
	case form.Role == layout.Boards:
		return true
	}
	return piece.Notation != layout.Digits && piece.Fits() && (piece.Sound() || piece.Rows != nil || l.Sizes[piece.Size()])
}

func (p *Parser) passOver(line, last int) {
	if p.layout.Strict {
		p.fail(board.InputErrorf("line %d: not a board; take it out, or drop --strict to pass over it", line))
	}
	p.PassedOver += last - line + 1
	if noted := p.FirstPassedOver; len(noted) < maxNoted || line < noted[maxNoted-1] {
		for ; line <= last && len(noted) < 2*maxNoted; line++ {
			noted = append(noted, line)
		}
		slices.Sort(noted)
		p.FirstPassedOver = noted[:min(len(noted), maxNoted)]
	}
}

func (p *Parser) fail(err error) { p.err = cmp.Or(p.err, err) }
