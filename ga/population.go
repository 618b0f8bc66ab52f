package ga

import (
	"context"
	"math"
	"slices"
	"sync"
	"sync/atomic"

	"github.com/nqueens/nqueens/board"
)

// A population evolves one generation at a time, and starts afresh when it
// stalls. The survivors take its first places and the children the rest.
type population struct {
	*plan
	ctx      context.Context
	run      *Run // counts generations, evaluations and restarts
	observer func(*Generation) error
	seeds    []board.Board
	breeders []*breeder

	members, next []member
	pool          pool
	genes         []int32 // N for each slot
	inUse         []bool  // by slot
	spareSlots    []int

	origin, stream random // of the run, and of this generation
	starts         int64  // populations started so far
	isNew          bool   // this generation started one
	record         int64  // its least fitness above 0
	age            int64  // generations since it made progress
	view           Generation
}

func newPopulation(ctx context.Context, p *plan, run *Run, opts Options, origin random) *population {
	pop := &population{
		plan: p, ctx: ctx, run: run, observer: opts.Observer, seeds: opts.SeedBoards, origin: origin,
		members: make([]member, p.population),
		next:    make([]member, p.population),
		pool:    pool{plan: p, scores: make([]int64, p.population)},
		genes:   make([]int32, p.slots()*p.n),
		inUse:   make([]bool, p.slots()),
	}
	var root []int32
	if p.rooted {
		root = make([]int32, p.n)
	}
	for range p.workers {
		pop.breeders = append(pop.breeders, newBreeder(ctx, &pop.pool, root))
	}
	return pop
}

func (p *population) genesIn(slot int) []int32 { return p.genes[slot*p.n:][:p.n:p.n] }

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
		case p.run.Generations >= p.generations:
			return StopGenerations, nil
		}
		p.run.Generations++
	}
}

// advance replaces the members with the next generation.
func (p *population) advance() {
	p.stream = p.origin.fork(uint64(p.run.Generations))
	p.isNew = p.starts == 0 || p.age >= p.maxAge
	if p.isNew {
		p.prepareStart()
	} else {
		p.prepareBreeding()
	}
	p.fillPlaces()
	p.members, p.next = p.next, p.members
	p.age++
	for i := range p.members {
		m := &p.members[i]
		p.run.Evaluations += m.evaluations
		if m.score > 0 && m.score < p.record {
			p.record, p.age = m.score, 0
		}
	}
}

func (p *population) prepareStart() {
	if p.rooted {
		b := p.breeders[0]
		b.begin(random(p.stream.next()))
		b.chooseRoot(p.seeds, p.starts)
	}
	if p.starts > 0 {
		p.run.Restarts++
	}
	p.starts++
	p.record = math.MaxInt64
}

func (p *population) prepareBreeding() {
	clear(p.inUse)
	for i := range p.members {
		p.inUse[p.members[i].slot] = true
		p.pool.scores[i] = p.members[i].score
	}
	p.spareSlots = p.spareSlots[:0]
	for slot, used := range p.inUse {
		if !used {
			p.spareSlots = append(p.spareSlots, slot)
		}
	}
	for _, prepare := range p.preparations {
		prepare(&p.pool, &p.stream)
	}
}

func (p *population) fillPlaces() {
	if len(p.breeders) == 1 {
		p.fillRange(p.breeders[0], 0, p.population)
		return
	}
	var claimed atomic.Int64
	batch := max(1, p.population/(32*len(p.breeders)))
	work := func(b *breeder) {
		for {
			from := int(claimed.Add(int64(batch))) - batch
			if from >= p.population {
				return
			}
			p.fillRange(b, from, min(from+batch, p.population))
		}
	}
	var helpers sync.WaitGroup
	for _, b := range p.breeders[1:] {
		helpers.Go(func() { work(b) })
	}
	work(p.breeders[0])
	helpers.Wait()
}

func (p *population) fillRange(b *breeder, from, to int) {
	survivors := p.population - p.children
	for place := from; place < to; place++ {
		b.begin(p.stream.fork(uint64(place)))
		switch {
		case b.cancelled():
			p.next[place] = member{score: penalty(p.n)}
		case p.isNew:
			p.next[place] = p.founder(b, place)
		case place < survivors:
			p.next[place] = p.survivor(b, place)
		default:
			p.next[place] = p.child(b, place-survivors)
		}
	}
}

func (p *population) founder(b *breeder, place int) member {
	genes := p.genesIn(place)
	if p.rooted && place == 0 {
		copy(genes, b.root)
	} else {
		p.start(b, genes)
	}
	return b.finish(place, genes, b.root)
}

func (p *population) survivor(b *breeder, turn int) member {
	chosen := &p.members[p.pickSurvivor(b, turn)]
	if p.mutateSurvivors && turn > 0 && b.random.fraction() < p.mutationRate {
		slot := p.spareSlots[p.children+turn]
		genes, parent := p.genesIn(slot), p.genesIn(chosen.slot)
		copy(genes, parent)
		p.mutate(b, genes)
		return b.finish(slot, genes, parent)
	}
	if chosen.score == 0 && p.goal == AllSolutions {
		return member{slot: chosen.slot, score: penalty(p.n)} // it has been recorded
	}
	return member{slot: chosen.slot, score: chosen.score}
}

func (p *population) child(b *breeder, index int) member {
	slot := p.spareSlots[index]
	genes := p.genesIn(slot)
	var first, second []int32
	switch {
	case index >= p.crossed:
		first = p.parent(b, index-p.crossed)
		copy(genes, first)
	case p.twins:
		// Twins make the same draws, with the parents' roles exchanged.
		own := b.random
		b.random = p.stream.fork(uint64(p.population + index/2))
		first, second = p.parent(b, index&^1), p.parent(b, index|1)
		if index%2 == 1 {
			first, second = second, first
		}
		p.cross(b, genes, first, second)
		b.random = own
	default:
		first, second = p.parent(b, 2*index), p.parent(b, 2*index+1)
		p.cross(b, genes, first, second)
	}
	if b.random.fraction() < p.mutationRate && (!p.crossOrMutate || second == nil) && !b.cancelled() {
		p.mutate(b, genes)
	}
	if p.redrawCopies && (slices.Equal(genes, first) || slices.Equal(genes, second)) {
		mutateRedraw(b, genes)
		b.scored = false
	}
	return b.finish(slot, genes, first, second)
}

func (p *population) parent(b *breeder, turn int) []int32 {
	return p.genesIn(p.members[p.pickParent(b, turn)].slot)
}
