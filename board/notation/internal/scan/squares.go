package scan

import "github.com/nqueens/nqueens/board"

// A squareGatherer collects the squares of a board. Those of one line, a batch,
// stay together; a batch that repeats a row starts the next board.
type squareGatherer struct {
	batch, board Finding
	rows         numberSet // the first coordinates in board
}

// addSquare adds a square to the batch. The rest of f describes it.
func (s *Scanner) addSquare(f Finding, first, second int) {
	batch := &s.squares.batch
	if len(batch.Values) > 0 && (f.Kind != batch.Kind || f.Label != batch.Label) {
		s.endBatch()
	}
	if len(batch.Values) == 0 {
		f.Values = batch.Values
		*batch = f
	}
	if len(batch.Values)+len(s.squares.board.Values) >= 4*board.MaxSize || len(batch.Values) == 2*board.MaxSize {
		s.refuseSize()
		return
	}
	if f.Kind == Algebraic && len(batch.Values) == 2*maxExtraTokens {
		s.refuse("more than %d algebraic squares in a row, which is the limit; put each board on a line of its own", maxExtraTokens)
		return
	}
	batch.Values, batch.Last = append(withRoom(batch.Values), first, second), f.Last
	s.statement.parts++
	s.statement.found = true
}

// inSquares reports whether a board of squares is well under way, so that a number
// such as 2413 is a column and not a board.
func (s *Scanner) inSquares() bool {
	return len(s.squares.board.Values)+len(s.squares.batch.Values) >= 2*MinSize
}

func (s *Scanner) endBatch() {
	g := &s.squares
	squares := g.batch.Values
	if len(squares) == 0 {
		return
	}
	g.batch.Values = squares[:0]
	repeats := false
	for i := 0; i < len(squares) && !repeats; i += 2 {
		repeats = g.rows.has(squares[i])
	}
	if repeats || g.batch.Shape != g.board.Shape || len(g.board.Values)+len(squares) > 2*board.MaxSize {
		s.gather(nil)
	}
	if s.open != g {
		s.gather(g)
		values := g.board.Values
		g.board, g.board.Values = g.batch, values
	}
	for i := 0; i < len(squares); i += 2 {
		g.rows.add(squares[i])
	}
	g.board.Values, g.board.Last = append(g.board.Values, squares...), g.batch.Last
}

func (g *squareGatherer) flush(s *Scanner) {
	f := g.board
	f.Weak = f.Size() < MinSize
	s.send(f)
	g.rows.removeAll(f.Values)
	g.board.Values = f.Values[:0]
}

// pair takes two numbers that are in brackets, or alone on a line. list is the
// finding that they would otherwise make.
func (s *Scanner) pair(c chain, list Finding) bool {
	st := &s.statement
	first, second := st.tokens[c.start], st.tokens[c.start+1]
	f := Finding{Shape: Shape{Kind: Pairs}, AsList: list.Shape, Line: list.Line, Last: list.Last}
	opened := st.at(c.start-1).kind == opener || st.at(c.start-1).kind == word && st.at(c.start-2).kind == opener
	switch {
	case s.isDigitString(second) && !s.inSquares() && (!opened || s.isDigitString(first)):
		return false
	case opened && st.at(c.end).kind == closer:
		f.AsList.Enclosed = true
		if value := st.at(c.end + 1); value.kind == number && value.gap.mark == '=' && value.value == 0 {
			st.found = true // "x[1,2] = 0" says that there is no queen
			return true
		}
	case len(st.tokens) == 2 && (s.open != &s.wrap || !s.wrap.spansBlankLines()) && (s.open != &s.grid || !s.grid.numeric):
		f.Loose = true
	default:
		return false
	}
	s.addSquare(f, int(first.value), int(second.value))
	return true
}

// keyed reads a word with its number, as in "row 3", "row3" or "row[3]". It
// returns the index of the next token, or 0.
func (st *statement) keyed(i int) (value, next int) {
	switch t := st.at(i); {
	case t.kind != word:
		return 0, 0
	case t.value != Bad:
		return int(t.value), i + 1
	case st.at(i+1).kind == number:
		return int(st.tokens[i+1].value), i + 2
	case st.at(i+1).kind == opener && st.at(i+2).kind == number && st.at(i+3).kind == closer:
		return int(st.tokens[i+2].value), i + 4
	}
	return 0, 0
}

// skipProse returns the index of the last of the few words that start at token i,
// as in "is placed in column", or i if there is none.
func (st *statement) skipProse(i int) int {
	for range 4 {
		if st.at(i).kind == word && st.at(i).value == Bad && st.at(i+1).kind == word {
			i++
		}
	}
	return i
}

// named reads "row 1, column 3" or "x=3 y=1". It returns the index of the next
// token, or 0.
func (st *statement) named(i int) (row, col, next int) {
	role := st.at(i).role
	first, next := st.keyed(i)
	if next == 0 || role != rowWord && role != colWord {
		return 0, 0, 0
	}
	other := st.skipProse(next)
	second, next := st.keyed(other)
	switch {
	case next == 0 || st.at(other).role != rowWord+colWord-role || st.at(i).char != 0 && st.at(i).value != Bad:
		return 0, 0, 0
	case role == rowWord:
		return first, second, next
	default:
		return second, first, next
	}
}

func (s *Scanner) namedSquare(i int) (taken int) {
	st := &s.statement
	row, col, next := st.named(i)
	if next == 0 || st.at(next).kind == number && st.at(next+1).kind == number {
		return 0
	}
	s.addSquare(Finding{Shape: Shape{Kind: Pairs}, Line: st.lineOf(i), Last: st.lineOf(next - 1)}, row, col)
	return next - i
}

// indexedSquare takes "q[1] = 3", `"row1": 3` and "Queen 1 is in column 3".
func (s *Scanner) indexedSquare(i int) (taken int) {
	st := &s.statement
	key := st.tokens[i]
	index, next := st.keyed(i)
	speaksOfQueens := key.role == rowWord || key.role == colWord || key.role == queenWord
	if next == 0 || next == i+2 && !speaksOfQueens {
		return 0
	}
	if speaksOfQueens && key.value != Bad && key.gap.quotes > 0 && st.at(next).kind == opener {
		s.refuse("a table stored column by column; store it row by row (in pandas, orient=\"values\")")
	}
	transposed := key.role == colWord && key.char == 0
	if st.at(next).kind == word && key.char == 0 && speaksOfQueens {
		last := st.skipProse(next)
		if _, _, end := st.named(last); end != 0 || st.at(last).value != Bad {
			return 0
		}
		transposed, next = transposed || key.role == queenWord && st.at(last).role == rowWord, last+1
	} else if !st.at(next).gap.assigns() {
		return 0
	}
	value := st.at(next)
	if value.kind != number || st.at(next+1).kind == number || s.isDigitString(value) && !s.inSquares() {
		return 0
	}
	row, col := index, int(value.value)
	if transposed {
		row, col = col, row
	}
	s.addSquare(Finding{Shape: Shape{Kind: Pairs, Label: key.stem}, Line: st.lineOf(i), Last: st.lineOf(next), Loose: true}, row, col)
	return next + 1 - i
}

// algebraicSquare takes "a1" or "Qa1", unless it labels what follows.
func (s *Scanner) algebraicSquare(i int) (taken int) {
	st := &s.statement
	t, next := st.tokens[i], st.at(i+1)
	if t.char < 'a' || t.char > 'z' || t.value < 0 || t.value > 99 || next.gap.mark == ':' || next.gap.mark == '=' {
		return 0
	}
	if t.char == 'q' && (next.kind == opener || next.kind == word && next.value == Bad) {
		return 0 // "Q1 at (0,3)"
	}
	s.addSquare(Finding{Shape: Shape{Kind: Algebraic}, Line: st.lineOf(i), Last: st.lineOf(i)}, int(t.value)-1, int(t.char-'a'))
	return 1
}
