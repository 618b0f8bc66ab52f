// Package text turns lines into statements, which are what package parse reads. It
// knows no notation, and finds no boards.
//
// Take these three lines, the first with a terminal's colour codes around its word:
//
//	Best： [1, 3,
//	// the rest
//	0, 2]
//
// A [Cleaner] drops the colours and gives each character its plainest spelling in one
// byte, so the wide colon becomes ":". A [Joiner] drops the comment, sees that the
// bracket is still open, and gives one [Statement], "Best: [1, 3,\n0, 2]", which knows
// that it spans lines 1 to 3. The Joiner also applies --match. Cleaning makes Q of the
// figures for a queen, and 1 and 0 of the true and false in a matrix.
//
// A program prints many lines from one format string. [Template] and [Outline] hash
// what such lines have in common, so that later steps can treat them alike.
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
func IsDigit(c byte) bool { return '0' <= c && c <= '9' }

// Lower returns the small form of an ASCII letter.
func Lower(c byte) byte { return c | ('a' - 'A') }

// IsLatin reports whether c is one of a to z, in either case.
func IsLatin(c byte) bool { return Lower(c)-'a' <= 'z'-'a' }

// IsLetter reports whether a cleaned character is a letter of any script.
func IsLetter(c byte) bool {
	return IsLatin(c) || firstForeignLetter <= c && c < firstForeignSymbol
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

// Contains reports whether the text holds c.
func Contains(text []byte, c byte) bool { return bytes.IndexByte(text, c) >= 0 }

// Occurrences returns how often the text holds c.
func Occurrences(text []byte, c byte) int { return bytes.Count(text, []byte{c}) }

// HasOnly reports whether every character of the text, if it has any, is in the set.
func HasOnly(text []byte, set string) bool { return len(bytes.Trim(text, set)) == 0 }

// At returns text[i], or 0 if i lies outside the text.
func At(text []byte, i int) byte {
	if i < 0 || i >= len(text) {
		return 0
	}
	return text[i]
}

// Last returns the last character, or 0 if there is none.
func Last(text []byte) byte { return At(text, len(text)-1) }

// Head returns the start of the text, of at most some length.
func Head(text []byte, length int) []byte { return text[:min(len(text), length)] }

// DigitsEnd returns the offset of the first character from at on that is no digit.
func DigitsEnd(text []byte, at int) int {
	for at < len(text) && IsDigit(text[at]) {
		at++
	}
	return at
}
