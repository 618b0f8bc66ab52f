package backtrack

import "math/bits"

const (
	// portableBatch states are taken at a time. Fewer would stall on their own
	// stores; more would leave the first-level cache.
	portableBatch = 64
	portableStack = 2 * portableBatch

	// narrowLevel is the highest level whose rows fit two words. Most of the
	// search is there or below.
	narrowLevel = 9

	laneOnes = 0x0001_0001_0001_0001
)

// lanes holds a mask for each of some rows, four to a word, in the order in
// which they are filled.
type lanes [4]uint64

func (l *lanes) set(i int, mask uint16) { l[i/4] |= uint64(mask) << (i % 4 * 16) }

type portableState struct {
	rows    lanes // those after the one that this level fills
	path    uint64
	choices uint32 // left to the row that this level fills
	columns uint32 // still open
}

type portableLevel struct {
	keep    [subSize]lanes // by column
	later   lanes          // the top bit of each lane that a child uses
	waiting int
	stack   [portableStack]portableState
}

// portable is the engine in Go alone. It avoids unpredictable branches by
// storing every state and advancing the stack only for those that live.
type portable struct {
	levels  [subSize + 1]portableLevel
	listing bool
}

func (e *portable) load(sub *subBoard, listing bool) {
	e.listing = listing
	for m := 1; m <= sub.size; m++ {
		level := &e.levels[m]
		level.waiting, level.keep, level.later = 0, [subSize]lanes{}, lanes{}
		for i := range m - 1 {
			gap := sub.gap(m-1, m-2-i)
			for column := range sub.size {
				level.keep[column].set(i, sub.keep(column, gap))
			}
		}
		for i := range m - 2 {
			level.later.set(i, 0x8000)
		}
	}
	root := portableState{choices: uint32(sub.root[sub.size-1]), columns: 1<<sub.size - 1}
	for i := range sub.size - 1 {
		root.rows.set(i, sub.root[sub.size-2-i])
	}
	e.levels[sub.size].stack[0], e.levels[sub.size].waiting = root, 1
}

func (e *portable) step(m int, finish bool) bool {
	in, out := &e.levels[m], &e.levels[m-1]
	for in.waiting >= portableBatch/2 || finish && in.waiting > 0 {
		start := max(0, in.waiting-portableBatch)
		in.branch(out, start, m > narrowLevel, 1<<(4*(m-1)))
		in.dropSpent(start)
		if out.waiting >= portableBatch {
			return true
		}
	}
	return false
}

// branch gives each state from start on its next child. pathUnit is the lowest
// bit of this level's part of a path.
func (l *portableLevel) branch(out *portableLevel, start int, wide bool, pathUnit uint64) {
	born := uint(out.waiting)
	parents := l.stack[start:l.waiting]
	for i := range parents {
		parent, child := &parents[i], &out.stack[born%portableStack]
		column := uint(bits.TrailingZeros32(parent.choices)) % subSize
		child.path = parent.path + uint64(column)*pathUnit
		columns := parent.columns &^ (1 << column)
		child.columns = columns

		keep := &l.keep[column]
		w0, w1 := parent.rows[0]&keep[0], parent.rows[1]&keep[1]
		choices := uint32(uint16(w0))
		w0, w1 = w0>>16|w1<<48, w1>>16
		var reached, empty uint64
		if wide {
			w2, w3 := parent.rows[2]&keep[2], parent.rows[3]&keep[3]
			w1, w2, w3 = w1|w2<<48, w2>>16|w3<<48, w3>>16
			child.rows[2], child.rows[3] = w2, w3
			reached, empty = w2|w3, zeroLanes(w2)&l.later[2]|zeroLanes(w3)&l.later[3]
		}
		child.rows[0], child.rows[1] = w0, w1
		empty |= zeroLanes(w0)&l.later[0] | zeroLanes(w1)&l.later[1]

		// The next row must take any column that no later row reaches.
		needed := columns &^ unionOfLanes(reached|w0|w1)
		choices &= needed | (needed-1)>>16 // the last term keeps all if none is needed
		child.choices = choices
		born += oneIf(empty|uint64(needed&(needed-1)|(choices-1)>>16) == 0)
	}
	out.waiting = int(born)
}

// dropSpent removes the column just tried from each state from start on, and
// the states that have no other.
func (l *portableLevel) dropSpent(start int) {
	kept := uint(start)
	parents := l.stack[start:l.waiting]
	for i := range parents {
		parent, to := &parents[i], &l.stack[kept%portableStack]
		left := parent.choices & (parent.choices - 1)
		to.rows, to.path, to.choices, to.columns = parent.rows, parent.path, left, parent.columns
		kept += oneIf(left != 0)
	}
	l.waiting = int(kept)
}

func (e *portable) take(paths []uint64) (int, []uint64) {
	level := &e.levels[1]
	solutions := level.stack[:level.waiting]
	level.waiting = 0
	if e.listing {
		for i := range solutions {
			paths = append(paths, solutions[i].path)
		}
	}
	return len(solutions), paths
}

// zeroLanes sets the top bit of the lowest lane that is zero, and of no lane
// below it. Its other bits mean nothing.
func zeroLanes(word uint64) uint64 { return (word - laneOnes) &^ word }

// unionOfLanes returns the union of the four lanes in its low 16 bits.
func unionOfLanes(word uint64) uint32 {
	half := uint32(word | word>>32)
	return half | half>>16
}

// oneIf compiles to a flag move, not a branch.
func oneIf(condition bool) uint {
	if condition {
		return 1
	}
	return 0
}
