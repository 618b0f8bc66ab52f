package parse

import (
	"fmt"
	"slices"

	"github.com/nqueens/nqueens/board/notation/internal/layout"
)

// maxRemembered is how many boards are kept to be known again in a later section.
const maxRemembered = 1 << 15

// A Print stands for a set of queens, in any order. It is 0 for an illegible board.
type Print uint64

// Print returns the print of the piece's queens on a board of size n, after a turn.
func (p *Piece) Print(l *layout.Layout, n int, turn layout.Turn) (sum Print) {
	for i := range p.Cols {
		q := p.queen(i, l, n)
		if turn&1 != 0 {
			q.Col = n - 1 - q.Col
		}
		if turn&2 != 0 {
			q.Row = n - 1 - q.Row
		}
		if turn&4 != 0 {
			q.Row, q.Col = q.Col, q.Row
		}
		x := Print(q.Row+1)*0x9e3779b97f4a7c15 + Print(q.Col+2)*0xc2b2ae3d27d4eb4f + Print(n)
		x = (x ^ x>>31) * 0xbf58476d1ce4e5b9
		sum += (x ^ x>>29) * 0x94d049bb133111eb
	}
	return sum
}

// echoes knows a board that another notation has shown already.
type echoes struct {
	print  Print // of the last board
	line   int
	shown  []layout.Notation // those that have shown it
	counts map[Print][layout.Notations]int32
}

// repeats reports whether a board is to be left out: it shows the last board again,
// or another notation has shown it more often than this one has so far. If it should
// have shown the last board and does not, its record gets an error.
func (e *echoes) repeats(l *layout.Layout, piece *Piece, r *Record) bool {
	notation := piece.Notation
	if turn, isEcho := l.Echoes[notation]; isEcho && len(e.shown) > 0 && !slices.Contains(e.shown, notation) {
		isSame := e.print == 0 || piece.Print(l, r.N, turn) == e.print
		if e.shown = append(e.shown, notation); !isSame && r.Err == nil {
			r.Err = fmt.Errorf("it should show the board of line %d again, but differs", e.line)
		}
		return isSame
	}
	e.print, e.line, e.shown = piece.Print(l, r.N, 0), r.Line, append(e.shown[:0], notation)
	counts, isKnown := e.counts[e.print]
	most := slices.Max(counts[:])
	if counts[notation]++; e.print != 0 && (isKnown || len(e.counts) < maxRemembered) {
		e.counts[e.print] = counts
	}
	return counts[notation] <= most
}
