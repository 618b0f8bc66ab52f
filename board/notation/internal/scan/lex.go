package scan

import (
	"bytes"
	"math"
	"slices"
	"strconv"

	"github.com/nqueens/nqueens/board"
)

const (
	brackets = "([{)]}"
	// maxDigits keeps values within an int32, far above any board's size.
	maxDigits = 9
	// maxExtraTokens is how many tokens may go with the largest list. Statements
	// that hold no such list are interpreted in parts of this many.
	maxExtraTokens = 4096
)

type tokenKind uint8

const (
	none tokenKind = iota // what lies beyond the ends of a statement
	number
	word
	opener
	closer
)

// A role is what a word may mean.
type role uint8

const (
	plainWord role = iota
	rowWord
	colWord
	queenWord
	sizeWord
	fillerWord // may stand in the place of a number: "null", "?", "7x"
)

// A gap is the punctuation before a token. White space does not count.
type gap struct {
	mark          byte // the first character that is no quote
	marks, quotes uint8
}

func (g gap) assigns() bool { return g.mark == '=' || g.mark == ':' || g.mark == '-' }

type token struct {
	// value is a number, or the number that ends a word such as "row3"; else Bad.
	value int32
	line  int32  // counted from the statement's first
	stem  uint16 // a hash of a word's letters
	kind  tokenKind
	role  role
	// char is a bracket, or the lower-case letter of a word such as "x" or "Qa1".
	char  byte
	width uint8 // of a number that is only digits, or of a word that nearly is
	gap   gap
}

// lex adds a line to the statement. Rows of a grid and FENs need no tokens, so
// they are taken on the way.
func (s *Scanner) lex(text []byte) {
	st := &s.statement
	if !st.started {
		st.started, st.first = true, s.line
	}
	mayHoldFEN := bytes.ContainsAny(text, "Qq")
	afterOpener := false
	for rest := unwrapNumbers(text); s.err == nil; {
		end := bytes.IndexAny(rest, brackets)
		if end < 0 {
			end = len(rest)
		}
		at := besideBrackets
		if afterOpener && end < len(rest) && isOneOf(rest[end], ")]}") {
			at = inBrackets
		}
		if st.inList() || !s.markedRows(rest[:end], at) {
			s.lexWords(rest[:end], mayHoldFEN, end == len(text))
		}
		if end == len(rest) {
			return
		}
		if afterOpener = isOneOf(rest[end], "([{"); afterOpener {
			s.push(token{kind: opener, char: rest[end]})
		} else {
			s.push(token{kind: closer, char: rest[end]})
		}
		rest = rest[end+1:]
	}
}

// unwrapNumbers turns NumPy's "np.int64(3)" into "3".
func unwrapNumbers(text []byte) []byte {
	if !bytes.Contains(text, []byte("np.")) {
		return text
	}
	var plain []byte
	for {
		before, after, found := bytes.Cut(text, []byte("np."))
		if plain = append(plain, before...); !found {
			return plain
		}
		text = after
		if inner, ok := bytes.CutPrefix(bytes.TrimLeft(after, "uintfloa123468"), []byte{'('}); ok {
			if rest := bytes.TrimLeft(inner, "0123456789.-"); len(rest) > 0 && rest[0] == ')' {
				plain, text = append(plain, inner[:len(inner)-len(rest)]...), rest[1:]
			}
		}
	}
}

func (s *Scanner) push(t token) {
	st := &s.statement
	if len(st.tokens) >= maxExtraTokens && st.mayBreakBefore(t) {
		s.interpret()
	}
	if len(st.tokens) > board.MaxSize+2*maxExtraTokens {
		s.refuseSize()
		return
	}
	t.gap, t.line, st.gap = st.gap, int32(min(s.line-st.first, math.MaxInt32)), gap{}
	switch t.kind {
	case opener:
		st.leaf, st.leafNumbers, st.leafWords = t.char, 0, 0
	case closer:
		st.leaf = 0
	case number:
		st.leafNumbers++
	default:
		st.leafWords++
	}
	st.tokens = append(withRoom(st.tokens), t)
	s.pushed++
}

// lexWords reads text that has no brackets.
func (s *Scanner) lexWords(text []byte, mayHoldFEN, isLine bool) {
	if most := min(len(text)/2, board.MaxSize-len(s.statement.tokens)); most > maxExtraTokens {
		// Pages that are never used cost nothing, while growing by steps would copy.
		s.statement.tokens = slices.Grow(s.statement.tokens, most+3*maxExtraTokens)
	}
	gap := &s.statement.gap
	dotted := false // in a run such as 0.4.7.5
	for at := 0; at < len(text) && s.err == nil; {
		c := text[at]
		if !isDigit(c) && !isLetter(c) && c != '?' {
			if c == '"' || c == '\'' || c == '`' {
				gap.quotes = min(gap.quotes+1, 9)
			} else if !isSpace(c) && !isSign(text, at) {
				if gap.marks = min(gap.marks+1, 9); gap.marks == 1 {
					gap.mark = c
				}
			}
			dotted = dotted && c == '.'
			at++
			continue
		}
		if mayHoldFEN && (at == 0 || isOneOf(text[at-1], " \t,;:=\"'|")) {
			if length := fenLength(text[at:], isLine && at == 0); length > 0 {
				s.putFEN(text[at : at+length])
				at += length
				continue
			}
		}
		length := 0
		if isDigit(c) {
			if length = timeLength(text, at); length > 0 {
				s.push(token{kind: word, value: Bad, stem: 1})
			} else {
				dotted = dotted || isDotted(text[at:])
				length = s.lexNumber(text[at:], at > 0 && isSign(text, at-1), dotted)
			}
		}
		if length == 0 {
			length = s.lexWord(text[at:])
		}
		at += length
	}
}

// isSign tells the minus in "4 -7" from the hyphen in "4-7".
func isSign(text []byte, at int) bool {
	return text[at] == '-' && at+1 < len(text) && isDigit(text[at+1]) && (at == 0 || !isDigit(text[at-1]) && !isLetter(text[at-1]))
}

func digitsAt(text []byte, at int) (length int) {
	for at+length < len(text) && isDigit(text[at+length]) {
		length++
	}
	return length
}

// isDotted reports whether the text starts with three numbers joined by dots.
func isDotted(text []byte) bool {
	at := 0
	for range 2 {
		if at += digitsAt(text, at) + 1; at >= len(text) || text[at-1] != '.' || !isDigit(text[at]) {
			return false
		}
	}
	return true
}

// lexNumber returns the length of the number, or 0 if it starts a word.
func (s *Scanner) lexNumber(text []byte, negative, dotted bool) int {
	digits := digitsAt(text, 0)
	if dotted {
		text = text[:digits]
	}
	value, length := parseNumber(text)
	if length < len(text) && text[length] == 'L' { // an integer in R, Java or Python 2
		length++
	}
	if length < len(text) && (isLetter(text[length]) || text[length] == '?') {
		return 0
	}
	t := token{kind: number, value: int32(value)}
	if negative {
		t.value = Bad
	} else if length == digits && value != Bad {
		t.width = uint8(min(digits, math.MaxUint8))
	}
	s.push(t)
	return length
}

// parseNumber reads the number that starts the text. Its value is Bad unless it
// is whole, as 4, 4.0 and 4.0e+00 are.
func parseNumber(text []byte) (value, length int) {
	digits := digitsAt(text, 0)
	length = digits
	if length < len(text) && text[length] == '.' && digitsAt(text, length+1) > 0 {
		length += 1 + digitsAt(text, length+1)
	}
	if length+2 < len(text) && text[length]|0x20 == 'e' && isOneOf(text[length+1], "+-") && isDigit(text[length+2]) {
		length += 2 + digitsAt(text, length+2)
	}
	if length == digits && digits <= maxDigits {
		for _, c := range text[:digits] {
			value = 10*value + int(c-'0')
		}
		return value, length
	}
	exact, err := strconv.ParseFloat(string(text[:length]), 64)
	if err != nil || exact != math.Trunc(exact) || exact > math.MaxInt32 {
		return Bad, length
	}
	return int(exact), length
}

// timeLength returns the length of a date or a time of day at an offset, or 0: just
// three numbers with one separator, of which the first or last has two digits or more.
func timeLength(text []byte, start int) int {
	first := digitsAt(text, start)
	at := start + first
	if at == len(text) || !isOneOf(text[at], "-/.:") || start > 0 && text[start-1] == text[at] {
		return 0
	}
	separator := text[at]
	middle := digitsAt(text, at+1)
	if at += 1 + middle; middle == 0 || middle > 2 || at == len(text) || text[at] != separator {
		return 0
	}
	last := digitsAt(text, at+1)
	at += 1 + last
	goesOn := digitsAt(text, at+1)
	switch {
	case last == 0 || max(first, last) < 2 || goesOn > 0 && text[at] == separator:
		return 0
	case separator == ':' && goesOn > 0 && (text[at] == '.' || text[at] == ',' && goesOn == 3):
		at += 1 + goesOn // fractions of a second
	}
	return at - start
}

// lexWord returns the length of the word.
func (s *Scanner) lexWord(text []byte) int {
	letters := 0
	for letters < len(text) && isLetter(text[letters]) {
		letters++
	}
	length := max(1, letters)
	for length < len(text) && (isLetter(text[length]) || isDigit(text[length]) || isOneOf(text[length], "_?") ||
		text[length] == '.' && letters == 0 && digitsAt(text, length+1) > 0) {
		length++
	}
	if letters == 1 && s.lexJoinedSquares(text[:length]) {
		return length
	}
	name, tail := text[:letters], bytes.TrimPrefix(text[letters:length], []byte{'_'})
	t := token{kind: word, value: Bad, stem: hash(name), role: roleOf(name)}
	if letters == 2 && name[0] == 'Q' && len(tail) > 0 {
		name = name[1:]
	}
	if len(name) == 1 {
		t.char = name[0] | 0x20
	}
	if length >= MinSize && length <= 2*maxDigits && countFunc(text[:length], isDigit) >= length-2 {
		t.width = uint8(length)
	}
	index := digitsAt(tail, 0)
	switch {
	case letters == 0:
		t.role = fillerWord
	case index > 0 && index == len(tail):
		value, _ := parseNumber(tail)
		t.value = int32(value)
	case index > 0 && isOneOf(tail[index], "_cC") && index+1 < len(tail) && digitsAt(tail, index+1) == len(tail)-index-1:
		s.push(token{kind: opener, char: '('}) // "r1c3" and "x_1_3" are pairs
		s.lexNumber(tail[:index], false, false)
		s.lexNumber(tail[index+1:], false, false)
		t = token{kind: closer, char: ')'}
	case len(tail) > 1 && isDigit(tail[0]) && count(tail, '_') > 1:
		length = letters // a name joined to a list, as in "board_1_3_0_2"
	case len(tail) > 0:
		t.stem, t.role, t.char = hash(bytes.TrimRight(text[:length], "0123456789")), plainWord, 0
	}
	s.push(t)
	return length
}

// lexJoinedSquares takes algebraic squares with nothing between them: "b4d3a2c1".
func (s *Scanner) lexJoinedSquares(text []byte) bool {
	var starts []int
	for at := 0; at < len(text); at += 1 + digitsAt(text, at+1) {
		if digits := digitsAt(text, at+1); !isLetter(text[at]) || digits == 0 || digits > 2 || len(text) < 2*MinSize || len(starts) == 26 {
			return false
		}
		starts = append(starts, at)
	}
	for _, at := range starts {
		s.lexWord(text[at : at+1+digitsAt(text, at+1)])
	}
	return len(starts) > 0
}

func hash(name []byte) uint16 {
	sum := uint32(0)
	for _, c := range name {
		sum = (sum + uint32(c|0x20)) * 0x9e3779b1
	}
	return max(1, uint16(sum>>16))
}

func roleOf(name []byte) role {
	var lower [len("undefined")]byte
	if len(name) > len(lower) {
		return plainWord
	}
	for i, c := range name {
		lower[i] = c | 0x20
	}
	switch string(lower[:len(name)]) {
	case "row", "r", "y", "rank", "fila", "zeile", "ligne", "linha":
		return rowWord
	case "col", "column", "c", "x", "file", "columna", "spalte", "colonne", "coluna":
		return colWord
	case "queen", "q", "reina", "dame", "reine", "rainha":
		return queenWord
	case "n", "size":
		return sizeWord
	case "nan", "na", "null", "nil", "none", "undefined", "inf":
		return fillerWord
	}
	return plainWord
}
