package parse

import (
	"bytes"
	"slices"

	"github.com/nqueens/nqueens/board/notation/internal/layout"
	"github.com/nqueens/nqueens/board/notation/internal/list"
	"github.com/nqueens/nqueens/board/notation/internal/text"
)

// This file finds the art of a line: the part that may belong to a drawing. In
//
//	Row 3: . Q . . (best)
//
// the words are "Row", "3" and "best", and the art is ": . Q . . (". What stands before
// the art is blanked out and not cut off, so that the rows stay in line.

const (
	// maxNumbersAfterRow allows a row's number on the right too.
	maxNumbersAfterRow = 1
	// maxNumbersBesideRow is for both sides together. A line with more is prose or a list.
	maxNumbersBesideRow = 2
	// maxQueensInPrefix allows for a logger's name such as "NQueens:".
	maxQueensInPrefix = 1
	// minNumberedRows is how many rows with a number show that all rows have one.
	minNumberedRows = 2
)

// A gridLine is a line that may belong to a drawing: a row, a rule or an axis.
type gridLine struct {
	text.Statement
	art        []byte // nil for an axis
	isNumbered bool   // a number stood just before the art
	axis       int    // how many columns an axis names
}

// isFrame reports whether a line is an axis or a rule. A last line may be a cut row.
func (d *drawing) isFrame(l *gridLine) bool {
	if l.axis > 0 {
		return true
	}
	isRule := !text.Has(l.Text, text.IsAlnum) && !text.Has(l.Text, d.isQueen)
	return isRule && !l.Blank() && !l.Unended
}

func (d *drawing) isQueen(c byte) bool {
	return slices.ContainsFunc(d.layout.Queens, func(queen string) bool { return text.IsOneOf(c, queen) })
}

// nextWord returns the next word from at on, or the end of the text twice.
func (d *drawing) nextWord(t []byte, at int) (start, end int) {
	for start = at; start < len(t); start = end + 1 {
		end = start
		for end < len(t) && text.IsAlnum(t[end]) {
			end++
		}
		if end > start && d.isWord(t[start:end]) {
			return start, end
		}
	}
	return len(t), len(t)
}

// isWord reports whether letters and digits are such as no drawing has. A drawing may
// have 0, 1, queens, queens with a number ("Q7"), and one letter for its empty squares.
func (d *drawing) isWord(alnums []byte) bool {
	var emptyMark byte
	for _, c := range alnums {
		switch {
		case c <= '1' || d.isQueen(c):
		case text.IsDigit(c):
			if alnums[0] != 'Q' || emptyMark != 0 {
				return true
			}
		case emptyMark != 0 && c != emptyMark:
			return true
		default:
			emptyMark = c
		}
	}
	return false
}

// findArt gives the line its art or its axis. It reports false if the line is no part
// of a drawing.
func (d *drawing) findArt(line *gridLine) bool {
	t := line.Text
	if d.layout.From != nil && d.isQueen('1') {
		t = numberAsBit(t)
	}
	line.axis = AxisLength(t)
	if line.axis > 0 {
		return true
	}
	t = d.withoutRepeatedLabel(t)
	art := d.bestStretch(t)
	line.art, line.isNumbered = blankedUpTo(t[:art.to], art.from), text.IsDigit(text.At(t, art.from-1))
	if art.to-art.from == len(t) {
		return true
	}
	return art.isRow(t) && art.hasFewNumbersBeside(t)
}

// withoutRepeatedLabel blanks the later copies of a row's number, which boards side by
// side have each.
func (d *drawing) withoutRepeatedLabel(t []byte) []byte {
	start, end := d.nextWord(t, 0)
	label := t[start:end]
	if len(text.Trim(t[:start])) > 0 || !text.Has(label, text.IsDigit) {
		return t
	}
	return slices.Concat(t[:end], bytes.ReplaceAll(t[end:], label, blanks(len(label))))
}

func blanks(n int) []byte { return bytes.Repeat([]byte{' '}, n) }

func blankedUpTo(t []byte, end int) []byte {
	if end == 0 {
		return t
	}
	return append(blanks(end), t[end:]...)
}

// A wordless is a stretch of a line without a word.
type wordless struct {
	from, to                    int
	hasQueen                    bool
	numbersBefore, numbersAfter int // the words with a digit, on each side
}

func (w wordless) beats(other wordless) bool {
	if w.hasQueen != other.hasQueen {
		return w.hasQueen
	}
	return w.to-w.from > other.to-other.from
}

// bestStretch returns the longest stretch that has a queen, or else the longest of all.
func (d *drawing) bestStretch(t []byte) (best wordless) {
	numbers := 0
	for at := 0; at < len(t); {
		start, end := d.nextWord(t, at)
		if w := (wordless{from: at, to: start, hasQueen: text.Has(t[at:start], d.isQueen), numbersBefore: numbers}); w.beats(best) {
			best = w
		}
		if text.Has(t[start:end], text.IsDigit) {
			numbers++
		}
		at = end
	}
	best.numbersAfter = numbers - best.numbersBefore
	return best
}

// isRow reports whether the stretch has the marks of a row. Where empty squares are blank,
// it may be a queen alone, between two bars or after the row's number.
func (w wordless) isRow(t []byte) bool {
	art := t[w.from:w.to]
	marks := len(art) - text.Occurrences(art, ' ')
	if !text.Has(art, func(c byte) bool { return !text.IsDigit(c) && !IsDelimiter(c) }) {
		marks = list.Count(art, text.IsDigit) // "(10, " is no row of a matrix
	}
	if marks >= layout.MinSize || !w.hasQueen {
		return marks >= layout.MinSize
	}
	isFramed := marks == len("|Q|") && text.Occurrences(art, '|') == len("||")
	followsNumber := marks == 1 && w.to == len(t) && text.IsDigit(text.At(t, w.from-1))
	return isFramed || followsNumber
}

// hasFewNumbersBeside reports whether the numbers beside the stretch can be the row's
// labels. There may be many before it only in a log's prefix, which has a time.
func (w wordless) hasFewNumbersBeside(t []byte) bool {
	if w.numbersAfter > maxNumbersAfterRow {
		return false
	}
	isPrefix := text.Contains(t[:w.from], ':') && text.Occurrences(t[:w.from], 'Q') <= maxQueensInPrefix
	return isPrefix || w.numbersBefore+w.numbersAfter <= maxNumbersBesideRow
}

var (
	rowWithNumber = text.Pattern(`^[\s\[({|]*((0|-1)[\s,;|]+)*[1-9]\d*([\s,;|]+(0|-1))*[\s,;|\])}]*$`)
	queenNumber   = text.Pattern(`[1-9]\d*`)
)

// numberAsBit writes a row with one number among 0 or -1, such as "0 0 3 0", in bits.
func numberAsBit(t []byte) []byte {
	separators := len(t) - list.Count(t, text.IsDigit)
	if separators+1 < layout.MinSize || !rowWithNumber().Match(t) {
		return t
	}
	return queenNumber().ReplaceAll(bytes.ReplaceAll(t, []byte("-1"), []byte{'0'}), []byte{'1'})
}

// blankBinaryLabels blanks the row numbers 0, 1, 10 and so on. They could be squares,
// so they are no words, and show only by the numbers of the other rows.
func blankBinaryLabels(lines []gridLine) {
	if list.Count(lines, func(line gridLine) bool { return line.isNumbered }) < minNumberedRows {
		return
	}
	for i, line := range lines {
		start := len(line.art) - len(bytes.TrimLeft(line.art, " \t|[]#\""))
		if end := text.DigitsEnd(line.art, start); end > start && !line.isNumbered {
			lines[i].art = blankedUpTo(line.art, end)
		}
	}
}

// A tidying is a way to put the rows of a drawing in line.
type tidying func(art []byte) []byte

// tidyings are tried in this order.
var tidyings = [...]tidying{asItIs, squeeze, text.Trim}

func asItIs(art []byte) []byte { return art }

var numberedQueen = text.Pattern(`Q[1-9]\d*`)

// squeeze returns art without padding, exponents and the numbers of queens, which
// put some drawings out of line.
func squeeze(art []byte) []byte {
	art = bytes.ReplaceAll(bytes.TrimLeft(art, " \t\n[({\"':="), []byte("E+00"), nil)
	if text.Contains(art, 'Q') {
		art = numberedQueen().ReplaceAll(art, []byte{'Q'})
	}
	return bytes.Join(bytes.FieldsFunc(art, func(r rune) bool { return r <= ' ' }), []byte{' '})
}
