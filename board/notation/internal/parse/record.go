package parse

import (
	"fmt"
	"math"
	"slices"

	"github.com/nqueens/nqueens/board"
	"github.com/nqueens/nqueens/board/notation/internal/layout"
)

// A Record is a board, or something that should have been one.
type Record struct {
	Board   board.Board    // means nothing if Err is set
	Queens  []board.Square // if they are legible, but make no Board
	N, Line int
	Err     error
}

// WrongSize describes a board of one size where another is expected.
func WrongSize(got, want int) error {
	return fmt.Errorf("the board is of size %d, and %d is expected", got, want)
}

// takeBoard makes a record of a piece that holds all there is of a board.
func (p *Parser) takeBoard(piece *Piece) {
	if len(piece.Cols) > board.MaxSize {
		p.Refuse(piece.Line, fmt.Sprintf("this board is past the limit of N=%d", board.MaxSize))
		return
	}
	if len(piece.Cols) == 1 && piece.Shape == layout.BareNumber && p.Weigher.TakesNumber(piece) {
		return
	}
	if !slices.Contains(p.Notations, piece.Notation) {
		p.Notations = append(p.Notations, piece.Notation)
	}
	n, isGiven := p.expectSize(piece)
	record := Record{N: n, Line: piece.Line, Err: piece.spoilage(), Board: p.record.Board}
	isLegible := record.Err == nil
	if isLegible && !piece.goesOnBoard(n, isGiven) {
		// If the size is only that of the neighbours, the text may be no board at all.
		record.Err, isLegible = WrongSize(piece.Size(), n), isGiven
	}
	if record.Err == nil {
		p.learnBases(piece, n)
		record.Err = piece.fill(&record, p.layout)
	} else {
		piece.Cols = nil // it has no queens to compare or to show
	}
	if p.echoes.repeats(p.layout, piece, &record) && piece.contradiction == nil {
		p.ShownTwice++
		return
	}
	if record.Err == nil {
		record.Err = piece.contradiction
	}
	if record.Err != nil && piece.Rows != nil {
		for i := range piece.Cols {
			record.Queens = append(record.Queens, piece.queen(i, p.layout, n))
		}
	}
	p.emit(record, isLegible)
}

// spoilage returns why the queens cannot be read, or nil.
func (p *Piece) spoilage() error {
	if p.Err != nil {
		return p.Err
	}
	if item := max(slices.Index(p.Cols, bad), slices.Index(p.Rows, bad)); item >= 0 {
		return fmt.Errorf("item %d of the board is missing, or is not a whole number from 0 up", item+1)
	}
	return nil
}

// goesOnBoard reports whether the queens are to be put on a board of size n, which the
// user or the file may have given. Squares are even if they fill it badly, since the
// board then tells what is wrong with them.
func (p *Piece) goesOnBoard(n int, isGiven bool) bool {
	switch {
	case p.Size() == n:
		return true
	case p.Rows == nil || p.Shows():
		return false
	case len(p.Cols) == n:
		return true
	}
	return isGiven && p.Size() < n && n <= maxSquares
}

// learnBases takes the bases from a board that was longer than the sample, and so had no
// say in the layout.
func (p *Parser) learnBases(piece *Piece, n int) {
	l := p.layout
	if piece.Notation.HasBase() && l.Cols[piece.Notation] == layout.Unknown {
		l.Cols[piece.Notation] = ShownBase(piece.Cols, n)
	}
	if piece.Notation == layout.Pairs && l.Rows == layout.Unknown {
		l.Rows = ShownBase(piece.Rows, n)
	}
}

// fill gives a record the piece's board, or says why the queens make none.
func (p *Piece) fill(r *Record, l *layout.Layout) error {
	const none = math.MinInt
	r.Board = slices.Grow(r.Board[:0], r.N)[:r.N]
	for row := range r.Board {
		r.Board[row] = none
	}
	for i := range p.Cols {
		switch queen := p.queen(i, l, r.N); {
		case queen.Row < 0 || queen.Row >= r.N:
			return &board.OffBoardError{Queen: queen, N: r.N}
		case r.Board[queen.Row] != none:
			return &board.AttackError{A: board.Square{Row: queen.Row, Col: r.Board[queen.Row]}, B: queen}
		default:
			r.Board[queen.Row] = queen.Col
		}
	}
	if row := slices.Index(r.Board, none); row >= 0 {
		return fmt.Errorf("it has %d queens for %d rows: row %d from the top has none", len(p.Cols), r.N, row+1)
	}
	return nil
}

// Damage records that a line should have held a board.
func (p *Parser) Damage(line int, err error) {
	p.emit(Record{N: p.NearSize(), Line: line, Err: err}, false)
}

// emit counts a record and hands it over. addPlain does the same for its short cut.
func (p *Parser) emit(r Record, isLegible bool) {
	p.Weigher.BeforeRecord(r.N)
	p.Records++
	if !isLegible {
		if p.Illegible == 0 {
			p.FirstIllegible = r
		}
		p.Illegible++
	}
	if r.N != p.LastSize {
		p.LastSize, p.OfLastSize = r.N, 0
	}
	p.OfLastSize++
	p.record = r
	if p.Err == nil {
		p.Err = p.visit(&p.record)
	}
}
