package ga

import (
	"cmp"
	"math"
	"runtime"
	"unsafe"

	"github.com/dustin/go-humanize"

	"github.com/nqueens/nqueens/board"
)

const (
	defaultMemory = 4 << 30

	// continueGenerations ends a run that goes past its first solution and
	// has been given no limit.
	continueGenerations = 1000

	// workPerWorker is the least work in a generation, in steps of a few
	// nanoseconds, that repays waking another worker.
	workPerWorker = 25_000
)

// A plan is a run's settings, checked and ready for the inner loops.
type plan struct {
	habits
	settings Settings // as reported
	n        int
	goal     Goal
	workers  int

	population, children, crossed int
	generations, maxAge           int64
	sieve                         int
	pastFirst, noSymmetry         bool
	evenHits                      bool // the repair meets all classes about equally often
	ladder, rooted                bool

	start                         start
	preparations                  []func(*pool, *random)
	pickParent, pickSurvivor      func(*breeder, int) int
	tournament                    int
	rouletteOffset, roulettePower float64
	cross                         crossover
	cut                           int
	mutate                        mutation
	mutationRate                  float64
	repair                        repair
	lambda, repairSwaps           int
}

// Resolve checks the options for a run without starting it. It returns the
// settings that the run would use: those given, and the defaults of the parts
// in use.
func Resolve(n int, goal Goal, opts Options) (Settings, error) {
	p, err := newPlan(n, goal, opts)
	if err != nil {
		return Settings{}, err
	}
	return p.settings, nil
}

func newPlan(n int, goal Goal, opts Options) (*plan, error) {
	if err := checkJob(n, goal, opts); err != nil {
		return nil, err
	}
	given, err := opts.checked()
	if err != nil {
		return nil, err
	}
	s := commonDefaults()
	chosen := named(strategies(), cmp.Or(given.Strategy, s.Strategy))
	s.Override(chosen.defaults)
	if chosen.scale != nil {
		chosen.scale(&s, n, goal)
	}
	seeded := isTrue(given.Ladder) || len(opts.SeedBoards) > 0
	if seeded {
		s.Start = rootStart
	}
	if isTrue(given.Continue) && goal == OneSolution && !isTrue(given.Infinite) {
		s.Generations = new(continueGenerations)
	}
	// Defaults bend to fit. What the caller gave must fit as it is.
	s.Tournament = new(min(*s.Tournament, *cmp.Or(given.Population, s.Population)))
	s.Lambda = new(max(2, min(*s.Lambda, n)))
	s.Override(given)
	switch {
	case *s.Tournament > *s.Population:
		return nil, board.InputErrorf("a tournament of %d is larger than the population of %d; lower tournament or raise population",
			*s.Tournament, *s.Population)
	case *s.Lambda > max(n, 2):
		return nil, board.InputErrorf("lambda must be at most N, which is %d, not %d", n, *s.Lambda)
	case *s.Cut >= n:
		return nil, board.InputErrorf("cut must be less than N, which is %d, not %d", n, *s.Cut)
	case seeded && s.Start != rootStart:
		return nil, board.InputErrorf("a ladder and seed boards need the start %s, not %s", rootStart, s.Start)
	}
	p := assemble(n, goal, s, chosen.habits)
	p.hideUnused()
	p.settings.Override(given)
	return p, p.shareOut(opts)
}

func checkJob(n int, goal Goal, opts Options) error {
	most := board.MaxSize
	if goal == AllSolutions {
		most = MaxEnumerateSize
	}
	switch {
	case n < 1 || n > most:
		return board.InputErrorf("N must be from 1 to %d, not %d", most, n)
	case opts.Workers < 0:
		return board.InputErrorf("workers must be 0 or more, not %d", opts.Workers)
	case opts.Memory < 0:
		return board.InputErrorf("memory must be 0 or more, not %d", opts.Memory)
	case isTrue(opts.Ladder) && len(opts.SeedBoards) > 0:
		return board.InputErrorf("a ladder makes its own seed boards; give one or the other")
	}
	for i, b := range opts.SeedBoards {
		if len(b) != n-1 {
			return board.InputErrorf("seed board %d has size %d, but N=%d needs solutions of size %d", i+1, len(b), n, n-1)
		}
		if err := b.Check(); err != nil {
			return board.InputErrorf("seed board %d is not a solution: %w", i+1, err)
		}
	}
	return nil
}

func isTrue(flag *bool) bool { return flag != nil && *flag }

// assemble makes a plan from settings that have every default filled in.
func assemble(n int, goal Goal, s Settings, h habits) *plan {
	parents, survivors := named(selections(), s.Selection), named(selections(), s.Survivors)
	p := &plan{
		habits: h, settings: s, n: n, goal: goal,
		population:  *s.Population,
		children:    max(1, int(math.Round(*s.DeathRatio*float64(*s.Population)))),
		generations: math.MaxInt64, sieve: *s.Sieve,
		pastFirst: isTrue(s.Continue), noSymmetry: isTrue(s.NoSymmetry),
		ladder: isTrue(s.Ladder), rooted: s.Start == rootStart,
		evenHits:   s.RepairMethod == wanderRepair && *s.Repair >= n,
		start:      named(starts(), s.Start),
		pickParent: parents.pick, pickSurvivor: survivors.pick,
		tournament: *s.Tournament, rouletteOffset: *s.RouletteOffset, roulettePower: *s.RoulettePower,
		cross: named(crossovers(), s.Crossover), cut: *s.Cut,
		mutate: named(mutations(), s.Mutation), mutationRate: *s.MutationRate,
		lambda: min(*s.Lambda, n), repair: named(repairs(), s.RepairMethod), repairSwaps: *s.Repair,
	}
	if s.Generations != nil && !isTrue(s.Infinite) {
		p.generations = int64(*s.Generations)
	}
	if p.cross != nil {
		p.crossed = int(math.Round(*s.CrossoverShare * float64(p.children)))
	}
	if parents.prepare != nil {
		p.preparations = append(p.preparations, parents.prepare)
	}
	if survivors.prepare != nil && s.Survivors != s.Selection {
		p.preparations = append(p.preparations, survivors.prepare)
	}
	if s.MaxAge == nil {
		p.settings.MaxAge = new(p.patience())
	}
	p.maxAge = int64(*p.settings.MaxAge)
	return p
}

// hideUnused drops from the reported settings those that have no effect.
func (p *plan) hideUnused() {
	s := &p.settings
	if p.children == p.population {
		s.Survivors = ""
	}
	survivors := cmp.Or(s.Survivors, s.Selection)
	if !named(selections(), s.Selection).sized && !named(selections(), survivors).sized {
		s.Tournament = nil
	}
	if s.Selection != "roulette" && survivors != "roulette" {
		s.RouletteOffset, s.RoulettePower = nil, nil
	}
	if p.cross == nil {
		s.CrossoverShare = nil
	}
	if s.Crossover != "one-point" {
		s.Cut = nil
	}
	if s.Mutation != "heuristic" {
		s.Lambda = nil
	}
	if p.repairSwaps == 0 {
		s.RepairMethod = ""
	}
	if p.goal == OneSolution {
		s.Sieve = nil
	}
}

// slots returns how many boards are held at once: one generation, and those
// born in the next.
func (p *plan) slots() int {
	if p.mutateSurvivors {
		return 2 * p.population
	}
	return p.population + p.children
}

// shareOut checks that the population fits in memory, and takes as many workers
// as have work to do and room for their scratch space.
func (p *plan) shareOut(opts Options) error {
	const geneBytes, scratchGenes = 4, 7
	memory := cmp.Or(opts.Memory, defaultMemory)
	needed := int64(p.slots()) * (geneBytes*int64(p.n) + 2*int64(unsafe.Sizeof(member{})))
	if needed > memory {
		return board.InputErrorf("a population of %d for N=%d needs %s, more than the limit of %s; lower the population or allow more memory",
			p.population, p.n, humanize.IBytes(uint64(needed)), humanize.IBytes(uint64(memory)))
	}
	withRoom := 1 + (memory-needed)/int64(geneBytes*scratchGenes*p.n+p.population)
	withWork := p.children * (p.n + p.tournament + min(p.repairSwaps, 100*p.n)) / workPerWorker
	p.workers = max(1, min(cmp.Or(opts.Workers, runtime.GOMAXPROCS(0)), int(withRoom), withWork, p.population))
	return nil
}

// rung returns the plan for a smaller size on the way up a ladder.
func (p *plan) rung(n int, opts Options) (*plan, error) {
	opts.SeedBoards, opts.Continue = nil, nil
	opts.Population = new(p.population)
	opts.Lambda, opts.Cut = new(min(p.lambda, n)), new(min(p.cut, n-1))
	rung, err := newPlan(n, OneSolution, opts)
	if err != nil {
		return nil, err
	}
	rung.generations = p.generations
	return rung, nil
}
