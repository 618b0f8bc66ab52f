package notation

import (
	"context"
	"slices"
	"strings"

	"github.com/nqueens/nqueens/board"
	"github.com/nqueens/nqueens/board/notation/internal/text"
)

// This file reads the two forms that give only queens: a list of columns, such as
// "-1 -1 0 -1", and a FEN, such as "4/4/Q3/4".

const (
	listNotation = "numbers"

	// openRow stands in a list for a row without a queen.
	openRow = -1
)

// numbers returns the whole numbers of a line, or nil if it has anything else.
func (l puzzleLine) numbers() []int {
	fields := l.filledFields()
	if len(fields) == 0 {
		return nil
	}
	numbers := make([]int, 0, len(fields))
	for _, field := range fields {
		number, ok := parseWhole(field)
		if !ok {
			return nil
		}
		numbers = append(numbers, number)
	}
	return numbers
}

// A numberLine is a line of nothing but whole numbers.
type numberLine struct {
	puzzleLine
	values []int
}

// A listText is the lines of a file that may hold a list, without the empty ones.
type listText struct {
	listed []numberLine
	others []puzzleLine
}

func listTextOf(lines []puzzleLine) (t listText) {
	for _, line := range lines {
		if values := line.numbers(); values != nil {
			t.listed = append(t.listed, numberLine{line, values})
		} else if !line.isEmptyRow() {
			t.others = append(t.others, line)
		}
	}
	return t
}

// isList tells a list from a grid of 0 and 1, and from the labels of a grid's
// columns. A list has a -1, or is one line with nothing but words around it.
func (t listText) isList() bool {
	if slices.ContainsFunc(t.listed, func(line numberLine) bool { return slices.Contains(line.values, openRow) }) {
		return true
	}
	isOneLine := len(t.listed) == 1 && len(t.listed[0].values) > 1
	return isOneLine && !slices.ContainsFunc(t.others, func(line puzzleLine) bool { return !line.hasWord() })
}

// read takes a list that stands on one line, or has a line for each number.
func (t listText) read(base Base) (d puzzleDraft, err error) {
	d.file.Notation = listNotation
	first, last := t.listed[0], t.listed[len(t.listed)-1]
	for _, line := range t.others {
		isInside := first.number < line.number && line.number < last.number
		if isInside || !line.hasWord() || strings.Contains(line.text, "-1") {
			return d, line.errorf("%.30q is no list of columns; write whole numbers, with -1 for a row without a queen", line.text)
		}
		d.file.PassedOver = append(d.file.PassedOver, line.number)
	}
	columns, lineOf, err := t.columns()
	if err != nil {
		return d, err
	}
	d.file.N, d.file.Base = len(columns), baseOfList(columns, base)
	from := firstNumber(d.file.Base)
	for row, col := range columns {
		if col != openRow {
			d.fixed = append(d.fixed, writtenSquare{board.Square{Row: row + from, Col: col}, from, lineOf(row)})
		}
	}
	return d, nil
}

// columns returns the numbers as one list, and the line of each.
func (t listText) columns() (columns []int, lineOf func(row int) int, err error) {
	first, last := t.listed[0], t.listed[len(t.listed)-1]
	if len(t.listed) == 1 || len(t.listed) == 2 && first.heads(last) {
		if line := strings.TrimSpace(last.text); strings.HasSuffix(line, ",") || strings.HasSuffix(line, ";") {
			return nil, nil, last.errorf("the list ends with an empty cell; write -1 there if that is a row, or else drop the last %s", line[len(line)-1:])
		}
		return last.values, func(int) int { return last.number }, nil
	}
	for _, line := range t.listed {
		if len(line.values) > 1 {
			return nil, nil, t.listed[1].errorf("a file holds one puzzle; put a list of columns on one line, or write a grid of Q, x and .")
		}
		columns = append(columns, line.values[0])
	}
	if columns[0] == len(columns)-1 {
		return nil, nil, first.errorf("%d may be the size or the first column; put the list on one line", columns[0])
	}
	return columns, func(row int) int { return t.listed[row].number }, nil
}

// heads reports whether a line gives the size of a list, or numbers its rows.
func (l numberLine) heads(list numberLine) bool {
	n := len(list.values)
	return n > 1 && (slices.Equal(l.values, []int{n}) || l.axisLength() == n)
}

// baseOfList returns the base that the columns show, or else the one to assume.
func baseOfList(columns []int, assumed Base) Base {
	switch {
	case slices.Contains(columns, 0):
		return Base0
	case slices.Contains(columns, len(columns)) || assumed == Base1:
		return Base1
	default:
		return Base0
	}
}

// firstNumber returns 1 for [Base1], and otherwise 0.
func firstNumber(b Base) int {
	if b == Base1 {
		return 1
	}
	return 0
}

// fenRanks matches the ranks of a FEN, of which one has a queen. Four are asked
// for, which a date does not have.
var fenRanks = text.Pattern(`([0-9A-Za-z]+/){3,}[0-9A-Za-z]+`)

func (l puzzleLine) isFEN() bool {
	if !strings.Contains(l.text, "/") {
		return false
	}
	ranks := fenRanks().FindString(l.text)
	return strings.ContainsAny(ranks, "Qq") && strings.Trim(ranks, "0123456789/QqKkRrBbNnPp") == ""
}

// readPuzzleFEN leaves the FEN to [Read], which keeps the queens of a board that is not whole.
func readPuzzleFEN(ctx context.Context, lines []puzzleLine) (d puzzleDraft, err error) {
	d.file = PuzzleFile{Notation: string(FEN), ChessNames: true}
	for _, line := range lines {
		switch {
		case line.isEmptyRow():
		case !line.isFEN():
			d.file.PassedOver = append(d.file.PassedOver, line.number)
		case d.file.N > 0:
			return d, line.errorf("this is a second FEN; a file holds one puzzle")
		default:
			fen := strings.NewReader(fenRanks().FindString(line.text) + "\n")
			_, err := Read(ctx, fen, ReadOptions{Format: FEN, KeepQueens: true}, func(r Record) error {
				queens := slices.Concat(r.Board.Queens(), r.Queens)
				if len(queens) == 0 {
					return r.Err
				}
				d.file.N = r.N
				for _, queen := range queens {
					d.fixed = append(d.fixed, writtenSquare{Square: queen, line: line.number})
				}
				return nil
			})
			if err != nil {
				return d, line.errorf("%w", err)
			}
		}
	}
	return d, nil
}
