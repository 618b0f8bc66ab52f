package parse

import (
	"bytes"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/nqueens/nqueens/board"
	"github.com/nqueens/nqueens/board/notation/internal/layout"
	"github.com/nqueens/nqueens/board/notation/internal/text"
)

const (
	maxValue = 1e9
	// maxNumbers leaves a list of the largest size some room for labels.
	maxNumbers = board.MaxSize + 64
	maxLabel   = 200
)

// A number is one in a statement. A program prints the same text between all the
// queens of a board, so the notations are told apart by how the gaps repeat.
type number struct {
	start, end int32
	value      int32      // without its sign; bad if it is a fraction or huge
	gap        layout.Gap // the text since the number before
	axis       byte       // what the last word of that text names, as axisOf has it
	file       byte       // the letter that makes it a square, as in b4 or (b, 4)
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

// A run is the numbers from index first up to end.
type run struct{ first, end int }

func (r run) len() int { return r.end - r.first }

func (s *Scanner) items(r run) []int {
	items := make([]int, r.len())
	for i := range items {
		items[i] = s.numbers[r.first+i].item()
	}
	return items
}

var decimalCommas = text.Pattern(`^[^,]*(,0+;[^,]*)+(,0+\s*)?$`)

// lex finds the numbers of the statement, outside the boards that are drawn in it.
func (s *Scanner) lex() {
	t, point, last, drawn := s.Text, byte('.'), 0, s.Pieces
	if bytes.Contains(t, []byte("0;")) && decimalCommas().Match(t) {
		point = ','
	}
	for at := 0; at < len(t) && s.Err == nil; at++ {
		if len(drawn) > 0 && drawn[0].start <= at && drawn[0].N > 1 {
			at, drawn = max(at, drawn[0].end)-1, drawn[1:]
			continue
		}
		if !text.IsDigit(t[at]) {
			continue
		}
		n := numberAt(t, at, point)
		if at = int(n.end); isTypeName(t[last:n.start]) {
			continue
		}
		if len(s.numbers) == 2*maxNumbers {
			s.refuseBeyond(board.MaxSize, "queens")
		} else if len(s.numbers) == cap(s.numbers) { // append's small steps would leave much garbage
			s.numbers = slices.Grow(s.numbers, len(s.numbers)+16)
		}
		n.describe(t[last:n.start])
		s.numbers, last = append(s.numbers, n), at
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

func gapOf(gap string) layout.Gap {
	var n number
	n.describe([]byte(gap))
	return n.gap
}

// The plainest gaps.
var spaces, comma = gapOf(" "), gapOf(",")

// describe notes what the text before a number says. Spaces do not count. All names
// of axes count as one word, and so do single letters that name a square or a value,
// as in "b4" and "A=2". An "and" is a comma.
func (n *number) describe(gap []byte) {
	var h text.Hash
	for at, end := 0, 0; at < len(gap); at = end {
		for end < len(gap) && text.IsLetter(gap[end]) {
			end++
		}
		if end == at {
			if end++; !text.IsSpace(gap[at]) {
				h = h.Add(gap[at])
			}
			continue
		}
		word := gap[at:end]
		n.axis, n.file = axisOf(word), fileOf(gap, at, end)
		switch {
		case string(word) == "and":
			if bytes.IndexByte(gap, ',') < 0 {
				h = h.Add(',')
			}
		case n.axis != 0, n.file != 0, len(word) == 2 && word[1] == 'Q', len(word) == 1 && end < len(gap) && text.IsOneOf(gap[end], "=:"):
			h = h.Add('x')
		default:
			for _, c := range word {
				h = h.Add(c)
			}
		}
	}
	if h == 0 && bytes.IndexByte(gap, '\t') >= 0 && bytes.IndexByte(gap, '\n') < 0 {
		h = h.Add('\t')
	}
	n.gap = max(layout.Gap(h>>32), layout.UnderHeader+1)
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
	from, to := 0, len(s.Text)
	if i > 0 {
		from = int(s.numbers[i-1].end)
	}
	if i < len(s.numbers) {
		to = int(s.numbers[i].start)
	}
	return s.Text[from:to]
}

// numberFrom returns the index of the first number at or after an offset.
func (s *Scanner) numberFrom(at int) int {
	i, _ := slices.BinarySearchFunc(s.numbers, at, func(n number, at int) int { return int(n.start) - at })
	return i
}

// free reports whether there is a number i, which no notation has taken.
func (s *Scanner) free(i int) bool { return i < len(s.numbers) && !s.numbers[i].masked }

// glued reports whether a letter touches the front of number i.
func (s *Scanner) glued(i int) bool {
	start := s.numbers[i].start
	return start > 0 && text.IsLetter(s.Text[start-1])
}
