package weigh

import (
	"bytes"
	"slices"

	"github.com/nqueens/nqueens/board/notation/internal/layout"
	"github.com/nqueens/nqueens/board/notation/internal/list"
	"github.com/nqueens/nqueens/board/notation/internal/parse"
	"github.com/nqueens/nqueens/board/notation/internal/text"
)

// This file knows a damaged list, set of squares or digit string by its likeness to the
// whole ones of the file. A slip is one place where it departs from them.

const (
	// maxLost is how many queens a list may lack, and still be known by its numbers alone.
	maxLost = 2
	// minDistinct is how many different columns it must keep. For N=4, any two numbers of
	// a log would be enough otherwise.
	minDistinct = 3
	// minRunWithOff is the shortest start of a list that may have a number off the board.
	minRunWithOff = 3
	// maxSlip is the longest gap that may be a spoiled item.
	maxSlip = len(`, "null", `)
	// maxOverlapping is how many pieces may cover one number: pairs, a list and digits.
	maxOverlapping = 3
)

// isLikeBoard reports whether any rule finds a damaged board in the leftover.
func (t *leftover) isLikeBoard() bool {
	return t.hasDamagedList() || t.hasDamagedDigits() || t.isOneQueen()
}

func (t *leftover) hasDamagedList() bool {
	if len(t.layout.Gaps) == 0 || t.isShapeOfArray() {
		return false
	}
	for first := t.own.First; first < t.own.End; {
		r := t.runFrom(first)
		if (t.hasMostQueens(r) || t.startsAsBoardsDo(r)) && !t.isInLookalike(first) {
			return true
		}
		first = r.End
	}
	return false
}

var tupleOfTwo = text.Pattern(`^\s*\(\d+, \d+\)\s*$`)

// isShapeOfArray knows "(92, 8)", which numpy prints for an array of 92 boards of N=8.
// Where the boards themselves are pairs or tuples, it may be what is left of one.
func (t *leftover) isShapeOfArray() bool {
	// The numbers are looked at first, which spares most lines of a log the pattern.
	endsWithSize := t.isAlone && t.own.Len() == 2 && t.Items(t.own)[1] == t.n
	if !endsWithSize || !tupleOfTwo().Match(t.Text) {
		return false
	}
	return !t.layout.Reads[layout.Pairs] && !t.hasTuples()
}

// hasTuples reports whether the file has boards in round brackets.
func (t *leftover) hasTuples() bool {
	for shape := range t.layout.Forms {
		if shape.Opener == '(' && t.layout.HoldsBoards(shape) {
			return true
		}
	}
	return false
}

// runFrom returns the numbers that follow one another with the boards' gaps or plain
// ones, and at most one slip.
func (t *leftover) runFrom(first int) parse.Run {
	r, hasSlip := parse.Run{First: first, End: first + 1}, false
	for ; r.End < t.own.End; r.End++ {
		if gap := t.Numbers[r.End].Gap; t.layout.Gaps[gap] || parse.IsPlainGap(gap) {
			continue
		}
		if hasSlip || !t.mayFollowSlip(r.End) {
			break
		}
		hasSlip = true
	}
	return r
}

// mayFollowSlip reports whether the gap before number i may be a spoiled item, and is
// not the end of a label.
func (t *leftover) mayFollowSlip(i int) bool {
	gap := t.GapBefore(i)
	return len(gap) <= maxSlip && !bytes.ContainsAny(gap, ":=") && !t.followsLabel(i)
}

// hasMostQueens knows a board that lost a queen or two, under whatever label. Numbers in
// order are an axis or a list of sizes, unless they are the ranks of squares.
func (t *leftover) hasMostQueens(r parse.Run) bool {
	if r.Len() < layout.MinSize && !t.standsApart(r) {
		return false
	}
	items := t.Items(r)
	isOrdered := slices.IsSorted(items) || list.NeverRises(items)
	if isOrdered && t.Numbers[r.End-1].File == 0 {
		return false
	}
	return list.Distinct(items, t.n) >= max(t.n-maxLost, minDistinct)
}

// startsAsBoardsDo knows a board that lost more: it has the boards' label, their gap
// between its first two numbers, and at most one number off the board.
func (t *leftover) startsAsBoardsDo(r parse.Run) bool {
	if r.Len() == 1 || !t.layout.Gaps[t.Numbers[r.First+1].Gap] || !t.standsApart(r) {
		return false
	}
	items, mayBeOff := t.Items(r), 0
	if r.Len() >= minRunWithOff {
		mayBeOff = 1
	}
	return list.Off(items, t.n) <= mayBeOff && !t.isBoardOfOne(items) && t.followsLabelOrSlip(r.First)
}

// standsApart reports whether a run has a line or a bracket to itself.
func (t *leftover) standsApart(r parse.Run) bool {
	return t.isAlone || text.Has(t.GapBefore(r.First), text.IsOpener)
}

// isOneQueen knows a line of the boards' shape that stops after its first queen. Before
// the first board, that is more likely a size.
func (t *leftover) isOneQueen() bool {
	if !t.isAlone || t.Records == 0 {
		return false
	}
	return slices.ContainsFunc(t.Pieces, func(p parse.Piece) bool {
		whole := p.Shape
		whole.Single = false
		if !p.Single || !t.layout.HoldsBoards(whole) || isLookalike(t.layout, &p) {
			return false
		}
		endsLine := text.HasOnly(t.Text[p.End:], " \t,])}")
		return endsLine && list.Within(p.Cols, t.n) && !t.isBoardOfOne(p.Cols)
	})
}

// hasDamagedDigits looks for a digit string. In a file of another notation, that must
// be a line of its own.
func (t *leftover) hasDamagedDigits() bool {
	for i := t.own.First; i < t.own.End; i++ {
		if !t.layout.Reads[layout.Digits] && len(t.Digits(i)) != len(t.Text) {
			return false
		}
		if t.startsDamagedDigits(i) && !t.isInLookalike(i) {
			return true
		}
	}
	return false
}

// startsDamagedDigits knows "1683x425": digits that are all on the board, with at most
// one slip among them, after the boards' label or on a line of their own.
func (t *leftover) startsDamagedDigits(i int) bool {
	rest := text.Head(t.Text[t.Numbers[i].Start:t.to], parse.MaxLabel)
	longest := t.n + 1                 // a board with a slip
	word := text.Head(rest, longest+1) // one more shows that the word is longer
	if end := slices.IndexFunc(word, parse.IsDelimiter); end >= 0 {
		word = word[:end]
	}
	digits := parse.DigitValues(word)
	if len(word) > len(digits)+1 || !list.Within(digits, t.n) || t.isBoardOfOne(digits) {
		return false
	}
	isPlaced := t.followsLabelOrSlip(i) || len(word) == len(t.Text)
	return isPlaced && t.areEnoughDigits(len(digits), text.HasWord(rest))
}

// areEnoughDigits asks for more digits the more else the line has. Where the boards are
// digit strings, a line with neither a board nor words after them needs only one.
func (t *leftover) areEnoughDigits(digits int, wordsFollow bool) bool {
	isRead := t.layout.Reads[layout.Digits]
	if isRead && t.isAlone && !wordsFollow {
		return true
	}
	isLong := digits == t.n || isRead && digits == t.n-1
	return isLong && (t.isAlone || !wordsFollow)
}

// isCutLine knows a line that stops early: the file or its bracket ends there, and it
// starts as the last line with a board did, but for its numbers and squares.
func (t *leftover) isCutLine() bool {
	if !t.isAlone || !t.Unended && !t.Unclosed {
		return false
	}
	own := text.Trim(t.Text)
	if len(own) == 0 || len(own) >= parse.MaxLabel {
		return false
	}
	return bytes.HasPrefix(t.withoutQueens(text.Trim(t.LastBoardText)), t.withoutQueens(own))
}

// withoutQueens returns a line as it is for any board: with a dot for each square, and one
// 0 for each number or name of a square.
func (t *leftover) withoutQueens(line []byte) (out []byte) {
	for i, c := range line {
		isFile := t.layout.Reads[layout.Algebraic] && text.IsLetter(c) && !text.IsLetter(text.At(line, i-1))
		isInFEN := t.layout.Reads[layout.FEN] && c == 'Q'
		if t.layout.Marks[c] {
			c = '.'
		} else if text.IsDigit(c) || isFile || isInFEN {
			c = '0'
		}
		if isRepeat := c == text.Last(out) && text.IsOneOf(c, "0 "); !isRepeat {
			out = append(out, c)
		}
	}
	return out
}

// isBoardOfOne reports whether the items may be the board of N=1, as "0" and "(1,1)" may.
func (t *leftover) isBoardOfOne(items []int) bool {
	return t.mayBeOne && list.Within(items, 1) && list.Distinct(items, 1) == 1
}

func (t *leftover) labelOf(i int) []byte { return t.Text[t.from:t.Numbers[i].Start] }

// followsLabel reports whether a label of the boards stands before number i.
func (t *leftover) followsLabel(i int) bool {
	label := t.labelOf(i)
	return len(label) < parse.MaxLabel && t.layout.Labels[text.Template(label)]
}

// followsLabelOrSlip also allows one character between them: a spoiled first item.
func (t *leftover) followsLabelOrSlip(i int) bool {
	label := t.labelOf(i)
	if len(label) == 0 || len(label) >= parse.MaxLabel {
		return t.followsLabel(i)
	}
	return t.followsLabel(i) || t.layout.Labels[text.Template(label[:len(label)-1])]
}

// isInLookalike reports whether number i is in a piece that is known to be no board.
func (t *leftover) isInLookalike(i int) bool {
	at := int(t.Numbers[i].Start)
	after, _ := slices.BinarySearchFunc(t.Pieces, at+1, func(p parse.Piece, at int) int { return p.Start - at })
	return slices.ContainsFunc(t.Pieces[max(0, after-maxOverlapping):after], func(p parse.Piece) bool {
		return at < p.End && isLookalike(t.layout, &p)
	})
}
