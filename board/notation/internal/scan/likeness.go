package scan

import (
	"bytes"
	"math"
	"slices"
)

// The rules here are a net under all the others. A program prints all its boards
// alike, so a line that gave no board but looks like those that did is damaged,
// whatever its notation.

// A Profile counts a line's digits, letters, spaces and other characters. The
// zero value is like no line.
type Profile [4]uint16

func profileOf(text []byte) (p Profile) {
	if len(text) > math.MaxUint16 {
		return p
	}
	for _, c := range bytes.TrimSpace(text) {
		switch {
		case isDigit(c):
			p[0]++
		case isLetter(c):
			p[1]++
		case isSpace(c):
			p[2]++
		default:
			p[3]++
		}
	}
	return p
}

// Digits returns how many digits the line has.
func (p Profile) Digits() int { return int(p[0]) }

// Letters returns how many letters it has.
func (p Profile) Letters() int { return int(p[1]) }

// Marks returns how many characters are no digit, letter or space.
func (p Profile) Marks() int { return int(p[3]) }

// IsJustDigits reports whether it has nothing but digits.
func (p Profile) IsJustDigits() bool { return p == Profile{p[0]} }

// Resembles reports whether a few slips could have made p of a board's profile.
func (p Profile) Resembles(board Profile) bool {
	var more, fewer, length int
	for class := range p {
		difference := int(p[class]) - int(board[class])
		more, fewer, length = more+max(0, difference), fewer+max(0, -difference), length+int(board[class])
	}
	return p != Profile{} && length >= MinSize && max(more, fewer) <= max(1, min(3, length/6), length/20)
}

// recentLines keeps profiles until the gatherers have sent their lines' findings.
type recentLines [8]struct {
	line    int
	profile Profile
}

func (r *recentLines) set(line int, p Profile) {
	slot := &r[uint(line)%uint(len(r))]
	slot.line, slot.profile = line, p
}

func (r *recentLines) get(line int) Profile {
	if slot := &r[uint(line)%uint(len(r))]; slot.line == line {
		return slot.profile
	}
	return Profile{}
}

const errLettered = Doubt("letters for columns are not read; write the board in numbers, or name the notation of the other boards with --from")

// isLettered reports whether a line, after any label, spells a board in
// letters ("bdac", "1b 2d 3a 4c") or in digits that go on with letters.
func isLettered(text []byte) bool {
	const digits, maxLength = 10, 400
	if text = text[bytes.LastIndexAny(text, ":=")+1:]; len(text) > maxLength {
		return false
	}
	var letters, all []int
	for _, c := range text {
		if isDigit(c) {
			all = append(all, int(c-'0'))
		} else if isLetter(c) {
			letter := int(c|0x20) - 'a'
			letters, all = append(letters, letter), append(all, digits+letter)
		}
	}
	return slices.Contains(letters, 0) && IsShuffle(letters) || len(letters) > 0 && len(all) > digits && IsShuffle(all)
}

const templateBytes = 128

// isCutOff reports whether a line is just the start of one like the template, the
// last that gave a board or a part of one.
func isCutOff(text, template []byte) bool {
	if len(text) >= len(template) {
		return false
	}
	skeleton := func(text []byte) []byte {
		return slices.DeleteFunc(bytes.Clone(text), func(c byte) bool { return isDigit(c) || isSpace(c) })
	}
	start := skeleton(text)
	switch letters := countFunc(start, isLetter); {
	case len(start) == 0 || bytes.ContainsAny(start, ")]}") && letters == 0:
		return false
	case letters == 0:
		isSolidRule := len(text) > 2 && count(text, text[0]) == len(text) && !bytes.Contains(template, text[:2])
		return !isSolidRule && len(bytes.Trim(start, string(template))) == 0
	case letters == 1 && len(start) == 1:
		return slices.ContainsFunc(template, isLetter)
	default:
		return bytes.HasPrefix(skeleton(template), start)
	}
}
