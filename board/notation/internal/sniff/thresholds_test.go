package sniff

import (
	"bytes"
	"fmt"
	"slices"
	"testing"

	"github.com/nqueens/nqueens/board/notation/internal/layout"
	"github.com/nqueens/nqueens/board/notation/internal/parse"
	"github.com/nqueens/nqueens/board/notation/internal/text"
	"github.com/nqueens/nqueens/board/notation/internal/weigh"
)

// These thresholds show in no small file, so their rules are called directly: each with
// the last value at which it holds, and the first at which it does not.

func TestEachSideOfAThreshold(t *testing.T) {
	list, row := []byte("2 2 2 2"), bytes.Repeat([]byte{'.'}, 1000)
	for name, c := range map[string]struct {
		holds       func(int) bool
		last, first int
	}{
		"maxQueenWidth":         {isWidthTried, 3, 4},
		"maxShortLog":           {isCounterTakenAmong, 1000, 1001},
		"minQueenLine":          {areQueenLines, 3, 2},
		"maxCounterLength":      {areCounters, 2, 3},
		"minRunOfBits":          {func(n int) bool { return new(sample).mayBeRunOfBits(fmt.Appendf(nil, "%0*d", n, 1111)) != "" }, 25, 24},
		"maxKindsInRow":         {func(kinds int) bool { return hasFewKinds(row, kinds) }, 8, 9},
		"minCharactersPerQueen": {func(length int) bool { return isRareMark('R', 2, length) }, 4, 3},
		"maxCharactersPerZero":  {isListWithOneZero, 16, 15},
		"minPercentDistinct":    {startsHugeBoardWith, 1800, 1799},
		"parse.MaxBlock":        {func(n int) bool { return startsHugeBoard(evens(n)) }, 1024, 1023},
		"minFarSize":            {func(n int) bool { return areNear(4, n) }, 15, 16},
		"minFarPercent":         {func(n int) bool { return areNear(1000, n) }, 1499, 1500},
		"maxRivals":             {isRivalSeenAfter, 63, 64},
		"maxTallBoard":          {isTallBoardSeen, 64, 65},
		"maxPercentInBothBases": {isListedTwiceWith, 67, 66},
		"sampleLines":           {func(lines int) bool { return isFull(lines, 0, list) }, 4096, 4095},
		"sampleBytes":           {func(size int) bool { return isFull(1, size, list) }, 1 << 20, 1<<20 - 1},
		"maxSampleBytes":        {func(size int) bool { return isFull(1, size, row) }, 128 << 20, 128<<20 - 1},
		"maxLinesPerRow":        {func(lines int) bool { return isFull(lines, 1<<20, row) }, 2000, 1999},
		"tailPercent":           {isKeptForNextSample, 75, 74},
		"maxOutlines":           {remembersOutlines, 1 << 16, 1<<16 + 1},
	} {
		if !c.holds(c.last) || c.holds(c.first) {
			t.Errorf("%s: got %v at %d and %v at %d", name, c.holds(c.last), c.last, c.holds(c.first), c.first)
		}
	}
}

func isListWithOneZero(length int) bool {
	return isListOfNumbers(make([]byte, length), &[256]int32{'0': 1, '2': 1, '3': 1})
}

func evens(n int) (cols []int) {
	for i := range n {
		cols = append(cols, 2*i)
	}
	return cols
}

// startsHugeBoardWith takes 2000 queens in some number of columns.
func startsHugeBoardWith(distinct int) bool {
	return startsHugeBoard(append(evens(distinct), make([]int, 2000-distinct)...))
}

func isRivalSeenAfter(others int) bool {
	rival := parse.Piece{Shape: layout.Shape{Notation: layout.Grid}, N: 4, End: 1}
	s := &sample{Layout: layout.New(layout.Flags{}), passages: []parse.Passage{{Pieces: append(make([]parse.Piece, others), rival)}}}
	s.Set(rival.Shape, layout.Form{Role: layout.Boards}, layout.Look{})
	return s.hasBetterRival(&parse.Piece{End: 1})
}

// stepping returns the board whose queens go right by some step in each row, and wrap round.
func stepping(n, step, start int) (cols []int) {
	for row := range n {
		cols = append(cols, (start+step*row)%n)
	}
	return cols
}

// isTallBoardSeen takes a table with a solution of size 64 or 65 down both its columns.
func isTallBoardSeen(n int) bool {
	cols := stepping(65, 2, 0)
	if n == 64 { // without the queen in the corner
		cols = cols[1:]
	}
	g := &group{}
	for row, col := range cols {
		g.pieces = append(g.pieces, &parse.Piece{Cols: []int{col, col}, Passage: row})
	}
	g.first, g.Shape = g.pieces[0], g.pieces[0].Shape
	return runsDownColumns(g) != ""
}

// isListedTwiceWith takes 100 solutions from 0, of which some come again from 1.
func isListedTwiceWith(again int) bool {
	var boards []*parse.Piece
	for start := range 100 {
		cols := stepping(101, 2, start)
		boards = append(boards, &parse.Piece{Shape: layout.BareList, Cols: slices.Clone(cols), Line: 1})
		for row := range cols {
			cols[row]++
		}
		if start < again {
			boards = append(boards, &parse.Piece{Shape: layout.BareList, Cols: cols, Line: 1})
		}
	}
	return listedTwice(boards, layout.From0) != 0
}

func newTestSampler() *Sampler {
	l := layout.New(layout.Flags{})
	p := parse.NewParser(l, func(*parse.Record) error { return nil })
	p.Weigher = weigh.New(l, p)
	return NewSampler(l, p)
}

// isKeptForNextSample takes a sample of 100 lines, with a new outline at some index.
func isKeptForNextSample(index int) bool {
	s := newTestSampler()
	for i := range 100 {
		s.Add(&text.Statement{Text: fmt.Append(nil, i == index), Line: i + 1, Last: i + 1})
	}
	s.release(false)
	return !s.Idle()
}

func remembersOutlines(n int) bool {
	s := newTestSampler()
	for i := range n {
		s.known[text.Hash(i)] = true
	}
	s.Add(&text.Statement{Text: []byte("new"), Line: 1, Last: 1})
	s.Close()
	return s.known[0]
}

func isWidthTried(width int) bool {
	wide := bytes.Repeat([]byte{'X'}, width)
	s := &sample{statements: []text.Statement{{Text: wide}}}
	return slices.Contains(s.widthsOf('X'), string(wide))
}

// isCounterTakenAmong takes "Steps: 2413" in a sample of some number of shapes.
func isCounterTakenAmong(shapes int) bool {
	p := &parse.Piece{Shape: layout.Shape{Notation: layout.Digits}, Cols: []int{2, 4, 1, 3}}
	g := &group{Shape: p.Shape, first: p, label: []byte("Steps:"), trial: trial{boards: []*parse.Piece{p}, fit: 1, sound: 1, solved: 1}}
	s := &sample{Layout: layout.New(layout.Flags{}), groups: make([]*group, shapes)}
	return s.addsUpToBoards(g)
}

// areQueenLines takes a table of some width that ends in the squares of a solution, and
// whose first column has the same number at the top and at the bottom.
func areQueenLines(width int) bool {
	g := &group{}
	for row, col := range []int{1, 3, 0, 2} {
		g.pieces = append(g.pieces, &parse.Piece{Cols: append(make([]int, width-2), row, col), Passage: row})
	}
	g.first = &parse.Piece{Cols: g.pieces[3].Cols}
	return runsDownColumns(g) != ""
}

// areCounters takes three adjacent lines, each of some number of numbers.
func areCounters(length int) bool {
	g := &group{}
	for line := range 3 {
		g.pieces = append(g.pieces, &parse.Piece{Shape: layout.BareList, Cols: make([]int, length), Passage: line})
	}
	g.first, g.Shape = g.pieces[0], g.pieces[0].Shape
	return (&sample{Layout: layout.New(layout.Flags{})}).isCounters(g)
}

// In a small file other rules mask these, so they too are called directly.
func TestEachSideOfARule(t *testing.T) {
	empty := func() *sample { return &sample{Layout: layout.New(layout.Flags{})} }
	grid, list := layout.Shape{Notation: layout.Grid}, []int{1, 1, 2, 4}
	solved := &group{trial: trial{form: layout.Form{Role: layout.Boards}, solved: 1}}
	withBoard := &sample{Layout: &layout.Layout{Horizon: 9}, boards: []*parse.Piece{{N: 4, Line: 2}}}
	rowsUnder := func(gap layout.Gap) *group {
		p := &parse.Piece{Shape: layout.Shape{Notation: layout.Numbers, Gap: gap}, Cols: list}
		return &group{Shape: p.Shape, first: p, pieces: []*parse.Piece{p, p}}
	}
	for name, c := range map[string]struct{ applies, doesNot bool }{
		"isWhole":        {withBoard.isWhole(&parse.Piece{Line: 5, Last: 8}), withBoard.isWhole(&parse.Piece{Line: 5, Last: 9})},
		"startsBoard":    {withBoard.startsBoard(2), withBoard.startsBoard(3)},
		"holdsSolutions": {solved.holdsSolutions(), (&group{}).holdsSolutions()},
		"isWrongBoard": {
			isWrongBoard(solved, &parse.Piece{Shape: layout.BareList, Cols: list}),
			isWrongBoard(solved, &parse.Piece{Shape: layout.BareList, Cols: []int{1, 2, 4, 8}}),
		},
		"hasOwnBounds": {groupOf(&parse.Piece{Shape: grid}).hasOwnBounds(), rowsUnder(0).hasOwnBounds()},
		"isIllegibleBoard": {
			empty().isIllegibleBoard(groupOf(&parse.Piece{Shape: grid, N: 4})),
			empty().isIllegibleBoard(groupOf(&parse.Piece{Shape: grid, N: 3})),
		},
		"isTableOfStatistics": {empty().isTableOfStatistics(rowsUnder(layout.UnderHeader)), empty().isTableOfStatistics(rowsUnder(0))},
		"haveShortWords":      {haveShortWords(wordsOf([]byte("a b c d"))), haveShortWords(wordsOf([]byte("a b c done")))},
	} {
		if !c.applies || c.doesNot {
			t.Errorf("%s: got %v and %v", name, c.applies, c.doesNot)
		}
	}
}

func groupOf(p *parse.Piece) *group { return &group{Shape: p.Shape, first: p} }
