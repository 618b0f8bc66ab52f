// Package layout defines the value that says how a file is read. Flags fill a
// part of it, the sniffer fills the rest, and the parser obeys it.
package layout

import (
	"slices"

	"github.com/nqueens/nqueens/board/notation/internal/text"
)

// MinSize is the least N at which numbers are taken for a board on their own merits.
const MinSize = 4

// A Notation is a way to say where the queens stand.
type Notation uint8

// The notations. Where two claim the same text, the earlier has it.
const (
	Grid Notation = iota
	Bits
	FEN
	DIMACS
	Pairs
	Algebraic
	Numbers
	Digits
	Notations // their number
)

func (n Notation) String() string {
	return [...]string{"grid", "bits", "fen", "SAT model", "pairs", "algebraic", "numbers", "digit strings"}[n]
}

// Flag returns the name that --from has for the notation.
func (n Notation) Flag() string {
	return [...]string{"grid", "bits", "fen", "dimacs", "pairs", "algebraic", "text", "digits"}[n]
}

// HasBase reports whether the notation may count from 0 or from 1.
func (n Notation) HasBase() bool { return n == Pairs || n == Numbers || n == Digits }

// Flags are what the user has settled.
type Flags struct {
	From    []Notation // nil allows all
	Size    int        // 0 leaves each board its own
	Base    Base       // of the columns
	Queen   string
	Matched bool // --match has picked the lines
	Strict  bool
}

// Allows reports whether a notation is to be read.
func (f *Flags) Allows(n Notation) bool { return f.From == nil || slices.Contains(f.From, n) }

// Pinned reports whether the user has said what or where the boards are.
func (f *Flags) Pinned() bool { return f.From != nil || f.Matched }

// A Base is the number of the first row or column.
type Base uint8

// The bases.
const (
	Unknown Base = iota
	From0
	From1
)

// First returns 0 or 1.
func (b Base) First() int { return max(0, int(b)-1) }

// A Shape is the template that a program prints a board from. Text of one shape
// is read in one way, whatever its numbers are.
type Shape struct {
	Label    text.Hash // the template of the text before the queens; 0 if there is none
	Gap      Gap       // within a pair, or in a list if it is more than a separator
	Notation Notation
	Opener   byte // the bracket around a list, if any
	Single   bool // it holds one queen
}

// A Gap stands for the text between two numbers.
type Gap uint32

// The gaps of a table's rows, under a header that names their queens and under any other.
const (
	UnderQueens Gap = 1 + iota
	UnderHeader
)

// A Look is what a damaged board still has in common with a whole one.
type Look struct {
	Gaps  [3]Gap  // the first few between its numbers
	Marks [3]byte // those of its squares, the queen first
}

// A Role says what text of some shape is.
type Role uint8

// The roles.
const (
	// Stray text is a board if it fits one, and a damaged board if it nearly does.
	Stray Role = iota
	// Boards are boards, however wrong.
	Boards
	// Counters are passed over, however much they look like boards.
	Counters
)

// A Form says how text of one shape is read.
type Form struct {
	Role Role
	// A board that wraps runs on through the next lines of its shape, and one that
	// waits through other lines too, until it is whole.
	Wraps, Waits bool
	Lead, Trail  int // the numbers before and after the queens: an index, statistics
}

// A Turn is one of the eight symmetries: bit 0 mirrors the columns, bit 1 the
// rows, and bit 2 then swaps the two.
type Turn uint8

// A Layout says all there is to say about how to read a file.
type Layout struct {
	Flags

	Queens []string       // the marks of queens in grids
	Forms  map[Shape]Form // a shape that is not here is stray
	// The bases of each notation. Only pairs have numbers for rows.
	Cols [Notations]Base
	Rows Base

	Sizes     map[int]bool       // those that the boards have
	Usual     int                // the first of them from MinSize up
	Stated    map[text.Hash]bool // the templates that state the size of the boards after them
	FirstSize int                // the size that the first line states
	Header    int                // the line of a header that only numbers the columns
	// Echoes has the notations that regularly show the board before them again.
	Echoes map[Notation]Turn
	// The notations, labels and looks of the boards.
	Reads  map[Notation]bool
	Labels map[text.Hash]bool
	Gaps   map[Gap]bool
	Marks  [256]bool
	// Horizon is the last line that the sniffer has seen.
	Horizon int
}

// New returns the layout that flags alone give.
func New(flags Flags) *Layout {
	l := &Layout{
		Flags: flags, Forms: map[Shape]Form{}, Sizes: map[int]bool{}, Stated: map[text.Hash]bool{},
		Echoes: map[Notation]Turn{}, Reads: map[Notation]bool{}, Labels: map[text.Hash]bool{}, Gaps: map[Gap]bool{},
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
	if l.Forms[shape] = form; form.Role == Boards {
		l.Reads[shape.Notation], l.Labels[shape.Label] = true, true
		for i := range look.Gaps {
			l.Gaps[look.Gaps[i]], l.Marks[look.Marks[i]] = true, true
		}
		delete(l.Gaps, 0)
	}
}

// HasBoards reports whether any shape holds boards.
func (l *Layout) HasBoards() bool { return len(l.Reads) > 0 }
