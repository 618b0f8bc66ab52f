// Package scan finds what may be boards in lines of text. It sees one place in a
// file at a time; package settle then judges its findings by the whole file.
//
// Each line goes to the first of these that takes it:
//
//	plain.go      a bare list of columns, the fast path
//	table.go      a table's header, or a row under one
//	marks.go      a row of a grid, or a rule
//	lex.go        anything else becomes tokens, and a FEN is read there (fen.go)
//	statement.go  tokens become lists (numbers.go) and squares (squares.go)
//
// Boards that span lines are put together by three gatherers, of which at most
// one is open: grid.go, squares.go and wrap.go.
//
// Nothing that resembles a board is dropped here. If in doubt, a rule makes a
// weak finding, which counts as damage only in a file of such boards.
package scan

import (
	"fmt"
	"slices"
)

// A Kind is a family of notations.
type Kind uint8

// The kinds, and what [Finding.Values] holds for each.
const (
	Text      Kind = iota // no board; no values
	List                  // columns as written
	Digits                // likewise
	Pairs                 // row and column of each queen as written
	Algebraic             // rank and file of each queen, both from 0
	Grid                  // columns from 0
	FEN                   // likewise
	Kinds                 // how many there are
)

func (k Kind) String() string {
	return [Kinds]string{"text", "numbers", "digit strings", "pairs", "algebraic", "grid", "fen"}[k]
}

// MinSize is the least N above 1 that has solutions. Anything shorter is more
// often a date, a total or a label than a board.
const MinSize = 4

// Bad stands in [Finding.Values] for an item that is not a whole number from 0 up.
const Bad = -1

// A Shape is how a finding looks in the file. One print statement gives one shape.
type Shape struct {
	Kind     Kind
	Enclosed bool   // in brackets of its own, so it has not lost its end
	Label    uint16 // a hash of the word before it; 0 if there is none
}

// NamesAxis reports whether the label is a word such as "rows" or "index".
func (s Shape) NamesAxis() bool {
	return slices.ContainsFunc([]string{"row", "rows", "col", "cols", "column", "columns", "index"},
		func(name string) bool { return hash([]byte(name)) == s.Label })
}

// A Finding is a board, a piece of one, or a line without any.
type Finding struct {
	Values []int
	// Err says why the text is no board. It is an [Illegible] or a [Doubt] unless
	// the queens could be made out.
	Err        error
	N          int // the size that a finding with Err seems meant to have, or 0
	Line, Last int // its first and last line
	Shape
	Profile  Profile // of its line, if it has just one and is no comment or header
	AsList   Shape   // of pairs, were their numbers a list
	Weak     bool    // too little to be a board, unless the file holds others like it
	Loose    bool    // in a form that totals and statistics also take
	InProse  bool    // between words
	Declared bool    // a header says that these values are the queens
	// Permutation is set if a List is known to be a permutation from 0 or 1.
	Permutation bool
}

// Size returns the number of queens, or N if there is an error.
func (f *Finding) Size() int {
	switch {
	case f.Err != nil:
		return f.N
	case f.Kind == Pairs || f.Kind == Algebraic:
		return len(f.Values) / 2
	default:
		return len(f.Values)
	}
}

// An Illegible describes text that resembles a board and cannot be read as one.
type Illegible string

func (e Illegible) Error() string { return string(e) }

// Illegiblef formats an [Illegible].
func Illegiblef(format string, args ...any) error { return Illegible(fmt.Sprintf(format, args...)) }

// A Doubt describes text on which no verdict can be given, and how to settle it.
// The file is refused for it.
type Doubt string

func (e Doubt) Error() string { return string(e) }

// ErrUnended is for a last line that may as well be whole as cut off.
const ErrUnended = Doubt("the last line may be a total or a rule, or a board that is cut off; if it is whole, give it a line ending")

// IsPermutation reports whether the values are 0 to N-1, or 1 to N, in any order.
func IsPermutation(values []int) bool {
	var small [2]uint64
	seen, n := small[:], len(values)
	if n >= 64*len(small) {
		seen = make([]uint64, n/64+1)
	}
	for _, v := range values {
		if v < 0 || v > n || seen[v/64]>>(v%64)&1 != 0 {
			return false
		}
		seen[v/64] |= 1 << (v % 64)
	}
	return n > 0 && seen[0]&1 != seen[n/64]>>(n%64)&1
}

// IsShuffle reports whether the values could hardly be anything but columns: a
// permutation, or a long one with a slip, that is not in order as an axis is.
func IsShuffle(values []int) bool {
	const long = 7
	n := len(values)
	if n < MinSize || slices.Min(values) < 0 || slices.Max(values) > n || IsOrdered(values) {
		return false
	}
	return IsPermutation(values) || n >= long && len(slices.Compact(slices.Sorted(slices.Values(values)))) >= n-1
}

// IsOrdered reports whether the values never fall, or never rise.
func IsOrdered(values []int) bool {
	return slices.IsSorted(values) || slices.IsSortedFunc(values, func(a, b int) int { return b - a })
}

// CountsUp reports whether the values are 0, 1, 2 and so on, or the same from 1.
func CountsUp(values []int) bool {
	for i, v := range values {
		if v != values[0]+i {
			return false
		}
	}
	return len(values) >= MinSize && (values[0] == 0 || values[0] == 1)
}
