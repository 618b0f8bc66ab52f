package parse

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/nqueens/nqueens/board"
	"github.com/nqueens/nqueens/board/notation/internal/layout"
	"github.com/nqueens/nqueens/board/notation/internal/text"
)

// Each bound is tried with the last value at which something holds, and the first at which
// it does not.
func TestEachSideOfAThreshold(t *testing.T) {
	for name, c := range map[string]struct {
		holds       func(int) bool
		last, first int
	}{
		"huge":             {func(v int) bool { return numberAt(fmt.Append(nil, v), 0, '.').value != bad }, 999_999_999, 1_000_000_000},
		"maxRank":          {func(rank int) bool { return finds(layout.Algebraic, fmt.Sprint("a", rank)) }, 99, 100},
		"maxSquares":       {func(n int) bool { return finds(layout.Algebraic, strings.Repeat("a1 ", n)) }, 4096, 4097},
		"minLooseList":     {func(n int) bool { return finds(layout.Numbers, strings.Repeat("7 ", n)+"steps") }, 3, 2},
		"minFalseLiterals": {isModelWith, 2, 1},
		"MaxLabel":         {func(at int) bool { return len(labelAt(at)) == at }, 200, 201},
		"MaxGridSize":      {isGridAllowed, 5000, 5001},
		"maxDrawingLines":  {func(lines int) bool { return isLongDrawing(lines, 0) }, 513, 512},
		"maxLinesPerByte":  {func(lines int) bool { return isLongDrawing(lines, 200*lines) }, 801, 800},
		"maxDrawingBytes":  {func(size int) bool { return isLongDrawing(1, size) }, 160<<20 + 1, 160 << 20},
		"boardsInWindow":   {isCutFromWindow, 16*16 + 1, 16*16 - 1},
		"firstWindow":      {func(size int) bool { return windowFor(size) == 64 }, 32, 33},
		"windowGrowth":     {func(size int) bool { return windowFor(size) == 512 }, 256, 257},
		"maxRemembered":    {isRememberedAfter, 1<<15 - 1, 1 << 15},
		"maxNoted":         {areAllNoted, 5, 6},
	} {
		if !c.holds(c.last) || c.holds(c.first) {
			t.Errorf("%s: got %v at %d and %v at %d", name, c.holds(c.last), c.last, c.holds(c.first), c.first)
		}
	}
}

func TestAStatementHoldsThePairsOfTheLargestBoard(t *testing.T) {
	if testing.Short() {
		t.Skip("it reserves much memory")
	}
	const most = 2*board.MaxSize + 128
	s := NewScanner(layout.New(layout.Flags{}), nil)
	s.Numbers = make([]Number, most-1, most+1)
	for _, wantRefusal := range []bool{false, true} {
		s.addNumber(Number{})
		if (s.Err != nil) != wantRefusal {
			t.Errorf("%d numbers: got %v", len(s.Numbers), s.Err)
		}
	}
}

func findsUnder(flags layout.Flags, notation layout.Notation, line string) (isFound bool) {
	s := NewScanner(layout.New(flags), func(p *Passage) {
		isFound = slices.ContainsFunc(p.Pieces, func(p Piece) bool { return p.Notation == notation })
	})
	s.Add(&text.Statement{Text: []byte(line), Line: 1, Last: 1})
	s.Close()
	return isFound
}

func finds(notation layout.Notation, line string) bool {
	return findsUnder(layout.Flags{}, notation, line)
}

func isModelWith(falses int) bool {
	return finds(layout.DIMACS, strings.ReplaceAll(strings.Replace("+1 +2 +3 +4", "+", "-", falses), "+", ""))
}

func labelAt(start int) []byte {
	p := Passage{Statement: text.Statement{Text: make([]byte, start)}}
	return p.LabelOf(&Piece{Start: start})
}

func isGridAllowed(n int) bool {
	s := NewScanner(layout.New(layout.Flags{}), func(*Passage) {})
	s.addGrids(text.Statement{}, []Piece{{N: n}})
	return s.Err == nil
}

func isLongDrawing(lines, size int) bool {
	return (&drawing{lines: make([]gridLine, lines), size: size}).isLong()
}

// isCutFromWindow takes a run of bits that is no whole number of boards.
func isCutFromWindow(bits int) bool {
	return findsUnder(layout.Flags{Size: 4, Queen: "1"}, layout.Bits, strings.Repeat("0100000110000010", 17)[:bits])
}

// windowFor returns the length of the window on a long run of boards of some size.
func windowFor(size int) int {
	return len(windowOf(Piece{Cols: slices.Repeat([]int{size}, 5000)}).Cols)
}

func isRememberedAfter(others int) bool {
	e, l := echoes{counts: map[Fingerprint]showings{}}, layout.New(layout.Flags{})
	for i := range others {
		e.counts[Fingerprint(i)] = showings{}
	}
	cols := []int{1, 3, 0, 2}
	e.repeats(l, &Piece{Shape: layout.BareList, Cols: cols}, &Record{N: 4})
	return e.repeats(l, &Piece{Shape: layout.Shape{Notation: layout.Digits}, Cols: cols}, &Record{N: 4})
}

func areAllNoted(lines int) bool {
	p := NewParser(layout.New(layout.Flags{}), nil)
	p.PassOver(1, lines)
	return len(p.FirstPassedOver) == lines
}
