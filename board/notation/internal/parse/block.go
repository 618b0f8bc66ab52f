package parse

import (
	"slices"

	"github.com/nqueens/nqueens/board/notation/internal/layout"
)

// maxBlock is how many queens are gathered before boards are cut from them.
const maxBlock = 1024

// A block gathers the pieces of boards that run over several lines.
type block struct {
	piece Piece
	lines []int // the line of each queen
	form  layout.Form
	open  bool
	limit int
}

// takes reports whether a piece is the next of the block. The lines after the
// first may lack its label.
func (b *block) takes(p *Piece) bool {
	switch first := &b.piece; {
	case !b.open || p.Notation != first.Notation || first.Single && !p.Single:
		return false
	case p.Passage > first.Passage+1 && !b.waits():
		return false
	default:
		return p.Shape == first.Shape || !first.Single && p.Opener == 0 && (p.Label == 0 || p.Label == first.Label)
	}
}

// waits reports whether the block goes on after a line that is not its own.
func (b *block) waits() bool {
	p := &b.piece
	return b.open && b.form.Wrap == layout.OverOthers && len(p.Cols) < max(layout.MinSize, span(p.Cols), span(p.Rows))
}

// add gathers a piece, and yields the boards that are certainly whole.
func (b *block) add(p *Piece, form layout.Form, size int, yield func(*Piece)) {
	if !b.open {
		cols, rows := b.piece.Cols[:0], b.piece.Rows[:0]
		if p.Rows == nil {
			rows = nil
		} else if rows == nil {
			rows = []int{}
		}
		*b = block{piece: *p, lines: b.lines[:0], form: form, open: true, limit: maxBlock}
		b.piece.Cols, b.piece.Rows = cols, rows
	}
	all := &b.piece
	all.Cols, all.Rows = append(all.Cols, p.Cols...), append(all.Rows, p.Rows...)
	all.Last, all.Passage, all.Unended = p.Last, p.Passage, p.Unended
	for range p.Cols {
		b.lines = append(b.lines, p.Line)
	}
	if len(all.Cols) >= b.limit {
		b.cut(size, len(all.Cols)/2, yield)
		b.limit = max(maxBlock, 2*len(all.Cols))
	}
}

// close yields the boards that are left.
func (b *block) close(size int, yield func(*Piece)) {
	if b.open {
		b.open = false
		b.cut(size, 0, yield)
	}
}

// cut yields boards for as long as that leaves some number of queens.
func (b *block) cut(size, leave int, yield func(*Piece)) {
	all, done := &b.piece, 0
	for done < len(all.Cols) {
		piece := all.slice(done, len(all.Cols))
		length := boardLength(&piece, size)
		if len(piece.Cols)-length < leave {
			break
		}
		piece = all.slice(done, done+length)
		piece.Line, done = b.lines[done], done+length
		decode(&piece, b.form, size, yield)
	}
	all.Cols, b.lines = slices.Delete(all.Cols, 0, done), slices.Delete(b.lines, 0, done)
	if all.Rows != nil {
		all.Rows = slices.Delete(all.Rows, 0, done)
	}
}

func (p *Piece) slice(from, to int) Piece {
	part := *p
	if part.Cols, part.Unended = p.Cols[from:to], p.Unended && to == len(p.Cols); p.Rows != nil {
		part.Rows = p.Rows[from:to]
	}
	return part
}

// boardLength returns how many items of a run make its first board. Without a given
// size, a board ends where a row or a column comes again after all have come once.
// Failing that, the largest number in the run gives the size.
func boardLength(p *Piece, size int) int {
	all := len(p.Cols)
	switch {
	case p.Notation == layout.DIMACS:
		return modelLength(p.Cols)
	case p.Notation == layout.Bits && size != 0:
		return min(all, size*size)
	case p.Notation == layout.Bits:
		return all
	case size != 0:
		return min(all, size)
	}
	// Small boards are cut from a window, or a long run would take quadratic time.
	if window := p.slice(0, min(all, maxBlock)); 2*max(span(window.Rows), span(window.Cols)) <= maxBlock {
		p, all = &window, len(window.Cols)
	}
	for _, keys := range [][]int{p.Rows, p.Cols} {
		n := untilRepeat(keys)
		if min(n, all-n) < layout.MinSize {
			continue
		}
		if first := p.slice(0, n); max(span(first.Rows), span(first.Cols)) == n {
			return n
		}
	}
	if n := max(span(p.Rows), span(p.Cols)); n >= layout.MinSize && all >= 2*n {
		return n
	}
	return all
}

// untilRepeat returns how many values come before the first that was there already.
func untilRepeat(values []int) int {
	seen := make([]bool, len(values)+1)
	for i, v := range values {
		if v < 0 || v >= len(seen) || seen[v] {
			return i
		}
		seen[v] = true
	}
	return len(values)
}

// split yields the boards of a piece that does not wrap. Squares may run together,
// but a list is cut only by a given size, since it could be one wrong board.
func split(p *Piece, form layout.Form, size int, yield func(*Piece)) {
	all := len(p.Cols)
	isRun := p.Rows != nil && all >= 2*layout.MinSize || size != 0 && all > size && form.Lead+form.Trail == 0
	if p.N != 0 || p.Err != nil || !isRun || size != 0 && all%size != 0 {
		decode(p, form, size, yield)
		return
	}
	for done := 0; done < all; {
		rest := p.slice(done, all)
		piece := p.slice(done, done+boardLength(&rest, size))
		done += len(piece.Cols)
		decode(&piece, form, size, yield)
	}
}

// decode yields a board once its text is complete.
func decode(p *Piece, form layout.Form, size int, yield func(*Piece)) {
	whole := *p
	switch {
	case p.Notation == layout.DIMACS:
		decodeModel(&whole, size)
	case p.Notation == layout.Bits && p.N == 0:
		decodeBits(&whole)
	case len(p.Cols) > form.Lead+form.Trail:
		whole.Cols = p.Cols[form.Lead : len(p.Cols)-form.Trail]
	}
	yield(&whole)
}

// Assemble returns the boards that pieces make under a form, as a [Parser] would.
// Under a wrap, the first piece gives the shape, and others count if they follow on.
func Assemble(pieces []*Piece, form layout.Form, size int) (boards []Piece) {
	keep := func(p *Piece) { boards = append(boards, *p) }
	if form.Wrap == layout.NoWrap {
		for _, p := range pieces {
			split(p, form, size, keep)
		}
		return boards
	}
	var b block
	keepCopy := func(p *Piece) { boards = append(boards, p.Clone()) }
	for _, p := range pieces {
		if b.open && p.Passage == b.piece.Passage {
			continue
		}
		takes := b.takes(p)
		if !takes && p.Shape == pieces[0].Shape {
			b.close(size, keepCopy)
			takes = true
		}
		if takes {
			b.add(p, form, size, keepCopy)
		}
	}
	b.close(size, keepCopy)
	return boards
}
