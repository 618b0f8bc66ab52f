package parse

import (
	"github.com/nqueens/nqueens/board/notation/internal/layout"
	"github.com/nqueens/nqueens/board/notation/internal/text"
)

// The plainest gaps.
var spaces, comma = gapOf(" "), gapOf(",")

// IsPlainGap reports whether a gap is nothing but spaces, or a comma among them.
func IsPlainGap(gap layout.Gap) bool { return gap == spaces || gap == comma }

func gapOf(gap string) layout.Gap {
	var n Number
	n.describe([]byte(gap))
	return n.Gap
}

// describe notes what the text before a number says. The gaps of one board must come
// out equal, so spaces do not count, the last "and" of a list is a comma, and all words
// that change from queen to queen count as one.
func (n *Number) describe(gap []byte) {
	var h text.Hash
	for at := 0; at < len(gap); {
		end := at
		for end < len(gap) && text.IsLetter(gap[end]) {
			end++
		}
		if end > at {
			n.axis, n.File = axisOf(gap[at:end]), fileOf(gap, at, end)
			h, at = n.addWord(h, gap, at, end), end
			continue
		}
		if !text.IsSpace(gap[at]) {
			h = h.Add(gap[at])
		}
		at++
	}
	if h == 0 && text.Contains(gap, '\t') && !text.Contains(gap, '\n') { // a tab parts fields, and is no padding
		h = h.Add('\t')
	}
	n.Gap = max(layout.Gap(h>>32), layout.FirstTextGap)
}

// addWord adds the word gap[at:end] to the hash of a gap.
func (n *Number) addWord(h text.Hash, gap []byte, at, end int) text.Hash {
	word := gap[at:end]
	isChessPiece := len(word) == len("wQ") && word[1] == 'Q'
	isVariable := len(word) == 1 && text.IsOneOf(text.At(gap, end), "=:") // the A of "A=2"
	switch {
	case string(word) == "and" && text.Contains(gap, ','):
		return h
	case string(word) == "and":
		return h.Add(',')
	case n.axis != noAxis, n.File != 0, isChessPiece, isVariable:
		return h.Add('x')
	}
	for _, c := range word {
		h = h.Add(c)
	}
	return h
}

// An axis is what a word such as "row" or "x" names.
type axis byte

const (
	noAxis axis = iota
	rowAxis
	colAxis
)

func axisOf(word []byte) axis {
	var lower [len("column")]byte
	if len(word) > len(lower) {
		return noAxis
	}
	for i, c := range word {
		lower[i] = text.Lower(c)
	}
	switch string(lower[:len(word)]) {
	case "row", "r", "y", "rank":
		return rowAxis
	case "col", "column", "c", "x", "file":
		return colAxis
	}
	return noAxis
}

// isWall reports whether a character parts two numbers more than a separator does, as
// each one between them does in "1: 2", "1) 2" and "1 of 2".
func isWall(c byte) bool {
	return text.IsLetter(c) || text.IsBracket(c) || text.IsOneOf(c, ":=")
}
