package weigh

import (
	"bytes"
	"slices"

	"github.com/nqueens/nqueens/board/notation/internal/parse"
	"github.com/nqueens/nqueens/board/notation/internal/text"
)

// This file knows what is left of a grid that has no geometry any more. One line may not
// be enough: "Legend: Q . . . is a row" has the marks of one. So each line has a weight,
// and the weights of lines that follow one another add up.

// A weight is how much a line speaks for a broken grid.
type weight int

const (
	nothing  weight = iota
	faint           // three such lines make a broken grid
	strong          // two do
	decisive        // one does
)

const (
	// maxRowStep is how far below the last a line may be and still add to its weight. A rule
	// or a blank line may stand between them.
	maxRowStep = 2
	// minMarksPerQueen keeps a banner, such as "QQQQ" or "****", from being a row.
	minMarksPerQueen = 3
	// minPercentOfBoard is how many of a board's squares, but for one row, a single line
	// must have to be a damaged grid on its own.
	minPercentOfBoard = 75
	// minMarksPerOther is by how much they must outnumber its other characters.
	minMarksPerOther = 2
	// maxOthersInMatrixRow allows a label and a slip in a row of 0 and 1. Any long number
	// would be a row otherwise.
	maxOthersInMatrixRow = 2
)

// A brokenGrid is lines that may be one.
type brokenGrid struct {
	first, last int
	weight      weight
}

// takesRow adds the weight of the line in hand to that of the lines just above it. It
// records one broken grid for them all, and reports whether the line is part of one.
func (w *Weigher) takesRow(own weight) bool {
	if own == nothing {
		return false
	}
	g, line := &w.brokenGrid, w.parser.Line
	if g.weight == nothing || line > g.last+maxRowStep {
		*g = brokenGrid{first: line}
	}
	if g.weight < decisive && g.weight+own >= decisive {
		w.damage(g.first, errRagged)
	}
	g.last, g.weight = w.parser.Last, g.weight+own
	return g.weight >= decisive
}

// A row is a leftover, with a count of its characters. Spaces, bars and the delimiters of
// lists are neither marks nor others.
type row struct {
	*leftover
	line    []byte
	marks   int // the characters that the file's grids have for squares
	queens  int // among them
	others  int
	longest int // the most marks that follow one another, with at most one other among them
}

// rowRules are tried in order, and the first that applies gives the weight.
var rowRules = []struct {
	applies func(*row) bool
	weight  weight
}{
	{(*row).isBanner, nothing},
	{(*row).hasMostOfBoard, decisive},
	{(*row).isEmptyBoard, decisive},
	{(*row).sharesLineWithBoard, nothing},
	{(*row).isBareRow, decisive},
	{(*row).isBareQueen, decisive},
	{(*row).isFullRow, decisive},
	{(*row).mayBeBoardOfOne, strong},
	{(*row).isRowBesideWords, strong},
	{(*row).hasQueenBesideWords, faint},
	{(*row).isEmptyFrame, faint},
}

func (t *leftover) rowWeight() weight {
	r := t.rowOf(t.Text[t.from:t.to])
	for _, rule := range rowRules {
		if rule.applies(r) {
			return rule.weight
		}
	}
	return nothing
}

func (t *leftover) rowOf(line []byte) *row {
	r := &row{leftover: t, line: line}
	beforeOther, sinceOther := 0, 0
	for _, c := range r.line {
		if t.layout.Marks[c] && c != ' ' {
			r.marks++
			sinceOther++
			r.longest = max(r.longest, beforeOther+sinceOther)
		} else if !parse.IsDelimiter(c) && c != '|' {
			r.others++
			beforeOther, sinceOther = sinceOther, 0
		}
	}
	for _, queen := range t.layout.Queens {
		r.queens += bytes.Count(r.line, []byte(queen))
	}
	return r
}

// isBanner knows a line with too many queens for any row. Its last queen needs no empty
// squares after it, since the line may be cut off.
func (r *row) isBanner() bool { return minMarksPerQueen*(r.queens-1) >= r.marks }

// hasMostOfBoard knows a grid on one line that has lost a row or some squares.
func (r *row) hasMostOfBoard() bool {
	hasMostSquares := 100*r.marks >= minPercentOfBoard*r.n*(r.n-1)
	if r.queens <= 1 || !hasMostSquares {
		return false
	}
	isMostlyMarks := r.marks > minMarksPerOther*r.others
	return isMostlyMarks || r.hasOnlyMarksInBrackets()
}

// hasOnlyMarksInBrackets knows `Output: [".Q..","...Q","..Q."]`, however long its label is.
func (r *row) hasOnlyMarksInBrackets() bool {
	opener := slices.IndexFunc(r.line, text.IsOpener)
	if opener < 0 {
		return false
	}
	inBrackets := r.rowOf(r.line[opener:])
	return inBrackets.others == 0 && inBrackets.queens > 1
}

// isEmptyBoard knows ["....","....","....","...."]. Without a bracket it could be a rule.
func (r *row) isEmptyBoard() bool {
	return r.others == 0 && r.marks == r.n*r.n && text.Has(r.line, text.IsOpener)
}

// sharesLineWithBoard passes over a few marks beside a board: a row has a line to itself.
func (r *row) sharesLineWithBoard() bool { return !r.isAlone }

// isBareRow knows a row with a queen, at most one slip, and no word beside it.
func (r *row) isBareRow() bool { return r.hasRow() && !text.HasWord(r.line) }

// isBareQueen knows what is left of a row that was cut short, or has blank squares.
func (r *row) isBareQueen() bool { return r.hasQueenAndNoWord() && !r.mayBeOne }

// isFullRow knows ". . . .", a row that has lost its queen, unlike the rule "- - - -".
func (r *row) isFullRow() bool { return r.others == 0 && r.marks == r.n && !parse.IsRule(r.line) }

// mayBeBoardOfOne gives less weight to a queen before the boards of N=4.
func (r *row) mayBeBoardOfOne() bool { return r.hasQueenAndNoWord() }

// isRowBesideWords knows a row after a log's prefix, which could also be a legend. Beside
// words, 0 and 1 are just numbers.
func (r *row) isRowBesideWords() bool { return r.hasRow() && !r.isMatrix() }

var loneQueen = text.Pattern(`\bQ\b`)

// hasQueenBesideWords knows a row with blank squares after a log's prefix.
func (r *row) hasQueenBesideWords() bool { return r.queens > 0 && loneQueen().Match(r.line) }

// isEmptyFrame knows "| | | | |" among grids whose empty squares are blank.
func (r *row) isEmptyFrame() bool {
	return r.others == 0 && r.layout.Marks[' '] && text.Occurrences(r.line, '|') == r.n+1
}

func (r *row) isMatrix() bool { return text.IsDigit(r.layout.Queens[0][0]) }

func (r *row) hasRow() bool {
	if r.isMatrix() && r.others > maxOthersInMatrixRow {
		return false
	}
	return r.queens > 0 && r.longest >= r.n-1
}

// hasQueenAndNoWord is false of "#1" among grids whose queen is #, and of any matrix.
func (r *row) hasQueenAndNoWord() bool {
	isNumber := r.isMatrix() || text.IsDigit(text.Last(r.line))
	return r.queens > 0 && !isNumber && !text.HasWord(r.line)
}
