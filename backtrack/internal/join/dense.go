package join

// mostDensePlacements bounds the memory of a dense index, and of its sifted copies.
const mostDensePlacements = 1 << 18

// denseStep adds the solutions of the step by dense passes of both colours. Each dark
// table meets a part of every light one, so the light ones are made first, and kept.
func (c *Counter) denseStep(total *sum) {
	for _, j := range c.light.indexedOctets() {
		c.lightPass(j)
	}
	for _, l := range c.dark.indexedOctets() {
		c.darkPass(l, total)
	}
}

// lightPass makes the light table of octet j of y0.
func (c *Counter) lightPass(j int) { c.light.fill(j, c.stepTable.from(j*c.light.blocks())) }

// darkPass makes the dark table of octet l of y1, and adds the solutions of its keys.
func (c *Counter) darkPass(l int, total *sum) {
	c.dark.fill(l, c.passTable)
	x0 := c.dark.x0
	x1, y0, y1 := c.tile.chunks()
	for j := 0; j < len(y0) && !c.stop.Load(); j++ {
		for i := range x1 {
			if min(y0[j].rank, x1[i].rank) < x0.rank {
				continue
			}
			light := c.stepTable.from(j*c.light.blocks() + c.light.blockOf(i, l))
			dark := c.passTable.from(c.dark.blockOf(i, j))
			keys := keyBlock{x0, &y0[j], &x1[i], &y1[l]}
			c.multiply(keys, light, dark, total)
			if keys == c.probe.keyBlock {
				c.checkDense(light, dark)
			}
		}
	}
}

// multiply adds the solutions of a block of keys, given its blocks of the two tables.
// Entries that a table could not hold are counted again, slowly and in 64 bits.
func (c *Counter) multiply(keys keyBlock, light, dark table, total *sum) {
	weight := keys.weight(c.plan.n)
	if products, seen := c.dense.dot(light, dark); seen < c.entryLimit {
		total.addProduct(products, weight)
		return
	}
	exact := func(of *colour, k key, entry uint16) uint64 {
		if entry < c.entryLimit || c.stop.Load() {
			return uint64(entry)
		}
		return of.recount(k)
	}
	for m := range keys.members() {
		k := keys.key(m)
		total.addProduct(weight*exact(c.plan.light, k, light.lightEntry(m)), exact(c.plan.dark, k, dark.darkEntry(m)))
	}
}

// fill makes the table of x0 and octet j of the indexed columns, by a dense pass. It
// leaves alone the blocks that rank below x0.
func (p *pairer) fill(j int, t table) {
	for block, rank := range p.stream.ranks {
		if rank >= p.x0.rank {
			t.clearBlock(block)
		}
	}
	if len(p.trie.nodes) == 0 {
		return
	}
	for lane := 0; lane < lanes && !p.stop.Load(); {
		lane = p.index(j, lane)
		p.walk(p.dense, lanes, func(free []uint32, runs []run) { p.dense.pair(free, &p.stream, runs, t) })
	}
}

// index lists the placements of the lanes from first on, until the list reaches its
// limit, and returns the first lane that it left out.
//
// An item's value is the fine diagonals that the placement leaves free, which always
// include spare. Every lane, listed or not, ends in a mark: an item that is 0 in both
// slices. Marks pass every sift, so a kernel can tell the lanes apart in any list.
func (p *pairer) index(j, first int) (end int) {
	index := &p.lists[0]
	*index = index.first(0)
	end = first
	for lane := range lanes {
		placements := len(index.values) - lane
		if lane == end && placements < p.denseLimit {
			end++
			if x, y := lane%octetSize, lane/octetSize; p.laneCanFill(j, x, y) {
				for _, taken := range p.place(&p.indexed, p.x0.sets[x], p.indexedY[j].sets[y]) {
					index.add(taken.coarse(), ^taken.fine())
				}
			}
		}
		index.add(0, 0)
	}
	index.pad()
	return end
}
