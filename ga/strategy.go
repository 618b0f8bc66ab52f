package ga

// A strategy is a set of defaults, and the habits that no setting changes.
type strategy struct {
	defaults Settings
	habits
	// scale, if set, adds the defaults that depend on the job.
	scale func(s *Settings, n int, goal Goal)
}

type habits struct {
	twins           bool // each pair of parents gives two children
	mutateSurvivors bool // survivors mutate too, but for the first chosen
	crossOrMutate   bool // only children that were not crossed mutate
	redrawCopies    bool // a child that equals a parent has one gene drawn again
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
	}
}

func strategies() []part[strategy] {
	numbered := func(parents, crossover, mutation, survivors string) strategy {
		return strategy{defaults: Settings{Selection: parents, Crossover: crossover, Mutation: mutation, Survivors: survivors}}
	}
	return []part[strategy]{
		{"memetic", strategy{
			defaults: Settings{DeathRatio: new(0.5), MutationRate: new(0.5)},
			scale:    scaleMemetic,
		}},
		{"1", numbered("roulette", "order", "swap", "roulette")},
		{"2", numbered("roulette", "order", "heuristic", "roulette")},
		{"3", numbered("tournament", "order", "heuristic", "tournament")},
		{"4", numbered("tournament-distinct", "order", "heuristic", "tournament-distinct")},
		{"5", numbered("roulette", "order", "heuristic", "tournament-distinct")},
		{"6", numbered("tournament", "order", "swap", "tournament")},
		{"7", numbered("tournament", "position", "swap", "tournament")},
		{"generational", strategy{
			defaults: Settings{Population: new(10), Tournament: new(2), DeathRatio: new(1.0), MutationRate: new(1.0)},
			habits:   habits{twins: true},
		}},
		{"elitist", strategy{
			defaults: Settings{Selection: "best", Survivors: "best", DeathRatio: new(0.5), Crossover: "uniform"},
			habits:   habits{twins: true, mutateSurvivors: true},
		}},
		{"one-point", strategy{
			defaults: Settings{
				Selection: "tournament-random", Tournament: new(99), DeathRatio: new(1.0),
				Crossover: "one-point", MutationRate: new(0.03),
			},
			habits: habits{twins: true},
		}},
		{"demes", strategy{defaults: Settings{
			Population: new(9), Start: rootStart, Selection: "groups", Survivors: "groups",
			DeathRatio: new(2.0 / 3), Crossover: "none", MutationRate: new(1.0),
		}}},
		{"bitstring", strategy{
			defaults: Settings{
				Population: new(3000), Selection: "best", Survivors: "best", DeathRatio: new(0.8),
				Crossover: "one-point", CrossoverShare: new(0.4), Mutation: "bit-flip", MutationRate: new(1.0),
			},
			habits: habits{twins: true, crossOrMutate: true, redrawCopies: true, freeColumns: true},
		}},
		{"random", strategy{defaults: Settings{
			Selection: "uniform", Survivors: "uniform", DeathRatio: new(1.0),
			Crossover: "none", Mutation: "shuffle", MutationRate: new(1.0),
		}}},
	}
}

func scaleMemetic(s *Settings, n int, goal Goal) {
	s.Population, s.Repair = new(64), new(min(n, 60)*n)
	switch {
	case goal == AllSolutions && n <= 20:
		s.RepairMethod = wanderRepair // where finding every solution is within reach
		if n >= 12 {
			s.Population = new(4096) // enough work in a generation to share out
		}
	case goal == OneSolution && n > 100:
		s.Population, s.Start = new(min(max(100_000/n, 2), 64)), "greedy"
	}
}

// patience returns the default for max-age: the generations in which a
// population makes enough mutants to try its best board's useful moves several
// times over. On small boards a fresh start is so cheap that it waits less.
func (p *plan) patience() int {
	n := float64(p.n)
	mutants, rate := n*min(n*n*n/40, 1000), p.mutationRate
	if p.freeColumns {
		mutants = 100 * n * n // a move must find the one free column
	}
	if p.redrawCopies {
		rate = 1
	}
	return 10 + int(mutants/max(1, rate*float64(p.children)))
}
