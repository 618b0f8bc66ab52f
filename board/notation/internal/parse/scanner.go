package parse

import (
	"bytes"
	"cmp"
	"fmt"
	"slices"

	"github.com/nqueens/nqueens/board"
	"github.com/nqueens/nqueens/board/notation/internal/layout"
	"github.com/nqueens/nqueens/board/notation/internal/text"
)

// A Passage is a statement with the pieces in it, or the lines of some grids, with
// the text of their first row.
type Passage struct {
	text.Statement
	Pieces []Piece // in the order of the text; short ones may overlap
	// Frame marks brackets and headers, which belong to the boards around them.
	Frame bool
}

// A Scanner cuts statements into pieces.
type Scanner struct {
	// Err is the first failure, such as input past a limit. Nothing is emitted after it.
	Err error
	// GridsOnly spares the work on numbers, for the trial of a queen's mark.
	GridsOnly bool

	Passage
	layout  *layout.Layout
	emit    func(*Passage)
	numbers []number // the statement's
	cells   []cell
	drawing drawing
	table   table
	plain   plainParser
	model   int // the last variable of a SAT model that may go on
}

// NewScanner returns a scanner that gives each passage to emit. The passage's text
// and its list of pieces are valid during the call.
func NewScanner(l *layout.Layout, emit func(*Passage)) *Scanner {
	s := &Scanner{layout: l, emit: emit}
	s.plain.init()
	s.drawing = drawing{layout: l, found: s.addGrids, release: s.addText}
	return s
}

// Add takes the next statement.
func (s *Scanner) Add(statement *text.Statement) {
	s.scanDrawn(statement)
	hasBoard := slices.ContainsFunc(s.Pieces, func(p Piece) bool { return !p.Single })
	switch {
	case !hasBoard && len(s.layout.Queens) > 0 && s.layout.Allows(layout.Grid): // it may be a row
		s.drawing.add(statement)
	case len(s.drawing.lines) > 0:
		s.drawing.flush()
		s.addText(statement)
	default:
		s.finishText()
	}
}

// Close ends the file.
func (s *Scanner) Close() { s.drawing.flush() }

func (s *Scanner) refuse(line int, problem string) { s.Err = cmp.Or(s.Err, Refusal(line, problem)) }

func (s *Scanner) refuseBeyond(limit int, what string) {
	s.refuse(s.Line, fmt.Sprintf("more than %d %s, the limit; put each board on a line of its own", limit, what))
}

// Refusal returns the error for a line that is ambiguous or past a limit.
func Refusal(line int, problem string) error { return board.InputErrorf("line %d: %s", line, problem) }

func (s *Scanner) end() {
	s.Pieces = slices.DeleteFunc(s.Pieces, func(p Piece) bool { return !s.layout.Allows(p.Notation) })
	if s.Err == nil {
		s.emit(&s.Passage)
	}
}

func (s *Scanner) addGrids(firstRow text.Statement, pieces []Piece) {
	s.Passage, s.numbers = Passage{Statement: firstRow, Pieces: append(s.Pieces[:0], pieces...)}, s.numbers[:0]
	if pieces[0].N > MaxGridSize {
		s.refuseBeyond(MaxGridSize, "squares in a row of a grid")
	}
	s.end()
}

func (s *Scanner) addText(statement *text.Statement) {
	s.scanDrawn(statement)
	s.finishText()
}

func (s *Scanner) finishText() {
	if !s.GridsOnly {
		s.scanNumbers()
	}
	slices.SortStableFunc(s.Pieces, func(a, b Piece) int { return a.start - b.start })
	line, at := s.Line, 0
	for i := range s.Pieces {
		p := &s.Pieces[i]
		line, at = line+bytes.Count(s.Text[at:p.start], []byte{'\n'}), p.start
		p.Line, p.Last, p.Unended = line, s.Last, s.Unended && p.end == len(s.Text)
	}
	s.Frame = s.Frame || text.Has(s.Text, text.IsBracket) && len(bytes.Trim(s.Text, "[](){},; \t\n")) == 0
	s.end()
}

// scanDrawn starts a passage, and tries the notations that show every square.
func (s *Scanner) scanDrawn(statement *text.Statement) {
	s.Passage, s.numbers = Passage{Statement: *statement, Pieces: s.Pieces[:0]}, s.numbers[:0]
	if !s.scanBits() {
		s.scanCells()
		s.scanFEN()
	}
}

// scanNumbers tries the others, in the order of their priority.
func (s *Scanner) scanNumbers() {
	isRow := s.scanTable()
	if isRow && s.table.n > 0 || !isRow && s.scanPlain() {
		return
	}
	if s.lex(); !isRow {
		if s.scanModel() {
			return
		}
		s.scanPairs()
		s.scanAlgebraic()
		s.scanLists()
	}
	s.scanDigits()
}

// put adds a piece at Text[start:end], whose label starts at from.
func (s *Scanner) put(piece Piece, from, start, end int) *Piece {
	piece.Label = text.Template(s.Text[min(from, start):start])
	piece.start, piece.end, piece.Single = start, end, len(piece.Cols) == 1 && piece.N <= 1
	s.Pieces = append(s.Pieces, piece)
	return &s.Pieces[len(s.Pieces)-1]
}

// putRun adds a piece that a run of numbers makes. One that is surely what it seems
// hides them from the notations that come later.
func (s *Scanner) putRun(piece Piece, from int, r run, isSure bool) *Piece {
	for i, n := range s.numbers[r.first+1 : min(r.end, r.first+1+len(piece.Look.Gaps))] {
		piece.Look.Gaps[i] = n.gap
	}
	for i := r.first; i < r.end && isSure; i++ {
		s.numbers[i].masked = true
	}
	start, end := int(s.numbers[r.first].start), int(s.numbers[r.end-1].end)
	if piece.Notation == layout.Algebraic {
		start = bytes.LastIndexByte(s.Text[:start], s.numbers[r.first].file)
	}
	switch isClosed := text.Has(s.gapBefore(r.end), text.IsCloser); {
	case r.end < len(s.numbers)-1:
	case s.Unclosed && !isClosed:
		piece.Err = errUnclosed
	case s.Unopened && isClosed && !text.Has(s.Text, text.IsOpener):
		piece.Err = errUnopened
	}
	return s.put(piece, from, start, end)
}

// LabelOf returns the text around a piece that could say what it is: all of the
// passage for a single queen or number, and otherwise what comes before the piece.
func (p *Passage) LabelOf(piece *Piece) []byte {
	if len(p.Text) < maxLabel && (piece.Single || piece.Notation == layout.Digits) {
		return p.Text
	}
	return p.Text[max(0, piece.start-maxLabel):piece.start]
}
