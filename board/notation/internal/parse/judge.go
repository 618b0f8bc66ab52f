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
			p.passOver(piece.Line, piece.Line)
		} else {
			p.takeLoneNumbers(piece.Line, piece.Cols, true)
		}
		return
	}
	if !slices.Contains(p.Notations, piece.Notation) {
		p.Notations = append(p.Notations, piece.Notation)
	}
	n, isGiven := p.expectSize(piece)
	record := Record{N: n, Line: piece.Line, Err: piece.Err, Board: p.record.Board[:0], Queens: p.record.Queens[:0]}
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
		p.fill(&record, piece)
	}
	if p.echoes.repeats(p.layout, piece.Notation, &record) {
		p.ShownTwice++
	} else {
		p.emit(record, isLegible)
	}
}

// fill gives the record its board, or else its queens and their fault.
func (p *Parser) fill(r *Record, piece *Piece) {
	if l := p.layout; piece.Notation.HasBase() && l.Cols[piece.Notation] == layout.Unknown {
		l.Cols[piece.Notation] = ShownBase(piece.Cols, r.N) // the sample was shorter than one board
	}
	r.Board = slices.Grow(r.Board, r.N)[:r.N]
	if piece.Rows == nil {
		for row, col := range piece.Cols {
			r.Board[row] = col - p.layout.Cols[piece.Notation].First()
		}
		return
	}
	const none = -2
	for row := range r.Board {
		r.Board[row] = none
	}
	r.Queens = piece.AppendQueens(r.Queens, p.layout, r.N)
	for _, queen := range r.Queens {
		switch {
		case queen.Row < 0 || queen.Row >= r.N:
			r.Err = &board.OffBoardError{Queen: queen, N: r.N}
			return
		case r.Board[queen.Row] != none:
			r.Err = &board.AttackError{A: board.Square{Row: queen.Row, Col: r.Board[queen.Row]}, B: queen}
			return
		}
		r.Board[queen.Row] = queen.Col
	}
	if row := slices.Index(r.Board, none); row >= 0 {
		r.Err = fmt.Errorf("it has %d queens for %d rows: row %d from the top has none", len(r.Queens), r.N, row+1)
	}
}

// AppendQueens appends the piece's squares on a board of size n, counted from 0.
func (p *Piece) AppendQueens(queens []board.Square, l *layout.Layout, n int) []board.Square {
	firstCol, rows := l.Cols[p.Notation].First(), l.Rows
	if p.Notation == layout.Pairs && rows == layout.Unknown {
		rows = ShownBase(p.Rows, n)
	}
	for i, col := range p.Cols {
		row := p.row(i)
		switch p.Notation {
		case layout.Pairs:
			row -= rows.First()
		case layout.Algebraic:
			row = n - 1 - row
		}
		queens = append(queens, board.Square{Row: row, Col: col - firstCol})
	}
	return queens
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
	p.emit(Record{N: p.nearSize(), Line: line, Err: err, Board: p.record.Board[:0], Queens: p.record.Queens[:0]}, false)
}

func (p *Parser) emit(r Record, isLegible bool) {
	p.settleDoubt(r.N)
	if p.Records++; !isLegible {
		if p.illegible++; p.illegible == 1 {
			p.first = Record{Line: r.Line, Err: r.Err}
		}
	}
	if p.ofLastSize++; r.N != p.LastSize {
		p.LastSize, p.ofLastSize = r.N, 1
	}
	if p.record = r; p.err == nil {
		p.fail(p.visit(&p.record))
	}
}
