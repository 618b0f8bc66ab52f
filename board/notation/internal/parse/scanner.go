package parse

import (
	"bytes"
	"cmp"
	"slices"

	"github.com/nqueens/nqueens/board"
	"github.com/nqueens/nqueens/board/notation/internal/layout"
	"github.com/nqueens/nqueens/board/notation/internal/text"
)

// A Passage is a statement with the pieces in it, or the lines of some grids.
type Passage struct {
	text.Statement
	Number int
	Pieces []Piece // in the order of the text; short ones may overlap
	// Frame marks brackets and headers, which belong to the boards around them.
	Frame bool
	// Declares is the size that a header gives.
	Declares int
}

// Blank reports whether the passage is an empty line.
func (p *Passage) Blank() bool {
	return !p.Skipped && len(p.Pieces) == 0 && len(text.Trim(p.Text)) == 0
}

// A Scanner cuts statements into pieces.
type Scanner struct {
	layout *layout.Layout
	emit   func(*Passage)
	// Err is set by input past a limit. Nothing is emitted after it.
	Err error
	// GridsOnly spares the work on numbers, for the trial of a queen's mark.
	GridsOnly bool

	grids   gridScanner
	table   table
	plain   plainParser
	passage Passage
	text    []byte   // the statement's
	numbers []number // the statement's
	values  []int    // the storage of its pieces
	cells   []cell
	model   int // the last variable of a SAT model that may go on
}

// NewScanner returns a scanner that gives each passage to emit, during which call
// it is valid.
func NewScanner(l *layout.Layout, emit func(*Passage)) *Scanner {
	s := &Scanner{layout: l, emit: emit}
	s.plain.init()
	s.grids = gridScanner{layout: l, found: s.addGrids, release: s.addText, current: &geometry{}, last: &geometry{}}
	return s
}

// Add takes the next statement.
func (s *Scanner) Add(statement *text.Statement) {
	if len(s.layout.Queens) > 0 && s.layout.Allows(layout.Grid) {
		s.begin(statement)
		if s.scanCells(); bytes.IndexByte(s.text, '/') >= 0 {
			s.scanFEN()
		}
		if len(s.passage.Pieces) == 0 { // no whole board is on the line, so it may be a row
			s.grids.add(statement)
			return
		}
		s.grids.flush()
	}
	s.addText(statement)
}

// Close ends the file.
func (s *Scanner) Close() { s.grids.flush() }

func (s *Scanner) refuse(line, limit int, what string) {
	s.Err = cmp.Or(s.Err, board.InputErrorf("line %d: more than %d %s, the limit; put each board on a line of its own", line, limit, what))
}

func (s *Scanner) begin(statement *text.Statement) {
	s.passage = Passage{Statement: *statement, Number: s.passage.Number, Pieces: s.passage.Pieces[:0]}
	s.text, s.values = statement.Text, s.values[:0]
}

func (s *Scanner) end() {
	p := &s.passage
	if !p.Skipped || !s.layout.Matched {
		p.Number++
	}
	for i := range p.Pieces {
		p.Pieces[i].Passage = p.Number
	}
	if s.Err == nil {
		s.emit(p)
	}
}

func (s *Scanner) addGrids(line, last int, pieces []Piece) {
	if pieces[0].N > MaxGridSize {
		s.refuse(line, MaxGridSize, "squares in a row of a grid")
	}
	s.begin(&text.Statement{Line: line, Last: last})
	s.passage.Pieces = append(s.passage.Pieces, pieces...)
	s.end()
}

func (s *Scanner) addText(statement *text.Statement) {
	s.begin(statement)
	if s.scanCells(); !s.GridsOnly {
		s.scanNumbers()
	}
	s.arrange()
	s.end()
}

// scanNumbers tries the notations that have numbers, in the order of their priority.
func (s *Scanner) scanNumbers() {
	isRow := s.scanTable()
	if isRow && s.table.n > 0 || !isRow && s.scanPlain() {
		return
	}
	s.scanFEN()
	s.lex()
	if !isRow {
		if s.scanModel() {
			return
		}
		s.scanPairs()
		s.scanAlgebraic()
		s.scanLists()
	}
	s.scanDigits()
}

// arrange drops the pieces that --from rules out, and puts the rest in order.
func (s *Scanner) arrange() {
	p := &s.passage
	p.Pieces = slices.DeleteFunc(p.Pieces, func(piece Piece) bool { return !s.layout.Allows(piece.Notation) })
	slices.SortStableFunc(p.Pieces, func(a, b Piece) int { return cmp.Compare(a.start, b.start) })
	line, at := p.Line, 0
	for i := range p.Pieces {
		piece := &p.Pieces[i]
		line, at = line+bytes.Count(s.text[at:piece.start], []byte{'\n'}), piece.start
		piece.Line, piece.Last, piece.Unended = line, p.Last, p.Unended && piece.end == len(s.text)
	}
	if len(p.Pieces) == 0 && text.Has(s.text, text.IsBracket) {
		p.Frame = p.Frame || len(bytes.Trim(s.text, "[](){},; \t\n")) == 0
	}
}

// put adds a piece at text[start:end], whose label starts at from.
func (s *Scanner) put(piece Piece, from, start, end int) *Piece {
	label := s.text[min(from, start):start]
	piece.Label += text.Template(label)
	piece.start, piece.end, piece.Single = start, end, len(piece.Cols) == 1 && piece.N <= 1
	s.passage.Pieces = append(s.passage.Pieces, piece)
	return &s.passage.Pieces[len(s.passage.Pieces)-1]
}

// keep returns the values from an index on, as one piece's.
func (s *Scanner) keep(from int) []int { return s.values[from:len(s.values):len(s.values)] }

// mask hides the numbers in text[start:end] from the notations that come later.
func (s *Scanner) mask(start, end int) {
	i, _ := slices.BinarySearchFunc(s.numbers, start, func(n number, at int) int { return cmp.Compare(int(n.start), at) })
	for ; i < len(s.numbers) && int(s.numbers[i].start) < end; i++ {
		s.numbers[i].masked = true
	}
}

// LabelOf returns the text around a piece that could say what it is: all of the
// passage for a single queen or number, and otherwise what comes before the piece.
func (p *Passage) LabelOf(piece *Piece) []byte {
	if piece.Single || piece.Notation == layout.Digits && len(p.Text) < maxClaimLength {
		return p.Text
	}
	return p.Text[max(0, piece.start-maxClaimLength):min(piece.start, len(p.Text))]
}
