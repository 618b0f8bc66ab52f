package join

import (
	"errors"
	"math/bits"
	"slices"
	"sync/atomic"
)

// mostSolutions in a unit leave room in a signed tally for the symmetric ones.
const mostSolutions = 1 << 62

// ErrOverflow means that a unit holds more solutions than a tally can.
var ErrOverflow = errors.New("a unit of this count holds too many solutions for its counter; count with the cross method")

// ErrSelfCheck means that a kernel's count of some key differs from a plain search's.
var ErrSelfCheck = errors.New("the join failed its self-check")

// A Counter is one goroutine's means to count units. Once its stop flag has been
// up, its results mean nothing.
type Counter struct {
	plan        *Plan
	workshop    workshop
	light, dark half
	room        records
	tile        tile

	// A step needs the light table of every octet of y0, and one dark table at a time.
	lightTables, darkTable table

	// Tests lower these.
	entryLimit uint16 // a power of two; an entry that reaches it is counted again
	sumLimit   uint64
}

// NewCounter returns a counter with a kernel that the CPU can run.
func (p *Plan) NewCounter(kernel string, stop *atomic.Bool) *Counter {
	kernel = Kernel(kernel)
	return p.newCounter(kernel, widthFor(p.n, kernel), stop)
}

func (p *Plan) newCounter(kernel string, w width, stop *atomic.Bool) *Counter {
	sizes := p.bufferSizes()
	c := &Counter{
		plan: p, room: newRoom(sizes.records), lightTables: newTable(w, sizes.lightBlocks), darkTable: newTable(w, sizes.darkBlocks),
		entryLimit: w.saturated(), sumLimit: mostSolutions,
	}
	c.workshop = workshop{engine: newEngine(kernel), stop: stop, indexedLimit: mostIndexed}
	c.workshop.kept = make([]diagonals, 0, min(sizes.records, mostKept))
	c.light = half{colour: p.light, workshop: &c.workshop}
	c.dark = half{colour: p.dark, workshop: &c.workshop}
	return c
}

// Count returns the unit's share of the solutions.
func (c *Counter) Count(unit int) (uint64, error) {
	var total sum
	for _, s := range c.plan.stepsOf(unit) {
		if c.workshop.stop.Load() {
			break
		}
		c.enter(s.tile)
		c.step(s.x0, &total)
	}
	if total.overflowed || total.value > c.sumLimit {
		return 0, ErrOverflow
	}
	return total.value, nil
}

// A sum notices when it overflows.
type sum struct {
	value      uint64
	overflowed bool
}

func (s *sum) addProduct(a, b uint64) {
	high, low := bits.Mul64(a, b)
	value, carry := bits.Add64(s.value, low, 0)
	s.value, s.overflowed = value, s.overflowed || high|carry != 0
}

// enter makes the streams of a tile, as far as they differ from those of the last.
func (c *Counter) enter(t tile) {
	if t == c.tile {
		return
	}
	c.tile = t
	x1, y0, y1 := t.chunks()
	if !c.dark.isFor(x1, y0) {
		c.dark.makeStream(c.room, x1, y0, t.x0, slices.Concat(t.y1...))
	}
	c.light.makeStream(c.dark.stream.after(), x1, y1, t.x0, slices.Concat(t.y0...))
	c.light.pairWith(y0)
	c.dark.pairWith(y1)
}

// step adds the solutions of one octet of x0 in the tile.
func (c *Counter) step(x0 *octet, total *sum) {
	c.light.begin(x0)
	c.dark.begin(x0)
	for _, j := range c.light.passes() {
		c.lightPass(j)
	}
	for _, l := range c.dark.passes() {
		c.darkPass(l, total)
	}
}

func (c *Counter) lightPass(j int) { c.light.fill(j, c.lightTables.from(j*c.light.blocks())) }

// darkPass adds the solutions of octet l of y1.
func (c *Counter) darkPass(l int, total *sum) {
	c.dark.fill(l, c.darkTable)
	x0 := c.dark.x0
	x1, y0, y1 := c.tile.chunks()
	for j := 0; j < len(y0) && !c.workshop.stop.Load(); j++ {
		for i := range x1 {
			if min(y0[j].rank, x1[i].rank) >= x0.rank {
				light := c.lightTables.from(j*c.light.blocks() + c.light.blockOf(i, l))
				c.multiply(light, c.darkTable.from(c.dark.blockOf(i, j)), x0, &y0[j], &x1[i], &y1[l], total)
			}
		}
	}
}

// multiply adds the solutions of the keys from four octets. Entries that a table
// could not hold are counted again, slowly and in 64 bits.
func (c *Counter) multiply(light, dark table, x0, y0, x1, y1 *octet, total *sum) {
	images := weight(c.plan.n, x0, y0, x1, y1)
	if products, seen := c.workshop.dot(light, dark); seen < c.entryLimit {
		total.addProduct(products, images)
		return
	}
	exact := func(h *half, entry uint16, x0, indexedY, x1, streamedY set) uint64 {
		if entry < c.entryLimit || c.workshop.stop.Load() {
			return uint64(entry)
		}
		return h.fillings(x0, indexedY, x1, streamedY)
	}
	for i, x1 := range x1.sets {
		for l, y1 := range y1.sets {
			for j, y0 := range y0.sets {
				for h, x0 := range x0.sets {
					onLight := exact(&c.light, light.entry(i*octetSize+l, j*octetSize+h), x0, y0, x1, y1)
					onDark := exact(&c.dark, dark.entry(i*octetSize+j, l*octetSize+h), x0, y1, x1, y0)
					total.addProduct(onLight*images, onDark)
				}
			}
		}
	}
}
