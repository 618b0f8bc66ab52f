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
	Problem string // with squares and columns in the source's own base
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

// A fault is a finding that waits for its source's base to be known.
type fault struct {
	at       position
	describe func(base int) string
}

// faults are the earliest MaxFindings, in order.
type faults []fault

// wants reports whether a fault there would be among the earliest.
func (f faults) wants(at position) bool { return len(f) < MaxFindings || at < f[len(f)-1].at }

func (f *faults) add(at position, describe func(base int) string) {
	*f = append(*f, fault{at, describe})
	slices.SortStableFunc(*f, func(a, b fault) int { return cmp.Compare(a.at, b.at) })
	*f = (*f)[:min(len(*f), MaxFindings)]
}

func (f faults) findings(sources []SourceSummary) []Finding {
	var findings []Finding
	for _, fault := range f {
		source := sources[fault.at.source()]
		finding := Finding{Source: source.Name, Problem: fault.describe(source.firstColumn())}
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

func describeInvalid(err error) func(base int) string {
	return func(base int) string {
		shift := func(s board.Square) board.Square { return board.Square{Row: s.Row + base, Col: s.Col + base} }
		if attack, ok := errors.AsType[*board.AttackError](err); ok {
			return "invalid: " + (&board.AttackError{A: shift(attack.A), B: shift(attack.B)}).Error()
		}
		if off, ok := errors.AsType[*board.OffBoardError](err); ok {
			return "invalid: " + (&board.OffBoardError{Queen: shift(off.Queen), N: off.N}).Error()
		}
		return "invalid: " + err.Error()
	}
}

func describeDuplicate(b board.Board, ofClass bool) func(base int) string {
	const mostShown = 32
	start, isCut := slices.Clone(b[:min(len(b), mostShown)]), len(b) > mostShown
	return func(base int) string {
		shown := make(board.Board, len(start))
		for row, col := range start {
			shown[row] = col + base
		}
		text := "duplicate: " + shown.String()
		if isCut {
			text += " ..."
		}
		if ofClass {
			return text + " is in the class of an earlier board"
		}
		return text + " repeats an earlier board"
	}
}
