package parse

import (
	"bytes"

	"github.com/nqueens/nqueens/board/notation/internal/layout"
	"github.com/nqueens/nqueens/board/notation/internal/list"
	"github.com/nqueens/nqueens/board/notation/internal/text"
)

// minLooseList is the shortest list that is kept wherever it stands. A shorter one
// needs a bracket, or must end its line as the rest of a wrapped board would.
const minLooseList = 3

// scanLists finds the lists of columns: "1 3 0 2", "[2, 4, 1, 3]", "1_3_0_2". A list is
// a run of numbers with one gap throughout, which a spoiled item may interrupt.
func (s *Scanner) scanLists() {
	var rows matrixRows
	labelStart := 0
	for i := 0; i < len(s.Numbers); {
		if !s.isFree(i) {
			labelStart = int(s.Numbers[i].End)
			i++
			continue
		}
		r := s.runAt(i, &rows)
		piece := Piece{Shape: layout.BareList, Cols: s.Items(r)}
		for s.isFree(r.End) {
			next := s.runAt(r.End, &rows)
			if !s.isSpoiledItemBetween(r, next) {
				break
			}
			piece.Cols = append(append(piece.Cols, bad), s.Items(next)...)
			r.End = next.End
		}
		if s.putList(piece, labelStart, r) {
			labelStart = int(s.Numbers[r.End-1].End)
		}
		i = r.End
	}
}

// runAt returns the numbers from i on that have the same gap throughout.
func (s *Scanner) runAt(i int, rows *matrixRows) Run {
	if r, ok := s.mixedRun(i); ok {
		return r
	}
	r := Run{i, i + 1}
	if !s.isFree(i+1) || s.isLabelNumber(i) {
		return r
	}
	r.End++
	for s.isFree(r.End) && s.sameGap(r.End, i+1) && !s.endsRow(r, rows) {
		r.End++
	}
	startsTime := s.isTied(r.End) && !s.isTied(r.End-1)
	if startsTime || s.isLabelAndItem(r) {
		r.End--
	}
	return r
}

// isLabelAndItem reports whether a run is the "7: 2" of "7: 2 4 1 3", whose second
// number belongs to what follows.
func (s *Scanner) isLabelAndItem(r Run) bool {
	second := r.First + 1
	if r.End != second+1 || s.isTimeOrFraction(second) {
		return false
	}
	startsLongerRun := s.isFree(r.End+1) && s.sameGap(r.End, r.End+1)
	return startsLongerRun || text.Has(s.GapBefore(second), isWall)
}

// isTied reports whether number i is tied to the one before it by a bare colon or slash.
func (s *Scanner) isTied(i int) bool {
	gap := s.GapBefore(i)
	return s.isFree(i) && len(gap) == 1 && text.IsOneOf(gap[0], ":/")
}

// isTimeOrFraction reports whether number i ends "12:30" or "1/2", unlike "No. 1:2 4 1 3".
func (s *Scanner) isTimeOrFraction(i int) bool {
	return s.isTied(i) && (s.GapBefore(i)[0] == '/' || len(s.Digits(i)) == len("30"))
}

// isLabelNumber reports whether number i is the 4 of "#4", "No4" or "N=4" before a list.
func (s *Scanner) isLabelNumber(i int) bool {
	before := s.GapBefore(i)
	isSize := bytes.HasSuffix(before, []byte("N=")) || string(text.Trim(before)) == "n="
	isLabel := isSize || s.isGlued(i) || text.Last(before) == '#'
	return isLabel && !text.Has(s.GapBefore(i+1), text.IsLetter)
}

// mixedRun returns a permutation typed with commas here and spaces there, such as
// "0, 4 7 5, 2 6 1 3", if one starts at number i. A comma without a space is not
// mixed with spaces, since "0,1 1,3" is pairs.
func (s *Scanner) mixedRun(i int) (r Run, ok bool) {
	followsPlainGap := func(at int) bool {
		if !s.isFree(at) {
			return false
		}
		gap := s.Numbers[at].Gap
		return gap == spaces || gap == comma && len(s.GapBefore(at)) > 1
	}
	if i > 0 && followsPlainGap(i) {
		return Run{}, false
	}
	isMixed := false
	for r = (Run{i, i + 1}); followsPlainGap(r.End); r.End++ {
		isMixed = isMixed || !s.sameGap(r.End, i+1)
	}
	return r, isMixed && list.IsPermutation(s.Items(r))
}

// matrixRows says whether the lines of a statement are boards of their own, as in a
// MATLAB literal, or one board that wraps. They are boards if the first is a permutation.
type matrixRows struct {
	isDecided bool
	length    int // of a row; 0 if the lines wrap
}

// endsRow reports whether a line break after the run ends it.
func (s *Scanner) endsRow(r Run, rows *matrixRows) bool {
	if r.Len() < layout.MinSize || s.Numbers[r.End].Gap != spaces || !s.startsLine(r.End) {
		return false
	}
	if !rows.isDecided && list.IsPermutation(s.Items(r)) && !s.startsLine(r.End-1) {
		rows.length = r.Len()
	}
	rows.isDecided = true
	return r.Len() == rows.length
}

func (s *Scanner) startsLine(i int) bool { return text.Contains(s.GapBefore(i), '\n') }

// isSpoiledItemBetween reports whether two runs are one list with a spoiled item, as in
// "0 4 7 x 2 6 1 3". Neither may then pass for a smaller board.
func (s *Scanner) isSpoiledItemBetween(a, b Run) bool {
	gap, longer := s.GapBefore(b.First), a
	if b.Len() > a.Len() {
		longer = b
	}
	if longer.Len() == 1 || bytes.ContainsAny(gap, "[](){}:=\"'\n") || s.isTied(longer.First+1) {
		return false
	}
	separator := text.Trim(s.GapBefore(longer.First + 1))
	item := text.Trim(bytes.TrimSuffix(bytes.TrimPrefix(text.Trim(gap), separator), separator))
	switch {
	case len(item) == 0: // "7,,2" has a separator on each side of nothing
		return len(separator) > 0 && bytes.Count(gap, separator) == len(",,")
	case len(item) == 1 && (text.IsLetter(item[0]) || item[0] == '?'):
		return !s.isGlued(b.First)
	case text.IsOneOf(item[0], ",;|"):
		return false
	}
	// A word may also part two whole boards.
	shorter := min(a.Len(), b.Len())
	return 1 < shorter && shorter < layout.MinSize && s.sameGap(a.First+1, b.First+1)
}

// putList adds a list. Of those too short for a board it keeps only the ones that may
// be a part of one. It reports whether the label of the next list starts after it.
func (s *Scanner) putList(piece Piece, labelStart int, r Run) bool {
	opener := text.Last(bytes.TrimRight(s.GapBefore(r.First), " \t\n\"'|"))
	after := bytes.TrimLeft(s.GapBefore(r.End), " \t\n\"'|.L,") // R prints 3L, and NumPy 3.
	endsLine := r.End == len(s.Numbers) && !text.HasWord(after)
	fillsBracket := text.IsCloser(text.At(after, 0)) || endsLine || !piece.Short()
	if text.IsOpener(opener) && fillsBracket {
		piece.Opener = opener
	}
	mayEndBoard := endsLine && !s.isGlued(r.First)
	if piece.Opener == 0 && len(piece.Cols) < minLooseList && !mayEndBoard {
		return false
	}
	// The gaps of a time, a date or a version are a part of the shape, unlike a separator.
	isOdd := func(c byte) bool { return isWall(c) || c == '.' || c == '/' }
	if r.Len() > 1 && text.Has(s.GapBefore(r.First+1), isOdd) && list.Within(piece.Cols, huge) {
		piece.Gap = s.Numbers[r.First+1].Gap
	}
	if len(piece.Cols) > maxDigits && piece.Fits() { // the 1302 of a large board is a column
		s.take(r)
	}
	s.putRun(piece, labelStart, r)
	return !piece.Short() || piece.Opener != 0
}
