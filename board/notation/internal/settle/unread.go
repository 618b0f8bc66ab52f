package settle

import (
	"math/bits"
	"slices"

	"github.com/nqueens/nqueens/board"
	"github.com/nqueens/nqueens/board/notation/internal/scan"
)

// checkNumbers refuses numbers that make boards in a way that is not read. Taken
// as lists of columns, they would be called invalid or passed over.
func (j *Judge) checkNumbers() error {
	if j.opts.Kinds != nil {
		return nil
	}
	const asTheyStand = "or give --from text to take the numbers as they stand"
	var rows []*entry
	for i := range j.window {
		e := &j.window[i]
		if e.Err != nil || e.Kind != scan.List && e.Kind != scan.Pairs {
			continue
		}
		if e.Kind == scan.List && !e.Permutation && j.isCoded(e.Values) {
			return board.InputErrorf("line %d: square numbers and bit masks are not read; write the board as a list of columns, %s", e.Line, asTheyStand)
		}
		if j.limit == firstWindow && (e.Size() >= scan.MinSize-1 || e.Kind == scan.Pairs && !e.Loose) {
			rows = append(rows, e)
		}
	}
	switch {
	case len(rows) == 0:
	case hasRowForEachQueen(rows):
		return board.InputErrorf("line %d: the table seems to have a line for each queen; name its columns in a header, such as solution,row,col, %s", rows[0].Line, asTheyStand)
	case j.isByColumns(rows):
		return board.InputErrorf("line %d: the boards seem to be stored column by column; store them row by row (in pandas, orient=\"values\"), %s", rows[0].Line, asTheyStand)
	}
	return nil
}

// isCoded reports whether the values are a board's bit masks or square numbers.
func (j *Judge) isCoded(values []int) bool {
	n := len(values)
	if n < scan.MinSize || slices.Max(values) < 2*n || slices.Min(values) < 0 {
		return false
	}
	decodes := func(column func(row, value int) int) bool {
		columns := make([]int, n)
		for row, value := range values {
			columns[row] = column(row, value)
		}
		// Four numbers may be a shuffle by chance, as the damaged "2 4 8 1" is.
		return scan.IsShuffle(columns) && (n > scan.MinSize || j.isSolution(columns))
	}
	return decodes(func(row, square int) int { return square - row*n }) || decodes(func(_, mask int) int {
		if bits.OnesCount(uint(mask)) != 1 {
			return scan.Bad
		}
		return bits.TrailingZeros(uint(mask))
	})
}

// hasRowForEachQueen reports whether most rows come in blocks such as "7 0 1",
// "7 1 3", "7 2 0", "7 3 2": the board's name, a row that counts up, and a column.
func hasRowForEachQueen(rows []*entry) bool {
	for names := 1; names <= maxLead; names++ {
		var columns []int
		inBlocks := 0
		for i, row := range rows {
			if row.Kind != scan.List || len(row.Values) < names+2 {
				columns = columns[:0]
				continue
			}
			columns = append(columns, row.Values[names+1])
			if next := rows[min(i+1, len(rows)-1)].Values; len(next) > names && slices.Equal(next[:names], row.Values[:names]) && next[names] == row.Values[names]+1 {
				continue
			}
			if len(columns) >= scan.MinSize && scan.IsPermutation(columns) {
				inBlocks += len(columns)
			}
			columns = columns[:0]
		}
		if 2*inBlocks > len(rows) {
			return true
		}
	}
	return false
}

// isByColumns reports whether at least half of a table's columns are solutions,
// and fewer than half of its rows.
func (j *Judge) isByColumns(rows []*entry) bool {
	isSolution := func(values []int) bool {
		return len(values) >= scan.MinSize && scan.IsPermutation(values) && j.isSolution(values)
	}
	if first := rows[0]; len(rows) == 1 && first.Kind == scan.Pairs {
		// With one board, each column is a pair, and all have the same key.
		return slices.Min(j.axis(first, 0)) == slices.Max(j.axis(first, 0)) && isSolution(slices.Clone(j.axis(first, 1)))
	}
	width := rows[0].Size()
	if len(rows) < scan.MinSize || slices.ContainsFunc(rows, func(e *entry) bool { return e.Size() != width }) {
		return false
	}
	var across, down int
	column := make([]int, len(rows))
	for c := range width {
		for r, row := range rows {
			if column[r] = row.Values[c]; row.Kind == scan.Pairs {
				column[r] = row.Values[2*c+1]
			}
		}
		if isSolution(column) {
			down++
		}
	}
	if down < 2 || 2*down < width {
		return false
	}
	for _, row := range rows {
		if j.isPermutation(row) && isSolution(j.columnsOf(row)) {
			across++
		}
	}
	return 2*across < len(rows)
}
