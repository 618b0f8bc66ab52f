package ga

import (
	"iter"
	"slices"

	"github.com/nqueens/nqueens/board"
)

// A Generation is an observer's view of a run. It is valid only during the
// call. Its fields cost nothing; its methods do their work when called.
type Generation struct {
	Number      int64  // from 0
	N           int    // less than the run's on the lower rungs of a ladder
	Population  int    // of all demes together
	Evaluations uint64 // so far
	Restarts    int64  // so far

	// Found and Classes are the counts of the [FoundSet]. Under [Solve], both
	// are 1 once there is a solution.
	Found, Classes uint64

	// The run stops when SieveCounter passes SieveLimit. Both are 0 under [Solve].
	SieveCounter, SieveLimit uint64

	// Penalty is the score of a known solution under [Enumerate]: one more than
	// the worst board's.
	Penalty int64

	source *population
}

// Scores returns each individual's fitness, in dst's storage if that is large
// enough.
func (g *Generation) Scores(dst []int64) []int64 {
	dst = slices.Grow(dst[:0], g.Population)
	for _, m := range g.source.individuals() {
		dst = append(dst, m.score)
	}
	return dst
}

// Genes returns the board of an individual, from 0 to Population-1, in dst's
// storage if that is large enough.
func (g *Generation) Genes(dst board.Board, individual int) board.Board {
	return g.source.toBoard(dst, g.genesOf(individual))
}

func (g *Generation) genesOf(individual int) []int32 {
	d := &g.source.demes[individual/g.source.population]
	return d.genesIn(d.members[individual%d.population].slot)
}

type find struct{ evaluations, found uint64 }

// Finds yields, for each new solution that [Enumerate] met in this generation,
// the evaluations up to it and the count of the [FoundSet] after it.
func (g *Generation) Finds() iter.Seq2[uint64, uint64] {
	return func(yield func(evaluations, found uint64) bool) {
		for _, f := range g.source.finds {
			if !yield(f.evaluations, f.found) {
				return
			}
		}
	}
}

// Fitness sums up the scores of a generation, penalties included.
type Fitness struct {
	Best, Worst   int64
	Mean          float64
	MeanBestFifth float64 // of the best 20%, rounded up to a whole individual
}

// Fitness sums up the scores. It sorts a copy of them.
func (g *Generation) Fitness() Fitness {
	scores := g.Scores(nil)
	slices.Sort(scores)
	return Fitness{
		Best: scores[0], Worst: scores[len(scores)-1],
		Mean: mean(scores), MeanBestFifth: mean(scores[:(len(scores)+4)/5]),
	}
}

func mean(scores []int64) float64 {
	sum := 0.0
	for _, score := range scores {
		sum += float64(score)
	}
	return sum / float64(len(scores))
}

// DuplicateShare returns the share of individuals that equal an earlier one.
// It reads every gene.
func (g *Generation) DuplicateShare() float64 {
	hashes := make([]uint64, g.Population)
	for i := range hashes {
		hashes[i] = hashOf(g.genesOf(i))
	}
	slices.Sort(hashes)
	return float64(g.Population-len(slices.Compact(hashes))) / float64(g.Population)
}

// ConvergedShare returns the share of rows in which at least 95% of the
// individuals have the same column. It may read every gene.
func (g *Generation) ConvergedShare() float64 {
	converged := g.N - g.source.n // all agree on the fixed queens
	for row := range g.source.n {
		if g.converged(row) {
			converged++
		}
	}
	return float64(converged) / float64(g.N)
}

func (g *Generation) converged(row int) bool {
	// A column with so few dissenters has a majority among the first
	// 2*allowed+1 individuals, which a Boyer-Moore vote finds.
	allowed := g.Population / 20
	var leader int32
	lead := 0
	for i := range 2*allowed + 1 {
		switch col := g.genesOf(i)[row]; {
		case lead == 0:
			leader, lead = col, 1
		case col == leader:
			lead++
		default:
			lead--
		}
	}
	for i := 0; i < g.Population && allowed >= 0; i++ {
		if g.genesOf(i)[row] != leader {
			allowed--
		}
	}
	return allowed >= 0
}

// observe shows the observer the generation. The judge has filled in what it
// alone knows.
func (p *population) observe() error {
	if p.observer == nil {
		return nil
	}
	g := &p.view
	g.Number, g.Evaluations, g.Restarts = p.run.Generations, p.run.Evaluations, p.run.Restarts
	g.N, g.Population, g.Penalty, g.source = p.boardSize, p.size(), p.penalty, p
	return p.observer(g)
}
