package parse

import (
	"bytes"
	"slices"
	"unicode/utf8"

	"github.com/nqueens/nqueens/board/notation/internal/layout"
	"github.com/nqueens/nqueens/board/notation/internal/text"
)

// This file has the parts that take one row of a table or a drawing apart. The
// reader of puzzles uses them too. All take a line that a [text.Cleaner] has cleaned.

// DelimiterOf returns what stands between the fields of a line: its first comma,
// semicolon, tab or bar, or else a space.
func DelimiterOf(line []byte) byte {
	if at := bytes.IndexAny(line, ",;\t|"); at >= 0 {
		return line[at]
	}
	return ' '
}

// AppendFields cuts a line at each delimiter outside double quotes, and appends the
// fields without their quotes and padding. Empty fields are kept, so "|Q| |" has four,
// except that a run of spaces is one delimiter.
func AppendFields(fields [][]byte, line []byte, delimiter byte) [][]byte {
	start, isQuoted := 0, false
	for at := 0; at <= len(line); at++ {
		if at < len(line) && (isQuoted || line[at] != delimiter) {
			isQuoted = isQuoted != (line[at] == '"')
			continue
		}
		if delimiter != ' ' || at > start {
			fields = append(fields, bytes.Trim(line[start:at], " \t\"'`"))
		}
		start = at + 1
	}
	return fields
}

// IsRule reports whether a line has nothing but the marks that horizontal rules are
// drawn with, as "+---+---+" has. A row of empty squares such as "- - - -" is one too.
func IsRule(line []byte) bool { return len(bytes.Trim(line, " -_=*#~+")) == 0 }

// AxisLength returns how many columns a line such as "a b c d" or "1234" names, or 0
// if it is no axis. An axis has at least four names.
// Boards side by side repeat the names.
func AxisLength(line []byte) int {
	if !bytes.ContainsAny(line, "3Dd") { // the names of every axis get that far
		return 0
	}
	names := bytes.FieldsFunc(bytes.ToLower(line), func(r rune) bool { return r < utf8.RuneSelf && !text.IsAlnum(byte(r)) })
	if len(names) == 1 {
		names = bytes.Split(names[0], nil)
	}
	n := countingLength(names)
	if len(names[0]) > 1 || n < layout.MinSize {
		return 0
	}
	if len(names)%n != 0 || !slices.EqualFunc(names[n:], names[:len(names)-n], bytes.Equal) {
		return 0
	}
	return n
}

// IsDelimiter reports whether a character may stand between two squares or rows that
// are written on one line, as in [".Q..", "...Q"].
func IsDelimiter(c byte) bool {
	return text.IsSpace(c) || text.IsBracket(c) || text.IsOneOf(c, `,;"'/\`)
}
