package scan

import (
	"bytes"
	"slices"

	"github.com/nqueens/nqueens/board"
)

// fenLength returns the length of the FEN placement that starts the text, or 0.
// A lone rank counts only as a whole line, where it may be a FEN cut short.
func fenLength(text []byte, isLine bool) int {
	var length, slashes, queens, others int
	for ; length < len(text) && (isDigit(text[length]) || isLetter(text[length]) || isOneOf(text[length], "/?")); length++ {
		switch c := text[length]; {
		case c == '/':
			slashes++
		case c == 'Q' || c == 'q':
			queens++
		case !isDigit(c):
			others++
		}
	}
	if queens > others && slashes > 0 || queens == 1 && others == 0 && isLine && length == len(text) && length > 1 {
		return length
	}
	return 0
}

func (s *Scanner) putFEN(placement []byte) {
	n := bytes.Count(placement, []byte{'/'}) + 1
	if n > board.MaxSize {
		s.refuseSize()
		return
	}
	s.interpret()
	s.endBatch()
	f := Finding{Shape: Shape{Kind: FEN}, Line: s.line, Last: s.line, N: n, Weak: n == 1, Values: slices.Grow(s.values[:0], n)}
	for rank := range bytes.SplitSeq(placement, []byte{'/'}) {
		row := len(f.Values)
		first, last, width := readRank(rank)
		switch {
		case width < 0:
			f.Err = Illegiblef("row %d of the FEN, counted from 0, holds something other than queens", row)
		case width != n:
			f.Err = Illegiblef("the FEN has %d rows, and one of them has %d squares", n, width)
		default:
			f.Err = CheckRow(row, first, last)
		}
		if f.Err != nil {
			if row == 0 && width > n && width <= board.MaxSize {
				f.N = width
			}
			break
		}
		f.Values = append(f.Values, first)
	}
	s.values, s.statement.found = f.Values, true
	s.put(f)
}

// readRank returns the columns of the first and last queen, or -1, and the number
// of squares, or -1 if there is another piece.
func readRank(rank []byte) (first, last, width int) {
	first, last = -1, -1
	empty := 0
	for _, c := range rank {
		switch {
		case isDigit(c) && empty <= board.MaxSize:
			empty = 10*empty + int(c-'0')
		case c == 'Q' || c == 'q':
			last = width + empty
			if first < 0 {
				first = last
			}
			width, empty = last+1, 0
		default:
			return first, last, -1
		}
	}
	return first, last, width + empty
}
