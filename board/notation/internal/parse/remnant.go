package parse

import (
	"bytes"
	"slices"

	"github.com/nqueens/nqueens/board"
	"github.com/nqueens/nqueens/board/notation/internal/layout"
	"github.com/nqueens/nqueens/board/notation/internal/text"
)

// This file tells what is left of a damaged board from a title or a total.

const (
	maxSilhouette = 512
	// A line this close to the last board's, in characters of its silhouette, is
	// a damaged one.
	maxSlip = 3
)

// appendSilhouette appends the text with 0 for whatever varies from board to board
// in a notation, and with single spaces.
func appendSilhouette(silhouette, t []byte, notation layout.Notation) []byte {
	last := byte(' ')
	for i, c := range t[:min(len(t), maxSilhouette)] {
		switch {
		case text.IsSpace(c):
			c = ' '
		case text.IsDigit(c), notation == layout.FEN && c|0x20 == 'q', notation == layout.Algebraic && text.IsLetter(c) && (len(t) == i+1 && last == ' ' || len(t) > i+1 && text.IsDigit(t[i+1])):
			c = '0'
		case notation == layout.Grid && !isDelimiter(c):
			c = '0'
		}
		if c != last || c != ' ' && c != '0' {
			silhouette, last = append(silhouette, c), c
		}
	}
	return text.TrimRight(silhouette)
}

// takeRemains reports a passage without a board as damage, if it has a part of one,
// or has the silhouette of the last board's line, or the start of it.
func (p *Parser) takeRemains(passage *Passage) bool {
	if slices.ContainsFunc(passage.Pieces, func(piece Piece) bool { return p.layout.Forms[piece.Shape].Role == layout.Counters || isTotals(&piece) }) {
		return false
	}
	for i := range passage.Pieces {
		if piece := &passage.Pieces[i]; p.isRemnant(piece) {
			p.block.close(p.layout.Size, p.judge)
			p.remnant(piece, passage.Unended)
			return true
		}
	}
	var room [64]byte
	like, n := p.silhouette, p.sizes.last
	own := appendSilhouette(room[:0], passage.Text, p.silhouetteOf)
	isNumbers := len(bytes.Trim(own, "0 ,")) == 0 && len(bytes.Trim(passage.Text, "0123456789 ,")) == 0
	switch {
	case len(own) == 0 || passage.Frame && !passage.Unclosed:
		return false
	case (passage.Unended || passage.Unclosed) && bytes.HasPrefix(like, own) && (p.silhouetteOf != layout.Grid || own[0] != '0'):
		if isNumbers && !slices.ContainsFunc(p.scanner.numbers, func(number number) bool { return int(number.value) > n }) {
			p.fail(refuseLastLine(passage.Line))
		} else if isNumbers {
			return false
		}
		p.damage(passage.Line, n, errCut)
	case bytes.Count(like, []byte{'0'}) >= max(n, layout.MinSize) && p.silhouetteOf != layout.Grid && distance(own, like) <= maxSlip && bytes.Count(own, []byte{'0'}) >= layout.MinSize-1 && p.isOnBoard(n):
		p.damage(passage.Line, n, errSpoiled)
	default:
		return false
	}
	return true
}

// isOnBoard reports whether most numbers of the last statement are columns.
func (p *Parser) isOnBoard(n int) bool {
	on := 0
	for _, number := range p.scanner.numbers {
		if 0 <= number.value && int(number.value) <= n {
			on++
		}
	}
	return on >= n-2
}

// distance returns the length of the longer text, without the start and the end
// that it shares with the other.
func distance(a, b []byte) int {
	for len(a) > 0 && len(b) > 0 && a[0] == b[0] {
		a, b = a[1:], b[1:]
	}
	for len(a) > 0 && len(b) > 0 && a[len(a)-1] == b[len(b)-1] {
		a, b = a[:len(a)-1], b[:len(b)-1]
	}
	return max(len(a), len(b))
}

// isTotals reports whether a list gives the number of solutions for each N, or of
// their classes, as many programs do after their boards.
func isTotals(p *Piece) bool {
	hasStart := func(start ...int) bool { return len(p.Cols) >= len(start) && slices.Equal(p.Cols[:len(start)], start) }
	return p.Rows == nil && (hasStart(1, 0, 0, 2, 10, 4) || hasStart(1, 0, 0, 1, 2, 1, 6, 12))
}

// isRemnant reports whether a piece has the shape of the boards and could be a part
// of one, or is so nearly a board that its shape does not matter.
func (p *Parser) isRemnant(piece *Piece) bool {
	l, n, count := p.layout, p.sizes.near(len(piece.Cols)), len(piece.Cols)
	if n == 0 || count == 0 || piece.Notation == layout.Grid {
		return false
	}
	shape := piece.Shape
	shape.Single = false
	isBare := shape.Label == 0 && shape.Opener == 0
	onBoard := distinct(piece.Cols, n)
	if piece.Rows != nil {
		onBoard = min(distinct(piece.Rows, n), max(onBoard, count-1))
	}
	switch form := l.Forms[shape]; {
	case form.Role == layout.Boards && form.Wrap == layout.NoWrap && (p.Records > 0 || count >= n-1):
		if count > 2 {
			return piece.Shows() || slices.Max(piece.Cols[min(form.Lead, 2):]) <= n
		}
		return piece.Shows() || onBoard == count && (!isBare || piece.Rows != nil || !p.isCount(piece))
	case piece.Notation == layout.Digits:
		isWhole := count == n && within(piece.Cols, n) && onBoard >= n-1
		if !piece.Tight {
			return isWhole && l.Reads(layout.Digits) && (n > layout.MinSize+1 || piece.start == 0)
		}
		return !piece.Counts() && (isWhole || l.Reads(layout.Digits) && onBoard == count && count >= max(layout.MinSize-1, n-2))
	case piece.Counts() || !l.Reads(piece.Notation):
		return false
	default:
		return count <= n+2 && onBoard >= max(layout.MinSize-1, n-2)
	}
}

// isCount reports whether a number alone counts the boards so far, or numbers the next.
func (p *Parser) isCount(piece *Piece) bool {
	if piece.Notation == layout.Numbers && len(piece.Cols) > 1 || piece.Unended {
		return false
	}
	value := 0
	for _, digit := range piece.Cols {
		value = 10*value + digit
	}
	return slices.Contains([]int{p.Records, p.Records + 1, p.sizes.run, p.sizes.run + 1}, value)
}

func (p *Piece) isLoneNumber() bool {
	return p.Single && len(p.Cols) == 1 && p.Label == 0 && p.Opener == 0 && p.Rows == nil
}

// remnant reports a part of a board. A lone number is one only between boards.
func (p *Parser) remnant(piece *Piece, unended bool) {
	n := p.sizes.near(len(piece.Cols))
	switch {
	case piece.isLoneNumber() && unended:
		p.fail(refuseLastLine(piece.Line))
	case piece.isLoneNumber() && p.doubt.Line == 0:
		p.doubt = Record{N: n, Line: piece.Line, Err: WrongSize(1, n)}
	default:
		p.damage(piece.Line, n, faultOf(piece, n))
	}
}

// judgeLoneNumber takes a number alone in a file that has a line for each queen. If
// it counts the boards, it is their index, unless no board follows.
func (p *Parser) judgeLoneNumber(piece *Piece) {
	switch n := p.sizes.last; {
	case n == 0 || piece.Cols[0] > n:
		p.passOver(piece.Line, piece.Line)
	case piece.Unended || p.isCount(piece):
		p.passOver(piece.Line, piece.Line)
		p.unsure = piece.Line
	default:
		p.damage(piece.Line, n, WrongSize(1, n))
	}
}

func refuseLastLine(line int) error {
	return board.InputErrorf("line %d: the last line may be a total or a rule, or a board that is cut off; if the file is whole, end that line or take it out", line)
}
