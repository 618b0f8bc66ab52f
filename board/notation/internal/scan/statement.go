package scan

import "slices"

const maxNesting = 100

// A statement is a line, or several if a list or an object in brackets goes on.
type statement struct {
	started bool
	first   int // line
	tokens  []token
	gap     gap // since the last token

	// leaf is the last bracket if it is an opener, with what has followed it.
	leaf                   byte
	leafNumbers, leafWords int

	label   uint16  // the last word's
	content bool    // there has been more than brackets
	found   bool    // a finding has been emitted
	weak    Finding // otherwise the longest weak one
	spare   []int   // storage for its values

	// These outlast the statement.
	nest      []bracket
	parts     int // rows and squares so far
	emptyList bool
}

type bracket struct {
	char  byte
	line  int
	parts int // before it opened
	// data holds if it opened a list or an object, so that it must be closed.
	data     bool
	reported bool
}

// inList reports whether a list has been opened, has numbers, and goes on.
func (st *statement) inList() bool { return st.leaf != 0 && st.leafNumbers > 0 && st.leafWords == 0 }

// continues reports whether the statement goes on in the next line.
func (st *statement) continues() bool {
	if st.leaf == 0 || len(st.tokens) == 0 {
		return false
	}
	// In a list that already spans lines, one word is a slip and not prose.
	slip := st.leafWords == 1 && st.leafNumbers > 0 && st.tokens[len(st.tokens)-1].line > 0
	return st.leafWords == 0 || slip || st.leaf == '{' || st.leafNumbers > 2*st.leafWords
}

// mayBreakBefore reports whether no rule looks across the gap before t. Far past
// the point at which one is wanted, any gap outside a list will do.
func (st *statement) mayBreakBefore(t token) bool {
	last := st.tokens[len(st.tokens)-1]
	return t.kind == opener && last.kind != number || t.kind != number && last.kind != number && len(st.tokens) > 2*maxExtraTokens
}

// at returns token i, or one of kind none.
func (st *statement) at(i int) token {
	if i < 0 || i >= len(st.tokens) {
		return token{}
	}
	return st.tokens[i]
}

func (st *statement) lineOf(i int) int { return st.first + int(st.tokens[i].line) }

// endStatement reports whether the statement held a board or a part of one.
func (s *Scanner) endStatement() bool {
	st := &s.statement
	tokens := st.tokens
	s.interpret()
	s.endBatch()
	if !st.found && st.weak.Size() <= 1 {
		s.scattered(tokens)
	}
	found := st.found
	switch {
	case found:
	case st.weak.Kind != Text:
		s.putList(st.weak)
	case st.content:
		s.put(Finding{Line: st.first, Last: st.first})
	}
	for len(st.nest) > 0 && !st.nest[len(st.nest)-1].data {
		st.nest = st.nest[:len(st.nest)-1]
	}
	*st = statement{tokens: st.tokens, spare: st.spare, nest: st.nest, parts: st.parts, emptyList: st.emptyList}
	return found
}

// interpret makes findings of the tokens so far. A notation that is made of
// tokens needs a rule here, which returns how many of them it took.
func (s *Scanner) interpret() {
	st := &s.statement
	for i := 0; i < len(st.tokens) && s.err == nil; {
		taken := 0
		switch t := st.tokens[i]; t.kind {
		case opener:
			s.openBracket(i)
		case closer:
			s.closeBracket(i)
		case word:
			st.content = true
			if taken = s.namedSquare(i); taken == 0 {
				taken = s.indexedSquare(i)
			}
			if taken == 0 {
				taken = s.algebraicSquare(i)
			}
			if taken == 0 && t.width > 0 {
				line := st.lineOf(i)
				st.setWeak(Finding{Shape: Shape{Kind: Digits, Label: st.label}, Line: line, Last: line, N: int(t.width), Err: Illegible("a letter among the digits")})
			} else if taken == 0 && t.role != fillerWord {
				st.label = t.stem
			}
		default:
			st.content = true
			taken = s.numbers(i)
		}
		i += max(1, taken)
	}
	st.tokens = st.tokens[:0]
}

func (s *Scanner) openBracket(i int) {
	st := &s.statement
	if len(st.nest) == maxNesting {
		s.refuse("more than %d brackets are open, which is the limit; close those from line %d on", maxNesting, st.nest[0].line)
		return
	}
	next := st.at(i + 1)
	prose := next.kind == word && st.tokens[i].char != '{' && next.gap.quotes == 0 && next.value == Bad ||
		next.kind == number && st.at(i+2).kind == word && st.tokens[i].char == '('
	st.nest = append(st.nest, bracket{char: st.tokens[i].char, line: st.lineOf(i), parts: st.parts, data: !prose})
}

// closeBracket ends the board whose rows or squares the bracket held.
func (s *Scanner) closeBracket(i int) {
	st := &s.statement
	if len(st.nest) == 0 {
		return
	}
	opened := st.nest[len(st.nest)-1]
	st.nest = st.nest[:len(st.nest)-1]
	if st.parts-opened.parts > 1 {
		s.endBatch()
		s.gather(nil)
	}
	if st.at(i-1).char == '[' && st.at(i-1).kind == opener && len(st.nest) == 0 {
		st.emptyList = true
	}
}

// reportUnclosed reports a file that ends inside brackets.
func (s *Scanner) reportUnclosed() {
	nest := s.statement.nest
	if len(nest) > 0 && !slices.ContainsFunc(nest, func(b bracket) bool { return b.reported }) {
		line := nest[len(nest)-1].line
		s.put(Finding{Shape: Shape{Kind: List}, Line: line, Last: line, Err: errUnclosed})
	}
}

const errUnclosed = Illegible("a bracket is never closed, so the text is cut off or damaged")

// setWeak keeps f in case the statement holds nothing better.
func (st *statement) setWeak(f Finding) {
	if f.Size() < st.weak.Size() {
		return
	}
	st.spare = append(st.spare[:0], f.Values...)
	st.weak, st.weak.Values, st.weak.Weak = f, st.spare, true
}
