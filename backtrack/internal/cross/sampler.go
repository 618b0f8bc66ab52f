package cross

import (
	"math/rand/v2"
	"slices"
	"sync/atomic"
	"time"

	"github.com/nqueens/nqueens/symmetry"
)

// The time must come from sub-boards as large as the count's own. The total is
// better served by many small ones.
const totalRows = 12

// Sampler returns one goroutine's function for forecasting the count by Knuth's
// method. Each call follows a random path down to a sub-board and counts that.
// Its seconds mean something only if it is timed.
func (p *Plan) Sampler(kernel string, stop *atomic.Bool, random *rand.Rand) func(timed bool) (total, seconds float64) {
	s := sampler{n: p.n, searcher: newSearcher(kernel, p.n, stop), random: random}
	roots := p.roots()
	return func(timed bool) (total, seconds float64) {
		if timed {
			return s.sample(roots, subSize)
		}
		return s.sample(roots, totalRows)
	}
}

// newRoots leaves out the searches for symmetric solutions, which add no total
// and next to no time.
func (p *Plan) newRoots() *lottery {
	var roots lottery
	for _, t := range p.terms {
		if t.turn == symmetry.Identity {
			roots.add(t)
		}
	}
	return &roots
}

type sampler struct {
	n        int
	searcher searcher
	random   *rand.Rand
	children lottery
}

// sample estimates the total and the time from one sub-board of the given rows.
func (s *sampler) sample(roots *lottery, rows int) (total, seconds float64) {
	t, odds := roots.draw(s.random)
	for odds > 0 && t.openRows() > rows {
		s.children.terms, s.children.upTo = s.children.terms[:0], s.children.upTo[:0]
		parent, row := t.nextLine(s.n)
		for free := parent.choices(row); free != 0; free &= free - 1 {
			s.children.add(parent.child(row, free&-free))
		}
		child, childOdds := s.children.draw(s.random)
		t, odds = child, odds*childOdds
	}
	var found tally
	start := time.Now()
	if odds > 0 {
		found = t.count(s.searcher)
	}
	return odds * float64(found.solutions), odds * time.Since(start).Seconds()
}

// A lottery draws terms in proportion to their guessed work, which makes the
// samples far more alike than an even draw would.
type lottery struct {
	terms []term
	upTo  []float64 // running sums of work
}

func (l *lottery) sum() float64 {
	if len(l.upTo) == 0 {
		return 0
	}
	return l.upTo[len(l.upTo)-1]
}

// add leaves out a term without work, for it has a row without a column.
func (l *lottery) add(t term) {
	if work := t.work(); work > 0 {
		l.terms, l.upTo = append(l.terms, t), append(l.upTo, l.sum()+work)
	}
}

// draw returns a term and one over its probability, or 0 if there is none.
func (l *lottery) draw(random *rand.Rand) (term, float64) {
	if len(l.terms) == 0 {
		return term{}, 0
	}
	i, _ := slices.BinarySearch(l.upTo, random.Float64()*l.sum())
	return l.terms[i], l.sum() / l.terms[i].work()
}
