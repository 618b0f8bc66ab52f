package scan

import (
	"bytes"
	"cmp"

	"github.com/nqueens/nqueens/board"
	"github.com/nqueens/nqueens/board/notation/internal/source"
)

// A Scanner turns lines into findings, in the order of the file.
type Scanner struct {
	emit    func(*Finding) error
	literal bool
	err     error

	line      int
	cleaned   []byte
	values    []int
	runs      []chain
	finding   Finding // the one being emitted, kept here so that it is not allocated
	pushed    int     // tokens in all
	anyBoard  bool
	template  []byte // the start of the last line that gave a board, for [isCutOff]
	recent    recentLines
	separator byte // of the last line that plain tried
	short     shortParser
	// framed holds if the last finding was a grid, whose frame may follow.
	framed bool
	rule   int // the line of a rule that may prove to be the top of a frame, or 0

	table     table
	statement statement
	open      gatherer // nil, or one of the next three
	grid      gridGatherer
	squares   squareGatherer
	wrap      wrapGatherer
}

// A gatherer holds the first lines of a board until its end is known.
type gatherer interface{ flush(*Scanner) }

// New returns a Scanner that calls emit, whose argument is valid only during the
// call. If literal is set, a line of numbers is never a header or a grid's row.
func New(literal bool, emit func(*Finding) error) *Scanner {
	s := &Scanner{emit: emit, literal: literal, separator: ' '}
	s.short.init()
	return s
}

// Line scans the next line.
func (s *Scanner) Line(line *source.Line) error {
	s.line = line.Number
	if s.anyBoard && s.plain(line.Text) {
		return s.err
	}
	text := bytes.TrimRight(s.clean(line.Text), " \\")
	s.recent.set(s.line, profileOf(text))
	switch {
	case s.statement.inList():
		s.lex(withoutComment(text))
	case isBlank(text):
		s.blank()
	case s.header(text), s.plain(text), s.tableRow(text):
	case s.frame(text), s.markedRows(text, wholeLine):
	case isComment(text):
		s.putText()
	default:
		s.lex(withoutComment(text))
	}
	if s.statement.continues() {
		return s.err
	}
	lexed := s.statement.started
	switch {
	case s.endStatement():
		s.template = append(s.template[:0], text[:min(len(text), templateBytes)]...)
	case lexed && isLettered(text):
		s.put(Finding{Line: s.line, Last: s.line, Err: errLettered})
	case line.Unended && s.open != &s.grid && isCutOff(text, s.template):
		f := Finding{Shape: Shape{Kind: List}, Line: s.line, Last: s.line, Weak: true, Err: Illegible("the last line is cut off")}
		if isRule(text) {
			f.Err = ErrUnended
		}
		s.put(f)
	}
	return s.err
}

// Close finishes the file. It reports whether the file is a CSV or JSON file of
// this module with no boards, and the size that its header declares.
func (s *Scanner) Close() (empty bool, n int, err error) {
	s.endStatement()
	s.reportUnclosed()
	s.gather(nil)
	s.table.close(s)
	s.passRule()
	if s.table.own {
		return true, s.table.queens, s.err
	}
	return s.statement.emptyList && s.pushed == 2, 0, s.err
}

// putText emits a line that is known to hold no board.
func (s *Scanner) putText() {
	s.recent.set(s.line, Profile{})
	s.put(Finding{Line: s.line, Last: s.line})
}

func (s *Scanner) refuse(format string, args ...any) {
	s.err = cmp.Or(s.err, board.InputErrorf("line %d: "+format, append([]any{s.line}, args...)...))
}

func (s *Scanner) refuseSize() {
	s.refuse("a board of more than %d queens, which is the limit; put each board on a line of its own", board.MaxSize)
}

// gather makes next the open gatherer, which may be nil.
func (s *Scanner) gather(next gatherer) {
	if open := s.open; open != nil && open != next {
		s.open = nil
		open.flush(s)
	}
	s.open = next
}

// put ends any board in progress and emits f.
func (s *Scanner) put(f Finding) {
	s.gather(nil)
	s.send(f)
}

func (s *Scanner) send(f Finding) {
	if s.framed = f.Kind == Grid; s.framed {
		s.rule = 0
	}
	s.passRule()
	if line := s.table.bareLine; line != 0 && s.table.used && s.err == nil {
		s.finding = Finding{Line: line, Last: line}
		s.table.bareLine, s.err = 0, s.emit(&s.finding)
	}
	s.anyBoard = s.anyBoard || f.Kind != Text && !f.Weak && !f.Loose
	if s.err == nil {
		if s.finding = f; f.Line == f.Last {
			s.finding.Profile = s.recent.get(f.Line)
		}
		s.err = s.emit(&s.finding)
	}
}

// putList routes a list, which may be a row of a matrix or a piece of a longer list.
func (s *Scanner) putList(f Finding) {
	if !s.matrixRow(f) && !s.wrapped(f) {
		s.put(f)
	}
}

func (s *Scanner) blank() {
	if s.open == &s.grid && s.grid.skipGap(true) || s.open == &s.wrap && s.wrap.spansBlankLines() {
		return
	}
	s.gather(nil)
	s.framed = false
	s.passRule()
}

// frame takes a line that is a rule. One that touches a grid belongs to it.
func (s *Scanner) frame(text []byte) bool {
	if !isRule(text) || s.open == &s.grid && s.grid.couldBeRow(text) && s.markedRows(text, wholeLine) {
		return isRule(text)
	}
	if s.open == &s.grid && s.grid.skipGap(false) {
		return true
	}
	s.gather(nil)
	if s.framed {
		s.framed = false
	} else {
		s.passRule()
		s.rule = s.line
	}
	return true
}

func (s *Scanner) passRule() {
	if s.rule != 0 && s.err == nil {
		s.finding = Finding{Line: s.rule, Last: s.rule}
		s.rule, s.err = 0, s.emit(&s.finding)
	}
}

// isBlank also holds for a spreadsheet's empty row, and for the caption that
// MATLAB puts between the pieces of a long row.
func isBlank(text []byte) bool {
	text = bytes.TrimLeft(text, " \t,;\"")
	if rest, ok := bytes.CutPrefix(text, []byte("Column")); ok && len(rest) > 2 {
		rest = bytes.Trim(rest, "s :0123456789")
		return len(rest) == 0 || string(rest) == "through" || string(rest) == "and"
	}
	return len(text) == 0
}

// isComment also holds for a command at a prompt. It does not for "# 12: ...",
// a label, nor for "## [1] ...", which is how R's output is quoted.
func isComment(text []byte) bool {
	text = bytes.TrimLeft(text, " \t")
	for _, marker := range []string{"//", "% ", "$ ", "?- ", ";; "} {
		if bytes.HasPrefix(text, []byte(marker)) {
			return true
		}
	}
	rest := bytes.TrimLeft(text, "#")
	if len(rest) == len(text) || len(rest) == 0 || rest[0] != ' ' {
		return false
	}
	rest = bytes.TrimLeft(rest, " ")
	afterNumber := bytes.TrimLeft(rest, "0123456789")
	isLabel := len(afterNumber) < len(rest) && len(afterNumber) > 0 && (afterNumber[0] == ':' || afterNumber[0] == ')')
	return !isLabel && !bytes.HasPrefix(text, []byte("## ["))
}

// withoutComment cuts a remark from the end of a line that has held a board.
func withoutComment(text []byte) []byte {
	for _, marker := range []string{" # ", " // "} {
		before, _, found := bytes.Cut(text, []byte(marker))
		if last := bytes.TrimRight(before, " \t,;"); found && len(last) > 0 && !isLetter(last[len(last)-1]) {
			text = before
		}
	}
	return text
}
