package parse

import (
	"bytes"
	"slices"

	"github.com/nqueens/nqueens/board/notation/internal/layout"
	"github.com/nqueens/nqueens/board/notation/internal/text"
)

// A gridLine is a line that may belong to a drawing: a row, a rule or an axis.
type gridLine struct {
	text.Statement
	art      []byte // the text with its labels blanked out; nil for an axis
	numbered bool   // a number stood before the art
	axis     int    // how many columns an axis names
}

// isFrame reports whether a line is an axis or a rule. A last line may be a cut row.
func (d *drawing) isFrame(l *gridLine) bool {
	return l.axis > 0 || !text.Has(l.Text, text.IsAlnum) && !text.Has(l.Text, d.isQueen) && !l.Blank() && !l.Unended
}

func (d *drawing) isQueen(c byte) bool {
	return slices.ContainsFunc(d.layout.Queens, func(queen string) bool { return text.IsOneOf(c, queen) })
}

// nextWord returns the next run of letters and digits that no drawing has: one with
// two different letters beside queens, or a digit above 1. A queen may have a number.
func (d *drawing) nextWord(t []byte, at int) (start, end int) {
	for ; at < len(t); at++ {
		var letter byte
		start, isWord := at, false
		for ; at < len(t) && text.IsAlnum(t[at]); at++ {
			switch c := t[at]; {
			case isWord || c <= '1' || d.isQueen(c):
			case text.IsDigit(c):
				isWord = t[start] != 'Q' || letter != 0
			default:
				isWord, letter = letter != 0 && c != letter, c
			}
		}
		if isWord {
			return start, at
		}
	}
	return len(t), len(t)
}

// findArt finds the longest stretch of the line without a word, and one with a queen
// if there is any. It reports false if the line is no part of a drawing.
func (d *drawing) findArt(line *gridLine) bool {
	t := line.Text
	if d.layout.From != nil && d.isQueen('1') {
		t = numberAsBit(t)
	}
	if line.axis = axisLength(t); line.axis > 0 {
		return true
	}
	start, end := d.nextWord(t, 0)
	if label := t[start:end]; len(text.Trim(t[:start])) == 0 && text.Has(label, text.IsDigit) { // boards side by side may repeat it
		t = append(t[:end:end], bytes.ReplaceAll(t[end:], label, bytes.Repeat([]byte{' '}, len(label)))...)
	}
	var from, to, heaviest, numbers, before int
	for at, start, end := 0, 0, 0; start < len(t); at = end {
		start, end = d.nextWord(t, at)
		if weight := start - at + len(t)*min(1, Count(t[at:start], d.isQueen)); weight > heaviest {
			heaviest, from, to, before = weight, at, start, numbers
		}
		numbers += min(1, Count(t[start:end], text.IsDigit))
	}
	line.art, line.numbered = t[:to], from > 0 && text.IsDigit(t[from-1])
	if from > 0 {
		line.art = append(bytes.Repeat([]byte{' '}, from), t[from:to]...)
	}
	marks := to - from - bytes.Count(t[from:to], []byte{' '})
	if !text.Has(t[from:to], func(c byte) bool { return !text.IsDigit(c) && !IsDelimiter(c) }) {
		marks = Count(t[from:to], text.IsDigit) // "(10, " is no row of a matrix
	}
	isRow := marks >= layout.MinSize || to == len(t) && line.numbered && marks == 1 && heaviest > len(t)
	// A label has many numbers only if it is a log's prefix, with a time and no queens.
	isPrefix := bytes.IndexByte(t[:from], ':') >= 0 && bytes.Count(t[:from], []byte{'Q'}) < 2
	return to-from == len(t) || isRow && numbers-before <= 1 && (numbers <= 2 || isPrefix)
}

var (
	numberRow = text.Pattern(`^[\s\[({|]*((0|-1)[\s,;|]+)*[1-9]\d*([\s,;|]+(0|-1))*[\s,;|\])}]*$`)
	rowNumber = text.Pattern(`[1-9]\d*`)
)

// numberAsBit writes a row with one number among 0 or -1, such as "0 0 3 0", in bits.
func numberAsBit(t []byte) []byte {
	if !numberRow().Match(t) || Count(t, func(c byte) bool { return !text.IsDigit(c) }) < layout.MinSize-1 {
		return t
	}
	return rowNumber().ReplaceAll(bytes.ReplaceAll(t, []byte("-1"), []byte{'0'}), []byte{'1'})
}

// axisLength returns how many columns a line such as "a b c d" or "1234" names, or
// 0 if it is no axis. Boards side by side repeat the names.
func axisLength(t []byte) int {
	if !bytes.ContainsAny(t, "3Dd") {
		return 0
	}
	names := bytes.FieldsFunc(bytes.ToLower(t), func(r rune) bool { return r < 0x80 && !text.IsAlnum(byte(r)) })
	if len(names) == 1 {
		names = bytes.Split(names[0], nil)
	}
	if len(names[0]) > 1 || len(names) < layout.MinSize {
		return 0
	}
	first, n := countingNames(names)
	if first > 0 || n < layout.MinSize || len(names)%n != 0 || !slices.EqualFunc(names[n:], names[:len(names)-n], bytes.Equal) {
		return 0
	}
	return n
}

// blankBits removes the labels 0, 1, 10 and so on, which could be squares, from
// lines among which others are numbered.
func blankBits(lines []gridLine) {
	if Count(lines, func(line gridLine) bool { return line.numbered }) < 2 {
		return
	}
	for i, line := range lines {
		rest := bytes.TrimLeft(line.art, " \t|[]#\"")
		if label := len(line.art) - len(rest) + digitsEnd(rest, 0); !line.numbered && digitsEnd(rest, 0) > 0 {
			lines[i].art = append(bytes.Repeat([]byte{' '}, label), line.art[label:]...)
		}
	}
}

var numberedQueen = text.Pattern(`Q[1-9]\d*`)

// tidyings are the ways to put the rows of a drawing in line, the first being none.
var tidyings = [...]func([]byte) []byte{slices.Clip[[]byte], squeeze, text.Trim}

// squeeze returns art without padding, exponents and the numbers of queens, which
// put some drawings out of line.
func squeeze(art []byte) []byte {
	art = bytes.ReplaceAll(bytes.TrimLeft(art, " \t\n[({\"':="), []byte("E+00"), nil)
	if bytes.IndexByte(art, 'Q') >= 0 {
		art = numberedQueen().ReplaceAll(art, []byte{'Q'})
	}
	return bytes.Join(bytes.FieldsFunc(art, func(r rune) bool { return r <= ' ' }), []byte{' '})
}
