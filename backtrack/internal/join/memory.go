package join

// bufferSizes are the sizes of the buffers that a counter allocates at its start.
type bufferSizes struct {
	stepBlocks, passBlocks int // of the tables
	bundles                int // in a sparse index
	records                int // in the two streams of a tile
}

// bufferSizes returns what the plan's largest tiles need.
func (p *Plan) bufferSizes() (b bufferSizes) {
	for _, s := range p.shares {
		x1, y0, y1 := longest(s.x1), longest(s.y0), longest(s.y1)
		b.passBlocks = max(b.passBlocks, x1*max(y0, y1))
		b.stepBlocks = max(b.stepBlocks, x1*y0*y1)
		b.records = max(b.records, s.usualRecords)
	}
	b.records += b.records / 4 // usualRecords is from a sample, and tiles vary
	b.bundles = min(b.records/bundleSlots+1, mostBundles)
	return b
}

// CounterBytes returns the most memory that one [Counter] is expected to hold. Tables,
// streams and the sparse index are most of it, and their sizes are known. What grows as it
// is needed (groups, tries and lists) is covered by an allowance, set from measurements.
func (p *Plan) CounterBytes(kernel string) int64 {
	const (
		recordBytes = mostParts + 2 // its planes and its table row
		recipeBytes = 4
		bundleBytes = 7 * bundleSlots // four bytes of planes and a lane for each slot, and some room
		keptBytes   = 8

		leastAllowance = 4 << 20

		// The allowance for each record. Beyond N=28 there are many more coarse diagonals,
		// and so more and smaller groups.
		usualAllowance, largeAllowance = 2, 8
		largestUsual                   = 28
	)
	b := p.bufferSizes()
	bytes := int64(b.stepBlocks+b.passBlocks) * int64(widthFor(p.n, Kernel(kernel)).blockBytes())
	bytes += int64(b.records)*recordBytes + int64(usualRecipes(b.records))*recipeBytes
	bytes += int64(min(b.records, mostKept)) * keptBytes
	if p.n >= leastSparseSize {
		bytes += int64(b.bundles) * bundleBytes
	}
	allowance := int64(usualAllowance)
	if p.n > largestUsual {
		allowance = largeAllowance
	}
	return bytes + leastAllowance + int64(b.records)*allowance
}
