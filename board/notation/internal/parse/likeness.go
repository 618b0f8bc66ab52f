package parse

import (
	"bytes"
	"slices"

	"github.com/nqueens/nqueens/board/notation/internal/layout"
	"github.com/nqueens/nqueens/board/notation/internal/text"
)

// A leftover is text of the scanner's passage that no board has taken. It is a damaged
// board if it has much of the boards' look, whatever went wrong with it.
type leftover struct {
	*Scanner
	from, to int
	own      run  // its numbers
	n        int  // the size of the boards around it
	isAlone  bool // it is all of the passage
	mayBeOne bool // it comes before the boards of N=4, where that of N=1 would
}

// isOne reports whether the items may be the board of N=1.
func (t *leftover) isOne(items []int) bool {
	return t.mayBeOne && within(items, 1) && Distinct(items, 1) == 1
}

// hasLabel reports whether the boards' label stands before number i, or before it and
// some more characters.
func (t *leftover) hasLabel(i, more int) bool {
	label, labels := t.Text[t.from:t.numbers[i].start], t.layout.Labels
	return len(label) < maxLabel && (labels[text.Template(label)] || labels[text.Template(label[:max(0, len(label)-more)])])
}

// isKnown reports whether number i is in a piece that is known to be no board.
func (t *leftover) isKnown(i int) bool {
	at := int(t.numbers[i].start)
	after, _ := slices.BinarySearchFunc(t.Pieces, at+1, func(p Piece, at int) int { return p.start - at })
	return slices.ContainsFunc(t.Pieces[max(0, after-3):after], func(p Piece) bool { return at < p.end && isTotals(t.layout, &p) })
}

// runFrom returns the numbers that follow one another with the boards' gaps or plain
// ones, and at most one slip.
func (t *leftover) runFrom(first int) run {
	const maxSlip = len(`, "null", `)
	r, hasSlip := run{first, first + 1}, false
	for ; r.end < t.own.end; r.end++ {
		if gap := t.numbers[r.end].gap; t.layout.Gaps[gap] || gap == spaces || gap == comma {
			continue
		}
		if slip := t.gapBefore(r.end); hasSlip || len(slip) > maxSlip || bytes.ContainsAny(slip, ":=") || t.hasLabel(r.end, 0) {
			break
		}
		hasSlip = true
	}
	return r
}

// isLikeList looks for a run that has nearly all queens, or else starts as the boards do.
func (t *leftover) isLikeList() bool {
	for r := (run{end: t.own.first}); r.end < t.own.end && len(t.layout.Gaps) > 0; {
		r = t.runFrom(r.end)
		items, isBracketed := t.items(r), text.Has(t.gapBefore(r.first), text.IsOpener)
		isApart := t.isAlone || isBracketed
		isOrdered := slices.IsSorted(items) || slices.IsSortedFunc(items, func(a, b int) int { return b - a })
		hasMost := (isApart || r.len() >= layout.MinSize) && r.len() >= t.n-2 && Distinct(items, t.n) >= max(t.n-2, 3) &&
			(!isOrdered || t.numbers[r.end-1].file != 0)
		goesOn := r.len() > 1 && t.layout.Gaps[t.numbers[r.first+1].gap]
		isOn := Off(items, t.n) <= min(1, r.len()/3) && !t.isOne(items)
		if (hasMost || isApart && goesOn && isOn && t.hasLabel(r.first, 1)) && !t.isKnown(r.first) {
			return true
		}
	}
	return false
}

// isLikeQueen looks for a line of the boards' shape that stops after one queen.
func (t *leftover) isLikeQueen() bool {
	return t.isAlone && slices.ContainsFunc(t.Pieces, func(p Piece) bool {
		shape := p.Shape
		shape.Single = false
		return p.Single && t.layout.Forms[shape].Role == layout.Boards && !isTotals(t.layout, &p) &&
			within(p.Cols, t.n) && !t.isOne(p.Cols) && len(bytes.Trim(t.Text[p.end:], " \t,])}")) == 0
	})
}

// isLikeDigits looks for digits on the board, with at most one slip, after the boards'
// label. In a file of another notation, they must be a line of their own, and whole.
func (t *leftover) isLikeDigits() bool {
	isRead := t.layout.Reads[layout.Digits]
	for i := t.own.first; i < t.own.end && (isRead || len(t.digits(i)) == len(t.Text)); i++ {
		rest := t.Text[t.numbers[i].start:min(t.to, int(t.numbers[i].start)+maxLabel)]
		word := rest[:min(len(rest), t.n+2)]
		if end := slices.IndexFunc(word, IsDelimiter); end >= 0 {
			word = word[:end]
		}
		digits, isWordless := digitValues(word), !text.HasWord(rest)
		isLong := len(digits) == t.n || isRead && len(digits) == t.n-1
		isLike := isLong && (t.isAlone || isWordless) || isRead && t.isAlone && isWordless
		isLike = isLike && len(word) <= len(digits)+1 && within(digits, t.n) && !t.isOne(digits)
		if isLike && (t.hasLabel(i, 1) || len(word) == len(t.Text)) && !t.isKnown(i) {
			return true
		}
	}
	return false
}

// decisive is the weight of rows that make a damaged grid.
const decisive = 3

var loneQueen = text.Pattern(`\bQ\b`)

// weighRows looks for the grids' marks: those of most of a board, or of a row with at
// most one other among them. Beside words, it takes two such rows, or three queens.
func (t *leftover) weighRows() int {
	line := t.Text[t.from:t.to]
	var marks, others, before, since, most, queens int
	for _, c := range line {
		if t.layout.Marks[c] && c != ' ' {
			marks, since, most = marks+1, since+1, max(most, before+since+1)
		} else if !IsDelimiter(c) && c != '|' {
			others, before, since = others+1, since, 0
		}
	}
	for _, queen := range t.layout.Queens {
		queens += bytes.Count(line, []byte(queen))
	}
	isWordless, isDigit := !text.HasWord(line), text.IsDigit(t.layout.Queens[0][0])
	isRow := queens > 0 && most >= t.n-1 && (!isDigit || others <= 2)
	isQueen := queens > 0 && !isDigit && !text.IsDigit(line[len(line)-1]) // unlike "#1"
	switch {
	case 3*queens > marks+2: // a banner
	case queens > 1 && 4*marks >= 3*t.n*(t.n-1) && 2*others < marks, others == 0 && marks == t.n*t.n && text.Has(line, text.IsOpener):
		return decisive
	case !t.isAlone:
	case isWordless && (isRow || isQueen && !t.mayBeOne), others == 0 && marks == t.n && !IsRule(line):
		return decisive
	case isWordless && isQueen, isRow && !isDigit:
		return 2
	case queens > 0 && loneQueen().Match(line), others == 0 && t.layout.Marks[' '] && bytes.Count(line, []byte{'|'}) == t.n+1:
		return 1
	}
	return 0
}

// startsAs reports whether the text is as the start of a line, but for its numbers and squares.
func (t *leftover) startsAs(line []byte) bool {
	blanked := func(line []byte) (out []byte) {
		for i, c := range line {
			isFile := t.layout.Reads[layout.Algebraic] && text.IsLetter(c) && (i == 0 || !text.IsLetter(line[i-1]))
			if t.layout.Marks[c] {
				c = '.'
			} else if text.IsDigit(c) || isFile || c == 'Q' && t.layout.Reads[layout.FEN] {
				c = '0'
			}
			if len(out) == 0 || c != out[len(out)-1] || c != '0' && c != ' ' {
				out = append(out, c)
			}
		}
		return out
	}
	own := text.Trim(t.Text)
	return 0 < len(own) && len(own) < maxLabel && bytes.HasPrefix(blanked(text.Trim(line)), blanked(own))
}
