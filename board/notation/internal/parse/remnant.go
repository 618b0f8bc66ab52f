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
	maxSlip       = 3 // how many characters a slip of the hand changes
)

// A silhouette is a line with 0 for whatever varies from board to board in a
// notation, and with single spaces.
type silhouette []byte

func (s silhouette) of(t []byte, notation layout.Notation) silhouette {
	s, t = s[:0], text.Trim(t[:min(len(t), maxSilhouette)])
	last := byte(' ')
	for i, c := range t {
		isCell := notation <= layout.Bits && !isDelimiter(c) && (c == 'Q' || !text.IsLetter(c))
		isFile := notation == layout.Algebraic && text.IsLetter(c) && (i+1 == len(t) && last == ' ' || i+1 < len(t) && text.IsDigit(t[i+1]))
		if text.IsSpace(c) {
			c = ' '
		} else if text.IsDigit(c) || isCell || isFile || notation == layout.FEN && c|0x20 == 'q' {
			c = '0'
		}
		if c != last || c != ' ' && c != '0' || isCell {
			s, last = append(s, c), c
		}
	}
	return s
}

// takeRemains reports a passage without a board as damage, if it has a part of one,
// or has the silhouette of the last board's line, or the start of it.
func (p *Parser) takeRemains(passage *Passage) bool {
	if slices.ContainsFunc(passage.Pieces, func(piece Piece) bool { return isNoBoard(p.layout, &piece) }) {
		return false
	}
	if at := slices.IndexFunc(passage.Pieces, p.isRemnant); at >= 0 {
		p.block.close(p.layout.Size, p.judge)
		p.remnant(&passage.Pieces[at], passage.Unended)
		return true
	}
	own, n := make(silhouette, 0, 64).of(passage.Text, p.silhouetteOf), p.sizes.last
	isStart := len(own) > 0 && (passage.Unended && !passage.Frame || passage.Unclosed) && bytes.HasPrefix(p.silhouette, own)
	isNumbers := len(bytes.Trim(passage.Text, "0123456789 ,")) == 0
	switch onBoard := p.queensIn(passage, n); {
	case isStart && isNumbers && onBoard == len(p.scanner.numbers):
		p.fail(refuseLastLine(passage.Line))
	case isStart && !isNumbers && (own[0] != '0' || onBoard > 0 || p.silhouetteOf == layout.Algebraic):
		p.damage(passage.Line, n, errCut)
	case n >= layout.MinSize && onBoard >= n-2 && bytes.Count(own, []byte{'0'}) >= max(n-1, 3) && distance(own, p.silhouette) <= maxSlip:
		p.damage(passage.Line, n, errSpoiled)
	default:
		return false
	}
	return true
}

// queensIn returns how many queens the passage could hold, in the notation of the last board.
func (p *Parser) queensIn(passage *Passage, n int) (queens int) {
	if p.silhouetteOf <= layout.Bits {
		for _, mark := range p.layout.Queens {
			queens += bytes.Count(passage.Text, []byte(mark))
		}
		return queens
	}
	return count(p.scanner.numbers, func(number number) bool { return 0 <= number.value && int(number.value) <= n })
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

// isNoBoard reports whether a piece is known to be something else: a counter, the
// number of solutions for each N, or a short line of totals.
func isNoBoard(l *layout.Layout, p *Piece) bool {
	form := l.Forms[p.Shape]
	if p.Notation != layout.Numbers || p.N != 0 || form.Wrap != layout.NoWrap || form.Role == layout.Counters {
		return form.Role == layout.Counters
	}
	hasStart := func(start ...int) bool { return len(p.Cols) >= len(start) && slices.Equal(p.Cols[:len(start)], start) }
	if hasStart(1, 0, 0, 2, 10, 4) || hasStart(1, 0, 0, 1, 2, 1, 6, 12) {
		return true
	}
	if p.Short() || p.Label != 0 || l.Size != 0 || l.Sizes[len(p.Cols)] {
		return false
	}
	largest := 0
	for n := range l.Sizes {
		largest = max(largest, n)
	}
	return len(p.Cols) < largest-1 && 2*distinct(p.Cols, largest) <= len(p.Cols) && slices.Max(p.Cols) > largest
}

// isRemnant reports whether a piece has the shape of the boards and could be a part
// of one, or is so nearly a board that its shape does not matter.
func (p *Parser) isRemnant(piece Piece) bool {
	l, n, count := p.layout, p.sizes.near(len(piece.Cols)), len(piece.Cols)
	if n == 0 || count == 0 || piece.Notation == layout.Grid {
		return count > 0 && piece.N == n-1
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
		return piece.Shows() || onBoard == count && (!isBare || piece.Rows != nil || !p.isCount(&piece))
	case piece.Notation == layout.Digits:
		isWhole := count == n && within(piece.Cols, n) && onBoard >= n-1
		if !piece.Tight {
			return isWhole && l.Reads(layout.Digits) && (n > layout.MinSize+1 || piece.start == 0)
		}
		return !piece.Counts() && (isWhole || l.Reads(layout.Digits) && onBoard == count && count >= max(layout.MinSize-1, n-2))
	case piece.Rows == nil && isMonotone(piece.Cols) || !l.Reads(piece.Notation):
		return false
	default:
		return count <= n+2 && onBoard >= max(layout.MinSize-1, n-2)
	}
}

// isSibling reports whether a piece on the line of a board is a damaged one.
func (p *Parser) isSibling(piece, beside *Piece) bool {
	switch {
	case piece.Notation != beside.Notation || piece.Single || isNoBoard(p.layout, piece):
		return false
	case piece.Rows != nil:
		return 2*distinct(piece.Rows, p.sizes.near(0)) > len(piece.Rows) || within(piece.Rows, p.sizes.near(0))
	case piece.Opener != 0 && p.layout.Forms[piece.Shape].Role == layout.Boards:
		return true
	}
	return piece.Notation == layout.Numbers && !piece.Short() && p.isRemnant(*piece)
}

func isMonotone(values []int) bool {
	return slices.IsSorted(values) || slices.IsSortedFunc(values, func(a, b int) int { return b - a })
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
