package settle

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/nqueens/nqueens/board"
	"github.com/nqueens/nqueens/board/notation/internal/scan"
)

// judge gives entry i its verdict. A board's values become columns from 0.
func (j *Judge) judge(i int, next *scan.Finding) {
	e := &j.window[i]
	if e.verdict == passOver && e.Weak && j.isFragment(i, next) {
		e.verdict, e.N = report, j.expectedSize()
		if e.Last == j.unended && len(e.Values) == 1 && e.Kind == scan.List {
			if e.Err = scan.Illegible("the last line is cut off"); e.Values[0] == j.permutations || e.Values[0] == j.sinceSizeChange {
				e.Err = scan.ErrUnended
			}
		} else if e.Err == nil {
			e.Err = scan.Illegiblef("only the start or a part of a board of N=%d", e.N)
		}
	}
	if e.verdict == passOver && j.looksLikeBoard(i) {
		e.verdict, e.N, e.Err = report, 0, scan.Illegible("the line looks like the boards around it, but is none")
	}
	j.afterBoard = e.verdict == report
	if e.verdict != report {
		return
	}
	if e.Err == nil {
		e.Err = j.readBoard(e, next)
	}
	if e.Err != nil {
		if j.sizes[e.N] == 0 || j.opts.Size != 0 {
			e.N = cmp.Or(j.expectedSize(), e.N)
		}
		return
	}
	if e.Permutation && e.Profile != (scan.Profile{}) {
		j.lastProfile = e.Profile
	}
	if j.lastBoardLine = e.Last; e.Permutation && len(e.Values) != j.previous {
		j.previous, j.sinceSizeChange = len(e.Values), 0
	}
	j.sinceSizeChange++
}

// looksLikeBoard compares the line of entry i with those of the nearest boards.
func (j *Judge) looksLikeBoard(i int) bool {
	e := &j.window[i]
	j.nextBoard = max(j.nextBoard, i)
	for j.nextBoard < len(j.window) && j.window[j.nextBoard].verdict != report {
		j.nextBoard++
	}
	var following scan.Finding
	if j.nextBoard < len(j.window) {
		following = j.window[j.nextBoard].Finding
	}
	return e.Line != j.lastBoardLine && e.Line != following.Line &&
		(e.Profile.Resembles(j.lastProfile) || following.Permutation && e.Profile.Resembles(following.Profile))
}

// expectedSize returns the size of the boards around here, or 0.
func (j *Judge) expectedSize() int { return cmp.Or(j.opts.Size, j.previous, j.firstSize) }

func (j *Judge) readBoard(e *entry, next *scan.Finding) error {
	n := e.Size()
	e.N = n
	if !e.Permutation {
		if at := slices.Index(e.Values, scan.Bad); at >= 0 {
			return scan.Illegiblef("item %d of the board is missing, or is not a whole number from 0 up", at+1)
		}
	}
	switch e.Kind {
	case scan.List:
		j.rebase(e.Values, j.listBase)
	case scan.Digits:
		j.rebase(e.Values, j.digitBase)
	case scan.Pairs:
		j.noteBase(j.colBase)
		if err := j.placeSquares(e, max(0, j.rowBase), max(0, j.colBase)); err != nil {
			return err
		}
	case scan.Algebraic:
		if err := j.placeSquares(e, 0, 0); err != nil {
			return err
		}
	}
	if n == j.previous {
		return nil
	}
	return j.checkSize(e, next)
}

func (j *Judge) rebase(columns []int, base int) {
	if j.noteBase(base); base == 1 {
		for row := range columns {
			columns[row]--
		}
	}
}

func (j *Judge) noteBase(base int) {
	if j.outcome.Base == Undecided {
		j.outcome.Base = max(0, base)
	}
}

// placeSquares turns squares into columns, if each row has exactly one.
func (j *Judge) placeSquares(e *entry, rowBase, colBase int) error {
	queens := e.Size()
	if rows := slices.Max(j.axis(e, 0)) + 1 - rowBase; rows > queens && rows <= 2*queens {
		e.N = rows // some queens are missing
	}
	const empty = -2 // -1 is a column left of the board
	columns := j.scratch[:0]
	for range e.N {
		columns = append(columns, empty)
	}
	j.scratch = columns
	for square := range slices.Chunk(e.Values, 2) {
		queen := board.Square{Row: square[0] - rowBase, Col: square[1] - colBase}
		if e.Kind == scan.Algebraic {
			queen.Row = e.N - 1 - queen.Row
		}
		switch {
		case queen.Row < 0 || queen.Row >= e.N:
			return &board.OffBoardError{Queen: queen, N: e.N}
		case columns[queen.Row] != empty:
			return &board.AttackError{A: board.Square{Row: queen.Row, Col: columns[queen.Row]}, B: queen}
		}
		columns[queen.Row] = queen.Col
	}
	if row := slices.Index(columns, empty); row >= 0 {
		return scan.CheckRow(row, -1, -1)
	}
	e.Values = append(e.Values[:0], columns...)
	return nil
}

// checkSize tells a board of another size from one that has lost or gained a queen.
func (j *Judge) checkSize(e *entry, next *scan.Finding) error {
	n, expected := len(e.Values), j.expectedSize()
	if j.opts.Size != 0 && n != expected {
		return WrongSize(n, expected)
	}
	if e.Declared || e.Kind == scan.Grid && !e.Loose || e.Kind == scan.FEN || n < scan.MinSize || expected == 0 || n == expected {
		return nil
	}
	e.N = expected
	switch {
	case j.sizes[n] == 0:
		return fmt.Errorf("%d queens, where the boards around it have %d", n, expected)
	case j.sizes[n] > 1 || next != nil && next.Size() == n || !e.Permutation || n >= j.previous || e.Kind == scan.Algebraic:
	case e.Enclosed && (n < j.previous-1 || j.sizes[j.previous] == 1):
	case n == j.previous-1 || couldGrow(slices.Clone(e.Values), j.previous):
		return fmt.Errorf("%d queens, after boards of %d: it seems cut off (a lone board of N=%[1]d can go before them, or in its own file)", n, expected)
	}
	return nil
}

// WrongSize describes a board that has not the size asked for.
func WrongSize(n, wanted int) error {
	return fmt.Errorf("a board of N=%d, where --size asks for %d", n, wanted)
}

// couldGrow reports whether a permutation may be the first rows of a solution of
// size n. Where that is costly to find out, it says yes.
func couldGrow(start board.Board, n int) bool {
	const maxRows = 8
	row := len(start)
	if row == n || n-row > maxRows || n > 32 {
		return true
	}
	for col := range n {
		queen, free := board.Square{Row: row, Col: col}, true
		for r, c := range start {
			free = free && !queen.Attacks(board.Square{Row: r, Col: c})
		}
		if free && couldGrow(append(start, col), n) {
			return true
		}
	}
	return false
}

// isFragment reports whether a weak finding is what is left of a board, rather
// than a total, an index or a size.
func (j *Judge) isFragment(i int, next *scan.Finding) bool {
	e, size := &j.window[i], j.expectedSize()
	before, after := j.neighbours(i, next)
	last := i+1 == len(j.window) && next == nil
	beforeBoard := i+1 < len(j.window) && j.window[i+1].verdict == report
	switch {
	case e.Kind == scan.List && e.Err != nil:
		return j.permutations > 0
	case e.Kind == scan.Grid || e.Kind == scan.FEN:
		return j.ofKind[e.Kind] || j.ofKind[scan.FEN] && len(e.Values) == 1
	case j.ofKind[scan.Grid] && last && e.Label == 0 && !e.Enclosed && e.Kind <= scan.Pairs && len(e.Values) > 1 && slices.Max(e.Values) <= 1:
		return true // the start of a matrix
	case e.Kind == scan.Digits:
		return e.shape.solutions > 0 && (e.Err == nil || max(e.N-size, size-e.N) <= 1)
	case j.ofKind[scan.Digits] && j.afterBoard && len(e.Values) > 1 && e.Values[0] == j.sinceSizeChange+1 && e.Values[1] > 0:
		return true // the next index, and too few digits
	case e.Kind == scan.List && len(e.Values) == 1:
		return j.isCutNumber(e, after, last)
	case j.permutations == 0 || 2*countOffBoard(e.Values, size) >= len(e.Values) && !j.isAmongBoards(e, beforeBoard):
		return false
	case e.isSquares() && e.shape.permutations > 0:
		return true
	case e.Kind == scan.Algebraic:
		return j.afterBoard && e.Size() > 1
	case beforeBoard && e.Values[0] == after.Size() && after.Size() != j.previous:
		return false // "8 92" heads the boards of N=8
	case e.Kind == scan.Pairs:
		// Pairs may be lists of two, or else a table of totals.
		return j.factsOf(e.AsList).permutations > 0 &&
			(e.Size() == 1 && (j.afterBoard || beforeBoard || e.Last == j.unended) || countOffBoard(e.Values, size) == 0 && !j.hasRepeats(e.Values))
	case e.shape.permutations > 0:
		inTable := before.Weak && before.Size() == e.Size() || after.Weak && after.Size() == e.Size()
		return j.afterBoard || beforeBoard || !inTable
	default:
		return len(e.Values) > 2 && !e.Loose && !e.NamesAxis() && (j.afterBoard || beforeBoard) && !j.hasRepeats(e.Values)
	}
}

// isAmongBoards reports whether an entry stands where only a board would: cut off
// by the end of the file, or in brackets as the boards are.
func (j *Judge) isAmongBoards(e *entry, beforeBoard bool) bool {
	return e.shape.permutations > 0 && j.afterBoard && (e.Last == j.unended || beforeBoard && e.Enclosed)
}

func countOffBoard(values []int, size int) (off int) {
	for _, value := range values {
		if value < 0 || value > size {
			off++
		}
	}
	return off
}

// isCutNumber judges a lone number.
func (j *Judge) isCutNumber(e *entry, after scan.Finding, last bool) bool {
	value, size := e.Values[0], j.expectedSize()
	fits := e.shape.permutations > 0 && (value <= size || e.shape.margin.lead > 0 && e.Last == j.unended)
	if j.factsOf(scan.Shape{Kind: scan.Digits, Label: e.Label}).solutions > 0 {
		fits = fits || countOffBoard(digitsOf(value), size) == 0
	}
	if size > scan.MinSize && e.Profile.IsJustDigits() && e.Profile.Digits() == size && j.afterBoard && !last {
		fits = fits || countOffBoard(digitsOf(value), size) == 0 // a digit string among other boards
	}
	if j.ofKind[scan.Grid] && e.Label == 0 && last && !e.Enclosed {
		fits = fits || slices.Max(digitsOf(value)) <= 1
	}
	switch {
	case !fits && (!j.ofKind[scan.FEN] || !last || e.Label != 0 || value >= size):
		return false
	case e.Last == j.unended:
		return true
	case !after.Weak && value > 0 && value == after.Size() && value != j.previous, j.previous == 0 && after.Weak:
		return false // the size of the boards that follow
	case j.previous != 0 && (value == j.sinceSizeChange || last && value == j.permutations):
		return false // their number
	case e.shape.columns:
		return true
	case e.shape.loneNumbers > 1 && 2*e.shape.loneNumbers >= j.permutations:
		return false // an index or a score for each board
	default:
		return j.previous != 0 && (j.afterBoard || last || value > 99)
	}
}
