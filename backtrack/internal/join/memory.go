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
	b.records += b.records / 5 // usualRecords is from a sample, and tiles vary
	b.bundles = min(b.records/bundleSlots+1, mostBundles)
	return b
}

// CounterBytes returns the most memory that one [Counter] is expected to hold. Tables
// and streams are most of it, and their sizes are known. What grows as it is needed
// (groups, tries and lists) is covered by an allowance, set from measurements.
func (p *Plan) CounterBytes(kernel string) int64 {
	const (
		recordBytes    = 9 // four planes, a table row, and two thirds of a recipe
		recordOverhead = 4 // the allowance, for each record
		leastOverhead  = 4 << 20
	)
	b := p.bufferSizes()
	tables := int64(b.stepBlocks+b.passBlocks) * int64(widthFor(p.n, Kernel(kernel)).blockBytes())
	kept := 8 * int64(min(b.records, mostKept))
	return tables + kept + int64(b.records)*(recordBytes+recordOverhead) + leastOverhead
}
