package ga

import (
	"cmp"
	"iter"

	"github.com/nqueens/nqueens/ga/internal/sweep"
)

// A strategy is a set of defaults, and the habits that no setting changes.
type strategy struct {
	summary  string // fits a line of help
	defaults Settings
	habits
	// scale, if set, adds the defaults that depend on the job.
	scale func(*Settings, job)
}

// A job is what the caller asked for.
type job struct {
	boardSize int
	puzzle    *puzzle // nil if there is none
	n         int     // the rows without a fixed queen
	goal      Goal
	given     *Settings
}

type habits struct {
	twins           bool // each pair of parents gives two children
	mutateSurvivors bool // survivors mutate too, but for the first chosen
	crossOrMutate   bool // only children that were not crossed mutate
	freeColumns     bool // boards need not be permutations
}

// commonDefaults are those that a strategy need not state.
func commonDefaults() Settings {
	return Settings{
		Strategy: "memetic", Population: new(100), Sieve: new(SieveAuto), Start: "random",
		Selection: "tournament", Survivors: "tournament", Tournament: new(3),
		RouletteOffset: new(0.1), RoulettePower: new(2.0), DeathRatio: new(0.3),
		Crossover: "position", CrossoverShare: new(1.0), Cut: new(0),
		Mutation: "swap", MutationRate: new(0.2), Lambda: new(3), Repair: new(0), RepairMethod: "descend",
		Demes: new(1), MaxCut: new(0), FoldRate: new(0.0), Copies: "keep", MaxAge: new(MaxAgeAuto),
	}
}

// presets are the defaults of other people's programs.
func presets() []part[Settings] {
	return []part[Settings]{
		{"municoy", Settings{
			Strategy: "1", Population: new(10), Generations: new(1000), Sieve: new(100_000),
			NoSymmetry: new(true), MaxAge: new(MaxAgeNever),
		}},
	}
}

// Strategies yields the name of each strategy, with a line that describes it.
func Strategies() iter.Seq2[string, string] {
	return func(yield func(name, summary string) bool) {
		for _, s := range strategies() {
			if !yield(s.name, s.value.summary) {
				return
			}
		}
	}
}

func strategies() []part[strategy] {
	numbered := func(parents, crossover, mutation, survivors, summary string) strategy {
		return strategy{summary: summary, defaults: Settings{Selection: parents, Crossover: crossover, Mutation: mutation, Survivors: survivors}}
	}
	return []part[strategy]{
		{"memetic", strategy{
			summary:  "tournaments, then a repair that does most of the work",
			defaults: Settings{DeathRatio: new(0.5), MutationRate: new(0.5)},
			scale:    scaleMemetic,
		}},
		{"1", numbered("roulette", "order", "swap", "roulette", "roulette, order crossover, swap mutation")},
		{"2", numbered("roulette", "order", "heuristic", "roulette", "roulette, order crossover, heuristic mutation")},
		{"3", numbered("tournament", "order", "heuristic", "tournament", "tournaments, order crossover, heuristic mutation")},
		{"4", numbered("tournament-distinct", "order", "heuristic", "tournament-distinct", "as 3, with no one twice in a tournament")},
		{"5", numbered("roulette", "order", "heuristic", "tournament-distinct", "parents as in 2, survivors as in 4")},
		{"6", numbered("tournament", "order", "swap", "tournament", "tournaments, order crossover, swap mutation")},
		{"7", numbered("tournament", "position", "swap", "tournament", "tournaments, position crossover, swap mutation")},
		{"generational", strategy{
			summary:  "ten individuals, all replaced by their children",
			defaults: Settings{Population: new(10), Tournament: new(2), DeathRatio: new(1.0), MutationRate: new(1.0)},
			habits:   habits{twins: true},
		}},
		{"elitist", strategy{
			summary:  "the better half stays, and breeds the other half",
			defaults: Settings{Selection: "best", Survivors: "best", DeathRatio: new(0.5), Crossover: "uniform"},
			habits:   habits{twins: true, mutateSurvivors: true},
		}},
		{"one-point", strategy{
			summary: "large tournaments, one-point crossover, rare swaps",
			defaults: Settings{
				Selection: "tournament-random", Tournament: new(99), DeathRatio: new(1.0),
				Crossover: "one-point", MutationRate: new(0.03), MaxCut: new(7),
			},
			habits: habits{twins: true},
			scale:  scaleOnePoint,
		}},
		{"demes", strategy{
			summary: "no crossover: 100 demes of families that climb by swaps",
			defaults: Settings{
				Demes: new(100), Population: new(99), MaxAge: new(15), Start: rootStart,
				Selection: familySelection, Survivors: familySelection,
				DeathRatio: new(2.0 / 3), Crossover: "none", MutationRate: new(1.0),
			},
			scale: scaleDemes,
		}},
		{"bitstring", strategy{
			summary: "3,000 ranked boards on which queens may share a column",
			defaults: Settings{
				Population: new(3000), Selection: "best", Survivors: "best", DeathRatio: new(0.8),
				Crossover: "one-point", CrossoverShare: new(0.4), Mutation: "redraw", MutationRate: new(1.0), Copies: "mutate",
			},
			habits: habits{twins: true, crossOrMutate: true, freeColumns: true},
		}},
		{"random", strategy{summary: "no evolution: the baseline that the others must beat", defaults: Settings{
			Selection: "uniform", Survivors: "uniform", DeathRatio: new(1.0),
			Crossover: "none", Mutation: "shuffle", MutationRate: new(1.0),
		}}},
	}
}

// These are the numbers of open rows at which the memetic strategy changes its parts.
const (
	// Up to here, finding every solution may be within reach, so it pays to meet
	// all classes evenly even where the sweep cannot be used.
	mostRowsToWander = 20
	// From here, an enumeration lasts long enough to repay generations that are
	// large enough to share among workers.
	leastRowsToShare = 12
	// Above this, a greedy start saves most of the repair.
	mostRowsToStartAtRandom = 100
)

func scaleMemetic(s *Settings, j job) {
	s.Population, s.Repair = new(64), new(min(j.n, 60)*j.n)
	if j.goal == OneSolution {
		if j.n > mostRowsToStartAtRandom {
			s.Population, s.Start = new(min(max(100_000/j.n, 2), 64)), "greedy"
		}
		return
	}
	switch {
	case j.allowsSweep():
		s.RepairMethod, s.Repair, s.FoldRate = sweepRepair, new(3*j.n*j.n), new(evenFoldRate)
	case j.n <= mostRowsToWander:
		s.RepairMethod = wanderRepair
	default:
		return
	}
	if j.n >= leastRowsToShare {
		s.Population = new(4096)
	}
}

// allowsSweep reports whether the sweep takes the job, and the caller has not ruled it out.
func (j job) allowsSweep() bool {
	if j.puzzle != nil || j.n > sweep.MaxSize {
		return false
	}
	wantsRepair := j.given.Repair == nil || *j.given.Repair > 0
	return wantsRepair && cmp.Or(j.given.RepairMethod, sweepRepair) == sweepRepair
}

// scaleOnePoint follows its authors, who seek one solution, in never restarting.
// A population that has converged would be of no use for finding the others.
func scaleOnePoint(s *Settings, j job) {
	if j.goal == OneSolution {
		s.MaxAge = new(MaxAgeNever)
	}
}

// scaleDemes keeps large boards within memory.
func scaleDemes(s *Settings, j job) { s.Demes = new(min(max(100_000/j.n, 1), *s.Demes)) }

// patience returns the automatic max-age: the generations in which a
// population makes enough mutants to try its best board's useful moves several
// times over. On small boards a fresh start is so cheap that it waits less.
func (p *plan) patience() int {
	n := float64(p.n)
	mutants, rate := n*min(n*n*n/40, 1000), p.mutationRate
	if p.freeColumns {
		mutants = 100 * n * n // a move must find the one free column
	}
	if p.changeCopy != nil {
		rate = 1
	}
	return 10 + int(mutants/max(1, rate*float64(p.children)))
}
