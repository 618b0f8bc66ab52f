package enumerate

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"github.com/nqueens/nqueens/board"
	"github.com/nqueens/nqueens/board/notation"
)

// MaxFindings is how many invalid boards, and how many duplicates, a result
// describes. All are counted.
const MaxFindings = 20

// A Finding is an invalid or duplicate board.
type Finding struct {
	Source string
	// Line is where the board starts. In a binary file it is the board's
	// number, and in a store it is 0.
	Line    int
	Problem string // with squares named as the source names them
}

// String returns the finding as "file:line: problem".
func (f Finding) String() string {
	if f.Line == 0 {
		return fmt.Sprintf("%s: %s", f.Source, f.Problem)
	}
	return fmt.Sprintf("%s:%d: %s", f.Source, f.Line, f.Problem)
}

// A position is a source's index and a line, in one number that rises as the
// sources are read. A pipe cannot be read again, so the set carries positions.
type position uint64

const lineBits = 44

func positionOf(source, line int) position { return position(source)<<lineBits | position(line) }
func (p position) source() int             { return int(p >> lineBits) }
func (p position) line() int               { return int(p & (1<<lineBits - 1)) }

// A fault is a finding that waits until it is known how its source names squares.
type fault struct {
	at       position
	describe func(terms) string

	// For a duplicate: what it shares with the board that it repeats, and where that
	// one is, if it has been found.
	identity uint64
	first    position
}

// faults are the earliest MaxFindings, in order.
type faults []fault

// wants reports whether a fault there would be among the earliest.
func (f faults) wants(at position) bool { return len(f) < MaxFindings || at < f[len(f)-1].at }

func (f *faults) add(added fault) {
	*f = append(*f, added)
	slices.SortStableFunc(*f, func(a, b fault) int { return cmp.Compare(a.at, b.at) })
	*f = (*f)[:min(len(*f), MaxFindings)]
}

func (f faults) findings(sources []SourceSummary) []Finding {
	var findings []Finding
	for _, fault := range f {
		source := sources[fault.at.source()]
		t := terms{SourceSummary: source, first: "an earlier board"}
		if fault.first != 0 {
			t.first = fmt.Sprintf("the board at %s:%d", sources[fault.first.source()].Name, fault.first.line())
		}
		finding := Finding{Source: source.Name, Problem: fault.describe(t)}
		if !source.IsStore {
			finding.Line = fault.at.line()
		}
		findings = append(findings, finding)
	}
	return findings
}

func (s SourceSummary) firstColumn() int {
	if s.Base == notation.Base1 {
		return 1
	}
	return 0
}

// terms are those in which a finding is put.
type terms struct {
	SourceSummary
	first string // the board that a duplicate repeats
}

func (t terms) isAlgebraic() bool {
	return len(t.Notations) > 0 && t.Notations[0] == string(notation.Algebraic)
}

// square names a square of a board of size n as the source does.
func (t terms) square(n int, s board.Square) string {
	if t.isAlgebraic() {
		return notation.SquareName(n, s)
	}
	firstRow := t.firstColumn()
	if t.RowBase != notation.BaseUnknown {
		firstRow = 1 - firstRow
	}
	return board.Square{Row: s.Row + firstRow, Col: s.Col + t.firstColumn()}.String()
}

func describeInvalid(record *notation.Record, err error) func(terms) string {
	n, pairs := record.N, attackingPairs(record)
	return func(t terms) string {
		text := err.Error()
		if attack, ok := errors.AsType[*board.AttackError](err); ok {
			text = fmt.Sprintf("the queens at %s and %s attack each other along a %s", t.square(n, attack.A), t.square(n, attack.B), attack.Line())
		} else if off, ok := errors.AsType[*board.OffBoardError](err); ok {
			text = fmt.Sprintf("the queen at %s is off the %dx%[2]d board", t.square(n, off.Queen), off.N)
		} else if breach, ok := errors.AsType[breach](err); ok {
			text = fmt.Sprintf(breach.format, t.square(n, breach.square))
		}
		switch {
		case pairs == 1:
			text += "; 1 attacking pair"
		case pairs > 1:
			text += fmt.Sprintf("; %d attacking pairs", pairs)
		}
		return "invalid: " + text
	}
}

// attackingPairs returns their number, or 0 unless all queens are on the board.
func attackingPairs(record *notation.Record) uint64 {
	queens := record.Queens
	if record.Board != nil {
		queens = record.Board.Queens()
	}
	if len(queens) == 0 || slices.ContainsFunc(queens, func(s board.Square) bool { return !s.IsOn(record.N) }) {
		return 0
	}
	return board.AttacksAmong(record.N, board.Distinct(queens)).Len()
}

func describeDuplicate(b board.Board, ofClass bool) func(terms) string {
	const mostShown = 32
	n, start := len(b), slices.Clone(b[:min(len(b), mostShown)])
	return func(t terms) string {
		text := "duplicate:"
		for row, col := range start {
			if t.isAlgebraic() {
				text += " " + t.square(n, board.Square{Row: row, Col: col})
			} else {
				text += fmt.Sprint(" ", col+t.firstColumn())
			}
		}
		if n > mostShown {
			text += " ..."
		}
		if ofClass {
			return text + " is in the class of " + t.first
		}
		return text + " repeats " + t.first
	}
}
