package parse

import (
	"fmt"
	"slices"

	"github.com/nqueens/nqueens/board/notation/internal/layout"
	"github.com/nqueens/nqueens/symmetry"
)

// Many programs show each board twice, say as a list and then as a grid. We call the
// second an echo. Others list all their boards, and draw some in a later section. Neither
// is a duplicate, but a board that comes twice in one notation is.

// maxRemembered is how many boards are kept to be known again in a later section.
const maxRemembered = 1 << 15

// A Fingerprint is a hash of a set of queens, in any order. It is 0 for an illegible board.
type Fingerprint uint64

// Fingerprint returns that of the piece's queens on a board of size n, after a symmetry.
func (p *Piece) Fingerprint(l *layout.Layout, n int, turn symmetry.Op) (sum Fingerprint) {
	for i := range p.Cols {
		q := turn.Square(n, p.queen(i, l, n))
		// Each square is mixed by multiplying and shifting, so that the sum hides no move.
		x := Fingerprint(q.Row)*0x9e3779b97f4a7c15 + Fingerprint(q.Col)*0xc2b2ae3d27d4eb4f + Fingerprint(n)
		x = (x ^ x>>31) * 0xbf58476d1ce4e5b9
		sum += (x ^ x>>29) * 0x94d049bb133111eb
	}
	return sum
}

// showings counts how often each notation has shown a board.
type showings [layout.Notations]int32

// echoes knows a board that another notation has shown already.
type echoes struct {
	last    Fingerprint // of the last board that was no echo
	line    int         // its line
	shownBy []layout.Notation

	counts    map[Fingerprint]showings
	notations uint // a bit for each that has been counted
}

// repeats reports whether a board is to be left out: it is an echo, or another notation
// has shown it more often than this one has so far. If it should be an echo and differs,
// its record gets an error.
func (e *echoes) repeats(l *layout.Layout, piece *Piece, r *Record) bool {
	notation := piece.Notation
	turn, isEchoing := l.Echoes[notation]
	if isEchoing && len(e.shownBy) > 0 && !slices.Contains(e.shownBy, notation) {
		e.shownBy = append(e.shownBy, notation)
		isSame := e.last == 0 || piece.Fingerprint(l, r.N, turn) == e.last
		if !isSame && r.Err == nil {
			r.Err = fmt.Errorf("it should show the board of line %d again, but differs", e.line)
		}
		return isSame
	}
	e.last, e.line, e.shownBy = piece.Fingerprint(l, r.N, symmetry.Identity), r.Line, append(e.shownBy[:0], notation)
	return e.count(e.last, kindOf(piece))
}

// count notes that a notation shows a board, and reports whether another has shown it more often.
func (e *echoes) count(board Fingerprint, notation layout.Notation) bool {
	e.notations |= 1 << notation
	isFull := len(e.counts) >= maxRemembered
	if isFull && e.notations == 1<<notation { // this spares a long file of one notation the lookup
		return false
	}
	counts, isKnown := e.counts[board]
	most := slices.Max(counts[:])
	counts[notation]++
	if board != 0 && (isKnown || !isFull) {
		e.counts[board] = counts
	}
	return counts[notation] <= most
}

// kindOf returns the notation under which a board is counted. A matrix of 0 and 1 counts as
// bits, since a solver may print its raw values and then draw them.
func kindOf(piece *Piece) layout.Notation {
	if piece.Look.Marks.Queen == '1' {
		return layout.Bits
	}
	return piece.Notation
}
