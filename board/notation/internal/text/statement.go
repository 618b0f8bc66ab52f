package text

import (
	"bytes"
	"regexp"

	"github.com/nqueens/nqueens/board"
	"github.com/nqueens/nqueens/board/notation/internal/decode"
)

// maxStatementBytes holds the largest board in the longest format, FEN.
const maxStatementBytes = 160 << 20

// A Statement is a line, or several that a bracket holds together, with "\n"
// between them.
type Statement struct {
	Text       []byte
	Line, Last int // its first line and its last

	Skipped  bool // it is a comment, and has no text
	Unended  bool // the file stops here without a line ending
	Unclosed bool // it ends inside a bracket that will never be closed
	Unopened bool // it closes a bracket that was never opened
}

// Blank reports whether the statement is an empty line.
func (s *Statement) Blank() bool { return !s.Skipped && len(Trim(s.Text)) == 0 }

// A Joiner turns lines into statements. It holds lines back while a bracket that they
// opened is open, but only until a board may be whole. So a JSON array of a million
// boards gives a million statements, and not one.
type Joiner struct {
	Cleaner
	Match *regexp.Regexp       // picks the lines to read, unless it is nil
	Emit  func(*Statement)     // gets each statement, which is valid during the call
	Drop  func(line, last int) // gets the lines that do not match

	statement Statement
	held      []byte // the text of a statement that waits for more
	inLine    bool   // held ends in the middle of a very long line, which comes in parts
	brackets  brackets
}

// Idle reports whether no statement waits for more lines.
func (j *Joiner) Idle() bool { return len(j.held) == 0 }

// Add takes the next line.
func (j *Joiner) Add(line *decode.Line) error {
	text, isMatch := j.matching(line.Text)
	if !isMatch {
		j.Drop(line.Number, line.Number)
		return nil
	}
	text, isComment := j.Clean(text), false
	if j.Match == nil { // what the user has picked is no comment
		text, isComment = withoutComment(text)
	}
	if !j.Idle() && !j.inLine {
		if isComment {
			return nil
		}
		if !j.goesOn(Trim(text)) {
			j.abandon()
		}
	}
	if j.Idle() {
		j.statement = Statement{Line: line.Number, Skipped: isComment}
		j.brackets.startStatement()
	} else if !j.inLine {
		j.held = append(j.held, '\n')
	}
	j.statement.Last, j.statement.Unended, j.inLine = line.Number, line.Unended, line.Continues
	if err := j.brackets.follow(&j.statement, text, len(j.held)); err != nil {
		return err
	}
	return j.holdOrEmit(text)
}

// matching returns the part of a line that Match picks. Blank lines always match,
// since they keep boards apart.
func (j *Joiner) matching(line []byte) (text []byte, isMatch bool) {
	if j.Match == nil || len(Trim(line)) == 0 {
		return line, true
	}
	groups := j.Match.FindSubmatch(line)
	if len(groups) > 1 {
		return groups[1], true
	}
	return line, groups != nil
}

// holdOrEmit adds text to the statement, and emits as much of that as is whole.
func (j *Joiner) holdOrEmit(text []byte) error {
	waits := j.inLine || j.brackets.wait()
	if !waits && j.Idle() {
		j.emit(text)
		return nil
	}
	j.held = append(j.held, text...)
	switch cut := j.brackets.cut; {
	case len(j.held) > maxStatementBytes:
		return board.InputErrorf("line %d: what starts here is longer than the limit of %d MiB; put each board on a line of its own",
			j.statement.Line, maxStatementBytes>>20)
	case !waits:
		j.emit(j.held)
	case j.inLine && cut > 0:
		whole := j.held
		j.emit(whole[:cut])
		j.held = append(j.held, whole[cut:]...)
		j.brackets.cut, j.statement.Line = 0, j.statement.Last
	}
	return nil
}

// Close ends the file. It returns the line of a bracket that is still open, or 0.
func (j *Joiner) Close() (openAt int) {
	if !j.Idle() {
		j.abandon()
	}
	if len(j.brackets.open) > 0 {
		return j.brackets.open[0].line
	}
	return 0
}

func (j *Joiner) emit(text []byte) {
	j.statement.Text, j.held = withBits(text), j.held[:0]
	j.Emit(&j.statement)
}

// goesOn reports whether a line belongs to the statement that is held. An open bracket
// alone does not prove that, since a title or a damaged board may never close its own.
func (j *Joiner) goesOn(next []byte) bool {
	last := Last(TrimRight(j.held))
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
	case !IsDigit(next[0]):
		return false
	}
	// Numbers follow numbers, as NumPy wraps them. After words, only a last one does.
	rest := bytes.TrimLeft(next, "0123456789")
	return !j.brackets.innermost().hasLetters || len(rest) == 1 && IsCloser(rest[0])
}

// abandon emits the statement that is held, although a bracket of it is open.
func (j *Joiner) abandon() {
	j.statement.Unclosed = j.brackets.giveUpInnermost() || j.statement.Unclosed
	j.emit(j.held)
}
