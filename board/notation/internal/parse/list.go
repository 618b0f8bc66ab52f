package parse

import (
	"bytes"
	"cmp"

	"github.com/nqueens/nqueens/board/notation/internal/layout"
	"github.com/nqueens/nqueens/board/notation/internal/text"
)

// A run is the numbers from index first up to end, with the same gap throughout.
type run struct{ first, end int }

func (r run) len() int { return r.end - r.first }

// scanLists finds the lists of columns: "1 3 0 2", "[2, 4, 1, 3]", "1_3_0_2".
func (s *Scanner) scanLists() {
	from, rowLength := 0, 0
	for i := 0; i < len(s.numbers); {
		if !s.free(i) {
			from, i = int(s.numbers[i].end), i+1
			continue
		}
		r := s.runAt(i, &rowLength)
		mark := len(s.values)
		s.appendItems(r)
		var fault error
		for s.free(r.end) {
			next := s.runAt(r.end, &rowLength)
			if !s.isDamageBetween(r, next) {
				break
			}
			fault = cmp.Or(fault, badItem(len(s.values)-mark))
			s.values = append(s.values, bad)
			s.appendItems(next)
			r.end = next.end
		}
		if group := s.brokenGroup(r, rowLength); group.len() > 0 {
			s.appendItems(run{r.end, group.end})
			r, fault = group, errSpoiled
		}
		if s.putList(r, mark, from, fault) {
			from = int(s.numbers[r.end-1].end)
		}
		i = r.end
	}
}

var wordItem = text.Pattern(`^\s*(,\s*"?[\w/#!]*"?\s*,?|"?[\w/#!]*"?\s*,)\s*$`)

// isSlip reports whether a gap in a list is a typing error, or an item such as null.
func isSlip(gap []byte) bool {
	if text.HasWord(gap) || bytes.IndexByte(gap, '"') >= 0 {
		return text.Has(gap, text.IsLetter) && wordItem().Match(gap)
	}
	return len(text.Trim(gap)) <= maxSlip && !bytes.ContainsAny(gap, "[](){}:;='")
}

// brokenGroup returns all numbers of the bracket that a run starts, if slips part
// them into runs of which none is a board.
func (s *Scanner) brokenGroup(first run, rowLength int) run {
	before := s.gapBefore(first.first)
	open := bytes.LastIndexAny(before, "[({")
	if open < 0 || !isSlip(before[open+1:]) {
		return run{}
	}
	group := first
	for r := first; ; group.end = r.end {
		if r.len() >= layout.MinSize && s.isPermutation(r) {
			return run{}
		}
		if !s.free(r.end) || !isSlip(s.gapBefore(r.end)) {
			break
		}
		r = s.runAt(r.end, &rowLength)
	}
	after := s.gapBefore(group.end)
	closer := bytes.IndexAny(after, "])}")
	if group == first && len(text.Trim(before[open+1:])) == 0 || group.len() < layout.MinSize-1 || closer < 0 || !isSlip(after[:closer]) {
		return run{}
	}
	return group
}

func (s *Scanner) appendItems(r run) {
	for _, n := range s.numbers[r.first:r.end] {
		s.values = append(s.values, n.item())
	}
}

// runAt returns the run that starts at number i. A number between two runs goes to
// the longer, unless it is part of a label or a time.
func (s *Scanner) runAt(i int, rowLength *int) run {
	if r := s.mixedRun(i); r.len() > 0 {
		return r
	}
	r := run{i, i + 1}
	if !s.free(i+1) || s.isLabel(i) {
		return r
	}
	gap := s.numbers[i+1].gap
	for r.end++; s.free(r.end) && s.numbers[r.end].gap == gap && !s.endsRow(r, rowLength); {
		r.end++
	}
	startsLonger := s.free(r.end+1) && s.numbers[r.end].gap == s.numbers[r.end+1].gap
	isLabelled := r.len() == 2 && !s.isTime(i+1) && (startsLonger || text.Has(s.gapBefore(i+1), isWall))
	if isLabelled || s.bound(r.end) && !s.bound(r.end-1) {
		r.end--
	}
	return r
}

// isTime reports whether number i ends a time or a fraction, unlike the 2 of "No. 1:2 4 1 3".
func (s *Scanner) isTime(i int) bool {
	const beyondUsualSizes = 32
	n := s.numbers[i]
	return s.bound(i) && (s.text[n.start-1] == '/' || n.value > beyondUsualSizes || s.text[n.start] == '0' && n.end > n.start+1)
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
	if text.Has(s.gapBefore(i+1), func(c byte) bool { return text.IsLetter(c) || c == '#' }) {
		return false
	}
	isSize := bytes.HasSuffix(before, []byte("N=")) || bytes.HasSuffix(before, []byte("n=")) && !text.HasWord(before)
	return isSize || s.glued(i) || bytes.HasSuffix(before, []byte("#"))
}

// endsRow reports whether a line break after the run ends it, as in a MATLAB
// literal: the line is a board, or is as long as one above it.
func (s *Scanner) endsRow(r run, rowLength *int) bool {
	gap := s.gapBefore(r.end)
	if r.len() < layout.MinSize || s.numbers[r.end].gap != spaces || bytes.IndexByte(gap, '\n') < 0 {
		return false
	}
	isFirstLine := *rowLength == 0 && bytes.IndexByte(s.text[s.numbers[r.first].start:s.numbers[r.end-1].end], '\n') < 0
	if isFirstLine {
		if *rowLength = -1; s.isPermutation(r) {
			*rowLength = r.len()
		}
	}
	return r.len() == *rowLength
}

// mixedRun returns a permutation typed with commas here and spaces there, if one
// starts at number i.
func (s *Scanner) mixedRun(i int) run {
	isPlain := func(at int) bool {
		return s.free(at) && (s.numbers[at].gap == spaces || s.numbers[at].gap == tabs || s.numbers[at].gap == comma && len(s.gapBefore(at)) > 1)
	}
	if i > 0 && isPlain(i) {
		return run{}
	}
	r, mixed := run{i, i + 1}, false
	for ; isPlain(r.end); r.end++ {
		mixed = mixed || s.numbers[r.end].gap != s.numbers[i+1].gap
	}
	if !mixed || !s.isPermutation(r) || s.isIndexed(r) {
		return run{}
	}
	return r
}

// isIndexed reports whether a tab sets the first number of a run apart from a board.
func (s *Scanner) isIndexed(r run) bool {
	return s.numbers[r.first+1].gap == tabs && r.len() > layout.MinSize && s.isPermutation(run{r.first + 1, r.end})
}

func (s *Scanner) isPermutation(r run) bool {
	mark := len(s.values)
	s.appendItems(r)
	is := isPermutation(s.values[mark:])
	s.values = s.values[:mark]
	return is
}

// isDamageBetween reports whether two runs are one list with a spoiled item.
func (s *Scanner) isDamageBetween(a, b run) bool {
	gap := s.gapBefore(b.first)
	longer := a
	if b.len() > a.len() {
		longer = b
	}
	if longer.len() < 2 || text.Has(gap, func(c byte) bool { return isWall(c) && !text.IsLetter(c) || c == '"' || c == '\'' }) {
		return false
	}
	if a.len() > 1 && b.len() > 1 && s.numbers[a.first+1].gap != s.numbers[b.first+1].gap {
		return false
	}
	separator := text.Trim(s.gapBefore(longer.first + 1))
	junk := text.Trim(bytes.TrimSuffix(bytes.TrimPrefix(text.Trim(gap), separator), separator))
	switch {
	case len(separator) == 0 && bytes.IndexByte(gap, '\n') >= 0:
		return false
	case len(junk) == 0:
		return len(separator) > 0 && bytes.Count(gap, separator) == 2
	case len(junk) == 1 && (text.IsLetter(junk[0]) || junk[0] == '?'):
		return !s.glued(b.first)
	default:
		return a.len() > 1 && b.len() > 1 && min(a.len(), b.len()) < layout.MinSize && !text.IsOneOf(junk[0], ",;|")
	}
}

var missingLast = text.Pattern(`^ *, *(?i:null|none|nan|na|nil|undefined) *[\])}]`)

// putList adds the piece of a run whose items start at values[mark]. Of runs too
// short for a board it keeps only those that may be a part of one. It reports
// whether the label of the next list starts after it.
func (s *Scanner) putList(r run, mark, from int, fault error) bool {
	before := bytes.TrimRight(s.gapBefore(r.first), " \t\n\"'|")
	after := bytes.TrimLeft(s.gapBefore(r.end), " \t\n\"'|.L")
	if len(after) > 0 && after[0] == ',' && missingLast().Match(after) {
		s.values = append(s.values, bad)
	}
	after = bytes.TrimLeft(after, ", \t\n")
	piece := Piece{Shape: layout.Shape{Notation: layout.Numbers}, Cols: s.keep(mark), Err: fault}
	start, end := int(s.numbers[r.first].start), int(s.numbers[r.end-1].end)
	opens, closes := len(before) > 0 && text.IsOpener(before[len(before)-1]), len(after) > 0 && text.IsCloser(after[0])
	isLast := r.end == len(s.numbers)
	if fault == errSpoiled { //nolint:errorlint // it is never wrapped
		before = before[:bytes.LastIndexAny(before, "[({")+1]
		opens, closes = true, true
	}
	if opens && (closes || isLast && !text.HasWord(after) || !piece.Short()) {
		piece.Opener, start = before[len(before)-1], start-len(s.gapBefore(r.first))+len(before)-1
	}
	if piece.Short() && piece.Opener == 0 && len(piece.Cols) < layout.MinSize-1 && (!isLast || text.HasWord(after) || s.glued(r.first)) {
		s.values = s.values[:mark]
		return false
	}
	if r.len() > 1 && text.Has(s.gapBefore(r.first+1), func(c byte) bool { return isWall(c) || c == '.' || c == '/' }) && fault == nil {
		piece.Label = text.Hash(s.numbers[r.first+1].gap)
	}
	piece.Tight = r.len() > 1 && !text.Has(s.gapBefore(r.first+1), func(c byte) bool { return c == ' ' })
	switch {
	case isLast && s.passage.Unclosed && !closes && piece.Opener != 0:
		piece.Err = errUnclosed
	case isLast && s.passage.Unopened && closes && !text.Has(s.text, text.IsOpener):
		piece.Err = errUnopened
	}
	if s.put(piece, from, start, end); len(piece.Cols) > maxDigits && piece.Fits() {
		s.mask(start, end)
	}
	return !piece.Short() || piece.Opener != 0
}
