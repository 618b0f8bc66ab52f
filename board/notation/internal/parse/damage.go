package parse

import (
	"bytes"
	"errors"
	"slices"
	"strconv"

	"github.com/nqueens/nqueens/board/notation/internal/layout"
	"github.com/nqueens/nqueens/board/notation/internal/text"
)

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

// takeRemains reports Text[from:to] of the passage, if it is a damaged board.
func (p *Parser) takeRemains(from, to int) bool {
	n := p.nearSize()
	if from >= to || n < layout.MinSize {
		return false
	}
	left := leftover{
		Scanner: p.Scanner, from: from, to: to, own: run{p.numberFrom(from), p.numberFrom(to)}, n: n,
		isAlone: to-from == len(p.Text), mayBeOne: n == layout.MinSize && p.LastSize < n,
	}
	isDrawn := len(p.layout.Queens) > 0 && (p.layout.Reads[layout.Grid] || p.layout.Reads[layout.Bits])
	isList := left.isLikeList() || left.isLikeDigits() || p.Records > 0 && left.isLikeQueen()
	isCut := left.isAlone && (p.Unended || p.Unclosed) && left.startsAs(p.remains.lastLine)
	isLeftOpen := p.Unclosed && from > 0 && to == len(p.Text) && text.Has(p.Text[from:], text.IsOpener) && !text.HasWord(p.Text[from:])
	isBare := left.isAlone && (isList || isCut) && len(bytes.Trim(p.Text, "0123456789 \t,")) == 0
	switch {
	case isDrawn && p.takeRow(left.weighRows()):
	case isBare && 0 < left.own.len() && left.own.len() <= 2 && (isList || within(p.items(left.own), n)):
		p.takeLoneNumbers(p.Line, p.items(left.own), p.Unended)
	case isList:
		p.interrupt(p.Line+bytes.Count(p.Text[:from], []byte{'\n'}), errSpoiled)
	case isCut && isDrawn && !text.Has(p.Text, text.IsLetter):
		p.refuse(p.Line, mayBeCut)
	case isCut && !isBare, isLeftOpen:
		p.interrupt(p.Line, errCut)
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
	} else if p.Line > r.lastRow+2 || r.weight == 0 {
		r.firstRow, r.weight = p.Line, 0
	}
	if r.weight < decisive && r.weight+weight >= decisive {
		p.interrupt(r.firstRow, errRagged)
	}
	r.lastRow, r.weight = p.Last, r.weight+weight
	return r.weight >= decisive
}

func (p *Parser) interrupt(line int, err error) {
	p.assembler.close()
	p.damage(line, err)
}

// takeLoneNumbers takes a line of one or two numbers that could be queens, or a size, an
// index or a total.
func (p *Parser) takeLoneNumbers(line int, values []int, mayBeCut bool) {
	p.assembler.close()
	counts := slices.Contains([]int{p.Records, p.Records + 1, p.ofLastSize, p.ofLastSize + 1}, values[len(values)-1]) &&
		(len(values) == 1 || values[0] == p.LastSize)
	switch {
	case p.Records == 0 && len(strconv.Itoa(values[0])) != p.stated:
		p.PassOver(line, line)
	case p.remains.doubt != 0 || !counts && (len(values) > 1 || values[0] > 99): // or a string of digits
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
		p.PassOver(line, line)
	}
}
