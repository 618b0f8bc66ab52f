package parse

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"github.com/nqueens/nqueens/board"
	"github.com/nqueens/nqueens/board/notation/internal/layout"
)

var (
	errUnclosed = errors.New("a bracket is never closed")
	errUnopened = errors.New("a bracket is closed that was never opened")
	errCut      = errors.New("the line is cut off")
	errSpoiled  = errors.New("the line is like those of the boards, but an item is missing or spoiled")
	errMaybeCut = errors.New("the line may be cut off")
)

// WrongSize describes a board of one size where another is expected.
func WrongSize(got, want int) error {
	return fmt.Errorf("the board is of size %d, and %d is expected", got, want)
}

func badItem(index int) error {
	return fmt.Errorf("item %d of the board is missing, or is not a whole number from 0 up", index+1)
}

// faultOf says why a piece is no board of size n.
func faultOf(p *Piece, n int) error {
	for _, values := range [][]int{p.Cols, p.Rows} {
		if i := slices.Index(values, bad); i >= 0 && p.Err == nil {
			return badItem(i)
		}
	}
	if p.Err == nil && p.Size() != n {
		return WrongSize(p.Size(), n)
	}
	return p.Err
}

// judge makes a record of a piece that holds all there is of a board.
func (p *Parser) judge(piece *Piece) {
	if errors.Is(piece.Err, errMaybeCut) {
		p.fail(refuseLastLine(piece.Line))
		return
	}
	if len(piece.Cols) > board.MaxSize {
		p.fail(board.InputErrorf("line %d: this board is past the limit of N=%d", piece.Line, board.MaxSize))
		return
	}
	if piece.isLoneNumber() && (!p.layout.Sizes[1] || p.sizes.last > 1) {
		p.judgeLoneNumber(piece)
		return
	}
	if !slices.Contains(p.Notations, piece.Notation) {
		p.Notations = append(p.Notations, piece.Notation)
	}
	n, isGiven := p.sizes.expect(piece)
	record := Record{N: n, Line: piece.Line, Board: p.record.Board[:0], Queens: p.record.Queens[:0]}
	if piece.Rows != nil && !piece.Shows() && (len(piece.Cols) == n || isGiven && piece.Size() < n && n <= maxSquares) {
		record.Err = faultOf(piece, piece.Size()) // its squares tell what is wrong
	} else {
		record.Err = faultOf(piece, n)
	}
	isLegible := record.Err == nil || isGiven && piece.Err == nil && !slices.Contains(piece.Cols, bad)
	if record.Err == nil {
		p.fill(&record, piece)
	}
	if p.echoes.repeats(p.layout, piece.Notation, &record) {
		p.ShownTwice++
		return
	}
	p.emit(record, isLegible)
}

// fill gives the record its board, or else its queens and their fault.
func (p *Parser) fill(r *Record, piece *Piece) {
	if l := p.layout; piece.Notation.HasBase() && l.Cols[piece.Notation] == layout.Unknown {
		l.Cols[piece.Notation] = ShownBase(piece.Cols, r.N) // the sample was shorter than one board
	}
	if piece.Rows == nil && !piece.Shows() {
		first := p.layout.Cols[piece.Notation].First()
		r.Board = append(r.Board, piece.Cols...)
		for i := range r.Board {
			r.Board[i] -= first
		}
		return
	}
	r.Queens = piece.AppendQueens(r.Queens, p.layout, r.N)
	r.Board = slices.Grow(r.Board, r.N)[:r.N]
	const none = -2
	for row := range r.Board {
		r.Board[row] = none
	}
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

func (p *Parser) damage(line, n int, err error) {
	p.emit(Record{N: n, Line: line, Err: cmp.Or(err, errSpoiled), Board: p.record.Board[:0], Queens: p.record.Queens[:0]}, false)
}

func (p *Parser) emit(r Record, isLegible bool) {
	if doubt := p.doubt; doubt.Line != 0 {
		if p.doubt.Line = 0; doubt.N == r.N {
			p.emit(doubt, false)
		} else {
			p.passOver(doubt.Line, doubt.Line)
		}
	}
	if p.Records++; !isLegible {
		if p.illegible++; p.illegible == 1 {
			p.first = Record{Line: r.Line, Err: r.Err}
		}
	}
	p.sizes.saw(r.N)
	p.unsure = 0
	if p.record = r; p.err == nil {
		p.fail(p.visit(&p.record))
	}
}
