package text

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

// A Cleaner gives each character its plainest spelling, and drops colour codes.
type Cleaner struct {
	cleaned   []byte
	originals [256]rune
	foreign   map[rune]byte // each has the next free code of its class
	used      [2]byte
}

// Original returns a character that was cleaned to c.
func (l *Cleaner) Original(c byte) rune {
	if c < firstForeignLetter {
		return rune(c)
	}
	return l.originals[c]
}

// Clean returns text that is valid until the next call.
func (l *Cleaner) Clean(text []byte) []byte {
	if !slices.ContainsFunc(text, func(c byte) bool { return c-' ' > '~'-' ' && c != '\t' }) {
		return text
	}
	out := l.cleaned[:0]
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
			c := l.plainest(r)
			out, l.originals[c] = append(out, c), r
		}
	}
	l.cleaned = out
	return out
}

func (l *Cleaner) plainest(r rune) byte {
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
	if '─' <= r && r <= '╰' {
		return '+'
	}
	if l.foreign == nil {
		l.foreign = map[rune]byte{}
	}
	if l.foreign[r] == 0 {
		first, used := byte(firstForeignSymbol), &l.used[0]
		if unicode.IsLetter(r) || unicode.IsNumber(r) {
			first, used = firstForeignLetter, &l.used[1]
		}
		l.foreign[r], *used = first+*used%64, *used+1
	}
	return l.foreign[r]
}

var truths = strings.NewReplacer("true", "   1", "True", "   1", "TRUE", "   1", "false", "    0", "False", "    0", "FALSE", "    0")

// withBits spells the true and false of a matrix as 1 and 0, and keeps them in line.
func withBits(text []byte) []byte {
	if bytes.Count(text, []byte("alse"))+bytes.Count(text, []byte("ALSE")) < 2 {
		return text
	}
	return []byte(truths.Replace(string(text)))
}
