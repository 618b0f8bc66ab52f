package parse

import (
	"errors"
	"fmt"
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

var (
	errUnclosed = errors.New("a bracket is never closed")
	errUnopened = errors.New("a bracket is closed that was never opened")
)

// WrongSize describes a board of one size where another is expected.
func WrongSize(got, want int) error {
	return fmt.Errorf("the board is of size %d, and %d is expected", got, want)
}

// judge makes a record of a piece that holds all there is of a board.
func (p *Parser) judge(piece *Piece) {
	if len(piece.Cols) > board.MaxSize {
		p.refuse(piece.Line, fmt.Sprintf("this board is past the limit of N=%d", board.MaxSize))
		return
	}
	if len(piece.Cols) == 1 && piece.Shape == (layout.Shape{Notation: layout.Numbers, Single: true}) && (!p.layout.Sizes[1] || p.LastSize > 1) {
		if piece.Cols[0] > p.LastSize {
			p.PassOver(piece.Line, piece.Line)
		} else {
			p.takeLoneNumbers(piece.Line, piece.Cols, true)
		}
		return
	}
	if !slices.Contains(p.Notations, piece.Notation) {
		p.Notations = append(p.Notations, piece.Notation)
	}
	n, isGiven := p.expectSize(piece)
	record := Record{N: n, Line: piece.Line, Err: piece.Err, Board: p.record.Board}
	// Squares tell what is wrong with them, unless there are too few for a guessed size.
	isPlaced := piece.Rows != nil && !piece.Shows() && (len(piece.Cols) == n || isGiven && piece.Size() < n && n <= maxSquares)
	spoiled := max(slices.Index(piece.Cols, bad), slices.Index(piece.Rows, bad))
	switch {
	case piece.Err != nil:
	case spoiled >= 0:
		record.Err = fmt.Errorf("item %d of the board is missing, or is not a whole number from 0 up", spoiled+1)
	case piece.Size() != n && !isPlaced:
		record.Err = WrongSize(piece.Size(), n)
	}
	isLegible := record.Err == nil || isGiven && piece.Err == nil && spoiled < 0
	if record.Err == nil {
		record.Err = p.fill(&record, piece)
	} else {
		piece.Cols = nil // an illegible board has no queens to compare or to show
	}
	if p.echoes.repeats(p.layout, piece, &record) {
		p.ShownTwice++
		return
	}
	if record.Err != nil && piece.Rows != nil {
		for i := range piece.Cols {
			record.Queens = append(record.Queens, piece.queen(i, p.layout, n))
		}
	}
	p.emit(record, isLegible)
}

// fill gives the record its board, or says why the queens make none.
func (p *Parser) fill(r *Record, piece *Piece) error {
	const none = -2
	l := p.layout
	if piece.Notation.HasBase() && l.Cols[piece.Notation] == layout.Unknown { // the sample was shorter than one board
		l.Cols[piece.Notation] = ShownBase(piece.Cols, r.N)
	}
	if piece.Notation == layout.Pairs && l.Rows == layout.Unknown {
		l.Rows = ShownBase(piece.Rows, r.N)
	}
	r.Board = slices.Grow(r.Board[:0], r.N)[:r.N]
	for row := range r.Board {
		r.Board[row] = none
	}
	for i := range piece.Cols {
		switch queen := piece.queen(i, l, r.N); {
		case queen.Row < 0 || queen.Row >= r.N:
			return &board.OffBoardError{Queen: queen, N: r.N}
		case r.Board[queen.Row] != none:
			return &board.AttackError{A: board.Square{Row: queen.Row, Col: r.Board[queen.Row]}, B: queen}
		default:
			r.Board[queen.Row] = queen.Col
		}
	}
	if row := slices.Index(r.Board, none); row >= 0 {
		return fmt.Errorf("it has %d queens for %d rows: row %d from the top has none", len(piece.Cols), r.N, row+1)
	}
	return nil
}

// queen returns where queen i stands on a board of size n, counted from 0.
func (p *Piece) queen(i int, l *layout.Layout, n int) board.Square {
	row := p.row(i)
	switch p.Notation {
	case layout.Pairs:
		row -= l.Rows.First()
	case layout.Algebraic:
		row = n - 1 - row
	}
	return board.Square{Row: row, Col: p.Cols[i] - l.Cols[p.Notation].First()}
}

// ShownBase returns the base that the rows or columns of a board of size n show.
func ShownBase(values []int, n int) layout.Base {
	switch has0, hasN := slices.Contains(values, 0), slices.Contains(values, n); {
	case has0 == hasN:
		return layout.Unknown
	case has0:
		return layout.From0
	}
	return layout.From1
}

func (p *Parser) damage(line int, err error) {
	p.emit(Record{N: p.nearSize(), Line: line, Err: err}, false)
}

func (p *Parser) emit(r Record, isLegible bool) {
	p.settleDoubt(r.N)
	if p.Records++; !isLegible {
		if p.illegible++; p.illegible == 1 {
			p.first = r
		}
	}
	if p.ofLastSize++; r.N != p.LastSize {
		p.LastSize, p.ofLastSize = r.N, 1
	}
	if p.record = r; p.Err == nil {
		p.Err = p.visit(&p.record)
	}
}
