package notation

import (
	"slices"
	"strconv"
	"strings"

	"github.com/nqueens/nqueens/board"
	"github.com/nqueens/nqueens/board/notation/internal/text"
)

const (
	// leastAmidText is the least N of a grid that may have other text around it. A
	// smaller one is more likely a scrap of a grid that could not be read.
	leastAmidText = 3

	// leastPadded is the least N of a grid whose empty rows or columns are taken for
	// padding. A smaller one may be the few marks of a large spreadsheet.
	leastPadded = 4
)

// A gridRow is a line that has nothing but squares.
type gridRow struct {
	puzzleLine
	cells []rune
}

func (r gridRow) has(marks string) bool { return strings.ContainsAny(string(r.cells), marks) }

// A gridText is the lines of a file, sorted by what they are.
type gridText struct {
	rows   []gridRow
	axes   []puzzleLine // they name the columns
	rules  []puzzleLine
	others []puzzleLine // titles, and rows that cannot be read
	blanks int
}

func readPuzzleGrid(lines []puzzleLine) (d puzzleDraft, err error) {
	d.file.Notation = string(Grid)
	top, bottom, isLabelled := cutLabels(lines, leftLabel())
	if first, last, found := cutLabels(lines, rightLabel()); found && !isLabelled {
		top, bottom, isLabelled = first, last, true
	}
	t := sortLines(lines)
	rows, err := t.square()
	if err != nil {
		return d, err
	}
	d.file.N = len(rows)
	if d.file.PassedOver, err = t.checkSurroundings(d.file.N); err != nil {
		return d, err
	}
	hasLetters := slices.ContainsFunc(t.axes, func(axis puzzleLine) bool { return strings.ContainsAny(axis.text, "aA") })
	switch {
	case hasLetters && (!isLabelled || top > bottom):
		d.file.ChessNames = true
	case isLabelled && top == 0:
		d.file.Base = Base0
	case isLabelled && top == 1:
		d.file.Base = Base1
	}
	return d, d.addSquares(rows)
}

func (d *puzzleDraft) addSquares(rows []gridRow) error {
	hasQ := slices.ContainsFunc(rows, func(row gridRow) bool { return row.has("Qq") })
	first := firstNumber(d.file.Base)
	for i, row := range rows {
		if hasQ && row.has("1") {
			return row.errorf("the grid has both Q and 1; write Q for each queen, and x for a blocked square")
		}
		for col, mark := range row.cells {
			s := writtenSquare{board.Square{Row: i + first, Col: col + first}, first, row.number}
			if strings.ContainsRune(queenMarks, mark) {
				d.fixed = append(d.fixed, s)
			} else if strings.ContainsRune(blockedMarks, mark) {
				d.blocked = append(d.blocked, s)
			}
		}
	}
	return nil
}

func sortLines(lines []puzzleLine) (t gridText) {
	for _, line := range lines {
		cells, stray := line.cells()
		switch {
		case stray == 0 && len(cells) == 0:
			t.blanks++
		case stray == 0:
			t.rows = append(t.rows, gridRow{line, cells})
		case line.mayBeRule():
			t.rules = append(t.rules, line)
		case line.axisLength() > 0:
			t.axes = append(t.axes, line)
		default:
			t.others = append(t.others, line)
		}
	}
	// A size such as 10 looks like a row of a matrix.
	if len(t.rows) > leastPadded && slices.Equal(t.rows[0].numbers(), []int{len(t.rows) - 1}) {
		t.rows = t.rows[1:]
	}
	return t
}

// square returns the rows of the grid, as many as each has cells.
func (t *gridText) square() ([]gridRow, error) {
	if len(t.rows) == 0 && len(t.others) == 0 {
		return nil, errNoPuzzle
	}
	if len(t.rows) == 0 {
		return nil, noRowError(t.others[0])
	}
	if !isSquare(t.rows) && fullyMarked(t.rows) == nil {
		t.dropRules()
	}
	if marked := fullyMarked(t.rows); marked != nil {
		return marked, t.checkUnbroken(marked)
	}
	if err := t.checkUnbroken(t.rows); err != nil {
		return nil, err
	}
	// From here on, an empty cell is a free square.
	rows := t.withoutMarkdownHeader()
	if len(t.others) == 0 { // or else the grid may be a row short, not a column long
		rows = withoutSpareColumn(rows)
	}
	if isSquare(rows) {
		return rows, nil
	}
	return nil, t.shapeError(rows)
}

func isSquare(rows []gridRow) bool {
	return !slices.ContainsFunc(rows, func(row gridRow) bool { return len(row.cells) != len(rows) })
}

// checkUnbroken refuses other text between the rows.
func (t *gridText) checkUnbroken(rows []gridRow) error {
	for _, line := range t.others {
		if rows[0].number < line.number && line.number < rows[len(rows)-1].number {
			return strayError(line)
		}
	}
	return nil
}

// dropRules removes the rows of dashes or underscores that are rules. They are, if
// the other rows have no such mark, or have another width.
func (t *gridText) dropRules() {
	plain := slices.DeleteFunc(slices.Clone(t.rows), gridRow.mayBeRule)
	if len(plain) == 0 {
		return
	}
	usesDashes := slices.ContainsFunc(plain, func(row gridRow) bool { return row.has("-_") })
	var kept []gridRow
	for _, row := range t.rows {
		if row.mayBeRule() && (!usesDashes || len(row.cells) != usualWidth(plain)) {
			t.rules = append(t.rules, row.puzzleLine)
		} else {
			kept = append(kept, row)
		}
	}
	t.rows = kept
}

// usualWidth returns the median number of cells.
func usualWidth(rows []gridRow) int {
	var widths []int
	for _, row := range rows {
		widths = append(widths, len(row.cells))
	}
	slices.Sort(widths)
	return widths[len(widths)/2]
}

// fullyMarked returns the grid that the marks alone make, if they make one that has
// free squares. Any empty cells are then padding.
func fullyMarked(rows []gridRow) (marked []gridRow) {
	for _, row := range rows {
		row.cells = slices.DeleteFunc(slices.Clone(row.cells), func(cell rune) bool { return cell == emptyCell })
		if len(row.cells) > 0 {
			marked = append(marked, row)
		}
	}
	mayBeScraps := len(marked) < leastPadded && len(marked) < len(rows)
	hasFree := slices.ContainsFunc(marked, func(row gridRow) bool { return row.has(freeMarks) })
	if mayBeScraps || !hasFree || !isSquare(marked) {
		return nil
	}
	return marked
}

// withoutMarkdownHeader drops the empty first row that a Markdown table must have
// above its rule, if the grid is a row too high with it.
func (t *gridText) withoutMarkdownHeader() []gridRow {
	header := t.rows[0]
	isAboveRule := len(t.rows) > 1 && len(t.rules) == 1 && t.rules[0].number == header.number+1
	if isAboveRule && header.isEmptyRow() && isSquare(t.rows[1:]) {
		return t.rows[1:]
	}
	return t.rows
}

// withoutSpareColumn drops the empty column of a grid that is one too wide, as when
// each line ends with a comma. If the first and the last are both empty, either could
// be the spare one, and the grid stays too wide.
func withoutSpareColumn(rows []gridRow) []gridRow {
	n := len(rows)
	firstIsEmpty, lastIsEmpty := true, true
	for _, row := range rows {
		if len(row.cells) != n+1 {
			return rows
		}
		firstIsEmpty = firstIsEmpty && row.cells[0] == emptyCell
		lastIsEmpty = lastIsEmpty && row.cells[n] == emptyCell
	}
	if firstIsEmpty == lastIsEmpty || n < leastPadded {
		return rows
	}
	rows = slices.Clone(rows)
	for i := range rows {
		if firstIsEmpty {
			rows[i].cells = rows[i].cells[1:]
		} else {
			rows[i].cells = rows[i].cells[:n]
		}
	}
	return rows
}

// shapeError says why the rows make no square.
func (t *gridText) shapeError(rows []gridRow) error {
	width := usualWidth(rows)
	for _, line := range t.others {
		isTitleOrSize := line.hasWord() || len(line.numbers()) == 1
		isLostRow := len(rows) < width && len(line.fields()) == width
		if isLostRow || !isTitleOrSize {
			return strayError(line)
		}
	}
	// If most rows agree on a width, the others are at fault and not their number.
	if slices.ContainsFunc(rows, func(row gridRow) bool { return len(row.cells) == len(rows) }) {
		width = len(rows)
	}
	for _, row := range rows {
		if len(row.cells) != width {
			return row.errorf("this row has %d squares, and others have %d; a grid must be square", len(row.cells), width)
		}
	}
	cure := "it must be square"
	if slices.ContainsFunc(rows, func(row gridRow) bool { return row.has(string(emptyCell)) }) {
		cure += ", so write . in each free square to show where it ends"
	}
	return rows[min(width, len(rows)-1)].errorf("the grid is %d high and %d wide; %s", len(rows), width, cure)
}

const howToMark = "write Q for a queen, x for a blocked square and . for a free one"

func strayError(line puzzleLine) error {
	_, stray := line.cells()
	return line.errorf("%q is no square; %s, and start a comment with //", stray, howToMark)
}

// noRowError is for a file without one row of a grid.
func noRowError(first puzzleLine) error {
	if statedSize().MatchString(first.text) {
		return first.errorf("the file gives a size but no grid, and neither init nor blocks; it may be cut short")
	}
	_, stray := first.cells()
	return first.errorf("%q is no square, and no line is a row of a grid; %s, or name squares with --fix and --block", stray, howToMark)
}

// statedSize matches a line that gives the size alone: "8", "N = 8" or "8x8".
var statedSize = text.Pattern(`(?i)^[\s"]*(?:n *[=:] *)?(\d+)(?: *[x×] *\d+)?[\s",;]*$`)

// checkSurroundings holds the other lines against a grid of size n, and returns the
// numbers of those that say nothing about it.
func (t *gridText) checkSurroundings(n int) (passedOver []int, err error) {
	if n == 1 && t.blanks >= leastAmidText {
		return nil, t.rows[0].errorf("there is one mark among blank lines; %s", howToMark)
	}
	for _, line := range slices.Concat(t.axes, t.others) {
		if line.isDisorderedAxis(n) {
			return nil, line.errorf("the columns are out of order; put them in order from the left, or drop this line to take the grid as it stands")
		}
	}
	for _, axis := range t.axes {
		if axis.axisLength() != n {
			return nil, axis.errorf("this names %d columns, but the grid is %d high and wide", axis.axisLength(), n)
		}
	}
	for _, line := range t.others {
		size := statedSize().FindStringSubmatch(line.text)
		switch {
		case size != nil && size[1] != strconv.Itoa(n):
			return nil, line.errorf("this gives the size as %s, but the grid is %d high and wide", size[1], n)
		case size != nil:
		case n < leastAmidText:
			return nil, strayError(line)
		default:
			passedOver = append(passedOver, line.number)
		}
	}
	return passedOver, nil
}
