package parse

import (
	"bytes"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/nqueens/nqueens/board"
	"github.com/nqueens/nqueens/board/notation/internal/text"
)

const (
	maxValue = 1e9
	// maxNumbers leaves a list of the largest size some room for labels.
	maxNumbers = board.MaxSize + 64
)

// A number is one in a statement. A program prints the same text between all the
// queens of a board, so the notations are told apart by how the gaps repeat.
type number struct {
	start, end int32
	value      int32  // without its sign; bad if it is a fraction or huge
	gap        uint32 // the signature of the text since the number before
	axis       byte   // what the last word of that text names, as axisOf has it
	negative   bool
	masked     bool // an earlier notation has taken it
}

// item returns the number as a row or a column.
func (n number) item() int {
	if n.negative {
		return bad
	}
	return int(n.value)
}

var decimalCommas = text.Pattern(`^[^,]*(,0+;[^,]*)+(,0+\s*)?$`)

// lex finds the numbers of the statement.
func (s *Scanner) lex() {
	t, point, last := s.text, byte('.'), 0
	if bytes.Contains(t, []byte("0;")) && decimalCommas().Match(t) {
		point = ','
	}
	s.numbers = s.numbers[:0]
	for at := 0; at < len(t); at++ {
		if !text.IsDigit(t[at]) {
			continue
		}
		n := numberAt(t, at, point)
		if at = int(n.end); isTypeName(t[last:n.start]) {
			continue
		}
		if len(s.numbers) == 2*maxNumbers {
			s.refuse(s.passage.Line, board.MaxSize, "queens")
			s.numbers = nil
			return
		}
		if len(s.numbers) == cap(s.numbers) { // append's small steps would leave much garbage
			s.numbers = slices.Grow(s.numbers, len(s.numbers)+16)
		}
		n.gap, n.axis = signature(t[last:n.start])
		last = at
		s.numbers = append(s.numbers, n)
	}
	for _, piece := range s.passage.Pieces {
		if !piece.Short() && piece.Shows() {
			s.mask(piece.start, piece.end)
		}
	}
}

func isTypeName(before []byte) bool {
	return bytes.HasSuffix(before, []byte(".int")) || bytes.HasSuffix(before, []byte(".uint")) || bytes.HasSuffix(before, []byte("float"))
}

func digitsEnd(t []byte, at int) int {
	for at < len(t) && text.IsDigit(t[at]) {
		at++
	}
	return at
}

// numberAt reads the number whose first digit is t[start]. The points in 1.3.0.2
// are separators, and so are the hyphens in 1-3-0-2.
func numberAt(t []byte, start int, point byte) number {
	pointAt := func(i int) bool {
		return i > 0 && i+1 < len(t) && t[i] == point && text.IsDigit(t[i-1]) && text.IsDigit(t[i+1])
	}
	end, value := start, 0
	for ; end < len(t) && text.IsDigit(t[end]); end++ {
		value = min(10*value+int(t[end]-'0'), maxValue)
	}
	whole := end
	if pointAt(end) && !pointAt(start-1) && !pointAt(digitsEnd(t, end+1)) {
		end = digitsEnd(t, end+1)
	}
	if end+2 < len(t) && t[end]|0x20 == 'e' && text.IsOneOf(t[end+1], "+-") && text.IsDigit(t[end+2]) {
		end = digitsEnd(t, end+2)
	}
	if end > whole {
		exact, err := strconv.ParseFloat(strings.Replace(string(t[start:end]), ",", ".", 1), 64)
		if value = maxValue; err == nil && exact == math.Trunc(exact) && exact < maxValue {
			value = int(exact)
		}
	}
	n := number{start: int32(start), end: int32(end), value: int32(value)}
	if value == maxValue {
		n.value = bad
	}
	if start > 0 && t[start-1] == '-' && (start == 1 || text.IsSpace(t[start-2]) || text.IsOneOf(t[start-2], ",;[({=:")) {
		n.start, n.negative = n.start-1, value != 0
	}
	return n
}

// The signatures of the plainest gaps.
var (
	spaces, _ = signature([]byte(" "))
	tabs, _   = signature([]byte("\t"))
	comma, _  = signature([]byte(","))
)

// signature hashes a gap without its spaces. All names of axes count as one word,
// and so do single letters that name a value, as in "A=2, B=4". An "and" is a comma.
func signature(gap []byte) (_ uint32, axis byte) {
	var h text.Hash
	for at := 0; at < len(gap); {
		end := at
		for end < len(gap) && text.IsLetter(gap[end]) {
			end++
		}
		word := gap[at:end]
		if len(word) > 0 {
			axis = axisOf(word)
		}
		switch {
		case len(word) == 0:
			if end++; !text.IsSpace(gap[at]) {
				h = h.Add(gap[at])
			}
		case string(word) == "and":
			if h == 0 {
				h = h.Add(',')
			}
		case axis != 0, len(word) == 1 && end < len(gap) && text.IsOneOf(gap[end], "=:"):
			h = h.Add('x')
		default:
			for _, c := range word {
				h = h.Add(c)
			}
		}
		at = end
	}
	if h == 0 && bytes.IndexByte(gap, '\t') >= 0 && bytes.IndexByte(gap, '\n') < 0 {
		h = h.Add('\t')
	}
	return uint32(h >> 32), axis
}

// axisOf returns 'r' for a name of rows, 'c' for one of columns, and otherwise 0.
func axisOf(word []byte) byte {
	var room [len("column")]byte
	if len(word) > len(room) {
		return 0
	}
	for i, c := range word {
		room[i] = c | 0x20
	}
	switch string(room[:len(word)]) {
	case "row", "r", "y", "rank":
		return 'r'
	case "col", "column", "c", "x", "file":
		return 'c'
	}
	return 0
}

// gapBefore returns the text between number i and the one before it.
func (s *Scanner) gapBefore(i int) []byte {
	from, to := 0, len(s.text)
	if i > 0 {
		from = int(s.numbers[i-1].end)
	}
	if i < len(s.numbers) {
		to = int(s.numbers[i].start)
	}
	return s.text[from:to]
}

// free reports whether there is a number i, which no notation has taken.
func (s *Scanner) free(i int) bool { return i < len(s.numbers) && !s.numbers[i].masked }

// glued reports whether a letter touches the front of number i.
func (s *Scanner) glued(i int) bool {
	start := s.numbers[i].start
	return start > 0 && text.IsLetter(s.text[start-1])
}
