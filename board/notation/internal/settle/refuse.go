package settle

import (
	"cmp"
	"errors"
	"slices"

	"github.com/nqueens/nqueens/board"
	"github.com/nqueens/nqueens/board/notation/internal/scan"
)

// checkUnderstood refuses a file that is more likely in an unknown notation than
// wrong, since calling its boards invalid would be a verdict.
func (j *Judge) checkUnderstood(wholeFile bool) error {
	const many = 8
	var firstIllegible, firstBoard, firstJoined *entry
	var reported, illegible, sparse, joined int
	for i := range j.window {
		e := &j.window[i]
		if e.verdict != report {
			continue
		}
		if reported++; !e.Permutation && len(e.Values) > 0 && !e.isSquares() && isRunTogether(e.Values) {
			joined, firstJoined = joined+1, cmp.Or(firstJoined, e)
		}
		if _, ok := errors.AsType[scan.Illegible](e.Err); ok {
			if illegible++; firstIllegible == nil {
				firstIllegible = e
			}
		} else if e.Err == nil && j.permutations == 0 {
			if firstBoard == nil {
				firstBoard = e
			}
			if isSparse(e.Values) {
				sparse++
			}
		}
	}
	switch {
	case illegible > 0 && illegible == reported && wholeFile:
		return board.InputErrorf("line %d: %w; the file has no whole board, so mend it or write the boards as lists of columns",
			firstIllegible.Line, firstIllegible.Err)
	case illegible >= many && 2*illegible > reported:
		return board.InputErrorf("line %d: %w; most of the file reads no better, so name its notation with --from, or write the boards as lists of columns",
			firstIllegible.Line, firstIllegible.Err)
	case sparse == reported && sparse >= scan.MinSize && !j.opts.Literal:
		return board.InputErrorf("line %d: rows in which one number stands out look like a grid; mark its queens with 1 among 0s, or give --from text if they are boards",
			firstBoard.Line)
	case j.opts.Size == 0 && joined > 0 && 2*joined >= reported:
		return board.InputErrorf("line %d: %d numbers, none above %d, look like many boards run together or a table by columns; "+
			"put each board on a line of its own, or give --size %[2]d if this is one board", firstJoined.Line, len(firstJoined.Values), slices.Max(firstJoined.Values))
	}
	if line := j.doubtfulHeader(); line != 0 {
		return board.InputErrorf("line %d: is this a header or a board? Remove a header or name its columns (q1,q2,...); for a board, give --from csv", line)
	}
	return nil
}

// doubtfulHeader returns the line of a "1,2,3,4" above nothing but solutions, or 0.
// It is either their header or the one invalid board.
func (j *Judge) doubtfulHeader() (line int) {
	var header *entry
	for i := range j.window {
		switch e := &j.window[i]; {
		case e.verdict != report:
		case header == nil && e.Shape == scan.Shape{Kind: scan.List} && !e.Declared && !j.opts.Literal && scan.CountsUp(e.Values) && e.Profile.Marks() >= len(e.Values)-1:
			header = e
		case header == nil || e.Err != nil || board.Board(e.Values).Check() != nil:
			return 0
		default:
			line = header.Line
		}
	}
	return line
}

// isSparse reports whether all values but one are the same.
func isSparse(values []int) bool {
	usual, others := values[0], 0
	if len(values) > 2 && values[1] == values[2] {
		usual = values[1]
	}
	for _, value := range values {
		if value != usual {
			others++
		}
	}
	return others == 1
}

func isRunTogether(b board.Board) bool {
	n := slices.Max(b) + 1
	return n >= scan.MinSize && len(b) >= 2*n && (len(b) >= 16 || b[:n].Check() == nil)
}
