package ga

import (
	"cmp"
	"math"
	"slices"
)

// A selection chooses members of a population.
type selection struct {
	// prepare, if set, runs once for each generation before any pick.
	prepare func(*pool, *random)
	// pick returns a member's index. turn numbers the picks made for one
	// purpose in a generation, from 0.
	pick func(b *breeder, turn int) int
	// pickSurvivor, if set, stands in for pick in choosing survivors.
	pickSurvivor func(b *breeder, turn int) int
	// sized says that the tournament setting applies, and weighted that the
	// roulette's do.
	sized, weighted bool
}

// familySelection names the selection whose survivors count as evaluations.
const familySelection = "families"

func selections() []part[selection] {
	return []part[selection]{
		{"roulette", selection{prepare: (*pool).buildWheel, pick: pickRoulette, weighted: true}},
		{"roulette-distinct", selection{prepare: (*pool).drawLots, pick: pickParentByLot, pickSurvivor: pickSurvivorByLot, weighted: true}},
		{"tournament", selection{pick: pickTournament, sized: true}},
		{"tournament-distinct", selection{pick: pickTournamentDistinct, sized: true}},
		{"tournament-random", selection{pick: pickTournamentRandom, sized: true}},
		{"uniform", selection{pick: pickUniform}},
		{"best", selection{prepare: (*pool).rank, pick: pickBest}},
		{"groups", selection{prepare: (*pool).playGroups, pick: pickGroupWinner, sized: true}},
		{familySelection, selection{prepare: (*pool).playFamilies, pick: pickFamilyHead, sized: true}},
	}
}

// A pool is a population as the selections see it.
type pool struct {
	*plan
	scores  []int64
	wheel   []float64 // running total of the roulette weights
	ranking []int32   // members, best first
	winners []int32   // the best member of each group
	heads   []int32   // the best member of each family

	parentLots, survivorLots []lot // in the order drawn
}

// A lot is a member, and the logarithm of the time at which it is drawn.
type lot struct {
	member int
	time   float64
}

func (p *pool) buildWheel(*random) {
	// Weights relative to the best member's cannot overflow, or all vanish.
	best := slices.Min(p.scores)
	var known [64]float64 // by distance from the best: Pow is slow
	p.wheel = p.wheel[:0]
	total := 0.0
	for _, score := range p.scores {
		behind := score - best
		near := behind < int64(len(known))
		var weight float64
		if near {
			weight = known[behind]
		}
		if weight == 0 {
			weight = math.Pow((float64(best)+p.rouletteOffset)/(float64(score)+p.rouletteOffset), p.roulettePower)
		}
		if near {
			known[behind] = weight
		}
		total += weight
		p.wheel = append(p.wheel, total)
	}
}

func pickRoulette(b *breeder, _ int) int {
	wheel := b.pool.wheel
	index, _ := slices.BinarySearch(wheel, (1-b.random.fraction())*wheel[len(wheel)-1])
	return index
}

// drawLots spins the roulette until every member is drawn, each once. Waiting
// times with the weights as their rates give that order (Efraimidis and
// Spirakis), and as logarithms they cannot overflow.
func (p *pool) drawLots(r *random) {
	best := math.Log(float64(slices.Min(p.scores)) + p.rouletteOffset)
	draw := func(lots []lot) []lot {
		for member, score := range p.scores {
			behind := math.Log(float64(score)+p.rouletteOffset) - best
			lots = append(lots, lot{member, math.Log(-math.Log(r.fraction())) + float64(p.roulettePower*behind)})
		}
		slices.SortFunc(lots, func(a, b lot) int { return cmp.Compare(a.time, b.time) })
		return lots
	}
	p.parentLots, p.survivorLots = draw(p.parentLots[:0]), draw(p.survivorLots[:0])
}

func pickParentByLot(b *breeder, turn int) int { return b.pool.parentLots[turn%b.population].member }

func pickSurvivorByLot(b *breeder, turn int) int { return b.pool.survivorLots[turn].member }

func pickUniform(b *breeder, _ int) int { return b.random.below(len(b.pool.scores)) }

func pickTournament(b *breeder, _ int) int { return b.bestOf(b.tournament) }

func pickTournamentRandom(b *breeder, _ int) int { return b.bestOf(1 + b.random.below(b.tournament)) }

func (b *breeder) bestOf(entrants int) int {
	scores := b.pool.scores
	best := b.random.below(len(scores))
	for range entrants - 1 {
		if rival := b.random.below(len(scores)); scores[rival] < scores[best] {
			best = rival
		}
	}
	return best
}

func pickTournamentDistinct(b *breeder, _ int) int {
	scores := b.pool.scores
	entrants := b.distinct(b.tournament, len(scores))
	best := entrants[0]
	for _, rival := range entrants[1:] {
		if scores[rival] < scores[best] {
			best = rival
		}
	}
	return best
}

// rank sorts the members, leaving equals in random order.
func (p *pool) rank(r *random) {
	p.ranking = p.shuffled(p.ranking, r)
	slices.SortFunc(p.ranking, func(a, b int32) int { return cmp.Compare(p.scores[a], p.scores[b]) })
}

func pickBest(b *breeder, turn int) int { return int(b.pool.ranking[turn%len(b.pool.ranking)]) }

// playGroups deals the members into groups of the tournament's size. Any left
// over make the first groups larger.
func (p *pool) playGroups(r *random) {
	p.winners = p.play(p.shuffled(p.winners, r))
}

// playFamilies deals the members in the order of their places. That keeps each
// survivor with its own children, and lets it win a tie with them.
func (p *pool) playFamilies(*random) {
	p.heads = p.heads[:0]
	for member := range p.scores {
		p.heads = append(p.heads, int32(member))
	}
	p.heads = p.play(p.heads)
}

// play returns the first best member of each group, in dealt's storage.
func (p *pool) play(dealt []int32) (winners []int32) {
	winners = dealt[:len(dealt)/p.tournament]
	for i, rival := range dealt[len(winners):] {
		if winner := &winners[i%len(winners)]; p.scores[rival] < p.scores[*winner] {
			*winner = rival
		}
	}
	return winners
}

func pickFamilyHead(b *breeder, turn int) int { return int(b.pool.heads[turn%len(b.pool.heads)]) }

func pickGroupWinner(b *breeder, turn int) int { return int(b.pool.winners[turn%len(b.pool.winners)]) }

// shuffled returns every member's index in random order, in dst's storage.
func (p *pool) shuffled(dst []int32, r *random) []int32 {
	dst = slices.Grow(dst[:0], len(p.scores))[:len(p.scores)]
	r.extendPermutation(dst, 0)
	return dst
}
