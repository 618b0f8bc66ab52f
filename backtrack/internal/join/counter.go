package join

import (
	"errors"
	"math/bits"
	"math/rand/v2"
	"slices"
	"sync/atomic"
)

// mostSolutions bounds the count of a unit. The caller keeps that count in an int64, and
// adds a correction to it.
const mostSolutions = 1 << 62

// ErrOverflow means that a unit holds more than mostSolutions.
var ErrOverflow = errors.New("a unit of this count holds too many solutions for its counter; count with the cross method")

// A Counter is one goroutine's means to count units. Once its stop flag has been
// up, its results mean nothing.
type Counter struct {
	workspace
	plan        *Plan
	light, dark pairer
	tile        tile    // whose streams the pairers hold
	buffer      records // for both streams

	// passTable is for one dense pass. stepTable lasts for a step: it holds the light
	// tables of a dense step, or the worths of a sparse one.
	passTable, stepTable table

	probe probe // the key that the present step checks, if any

	// Tests change these.
	entryLimit   uint16 // a power of two; an entry that reaches it is counted again
	sumLimit     uint64
	chooseSparse func() *pairer // returns the colour that gets a sparse pass, or nil
}

// NewCounter returns a counter. The CPU must have the vector unit of the kernel.
func (p *Plan) NewCounter(kernel string, stop *atomic.Bool) *Counter {
	kernel = Kernel(kernel)
	return p.newCounter(kernel, widthFor(p.n, kernel), stop)
}

func (p *Plan) newCounter(kernel string, w width, stop *atomic.Bool) *Counter {
	sizes := p.bufferSizes()
	c := &Counter{
		workspace: workspace{
			dense: newDenseKernel(kernel), sparse: newSparseKernel(kernel), stop: stop,
			denseLimit: mostDensePlacements, sparseLimit: sizes.bundles,
		},
		plan:       p,
		buffer:     newRecords(sizes.records),
		passTable:  newTable(w, sizes.passBlocks),
		stepTable:  newTable(w, sizes.stepBlocks),
		entryLimit: w.saturated(),
		sumLimit:   mostSolutions,
	}
	c.kept = make([]diagonals, 0, min(sizes.records, mostKept))
	c.light = pairer{colour: p.light, workspace: &c.workspace}
	c.dark = pairer{colour: p.dark, workspace: &c.workspace}
	c.chooseSparse = func() *pairer { return c.sparseColour(breakEvenHits(kernel)) }
	return c
}

// Count returns the unit's share of the solutions. The error matches [ErrOverflow]
// or [ErrSelfCheck].
func (c *Counter) Count(unit int) (uint64, error) {
	var total sum
	random := rand.New(rand.NewPCG(uint64(c.plan.n), uint64(unit)))
	for i, s := range c.plan.stepsOf(unit) {
		if c.stop.Load() {
			break
		}
		c.enter(s.tile)
		c.begin(s.x0)
		if i%stepsPerCheck == 0 {
			c.probe = c.chooseProbe(random)
		}
		c.step(&total)
		if c.probe.err != nil && !c.stop.Load() {
			return 0, c.probe.err
		}
	}
	if total.overflowed || total.value > c.sumLimit {
		return 0, ErrOverflow
	}
	return total.value, nil
}

// enter makes the streams of a tile, as far as they differ from those of the last.
func (c *Counter) enter(t tile) {
	if t == c.tile {
		return
	}
	c.tile = t
	x1, y0, y1 := t.chunks()
	if !c.dark.hasStream(x1, y0) {
		c.dark.makeStream(c.buffer, x1, y0, t.x0, slices.Concat(t.y1...))
	}
	c.light.makeStream(c.dark.stream.after(), x1, y1, t.x0, slices.Concat(t.y0...))
	c.light.pairWith(y0)
	c.dark.pairWith(y1)
}

// begin starts the step of one octet of x0 in the tile.
func (c *Counter) begin(x0 *octet) {
	c.probe = probe{}
	c.light.begin(x0)
	c.dark.begin(x0)
}

// step adds the solutions of the step that has begun.
func (c *Counter) step(total *sum) {
	if p := c.chooseSparse(); p != nil {
		if w, ok := c.makeWorths(p); ok {
			c.sparseStep(p, w, total)
			return
		}
	}
	c.denseStep(total)
}

// other returns the pairer of the other colour.
func (c *Counter) other(p *pairer) *pairer {
	if p == &c.light {
		return &c.dark
	}
	return &c.light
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
