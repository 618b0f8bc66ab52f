package notation

import (
	"bytes"
	"cmp"
	"encoding/json"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/nqueens/nqueens/board/notation/internal/parse"
	"github.com/nqueens/nqueens/board/notation/internal/text"
)

// This file takes away what surrounds the squares of a puzzle's grid: brackets,
// labels and delimiters.

// The marks of a puzzle's grid. Cleaning has made Q of the chess symbols.
const (
	queenMarks   = "Qq1"
	blockedMarks = "*xX#×"
	freeMarks    = "._-·•0"
	allMarks     = queenMarks + blockedMarks + freeMarks

	// emptyCell stands for a field with nothing in it, as between two commas.
	emptyCell = ' '
)

// fields cuts a line at its delimiter. The bars at either end of a line are its frame.
func (l puzzleLine) fields() [][]byte {
	line := []byte(strings.Trim(l.text, " "))
	if bytes.Count(line, []byte(`"`)) == 2 && line[0] == '"' && line[len(line)-1] == '"' {
		line = line[1 : len(line)-1] // a spreadsheet held the whole row in one cell
	}
	// Bars may frame a row that has commas, and tabs may indent any row.
	delimiter := parse.DelimiterOf(line)
	if at := bytes.IndexAny(line, ",;"); at >= 0 {
		delimiter = line[at]
	} else if bytes.Contains(line, []byte("|")) {
		delimiter = '|'
	}
	if delimiter == '|' {
		line = []byte(strings.TrimSuffix(strings.TrimPrefix(string(text.Trim(line)), "|"), "|"))
	}
	return parse.AppendFields(make([][]byte, 0, bytes.Count(line, []byte{delimiter})+1), line, delimiter)
}

// filledFields is fields without the empty ones that a last comma leaves.
func (l puzzleLine) filledFields() [][]byte {
	fields := l.fields()
	for len(fields) > 0 && len(fields[len(fields)-1]) == 0 {
		fields = fields[:len(fields)-1]
	}
	return fields
}

// decimalField matches a number as spreadsheets and NumPy write it: "1.", "1.0" or "1.0e+00".
var decimalField = text.Pattern(`^-?\d+\.\d*([eE][-+]\d+)?$`)

// parseWhole reads a field such as "-1" or "1.0".
func parseWhole(field []byte) (number int, ok bool) {
	if number, err := strconv.Atoi(string(field)); err == nil {
		return number, true
	}
	if !decimalField().Match(field) {
		return 0, false
	}
	value, err := strconv.ParseFloat(string(field), 64)
	return int(value), err == nil && value == float64(int32(value))
}

// cells returns the marks of a line's squares. If the line is no row, it returns the
// first character that shows so.
func (l puzzleLine) cells() (cells []rune, stray rune) {
	fields := l.fields()
	for _, field := range fields {
		if len(bytes.Trim(field, " |")) == 0 {
			cells = append(cells, emptyCell)
		}
		if len(field) > 1 && len(fields) > 1 && decimalField().Match(field) {
			if number, ok := parseWhole(field); ok {
				field = []byte(strconv.Itoa(number))
			}
		}
		for _, mark := range string(field) {
			if strings.ContainsRune(allMarks, mark) {
				cells = append(cells, mark)
			} else if !strings.ContainsRune(" \t|,;\"", mark) {
				return nil, mark
			}
		}
	}
	return cells, 0
}

// isEmptyRow reports whether a line has nothing but delimiters.
func (l puzzleLine) isEmptyRow() bool { return strings.Trim(l.text, " \t,;|\"") == "" }

func (l puzzleLine) hasWord() bool { return text.HasWord([]byte(l.text)) }

// axisLength returns how many columns a line such as "a b c d" names, or else 0.
func (l puzzleLine) axisLength() int {
	if n := parse.AxisLength([]byte(l.text)); n > 0 || !strings.Contains(l.text, "c") {
		return n
	}
	// A drawing of this module's own may have three letters, or go on past z.
	names := strings.Fields(l.text)
	for col, name := range names {
		if name != fileName(col) {
			return 0
		}
	}
	return len(names)
}

// isDisorderedAxis reports whether a line has the names of n columns, but not in their
// order, as under a board that is seen from Black's side.
func (l puzzleLine) isDisorderedAxis(n int) bool {
	names := slices.DeleteFunc(l.fields(), func(name []byte) bool { return len(name) == 0 })
	byLengthAndSpelling := func(a, b []byte) int { return cmp.Or(len(a)-len(b), bytes.Compare(a, b)) }
	if len(names) != n || slices.IsSortedFunc(names, byLengthAndSpelling) {
		return false
	}
	slices.SortFunc(names, byLengthAndSpelling)
	return parse.AxisLength(bytes.Join(names, []byte(" "))) == n
}

// mayBeRule reports whether a line could be a rule, such as "+---+---+" or Markdown's
// "|:-:|:-:|". It could be a row too, such as "- - - -".
func (l puzzleLine) mayBeRule() bool {
	drawn := strings.NewReplacer("|", "", ":", "", "\t", "").Replace(l.text)
	return !l.isEmptyRow() && parse.IsRule([]byte(drawn)) && !strings.ContainsAny(drawn, blockedMarks)
}

var (
	assignment  = text.Pattern(`^[^\[]*[=:] *\[`) // board = [
	betweenRows = text.Pattern(`\] *, *\[`)
)

// withoutBrackets puts each row of a program's nested list, or list of strings, on a
// line of its own, and drops the brackets.
func withoutBrackets(lines []puzzleLine) (rows []puzzleLine) {
	for _, line := range joinedIfJSON(lines) {
		if !strings.ContainsAny(line.text, "[](){}") {
			rows = append(rows, line)
			continue
		}
		bracketed := []string{assignment().ReplaceAllString(line.text, "[")}
		if strings.Count(line.text, "[") > 1 {
			bracketed = betweenRows().Split(bracketed[0], -1)
		}
		for _, row := range bracketed {
			row = unbracket(row)
			if strings.TrimSpace(row) != "" {
				rows = append(rows, splitStrings(puzzleLine{row, line.number})...)
			}
		}
	}
	return rows
}

// unbracket blanks out the brackets of one row, and drops a comma after the last of them.
func unbracket(row string) string {
	if closed := strings.TrimRight(row, ",; "); strings.TrimRight(closed, "])}") != closed {
		row = closed
	}
	if strings.Contains(row, "][") { // each square has its own brackets: [ ][Q][ ]
		return strings.NewReplacer("][", "|", "[", "|", "]", "|").Replace(row)
	}
	return strings.NewReplacer("[", " ", "]", " ", "(", " ", ")", " ", "{", " ", "}", " ").Replace(row)
}

// joinedIfJSON makes one line of a JSON value, which may have a line for each square.
func joinedIfJSON(lines []puzzleLine) []puzzleLine {
	var whole strings.Builder
	for _, line := range lines {
		whole.WriteString(strings.TrimSpace(line.text) + " ")
	}
	if !strings.Contains(whole.String(), "[") || !json.Valid([]byte(whole.String())) {
		return lines
	}
	return []puzzleLine{{whole.String(), lines[0].number}}
}

// splitStrings makes rows of a line such as ".Q..", "....", "x...", "....": one
// with as many fields as each has marks.
func splitStrings(line puzzleLine) (rows []puzzleLine) {
	if !strings.ContainsAny(line.text, `"'`) {
		return []puzzleLine{line}
	}
	fields := line.filledFields()
	if len(fields) < 2 {
		return []puzzleLine{line}
	}
	for _, field := range fields {
		if utf8.RuneCount(field)-bytes.Count(field, []byte(" ")) != len(fields) {
			return []puzzleLine{line}
		}
		rows = append(rows, puzzleLine{string(field), line.number})
	}
	return rows
}

// leastLabels is the fewest rows that are believed to be labelled. Two could be the
// 0 and the 1 of a matrix.
const leastLabels = 3

// A label is a number or a letter at either end of a line, perhaps in quotes or in
// Markdown's bold. A comma, semicolon or tab goes with it; a bar stays, as the frame.
var (
	leftLabel  = text.Pattern(`^[ |]*(?:"|\*\*)?(\d+|[A-Za-z]\b)(?:"|\*\*)?:? *[,;\t]?`)
	rightLabel = text.Pattern(`[,;\t]? *(?:"|\*\*)?\b(\d+)(?:"|\*\*)?[ |]*$`)
)

// cutLabels removes the labels from each run of lines that they count up or down.
// It returns the first and the last label of the longest run, if there is a run.
func cutLabels(lines []puzzleLine, label *regexp.Regexp) (first, last int, found bool) {
	var run, values []int
	var longest int
	endRun := func() {
		if len(run) >= leastLabels {
			for _, i := range run {
				lines[i].text = label.ReplaceAllString(lines[i].text, "")
			}
			if len(run) > longest {
				first, last, longest = values[0], values[len(values)-1], len(run)
			}
		}
		run, values = nil, nil
	}
	for i, line := range lines {
		if line.isBlank() || line.mayBeRule() || line.axisLength() > 0 {
			continue
		}
		match := label.FindStringSubmatch(line.text)
		if match == nil || match[0] == line.text {
			endRun()
			continue
		}
		value, err := strconv.Atoi(match[1])
		if err != nil {
			value = int(match[1][0])
		}
		if !continuesCount(values, value) {
			endRun()
		}
		run, values = append(run, i), append(values, value)
	}
	endRun()
	return first, last, longest > 0
}

// continuesCount reports whether next carries on values that go up or down by one.
func continuesCount(values []int, next int) bool {
	switch len(values) {
	case 0:
		return true
	case 1:
		return slices.Contains([]int{-1, 1}, next-values[0])
	default:
		return next-values[len(values)-1] == values[1]-values[0]
	}
}
