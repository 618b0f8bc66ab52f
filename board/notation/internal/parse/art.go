package parse

import (
	"bytes"
	"slices"
	"strconv"

	"github.com/nqueens/nqueens/board/notation/internal/layout"
	"github.com/nqueens/nqueens/board/notation/internal/text"
)

// A gridLine is a line that may belong to a drawing: a row, a rule or an axis.
type gridLine struct {
	text.Statement
	art []byte // the text with its labels blanked out; nil for an axis
	// numbered says whether a number stood before the art, and after it.
	numbered [2]bool
	axis     int // how many columns an axis names
}

// The classes of characters in a drawing.
const (
	symbol = iota
	queen  // a character of a queen's mark, unless that is 0 or 1
	bit
	digit
	letter
)

type classes struct {
	of [256]uint8
	// anyNumber lets any number among zeros be a queen.
	anyNumber bool
}

func (k *classes) init(l *layout.Layout) {
	for c := range k.of {
		switch {
		case c == '0' || c == '1':
			k.of[c] = bit
		case slices.ContainsFunc(l.Queens, func(mark string) bool { return text.IsOneOf(byte(c), mark) }):
			k.of[c] = queen
		case text.IsDigit(byte(c)):
			k.of[c] = digit
		case text.IsLetter(byte(c)):
			k.of[c] = letter
		}
	}
	k.anyNumber = l.From != nil && slices.Contains(l.Queens, "1")
}

func (k *classes) isQueen(c byte) bool { return k.of[c] == queen }

// nextWord returns the next run of letters and digits that no drawing has: one
// with two different letters, or a digit above 1. A queen may have a number.
func (k *classes) nextWord(t []byte, at int) (start, end int, isNumber bool) {
	for ; at < len(t); at++ {
		if k.of[t[at]] <= queen {
			continue
		}
		var first byte
		isWord, isNumber, start := false, true, at
		for ; at < len(t) && k.of[t[at]] > queen; at++ {
			if c := t[at]; k.of[c] == letter {
				isWord, isNumber, first = isWord || first != 0 && c != first, false, c
			} else if k.of[c] == digit {
				isWord = true
			}
		}
		if isWord && (!isNumber || start == 0 || t[start-1] != 'Q') {
			return start, at, isNumber
		}
	}
	return len(t), len(t), false
}

// read finds the art of a line, which is its longest stretch without a word, and
// one with a queen if there is any. It reports false if the line is no part of a drawing. The art is appended to room.
func (k *classes) read(line *gridLine, room []byte) (_ []byte, isArt bool) {
	t := line.Text
	if k.anyNumber {
		t = numberAsBit(t)
	}
	if start, _, _ := k.nextWord(t, 0); start == len(t) {
		if line.art = t; text.Has(t, func(c byte) bool { return k.of[c] == letter }) {
			if line.axis = axisLength(t); line.axis > 0 {
				line.art = nil
			}
		}
		return room, true
	}
	if line.axis = axisLength(t); line.axis > 0 {
		return room, true
	}
	t = k.withoutRepeatedLabel(withBits(t))
	var from, to, words, numbers, before, heaviest int
	for at, afterNumber := 0, false; at <= len(t); words++ {
		start, end, isNumber := k.nextWord(t, at)
		if weight := start - at + len(t)*min(1, count(t[at:start], k.isQueen)); weight > heaviest {
			heaviest = weight
			from, to, before, line.numbered = at, start, numbers, [2]bool{afterNumber, isNumber}
		}
		if at, afterNumber = end, isNumber; start == len(t) {
			break
		} else if text.Has(t[start:end], text.IsDigit) {
			numbers++
		}
	}
	core := t[from:to]
	marks := len(core) - bytes.Count(core, []byte{' '})
	isLoneQueen := words == 1 && line.numbered[0] && marks == 1 && text.Has(core, k.isQueen)
	// A label has many numbers only if it is a log's prefix, with a time and no queens.
	isPrefix := bytes.IndexByte(t[:from], ':') >= 0 && bytes.Count(t[:from], []byte{'Q'}) < 2
	if marks < layout.MinSize && !isLoneQueen || numbers > 2 && !isPrefix || numbers-before > 1 {
		return room, false
	}
	mark := len(room)
	for range from {
		room = append(room, ' ')
	}
	room = append(room, core...)
	line.art = room[mark:]
	return room, true
}

// withoutRepeatedLabel blanks the number of a row where boards side by side repeat it.
func (k *classes) withoutRepeatedLabel(t []byte) []byte {
	start, end, isNumber := k.nextWord(t, 0)
	if !isNumber || len(text.Trim(t[:start])) > 0 || count(t, k.isQueen) < 2 {
		return t
	}
	return append(t[:end:end], bytes.ReplaceAll(t[end:], t[start:end], bytes.Repeat([]byte{' '}, end-start))...)
}

var (
	numberRow = text.Pattern(`^[\s\[({|]*((0|-1)[\s,;|]+)*[1-9]\d*([\s,;|]+(0|-1))*[\s,;|\])}]*$`)
	rowNumber = text.Pattern(`-1|\d+`)
)

// numberAsBit writes a row with one number among 0 or -1, such as "0 0 3 0", in bits.
func numberAsBit(t []byte) []byte {
	if !numberRow().Match(t) || len(rowNumber().FindAll(t, layout.MinSize)) < layout.MinSize {
		return t
	}
	return rowNumber().ReplaceAllFunc(t, func(number []byte) []byte {
		if number[0] == '0' || number[0] == '-' {
			return []byte{'0'}
		}
		return []byte{'1'}
	})
}

func count[T any](items []T, wanted func(T) bool) (n int) {
	for _, item := range items {
		if wanted(item) {
			n++
		}
	}
	return n
}

// axisLength returns how many columns a line such as "a b c d" or "1234" names, or
// 0 if it is no axis. Boards side by side repeat the names.
func axisLength(t []byte) int {
	names := bytes.FieldsFunc(t, func(r rune) bool { return r < 0x80 && !text.IsAlnum(byte(r)) })
	if len(names) == 1 {
		names = bytes.Split(names[0], nil)
	}
	if len(names) < layout.MinSize || len(names[0]) > 1 || !text.IsOneOf(names[0][0], "01aA") {
		return 0
	}
	first, n := names[0][0], len(names)
	for i, name := range names {
		if i > 0 && i < n && len(name) == 1 && name[0] == first && i >= layout.MinSize {
			n = i
		}
		expected := string(rune(int(first) + i%n))
		if text.IsDigit(first) {
			expected = strconv.Itoa(int(first-'0') + i%n)
		}
		if string(name) != expected {
			return 0
		}
	}
	return n
}

// blankBits removes the labels 0, 1, 10 and so on, which could be squares, from
// lines among which others are numbered.
func blankBits(lines []gridLine) {
	for side := range 2 {
		numbered := count(lines, func(line gridLine) bool { return line.numbered[side] })
		for i := 0; i < len(lines) && numbered > 1; i++ {
			line := &lines[i]
			at := bytes.IndexAny(line.art, "01")
			if side == 1 {
				at = len(bytes.TrimRight(line.art[:bytes.LastIndexAny(line.art, "01")+1], "01"))
			}
			if line.numbered[side] || !bytes.ContainsAny(line.art, "01") {
				continue
			}
			end := digitsEnd(line.art, at)
			if outside := [2][]byte{line.art[:at], line.art[end:]}[side]; len(bytes.Trim(outside, " \t|[]#\"")) == 0 {
				line.art = bytes.Clone(line.art)
				copy(line.art[at:end], bytes.Repeat([]byte{' '}, end-at))
			}
		}
	}
}

// squeeze returns art without padding, exponents and the numbers of queens, which
// put some drawings out of line.
func squeeze(art []byte) (squeezed []byte) {
	art = bytes.ReplaceAll(bytes.TrimLeft(art, " \t\n[({\"':="), []byte("E+00"), nil)
	for i, c := range art {
		last := byte(0)
		if len(squeezed) > 0 {
			last = squeezed[len(squeezed)-1]
		}
		switch {
		case text.IsSpace(c):
			if last != ' ' {
				squeezed = append(squeezed, ' ')
			}
		case last == 'Q' && text.IsDigit(c) && (c != '0' || art[i-1] != 'Q'), c == '-' && bytes.HasPrefix(art[i:], []byte("-0")):
		default:
			squeezed = append(squeezed, c)
		}
	}
	return squeezed
}
