package enumerate

import "github.com/nqueens/nqueens/ga"

// A CurvePoint is the mean state of a row's runs at one moment. A run that has
// ended counts as it was at its end.
type CurvePoint struct {
	At         float64 // the moment, in generations; with [StudyOptions.All], in evaluations
	Best, Mean float64 // the population's fitness, in attacking pairs; 0 with All
	Found      float64 // solutions so far; 0 without All
}

// nextMoment spaces a curve's points, so that a few hundred cover any run.
func nextMoment(at uint64) uint64 { return at + 1 + at/16 }

// A state holds whole numbers, so that sums do not depend on their order.
type state struct{ best, meanThousandths, found int64 }

// A curve is a state for each moment from 0. The last one holds ever after.
type curve []state

func (c curve) at(i int) state {
	if len(c) == 0 {
		return state{}
	}
	return c[min(i, len(c)-1)]
}

func (c curve) plus(other curve) curve {
	sum := make(curve, max(len(c), len(other)))
	for i := range sum {
		a, b := c.at(i), other.at(i)
		sum[i] = state{a.best + b.best, a.meanThousandths + b.meanThousandths, a.found + b.found}
	}
	return sum
}

// mean takes the sum of the curves of some runs.
func (c curve) mean(runs int) (points []CurvePoint) {
	at, count := uint64(0), float64(runs)
	for _, s := range c {
		points = append(points, CurvePoint{float64(at), float64(s.best) / count, float64(s.meanThousandths) / 1000 / count, float64(s.found) / count})
		at = nextMoment(at)
	}
	return points
}

// A tracer follows one run.
type tracer struct {
	passed curve
	next   uint64 // the first moment that has not passed
	now    state
}

// reach sets the state from a moment on.
func (t *tracer) reach(at uint64, now state) {
	for ; t.next < at; t.next = nextMoment(t.next) {
		t.passed = append(t.passed, t.now)
	}
	t.now = now
}

func (t *tracer) observeFitness(g *ga.Generation) error {
	// Fitness sorts the population, so it is taken only where the curve has a point,
	// and at the solution, whose state holds for the rest of the curve.
	at := uint64(g.Number)
	isMoment := at == t.next || at >= nextMoment(t.next)
	isFirstSolution := g.Found > 0 && t.now.best > 0
	if isMoment || isFirstSolution {
		f := g.Fitness()
		t.reach(at, state{best: f.Best, meanThousandths: int64(1000 * f.Mean)})
	}
	return nil
}

func (t *tracer) observeFinds(g *ga.Generation) error {
	for evaluations, found := range g.Finds() {
		t.reach(evaluations, state{found: int64(found)})
	}
	return nil
}

func (t *tracer) curve() curve { return append(t.passed, t.now) }
