package settle

import (
	"slices"

	"github.com/nqueens/nqueens/board"
	"github.com/nqueens/nqueens/board/notation/internal/scan"
)

// dropForeign turns into text the kinds that were not asked for, and lines such
// as "0 1 2 3" that number the columns of a grid or of a table with an index.
func (j *Judge) dropForeign(next *scan.Finding) {
	for i := range j.window {
		e := &j.window[i]
		if e.Weak && e.Size() == 1 {
			j.respellUnit(i, next)
		}
		foreign := j.opts.Kinds != nil && !slices.Contains(j.opts.Kinds, e.Kind)
		if !foreign && !j.opts.Literal && e.Kind <= scan.Digits && scan.CountsUp(e.Values) {
			before, after := j.neighbours(i, next)
			foreign = e.NamesAxis() && !j.hasOtherThanCounts(e.Shape) ||
				before.Kind == scan.Grid && before.Size() == e.Size() && e.Line-before.Last <= 2 ||
				after.Kind == scan.Grid && after.Size() == e.Size() && after.Line-e.Last <= 2 ||
				after.Kind == scan.List && after.Size() == e.Size()+1 && after.Values != nil && after.Line == e.Last+1 && !e.Declared &&
					(len(after.Values) <= 1 || !scan.IsPermutation(after.Values[:e.Size()]) && scan.IsPermutation(after.Values[1:]))
		}
		if foreign {
			e.Finding = scan.Finding{Line: e.Line, Last: e.Last}
		}
	}
}

// hasOtherThanCounts reports whether some list of a shape does not just count up.
func (j *Judge) hasOtherThanCounts(shape scan.Shape) bool {
	facts := j.factsOf(shape)
	if !facts.searched {
		facts.searched = true
		facts.varied = slices.ContainsFunc(j.window, func(e entry) bool { return e.Shape == shape && !e.Weak && !scan.CountsUp(e.Values) })
	}
	return facts.varied || facts.permutations > 0
}

// dropTotals passes over tables with a row for each N or each generation, and
// lists of totals.
func (j *Judge) dropTotals() {
	isRow := func(e *entry) bool {
		return !e.Permutation && (e.isRow() || e.Kind == scan.List && e.Weak && len(e.Values) == scan.MinSize-1 && e.shape.permutations == 0)
	}
	for start := 0; start < len(j.window); {
		end := start + 1
		for ; end < len(j.window) && isRow(&j.window[start]); end++ {
			if e, last := &j.window[end], &j.window[end-1]; !isRow(e) || e.Size() != last.Size() || e.Values[0] != last.Values[0]+1 {
				break
			}
		}
		isTable := j.isTableOfTotals(j.window[start:end])
		for ; start < end; start++ {
			if e := &j.window[start]; isTable || j.permutations > 0 && isListOfTotals(e.Values) {
				e.Finding, e.verdict = scan.Finding{Line: e.Line, Last: e.Last}, passOver
			}
		}
	}
}

// isTableOfTotals judges rows that count up in their first column. They must hold
// a number that no board of their size does, and either have the size of none of
// the file's boards, or be narrow and count past their size.
func (j *Judge) isTableOfTotals(rows []entry) bool {
	n := rows[0].Size()
	if len(rows) < 3 || !slices.ContainsFunc(rows, func(e entry) bool { return countOffBoard(e.Values, n) > 0 }) {
		return false
	}
	return j.permutations > 0 && j.sizes[n] == 0 || n <= scan.MinSize+1 && rows[len(rows)-1].Values[0] > n
}

// isListOfTotals knows one by the two sizes that have no solutions, and by how far
// it then leaves any board behind.
func isListOfTotals(values []int) bool {
	n := len(values)
	return n > scan.MinSize+2 && values[1] == 0 && values[2] == 0 && values[n-1] > 5*n && values[n-3] > 2
}

// respellUnit settles the kind of "Q", which is a grid or a FEN, and of "0 1",
// which is a square or a list.
func (j *Judge) respellUnit(i int, next *scan.Finding) {
	e := &j.window[i]
	_, after := j.neighbours(i, next)
	switch {
	case e.Kind == scan.Grid && (after.Kind == scan.FEN || slices.Contains(j.opts.Kinds, scan.FEN)):
		e.Kind = scan.FEN
	case e.Kind == scan.Pairs && (j.opts.Size == 2 || slices.Contains(j.opts.Kinds, scan.List)):
		e.Kind, e.Enclosed = scan.List, !e.Loose
	}
}

// neighbours returns the findings on either side of entry i, or text where there
// is none. The earlier one must be in the window.
func (j *Judge) neighbours(i int, next *scan.Finding) (before, after scan.Finding) {
	if i > 0 {
		before = j.window[i-1].Finding
	}
	if i+1 < len(j.window) {
		after = j.window[i+1].Finding
	} else if next != nil {
		after = *next
	}
	return before, after
}

// A margin is how many numbers at each end of a row are not queens.
type margin struct{ lead, trail int }

const (
	maxLead, maxTrail = 2, 4
	sampleRows        = 1000
)

func (m margin) cut(row []int) []int {
	if len(row) < m.lead+m.trail+scan.MinSize {
		return nil
	}
	return row[m.lead : len(row)-m.trail]
}

// dropColumns decides the margin of each shape of list when it is first seen, and
// cuts it off.
func (j *Judge) dropColumns() error {
	var fresh []*shapeFacts
	for i := range j.window {
		e := &j.window[i]
		e.shape = j.factsOf(e.Shape)
		if e.isRow() && !e.shape.measured && len(e.shape.sample) < sampleRows {
			if len(e.shape.sample) == 0 {
				fresh = append(fresh, e.shape)
			}
			e.shape.sample = append(e.shape.sample, e)
		}
	}
	for _, shape := range fresh {
		var err error
		if shape.margin, err = j.marginOf(shape.sample); err != nil {
			return err
		}
		shape.measured, shape.sample = true, nil
		j.anyMargin = j.anyMargin || shape.margin != margin{}
	}
	if !j.anyMargin {
		return nil
	}
	for i := range j.window {
		e := &j.window[i]
		if m := e.shape.margin; m == (margin{}) || e.Kind != scan.List || e.Declared {
			continue
		} else if queens := m.cut(e.Values); queens != nil {
			e.Values, e.Permutation = queens, false
		} else if len(e.Values) > 1 {
			e.Values, e.Weak, e.Permutation = e.Values[min(m.lead, len(e.Values)-1):], true, false
		}
	}
	return nil
}

func (e *entry) isRow() bool {
	return e.Kind == scan.List && !e.Weak && !e.Loose && !e.Declared && e.Err == nil
}

// A fit counts the rows that a margin makes permutations, and solutions.
type fit struct{ permutations, solutions int }

func (f fit) score() int { return f.permutations + 2*f.solutions }

func (j *Judge) fitOf(rows []*entry, m margin) (f fit) {
	for _, row := range rows {
		if queens := m.cut(row.Values); (j.opts.Size == 0 || len(queens) == j.opts.Size) && scan.IsPermutation(queens) {
			f.permutations++
			if j.isSolution(queens) {
				f.solutions++
			}
		}
	}
	return f
}

// marginOf looks for the margin that makes most boards of the rows. That alone
// never justifies it, or a wrong board could be cut down to a right one: each
// column dropped must count the rows or lie off the board, or the size be given.
func (j *Judge) marginOf(rows []*entry) (margin, error) {
	var none margin
	first, size := rows[0], j.opts.Size
	if len(first.Values) == size || size == 0 && (j.opts.Literal || len(rows) == 1 && scan.IsPermutation(first.Values)) {
		return none, nil
	}
	asIs := j.fitOf(rows, none)
	if 2*asIs.solutions > len(rows) {
		return none, nil
	}
	best, bestFit := none, asIs
	for lead := range maxLead + 1 {
		for trail := range maxTrail + 1 {
			if f := j.fitOf(rows, margin{lead, trail}); f.score() > bestFit.score() && f.permutations >= asIs.permutations {
				best, bestFit = margin{lead, trail}, f
			}
		}
	}
	var ambiguous bool
	switch {
	case best == none && len(rows) > len(first.Values)+1 && len(first.Values) > scan.MinSize && asIs.solutions == 0 && isCounter(rows, 0):
		return margin{lead: 1}, nil
	case best == none, len(rows) == 1 && (best != margin{lead: 1} || !couldLead(first.Values) || first.Enclosed):
		return none, nil
	case size != 0 && 2*bestFit.permutations > len(rows):
		return best, nil
	case size != 0:
		return none, nil
	case isPlainlyMargin(rows, best):
		if 2*asIs.solutions < len(rows) {
			return best, nil
		}
		ambiguous = true
	case len(rows) == 1:
		ambiguous = bestFit.solutions == 1 && j.permutations == 0 && j.strongFindings() == 1
	default:
		// A few solutions become smaller ones by chance, if a queen is in a corner.
		const notByChance = 8
		ambiguous = 2*bestFit.solutions > len(rows) && (asIs.solutions == 0 || bestFit.solutions >= max(notByChance, 2*asIs.solutions))
	}
	if ambiguous {
		return none, board.InputErrorf("line %d: is this a board of N=%d, or one of N=%d beside an index or other columns? Say which with --size",
			first.Line, len(first.Values), len(first.Values)-best.lead-best.trail)
	}
	return none, nil
}

// couldLead reports whether a lone row starts with an index, or with a number far
// too large for a column.
func couldLead(row []int) bool { return isFirstIndex(row[0]) || row[0] > 2*len(row) }

func isFirstIndex(value int) bool { return value == 0 || value == 1 }

func (j *Judge) strongFindings() (n int) {
	for i := range j.window {
		if e := &j.window[i]; e.Kind != scan.Text && !e.Weak {
			n++
		}
	}
	return n
}

func isPlainlyMargin(rows []*entry, m margin) bool {
	for column := -m.trail; column < m.lead; column++ {
		if !isCounter(rows, column) && !isOffBoard(rows, column) {
			return false
		}
	}
	return true
}

// cell counts a negative column from the end.
func (e *entry) cell(column int) int { return e.Values[(column+len(e.Values))%len(e.Values)] }

// isCounter reports whether a column mostly rises by one from 0 or 1, or rises for
// longer than chance allows.
func isCounter(rows []*entry, column int) bool {
	var byOne, rises int
	for i, row := range rows[1:] {
		if step := row.cell(column) - rows[i].cell(column); step > 0 {
			if rises++; step == 1 {
				byOne++
			}
		}
	}
	steps := len(rows) - 1
	return 2*byOne > steps && (isFirstIndex(rows[0].cell(column)) || steps >= 7) || rises == steps && steps > len(rows[0].Values)
}

func isOffBoard(rows []*entry, column int) bool {
	off := 0
	for _, row := range rows {
		if value := row.cell(column); value == scan.Bad || value > len(row.Values) {
			off++
		}
	}
	return len(rows) > 1 && 2*off > len(rows)
}
