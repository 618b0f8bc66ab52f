// Package symmetry applies the eight symmetries of the square to boards.
//
// The images of a board make up its class, and the least of them represents
// it. Boards must be permutations, as every solution is. Given a large enough
// dst, nothing here allocates up to N=32.
package symmetry

import (
	"iter"
	"slices"

	"github.com/nqueens/nqueens/board"
)

// An Op is one of the eight symmetries. Stores record these numbers, so they
// never change.
type Op uint8

// The symmetries. As bits, Transpose applies first, then Flip and Mirror.
const (
	Identity      Op = iota
	Mirror           // left to right
	Flip             // top to bottom
	HalfTurn         // by 180 degrees
	Transpose        // about the diagonal through (0,0)
	RightTurn        // by 90 degrees, clockwise
	LeftTurn         // by 90 degrees, anticlockwise
	AntiTranspose    // about the other diagonal

	// Ops is the number of symmetries: "for op := range Ops" visits each.
	Ops
)

// smallSize is the largest N whose scratch space stays on the stack.
const smallSize = 32

// Square returns the image of s on a board of size n.
func (op Op) Square(n int, s board.Square) board.Square {
	if op&Transpose != 0 {
		s.Row, s.Col = s.Col, s.Row
	}
	if op&Flip != 0 {
		s.Row = n - 1 - s.Row
	}
	if op&Mirror != 0 {
		s.Col = n - 1 - s.Col
	}
	return s
}

// Apply returns the image of b, in dst's storage if that is large enough. The
// two must not overlap.
func (op Op) Apply(dst, b board.Board) board.Board {
	n := len(b)
	dst = slices.Grow(dst[:0], n)[:n]
	for row, col := range b {
		s := op.Square(n, board.Square{Row: row, Col: col})
		dst[s.Row] = s.Col
	}
	return dst
}

func (op Op) inverse() Op {
	if op == RightTurn || op == LeftTurn {
		return op ^ HalfTurn
	}
	return op
}

// views reads any image of a board without building it.
type views struct{ straight, transposed board.Board }

func viewsOf(b, scratch board.Board) views {
	scratch = slices.Grow(scratch[:0], len(b))[:len(b)]
	for row, col := range b {
		scratch[col] = row
	}
	return views{b, scratch}
}

func (v *views) column(op Op, row int) int {
	b := v.straight
	if op&Transpose != 0 {
		b = v.transposed
	}
	if op&Flip != 0 {
		row = len(b) - 1 - row
	}
	if op&Mirror != 0 {
		return len(b) - 1 - b[row]
	}
	return b[row]
}

func (v *views) compare(a, b Op) int {
	for row := range v.straight {
		if diff := v.column(a, row) - v.column(b, row); diff != 0 {
			return diff
		}
	}
	return 0
}

// least returns the first symmetry that gives the least image.
func (v *views) least() Op {
	if len(v.straight) == 0 {
		return Identity
	}
	// The top row nearly always decides, and taking minima needs no branch.
	first, last := int(Ops)*len(v.straight), int(Ops)*len(v.straight)
	for op := range Ops {
		top := v.column(op, 0) * int(Ops)
		first, last = min(first, top+int(op)), min(last, top+int(Ops-1-op))
	}
	best := Op(first) % Ops
	for op := best + 1; op < Ops-Op(last)%Ops; op++ {
		if v.compare(op, best) < 0 {
			best = op
		}
	}
	return best
}

// Canonical returns the least image of b, in dst's storage if that is large
// enough, and the first symmetry that turns that image back into b. So the
// members of a class all have different symmetries, and the representative has
// Identity. dst and b must not overlap.
func Canonical(dst, b board.Board) (board.Board, Op) {
	var scratch [smallSize]int
	v := viewsOf(b, scratch[:])
	least := v.least()
	back := least.inverse()
	if v.compare(Identity, HalfTurn) == 0 || v.compare(Identity, Transpose) == 0 || v.compare(Identity, AntiTranspose) == 0 {
		for op := range Ops {
			if v.compare(op, least) == 0 {
				back = min(back, op.inverse())
			}
		}
	}
	return least.Apply(dst, b), back
}

// IsCanonical reports whether b is the least member of its class.
func IsCanonical(b board.Board) bool {
	var scratch [smallSize]int
	v := viewsOf(b, scratch[:])
	return v.least() == Identity
}

// ClassSize returns the number of distinct images of b: 1, 2, 4 or 8.
func ClassSize(b board.Board) int {
	var scratch [smallSize]int
	v := viewsOf(b, scratch[:])
	unchanged := 1
	for op := Mirror; op < Ops; op++ {
		if v.compare(op, Identity) == 0 {
			unchanged++
		}
	}
	return int(Ops) / unchanged
}

// Images yields each distinct image of b once, b's own first, with the first
// symmetry that gives it. It builds them in dst's storage if that is large
// enough, so each is valid until the next. dst and b must not overlap.
func Images(dst, b board.Board) iter.Seq2[Op, board.Board] {
	return func(yield func(Op, board.Board) bool) {
		var scratch [smallSize]int
		v := viewsOf(b, scratch[:])
		symmetric := ClassSize(b) < int(Ops)
		for op := range Ops {
			if symmetric && v.repeats(op) {
				continue
			}
			if dst = op.Apply(dst, b); !yield(op, dst) {
				return
			}
		}
	}
}

// repeats reports whether an earlier symmetry gives the same image as op.
func (v *views) repeats(op Op) bool {
	for earlier := range op {
		if v.compare(earlier, op) == 0 {
			return true
		}
	}
	return false
}
