package cross

import (
	"encoding/binary"
	"math/bits"
)

const (
	// portableSlots is the states in a level, so that a byte names one.
	portableSlots = 256
	portableMoves = portableSlots * subSize

	// narrowLevel is the highest level whose rows fit two words. Most of the
	// search is there or below.
	narrowLevel = 9

	laneOnes = 0x0001_0001_0001_0001
	byteOnes = 0x0101_0101_0101_0101
)

// lanes holds a mask for each of some rows, four to a word, in the order in
// which they are filled.
type lanes [4]uint64

func (l *lanes) set(i int, mask uint16) { l[i/4] |= uint64(mask) << (i % 4 * 16) }

type portableState struct {
	rows    lanes // those after the one that this level fills
	path    uint64
	choices uint32 // of the row that this level fills; none if the state is dead
	columns uint32 // still open
}

// A portableLevel is filled with states, dead ones too, and then emptied by
// making each of their moves.
type portableLevel struct {
	keep  [subSize]lanes // by column
	later lanes          // the top bit of each lane that a child uses

	states [portableSlots]portableState
	filled int

	// A move is a state's slot and one of its choices.
	slots, columns [portableMoves + 8]byte
	made, listed   int
}

// portable is the engine in Go alone. Whether a child lives decides no branch,
// and no address in the loop that makes it; either would stall the CPU.
type portable struct {
	levels  []portableLevel
	listing bool

	bitPlaces [256]uint64 // the places of a byte's bits, one to a byte
	bitCounts [256]uint8
}

func newPortable(n int) *portable {
	e := &portable{levels: make([]portableLevel, min(n, subSize)+1)}
	for mask := 1; mask < len(e.bitPlaces); mask++ {
		rest := mask & (mask - 1)
		e.bitPlaces[mask], e.bitCounts[mask] = e.bitPlaces[rest]<<8|uint64(bits.TrailingZeros(uint(mask))), e.bitCounts[rest]+1
	}
	return e
}

func (e *portable) load(sub *subBoard, listing bool) {
	e.listing = listing
	for m := 1; m <= sub.size; m++ {
		level := &e.levels[m]
		level.filled, level.made, level.listed = 0, 0, 0
		level.keep, level.later = [subSize]lanes{}, lanes{}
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
	e.levels[sub.size].states[0], e.levels[sub.size].filled = root, 1
}

func (e *portable) step(m int, _ bool) bool {
	in, out := &e.levels[m], &e.levels[m-1]
	if in.filled > 0 {
		e.listMoves(in)
	}
	children := out.states[out.filled:min(portableSlots, out.filled+in.listed-in.made)]
	slots, columns := in.slots[in.made:], in.columns[in.made:]
	if m <= narrowLevel {
		in.branchNarrow(children, slots, columns)
	} else {
		in.branchWide(children, slots, columns)
	}
	for i := 0; e.listing && i < len(children); i++ {
		children[i].path = in.states[slots[i]].path | uint64(columns[i])<<(4*(m-1)&63)
	}
	in.made += len(children)
	out.filled += len(children)
	return out.filled == portableSlots
}

// listMoves writes whole words, and the next state's overwrite the excess. The
// masks change nothing, but spare the bounds checks.
func (e *portable) listMoves(l *portableLevel) {
	var listed uint
	var slotWord uint64
	for slot := range l.states[:l.filled] {
		choices := l.states[slot].choices
		low, high := byte(choices), byte(choices>>8)
		at := listed % portableMoves
		binary.LittleEndian.PutUint64(l.slots[at:at+8], slotWord)
		binary.LittleEndian.PutUint64(l.columns[at:at+8], e.bitPlaces[low])
		at = (at + uint(e.bitCounts[low])) % portableMoves
		binary.LittleEndian.PutUint64(l.slots[at:at+8], slotWord)
		binary.LittleEndian.PutUint64(l.columns[at:at+8], e.bitPlaces[high]+8*byteOnes)
		listed, slotWord = at+uint(e.bitCounts[high]), slotWord+byteOnes
	}
	l.filled, l.made, l.listed = 0, 0, int(listed)
}

// branchNarrow makes a child of each move, on the two words that its rows take.
func (l *portableLevel) branchNarrow(children []portableState, slots, columns []byte) {
	slots, columns = slots[:len(children)], columns[:len(children)]
	for i := range children {
		parent, child, column := &l.states[slots[i]], &children[i], uint(columns[i])%subSize
		child.columns = parent.columns &^ (1 << column)
		w0, w1 := parent.rows[0]&l.keep[column][0], parent.rows[1]&l.keep[column][1]
		next := uint16(w0)
		w0, w1 = w0>>16|w1<<48, w1>>16
		child.rows[0], child.rows[1] = w0, w1
		child.choices = choicesOf(next, child.columns&^unionOfLanes(w0|w1), zeroLanes(w0)&l.later[0]|zeroLanes(w1)&l.later[1])
	}
}

// branchWide is branchNarrow on all four words.
func (l *portableLevel) branchWide(children []portableState, slots, columns []byte) {
	for i := range children {
		parent, child, column := &l.states[slots[i]], &children[i], uint(columns[i])%subSize
		child.columns = parent.columns &^ (1 << column)
		var carried, reached, empty uint64
		for w := len(child.rows) - 1; w >= 0; w-- {
			kept := parent.rows[w] & l.keep[column][w]
			word := kept>>16 | carried<<48
			child.rows[w], carried = word, kept
			reached, empty = reached|word, empty|zeroLanes(word)&l.later[w]
		}
		child.choices = choicesOf(uint16(carried), child.columns&^unionOfLanes(reached), empty)
	}
}

// choicesOf returns the columns to try in the next row. It must take any that is
// needed because no later row reaches it, and has none if a later row is empty.
func choicesOf(next uint16, needed uint32, empty uint64) uint32 {
	choices := uint32(next) & (needed | (needed-1)>>16) // the last term keeps all if none is needed
	if empty|uint64(needed&(needed-1)) != 0 {
		choices = 0 // compiles to a conditional move
	}
	return choices
}

func (e *portable) take(paths []uint64) (int, []uint64) {
	level, solutions := &e.levels[1], 0
	for i := range level.states[:level.filled] {
		if level.states[i].choices != 0 {
			if solutions++; e.listing {
				paths = append(paths, level.states[i].path)
			}
		}
	}
	level.filled = 0
	return solutions, paths
}

// zeroLanes sets the top bit of the lowest lane that is zero, and of no lane
// below it. Its other bits mean nothing.
func zeroLanes(word uint64) uint64 { return (word - laneOnes) &^ word }

// unionOfLanes returns the union of the four lanes in its low 16 bits.
func unionOfLanes(word uint64) uint32 {
	half := uint32(word | word>>32)
	return half | half>>16
}
