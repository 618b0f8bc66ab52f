package sniff

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/nqueens/nqueens/board"
	"github.com/nqueens/nqueens/board/notation/internal/layout"
	"github.com/nqueens/nqueens/board/notation/internal/list"
	"github.com/nqueens/nqueens/board/notation/internal/parse"
)

const (
	// solutionVotes is how many votes a solution has, where a wrong board has one. A wrong
	// board may show the other base by its very mistake. Any value well above 1 would do.
	solutionVotes = 4
	// maxPercentInBothBases is how many of the solutions may also be there in the other
	// base, as wrong boards. With more, the file lists its boards twice. It is above a half,
	// so that one of the two solutions for N=4 is not enough.
	maxPercentInBothBases = 66
)

// chooseBases lets the boards of each notation vote on its base.
func (s *sample) chooseBases() error {
	for notation := range layout.Notations {
		boards := slices.DeleteFunc(slices.Clone(s.boards), func(b *parse.Piece) bool { return b.Notation != notation })
		if !notation.HasBase() || len(boards) == 0 {
			continue
		}
		if err := s.chooseBase(notation, boards); err != nil {
			return err
		}
	}
	return nil
}

func (s *sample) chooseBase(notation layout.Notation, boards []*parse.Piece) error {
	if notation == layout.Pairs && s.Rows == layout.Unknown {
		s.Rows = vote(boards, func(b *parse.Piece) []int { return b.Rows })
	}
	if s.Cols[notation] != layout.Unknown {
		return nil
	}
	s.Cols[notation] = vote(boards, func(b *parse.Piece) []int { return b.Cols })
	if notation == layout.Pairs {
		if err := s.matchBases(boards); err != nil {
			return err
		}
	}
	if line := listedTwice(boards, s.Cols[notation]); line != 0 {
		return parse.Refusal(line, "the boards seem to be listed twice, from 0 and from 1; if so, keep one list")
	}
	s.Cols[notation] = cmp.Or(s.Cols[notation], layout.From0)
	return nil
}

// vote returns the base that most boards show. In a tie, that which got there first wins.
func vote(boards []*parse.Piece, valuesOf func(*parse.Piece) []int) (winner layout.Base) {
	var votes [layout.Bases]int
	for _, b := range boards {
		base := parse.ShownBase(valuesOf(b), b.Size())
		switch {
		case base == layout.Unknown:
			continue
		case b.Solves():
			votes[base] += solutionVotes
		default:
			votes[base]++
		}
		if votes[base] > votes[winner] {
			winner = base
		}
	}
	return winner
}

// matchBases gives the rows and columns of pairs one base, unless they are meant to differ.
func (s *sample) matchBases(boards []*parse.Piece) error {
	cols := &s.Cols[layout.Pairs]
	solved := list.Count(boards, (*parse.Piece).Solves)
	switch {
	case s.Rows == layout.Unknown:
		s.Rows = *cols
	case s.Rows == *cols:
	case *cols != layout.Unknown && areMeantToDiffer(boards[0], solved):
	case solved == 0:
		*cols = s.Rows
	default:
		return parse.Refusal(boards[0].Line,
			fmt.Sprintf("the rows count from %d and the columns from %d, or a queen is off the board", s.Rows.First(), cols.First()))
	}
	return nil
}

// areMeantToDiffer knows a solver's variables, as in "Q[0]=2", whose index may count from 0
// and whose value from 1. Other pairs need too many solutions to be an accident.
func areMeantToDiffer(first *parse.Piece, solved int) bool {
	return first.Indexed || solved*first.Size() >= beyondChance
}

// listedTwice knows a file that has its solutions in both bases. It returns the line of the
// first in the other base, or 0.
func listedTwice(boards []*parse.Piece, base layout.Base) (line int) {
	if list.All(boards, func(b *parse.Piece) bool { return parse.ShownBase(b.Cols, b.Size()) == base }) {
		return 0
	}
	own, others := map[string]bool{}, map[string]bool{}
	for _, b := range boards {
		if !b.Solves() {
			continue
		}
		shown, cols := parse.ShownBase(b.Cols, b.Size()), board.Board(slices.Clone(b.Cols))
		for row := range cols {
			cols[row] -= shown.First()
		}
		if shown == base {
			own[cols.String()] = true
		} else {
			others[cols.String()], line = true, cmp.Or(line, b.Line)
		}
	}
	inBoth := 0
	for cols := range others {
		if own[cols] {
			inBoth++
		}
	}
	if inBoth == 0 || 100*inBoth/len(own) <= maxPercentInBothBases {
		return 0
	}
	return line
}
