package parse

import (
	"bytes"
	"errors"
	"slices"

	"github.com/nqueens/nqueens/board/notation/internal/layout"
	"github.com/nqueens/nqueens/board/notation/internal/text"
)

// Text that holds no whole board is a damaged one if it has much of the boards' look,
// whatever went wrong with it.

var (
	errCut     = errors.New("the line is cut off")
	errSpoiled = errors.New("the line is like those of the boards, but an item is missing or spoiled")
	errRagged  = errors.New("the grid is ragged or cut off, has a stray mark, or has lost its queens")
)

const mayBeCut = "the last line may be a total or a rule, or a board that is cut off; if the file is whole, end that line or take it out"

// remains is what the parser keeps in mind to tell damage from totals.
type remains struct {
	lastLine []byte // the start of the last one with a board
	// The lines of what may be a broken grid, and how much speaks for that.
	firstRow, lastRow, weight int
	// A lone number is in doubt until the next board, or the end of the file.
	doubt            int // its line, or 0
	counts, mayBeCut bool
}

// A leftover is text of a passage that no board has taken.
type leftover struct {
	*Scanner
	from, to int
	numbers  run
	n        int  // the size of the boards around it
	isAlone  bool // it is all of the passage
}

// takeRemains reports Text[from:to] of the scanner's passage, if it is a damaged board.
func (p *Parser) takeRemains(from, to int) bool {
	s, l := p.scanner, p.layout
	left := leftover{s, from, to, run{s.numberFrom(from), s.numberFrom(to)}, p.nearSize(), to-from == len(s.Text)}
	if from >= to || left.n < layout.MinSize {
		return false
	}
	isDrawn := l.Reads(layout.Grid) || l.Reads(layout.Bits)
	isList := left.isLikeList() || left.isLikeDigits()
	isCut := left.isAlone && (s.Unended || s.Unclosed) && p.startsAsLastLine(s.Text)
	isBare := left.isAlone && len(bytes.Trim(s.Text, "0123456789 \t,")) == 0
	switch {
	case isDrawn && p.takeRow(left.weighRows()):
	case isBare && left.numbers.len() <= 2 && (isList || isCut && left.off(s.items(left.numbers)) == 0):
		p.takeLoneNumbers(s.Line, s.items(left.numbers), s.Unended)
	case isList:
		p.interrupt(s.Line+bytes.Count(s.Text[:from], []byte{'\n'}), errSpoiled)
	case isCut && isDrawn && !text.Has(s.Text, text.IsLetter):
		p.refuse(s.Line, mayBeCut)
	case isCut && !isBare, s.Unclosed && from > 0 && to == len(s.Text) && text.Has(s.Text[from:], text.IsOpener) && !text.HasWord(s.Text[from:]):
		p.interrupt(s.Line, errCut)
	default:
		return false
	}
	return true
}

// takeRow adds the weight of a line to that of the lines just above it, which a rule
// may stand between. It reports one broken grid for them all.
func (p *Parser) takeRow(weight int) bool {
	r := &p.remains
	if weight == 0 {
		return false
	} else if p.scanner.Line > r.lastRow+2 || r.weight == 0 {
		r.firstRow, r.weight = p.scanner.Line, 0
	}
	if r.weight < decisive && r.weight+weight >= decisive {
		p.interrupt(r.firstRow, errRagged)
	}
	r.lastRow, r.weight = p.scanner.Last, r.weight+weight
	return r.weight >= decisive
}

func (p *Parser) interrupt(line int, err error) {
	p.assembler.close()
	p.damage(line, err)
}

// off returns how many of the items are off the board.
func (t *leftover) off(items []int) int {
	return Count(items, func(v int) bool { return v < 0 || v > t.n })
}

// hasLabel reports whether the boards' label stands before number i, or before it and
// some more characters.
func (t *leftover) hasLabel(i, more int) bool {
	label := t.Text[t.from:t.Scanner.numbers[i].start]
	return len(label) < maxLabel && (t.layout.Labels[text.Template(label)] || t.layout.Labels[text.Template(label[:max(0, len(label)-more)])])
}

// isKnown reports whether number i is in a piece that is known to be no board.
func (t *leftover) isKnown(i int) bool {
	at := int(t.Scanner.numbers[i].start)
	return slices.ContainsFunc(t.Pieces[:min(len(t.Pieces), maxLabel)], func(p Piece) bool { return p.start <= at && at < p.end && isTotals(t.layout, &p) })
}

// isLikeList looks for a run of numbers with the boards' gaps or plain ones, and at most
// one slip. It must have nearly all queens, or else start as the boards do.
func (t *leftover) isLikeList() bool {
	const maxSlip = len(`, "null", `)
	l, numbers := t.layout, t.Scanner.numbers
	for r := (run{t.numbers.first, t.numbers.first}); r.end < t.numbers.end && len(l.Gaps) > 0; r.first = r.end {
		hasSlip := false
		for r.end++; r.end < t.numbers.end; r.end++ {
			if gap := numbers[r.end].gap; !l.Gaps[gap] && gap != spaces && gap != comma {
				if gap := t.gapBefore(r.end); hasSlip || len(gap) > maxSlip || bytes.ContainsAny(gap, ":=") || t.hasLabel(r.end, 0) {
					break
				}
				hasSlip = true
			}
		}
		items, isBracketed := t.items(r), text.Has(t.gapBefore(r.first), text.IsOpener)
		isOrdered := numbers[r.end-1].file == 0 && (slices.IsSorted(items) || slices.IsSortedFunc(items, func(a, b int) int { return b - a }))
		hasMost := Distinct(items, t.n) >= max(t.n-2, 3) && !isOrdered && (t.isAlone || isBracketed || r.len() >= layout.MinSize)
		goesOn := r.len() > 1 && l.Gaps[numbers[r.first+1].gap]
		stops := r.len() == 1 && r.end == len(numbers) && !isBracketed && !text.Has(t.gapBefore(r.end), text.IsLetter)
		isStart := (t.isAlone || isBracketed) && (goesOn || stops) && t.off(items) <= min(1, r.len()/3) && t.hasLabel(r.first, min(1, r.len()-1))
		if (hasMost || isStart) && !t.isKnown(r.first) {
			return true
		}
	}
	return false
}

// isLikeDigits looks for digits on the board, with at most one slip, after the boards'
// label. In a file of another notation, they must be as many as the queens.
func (t *leftover) isLikeDigits() bool {
	isRead := t.layout.Reads(layout.Digits)
	for i := t.numbers.first; i < t.numbers.end && (isRead || t.isAlone && len(t.digits(i)) == len(text.Trim(t.Text))); i++ {
		rest := t.Text[t.Scanner.numbers[i].start:t.to]
		word := rest[:min(len(rest), t.n+2)]
		if end := slices.IndexFunc(word, isDelimiter); end >= 0 {
			word = word[:end]
		}
		digits := digitValues(word)
		isNearly, isWordless := len(digits) == t.n-1, !text.HasWord(rest[:min(len(rest), maxLabel)])
		isLike := len(digits) == t.n || isRead && (isNearly && (t.isAlone || isWordless) || t.isAlone && isWordless)
		if isLike && len(word) <= len(digits)+1 && t.off(digits) == 0 && (t.hasLabel(i, 1) || len(word) == len(t.Text)) && !t.isKnown(i) {
			return true
		}
	}
	return false
}

const decisive = 2

// weighRows looks for the grids' marks: those of most of a board, or of a row with at
// most one other among them. Beside words, it takes two such rows.
func (t *leftover) weighRows() int {
	line := t.Text[t.from:t.to]
	var marks, others, before, since, most, queens int
	for _, c := range line {
		switch {
		case isDelimiter(c) || c == '|':
		case t.layout.Marks[c]:
			marks, since, most = marks+1, since+1, max(most, before+since+1)
		default:
			others, before, since = others+1, since, 0
		}
	}
	for _, queen := range t.layout.Queens {
		queens += bytes.Count(line, []byte(queen))
	}
	isWordless, isDigit := !text.HasWord(line), text.IsDigit(t.layout.Queens[0][0])
	switch {
	case queens > 1 && 4*marks >= 3*t.n*(t.n-1) && 2*others < marks && 3*queens <= marks: // a grid within a line
		return decisive
	case !t.isAlone || 3*queens > marks+2:
	case queens == 0:
		if others == 0 && marks == t.n && !isRule(line) {
			return decisive
		}
	case isWordless && (most >= t.n-1 || !isDigit && !text.IsDigit(line[len(line)-1])):
		return decisive
	case most >= t.n-1 && !isDigit:
		return 1
	}
	return 0
}

// startsAsLastLine reports whether a line is as the start of the last one with a board,
// but for its numbers and squares.
func (p *Parser) startsAsLastLine(t []byte) bool {
	blanked := func(t []byte) (out []byte) {
		for i, c := range text.Trim(t) {
			isFile := text.IsLetter(c) && p.layout.Reads(layout.Algebraic) && (i == 0 || !text.IsLetter(t[i-1]))
			if p.layout.Marks[c] {
				c = '.'
			} else if text.IsDigit(c) || isFile || c == 'Q' && p.layout.Reads(layout.FEN) {
				c = '0'
			}
			if len(out) == 0 || c != out[len(out)-1] || c != '0' && c != ' ' {
				out = append(out, c)
			}
		}
		return out
	}
	return len(t) < maxLabel && len(text.Trim(t)) > 0 && bytes.HasPrefix(blanked(p.remains.lastLine), blanked(t))
}

// takeLoneNumbers takes a line of one or two numbers that could be queens, or a size, an
// index or a total.
func (p *Parser) takeLoneNumbers(line int, values []int, mayBeCut bool) {
	p.assembler.close()
	counts := slices.Contains([]int{p.Records, p.Records + 1, p.ofLastSize, p.ofLastSize + 1}, values[len(values)-1]) &&
		(len(values) == 1 || values[0] == p.LastSize)
	switch {
	case p.Records == 0:
		p.passOver(line, line)
	case p.remains.doubt != 0 || !counts && (len(values) > 1 || values[0] > 99):
		p.damage(line, errSpoiled)
	default:
		p.remains.doubt, p.remains.counts, p.remains.mayBeCut = line, counts, mayBeCut
	}
}

// settleDoubt makes a lone number a damaged board if it stands between two of size n,
// and does not count them. At the end of the file, n is 0.
func (p *Parser) settleDoubt(n int) {
	line := p.remains.doubt
	switch p.remains.doubt = 0; {
	case line == 0:
	case n == 0 && p.remains.mayBeCut:
		p.refuse(line, mayBeCut)
	case n == p.LastSize && !p.remains.counts:
		p.damage(line, errSpoiled)
	default:
		p.passOver(line, line)
	}
}
