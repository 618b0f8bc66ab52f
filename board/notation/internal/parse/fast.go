package parse

import (
	"encoding/binary"
	"math/bits"
)

const (
	wordBits     = 64
	maxFastSize  = wordBits - 1 // so that one word has a bit for each column, from 0 or from 1
	maxFastBytes = len("63 ") * maxFastSize
	notADigit    = wordBits // above any column of such a list
)

// A fastParser reads a permutation of up to N=63 that has one byte between its
// numbers. Their lengths follow no pattern, so a loop over digits would mispredict
// its branches. This finds all separators first, eight bytes at a time, and looks
// up the two bytes before each.
type fastParser struct {
	units, tens [256]int    // what a byte is worth in each place
	bit         [256]uint64 // 1<<i, or 0 if that is too large
	line        [256]byte   // the text, between separators
	values      [256]int
}

func (p *fastParser) init() {
	for c := range p.units {
		p.units[c], p.tens[c], p.bit[c] = notADigit, notADigit, 1<<c
		if '0' <= c && c <= '9' {
			p.units[c], p.tens[c] = c-'0', 10*(c-'0')
		}
	}
	p.tens[' '], p.tens[','] = 0, 0
}

// parse returns nil unless the text is such a permutation. The separator is a
// space or a comma.
func (p *fastParser) parse(text []byte, separator byte) []int {
	const ones, low7 = 0x0101010101010101, 0x7f7f7f7f7f7f7f7f
	if len(text) > maxFastBytes {
		return nil
	}
	p.line[0] = separator
	length := copy(p.line[1:], text)
	binary.LittleEndian.PutUint64(p.line[1+length:], uint64(separator))

	// Note where each number ends. The masks on indices only spare their bounds checks.
	n := 0
	for start := 0; start <= length; start += 64 {
		var ends uint64 // a bit for each separator among these 64 bytes
		for at := start; at <= min(length, start+63); at += 8 {
			word := binary.LittleEndian.Uint64(p.line[1+at:]) ^ ones*uint64(separator)
			zeroBytes := ^((word&low7 + low7) | word | low7)                 // the top bit of each byte that is 0
			ends |= (zeroBytes >> 7) * 0x0102040810204080 >> 56 << (at & 63) // the product packs those eight bits
		}
		for ; ends != 0; ends &= ends - 1 {
			p.values[n&255] = start + bits.TrailingZeros64(ends)
			n++
		}
	}
	// A loop of its own, since amd64's bit scan would wait for these loads.
	var seen uint64
	for i, last := range p.values[:n] {
		value := p.units[p.line[last&255]] + p.tens[p.line[(last-1)&255]]
		p.values[i], seen = value, seen|p.bit[value&255]
	}
	// Each number has at least the digits that its value needs. If the line is no
	// longer than that, no byte has gone unread.
	base := int(^seen & 1)
	separators, secondDigits := n-1, max(0, n+base-10)
	needed := n + secondDigits + separators
	if n > maxFastSize || seen != (1<<n-1)<<base || length != needed {
		return nil
	}
	return p.values[:n]
}
