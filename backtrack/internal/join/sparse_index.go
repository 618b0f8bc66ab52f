package join

const (
	// A bundle has this many slots for placements that take the same coarse diagonals.
	// Larger bundles would be cheaper to gather, but emptier.
	bundleSlots = 16

	// A strip is up to this many consecutive bundles with the same coarse diagonals.
	// Strips are what is sifted, since there are fewer of them.
	stripBundles = 4

	// mostBundles bounds the memory of a sparse index, to 36 MiB.
	mostBundles = 3 << 17

	// bundlesAtOnce are turned into planes together: they fill a uint64.
	bundlesAtOnce = wordBits / bundleSlots
)

// A sparseIndex holds placements of many lanes in bundles. A bundle is known by the
// number of its first slot. Bundle 0 is empty, and serves as padding.
//
// The list that goes with the index has an item for each strip. Its value is the
// strip's first slot plus its number of bundles.
type sparseIndex struct {
	// planes has 16 elements for each bundle, which hold its 32 base planes of 16 bits,
	// two in each. An empty slot is 0 in every plane, so it fits nothing. While the
	// index is being built, the elements are the free fine diagonals of the 16 slots.
	planes []uint32

	lanes []uint16 // of each slot: its offset in a row of the worths
}

// laneChoices returns the choices of the step's index that pass the bound, each
// numbered by its lane.
func (p *pairer) laneChoices() []choice {
	p.choices = p.choices[:0]
	for _, j := range p.indexedOctets() {
		for x, rows := range p.x0.sets {
			for y, columns := range p.indexedY[j].sets {
				if p.laneCanFill(j, x, y) {
					p.choices = append(p.choices, choice{rows, columns, uint16(j*lanes + laneOf(x, y))})
				}
			}
		}
	}
	return p.choices
}

// indexSparsely makes the sparse index, and its list, of as many choices as its limit
// allows, and returns the others. It is a counting sort by coarse diagonals.
func (p *pairer) indexSparsely(choices []choice) (left []choice) {
	p.startSorting()
	// The last bundle of each coarse value may be nearly empty.
	mostNeeded := func() int { return p.counted/bundleSlots + p.byCoarse.used }
	taken := 0
	for ; taken < len(choices) && (taken == 0 || mostNeeded() < p.sparseLimit); taken++ {
		if p.stop.Load() {
			break
		}
		p.count(p.place(&p.indexed, choices[taken].rows, choices[taken].columns))
	}

	x := &p.sparseIndex
	x.resize(p.layOutStrips(), p.sparseLimit)
	for i := 0; i < taken && !p.stop.Load(); i++ {
		placements := p.again(i, &p.indexed, choices[i])
		for j, slot := range p.takeDestinations(placements) {
			x.planes[slot], x.lanes[slot] = ^placements[j].fine(), choices[i].number
		}
	}
	x.transpose()
	return choices[taken:]
}

// layOutStrips gives each coarse value its slots, makes the list of the strips, and
// returns the number of bundles. The values are sorted, so that those which pass a
// sift together lie together in memory.
func (p *pairer) layOutStrips() (bundles int) {
	strips := &p.lists[0]
	*strips = strips.first(0)
	bundles = 1 // the empty one
	for _, coarse := range p.sortedCoarse() {
		placements := p.setStart(coarse, int32(bundles*bundleSlots))
		for left := ceilDiv(int(placements), bundleSlots); left > 0; left -= stripBundles {
			length := min(left, stripBundles)
			strips.add(coarse, uint32(bundles*bundleSlots+length))
			bundles += length
		}
	}
	strips.pad()
	return bundles
}

// resize makes the index so many empty bundles. It allocates for the usual most at
// once, since growing by steps would leave much garbage.
func (x *sparseIndex) resize(bundles, usualMost int) {
	slots := ceilDiv(bundles, bundlesAtOnce) * wordBits
	if cap(x.planes) < slots {
		capacity := max(slots, usualMost*bundleSlots)
		capacity += capacity / 16 // the last choice may pass the limit
		x.planes, x.lanes = make([]uint32, capacity), make([]uint16, capacity)
	}
	x.planes, x.lanes = x.planes[:slots], x.lanes[:slots]
	clear(x.planes)
}

// transpose turns the slots of each bundle into its planes.
func (x *sparseIndex) transpose() {
	for at := 0; at < len(x.planes); at += wordBits {
		words := (*[wordBits]uint32)(x.planes[at:])
		planes := transposed(words, wordBits)
		for i := range bundleSlots {
			// Bundles 0 and 2 go to the halves of one word, and 1 and 3 to the other's.
			evens, odds := swapBits(planes[2*i], planes[2*i+1], 16, 0x0000ffff0000ffff)
			words[i], words[2*bundleSlots+i] = uint32(evens), uint32(evens>>32)
			words[bundleSlots+i], words[3*bundleSlots+i] = uint32(odds), uint32(odds>>32)
		}
	}
}
