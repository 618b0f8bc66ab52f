package parse

import (
	"slices"
	"sort"

	"github.com/nqueens/nqueens/board/notation/internal/layout"
	"github.com/nqueens/nqueens/board/notation/internal/list"
)

const (
	// MaxBlock is how many queens are gathered before boards are cut from them.
	MaxBlock = 1024
	// maxWait is how many lines after its last a board that waits may go on. That covers
	// MATLAB's "Columns 7 through 8" with its blank lines, and a title besides.
	maxWait = 8
	// A small board is cut from a window of a long run, or the cutting would take
	// quadratic time. The window starts with firstWindow queens, and grows by this factor.
	firstWindow  = 64
	windowGrowth = 8
)

// An assembler makes boards of pieces, as their form says. It joins those that wrap,
// cuts those that run together, and drops outer columns. A board is open from its first
// piece until a line comes that is no part of it.
type assembler struct {
	size  int // the given one, or 0
	yield func(*Piece)

	all    Piece // what is gathered
	lines  []int // the line of each of its queens, if it wraps
	form   layout.Form
	isOpen bool
	limit  int // how many queens start the next cutting
}

// Assemble returns the boards that some pieces of the passages make under a form, as
// a [Parser] would.
func Assemble(passages []Passage, pieces []*Piece, form layout.Form, size int) (boards []*Piece) {
	a := assembler{size: size, yield: func(p *Piece) { boards = append(boards, p) }}
	next := 0 // the first passage that no board has taken
	for _, p := range pieces {
		if p.Passage < next && form.Wraps {
			continue
		}
		a.start(p, form)
		next = p.Passage + 1
		for next < len(passages) && (a.takes(&passages[next]) || a.isOpen) {
			next++
		}
	}
	a.close()
	return boards
}

// start ends any open board, and starts one with a piece.
func (a *assembler) start(p *Piece, form layout.Form) {
	a.close()
	a.all, a.form, a.lines, a.isOpen, a.limit = *p, form, a.lines[:0], true, MaxBlock
	if !form.Wraps {
		a.close()
		return
	}
	a.all.Cols, a.all.Rows = nil, p.Rows[:0:0]
	a.add(p)
}

// takes gathers the passage's piece of an open board. If it has none, the board ends,
// unless it waits.
func (a *assembler) takes(passage *Passage) bool {
	if !a.isOpen {
		return false
	}
	for i := range passage.Pieces {
		if p := &passage.Pieces[i]; a.goesOnWith(p) {
			a.add(p)
			return true
		}
	}
	if !a.waitsPast(passage.Line) {
		a.close()
	}
	return false
}

// goesOnWith reports whether a piece is the next line of the open board. That may lack
// the label of the first line, but then it must not be a whole board itself.
func (a *assembler) goesOnWith(p *Piece) bool {
	if p.Shape == a.all.Shape {
		return true
	}
	if a.all.Single || p.Notation != a.all.Notation || p.Opener != 0 {
		return false
	}
	isWhole := !p.Short() && p.isPermutation()
	hasSameLabel := p.Label == 0 || p.Label == a.all.Label
	return hasSameLabel && !isWhole && !a.endsBefore(p)
}

// endsBefore reports whether a piece is a bare number that would spoil the permutation
// before it, as the size of the next board does in "1 3 0 2", "8", "0 4 7 5", "2 6 1 3".
func (a *assembler) endsBefore(p *Piece) bool {
	cols := a.all.Cols
	// Looking at a huge board for each of its lines would take quadratic time.
	if p.Shape != layout.BareNumber || a.all.Short() || len(cols) > MaxBlock {
		return false
	}
	if lastLine := a.lines[len(cols)-1]; !slices.Contains(a.lines[:len(cols)-1], lastLine) { // it has one number a line
		return false
	}
	return list.IsPermutation(cols) && !list.IsPermutation(slices.Concat(cols, p.Cols))
}

// waitsPast reports whether the open board still lacks queens, and may go on after a line.
func (a *assembler) waitsPast(line int) bool {
	return a.form.Waits && line <= a.all.Last+maxWait && len(a.all.Cols) < max(layout.MinSize, a.all.span())
}

func (a *assembler) add(p *Piece) {
	all := &a.all
	all.Cols, all.Rows = append(all.Cols, p.Cols...), append(all.Rows, p.Rows...)
	all.Last, all.Unended = p.Last, p.Unended
	for range p.Cols {
		a.lines = append(a.lines, p.Line)
	}
	if len(all.Cols) >= a.limit {
		// Half is kept, since the end of a board shows only by what follows it. Doubling
		// the limit keeps the time for a huge board linear.
		a.cut(len(all.Cols) / 2)
		a.limit = max(MaxBlock, 2*len(all.Cols))
	}
}

func (a *assembler) close() {
	if a.isOpen {
		a.isOpen = false
		a.cut(0)
	}
}

// cut yields boards for as long as that leaves some number of queens. A grid without
// queens is a board too.
func (a *assembler) cut(leave int) {
	for len(a.all.Cols) > 0 || a.all.N != 0 {
		length := a.boardLength()
		if len(a.all.Cols)-length < leave {
			return
		}
		piece := a.all.slice(0, length)
		a.all = a.all.slice(length, len(a.all.Cols))
		a.all.N = 0
		if len(a.lines) > 0 {
			piece.Line, a.lines = a.lines[0], a.lines[length:]
		}
		if piece.IsTruths() {
			decodeTruths(&piece, a.size)
		} else if length > a.form.Outer() {
			piece.Cols = piece.Cols[a.form.Lead : length-a.form.Trail]
		}
		a.yield(&piece)
	}
}

// boardLength returns how many of the items make the first board. Squares may run
// together, but a line of columns is cut only by a given size, since it could be one
// wrong board.
func (a *assembler) boardLength() int {
	p, all := &a.all, len(a.all.Cols)
	switch {
	case p.N != 0 || p.Err != nil || a.form.Outer() > 0:
		return all
	case p.Notation == layout.DIMACS:
		return modelLength(p.Cols)
	case p.Notation == layout.Bits:
		return min(all, a.size*a.size)
	case a.size != 0 && (a.form.Wraps || all%a.size == 0):
		return min(all, a.size)
	case a.size != 0 || !a.form.Wraps && p.Rows == nil:
		return all
	}
	if n := firstBoardLength(windowOf(*p)); n > 0 {
		return n
	}
	return all
}

// windowOf returns a start of the piece that is long enough for two boards of its queens.
func windowOf(p Piece) Piece {
	for length := firstWindow; length < len(p.Cols); length *= windowGrowth {
		if window := p.slice(0, length); window.hasRoomForTwo() {
			return window
		}
	}
	return p
}

func (p *Piece) hasRoomForTwo() bool { return len(p.Cols)-p.span() >= p.span() }

// firstBoardLength finds the end of the first of several boards, or returns 0. A board
// ends where a row or a column comes again after all have come once. Failing that, the
// largest number gives the size.
func firstBoardLength(p Piece) int {
	for _, keys := range [][]int{p.Rows, p.Cols} {
		n := firstRepeat(keys)
		if first := p.slice(0, n); min(n, len(p.Cols)-n) >= layout.MinSize && first.span() == n {
			return n
		}
	}
	if p.span() >= layout.MinSize && p.hasRoomForTwo() {
		return p.span()
	}
	return 0
}

// firstRepeat returns the index of the first value that has come before or is off the board.
func firstRepeat(values []int) int {
	return sort.Search(len(values), func(i int) bool { return list.Distinct(values[:i+1], len(values)) <= i })
}
