package parse

import (
	"sort"

	"github.com/nqueens/nqueens/board/notation/internal/layout"
)

const (
	// MaxBlock is how many queens are gathered before boards are cut from them.
	MaxBlock = 1024
	// maxBetween is how many other lines may stand between two of a board.
	maxBetween = 8
)

// An assembler makes boards of pieces, as their form says. It joins those that wrap,
// cuts those that run together, and drops outer columns.
type assembler struct {
	size  int // the given one, or 0
	yield func(*Piece)

	all    Piece // what is gathered
	lines  []int // the line of each of its queens
	form   layout.Form
	isOpen bool
	limit  int
}

// Assemble returns the boards that some pieces of the passages make under a form, as
// a [Parser] would.
func Assemble(passages []Passage, pieces []*Piece, form layout.Form, size int) (boards []*Piece) {
	a := assembler{size: size, yield: func(p *Piece) { boards = append(boards, p) }}
	next := 0
	for _, p := range pieces {
		if p.Passage < next && form.Wraps {
			continue
		}
		a.start(p, form)
		for next = p.Passage + 1; next < len(passages) && (a.takes(&passages[next]) || a.isOpen); {
			next++
		}
	}
	a.close()
	return boards
}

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

// takes gathers the passage's piece of an open board, which may lack the label. If it
// has none, the board ends, unless it goes on after other lines.
func (a *assembler) takes(passage *Passage) bool {
	all := &a.all
	for i := 0; i < len(passage.Pieces) && a.isOpen; i++ {
		p := &passage.Pieces[i]
		isFollower := !all.Single && p.Notation == all.Notation && p.Opener == 0 && (p.Label == 0 || p.Label == all.Label) &&
			(p.Short() || !p.isPermutation())
		if p.Shape == all.Shape || isFollower {
			a.add(p)
			return true
		}
	}
	if a.isOpen && (!a.form.Waits || passage.Line > all.Last+maxBetween || len(all.Cols) >= max(layout.MinSize, all.span())) {
		a.close()
	}
	return false
}

func (a *assembler) add(p *Piece) {
	all := &a.all
	all.Cols, all.Rows, all.Last, all.Unended = append(all.Cols, p.Cols...), append(all.Rows, p.Rows...), p.Last, p.Unended
	for range p.Cols {
		a.lines = append(a.lines, p.Line)
	}
	if len(all.Cols) >= a.limit {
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

// cut yields boards for as long as that leaves some number of queens.
func (a *assembler) cut(leave int) {
	for all := &a.all; len(all.Cols) > 0 || all.N != 0; {
		length := a.boardLength()
		if len(all.Cols)-length < leave {
			return
		}
		piece := all.slice(0, length)
		if *all = all.slice(length, len(all.Cols)); len(a.lines) > 0 {
			piece.Line, a.lines = a.lines[0], a.lines[length:]
		}
		if all.N = 0; piece.Shows() && piece.N == 0 {
			decodeTruths(&piece, a.size)
		} else if length > a.form.Lead+a.form.Trail {
			piece.Cols = piece.Cols[a.form.Lead : length-a.form.Trail]
		}
		a.yield(&piece)
	}
}

func (p *Piece) slice(from, to int) Piece {
	part := *p
	if part.Cols, part.Unended = p.Cols[from:to], p.Unended && to == len(p.Cols); p.Rows != nil {
		part.Rows = p.Rows[from:to]
	}
	return part
}

// boardLength returns how many of the items make the first board. Squares may run
// together, but a line of columns is cut only by a given size, since it could be one
// wrong board. Without a size, a board ends where a row or a column comes again after
// all have come once. Failing that, the largest number gives the size.
func (a *assembler) boardLength() int {
	p, all, isLine := &a.all, len(a.all.Cols), !a.form.Wraps
	switch {
	case p.N != 0 || p.Err != nil || a.form.Lead+a.form.Trail > 0:
		return all
	case p.Notation == layout.DIMACS:
		return modelLength(p.Cols)
	case p.Notation == layout.Bits:
		return min(all, a.size*a.size)
	case a.size != 0 && (!isLine || all%a.size == 0):
		return min(all, a.size)
	case a.size != 0 || isLine && p.Rows == nil:
		return all
	}
	// Small boards are cut from a window, or a long run would take quadratic time.
	for length := 64; length < all; length *= 8 {
		if window := p.slice(0, length); 2*window.span() <= length {
			p, all = &window, length
		}
	}
	for _, keys := range [][]int{p.Rows, p.Cols} {
		n := sort.Search(len(keys), func(i int) bool { return Distinct(keys[:i+1], len(keys)) <= i }) // the first repeat
		if first := p.slice(0, n); min(n, all-n) >= layout.MinSize && first.span() == n {
			return n
		}
	}
	if n := p.span(); n >= layout.MinSize && all >= 2*n {
		return n
	}
	return len(a.all.Cols)
}
