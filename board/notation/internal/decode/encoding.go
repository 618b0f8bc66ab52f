package decode

import (
	"bytes"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
)

// wideEncoding recognises UTF-32 by its byte-order mark, and UTF-16 by that or by
// its zero bytes. It returns nil for any other text.
func wideEncoding(start []byte) encoding.Encoding {
	switch {
	case hasPrefix(start, "\xff\xfe\x00\x00", "\x00\x00\xfe\xff"):
		return utf32.UTF32(utf32.LittleEndian, utf32.UseBOM)
	case hasPrefix(start, "\xff\xfe", "\xfe\xff"), hasHighBytesAt(start, 1):
		return unicode.UTF16(unicode.LittleEndian, unicode.UseBOM)
	case hasHighBytesAt(start, 0):
		return unicode.UTF16(unicode.BigEndian, unicode.UseBOM)
	}
	return nil
}

// zeroRatio is how many high bytes of UTF-16 must be zero for each low byte that is.
// A few low bytes are, as in "─" (U+2500); in a damaged file, both kinds are alike.
const zeroRatio = 4

// hasHighBytesAt reports whether the bytes at even (0) or odd (1) offsets look like
// the high bytes of UTF-16. Those of digits and punctuation are zero, so most are.
func hasHighBytesAt(start []byte, parity int) bool {
	var zeros [2]int
	for i, c := range start {
		if c == 0 {
			zeros[i%2]++
		}
	}
	high, low, characters := zeros[parity], zeros[1-parity], len(start)/2
	return high > characters/2 && high >= zeroRatio*low
}

// Code page 437 is the character set of DOS. A frame that it draws as ┌───┐ is the
// bytes DA C4 C4 C4 BF, which are not UTF-8, and read as ÚÄÄÄ¿ in Latin-1.
const (
	// dosStrokes are the characters that a frame or a chequer repeats: │ ║ ─ ═ ░ ▒ ▓ █
	dosStrokes = "\xb3\xba\xc4\xcd\xb0\xb1\xb2\xdb"

	// leastStrokes is how often one of them must stand in a line. A word in another
	// code page may have a letter twice, as in Finnish ÄÄNI.
	leastStrokes = 3
)

// startsDOSDrawing reports whether a line shows the file to be in code page 437.
func startsDOSDrawing(line []byte) bool {
	if utf8.Valid(line) || !hasOnlyDOSDrawing(line) {
		return false
	}
	for _, stroke := range []byte(dosStrokes) {
		if bytes.Count(line, []byte{stroke}) >= leastStrokes {
			return true
		}
	}
	return false
}

// hasOnlyDOSDrawing reports whether every byte beyond ASCII is, in code page 437, a
// part of a frame, a shade (░ to ▀), or a mark for a square (∙ · ■).
func hasOnlyDOSDrawing(line []byte) bool {
	for _, c := range line {
		isFrameOrShade := 0xb0 <= c && c <= 0xdf
		isMark := c == 0xf9 || c == 0xfa || c == 0xfe
		if c >= utf8.RuneSelf && !isFrameOrShade && !isMark {
			return false
		}
	}
	return true
}

// A dosDecoder turns lines of code page 437 into UTF-8, from the first line that
// draws with it. Other legacy code pages matter only in titles, and pass unchanged.
type dosDecoder struct {
	isDOS   bool
	decoded []byte
}

// decode returns text that is valid until the next call.
func (d *dosDecoder) decode(line []byte) []byte {
	d.isDOS = d.isDOS || startsDOSDrawing(line)
	// A drawing can be valid UTF-8 by chance, as █░ is.
	isUTF8 := utf8.Valid(line) && !hasOnlyDOSDrawing(line)
	if !d.isDOS || isUTF8 {
		return line
	}
	d.decoded = d.decoded[:0]
	for _, c := range line {
		d.decoded = utf8.AppendRune(d.decoded, charmap.CodePage437.DecodeByte(c))
	}
	return d.decoded
}
