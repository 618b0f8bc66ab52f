// Package settle decides, by looking at the whole file, which findings of package
// scan are boards, which are damaged boards, and which can be passed over.
//
// It holds a window of findings and takes these steps on it:
//
//	unread.go   refuse numbers that make boards in a way that is not read
//	columns.go  drop axis labels, index columns and statistics columns
//	evidence.go count what the file shows of each shape and size
//	tiny.go     tell boards of N=1, 2 and 3 from other small numbers
//	base.go     decide whether columns count from 0 or 1
//	verdict.go  judge each finding by all that
//	refuse.go   refuse a file that has not been understood
//	twins.go    drop a board's second notation
//
// The first window is large, and what it decides (the base, the columns, how
// notations pair up) holds for the rest of the file. A later board that does not
// fit is reported; it never changes a decision.
package settle

import (
	"errors"
	"slices"

	"github.com/nqueens/nqueens/board"
	"github.com/nqueens/nqueens/board/notation/internal/scan"
)

const (
	firstWindow  = 1 << 15 // findings
	laterWindow  = 1 << 8  // small enough to stay in the cache
	windowValues = 1 << 20
	// notedLines is how many lines that were passed over are named.
	notedLines = 5
)

// Undecided stands for a base that is not known.
const Undecided = -1

// Options are what the user has said about a file.
type Options struct {
	Base    int // 0, 1 or Undecided
	Size    int // 0 if any
	Strict  bool
	Literal bool        // every number in a row is a queen, unless a header or Size says otherwise
	Kinds   []scan.Kind // those to read; nil for all
}

// An Outcome describes a file that has been read.
type Outcome struct {
	Kinds      []scan.Kind // in order of appearance
	Base       int
	Records    int
	ShownTwice int
	PassedOver int
	Noted      []int // the first lines passed over
}

// A Visitor takes a board counted from 0, or else an error.
type Visitor func(b board.Board, n, line int, err error) error

type verdict uint8

const (
	passOver verdict = iota
	report           // as a board, or as damage if there is an Err
	twin
)

type entry struct {
	scan.Finding
	shape   *shapeFacts
	verdict verdict
}

// A Judge takes the findings of one file.
type Judge struct {
	opts    Options
	visit   Visitor
	outcome Outcome

	window  []entry
	values  []int // storage for the window's
	limit   int   // of the window
	unended int   // the last line, if it has no ending

	evidence
	twins twinRules

	previous        int  // the size of the last permutation
	afterBoard      bool // the last finding was reported
	sinceSizeChange int  // boards
	steadyLine      int  // see isMoreOfTheSame
	steadyShape     scan.Shape
	lastBoardLine   int
	lastProfile     scan.Profile
	nextBoard       int // in the window

	passedFrom, passedTo int // lines that are passed over unless a board shares them
	accounted            int // the last line that is counted or used
	lastDamage           int // line
}

// New returns a Judge that reports to visit.
func New(opts Options, visit Visitor) *Judge {
	return &Judge{opts: opts, visit: visit, limit: firstWindow, evidence: newEvidence(opts.Base), outcome: Outcome{Base: Undecided}}
}

// Add takes the next finding. It may change the values, and does not keep them.
func (j *Judge) Add(f *scan.Finding) error {
	// The newest finding waits for the next window, since a verdict may depend on
	// the finding that follows.
	if len(j.window) >= j.limit || len(j.values) >= windowValues {
		if err := j.settle(f); err != nil {
			return err
		}
		j.window, j.values, j.limit = j.window[:0], j.values[:0], laterWindow
	}
	if len(j.window) == 0 && j.isMoreOfTheSame(f) {
		return j.passThrough(f)
	}
	if len(j.window) == laterWindow && cap(j.window) < firstWindow {
		// The file is long, so growing by steps would only copy.
		j.window, j.values = slices.Grow(j.window, firstWindow), slices.Grow(j.values, windowValues)
	}
	start := len(j.values)
	j.values = append(j.values, f.Values...)
	j.window = slices.Grow(j.window, 1)[:len(j.window)+1]
	e := &j.window[len(j.window)-1]
	e.Finding, e.verdict = *f, passOver
	e.Values = j.values[start:len(j.values):len(j.values)]
	return nil
}

// isMoreOfTheSame reports whether f is a permutation just like the board on the
// line before, in a file whose questions are all decided. Its verdict then needs no
// window, and that halves the cost of a long list.
func (j *Judge) isMoreOfTheSame(f *scan.Finding) bool {
	return f.Permutation && f.Line == j.steadyLine+1 && f.Shape == j.steadyShape && len(f.Values) == j.previous && !scan.CountsUp(f.Values)
}

func (j *Judge) passThrough(f *scan.Finding) error {
	j.rebase(f.Values, j.listBase)
	j.steadyLine, j.lastBoardLine, j.accounted = f.Line, f.Line, f.Line
	j.permutations++
	j.firm++
	j.sinceSizeChange++
	j.outcome.Records++
	return j.visit(f.Values, len(f.Values), f.Line, nil)
}

// Close settles the rest. unended is the last line if that has no ending, else 0.
func (j *Judge) Close(unended int) (Outcome, error) {
	j.unended = unended
	err := j.settle(nil)
	if err == nil {
		err = j.countPassed(j.passedTo)
	}
	return j.outcome, err
}

// settle empties the window. next is the finding that follows it, or nil.
func (j *Judge) settle(next *scan.Finding) error {
	first := j.limit == firstWindow
	j.dropForeign(next)
	if err := j.checkNumbers(); err != nil {
		return err
	}
	if err := j.dropColumns(); err != nil {
		return err
	}
	if err := j.weigh(first && next == nil); err != nil {
		return err
	}
	j.nextBoard = 0
	for i := range j.window {
		j.judge(i, next)
		if e := &j.window[i]; e.Err != nil {
			if doubt, ok := errors.AsType[scan.Doubt](e.Err); ok && (e.verdict == report || e.Kind == scan.Text) {
				return board.InputErrorf("line %d: %w", e.Line, doubt)
			}
		}
	}
	if first {
		if err := j.checkUnderstood(next == nil); err != nil {
			return err
		}
	}
	if err := j.twins.drop(j.window); err != nil {
		return err
	}
	for i := range j.window {
		if err := j.emit(&j.window[i]); err != nil {
			return err
		}
	}
	if len(j.window) > 0 && !j.twins.paired && j.sizes[j.previous] > 1 {
		if last := &j.window[len(j.window)-1]; last.verdict == report && last.Err == nil && last.shape.margin == (margin{}) {
			j.steadyLine, j.steadyShape = last.Line, last.Shape
		}
	}
	return nil
}

func (j *Judge) emit(e *entry) error {
	if e.verdict == passOver {
		if e.Line > j.passedTo {
			if err := j.countPassed(j.passedTo); err != nil {
				return err
			}
			j.passedFrom = e.Line
		}
		j.passedTo = max(j.passedTo, e.Last)
		return nil
	}
	if j.passedTo > j.accounted {
		if err := j.countPassed(min(j.passedTo, e.Line-1)); err != nil {
			return err
		}
	}
	j.accounted = max(j.accounted, e.Last)
	if e.Err == nil && !slices.Contains(j.outcome.Kinds, e.Kind) {
		j.outcome.Kinds = append(j.outcome.Kinds, e.Kind)
	}
	switch {
	case e.verdict == twin:
		j.outcome.ShownTwice++
		return nil
	case e.Err == nil:
		j.outcome.Records++
		return j.visit(e.Values, len(e.Values), e.Line, nil)
	case e.Line == j.lastDamage && (e.Kind == scan.List && !e.Enclosed || e.Weak || e.Kind == scan.Text):
		return nil // another piece of the same damaged list
	default:
		j.outcome.Records++
		j.lastDamage = e.Line
		return j.visit(nil, e.N, e.Line, e.Err)
	}
}

func (j *Judge) countPassed(last int) error {
	for line := max(j.passedFrom, j.accounted+1); line <= last; line++ {
		if j.opts.Strict {
			return board.InputErrorf("line %d: not a board; remove the line, or drop --strict to pass over it", line)
		}
		if j.outcome.PassedOver++; len(j.outcome.Noted) < notedLines {
			j.outcome.Noted = append(j.outcome.Noted, line)
		}
		j.accounted = line
	}
	return nil
}
