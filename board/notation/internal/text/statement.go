package text

import (
	"bytes"
	"regexp"

	"github.com/nqueens/nqueens/board"
	"github.com/nqueens/nqueens/board/notation/internal/decode"
)

const (
	maxDepth     = 100
	maxStatement = 160 << 20
	// A bracket with this many items may be a board, so the lines after it are not
	// held back for the sake of the brackets around it.
	boardItems = 4
)

// A Statement is a line, or several that a bracket holds together, with "\n"
// between them.
type Statement struct {
	Text       []byte
	Line, Last int

	Skipped  bool // it is a comment, and has no text
	Unended  bool // the file stops here without a line ending
	Unclosed bool // it ends inside a bracket that will never be closed
	Unopened bool // it closes a bracket that was never opened
}

// Blank reports whether the statement is an empty line.
func (s *Statement) Blank() bool { return !s.Skipped && len(Trim(s.Text)) == 0 }

// A bracket is one that is open.
type bracket struct {
	line, items    int
	nested, worded bool // it holds other brackets; it holds letters
}

// A Joiner turns lines into statements.
type Joiner struct {
	Cleaner
	Match *regexp.Regexp
	Emit  func(*Statement)     // gets each statement, which is valid during the call
	Drop  func(line, last int) // gets the lines that do not match

	statement Statement
	held      []byte // the text of a statement that waits for more
	inLine    bool   // held ends in the middle of a very long line
	open      []bracket
	inherited int // how many of them earlier statements opened
	// A line may be cut after the shallowest bracket that may be a board.
	cut, cutDepth int
	finished      bool // the last thing in the statement is such a bracket
}

// Idle reports whether no statement waits for more lines.
func (j *Joiner) Idle() bool { return len(j.held) == 0 }

// Add takes the next line.
func (j *Joiner) Add(line *decode.Line) error {
	text, skipped := line.Text, false
	if j.Match != nil && len(Trim(text)) > 0 {
		if groups := j.Match.FindSubmatch(text); groups == nil {
			j.Drop(line.Number, line.Number)
			return nil
		} else if len(groups) > 1 {
			text = groups[1]
		}
	}
	if text = j.Clean(text); j.Match == nil {
		text, skipped = withoutComment(text)
	}
	switch {
	case j.Idle() || j.inLine:
	case skipped:
		return nil
	case !j.goesOn(Trim(text)):
		j.abandon()
	}
	if j.Idle() {
		j.statement = Statement{Line: line.Number, Skipped: skipped}
		j.inherited, j.cut, j.finished = len(j.open), 0, false
	} else if !j.inLine {
		j.held = append(j.held, '\n')
	}
	j.statement.Last, j.statement.Unended, j.inLine = line.Number, line.Unended, line.Continues
	if err := j.follow(text); err != nil {
		return err
	}
	waits := j.inLine || len(j.open) > j.inherited && !j.finished
	if !waits && j.Idle() {
		j.emit(text)
		return nil
	}
	j.held = append(j.held, text...)
	switch {
	case len(j.held) > maxStatement:
		return board.InputErrorf("line %d: what starts here is longer than the limit of %d MiB; put each board on a line of its own",
			j.statement.Line, maxStatement>>20)
	case !waits:
		j.emit(j.held)
	case j.inLine && j.cut > 0:
		whole := j.held
		j.emit(whole[:j.cut])
		j.held, j.cut, j.statement.Line = append(j.held, whole[j.cut:]...), 0, line.Number
	}
	return nil
}

// Close ends the file. It returns the line of a bracket that is still open, or 0.
func (j *Joiner) Close() (openAt int) {
	if !j.Idle() {
		j.abandon()
	}
	if len(j.open) > 0 {
		openAt = j.open[0].line
	}
	return openAt
}

func (j *Joiner) emit(text []byte) {
	j.statement.Text, j.held = withBits(text), j.held[:0]
	j.Emit(&j.statement)
}

var (
	// A grid's row may start with # too, and "# 5:" is a label.
	commentLine = Pattern(`^(//|% |# +\d+ +\d* *[2-9]|# +[2-9]\d* |[#%] .*([a-zA-Z][a-z]|[A-Z]{3}))`)
	commentTail = Pattern(`[\d\])}",;]\s+(//|[#%] [a-zA-Z]{2})`)
)

func withoutComment(line []byte) (text []byte, isComment bool) {
	if bytes.IndexByte(line, '#') < 0 && bytes.IndexByte(line, '%') < 0 && !bytes.Contains(line, []byte("//")) {
		return line, false
	}
	if !Has(line, IsDigit) && !HasWord(line) {
		return line, false
	}
	if commentLine().Match(Trim(line)) {
		return nil, true
	}
	if at := commentTail().FindIndex(line); at != nil {
		line = line[:at[0]+1]
	}
	return line, false
}

// follow keeps track of the brackets through the next text of the statement.
func (j *Joiner) follow(text []byte) error {
	if len(j.open) == 0 && !Has(text, IsBracket) {
		return nil
	}
	inItem := false
	for i, c := range text {
		var outside bracket
		top := &outside
		if len(j.open) > 0 {
			top = &j.open[len(j.open)-1]
		}
		isItem := false
		switch {
		case IsOpener(c) && len(j.open) == maxDepth:
			return board.InputErrorf("line %d: more than %d brackets are open", j.statement.Last, maxDepth)
		case IsOpener(c):
			top.items, top.nested, j.finished = top.items+1, true, false
			j.open = append(j.open, bracket{line: j.statement.Last})
		case IsCloser(c) && len(j.open) == 0:
			j.statement.Unopened = true
		case IsCloser(c):
			j.open = j.open[:len(j.open)-1]
			j.inherited = min(j.inherited, len(j.open))
			j.finished = j.finished || top.items >= boardItems
			if top.items >= boardItems && (j.cut == 0 || len(j.open) <= j.cutDepth) {
				j.cut, j.cutDepth = len(j.held)+i+1, len(j.open)
			}
		case c == ':': // what came before it was a key
			top.items = max(0, top.items-1)
		case !IsSpace(c) && c != ',' && c != ';':
			if isItem, j.finished = true, false; !inItem {
				top.items++
			}
			top.worded = top.worded || IsLetter(c)
		}
		inItem = isItem
	}
	return nil
}

// goesOn reports whether a line belongs to the statement that is held.
func (j *Joiner) goesOn(next []byte) bool {
	held := TrimRight(j.held)
	last := held[len(held)-1]
	switch {
	case IsOpener(last) || IsOneOf(last, ",;:"):
		return true
	case len(next) == 0:
		return false
	case IsCloser(next[0]) || next[0] == ',':
		return true
	case IsCloser(last):
		return IsOpener(next[0])
	case last == '"' || last == '\'':
		return next[0] == last
	default:
		rest := bytes.TrimLeft(next, "0123456789")
		return IsDigit(next[0]) && (!j.open[len(j.open)-1].worded || len(rest) == 1 && IsCloser(rest[0]))
	}
}

// abandon emits the statement that is held. Its innermost bracket is given up,
// unless that holds others and nothing but punctuation.
func (j *Joiner) abandon() {
	if last := len(j.open) - 1; last >= j.inherited && (!j.open[last].nested || j.open[last].worded) {
		j.open, j.statement.Unclosed = j.open[:last], true
	}
	j.emit(j.held)
}
