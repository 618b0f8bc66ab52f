package backtrack

import "math/bits"

const (
	// portableBatch states are taken at a time. Fewer would stall on their own
	// stores; more would leave the first-level cache.
	portableBatch = 64
	portableStack = 2 * portableBatch

	laneOnes = 0x0001_0001_0001_0001
)

// stripes holds a mask for each open row, four to a word. Counting rows in the
// order in which they are filled, row i is lane i/4 of word i%4. So the next row
// is always the low lane of word 0, and dropping it only rotates the words.
type stripes [4]uint64

func (s *stripes) set(i int, mask uint16) { s[i%4] |= uint64(mask) << (i / 4 * 16) }

type portableState struct {
	rows stripes
	path uint64
}

type portableLevel struct {
	keep    [subSize]stripes // by column, for the child's rows
	inUse   stripes          // the top bit of the lane of each of the child's rows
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
		level.waiting, level.keep, level.inUse = 0, [subSize]stripes{}, stripes{}
		for i := range m - 1 {
			level.inUse.set(i, 0x8000)
			gap := sub.gap(m-1, m-2-i)
			for column := range sub.size {
				level.keep[column].set(i, sub.keep(column, gap))
			}
		}
	}
	var root portableState
	for i := range sub.size {
		root.rows.set(i, sub.root[sub.size-1-i])
	}
	e.levels[sub.size].stack[0], e.levels[sub.size].waiting = root, 1
}

func (e *portable) step(m int, finish bool) bool {
	in, out := &e.levels[m], &e.levels[m-1]
	for in.waiting >= portableBatch/2 || finish && in.waiting > 0 {
		start := max(0, in.waiting-portableBatch)
		in.branch(out, start, uint(4*(m-1)))
		in.dropSpent(start)
		if out.waiting >= portableBatch {
			return true
		}
	}
	return false
}

// branch gives each state from start on its next child.
func (l *portableLevel) branch(out *portableLevel, start int, pathShift uint) {
	born := uint(out.waiting)
	parents := l.stack[start:l.waiting]
	for i := range parents {
		parent, child := &parents[i], &out.stack[born%portableStack]
		w0, w1, w2, w3 := parent.rows[1], parent.rows[2], parent.rows[3], parent.rows[0]>>16
		column := uint(bits.TrailingZeros64(parent.rows[0]|1<<63)) % subSize
		child.path = parent.path | uint64(column)<<(pathShift%64)
		open := anyLane(w0|w1|w2|w3) &^ (1 << column)

		keep := &l.keep[column]
		w0, w1, w2, w3 = w0&keep[0], w1&keep[1], w2&keep[2], w3&keep[3]
		needed := open &^ anyLane(w0>>16|w1|w2|w3)
		w0 &= needed | ^uint64(0xffff) | (needed-1)>>48 // the last term keeps all if none is needed
		child.rows[0], child.rows[1], child.rows[2], child.rows[3] = w0, w1, w2, w3

		dead := needed&(needed-1) |
			(w0-laneOnes)&^w0&l.inUse[0] | (w1-laneOnes)&^w1&l.inUse[1] |
			(w2-laneOnes)&^w2&l.inUse[2] | (w3-laneOnes)&^w3&l.inUse[3]
		born += oneIf(dead == 0)
	}
	out.waiting = int(born)
}

// dropSpent removes the column just tried from each state from start on, and
// the states that have no other.
func (l *portableLevel) dropSpent(start int) {
	kept := uint(start)
	parents := l.stack[start:l.waiting]
	for i := range parents {
		left := parents[i].rows[0] & (parents[i].rows[0] - 1)
		to := &l.stack[kept%portableStack]
		*to = parents[i]
		to.rows[0] = left
		kept += oneIf(uint16(left) != 0)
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

// anyLane returns the union of the four lanes.
func anyLane(word uint64) uint64 {
	word |= word >> 32
	return (word | word>>16) & 0xffff
}

// oneIf compiles to a flag move, not a branch.
func oneIf(condition bool) uint {
	if condition {
		return 1
	}
	return 0
}
