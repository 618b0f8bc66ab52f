package settle

import (
	"cmp"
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
	if 2*min(lists[0], lists[1]) > max(lists[0], lists[1]) {
		if err := j.checkOneBase(); err != nil {
			return err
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

// checkOneBase refuses a file that lists most of its boards in both bases.
func (j *Judge) checkOneBase() error {
	bases := map[string]int{} // a bit for each that a board has been seen in
	var twice, line int
	for i := range j.window {
		if e := &j.window[i]; e.verdict == report && e.Kind == scan.List && e.Permutation {
			base := slices.Min(e.Values)
			key := board.Board(j.fromZero(e.Values)).String()
			if bases[key] == 1<<(1-base) {
				twice, line = twice+1, cmp.Or(line, e.Line)
			}
			bases[key] |= 1 << base
		}
	}
	if 2*twice > len(bases) {
		return board.InputErrorf("line %d: the boards seem to be listed twice, from 0 and from 1; keep one of the two, or give --base (in export, --from-base) to have the other called invalid", line)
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
