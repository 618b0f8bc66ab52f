package text

// A Hash stands for a text that is only ever compared. That of no text is 0.
type Hash uint64

// Add returns the hash of the text with one more character.
func (h Hash) Add(c byte) Hash { return (h ^ Hash(c) + 1) * 0x9e3779b97f4a7c15 }

// AppendTemplate appends what a program prints the same each time: the text with
// 0 for each number, and without the spaces and the punctuation of lists. So
// "Solution 12: [" becomes "Solution0:".
func AppendTemplate(template, text []byte) []byte {
	for i, c := range text {
		switch {
		case IsDigit(c):
			if !IsDigit(At(text, i-1)) {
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
	var room [64]byte // spares most labels an allocation
	for _, c := range AppendTemplate(room[:0], text) {
		h = h.Add(c)
	}
	return h
}

const (
	// maxOutlined is the longest text whose outline follows it character by character.
	// A longer one holds many boards, and no two such lines would be alike.
	maxOutlined = 4096
	// maxCounterDigits is the longest number that cannot be a board of digits.
	maxCounterDigits = 3
)

// Outline returns a hash that lines share if they differ only in their padding, in
// their numbers, and in where their queens stand. A line with a new outline may need
// more of the layout than is known, so it starts a new sample.
//
// Rows of 0 and 1 have outlines of their own, and so have digit strings of each length.
// Of a very long text only the set of characters counts.
func Outline(text []byte) (h Hash) {
	if len(text) > maxOutlined {
		var inUse [256]byte
		for _, c := range text {
			inUse[c] = c
		}
		text = inUse[:]
	}
	var digits, longestNumber, hasDigitAboveOne, hasQueen byte
	for i, c := range text {
		if IsDigit(c) {
			if digits == 0 {
				h = h.Add('0')
			}
			if c > '1' {
				hasDigitAboveOne = 1
			}
			digits++
			longestNumber = max(longestNumber, digits)
			continue
		}
		digits = 0
		switch {
		case c == 'Q':
			h, hasQueen = h.Add('.'), 1
		case IsLetter(c) && IsDigit(At(text, i+1)): // the b of b4
			h = h.Add('a')
		case c != ' ':
			h = h.Add(c)
		}
	}
	return h.Add(hasDigitAboveOne).Add(hasQueen).Add(max(longestNumber, maxCounterDigits))
}
