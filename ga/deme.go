package ga

import "slices"

// A deme is a part of the population that breeds, ages and is replaced alone.
// Most runs have one. The survivors take its first places and the children the
// rest.
type deme struct {
	*plan
	index         int
	members, next []member
	pool          pool
	root          []int32 // nil unless the start needs one
	genes         []int32 // N for each slot
	inUse         []bool  // by slot
	spareSlots    []int   // begins with those not in use

	stream random // of this generation
	serial int64  // how many demes of the run were started before it
	isNew  bool   // this generation started it
	record int64  // its least fitness above 0
	age    int64  // generations since it made progress
}

func newDeme(p *plan, index int) deme {
	d := deme{
		plan: p, index: index,
		members:    make([]member, p.population),
		next:       make([]member, p.population),
		pool:       pool{plan: p, scores: make([]int64, p.population)},
		genes:      make([]int32, p.slots()*p.n),
		inUse:      make([]bool, p.slots()),
		spareSlots: make([]int, p.slots()),
	}
	if p.rooted {
		d.root = make([]int32, p.n)
	}
	return d
}

func (d *deme) genesIn(slot int) []int32 { return d.genes[slot*d.n:][:d.n:d.n] }

func (d *deme) prepareBreeding() {
	clear(d.inUse)
	for i := range d.members {
		d.inUse[d.members[i].slot] = true
		d.pool.scores[i] = d.members[i].score
	}
	spare := 0
	for slot, used := range d.inUse {
		d.spareSlots[spare] = slot // storing before deciding leaves no branch to mispredict
		if !used {
			spare++
		}
	}
	for _, prepare := range d.preparations {
		prepare(&d.pool, &d.stream)
	}
}

// fill makes some places of the next generation. They are whole once the breeder
// has flushed.
func (d *deme) fill(b *breeder, from, to int) {
	b.pool, b.root = &d.pool, d.root
	survivors := d.population - d.children
	for place := from; place < to; place++ {
		b.begin(d.stream.fork(uint64(place)))
		m := &d.next[place]
		switch *m = (member{}); {
		case b.cancelled():
			m.score = d.penalty
		case d.isNew:
			d.founder(b, m, place)
		case place < survivors:
			d.survivor(b, m, place)
		default:
			d.child(b, m, place-survivors)
		}
	}
}

// turnOver makes the next generation the members, and returns its evaluations.
func (d *deme) turnOver() (evaluations uint64) {
	d.members, d.next = d.next, d.members
	d.age++
	for i := range d.members {
		m := &d.members[i]
		evaluations += m.evaluations
		if m.score > 0 && m.score < d.record {
			d.record, d.age = m.score, 0
		}
	}
	return evaluations
}

func (d *deme) founder(b *breeder, m *member, place int) {
	m.slot = place
	genes := d.genesIn(place)
	if d.rooted && place == 0 {
		copy(genes, d.root)
	} else {
		d.start(b, genes)
	}
	b.finish(newborn{m, genes, [2][]int32{d.root}})
}

func (d *deme) survivor(b *breeder, m *member, turn int) {
	chosen := &d.members[d.pickSurvivor(b, turn)]
	if d.mutateSurvivors && turn > 0 && b.random.fraction() < d.mutationRate {
		m.slot = d.spareSlots[d.children+turn]
		genes, parent := d.genesIn(m.slot), d.genesIn(chosen.slot)
		copy(genes, parent)
		d.mutate(b, genes)
		b.finish(newborn{m, genes, [2][]int32{parent}})
		return
	}
	m.slot, m.score, m.evaluations = chosen.slot, chosen.score, d.survivorCost
	if m.score == 0 && d.goal == AllSolutions {
		m.score = d.penalty // it has been recorded
	}
}

func (d *deme) child(b *breeder, m *member, index int) {
	m.slot = d.spareSlots[index]
	genes := d.genesIn(m.slot)
	var first, second []int32
	switch {
	case index >= d.crossed:
		first = d.parent(b, index-d.crossed)
		copy(genes, first)
	case d.twins:
		// Twins make the same draws, with the parents' roles exchanged.
		own := b.random
		b.random = d.stream.fork(uint64(d.population + index/2))
		first, second = d.parent(b, index&^1), d.parent(b, index|1)
		if index%2 == 1 {
			first, second = second, first
		}
		d.cross(b, genes, first, second)
		b.random = own
	default:
		first, second = d.parent(b, 2*index), d.parent(b, 2*index+1)
		d.cross(b, genes, first, second)
	}
	if b.random.fraction() < d.mutationRate && (!d.crossOrMutate || second == nil) && !b.cancelled() {
		d.mutate(b, genes)
	}
	if d.foldRate > 0 && b.random.fraction() < d.foldRate {
		b.fold(genes)
		b.scored = false
	}
	if d.changeCopy != nil && (slices.Equal(genes, first) || slices.Equal(genes, second)) {
		b.scored = false
		d.changeCopy(b, genes)
	}
	b.finish(newborn{m, genes, [2][]int32{first, second}})
}

func (d *deme) parent(b *breeder, turn int) []int32 {
	return d.genesIn(d.members[d.pickParent(b, turn)].slot)
}
