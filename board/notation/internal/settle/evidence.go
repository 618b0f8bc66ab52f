package settle

import (
	"slices"

	"github.com/nqueens/nqueens/board"
	"github.com/nqueens/nqueens/board/notation/internal/scan"
)

// shapeFacts is what the file has shown of one shape.
type shapeFacts struct {
	permutations int // a shape that has any is one of boards
	solutions    int // among its loose findings
	loneNumbers  int
	columns      bool // its boards have one number a line

	searched, varied bool // see hasOtherThanCounts

	measured bool
	margin   margin
	sample   []*entry // until it is measured
}

// evidence is what the file has shown up to the end of the window.
type evidence struct {
	shapes    map[scan.Shape]*shapeFacts
	lastShape scan.Shape
	lastFacts *shapeFacts
	anyMargin bool

	firm           int // permutations in a form that only boards take
	looseSolutions int
	firmSizes      map[int]bool

	// These count the findings that are taken for boards.
	permutations int
	ofKind       [scan.Kinds]bool
	sizes        map[int]int // permutations of each size
	firstSize    int

	listBase, digitBase, rowBase, colBase int
	scratch                               []int
}

func newEvidence(base int) evidence {
	return evidence{
		shapes: map[scan.Shape]*shapeFacts{}, firmSizes: map[int]bool{}, sizes: map[int]int{},
		listBase: base, digitBase: base, rowBase: Undecided, colBase: base,
	}
}

func (v *evidence) factsOf(shape scan.Shape) *shapeFacts {
	if v.lastFacts == nil || shape != v.lastShape {
		if v.shapes[shape] == nil {
			v.shapes[shape] = &shapeFacts{}
		}
		v.lastShape, v.lastFacts = shape, v.shapes[shape]
	}
	return v.lastFacts
}

// weigh marks the findings that are taken for boards, sound or not, and counts them.
func (j *Judge) weigh(wholeFile bool) error {
	j.weighShapes()
	size, run := 0, 0 // counted in runs, to spare the map
	for i := range j.window {
		e := &j.window[i]
		if e.Permutation && (!e.Loose || j.acceptsLoose(e)) {
			if e.verdict, j.ofKind[e.Kind] = report, true; e.Size() != size {
				j.sizes[size] += run
				size, run = e.Size(), 0
			}
			if j.permutations++; j.firstSize == 0 {
				j.firstSize = size
			}
			run++
		}
	}
	j.sizes[size] += run
	for i := range j.window {
		if e := &j.window[i]; e.verdict == passOver && e.Kind != scan.Text && j.accepts(e) {
			e.verdict = report
		}
	}
	j.dropTotals()
	j.acceptTiny(wholeFile)
	return j.decideBases()
}

func (j *Judge) weighShapes() {
	size := 0
	for i := range j.window {
		e := &j.window[i]
		if e.Weak && e.Kind == scan.List && len(e.Values) == 1 && (i == 0 || j.window[i-1].Shape != e.Shape || !j.window[i-1].Weak) {
			e.shape.loneNumbers++
		}
		if e.Weak || e.Err != nil {
			e.Permutation = false
			continue
		}
		if e.Permutation = e.Permutation || j.isPermutation(e); !e.Permutation {
			continue
		}
		e.shape.permutations++
		if e.Loose {
			if j.isSolution(j.columnsOf(e)) {
				e.shape.solutions++
				e.shape.columns = e.Kind == scan.List && e.Last > e.Line
				j.looseSolutions++
			}
		} else if j.firm++; e.Size() != size {
			size = e.Size()
			j.firmSizes[size] = true
		}
	}
}

func (e *entry) isSquares() bool { return e.Kind == scan.Pairs || e.Kind == scan.Algebraic }

// axis returns the rows (0) or columns (1) of squares, until the next call.
func (v *evidence) axis(e *entry, axis int) []int {
	v.scratch = slices.Grow(v.scratch[:0], len(e.Values)/2)
	for i := axis; i < len(e.Values); i += 2 {
		v.scratch = append(v.scratch, e.Values[i])
	}
	return v.scratch
}

func (v *evidence) isPermutation(e *entry) bool {
	if e.isSquares() {
		return scan.IsPermutation(v.axis(e, 0)) && scan.IsPermutation(v.axis(e, 1))
	}
	return scan.IsPermutation(e.Values)
}

// columnsOf returns the columns of a permutation in the order of its rows.
func (v *evidence) columnsOf(e *entry) []int {
	if !e.isSquares() {
		return e.Values
	}
	base, columns := slices.Min(v.axis(e, 0)), make([]int, e.Size())
	for square := range slices.Chunk(e.Values, 2) {
		columns[square[0]-base] = square[1]
	}
	return columns
}

// isSolution judges a permutation in its own base.
func (v *evidence) isSolution(columns []int) bool {
	return board.Board(v.fromZero(columns)).Check() == nil
}

// fromZero returns a permutation counted from 0, until the next call.
func (v *evidence) fromZero(columns []int) []int {
	base := slices.Min(columns)
	v.scratch = v.scratch[:0]
	for _, col := range columns {
		v.scratch = append(v.scratch, col-base)
	}
	return v.scratch
}

// acceptsLoose tells "Solution: 2413" from "iterations: 2413".
func (j *Judge) acceptsLoose(e *entry) bool {
	const manyBoards = 500
	switch {
	case j.firm == 0 && j.looseSolutions == 0:
		return j.isPlausible(e) // the file has nothing better
	case e.Kind == scan.Grid:
		return true
	case e.Kind == scan.Digits && j.firm >= manyBoards && 10*e.shape.permutations < j.firm:
		return false // an index that is a permutation by chance
	case e.Kind == scan.Digits && e.Label != 0:
		others := j.factsOf(scan.Shape{Kind: scan.List, Label: e.Label}).loneNumbers
		return 2*e.shape.solutions > others && (j.firm == 0 || j.firmSizes[e.Size()] && 2*e.shape.solutions >= j.firm)
	default:
		return e.shape.solutions > 0 || e.Permutation && j.firmSizes[e.Size()]
	}
}

// accepts judges a finding that is not a permutation.
func (j *Judge) accepts(e *entry) bool {
	n := e.Size()
	knownSize := j.sizes[n] > 0 || n == j.opts.Size
	switch {
	case e.Declared:
		return true
	case e.Kind == scan.Pairs && e.Loose && slices.ContainsFunc(e.Values, isDigitBoard):
		return true // numbered digit strings, after damaged ones that looked like pairs
	case e.Weak:
		return j.respellDigits(e)
	case e.Err != nil, e.Kind == scan.Grid, e.Kind == scan.FEN:
		return true
	case e.Kind == scan.List && j.isScrambledBoard(e):
		return true
	case e.Loose:
		return j.acceptsLoose(e) && (knownSize || j.isPlausible(e))
	case e.shape.permutations > 0:
		// A short row of large numbers is a line of statistics.
		return knownSize || n > scan.MinSize+1 || j.isPlausible(e)
	case e.isSquares() && j.permutations > 0:
		// Among boards of another kind, "c1 c2 c3 c4" is a header and (5,10) a total.
		columns := j.axis(e, 1)
		return countOffBoard(e.Values, j.expectedSize()) == 0 && slices.Min(columns) != slices.Max(columns) && (knownSize || !j.hasRepeats(columns))
	case e.Label == 0:
		return knownSize && e.Kind == scan.List || j.isPlausible(e)
	default:
		// Under a label that no board has, it must look more like one.
		return j.isPlausible(e) && (knownSize || j.permutations == 0 || !e.InProse && !j.hasRepeats(e.Values) && !scan.IsOrdered(e.Values))
	}
}

// isScrambledBoard reports whether a list is what a slip has left of a board in
// another form: most of one that had a number on each line, or pairs out of step.
func (j *Judge) isScrambledBoard(e *entry) bool {
	size := j.expectedSize()
	isColumn, isPairs := e.Loose && e.Last > e.Line, j.ofKind[scan.Pairs] && len(e.Values) > size
	return (isColumn || isPairs) && j.permutations > 0 && !scan.IsOrdered(e.Values) &&
		countOffBoard(e.Values, size) <= 1 && j.countDistinct(e.Values) >= min(size-1, len(e.Values))
}

// respellDigits takes a lone number in a file of digit strings for one of them,
// if it has as many digits.
func (j *Judge) respellDigits(e *entry) bool {
	shape := scan.Shape{Kind: scan.Digits, Label: e.Label}
	if e.Kind != scan.List || len(e.Values) != 1 || j.factsOf(shape).solutions == 0 {
		return false
	}
	digits := digitsOf(e.Values[0])
	if len(digits) < scan.MinSize || j.sizes[len(digits)] == 0 {
		return false
	}
	e.Shape, e.shape, e.Values, e.Weak = shape, j.factsOf(shape), digits, false
	return true
}

func isDigitBoard(number int) bool { return number > 999 && scan.IsPermutation(digitsOf(number)) }

func digitsOf(number int) (digits []int) {
	for ; number > 9; number /= 10 {
		digits = append(digits, number%10)
	}
	digits = append(digits, number)
	slices.Reverse(digits)
	return digits
}

func (v *evidence) hasRepeats(values []int) bool { return v.countDistinct(values) < len(values) }

func (v *evidence) countDistinct(values []int) int {
	v.scratch = append(v.scratch[:0], values...)
	slices.Sort(v.scratch)
	return len(slices.Compact(v.scratch))
}

// isPlausible reports whether three quarters of the values could be on a board.
func (j *Judge) isPlausible(e *entry) bool {
	limit, near := max(e.Size(), j.opts.Size, j.firstSize, j.previous), 0
	for _, value := range e.Values {
		if 0 <= value && value <= limit {
			near++
		}
	}
	return 4*near >= 3*len(e.Values)
}
