package join

// A groupIndex is a hash table from coarse diagonals to a number that is not 0.
// Every record is looked up twice, which a Go map makes the larger part of
// building a stream.
type groupIndex struct {
	slots []groupSlot
	used  int
}

type groupSlot struct {
	coarse uint32
	value  int32
}

func (x *groupIndex) clear() {
	if x.slots == nil {
		x.slots = make([]groupSlot, 1<<10)
	}
	clear(x.slots)
	x.used = 0
}

// find returns the slot of the diagonals, or the empty one where they belong.
func (x *groupIndex) find(coarse uint32) *groupSlot {
	const goldenRatio = 0x9e3779b97f4a7c15
	for i := uint64(coarse) * goldenRatio >> 36; ; i++ {
		if slot := &x.slots[i&uint64(len(x.slots)-1)]; slot.coarse == coarse || slot.value == 0 {
			return slot
		}
	}
}

// add returns a new slot, whose value the caller must raise.
func (x *groupIndex) add(coarse uint32) *groupSlot {
	if x.used++; 4*x.used > len(x.slots) {
		old := x.slots
		x.slots = make([]groupSlot, 2*len(old))
		for _, slot := range old {
			if slot.value != 0 {
				*x.find(slot.coarse) = slot
			}
		}
	}
	slot := x.find(coarse)
	slot.coarse = coarse
	return slot
}
