// Package fewest searches puzzles up to N=64 by branching on the row or column
// that has the fewest squares left. A node costs far more than in package cross,
// but a tight puzzle has far fewer of them.
//
// A line is a row or a column. search.go has the tree, and choose.go picks the
// line to branch on. Three jobs walk that tree: a [Plan] counts the solutions, a
// [List] sorts them, and [Solve] finds one.
//
// Once its stop flag is up a search returns early, with results that mean nothing.
package fewest

import (
	"math"
	"math/bits"
	"sync/atomic"

	"github.com/nqueens/nqueens/backtrack/internal/squares"
	"github.com/nqueens/nqueens/board"
	"github.com/nqueens/nqueens/symmetry"
)

const maxSize = board.MaxPuzzleSize

// The two kinds of line. Whatever holds for one holds for the other, with rows
// and columns exchanged.
const (
	rows = iota
	columns
)

// A node is a board with some queens on it.
type node struct {
	left [2]squares.Set // by kind and line: the squares left, by their place along it
	open [2]uint64      // the lines without a queen
	next line           // to branch on
}

type line struct{ kind, place uint8 }

// choices returns the squares of the line that the node branches on.
func (at *node) choices() uint64 { return at.left[at.next.kind][at.next.place] }

func (at *node) isSolution() bool { return at.open[rows] == 0 }

// A tree is what all searches of a puzzle share.
type tree struct {
	n    int
	root node

	// crossed[kind][line][along] is the lines of that kind in which a queen there
	// attacks an open square of the puzzle along a diagonal.
	crossed [2][maxSize][maxSize]uint64
}

func newTree(p board.Puzzle) *tree { return treeOver(p.N, squares.Open(p)) }

// treeOver returns the tree of the boards of size n that keep to the open squares.
func treeOver(n int, open squares.Set) *tree {
	all := uint64(1)<<n - 1
	t := &tree{n: n, root: node{left: [2]squares.Set{open, open.Before(n, symmetry.Transpose)}, open: [2]uint64{all, all}}}
	for kind, left := range t.root.left {
		var rising, falling [2 * maxSize]uint64
		for i := range n * n {
			if line, along := i/n, i%n; left[line]>>along&1 != 0 {
				rising[line+along] |= 1 << line
				falling[maxSize+line-along] |= 1 << line
			}
		}
		for i := range n * n {
			line, along := i/n, i%n
			t.crossed[kind][line][along] = rising[line+along] | falling[maxSize+line-along]
		}
	}
	t.root.choose()
	return t
}

// A search is one goroutine's walk of the tree.
type search struct {
	*tree
	stop   *atomic.Bool
	nodes  [maxSize]node // by the number of open rows in the parent, less one
	queens [maxSize]byte // the column of each filled row

	budget int64                  // the nodes that it may still visit
	found  func(cols []byte) bool // reports whether to go on
}

func (t *tree) newSearch(stop *atomic.Bool) *search {
	return &search{tree: t, stop: stop, budget: math.MaxInt64}
}

// child adds a queen at a place along the parent's next line, and then each queen
// that is forced. The result is valid until the parent's next child, and is nil if
// some line has no square left.
func (s *search) child(parent *node, along int) *node {
	at := &s.nodes[bits.OnesCount64(parent.open[rows])-1]
	*at = *parent
	row, col := uint(parent.next.place), uint(along)
	if parent.next.kind == columns {
		row, col = col, row
	}
	for forcedRows, forcedCols := uint64(0), uint64(0); ; {
		row, col = row%maxSize, col%maxSize
		s.queens[row] = byte(col)
		at.open[rows] &^= 1 << row
		at.open[columns] &^= 1 << col
		inRows, inCols := (at.left[columns][col]|s.crossed[rows][row][col])&at.open[rows], (at.left[rows][row]|s.crossed[columns][col][row])&at.open[columns]
		newRows, rowsLive := narrow(&at.left[rows], inRows, row, col)
		if !rowsLive {
			return nil
		}
		newCols, colsLive := narrow(&at.left[columns], inCols, col, row)
		forcedRows, forcedCols = (forcedRows|newRows)&at.open[rows], (forcedCols|newCols)&at.open[columns]
		switch {
		case !colsLive:
			return nil
		case forcedRows != 0:
			row = uint(bits.TrailingZeros64(forcedRows))
			col = uint(bits.TrailingZeros64(at.left[rows][row%maxSize]))
		case forcedCols != 0:
			col = uint(bits.TrailingZeros64(forcedCols))
			row = uint(bits.TrailingZeros64(at.left[columns][col%maxSize]))
		case at.isSolution():
			return at
		default:
			at.choose()
			return at
		}
	}
}

// narrow takes from the lines the squares that a queen attacks. It returns those
// that have just one left, and reports false if any has none.
func narrow(left *squares.Set, lines uint64, line, along uint) (forced uint64, live bool) {
	queen, least := uint64(1)<<(along%maxSize), uint64(1)
	for ; lines != 0; lines &= lines - 1 {
		other := uint(bits.TrailingZeros64(lines)) % maxSize
		gap := uint(max(int(other-line), int(line-other))) % maxSize
		kept := left[other] &^ (queen | queen<<gap | queen>>gap)
		left[other], least = kept, min(least, kept)
		bit := lines & -lines
		if kept&(kept-1) != 0 {
			bit = 0 // compiles to a conditional move
		}
		forced |= bit
	}
	return forced, least != 0
}

// walk passes each solution below the node to found. It reports false if it gave
// up: because it was stopped, its budget ran out, or found said so.
func (s *search) walk(at *node) bool {
	if at.isSolution() {
		return s.found(s.queens[:s.n])
	}
	if s.budget--; s.budget < 0 || s.stop.Load() {
		return false
	}
	for left := at.choices(); left != 0; left &= left - 1 {
		if child := s.child(at, bits.TrailingZeros64(left)); child != nil && !s.walk(child) {
			return false
		}
	}
	return true
}

// walkPiece walks the part of the tree that belongs to a piece. The node covers
// the pieces [from, to), and shares them evenly among its children; one that
// gets a single piece, or none, belongs to the first.
func (s *search) walkPiece(at *node, piece, from, to int64) bool {
	if to-from <= 1 || at.isSolution() {
		return piece != from || s.walk(at)
	}
	left, children := at.choices(), int64(bits.OnesCount64(at.choices()))
	for i := range children {
		first, end := from+(to-from)*i/children, from+(to-from)*(i+1)/children
		if first <= piece && piece < max(end, first+1) {
			if child := s.child(at, bits.TrailingZeros64(left)); child != nil && !s.walkPiece(child, piece, first, end) {
				return false
			}
		}
		left &= left - 1
	}
	return true
}
