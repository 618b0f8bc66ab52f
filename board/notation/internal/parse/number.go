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
	// huge is above any row or column, and fits an int32.
	huge = 1e9
	// maxNumbers holds the pairs of the largest board, with some room for labels.
	maxNumbers = 2 * (board.MaxSize + 64)
)

// A Number is one in a statement, with what the text before it says.
type Number struct {
	Start, End int32      // its place in the text
	value      int32      // without its sign; bad if it is a fraction or huge
	Gap        layout.Gap // the text since the number before
	axis       axis       // what the last word of that text names
	File       byte       // the letter that makes it a square, as in b4 or (b, 4); else 0
	isNegative bool
	isTaken    bool // by a notation that was tried earlier
}

// item returns the number as a row or a column.
func (n Number) item() int {
	if n.isNegative {
		return bad
	}
	return int(n.value)
}

// A Run is the numbers of a statement from index First up to End.
type Run struct{ First, End int }

// Len returns how many numbers the run has.
func (r Run) Len() int { return r.End - r.First }

// decimalCommas matches a row such as "2,00;4,00;1,00;3,00".
var decimalCommas = text.Pattern(`^[^,]*(,0+;[^,]*)+(,0+\s*)?$`)

// findNumbers finds the numbers of the statement, outside the boards that are shown in it.
func (s *Scanner) findNumbers() {
	t, point := s.Text, byte('.')
	if bytes.Contains(t, []byte("0;")) && decimalCommas().Match(t) {
		point = ','
	}
	gapStart, shown := 0, s.Pieces
	for at := 0; at < len(t) && s.Err == nil; at++ {
		if len(shown) > 0 && shown[0].Start <= at && shown[0].N > 1 {
			at, shown = max(at, shown[0].End)-1, shown[1:]
			continue
		}
		if !text.IsDigit(t[at]) {
			continue
		}
		n := numberAt(t, at, point)
		at = int(n.End)
		if gap := t[gapStart:n.Start]; !endsInTypeName(gap) {
			n.describe(gap)
			s.addNumber(n)
			gapStart = at
		}
	}
}

func (s *Scanner) addNumber(n Number) {
	if len(s.Numbers) == maxNumbers {
		s.refuseBeyond(board.MaxSize, "queens")
	} else if len(s.Numbers) == cap(s.Numbers) { // append's small steps would leave much garbage
		s.Numbers = slices.Grow(s.Numbers, len(s.Numbers)+1)
	}
	s.Numbers = append(s.Numbers, n)
}

// endsInTypeName reports whether the digits after the text are the 64 of "np.int64(3)".
func endsInTypeName(t []byte) bool {
	return bytes.HasSuffix(t, []byte(".int")) || bytes.HasSuffix(t, []byte(".uint")) || bytes.HasSuffix(t, []byte("float"))
}

// numberAt reads the number whose first digit is t[start]. "3.0" and "3e+00" are 3.
func numberAt(t []byte, start int, point byte) Number {
	wholeEnd, value := wholeNumberAt(t, start)
	end := exponentEnd(t, fractionEnd(t, start, wholeEnd, point))
	if end > wholeEnd {
		value = wholeValueOf(t[start:end])
	}
	n := Number{Start: int32(start), End: int32(end), value: int32(value)}
	if value == huge {
		n.value = bad
	}
	if isMinusSign(t, start-1) {
		n.Start, n.isNegative = n.Start-1, value != 0
	}
	return n
}

// wholeNumberAt reads the digits from t[start] on. Their value stops at huge.
func wholeNumberAt(t []byte, start int) (end, value int) {
	for end = start; end < len(t) && text.IsDigit(t[end]); end++ {
		value = min(10*value+int(t[end]-'0'), huge)
	}
	return end, value
}

// fractionEnd returns the end of the fraction after the digits t[start:end], or end if
// there is none. The points in 1.3.0.2 are separators.
func fractionEnd(t []byte, start, end int, point byte) int {
	isPoint := func(i int) bool {
		return text.At(t, i) == point && text.IsDigit(text.At(t, i-1)) && text.IsDigit(text.At(t, i+1))
	}
	if !isPoint(end) || isPoint(start-1) {
		return end
	}
	if longer := text.DigitsEnd(t, end+1); !isPoint(longer) {
		return longer
	}
	return end
}

// exponentEnd returns the end of an exponent such as "e+00" at t[at], or at if there is none.
func exponentEnd(t []byte, at int) int {
	digits := at + len("e+")
	if text.Lower(text.At(t, at)) == 'e' && text.IsOneOf(text.At(t, at+1), "+-") && text.IsDigit(text.At(t, digits)) {
		return text.DigitsEnd(t, digits)
	}
	return at
}

// wholeValueOf returns the value of a decimal, or huge unless that is a whole number.
func wholeValueOf(decimal []byte) int {
	exact, err := strconv.ParseFloat(strings.Replace(string(decimal), ",", ".", 1), 64)
	if err != nil || exact != math.Trunc(exact) || exact >= huge {
		return huge
	}
	return int(exact)
}

// isMinusSign reports whether t[at] is one. The hyphens in 1-3-0-2 are separators.
func isMinusSign(t []byte, at int) bool {
	return text.At(t, at) == '-' && (at == 0 || text.IsOneOf(t[at-1], " \t\n,;[({=:"))
}

// Items returns the numbers of a run as rows or columns: -1 for any that is negative,
// a fraction or huge.
func (s *Scanner) Items(r Run) []int {
	items := make([]int, r.Len())
	for i := range items {
		items[i] = s.Numbers[r.First+i].item()
	}
	return items
}

// GapBefore returns the text between number i and the one before it. After the last
// number, that is the rest of the statement.
func (s *Scanner) GapBefore(i int) []byte {
	from, to := 0, len(s.Text)
	if i > 0 {
		from = int(s.Numbers[i-1].End)
	}
	if i < len(s.Numbers) {
		to = int(s.Numbers[i].Start)
	}
	return s.Text[from:to]
}

// Digits returns the text of number i, or nil if it has a sign or a fraction.
func (s *Scanner) Digits(i int) []byte {
	if n := s.Numbers[i]; text.DigitsEnd(s.Text, int(n.Start)) == int(n.End) {
		return s.Text[n.Start:n.End]
	}
	return nil
}

// RunIn returns the numbers that start in Text[from:to].
func (s *Scanner) RunIn(from, to int) Run {
	startsAt := func(n Number, at int) int { return int(n.Start) - at }
	first, _ := slices.BinarySearchFunc(s.Numbers, from, startsAt)
	end, _ := slices.BinarySearchFunc(s.Numbers, to, startsAt)
	return Run{first, end}
}

// take hides a run from the notations that are tried later.
func (s *Scanner) take(r Run) {
	for i := r.First; i < r.End; i++ {
		s.Numbers[i].isTaken = true
	}
}

// isFree reports whether there is a number i, which no notation has taken.
func (s *Scanner) isFree(i int) bool { return i < len(s.Numbers) && !s.Numbers[i].isTaken }

// sameGap reports whether the same text stands before numbers i and j.
func (s *Scanner) sameGap(i, j int) bool { return s.Numbers[i].Gap == s.Numbers[j].Gap }

// isGlued reports whether a letter touches the front of number i, as in "x86".
func (s *Scanner) isGlued(i int) bool {
	return text.IsLetter(text.At(s.Text, int(s.Numbers[i].Start)-1))
}
