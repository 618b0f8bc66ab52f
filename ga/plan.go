package ga

import (
	"cmp"
	"math"
	"runtime"
	"unsafe"

	"github.com/dustin/go-humanize"

	"github.com/nqueens/nqueens/board"
	"github.com/nqueens/nqueens/ga/internal/sweep"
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
	unused   []Unused // whether given or not
	goal     Goal
	workers  int

	boardSize int     // N
	puzzle    *puzzle // nil if there is none
	n         int     // the genes of an individual: N, less the fixed queens
	penalty   int64   // a fitness worse than any board's

	// These limits are the greatest number of their type where there is none.
	generations              int64
	maxEvaluations, drySpell uint64
	maxSolutions, maxClasses uint64

	demeCount                     int
	population, children, crossed int    // of each deme
	survivorCost                  uint64 // in evaluations
	maxAge                        int64
	sieve                         int
	pastFirst, noSymmetry         bool
	sieveRule                     sieveRule
	ladder, rooted, sweeps        bool

	start                         start
	preparations                  []func(*pool, *random)
	pickParent, pickSurvivor      func(*breeder, int) int
	tournament                    int
	rouletteOffset, roulettePower float64
	cross                         crossover
	cut, maxCut                   int
	mutate, changeCopy            mutation
	mutationRate, foldRate        float64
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
	within, err := newPuzzle(n, opts)
	if err != nil {
		return nil, err
	}
	j := job{n: n, boardSize: n, puzzle: within, goal: goal, given: &given}
	if within != nil {
		j.n = within.openRows()
	}
	var preset Settings
	if given.Preset != "" {
		preset = named(presets(), given.Preset)
	}
	s := commonDefaults()
	chosen := named(strategies(), cmp.Or(given.Strategy, preset.Strategy, s.Strategy))
	s.Override(chosen.defaults)
	if chosen.scale != nil {
		chosen.scale(&s, j)
	}
	s.Override(preset)
	seeded := isTrue(given.Ladder) || len(opts.SeedBoards) > 0
	if seeded {
		s.Start = rootStart
	}
	hasOwnEnd := isTrue(given.Infinite) || given.Evaluations != nil
	if isTrue(given.Continue) && goal == OneSolution && !hasOwnEnd {
		s.Generations = new(continueGenerations)
	}
	// Defaults bend to fit. What the caller gave must fit as it is.
	population := *cmp.Or(given.Population, s.Population)
	s.Tournament, s.Demes = new(min(*s.Tournament, population)), new(min(*s.Demes, maxPopulation/population))
	s.Lambda, s.MaxCut = new(max(2, min(*s.Lambda, n))), new(min(*s.MaxCut, n-1))
	s.Override(given)
	if seeded && s.Start != rootStart {
		return nil, board.InputErrorf("a ladder and seed boards need the start %s, not %s", rootStart, s.Start)
	}
	p := assemble(j, s, chosen.habits)
	p.setLimits(opts)
	if err := p.checkFit(); err != nil {
		return nil, err
	}
	p.hideUnused(given)
	return p, p.shareOut(opts)
}

// checkFit checks the settings against each other and N.
func (p *plan) checkFit() error {
	switch s := &p.settings; {
	case p.tournament > p.population:
		return board.InputErrorf("a tournament of %d is larger than the population of %d; lower tournament or raise population",
			p.tournament, p.population)
	case p.demeCount > maxPopulation/p.population:
		return board.InputErrorf("%d demes of %d are more than %d individuals; lower demes or population", p.demeCount, p.population, maxPopulation)
	case *s.Lambda > max(p.boardSize, 2):
		return board.InputErrorf("lambda must be at most N, which is %d, not %d", p.boardSize, *s.Lambda)
	case *s.Cut >= p.boardSize:
		return board.InputErrorf("cut must be less than N, which is %d, not %d", p.boardSize, *s.Cut)
	case *s.MaxCut >= p.boardSize:
		return board.InputErrorf("max-cut must be less than N, which is %d, not %d", p.boardSize, *s.MaxCut)
	case p.sweeps && p.puzzle != nil:
		return board.InputErrorf("repair-method %s takes no fixed queens or blocked squares; choose %s", sweepRepair, wanderRepair)
	case p.sweeps && (p.n > sweep.MaxSize || p.freeColumns):
		return board.InputErrorf("repair-method %s takes permutations up to N=%d; choose %s", sweepRepair, sweep.MaxSize, wanderRepair)
	}
	return nil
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
// Cuts and lambda, which are checked against N, shrink to the genes of a puzzle.
func assemble(j job, s Settings, h habits) *plan {
	n := j.n
	parents, survivors := named(selections(), s.Selection), named(selections(), s.Survivors)
	p := &plan{
		habits: h, settings: s, goal: j.goal,
		boardSize: j.boardSize, puzzle: j.puzzle, n: n, penalty: penaltyFor(j.boardSize, j.puzzle),
		demeCount: *s.Demes, population: *s.Population,
		children:  max(1, int(math.Round(*s.DeathRatio*float64(*s.Population)))),
		sieve:     *s.Sieve,
		pastFirst: isTrue(s.Continue), noSymmetry: isTrue(s.NoSymmetry),
		ladder: isTrue(s.Ladder), rooted: s.Start == rootStart,
		sieveRule:  sieveRuleFor(j, &s),
		sweeps:     s.RepairMethod == sweepRepair && *s.Repair > 0,
		start:      named(starts(), s.Start),
		pickParent: parents.pick, pickSurvivor: survivors.pick,
		tournament: *s.Tournament, rouletteOffset: *s.RouletteOffset, roulettePower: *s.RoulettePower,
		cross: named(crossovers(), s.Crossover), cut: min(*s.Cut, n-1), maxCut: min(cmp.Or(*s.MaxCut, n-1), n-1),
		mutate: named(mutations(), s.Mutation), mutationRate: *s.MutationRate, changeCopy: named(copyRules(), s.Copies),
		foldRate: *s.FoldRate, lambda: min(*s.Lambda, n), repair: named(repairs(), s.RepairMethod), repairSwaps: *s.Repair,
	}
	if p.cross != nil {
		p.crossed = int(math.Round(*s.CrossoverShare * float64(p.children)))
	}
	if parents.prepare != nil {
		p.preparations = append(p.preparations, parents.prepare)
	}
	if survivors.prepare != nil && s.Survivors != s.Selection && p.children < p.population {
		p.preparations = append(p.preparations, survivors.prepare)
	}
	if survivors.pickSurvivor != nil {
		p.pickSurvivor = survivors.pickSurvivor
	}
	if s.Survivors == familySelection {
		p.survivorCost = 1
	}
	if *s.MaxAge == MaxAgeAuto {
		p.settings.MaxAge = new(p.patience())
	}
	p.maxAge = int64(*p.settings.MaxAge)
	return p
}

// setLimits says when the run is to stop, if nothing else stops it.
func (p *plan) setLimits(opts Options) {
	s := &p.settings
	p.generations, p.maxEvaluations, p.drySpell = math.MaxInt64, math.MaxUint64, math.MaxUint64
	if s.Generations != nil && !isTrue(s.Infinite) {
		p.generations = int64(*s.Generations)
	}
	if s.Evaluations != nil {
		p.maxEvaluations = uint64(*s.Evaluations)
	}
	hasOwnEnd := s.Generations != nil || s.Evaluations != nil || isTrue(s.Infinite)
	if p.puzzle != nil && !hasOwnEnd {
		p.drySpell = p.puzzle.drySpell()
	}
	p.maxSolutions, p.maxClasses = cmp.Or(opts.MaxSolutions, math.MaxUint64), cmp.Or(opts.MaxClasses, math.MaxUint64)
}

// size returns the individuals of all demes.
func (p *plan) size() int { return p.demeCount * p.population }

// slots returns how many boards a deme holds at once: one generation, and those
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
	const geneBytes, scratchGenes = 4, 8
	memory := cmp.Or(opts.Memory, defaultMemory)
	needed := int64(p.demeCount*p.slots()) * (geneBytes*int64(p.n) + 2*int64(unsafe.Sizeof(member{})))
	if needed > memory {
		return board.InputErrorf("a population of %d for N=%d needs %s, more than the limit of %s; lower the population or allow more memory",
			p.size(), p.boardSize, humanize.IBytes(uint64(needed)), humanize.IBytes(uint64(memory)))
	}
	withRoom := 1 + (memory-needed)/int64(geneBytes*scratchGenes*p.boardSize+p.population)
	withWork := p.demeCount * p.children * (p.n + p.tournament + min(p.repairSwaps, 100*p.n)) / workPerWorker
	p.workers = max(1, min(cmp.Or(opts.Workers, runtime.GOMAXPROCS(0)), int(withRoom), withWork, p.size()))
	return nil
}

// rung returns the plan for a smaller size on the way up a ladder. A puzzle
// binds only the top.
func (p *plan) rung(n int, opts Options) (*plan, error) {
	opts.SeedBoards, opts.Continue, opts.Fixed, opts.Blocked = nil, nil, nil, nil
	opts.Population, opts.Demes, opts.MaxCut = new(p.population), new(p.demeCount), new(min(p.maxCut, n-1))
	opts.Lambda, opts.Cut = new(max(2, min(p.lambda, n))), new(min(p.cut, n-1))
	rung, err := newPlan(n, OneSolution, opts)
	if err != nil {
		return nil, err
	}
	rung.generations = p.generations
	return rung, nil
}
