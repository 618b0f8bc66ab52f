package parse

import (
	"bytes"

	"github.com/nqueens/nqueens/board/notation/internal/layout"
	"github.com/nqueens/nqueens/board/notation/internal/text"
)

// scanLists finds the lists of columns: "1 3 0 2", "[2, 4, 1, 3]", "1_3_0_2".
func (s *Scanner) scanLists() {
	from, rowLength := 0, 0
	for i := 0; i < len(s.numbers); {
		if !s.free(i) {
			from, i = int(s.numbers[i].end), i+1
			continue
		}
		r := s.runAt(i, &rowLength)
		piece := Piece{Shape: layout.Shape{Notation: layout.Numbers}, Cols: s.items(r)}
		for s.free(r.end) {
			next := s.runAt(r.end, &rowLength)
			if !s.isDamageBetween(r, next) {
				break
			}
			piece.Cols, r.end = append(append(piece.Cols, bad), s.items(next)...), next.end
		}
		if s.putList(piece, from, r) {
			from = int(s.numbers[r.end-1].end)
		}
		i = r.end
	}
}

// runAt returns the numbers from i on that have the same gap throughout. A number
// between two runs goes to the longer, unless it is part of a label or a time.
func (s *Scanner) runAt(i int, rowLength *int) run {
	if r, ok := s.mixedRun(i); ok {
		return r
	}
	r := run{i, i + 1}
	if !s.free(i+1) || s.isLabel(i) {
		return r
	}
	for r.end++; s.free(r.end) && s.numbers[r.end].gap == s.numbers[i+1].gap && !s.endsRow(r, rowLength); {
		r.end++
	}
	isTime := s.bound(i+1) && (s.Text[s.numbers[i+1].start-1] == '/' || len(s.digits(i+1)) == 2) // unlike "No. 1:2 4 1 3"
	startsLonger := s.free(r.end+1) && s.numbers[r.end].gap == s.numbers[r.end+1].gap
	isLabelled := r.len() == 2 && !isTime && (startsLonger || text.Has(s.gapBefore(i+1), isWall))
	if isLabelled || s.bound(r.end) && !s.bound(r.end-1) {
		r.end--
	}
	return r
}

// mixedRun returns a permutation typed with commas here and spaces there, if one
// starts at number i.
func (s *Scanner) mixedRun(i int) (run, bool) {
	isPlain := func(at int) bool {
		return s.free(at) && (s.numbers[at].gap == spaces || s.numbers[at].gap == comma && len(s.gapBefore(at)) > 1)
	}
	r, isMixed := run{i, i + 1}, false
	for isStart := i == 0 || !isPlain(i); isStart && isPlain(r.end); r.end++ {
		isMixed = isMixed || s.numbers[r.end].gap != s.numbers[i+1].gap
	}
	return r, isMixed && isPermutation(s.items(r))
}

// isWall reports whether a character keeps two numbers from being one short list.
func isWall(c byte) bool {
	return text.IsLetter(c) || text.IsBracket(c) || c == ':' || c == '='
}

// bound reports whether number i is tied to the one before it, as in 12:30 or 1/2.
func (s *Scanner) bound(i int) bool {
	gap := s.gapBefore(i)
	return s.free(i) && len(gap) == 1 && (gap[0] == ':' || gap[0] == '/')
}

// isLabel reports whether number i is the 4 of "#4", "No4" or "N=4" before a list.
func (s *Scanner) isLabel(i int) bool {
	before := s.gapBefore(i)
	isLabel := s.glued(i) || bytes.HasSuffix(before, []byte("#")) || bytes.HasSuffix(before, []byte("N=")) || string(text.Trim(before)) == "n="
	return isLabel && !text.Has(s.gapBefore(i+1), text.IsLetter)
}

// endsRow reports whether a line break after the run ends it, as in a MATLAB
// literal: the first line is a permutation, and this one is as long.
func (s *Scanner) endsRow(r run, rowLength *int) bool {
	if r.len() < layout.MinSize || s.numbers[r.end].gap != spaces || bytes.IndexByte(s.gapBefore(r.end), '\n') < 0 {
		return false
	}
	if *rowLength == 0 {
		if *rowLength = -1; isPermutation(s.items(r)) && bytes.IndexByte(s.gapBefore(r.end-1), '\n') < 0 {
			*rowLength = r.len()
		}
	}
	return r.len() == *rowLength
}

// isDamageBetween reports whether two runs are one list with a spoiled item. Neither
// may then pass for a smaller board.
func (s *Scanner) isDamageBetween(a, b run) bool {
	gap, longer := s.gapBefore(b.first), a
	if b.len() > a.len() {
		longer = b
	}
	if longer.len() < 2 || bytes.ContainsAny(gap, "[](){}:=\"'\n") || s.bound(longer.first+1) {
		return false
	}
	separator := text.Trim(s.gapBefore(longer.first + 1))
	switch junk := text.Trim(bytes.TrimSuffix(bytes.TrimPrefix(text.Trim(gap), separator), separator)); {
	case len(junk) == 0:
		return len(separator) > 0 && bytes.Count(gap, separator) == 2
	case len(junk) == 1 && (text.IsLetter(junk[0]) || junk[0] == '?'):
		return !s.glued(b.first)
	default:
		isAlike := a.len() > 1 && b.len() > 1 && s.numbers[a.first+1].gap == s.numbers[b.first+1].gap
		return isAlike && min(a.len(), b.len()) < layout.MinSize && !text.IsOneOf(junk[0], ",;|")
	}
}

// putList adds a list. Of those too short for a board it keeps only the ones that may
// be a part of one. It reports whether the label of the next list starts after it.
func (s *Scanner) putList(piece Piece, from int, r run) bool {
	before := bytes.TrimRight(s.gapBefore(r.first), " \t\n\"'|")
	after := bytes.TrimLeft(s.gapBefore(r.end), " \t\n\"'|.L,")
	isLast := r.end == len(s.numbers) && !text.HasWord(after)
	if len(before) > 0 && text.IsOpener(before[len(before)-1]) && (len(after) > 0 && text.IsCloser(after[0]) || isLast || !piece.Short()) {
		piece.Opener = before[len(before)-1]
	}
	if piece.Opener == 0 && len(piece.Cols) < layout.MinSize-1 && (!isLast || s.glued(r.first)) {
		return false
	}
	isOdd := func(c byte) bool { return isWall(c) || c == '.' || c == '/' }
	if r.len() > 1 && text.Has(s.gapBefore(r.first+1), isOdd) && within(piece.Cols, maxValue) {
		piece.Gap = s.numbers[r.first+1].gap
	}
	s.putRun(piece, from, r, len(piece.Cols) > maxDigits && piece.Fits())
	return !piece.Short() || piece.Opener != 0
}
