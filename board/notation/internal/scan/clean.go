package scan

import (
	"bytes"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"
)

// After cleaning, every character is one byte. Those beyond ASCII keep only
// their class, and enough identity to tell a grid's marks apart.
const (
	firstForeignLetter = 0x80
	firstForeignSymbol = 0xc0
)

func isDigit(c byte) bool { return c-'0' < 10 }

func isLetter(c byte) bool {
	return (c|0x20)-'a' < 26 || firstForeignLetter <= c && c < firstForeignSymbol
}

func isOneOf(c byte, set string) bool { return strings.IndexByte(set, c) >= 0 }

func isSpace(c byte) bool { return c == ' ' || c == '\t' }

// clean drops colour codes and gives each character its plainest spelling.
func (s *Scanner) clean(text []byte) []byte {
	if !slices.ContainsFunc(text, func(c byte) bool { return c-' ' > '~'-' ' && c != '\t' }) {
		return text
	}
	out := s.cleaned[:0]
	for len(text) > 0 {
		if rest, ok := bytes.CutPrefix(text, []byte("\x1b[")); ok {
			text = bytes.TrimLeft(rest, "0123456789;:?")
			text = text[min(1, len(text)):]
			continue
		}
		r, size := utf8.DecodeRune(text)
		if r == utf8.RuneError && size == 1 {
			r = rune(text[0]) // a legacy code page; Latin-1 is as good a guess as any
		}
		text = text[size:]
		if !unicode.In(r, unicode.Cf, unicode.Mn) {
			out = append(out, plainest(r))
		}
	}
	s.cleaned = out
	return out
}

func plainest(r rune) byte {
	const endOfFile = 0x1a // DOS put it after the last line
	switch {
	case r == '\t' || ' ' <= r && r <= '~':
		return byte(r)
	case unicode.IsSpace(r) || r == endOfFile:
		return ' '
	case r < ' ' || r == utf8.RuneError:
		return '?'
	case '！' <= r && r <= '～':
		return byte(r - '！' + '!')
	}
	for _, alike := range [...]struct {
		runes string
		plain byte
	}{
		{"♕♛👑👸", 'Q'}, {"│┃║┆┊╎¦", '|'}, {"─━═┄┈╌−–—→", '-'}, {"“”‘’", '"'}, {"、", ','}, {"⟨【", '['}, {"⟩】", ']'}, {"…", '?'},
	} {
		if strings.ContainsRune(alike.runes, r) {
			return alike.plain
		}
	}
	switch {
	case '─' <= r && r <= '╰':
		return '+'
	case unicode.IsLetter(r) || unicode.IsNumber(r):
		return firstForeignLetter + byte(r%61)
	default:
		return firstForeignSymbol + byte(r%61)
	}
}

// withRoom doubles a full slice. The small steps in which append grows a long one
// would leave several times its size in garbage.
func withRoom[T any](items []T) []T {
	if len(items) < cap(items) {
		return items
	}
	return append(make([]T, 0, 2*len(items)+8), items...)
}

func count[T comparable](items []T, wanted T) int {
	return countFunc(items, func(item T) bool { return item == wanted })
}

func countFunc[T any](items []T, wanted func(T) bool) (n int) {
	for _, item := range items {
		if wanted(item) {
			n++
		}
	}
	return n
}
