package ga

import (
	"context"
	"iter"
	"math"
	"slices"
	"sync"
	"sync/atomic"

	"github.com/nqueens/nqueens/board"
)

// A population evolves its demes one generation at a time, and starts afresh
// each one that stalls.
type population struct {
	*plan
	ctx      context.Context
	run      *Run // counts generations, evaluations and restarts
	observer func(*Generation) error
	seeds    []board.Board
	breeders []*breeder
	demes    []deme

	origin random
	starts int64  // demes started so far
	before uint64 // the run's evaluations before this generation
	view   Generation
	finds  []find // of this generation

	lastSolution uint64 // the run's evaluations when it last met a solution, or began
}

func newPopulation(ctx context.Context, p *plan, run *Run, opts Options, origin random) *population {
	pop := &population{plan: p, ctx: ctx, run: run, observer: opts.Observer, seeds: opts.SeedBoards, origin: origin}
	pop.lastSolution = run.Evaluations
	for index := range p.demeCount {
		pop.demes = append(pop.demes, newDeme(p, index))
	}
	for range p.workers {
		pop.breeders = append(pop.breeders, newBreeder(ctx, p))
	}
	if p.demeCount > 1 && len(pop.seeds) > 1 {
		// Seed boards come sorted, and the first ones are all alike.
		first := new(origin.fork(math.MaxUint64)).below(len(pop.seeds))
		pop.seeds = slices.Concat(pop.seeds[first:], pop.seeds[:first])
	}
	return pop
}

// individuals yields each member with its deme, in the order of their birth.
func (p *population) individuals() iter.Seq2[*deme, *member] {
	return func(yield func(*deme, *member) bool) {
		for i := range p.demes {
			d := &p.demes[i]
			for place := range d.members {
				if !yield(d, &d.members[place]) {
					return
				}
			}
		}
	}
}

// evolve runs generations until judge, which sees each one first, gives a
// reason to stop, or a limit is reached.
func (p *population) evolve(judge func() (Stop, error)) (Stop, error) {
	for {
		p.advance()
		// After a cancel the generation may be incomplete.
		whole := !isDone(p.ctx)
		stop, err := judge()
		if err == nil && whole {
			err = p.observe()
		}
		switch {
		case err != nil || stop != "":
			return stop, err
		case isDone(p.ctx):
			return stopOf(p.ctx), nil
		case p.spentBudget(p.run) != "":
			return p.spentBudget(p.run), nil
		case p.run.Evaluations-p.lastSolution >= p.drySpell:
			return StopGaveUp, nil
		}
		p.run.Generations++
	}
}

// spentBudget returns the limit that a run has reached, or "" if it may go on.
func (p *plan) spentBudget(run *Run) Stop {
	switch {
	case run.Generations >= p.generations:
		return StopGenerations
	case run.Evaluations >= p.maxEvaluations:
		return StopEvaluations
	}
	return ""
}

// advance replaces the members with the next generation.
func (p *population) advance() {
	stream := p.origin.fork(uint64(p.run.Generations))
	bred := false
	for i := range p.demes {
		d := &p.demes[i]
		if d.stream = stream; i > 0 {
			d.stream = stream.fork(^uint64(i)) // the first deme's places take the low labels
		}
		if d.isNew = p.starts <= int64(i) || d.age >= p.maxAge; d.isNew {
			p.prepareStart(d)
		} else {
			d.prepareBreeding()
			bred = true
		}
	}
	p.fillPlaces()
	p.before, p.run.Bred = p.run.Evaluations, p.run.Bred || bred
	for i := range p.demes {
		p.run.Evaluations += p.demes[i].turnOver()
	}
}

func (p *population) prepareStart(d *deme) {
	if p.rooted {
		b := p.breeders[0]
		b.begin(random(d.stream.next()))
		b.chooseRoot(d.root, p.seeds, p.starts)
	}
	if p.starts >= int64(len(p.demes)) {
		p.run.Restarts++
	}
	d.serial, d.record = p.starts, math.MaxInt64
	p.starts++
}

func (p *population) fillPlaces() {
	places := p.size()
	if len(p.breeders) == 1 {
		p.fillRange(p.breeders[0], 0, places)
		p.breeders[0].flush()
		return
	}
	var claimed atomic.Int64
	share := max(1, places/(32*len(p.breeders)))
	work := func(b *breeder) {
		defer b.flush()
		for {
			from := int(claimed.Add(int64(share))) - share
			if from >= places {
				return
			}
			p.fillRange(b, from, min(from+share, places))
		}
	}
	var helpers sync.WaitGroup
	for _, b := range p.breeders[1:] {
		helpers.Go(func() { work(b) })
	}
	work(p.breeders[0])
	helpers.Wait()
}

// fillRange takes places that are numbered through all the demes.
func (p *population) fillRange(b *breeder, from, to int) {
	for i := from / p.population; i*p.population < to; i++ {
		first := i * p.population
		p.demes[i].fill(b, max(from-first, 0), min(to-first, p.population))
	}
}
