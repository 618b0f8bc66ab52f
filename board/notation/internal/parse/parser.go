package parse

import (
	"slices"

	"github.com/nqueens/nqueens/board/notation/internal/layout"
	"github.com/nqueens/nqueens/board/notation/internal/text"
)

// A Weigher judges what the layout leaves open. It acts through the parser's methods
// Damage, PassOver and Refuse.
type Weigher interface {
	// IsBoard reports whether a piece that is not [Settled] is a board.
	IsBoard(*Piece) bool
	// TakesNumber is offered a board that turned out to be one bare number. It reports true
	// if that is no board, and it has dealt with it.
	TakesNumber(*Piece) bool
	// TakesText reports whether Text[from:to] of the passage in hand, which no board took,
	// has been dealt with. If not, the parser passes over it.
	TakesText(from, to int) bool
	// ProvesSize reports whether a board has a right to a size that no sample showed.
	ProvesSize(*Piece) bool
	// BeforeRecord is called before each record, with its size.
	BeforeRecord(n int)
	// AfterLast is called after the last statement, and Close after the last record.
	AfterLast()
	Close()
}

// A Tally says what a parser has met.
type Tally struct {
	Notations  []layout.Notation // those of the boards, in the order of the file
	Records    int
	ShownTwice int

	LastSize      int    // that of the last record, or 0
	OfLastSize    int    // how many records in a row have had it
	LastBoardText []byte // the start of the last passage that held a board

	Illegible      int // the records whose queens could not be read
	FirstIllegible Record

	PassedOver      int   // lines
	FirstPassedOver []int // the numbers of the first few

	// Framed is set by brackets and headers, which alone are a set of no boards, of
	// the size Declared.
	Framed   bool
	Declared int
}

// maxNoted is how many of the lines that are passed over are named.
const maxNoted = 5

// A Parser is a scanner that turns its passages into records. Its Err is also set by a
// refusal, and by an error from visit.
type Parser struct {
	*Scanner
	Tally
	// Weigher must be set before the first statement.
	Weigher Weigher

	visit     func(*Record) error
	assembler assembler
	stated    statedSize
	echoes    echoes

	record     Record     // the last
	plainStyle plainStyle // that of the last line, if it was a plain list and a board
}

// NewParser returns a parser that gives each record to visit, during which call it
// is valid. The layout may grow between statements.
func NewParser(l *layout.Layout, visit func(*Record) error) *Parser {
	p := &Parser{visit: visit, echoes: echoes{counts: map[Fingerprint]showings{}}}
	p.Scanner = NewScanner(l, p.take)
	p.assembler = assembler{size: l.Size, yield: p.takeBoard}
	return p
}

// Add takes the next statement.
func (p *Parser) Add(s *text.Statement) {
	records := p.Records
	p.endKnownRows(s)
	p.Scanner.Add(s)
	p.learnPlain(s, records)
}

// Close ends the file, in which a bracket is still open at some line unless that is 0.
func (p *Parser) Close(openAt int) {
	p.endKnownRows(nil)
	p.Scanner.Close()
	p.EndBoard()
	p.Weigher.AfterLast()
	if openAt != 0 && p.Records > 0 {
		p.Damage(openAt, errUnclosed)
	} else if openAt != 0 {
		p.PassOver(openAt, openAt)
	}
	p.Weigher.Close()
}

// take gives each piece of a passage the part that the layout has for it, and the text
// between the boards to the weigher.
func (p *Parser) take(passage *Passage) {
	if p.assembler.takes(passage) {
		return
	}
	p.noteStatedSize(passage)
	hasBoard, end := false, 0
	for i := range passage.Pieces {
		piece := &passage.Pieces[i]
		if piece.Start < end && !piece.Shows() { // grids side by side share their text
			continue
		}
		if Settled(p.layout, piece) || p.Weigher.IsBoard(piece) {
			p.Weigher.TakesText(end, piece.Start)
			p.assembler.start(piece, p.layout.Forms[piece.Shape])
			hasBoard, end = true, piece.End
		}
	}
	if hasBoard {
		p.LastBoardText = append(p.LastBoardText[:0], text.Head(passage.Text, MaxLabel)...)
	}
	if passage.Frame && !passage.Unclosed {
		p.Framed, p.Declared = true, max(p.Declared, p.table.queens.n)
		return
	}
	isTaken := p.Weigher.TakesText(end, len(passage.Text))
	if !isTaken && !hasBoard && !passage.Blank() {
		p.PassOver(passage.Line, passage.Last)
	}
}

// Settled reports whether the layout alone makes a piece a board, or a line of one,
// whatever its numbers are.
func Settled(l *layout.Layout, piece *Piece) bool {
	if isPinned(l, piece) || piece.Gap == layout.UnderQueens || l.Forms[piece.Shape].Wraps {
		return true
	}
	return piece.Notation == layout.FEN && l.Reads[layout.FEN] // nothing else looks like one
}

// isPinned reports whether a piece has the notation and the size that the user has given.
// A short one may be any number within a line, so that says nothing about it.
func isPinned(l *layout.Layout, piece *Piece) bool {
	return l.Names(piece.Notation) && !piece.Short() && piece.Size() == l.Size
}

// EndBoard ends a board that wraps, if one is open.
func (p *Parser) EndBoard() { p.assembler.close() }

// PassOver counts lines that hold no board.
func (p *Parser) PassOver(line, last int) {
	if p.layout.Strict {
		p.Refuse(line, "not a board; take it out, or drop --strict to pass over it")
	}
	p.PassedOver += last - line + 1
	for noted := line; noted <= min(last, line+maxNoted); noted++ {
		at, _ := slices.BinarySearch(p.FirstPassedOver, noted)
		p.FirstPassedOver = slices.Insert(p.FirstPassedOver, at, noted)
		p.FirstPassedOver = p.FirstPassedOver[:min(len(p.FirstPassedOver), maxNoted)]
	}
}
