// Package layout defines the value that says how a file is read. The user's flags fill
// a part of it, package sniff fills the rest, and package parse obeys it.
//
// Take this file:
//
//	Moves made: 2413
//	Solution 1: [2, 4, 1, 3]
//	Moves made: 315
//	Solution 2: [3, 1, 4, 2]
//
// A program printed it from two format strings. What the pieces of text from one of them have
// in common is their shape. One shape here is "a number after the label 'Moves made:'", and
// another is "a list in square brackets after the label 'Solution #:'". The layout gives a
// shape a form, which says how all text of that shape is read: the first holds counters, and
// the second holds boards. The layout also says that the lists count from 1, and that the
// boards are of size 4.
//
// 2413 also has a third shape, that of a digit string after that label. The layout has no form
// for it, so it is a stray, which package weigh judges on its own.
package layout

import (
	"slices"

	"github.com/nqueens/nqueens/board/notation/internal/text"
	"github.com/nqueens/nqueens/symmetry"
)

// MinSize is the least N at which numbers are taken for a board on their own merits.
// Below it only N=1 has a solution, and any log is full of one, two or three numbers.
const MinSize = 4

// Flags are what the user has settled.
type Flags struct {
	From    []Notation // the notations to read, first the one that --from names; nil allows all
	Size    int        // 0 leaves each board its own
	Base    Base       // of the columns
	Queen   string     // the mark of a queen in a grid, cleaned
	Matched bool       // --match has picked the lines
	Strict  bool       // a line that would be passed over is refused
}

// Allows reports whether a notation is to be read.
func (f *Flags) Allows(n Notation) bool { return f.From == nil || slices.Contains(f.From, n) }

// Names reports whether --from names a notation itself, and does not just allow it, as
// "text" allows digit strings.
func (f *Flags) Names(n Notation) bool { return len(f.From) > 0 && f.From[0] == n }

// PointsToBoards reports whether the user has said what or where the boards are, with --from
// or --match. Weaker evidence will then do.
func (f *Flags) PointsToBoards() bool { return f.From != nil || f.Matched }

// A Layout says all there is to say about how to read a file. It only ever grows, so
// that a later sample cannot change how earlier lines were read.
type Layout struct {
	Flags

	Queens []string       // the marks of queens in grids
	Forms  map[Shape]Form // a shape that is not here is [Stray]
	Header int            // the line of a header that only numbers the columns, or 0

	Cols [Notations]Base // the base of the columns in each notation
	Rows Base            // that of the rows of pairs; no other notation numbers its rows

	Sizes     map[int]bool       // those that the boards have
	Usual     int                // the first of them from MinSize up
	Stated    map[text.Hash]bool // the templates, such as "N = #", that give the size of the boards after them
	FirstSize int                // the size that a first line such as "6" gives, or 0

	// Echoes has the notations that regularly show the board before them again, and
	// the symmetry that turns such an echo into that board.
	Echoes map[Notation]symmetry.Op

	// What the boards look like, all shapes taken together. Package weigh knows a
	// damaged board by these.
	Reads  map[Notation]bool
	Labels map[text.Hash]bool
	Gaps   map[Gap]bool
	Marks  [256]bool

	// Horizon is the last line that any sample has held.
	Horizon int
}

// New returns the layout that flags alone give.
func New(flags Flags) *Layout {
	l := &Layout{
		Flags:  flags,
		Forms:  map[Shape]Form{},
		Sizes:  map[int]bool{},
		Stated: map[text.Hash]bool{},
		Echoes: map[Notation]symmetry.Op{},
		Reads:  map[Notation]bool{},
		Labels: map[text.Hash]bool{},
		Gaps:   map[Gap]bool{},
	}
	l.Cols[Pairs], l.Cols[Numbers], l.Cols[Digits] = flags.Base, flags.Base, flags.Base
	if flags.Size != 0 {
		l.Sizes[flags.Size], l.Usual = true, flags.Size
	}
	if flags.Queen != "" {
		l.Queens = []string{flags.Queen}
	}
	return l
}

// maxForms bounds the memory for a file whose labels never repeat. The boards of
// further shapes are read as strays.
const maxForms = 1 << 16

// Set gives a shape its form and, if that is of boards, notes their look.
func (l *Layout) Set(shape Shape, form Form, look Look) {
	if len(l.Forms) >= maxForms {
		return
	}
	l.Forms[shape] = form
	if form.Role != Boards {
		return
	}
	l.Reads[shape.Notation], l.Labels[shape.Label] = true, true
	for _, gap := range look.Gaps {
		if gap != 0 {
			l.Gaps[gap] = true
		}
	}
	l.Marks[look.Marks.Queen], l.Marks[look.Marks.Empty], l.Marks[look.Marks.OtherEmpty] = true, true, true
}

// HasBoards reports whether any shape holds boards.
func (l *Layout) HasBoards() bool { return len(l.Reads) > 0 }

// HoldsBoards reports whether text of a shape is boards, however wrong.
func (l *Layout) HoldsBoards(shape Shape) bool { return l.Forms[shape].Role == Boards }

// DropsColumns reports whether any shape has an index or statistics beside its queens.
func (l *Layout) DropsColumns() bool {
	for _, form := range l.Forms {
		if form.Outer() > 0 {
			return true
		}
	}
	return false
}
