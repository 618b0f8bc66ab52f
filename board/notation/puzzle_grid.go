package notation

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/nqueens/nqueens/board"
)

// The marks of a puzzle's grid.
const (
	queenMarks   = "Qq♛♕"
	blockedMarks = "*xX#×"
	freeMarks    = "._-·"
)

func readPuzzleGrid(lines []puzzleLine) (d puzzleDraft, err error) {
	var rows [][]rune
	for _, line := range lines {
		marks, err := marksOf(line)
		if err != nil {
			return d, err
		}
		rows = append(rows, marks)
	}
	d.n = len(rows)
	// If most rows agree on a width, the others are at fault and not their number.
	widths := make([]int, len(rows))
	for i, marks := range rows {
		widths[i] = len(marks)
	}
	width := slices.Sorted(slices.Values(widths))[len(widths)/2]
	if slices.Contains(widths, d.n) {
		width = d.n
	}
	switch ragged := slices.IndexFunc(widths, func(w int) bool { return w != width }); {
	case ragged >= 0:
		return d, board.InputErrorf("line %d: this row has %d squares, and others have %d; a grid must be square", lines[ragged].number, widths[ragged], width)
	case width != d.n:
		return d, board.InputErrorf("line %d: the grid is %d high and %d wide; it must be square", lines[min(width, d.n-1)].number, d.n, width)
	case d.n > board.MaxPuzzleSize:
		return d, board.InputErrorf("line %d: the grid has %d rows; a puzzle takes N up to %d", lines[board.MaxPuzzleSize].number, d.n, board.MaxPuzzleSize)
	}
	for row, marks := range rows {
		for col, mark := range marks {
			s := writtenSquare{Square: board.Square{Row: row, Col: col}, line: lines[row].number}
			if strings.ContainsRune(queenMarks, mark) {
				d.fixed = append(d.fixed, s)
			} else if strings.ContainsRune(blockedMarks, mark) {
				d.blocked = append(d.blocked, s)
			}
		}
	}
	return d, nil
}

// marksOf returns a mark for each square of a row. Between commas or semicolons,
// as a spreadsheet writes them, an empty cell is a free square.
func marksOf(line puzzleLine) (marks []rune, err error) {
	for cell := range strings.SplitSeq(strings.ReplaceAll(line.text, ";", ","), ",") {
		before := len(marks)
		for _, mark := range cell {
			switch {
			case strings.ContainsRune(queenMarks+blockedMarks+freeMarks, mark):
				marks = append(marks, mark)
			case mark == utf8.RuneError:
				return nil, board.InputErrorf("line %d: this is not UTF-8 or UTF-16 text; save the file as UTF-8, or keep to Q, x and .", line.number)
			case !unicode.In(mark, unicode.White_Space, unicode.Cf) && !strings.ContainsRune(`|"`, mark):
				return nil, board.InputErrorf("line %d: %q is no square; write Q for a queen, x for a blocked square and . for a free one, and start a comment with //", line.number, mark)
			}
		}
		if len(marks) == before {
			marks = append(marks, '.')
		}
	}
	return marks, nil
}
