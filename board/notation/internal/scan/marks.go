package scan

import (
	"bytes"
	"slices"

	"github.com/nqueens/nqueens/board/notation/internal/source"
)

// MaxGridSize is the largest N of a grid, whose text grows as N squared.
const MaxGridSize = 5000

// A cell of a grid is reduced to one byte, its mark.
const (
	queenMark = 'Q'
	blankMark = ' '
)

// A place is where some text stands in its line.
type place uint8

const (
	wholeLine place = iota
	inBrackets
	besideBrackets
)

// isRule reports whether a line is a frame or a separator.
func isRule(text []byte) bool {
	solid := bytes.Trim(text, " \t")
	for _, set := range []string{"+-=|: \t", "_| ", "* ", "# ", "~ ", "`"} {
		if len(bytes.Trim(solid, set)) == 0 {
			return true
		}
	}
	return len(solid) >= 10 && count(solid, '.') == len(solid)
}

// markedRows takes text that is one row of a grid, or several, drawn with marks
// other than just 0 and 1.
func (s *Scanner) markedRows(text []byte, at place) bool {
	if at == wholeLine && bytes.ContainsAny(text, brackets) && !isBoxed(text) {
		return false
	}
	if !slices.ContainsFunc(text, func(c byte) bool { return !isDigit(c) && !isOneOf(c, " \t,;\"'") }) {
		return false
	}
	g := &s.grid
	text = withoutCaption(text)
	if row := g.readRow(text); isRow(row) && (len(row) >= MinSize || at == wholeLine || at == inBrackets && count(row, queenMark) > 0) {
		s.addRow(row, text)
		return true
	}

	if len(text) > source.MaxTextLine {
		return false // mostly digits, and costly to split
	}

	// Rows in quotes, or with something between them, as in ".Q..", "...Q".
	pieces := bytes.FieldsFunc(bytes.ReplaceAll(text, []byte(`\n`), []byte{','}), func(r rune) bool { return r == '"' || r == '\'' || r == ',' || r == '/' })
	if len(pieces) == 1 {
		pieces = bytes.Fields(text)
	}
	pieces = slices.DeleteFunc(pieces, func(piece []byte) bool { return len(bytes.TrimSpace(piece)) == 0 })
	drawn := 0
	for _, piece := range pieces {
		row := g.readRow(piece)
		if !isRow(row) && at != inBrackets {
			return false
		}
		if isRow(row) && len(row) >= MinSize && count(row, row[0]) < len(row) {
			drawn++
		}
	}
	if drawn == 0 || 2*drawn < len(pieces) {
		return false
	}
	if at == wholeLine && len(pieces) != len(pieces[0]) && !bytes.ContainsAny(text, `"',/\`) {
		pieces = [][]byte{bytes.Join(pieces, nil)} // grids side by side
	}
	for _, piece := range pieces {
		row := g.readRow(piece)
		if !isRow(row) {
			row = []byte{'?'} // damaged, and the grid with it
		}
		s.addRow(row, piece)
	}
	return true
}

// isBoxed reports whether each cell of a line has brackets, as in "[ ][Q][ ][ ]".
func isBoxed(text []byte) bool {
	boxes := bytes.Count(text, []byte{'['})
	return boxes >= MinSize && boxes == bytes.Count(text, []byte{']'}) && len(bytes.TrimSpace(text)) <= 6*boxes &&
		!bytes.ContainsAny(text, ",(){}")
}

// withoutCaption drops a start such as "Row 3:".
func withoutCaption(text []byte) []byte {
	caption, rest, found := bytes.Cut(text, []byte{':'})
	caption = bytes.Trim(caption, " \t,\"")
	if !found || len(caption) == 0 || len(bytes.Fields(caption)) > 3 || bytes.ContainsAny(caption, "|,") {
		return text
	}
	if last := caption[len(caption)-1]; isDigit(last) || isLetter(last) && last != queenMark {
		return rest
	}
	return text
}

// readRow returns the marks of a row without its frame and labels, or nil. They
// are valid until the next call.
func (g *gridGatherer) readRow(text []byte) []byte {
	for _, delimiter := range []byte("|],;\t") {
		if bytes.Count(text, []byte{delimiter}) >= MinSize-1 && g.splitAt(text, delimiter) {
			if row := g.marksOfCells(); row != nil {
				return row
			}
		}
	}
	g.split = g.split[:0]
	for at := 0; at < len(text) && len(g.split) <= MaxGridSize+2; at++ {
		start := at
		for at < len(text) && !isOneOf(text[at], " \t|,;\"'") {
			at++
		}
		if at > start {
			g.split = append(g.split, text[start:at])
		}
	}
	// Without its labels, a row such as "3 ..Q. 3" is one word.
	words := g.split
	if len(words) > 1 && len(words) <= 3 && isLabel(words[0]) {
		words = words[1:]
	}
	if len(words) == 2 && isLabel(words[1]) {
		words = words[:1]
	}
	if len(words) != 1 || len(g.split) > 1 && len(words[0]) < MinSize {
		return g.marksOfCells()
	}
	g.marks = g.marks[:0]
	letters, digits := 0, 0
	for _, c := range words[0] {
		if isLetter(c) && !isOneOf(c, "QqXxOo") || c == '/' || isDigit(c) && c > '1' {
			letters++
		}
		if isDigit(c) {
			digits++
		}
		g.marks = append(g.marks, markOf([]byte{c}))
	}
	if letters > 1 || digits > 1 && count(g.marks, queenMark) == 0 || digits > 0 && digits != count(g.marks, '0') && count(g.marks, queenMark) > 0 {
		return nil // a word, a number or a FEN
	}
	return g.marks
}

// splitAt splits a row whose cells may be blank.
func (g *gridGatherer) splitAt(text []byte, delimiter byte) bool {
	g.split = g.split[:0]
	filled := 0
	for cell := range bytes.SplitSeq(text, []byte{delimiter}) {
		cell = bytes.Trim(cell, " \t\"'[")
		if len(cell) > 0 && !isLabel(cell) {
			filled++
		}
		if g.split = append(g.split, cell); len(g.split) > MaxGridSize+4 {
			return false
		}
	}
	outside := func(cell []byte) bool { return len(cell) == 0 || isLabel(cell) && filled > 0 }
	switch last := len(g.split) - 1; {
	case delimiter == ']':
		g.split = g.split[:last]
	case delimiter == '|' && outside(g.split[0]) && outside(g.split[last]) && (filled < 2 || len(g.split[0])+len(g.split[last]) == 0):
		g.split = g.split[1:last]
	case filled >= 2:
		for len(g.split[len(g.split)-1]) == 0 {
			g.split = g.split[:len(g.split)-1]
		}
		if len(g.split[0]) == 0 {
			g.split = g.split[1:]
		}
	}
	return true
}

// isLabel reports whether a cell could name a row: a number, or an early letter.
func isLabel(cell []byte) bool {
	if len(cell) == 1 && (cell[0]|0x20)-'a' < 'o'-'a' {
		return true
	}
	return len(cell) > 0 && len(cell) <= 5 && isDigit(cell[0]) && len(bytes.Trim(cell, "0123456789.)")) == 0
}

func (g *gridGatherer) marksOfCells() []byte {
	cells := g.split
	if len(cells) > 2 {
		// An end cell is a label if it is like no inner cell, and the row has a
		// queen without it.
		inner := cells[1 : len(cells)-1]
		unlike := func(cell []byte) func([]byte) bool {
			return func(other []byte) bool { return !bytes.Equal(cell, other) }
		}
		labels := func(end []byte, rest [][]byte) bool {
			return isLabel(end) && !slices.ContainsFunc(inner, func(cell []byte) bool { return bytes.Equal(cell, end) }) &&
				len(rest) >= MinSize && slices.ContainsFunc(rest, unlike(rest[0]))
		}
		if labels(cells[0], cells[1:]) {
			cells = cells[1:]
		}
		if last := len(cells) - 1; labels(cells[last], cells[:last]) {
			cells = cells[:last]
		}
	}
	g.marks = g.marks[:0]
	numbers := 0
	for _, cell := range cells {
		mark := markOf(cell)
		if mark == 0 {
			return nil
		}
		if isDigit(mark) {
			numbers++
		}
		g.marks = append(g.marks, mark)
	}
	switch queens := count(g.marks, queenMark); {
	case numbers > 1 && (numbers != count(g.marks, '0') || queens == 0 && numbers != len(cells)-1):
		return nil // a list, perhaps damaged
	case numbers == 1 && queens == 0 && len(cells) >= MinSize && count(g.marks, blankMark) == 0:
		g.marks[slices.IndexFunc(g.marks, isDigit)] = queenMark // a numbered queen
	case numbers == 1 && queens == 0:
		return nil
	}
	return g.marks
}

// markOf returns the mark of a cell, or 0 if the text is no cell.
func markOf(cell []byte) byte {
	switch string(cell) {
	case "":
		return blankMark
	case "q", "true", "True", "TRUE", "#t":
		return queenMark
	case "false", "False", "FALSE", "#f":
		return '.'
	}
	switch {
	case len(cell) > 3:
		return 0
	case count(cell, queenMark) == 1 && !slices.ContainsFunc(cell, func(c byte) bool { return c != queenMark && (isLetter(c) || isDigit(c)) }),
		count(cell, cell[0]) == len(cell) && cell[0] == queenMark:
		return queenMark
	case cell[0] == queenMark && isLabel(cell[1:]) && isDigit(cell[1]):
		return cell[1] // "Q3" is a numbered queen
	case count(cell, cell[0]) == len(cell), isDigit(cell[0]) && isLabel(cell):
		return cell[0]
	}
	return 0
}

// isRow reports whether marks are few enough in kind to be a row: a queen, two
// colours of square, and a stray one. A short row must be of the usual marks.
func isRow(marks []byte) bool {
	if len(marks) < MinSize {
		return len(marks) > 0 && len(bytes.Trim(marks, ".-_Q ")) == 0 && (marks[0] == '.' || count(marks, queenMark) > 0)
	}
	var seen [256]bool
	kinds := 0
	for _, mark := range marks {
		if !seen[mark] {
			seen[mark], kinds = true, kinds+1
		}
	}
	if kinds == 1 && marks[0] == blankMark {
		return false
	}
	return kinds <= 3 || kinds == 4 && seen[queenMark] && len(marks) > MinSize
}
