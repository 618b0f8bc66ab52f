package sniff

import (
	"cmp"
	"maps"
	"slices"

	"github.com/nqueens/nqueens/board"
	"github.com/nqueens/nqueens/board/notation/internal/layout"
	"github.com/nqueens/nqueens/board/notation/internal/parse"
)

// chooseBases lets the boards of each notation vote on its base.
func (s *sample) chooseBases() error {
	for notation := range layout.Notations {
		boards := slices.DeleteFunc(slices.Clone(s.boards), func(b *parse.Piece) bool { return b.Notation != notation })
		if !notation.HasBase() || len(boards) == 0 {
			continue
		}
		if notation == layout.Pairs && s.Rows == layout.Unknown {
			s.Rows = vote(boards, func(b *parse.Piece) []int { return b.Rows })
		}
		if s.Cols[notation] != layout.Unknown {
			continue
		}
		s.Cols[notation] = vote(boards, func(b *parse.Piece) []int { return b.Cols })
		if notation == layout.Pairs {
			if err := s.matchBases(boards); err != nil {
				return err
			}
		}
		if line := listedTwice(boards, s.Cols[notation]); line != 0 {
			return board.InputErrorf("line %d: the boards seem to be listed twice, from 0 and from 1; keep one list, pick its lines with --match, or give --base", line)
		}
		s.Cols[notation] = max(s.Cols[notation], layout.From0)
	}
	return nil
}

// vote returns the base that most boards show. Solutions count for more, and the
// first board breaks a tie.
func vote(boards []*parse.Piece, valuesOf func(*parse.Piece) []int) (winner layout.Base) {
	var votes [layout.From1 + 1]int
	for _, b := range boards {
		if base := parse.ShownBase(valuesOf(b), b.Size()); base != layout.Unknown {
			if votes[base]++; b.Solves() {
				votes[base] += 3
			}
			if votes[base] > votes[winner] {
				winner = base
			}
		}
	}
	return winner
}

// matchBases gives the rows and columns of pairs one base, unless they are a
// solver's variables, whose index may count from 0 and whose value from 1, or too
// many solutions to be an accident.
func (s *sample) matchBases(boards []*parse.Piece) error {
	cols := &s.Cols[layout.Pairs]
	solved := parse.Count(boards, (*parse.Piece).Solves)
	switch {
	case s.Rows == layout.Unknown:
		s.Rows = *cols
	case s.Rows == *cols || *cols != layout.Unknown && (boards[0].Indexed || solved*boards[0].Size() >= beyondChance):
	case solved == 0:
		*cols = s.Rows
	default:
		return board.InputErrorf("line %d: the rows count from %d and the columns from %d, or a queen is off the board; give --base %d if they are meant so",
			boards[0].Line, s.Rows.First(), cols.First(), cols.First())
	}
	return nil
}

// listedTwice returns the line of a solution in the other base, if most of those in the
// file's base are there in that one too.
func listedTwice(boards []*parse.Piece, base layout.Base) (line int) {
	if !slices.ContainsFunc(boards, func(b *parse.Piece) bool { return parse.ShownBase(b.Cols, b.Size()) != base }) {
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
	if maps.DeleteFunc(others, func(cols string, _ bool) bool { return !own[cols] }); 3*len(others) <= 2*len(own) {
		return 0
	}
	return line
}
