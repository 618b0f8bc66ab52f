package parse

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"slices"

	"github.com/nqueens/nqueens/board"
	"github.com/nqueens/nqueens/board/notation/internal/layout"
	"github.com/nqueens/nqueens/board/notation/internal/text"
)

// MaxLabel is how much of the text before a piece can say what it is. The bound keeps
// the work on a very long line linear.
const MaxLabel = 200

var (
	errUnclosed = errors.New("a bracket is never closed")
	errUnopened = errors.New("a bracket is closed that was never opened")
)

// Refusal returns the error for a line that is ambiguous or past a limit.
func Refusal(line int, problem string) error { return board.InputErrorf("line %d: %s", line, problem) }

// A Passage is a statement with the pieces in it, or the lines of some grids, with
// the text of their first row.
type Passage struct {
	text.Statement
	Pieces []Piece // in the order of the text; short ones may overlap
	// Frame marks brackets and headers, which belong to the boards around them.
	Frame bool
}

// LabelOf returns the text around a piece that could say what it is: all of the
// passage for a single queen or number, and otherwise what comes before the piece.
func (p *Passage) LabelOf(piece *Piece) []byte {
	if len(p.Text) < MaxLabel && (piece.Single || piece.Notation == layout.Digits) {
		return p.Text
	}
	return p.Text[max(0, piece.Start-MaxLabel):piece.Start]
}

// A Scanner cuts statements into pieces.
type Scanner struct {
	// Err is the first failure, such as input past a limit. Nothing is emitted after it.
	Err error
	// GridsOnly spares the work on numbers, for the trial of a queen's mark.
	GridsOnly bool

	Passage          // the one in hand
	Numbers []Number // those of its text, outside the grids in it

	layout  *layout.Layout
	emit    func(*Passage)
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

// Add takes the next statement. One that may be a row of a grid is emitted only when
// the drawing ends.
func (s *Scanner) Add(statement *text.Statement) {
	s.scanShown(statement)
	holdsBoard := slices.ContainsFunc(s.Pieces, func(p Piece) bool { return !p.Single })
	readsGrids := len(s.layout.Queens) > 0 && s.layout.Allows(layout.Grid)
	switch {
	case readsGrids && !holdsBoard:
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

// Refuse stops the reading, unless something else has.
func (s *Scanner) Refuse(line int, problem string) { s.Err = cmp.Or(s.Err, Refusal(line, problem)) }

func (s *Scanner) refuseBeyond(limit int, what string) {
	s.Refuse(s.Line, fmt.Sprintf("more than %d %s, the limit; put each board on a line of its own", limit, what))
}

func (s *Scanner) startPassage(statement *text.Statement) {
	s.Passage, s.Numbers = Passage{Statement: *statement, Pieces: s.Pieces[:0]}, s.Numbers[:0]
}

func (s *Scanner) emitPassage() {
	s.Pieces = slices.DeleteFunc(s.Pieces, func(p Piece) bool { return !s.layout.Allows(p.Notation) })
	if s.Err == nil {
		s.emit(&s.Passage)
	}
}

// addGrids emits the boards of a drawing.
func (s *Scanner) addGrids(firstRow text.Statement, pieces []Piece) {
	s.startPassage(&firstRow)
	s.Pieces = append(s.Pieces, pieces...)
	if pieces[0].N > MaxGridSize {
		s.refuseBeyond(MaxGridSize, "squares in a row of a grid")
	}
	s.emitPassage()
}

// addText emits a statement that is no part of a drawing.
func (s *Scanner) addText(statement *text.Statement) {
	s.scanShown(statement)
	s.finishText()
}

// scanShown starts a passage, and tries the notations that show every square.
func (s *Scanner) scanShown(statement *text.Statement) {
	s.startPassage(statement)
	if !s.scanBits() {
		s.scanCells()
		s.scanFEN()
	}
}

// finishText tries the other notations, gives each piece its lines, and emits the passage.
func (s *Scanner) finishText() {
	if !s.GridsOnly {
		s.scanNumbers()
	}
	slices.SortStableFunc(s.Pieces, func(a, b Piece) int { return a.Start - b.Start })
	line, at := s.Line, 0
	for i := range s.Pieces {
		p := &s.Pieces[i]
		line, at = line+text.Occurrences(s.Text[at:p.Start], '\n'), p.Start
		p.Line, p.Last, p.Unended = line, s.Last, s.Unended && p.End == len(s.Text)
	}
	if text.Has(s.Text, text.IsBracket) && text.HasOnly(s.Text, "[](){},; \t\n") {
		s.Frame = true
	}
	s.emitPassage()
}

// scanNumbers tries the notations that are made of numbers, in the order of their priority.
func (s *Scanner) scanNumbers() {
	if s.scanTable() {
		if !s.table.namesQueens() { // a field may be a board of digits
			s.findNumbers()
			s.scanDigits()
		}
		return
	}
	if s.scanPlain() || isConstraint(s.Text) {
		return
	}
	s.findNumbers()
	if s.scanModel() {
		return
	}
	s.scanPairs()
	s.scanAlgebraic()
	s.scanLists()
	s.scanDigits()
}

const term = `(?:\d+ ?\*? ?)?[A-Za-z][\w\[\](),]*`

var constraint = text.Pattern(`^\s*(?:\S+:)?\s*` + term + `(?:\s*\+\s*` + term + `)+\s*[<>=]?=<?\s*\d+[;,.]?\s*$`)

// isConstraint reports whether a statement is a sum of variables and its bound, as a solver
// prints its model: "q[1,1] + q[1,2] + q[1,3] <= 1". Those name squares, but place no queen.
func isConstraint(t []byte) bool {
	return text.Contains(t, '+') && text.Contains(t, '=') && constraint().Match(t)
}

// put adds a piece at Text[start:end], whose label starts at labelStart.
func (s *Scanner) put(piece Piece, labelStart, start, end int) *Piece {
	piece.Label = text.Template(s.Text[min(labelStart, start):start])
	piece.Start, piece.End = start, end
	piece.Single = len(piece.Cols) == 1 && piece.N <= 1
	s.Pieces = append(s.Pieces, piece)
	return &s.Pieces[len(s.Pieces)-1]
}

// putRun adds a piece that a run of numbers makes.
func (s *Scanner) putRun(piece Piece, labelStart int, r Run) *Piece {
	for i := range min(r.Len()-1, len(piece.Look.Gaps)) {
		piece.Look.Gaps[i] = s.Numbers[r.First+1+i].Gap
	}
	first := s.Numbers[r.First]
	start, end := int(first.Start), int(s.Numbers[r.End-1].End)
	if piece.Notation == layout.Algebraic {
		start = bytes.LastIndexByte(s.Text[:start], first.File)
	}
	piece.Err = s.bracketError(r)
	return s.put(piece, labelStart, start, end)
}

// bracketError blames a statement's unmatched bracket on the run at its end. One more
// number may follow that run, as what is left of a pair.
func (s *Scanner) bracketError(r Run) error {
	isClosed := text.Has(s.GapBefore(r.End), text.IsCloser)
	switch {
	case r.End < len(s.Numbers)-1:
		return nil
	case s.Unclosed && !isClosed:
		return errUnclosed
	case s.Unopened && isClosed && !text.Has(s.Text, text.IsOpener):
		return errUnopened
	}
	return nil
}
