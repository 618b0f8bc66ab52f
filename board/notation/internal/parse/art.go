package parse

import (
	"bytes"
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

func (l *gridLine) isBlank() bool { return len(text.Trim(l.Text)) == 0 }

// isFrame reports whether the line is an axis or a rule. A last line may be a cut row.
func (l *gridLine) isFrame() bool {
	return l.axis > 0 || !text.Has(l.Text, text.IsAlnum) && !l.isBlank() && !l.Unended
}

// classes knows which characters a drawing may have.
type classes struct {
	queens [256]bool
	marks  int // how many of the layout's are in that
	// anyNumber lets any number among zeros be a queen.
	anyNumber bool
}

func (k *classes) update(l *layout.Layout) {
	for ; k.marks < len(l.Queens); k.marks++ {
		for _, c := range []byte(l.Queens[k.marks]) {
			k.queens[c] = true
		}
		k.anyNumber = k.anyNumber || l.From != nil && l.Queens[k.marks] == "1"
	}
}

func (k *classes) isQueen(c byte) bool { return k.queens[c] }

// nextWord returns the next run of letters and digits that no drawing has: one with
// two different letters beside queens, or a digit above 1. A queen may have a number.
func (k *classes) nextWord(t []byte, at int) (start, end int, isNumber bool) {
	for ; at < len(t); at++ {
		var letter byte
		start, isWord := at, false
		for ; at < len(t) && text.IsAlnum(t[at]); at++ {
			switch c := t[at]; {
			case k.queens[c] || c <= '1':
			case text.IsDigit(c):
				isWord = isWord || t[start] != 'Q' || letter != 0
			default:
				isWord, letter = isWord || letter != 0 && c != letter, c
			}
		}
		if isWord {
			return start, at, letter == 0
		}
	}
	return len(t), len(t), false
}

// findArt finds the longest stretch of the line without a word, and one with a queen
// if there is any. It reports false if the line is no part of a drawing.
func (k *classes) findArt(line *gridLine) bool {
	t := line.Text
	if k.anyNumber {
		t = numberAsBit(t)
	}
	start, _, _ := k.nextWord(t, 0)
	if start < len(t) || text.Has(t, func(c byte) bool { return c|0x20 == 'a' }) {
		line.axis = axisLength(t)
	}
	if line.axis > 0 {
		return true
	} else if line.art = t; start == len(t) {
		return true
	}
	t = k.withoutRepeatedLabel(t)
	var from, to, words, numbers, before, heaviest int
	for at, afterNumber := 0, false; ; words++ {
		start, end, isNumber := k.nextWord(t, at)
		if weight := start - at + len(t)*min(1, Count(t[at:start], k.isQueen)); weight > heaviest {
			heaviest, from, to, before, line.numbered = weight, at, start, numbers, [2]bool{afterNumber, isNumber}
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
	line.art = append(bytes.Repeat([]byte{' '}, from), core...)
	return (marks >= layout.MinSize || isLoneQueen) && (numbers <= 2 || isPrefix) && numbers-before <= 1
}

// withoutRepeatedLabel blanks the number of a row where boards side by side repeat it.
func (k *classes) withoutRepeatedLabel(t []byte) []byte {
	start, end, isNumber := k.nextWord(t, 0)
	if !isNumber || len(text.Trim(t[:start])) > 0 || Count(t, k.isQueen) < 2 {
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
		numbered := Count(lines, func(line gridLine) bool { return line.numbered[side] })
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
