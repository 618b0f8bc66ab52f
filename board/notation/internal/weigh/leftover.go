package weigh

import (
	"errors"

	"github.com/nqueens/nqueens/board/notation/internal/layout"
	"github.com/nqueens/nqueens/board/notation/internal/list"
	"github.com/nqueens/nqueens/board/notation/internal/parse"
	"github.com/nqueens/nqueens/board/notation/internal/text"
)

var (
	errCut     = errors.New("the line is cut off")
	errSpoiled = errors.New("the line is like those of the boards, but an item is missing or spoiled")
	errRagged  = errors.New("the grid is ragged or cut off, has a stray mark, or has lost its queens")
)

const totalOrCut = "the last line may be a total or a rule, or a board that is cut off; if the file is whole, end that line or take it out"

// A leftover is text of the passage in hand that no board has taken. It is a damaged
// board if it has much of the boards' look, whatever went wrong with it.
type leftover struct {
	*parse.Parser // gives the passage in hand (Text, Numbers, Pieces) and the tally so far
	layout        *layout.Layout
	from, to      int       // its place in the passage's text
	own           parse.Run // its numbers
	n             int       // the size of the boards around it
	isAlone       bool      // it is all of the passage
	mayBeOne      bool      // it comes before the boards of N=4, where that of N=1 would
}

// TakesText gives a leftover its verdict, and reports false if that is to pass over it.
func (w *Weigher) TakesText(from, to int) bool {
	p := w.parser
	n := p.NearSize()
	if from >= to || n < layout.MinSize {
		return false
	}
	t := &leftover{
		Parser: p, layout: w.layout, from: from, to: to, own: p.RunIn(from, to), n: n,
		isAlone:  to-from == len(p.Text),
		mayBeOne: n == layout.MinSize && p.LastSize < n,
	}
	if t.isAmongGrids() && w.takesRow(t.rowWeight()) {
		return true
	}
	isSpoiled, isCut := t.isLikeBoard(), t.isCutLine()
	mayBeQueens := isSpoiled || isCut && list.Within(t.Items(t.own), n)
	switch {
	case t.isLoneNumbers() && mayBeQueens: // "0 4"
		w.weighNumbers(t.Line, t.Items(t.own), t.Unended)
	case isSpoiled: // "0 4 7 x 2 6"
		w.damage(t.Line+text.Occurrences(t.Text[:from], '\n'), errSpoiled)
	case isCut && t.mayBeRule(): // "---", and the file stops
		t.Refuse(t.Line, totalOrCut)
	case isCut && !t.isBare(), t.opensNextBoard(): // "Solut", and the file stops; ", ["
		w.damage(t.Line, errCut)
	default: // "Time: 12 ms"
		return false
	}
	return true
}

func (t *leftover) isAmongGrids() bool {
	return len(t.layout.Queens) > 0 && (t.layout.Reads[layout.Grid] || t.layout.Reads[layout.Bits])
}

// isBare reports whether the leftover is a line of nothing but numbers.
func (t *leftover) isBare() bool { return t.isAlone && text.HasOnly(t.Text, "0123456789 \t,") }

// maxLoneNumbers covers the longest line of totals that is common: the size and the count.
const maxLoneNumbers = 2

// isLoneNumbers knows a line of so few numbers that its own text cannot tell a total from
// the start of a board.
func (t *leftover) isLoneNumbers() bool {
	return t.isBare() && 0 < t.own.Len() && t.own.Len() <= maxLoneNumbers
}

// mayBeRule knows "---" after grids that have hyphens for empty squares.
func (t *leftover) mayBeRule() bool { return t.isAmongGrids() && !text.Has(t.Text, text.IsLetter) }

// opensNextBoard knows the ", [" that is left when a line of boards is cut off after one.
func (t *leftover) opensNextBoard() bool {
	endsLineOfBoards := t.Unclosed && t.from > 0 && t.to == len(t.Text)
	rest := t.Text[t.from:]
	return endsLineOfBoards && text.Has(rest, text.IsOpener) && !text.HasWord(rest)
}
