package settle

import (
	"slices"

	"github.com/nqueens/nqueens/board"
	"github.com/nqueens/nqueens/board/notation/internal/scan"
)

// decideBases lets each board vote: a 0 speaks for base 0, and an N for base 1.
func (j *Judge) decideBases() error {
	var lists, digits, rows, cols ballot
	pairsLine := 0
	for i := range j.window {
		switch e := &j.window[i]; {
		case e.verdict != report || e.Err != nil:
		case e.Kind == scan.List && j.listBase == Undecided:
			lists.vote(e.Values)
		case e.Kind == scan.Digits && j.digitBase == Undecided:
			digits.vote(e.Values)
		case e.Kind == scan.Pairs && (j.rowBase == Undecided || j.colBase == Undecided):
			rows.vote(j.axis(e, 0))
			cols.vote(j.axis(e, 1))
			if pairsLine == 0 && e.Permutation {
				pairsLine = e.Line
			}
		}
	}
	lists.decide(&j.listBase)
	digits.decide(&j.digitBase)
	if pairsLine == 0 {
		// Without a whole board, the axes are not told apart.
		rows = ballot{rows[0] + cols[0], rows[1] + cols[1]}
		cols = rows
	}
	rows.decide(&j.rowBase)
	cols.decide(&j.colBase)
	if j.opts.Base == Undecided && j.rowBase != j.colBase {
		return board.InputErrorf("line %d: rows seem to count from %d and columns from %d; if so, say it with --base %[3]d (in export, --from-base)", pairsLine, j.rowBase, j.colBase)
	}
	return nil
}

type ballot [2]int

func (b *ballot) vote(values []int) {
	if zero, n := slices.Contains(values, 0), slices.Contains(values, len(values)); zero && !n {
		b[0]++
	} else if n && !zero {
		b[1]++
	}
}

func (b ballot) decide(base *int) {
	switch {
	case *base != Undecided || b == ballot{}:
	case b[1] > b[0]:
		*base = 1
	default:
		*base = 0
	}
}
