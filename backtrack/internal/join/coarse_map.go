package join

// A coarseMap is a hash table from coarse diagonals to a number that is not 0.
// Every record is looked up twice, which a Go map makes the larger part of
// building a stream.
type coarseMap struct {
	slots []coarseSlot
	used  int
}

type coarseSlot struct {
	coarse uint32
	value  int32
}

func (m *coarseMap) clear() {
	if m.slots == nil {
		m.slots = make([]coarseSlot, 1<<10)
	}
	clear(m.slots)
	m.used = 0
}

// find returns the slot of the diagonals, or the empty one where they belong.
func (m *coarseMap) find(coarse uint32) *coarseSlot {
	const goldenRatio = 0x9e3779b97f4a7c15
	for i := uint64(coarse) * goldenRatio >> 36; ; i++ {
		if slot := &m.slots[i&uint64(len(m.slots)-1)]; slot.coarse == coarse || slot.value == 0 {
			return slot
		}
	}
}

// add returns a new slot, whose value the caller must raise.
func (m *coarseMap) add(coarse uint32) *coarseSlot {
	m.used++
	if 4*m.used > len(m.slots) { // so empty that a search seldom takes a second step
		old := m.slots
		m.slots = make([]coarseSlot, 2*len(old))
		for _, slot := range old {
			if slot.value != 0 {
				*m.find(slot.coarse) = slot
			}
		}
	}
	slot := m.find(coarse)
	slot.coarse = coarse
	return slot
}
