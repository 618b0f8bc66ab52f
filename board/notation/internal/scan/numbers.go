package scan

import (
	"slices"

	"github.com/nqueens/nqueens/board"
)

// A chain is a stretch of number tokens. It holds one list, several, or pairs,
// perhaps with single numbers as labels.
type chain struct {
	start, end int // in the statement's tokens
	separator  gap // the commonest
}

func (c chain) length() int { return c.end - c.start }

// numbers reads the chain that starts at token i.
func (s *Scanner) numbers(i int) (taken int) {
	st := &s.statement
	before := st.at(i - 1)
	if before.role == sizeWord && before.value == Bad || st.tokens[i].gap.mark == '#' {
		if st.at(i+1).kind == number {
			return 1 // "N=8" and "#8" are labels, whatever follows
		}
	}
	c := st.chainAt(i)
	runs := s.split(c)
	opened, after := before.kind == opener, st.at(c.end)
	list := Finding{Shape: Shape{Kind: List, Label: st.label}, Line: st.lineOf(c.start), Last: st.lineOf(c.end - 1)}
	if opened {
		list.Line = st.lineOf(i - 1)
		list.Enclosed = after.kind == closer && len(runs) == 1
	}
	length := c.length()
	switch {
	case opened && length >= MinSize && (after.kind == none || after.kind == opener && st.lineOf(c.end) > list.Last):
		st.nest[len(st.nest)-1].reported, list.Err = true, errUnclosed
		s.found(list)
	case after.kind == closer && after.char != ')' && len(st.nest) == 0 && length > 1:
		list.Err = Illegible("a bracket is closed that was never opened")
		s.found(list)
	case length == 2 && s.pair(c, list):
	case pairsAmong(runs) != nil:
		list.Enclosed = opened
		for _, r := range pairsAmong(runs) {
			s.addSquare(Finding{Shape: Shape{Kind: Pairs}, AsList: list.Shape, Line: list.Line, Last: list.Last, Loose: !opened},
				int(st.tokens[r.start].value), int(st.tokens[r.start+1].value))
		}
	default:
		for _, r := range runs {
			if len(runs) > 1 {
				list.Line, list.Last = st.lineOf(r.start), st.lineOf(r.end-1)
			}
			s.run(r, list)
		}
	}
	return length
}

// chainAt returns the chain that starts at token i. Words that stand in the place
// of numbers become Bad numbers, so that a damaged list stays in one piece.
func (st *statement) chainAt(i int) chain {
	c := chain{start: i, end: i + 1}
	for ; st.at(c.end).kind == number || st.at(c.end).kind == word && st.standsForNumber(c); c.end++ {
		if t := &st.tokens[c.end]; t.kind == word {
			t.kind, t.value = number, Bad
		}
	}
	c.separator = commonestGap(st.tokens[c.start+1 : c.end])
	return c
}

// commonestGap counts the first few kinds of gap. A tie goes to the later of the
// first two, since a label comes before its list.
func commonestGap(tokens []token) gap {
	var gaps [8]gap
	var counts [len(gaps)]int
	kinds := 0
	for _, t := range tokens {
		i := slices.Index(gaps[:kinds], t.gap)
		if i < 0 && kinds < len(gaps) {
			i, gaps[kinds], kinds = kinds, t.gap, kinds+1
		}
		if i >= 0 {
			counts[i]++
		}
	}
	if counts[0] == 1 && counts[1] == 1 && kinds == 2 && !(chain{separator: gaps[0]}).isHole(gaps[1]) {
		return gaps[1]
	}
	return gaps[slices.Index(counts[:], slices.Max(counts[:]))]
}

// standsForNumber judges the word that follows a chain.
func (st *statement) standsForNumber(c chain) bool {
	t, next, length := st.tokens[c.end], st.at(c.end+1), c.length()
	if length > 1 && t.gap.mark != st.tokens[c.end-1].gap.mark || next.kind == number && next.gap.mark != t.gap.mark || next.kind == opener {
		return false
	}
	numbersAfter := 0
	for numbersAfter < MinSize && st.at(c.end+1+numbersAfter).kind == number {
		numbersAfter++
	}
	switch {
	case t.char != 0 && t.value != Bad && next.char != 0 && next.value != Bad && next.kind == word:
		return false // algebraic squares follow
	case t.char == 'x' && length == 1 && next.value == st.tokens[c.start].value:
		return false // "8 x 8"
	case t.role == fillerWord, t.char != 0 && (t.value == Bad || length > 1):
		return length > 1 || next.kind == number || next.role == fillerWord
	case st.at(c.start-1).kind == opener && length > 1:
		return next.kind != word
	case length > 1 && numbersAfter > 1:
		return true
	default: // the one word in a line of numbers
		return c.start == 0 && numbersAfter > 0 && st.at(c.end+1+numbersAfter).kind == none && max(length, numbersAfter) < MinSize
	}
}

// isHole reports whether a gap has lost a number, as in "1,,0,2".
func (c chain) isHole(g gap) bool {
	return g.marks > c.separator.marks && g.mark == c.separator.mark && isOneOf(g.mark, ",;|")
}

// split cuts a chain where the separator changes, if that leaves pairs, or lists
// and labels. Otherwise the chain is one list with mixed separators.
func (s *Scanner) split(c chain) []chain {
	tokens := s.statement.tokens
	runs := s.cut(c, func(i int) bool { return tokens[i].gap != c.separator && !c.isHole(tokens[i].gap) })
	if len(runs) == 1 {
		// The lines inside one pair of brackets may each be a board or a matrix's row.
		runs = s.cut(c, func(i int) bool { return tokens[i].line != tokens[i-1].line })
		width := runs[0].length()
		if width >= MinSize && !slices.ContainsFunc(runs, func(r chain) bool { return r.length() != width }) &&
			!slices.ContainsFunc(tokens[c.start:c.end], func(t token) bool { return int(t.value) > width }) {
			return runs
		}
		return append(runs[:0], c)
	}
	var labels, lists int
	for _, r := range runs {
		if r.length() == 1 {
			labels++
		} else if r.length() >= MinSize {
			lists++
		}
	}
	if pairsAmong(runs) != nil || labels+lists == len(runs) && (labels > 0 || !IsPermutation(s.valuesOf(c))) || len(runs) == 2 && labels == 1 && s.statement.at(c.start-1).kind != opener {
		return runs
	}
	return append(runs[:0], c)
}

// pairsAmong returns the runs if they are several pairs, without a label before them.
func pairsAmong(runs []chain) []chain {
	if runs[0].length() == 1 {
		runs = runs[1:]
	}
	if len(runs) < 2 || slices.ContainsFunc(runs, func(r chain) bool { return r.length() != 2 }) {
		return nil
	}
	return runs
}

// cut parts a chain before each token that starts a run.
func (s *Scanner) cut(c chain, startsRun func(i int) bool) []chain {
	s.runs = s.runs[:0]
	run := c
	for i := c.start + 1; i < c.end; i++ {
		if startsRun(i) {
			run.end = i
			s.runs, run.start = append(withRoom(s.runs), run), i
		}
	}
	run.end = c.end
	s.runs = append(s.runs, run)
	return s.runs
}

// valuesOf returns a run's values, valid until the next call.
func (s *Scanner) valuesOf(r chain) []int {
	s.values = slices.Grow(s.values[:0], r.length())
	for i, t := range s.statement.tokens[r.start:r.end] {
		if i > 0 && r.isHole(t.gap) {
			s.values = append(s.values, Bad)
		}
		s.values = append(s.values, int(t.value))
	}
	return s.values
}

// run makes a finding of numbers with one separator.
func (s *Scanner) run(r chain, f Finding) {
	st := &s.statement
	if s.digitStrings(r, f) {
		return
	}
	f.Values = s.valuesOf(r)
	before, after := st.at(r.start-1), st.at(r.end)
	if before.kind == word && st.at(r.start-2).kind == opener && r.separator.mark == ',' && st.tokens[r.start].gap == r.separator {
		f.Values = slices.Insert(f.Values, 0, Bad) // "[x, 1, 3, 0, 2]"
	}
	f.Loose = r.separator.mark == '.' && !f.Enclosed // it may be a version or an address
	switch {
	case len(f.Values) > board.MaxSize:
		s.refuseSize()
	case len(f.Values) >= MinSize:
		f.InProse = before.kind == word && after.kind == word
		s.found(f)
	case len(st.nest) > 1 && st.nest[len(st.nest)-1].char != '{' && (f.Enclosed && st.at(r.end+1).kind != number || len(f.Values) > 1),
		f.Enclosed && st.found && len(f.Values) > 1:
		// Whole boards on the same line must not hide this.
		f.Weak, f.Enclosed = true, true
		s.found(f)
	case after.kind != word || len(f.Values) > 1 && st.at(r.end+1).kind == none:
		st.setWeak(f)
	case st.weak.Size() <= 1:
		st.weak = Finding{} // "92 solutions"
	}
}

// scattered takes a statement in which no rule has found a board, if its numbers
// make a permutation as in "[1][3][0][2]" or "A=2, B=4, C=1, D=3". Other numbers
// make a weak finding, which is damage among such boards.
func (s *Scanner) scattered(tokens []token) {
	st := &s.statement
	s.values = s.values[:0]
	var letter byte
	for _, t := range tokens {
		switch {
		case t.kind == number:
			s.values = append(s.values, int(t.value))
		case t.kind == word && t.char > letter:
			letter = t.char
		case t.kind == word && len(s.values) > 0:
			return
		}
	}
	f := Finding{Shape: Shape{Kind: List, Enclosed: true, Label: 1}, Values: s.values, Line: st.first, Last: s.line, Loose: true}
	switch {
	case len(f.Values) < MinSize-1 || slices.IsSorted(f.Values):
	case len(f.Values) >= MinSize && IsPermutation(f.Values):
		st.found = true
		s.put(f)
	default:
		st.setWeak(f)
	}
}

// found emits a list, and notes that the statement has given one.
func (s *Scanner) found(f Finding) {
	s.endBatch()
	s.statement.found = true
	s.putList(f)
}

// digitStrings takes numbers that may each be a board with a digit for each row.
func (s *Scanner) digitStrings(r chain, f Finding) bool {
	tokens := s.statement.tokens[r.start:r.end]
	strings, size := 0, 0
	for _, t := range tokens {
		if s.isDigitString(t) {
			strings, size = strings+1, int(t.width)
		}
	}
	// In a list of a large board, a few numbers are such strings by chance.
	if strings == 0 || len(tokens) >= MinSize && 2*strings <= len(tokens) || s.open == &s.wrap && len(s.wrap.values) >= MinSize {
		return false
	}
	f.Kind, f.Enclosed, f.Loose = Digits, false, true
	for _, t := range tokens {
		// A few numbers beside a board may be its index or score, unless they are much like it.
		alike := max(int(t.width)-size, size-int(t.width)) <= 1 && slices.Max(s.digitsOf(t)) <= size
		if s.isDigitString(t) || alike || len(tokens) >= MinSize && t.width > 1 {
			f.Values = s.digitsOf(t)
			if f.Weak = len(f.Values) < MinSize; f.Label == 0 || len(tokens) > 1 || IsPermutation(f.Values) {
				s.found(f)
			} else {
				s.statement.setWeak(f)
			}
		}
	}
	return true
}

// isDigitString holds for a permutation, a row of a matrix, and a number too long
// to be a column.
func (s *Scanner) isDigitString(t token) bool {
	if t.width < MinSize {
		return false
	}
	digits := s.digitsOf(t)
	return IsPermutation(digits) || slices.Max(digits) <= 1 || t.value > board.MaxSize
}

func (s *Scanner) digitsOf(t token) []int {
	s.values = slices.Grow(s.values[:0], int(t.width))[:t.width]
	for i, rest := len(s.values)-1, int(t.value); i >= 0; i, rest = i-1, rest/10 {
		s.values[i] = rest % 10
	}
	return s.values
}
