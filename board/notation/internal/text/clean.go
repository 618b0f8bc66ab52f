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
	codesPerClass      = firstForeignSymbol - firstForeignLetter
)

// A Cleaner gives each character its plainest spelling, and drops colour codes. Its
// zero value is ready to use.
type Cleaner struct {
	cleaned          []byte
	originals        [256]rune
	foreign          map[rune]byte // each has the next free code of its class
	letters, symbols byte          // how many codes of each class are given out
}

// Original returns a character that was cleaned to c.
func (l *Cleaner) Original(c byte) rune {
	if c < firstForeignLetter {
		return rune(c)
	}
	return l.originals[c]
}

func needsCleaning(c byte) bool { return c-' ' > '~'-' ' && c != '\t' }

// Clean returns text that is valid until the next call.
func (l *Cleaner) Clean(text []byte) []byte {
	if !slices.ContainsFunc(text, needsCleaning) {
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

// lookalikes are the characters that mean what one of ASCII does.
var lookalikes = [...]struct {
	runes string
	plain byte
}{
	{"♕♛👑👸", 'Q'},
	{"│┃║┆┊╎¦", '|'},
	{"─━═┄┈╌−–—→", '-'},
	{"“”‘’", '"'},
	{"、", ','},
	{"⟨【", '['},
	{"⟩】", ']'},
	{"…", '?'},
}

func (l *Cleaner) plainest(r rune) byte {
	const endOfFile = '\x1a' // DOS put it after the last line
	switch {
	case r == '\t' || ' ' <= r && r <= '~':
		return byte(r)
	case unicode.IsSpace(r) || r == endOfFile:
		return ' '
	case r < ' ' || r == utf8.RuneError:
		return '?'
	case '！' <= r && r <= '～': // the full-width forms of ASCII
		return byte(r - '！' + '!')
	}
	for _, alike := range lookalikes {
		if strings.ContainsRune(alike.runes, r) {
			return alike.plain
		}
	}
	if '─' <= r && r <= '╰' { // the corners and joints of boxes
		return '+'
	}
	return l.foreignCode(r)
}

// foreignCode returns the byte for a character that has no plainer spelling. Once a
// class has used all its codes, they come round again.
func (l *Cleaner) foreignCode(r rune) byte {
	if code, isKnown := l.foreign[r]; isKnown {
		return code
	}
	if l.foreign == nil {
		l.foreign = map[rune]byte{}
	}
	first, used := byte(firstForeignSymbol), &l.symbols
	if unicode.IsLetter(r) || unicode.IsNumber(r) {
		first, used = firstForeignLetter, &l.letters
	}
	l.foreign[r] = first + *used%codesPerClass
	*used++
	return l.foreign[r]
}

var truths = strings.NewReplacer("true", "   1", "True", "   1", "TRUE", "   1", "false", "    0", "False", "    0", "FALSE", "    0")

// minFalses is how often "false" must stand in a row of a matrix. Once is an answer,
// such as Prolog's, or a setting.
const minFalses = 2

// withBits spells the true and false of a matrix as 1 and 0, and keeps them in line.
func withBits(text []byte) []byte {
	if bytes.Count(text, []byte("alse"))+bytes.Count(text, []byte("ALSE")) < minFalses {
		return text
	}
	return []byte(truths.Replace(string(text)))
}
