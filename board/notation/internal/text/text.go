// Package text prepares lines for the parser. It cleans them, keeps what
// --match selects, drops comments, and joins lines that a bracket holds together.
// It knows nothing of boards.
package text

import (
	"bytes"
	"regexp"
	"slices"
	"strings"
	"sync"
)

// Pattern compiles an expression on first use, which spares the commands that read nothing.
func Pattern(expression string) func() *regexp.Regexp {
	return sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(expression) })
}

// IsDigit reports whether c is one of 0 to 9.
func IsDigit(c byte) bool { return c-'0' < 10 }

// IsLetter reports whether a cleaned character is a letter of any script.
func IsLetter(c byte) bool {
	return (c|0x20)-'a' < 26 || firstForeignLetter <= c && c < firstForeignSymbol
}

// IsAlnum reports whether c is a letter or a digit.
func IsAlnum(c byte) bool { return IsDigit(c) || IsLetter(c) }

// IsSpace reports whether c is a space, a tab or the break between joined lines.
func IsSpace(c byte) bool { return c == ' ' || c == '\t' || c == '\n' }

// IsOpener reports whether c opens a bracket.
func IsOpener(c byte) bool { return c == '[' || c == '(' || c == '{' }

// IsCloser reports whether c closes a bracket.
func IsCloser(c byte) bool { return c == ']' || c == ')' || c == '}' }

// IsBracket reports whether c opens or closes one.
func IsBracket(c byte) bool { return IsOpener(c) || IsCloser(c) }

// IsOneOf reports whether the set holds c.
func IsOneOf(c byte, set string) bool { return strings.IndexByte(set, c) >= 0 }

// Trim cuts the space from both ends. [bytes.TrimSpace] would take cleaned
// characters for UTF-8.
func Trim(text []byte) []byte { return bytes.Trim(text, " \t\n") }

// TrimRight cuts the space from the end.
func TrimRight(text []byte) []byte { return bytes.TrimRight(text, " \t\n") }

// Has reports whether any character of the text is of a class.
func Has(text []byte, class func(byte) bool) bool { return slices.ContainsFunc(text, class) }

// HasWord reports whether two different letters stand side by side.
func HasWord(text []byte) bool {
	for i := 1; i < len(text); i++ {
		if text[i] != text[i-1] && IsLetter(text[i]) && IsLetter(text[i-1]) {
			return true
		}
	}
	return false
}

// A Hash stands for a text that is only ever compared. That of no text is 0.
type Hash uint64

// Add returns the hash of the text with one more character.
func (h Hash) Add(c byte) Hash { return (h ^ Hash(c) + 1) * 0x9e3779b97f4a7c15 }

// AppendTemplate appends what a program prints the same each time: the text with
// 0 for each number, and without the spaces and the punctuation of lists.
func AppendTemplate(template, text []byte) []byte {
	for i, c := range text {
		switch {
		case IsDigit(c):
			if i == 0 || !IsDigit(text[i-1]) {
				template = append(template, '0')
			}
		case !IsSpace(c) && !IsBracket(c) && !IsOneOf(c, `,;|-"'`+"`"):
			template = append(template, c)
		}
	}
	return template
}

// Template returns the hash of what [AppendTemplate] makes of the text.
func Template(text []byte) (h Hash) {
	var room [64]byte
	for _, c := range AppendTemplate(room[:0], text) {
		h = h.Add(c)
	}
	return h
}

// Outline returns a hash that lines share if they differ only in their padding, in
// their numbers, and in where their queens stand. Rows of 0 and 1 have outlines of
// their own, and so have digit strings of each length. Of a long text, such as many
// boards on a line, only the characters in use count.
func Outline(text []byte) (h Hash) {
	if len(text) > 4096 {
		var inUse [256]byte
		for _, c := range text {
			inUse[c] = c
		}
		text = inUse[:]
	}
	var digits, longest, beyondOne, queen byte
	for i, c := range text {
		if IsDigit(c) {
			if digits++; digits == 1 {
				h = h.Add('0')
			}
			if longest = max(longest, digits); c > '1' {
				beyondOne = 1
			}
			continue
		}
		switch digits = 0; {
		case c == 'Q':
			h, queen = h.Add('.'), 1
		case IsLetter(c) && i+1 < len(text) && IsDigit(text[i+1]):
			h = h.Add('a')
		case c != ' ':
			h = h.Add(c)
		}
	}
	return h.Add(beyondOne).Add(queen).Add(max(longest, 3))
}
