// Package fewest searches puzzles up to N=64 by branching on the row or column
// that has the fewest squares left. A node costs far more than in package cross,
// but a tight puzzle has far fewer of them.
//
// Once its stop flag is up a search returns early, with results that mean nothing.
package fewest

import (
	"math"
	"math/bits"
	"sync"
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

// lines are the open rows, or the open columns, from the middle outwards.
type lines struct {
	left  [maxSize]uint64 // the squares left, by their place along the line
	place [maxSize]uint8  // on the board
}

// A node is a board with some queens on it.
type node struct {
	lines [2]lines
	open  int // rows, and so columns
	next  choice
}

// A choice is an open line. Choices order by the squares left, and then from the
// middle outwards, where a queen attacks the most.
type choice uint32

func choiceOf(left uint64, kind, index int) choice {
	return choice(bits.OnesCount64(left)<<8 | index<<1 | kind)
}

func (c choice) squares() int { return int(c >> 8) }
func (c choice) index() int   { return int(c >> 1 % maxSize) }
func (c choice) kind() int    { return int(c & 1) }

func rootOf(p board.Puzzle) *node {
	open := squares.Open(p)
	root := &node{open: p.N, next: math.MaxUint32}
	for kind, set := range [...]squares.Set{rows: open, columns: open.Before(p.N, symmetry.Transpose)} {
		for i := range p.N {
			place := p.N/2 + i/2
			if i%2 == 1 {
				place = p.N/2 - 1 - i/2
			}
			root.lines[kind].left[i], root.lines[kind].place[i] = set[place], uint8(place)
			root.next = min(root.next, choiceOf(set[place], kind, i))
		}
	}
	return root
}

// A keepTable holds, at [along][maxSize+offset], the squares that a queen leaves
// to the line that is offset lines from her own.
type keepTable [maxSize][2 * maxSize]uint64

var keeps = sync.OnceValue(func() *keepTable {
	var table keepTable
	for along := range table {
		for gap := 1; gap < maxSize; gap++ {
			queen := uint64(1) << along
			keep := ^(queen | queen<<gap | queen>>gap)
			table[along][maxSize-gap], table[along][maxSize+gap] = keep, keep
		}
	}
	return &table
})

// A search is one goroutine's walk of the tree.
type search struct {
	n      int
	keeps  *keepTable
	stop   *atomic.Bool
	nodes  [maxSize]node // by the number of open rows
	queens [maxSize]byte // the column of each filled row

	budget int64                  // the nodes that it may still visit
	found  func(cols []byte) bool // reports whether to go on
}

func newSearch(n int, stop *atomic.Bool) *search {
	return &search{n: n, keeps: keeps(), stop: stop, budget: math.MaxInt64}
}

// choices returns the squares of the line that the node branches on.
func (at *node) choices() uint64 { return at.lines[at.next.kind()].left[at.next.index()] }

// child adds a queen at a place along the parent's next line. The result is valid
// until the next child of that depth, and is nil if some line has no square left.
func (s *search) child(parent *node, along int) *node {
	kind := parent.next.kind()
	line := int(parent.lines[kind].place[parent.next.index()])
	child := &s.nodes[parent.open-1]
	child.open = parent.open - 1
	across := s.narrow(child, parent, 1-kind, along, line)
	if across.squares() == 0 {
		return nil
	}
	if child.next = min(across, s.narrow(child, parent, kind, line, along)); child.next.squares() == 0 {
		return nil
	}
	if kind == rows {
		s.queens[line] = byte(along)
	} else {
		s.queens[along] = byte(line)
	}
	return child
}

// narrow gives the child the parent's lines of one kind, without the queen's own
// and the squares that she attacks, and returns the best of them.
func (s *search) narrow(child, parent *node, kind, line, along int) choice {
	from, to := &parent.lines[kind], &child.lines[kind]
	keep := (*[maxSize]uint64)(s.keeps[along][maxSize-line:])
	best, skip := choice(math.MaxUint32), 0
	for i := range child.open {
		if int(from.place[i%maxSize]) == line {
			skip = 1
		}
		place := from.place[uint(i+skip)%maxSize]
		left := from.left[uint(i+skip)%maxSize] & keep[place%maxSize]
		to.left[i%maxSize], to.place[i%maxSize] = left, place
		best = min(best, choiceOf(left, 0, i))
	}
	return best | choice(kind)
}

// walk passes each solution below the node to found. It reports false if it gave
// up: because it was stopped, its budget ran out, or found said so.
func (s *search) walk(at *node) bool {
	if at.open == 0 {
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
	if to-from <= 1 || at.open == 0 {
		return piece != from || s.walk(at)
	}
	left, children := at.choices(), int64(at.next.squares())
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
