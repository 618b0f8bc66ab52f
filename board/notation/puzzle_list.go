package notation

import (
	"context"
	"slices"
	"strconv"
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
func (l puzzleLine) numbers() (numbers []int) {
	fields := l.fields()
	for len(fields) > 0 && fields[len(fields)-1] == "" { // the line ends with a comma
		fields = fields[:len(fields)-1]
	}
	for _, field := range fields {
		number, err := strconv.Atoi(field)
		if err != nil {
			return nil
		}
		numbers = append(numbers, number)
	}
	return numbers
}

// isColumnList tells a list from a grid of 0 and 1. A list has a -1, or is a file's
// only line of numbers, with no row of a grid beside it.
func isColumnList(lines []puzzleLine) bool {
	var lists, rows int
	for _, line := range lines {
		numbers := line.numbers()
		switch {
		case slices.Contains(numbers, openRow):
			return true
		case len(numbers) > 1:
			lists++
		case !line.isBlank() && strings.ContainsAny(line.text, allMarks):
			rows++
		}
	}
	return lists == 1 && rows == 0
}

// readColumnList reads a list that stands on one line, or has a line for each number.
func readColumnList(lines []puzzleLine, base Base) (d puzzleDraft, err error) {
	d.file.Notation = listNotation
	var listed []puzzleLine
	for _, line := range lines {
		if line.numbers() != nil {
			listed = append(listed, line)
			continue
		}
		if line.isEmptyRow() {
			continue
		}
		if len(listed) > 0 && !line.hasWord() || len(listed) == 0 && strings.Contains(line.text, "-1") {
			return d, line.errorf("%.30q is no list of columns; write whole numbers, with -1 for a row without a queen", line.text)
		}
		d.file.PassedOver = append(d.file.PassedOver, line.number)
	}
	columns, lineOf, err := joinList(listed, d.file.PassedOver)
	if err != nil {
		return d, err
	}
	d.file.N, d.file.Base = len(columns), baseOfList(columns, base)
	first := firstNumber(d.file.Base)
	for row, col := range columns {
		if col != openRow {
			d.fixed = append(d.fixed, writtenSquare{board.Square{Row: row + first, Col: col}, first, lineOf(row)})
		}
	}
	return d, nil
}

// joinList returns the numbers of the lines as one list, and the line of each.
func joinList(listed []puzzleLine, passedOver []int) (columns []int, lineOf func(row int) int, err error) {
	first, last := listed[0], listed[len(listed)-1]
	columns = last.numbers()
	isHeaded := len(listed) == 2 && (slices.Equal(first.numbers(), []int{len(columns)}) || first.axisLength() == len(columns))
	if len(listed) == 1 || isHeaded && len(columns) > 1 {
		return columns, func(int) int { return last.number }, nil
	}
	columns = nil
	for _, line := range listed {
		if len(line.numbers()) > 1 {
			return nil, nil, listed[1].errorf("a file holds one puzzle; put a list of columns on one line, or write a grid of Q, x and .")
		}
		columns = append(columns, line.numbers()...)
	}
	if i := slices.IndexFunc(passedOver, func(number int) bool { return first.number < number && number < last.number }); i >= 0 {
		return nil, nil, board.InputErrorf("line %d: this is no column; write a whole number, or -1 for a row without a queen", passedOver[i])
	}
	if columns[0] == len(columns)-1 {
		return nil, nil, first.errorf("%d may be the size or the first column; put the list on one line", columns[0])
	}
	return columns, func(row int) int { return listed[row].number }, nil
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
