package parse

import (
	"fmt"
	"slices"

	"github.com/nqueens/nqueens/board"
	"github.com/nqueens/nqueens/board/notation/internal/layout"
)

// maxRemembered is how many boards are kept to be known again in a later section.
const maxRemembered = 1 << 15

// A Print stands for a set of queens, in any order. It is 0 for an illegible board.
type Print uint64

// PrintOf returns the print of the queens after a turn.
func PrintOf(queens []board.Square, n int, turn layout.Turn) (sum Print) {
	for _, q := range queens {
		if turn&1 != 0 {
			q.Col = n - 1 - q.Col
		}
		if turn&2 != 0 {
			q.Row = n - 1 - q.Row
		}
		if turn&4 != 0 {
			q.Row, q.Col = q.Col, q.Row
		}
		sum += printOfSquare(q.Row, q.Col, n)
	}
	return sum
}

func printOfSquare(row, col, n int) Print {
	x := Print(row+1)*0x9e3779b97f4a7c15 + Print(col+2)*0xc2b2ae3d27d4eb4f + Print(n)
	x = (x ^ x>>31) * 0xbf58476d1ce4e5b9
	return (x ^ x>>29) * 0x94d049bb133111eb
}

func (r *Record) print(turn layout.Turn) (sum Print) {
	if len(r.Queens) > 0 || r.Err != nil {
		return PrintOf(r.Queens, r.N, turn)
	}
	for row, col := range r.Board {
		sum += PrintOf([]board.Square{{Row: row, Col: col}}, r.N, turn)
	}
	return sum
}

// echoes knows a board that another notation has shown already.
type echoes struct {
	print Print // of the last board
	line  int
	shown []layout.Notation // those that have shown it
	// early holds the first boards, until a second notation turns them into counts.
	early  []sighting
	counts map[Print]*[layout.Notations]int32
}

type sighting struct {
	print    Print
	notation layout.Notation
}

// repeats reports whether a record is to be left out. If it should have shown the
// last board and does not, it gets an error.
func (e *echoes) repeats(l *layout.Layout, notation layout.Notation, r *Record) bool {
	echo, own := l.Echoes[notation], r.print(0)
	if echo.Regular && len(e.shown) > 0 && !slices.Contains(e.shown, notation) {
		e.shown = append(e.shown, notation)
		switch turned := r.print(echo.Turn); {
		case e.print == 0 || turned == e.print:
			return true
		case r.Err == nil:
			r.Err = fmt.Errorf("it should show the board of line %d again, but differs", e.line)
		}
		return false
	}
	e.print, e.line, e.shown = own, r.Line, append(e.shown[:0], notation)
	return own != 0 && e.remembers(sighting{own, notation})
}

// notePlain notes a board of the fast path, which is taken in files of one notation.
func (e *echoes) notePlain(r *Record) {
	if e.line = r.Line; len(e.early) < maxRemembered {
		e.print = r.print(0)
		e.early = append(e.early, sighting{e.print, layout.Numbers})
	}
}

// remembers reports whether another notation has shown the board more often than
// this one has so far.
func (e *echoes) remembers(s sighting) bool {
	if e.counts == nil && (len(e.early) == 0 || e.early[0].notation == s.notation) {
		if len(e.early) < maxRemembered {
			e.early = append(e.early, s)
		}
		return false
	}
	if e.counts == nil {
		e.counts = map[Print]*[layout.Notations]int32{}
		for _, earlier := range e.early {
			e.remembers(earlier)
		}
	}
	counts := e.counts[s.print]
	if counts == nil {
		if counts = new([layout.Notations]int32); len(e.counts) < maxRemembered {
			e.counts[s.print] = counts
		}
	}
	most := slices.Max(counts[:])
	counts[s.notation]++
	return counts[s.notation] <= most
}
