package ga

import (
	"maps"
	"slices"
)

// An Unused names settings that had no effect on a run.
type Unused struct {
	Settings []string `json:"settings"` // as in [Setting.Name]
	Reason   string   `json:"reason"`   // completes "because ..."
	Remedy   string   `json:"remedy"`   // how to give them an effect
}

// UnusedSettings returns those of the settings in opts that had no effect on a
// run, grouped by reason. Pass the run's [Run.Bred] as bred. Settings that only
// breeding would have used come last. A limit that the run did not reach is not listed.
func UnusedSettings(n int, goal Goal, opts Options, bred bool) ([]Unused, error) {
	p, err := newPlan(n, goal, opts)
	if err != nil || p.isUnsolvable() {
		return nil, err
	}
	candidates := p.unused
	if !bred {
		breeding := Unused{Settings: []string{
			"selection", "survivors", "tournament", "roulette-offset", "roulette-power", "death-ratio", "crossover",
			"crossover-share", "cut", "max-cut", "mutation", "mutation-rate", "lambda", "fold-rate", "copies", "max-age",
		}, Reason: "the run ended before any child was bred", Remedy: "take a larger N, a smaller population or more generations"}
		if p.repairSwaps > 0 {
			breeding.Reason = "the repair did all the work, before any child was bred"
			breeding.Remedy = "to see evolution at work, use --repair 0 or a strategy without repair, such as --strategy 7"
		}
		candidates = append(candidates, breeding)
	}
	given := maps.Collect(opts.All())
	var found []Unused
	for _, candidate := range candidates {
		var settings []string
		for _, name := range candidate.Settings {
			if _, isGiven := given[name]; isGiven {
				settings = append(settings, name)
				delete(given, name)
			}
		}
		if candidate.Settings = settings; settings != nil {
			found = append(found, candidate)
		}
	}
	return found, nil
}

// hideUnused notes the settings of parts that are not in use, and drops them
// from those that are reported, unless they were given.
func (p *plan) hideUnused(given Settings) {
	s := &p.settings
	when := func(unused bool, reason, remedy string, settings ...string) {
		if unused {
			p.unused = append(p.unused, Unused{settings, reason, remedy})
		}
	}
	parents, survivors := named(selections(), s.Selection), named(selections(), s.Survivors)
	if p.children == p.population {
		survivors = parents
	}
	neverMutates := p.mutationRate == 0 && s.Copies != "mutate"
	when(p.children == p.population, "children replace the whole population", "lower --death-ratio", "survivors")
	when(!parents.sized && !survivors.sized, "no selection holds tournaments", "use --selection tournament or --strategy 3", "tournament")
	when(!parents.weighted && !survivors.weighted, "no selection is a roulette", "use --selection roulette or --strategy 1", "roulette-offset", "roulette-power")
	when(p.cross == nil, "there is no crossover", "choose a --crossover, or --strategy 7", "crossover-share")
	when(p.cross != nil && p.crossed == 0, "no child is crossed", "raise --crossover-share", "crossover", "cut", "max-cut")
	when(s.Crossover != "one-point", "the crossover is not one-point", "use --crossover one-point or --strategy one-point", "cut", "max-cut")
	when(p.cut > 0, "the cut is fixed", "use --cut 0", "max-cut")
	when(neverMutates, "no child mutates", "raise --mutation-rate", "mutation", "lambda")
	when(s.Mutation != "heuristic", "the mutation is not heuristic", "use --mutation heuristic or --strategy 3", "lambda")
	when(p.repairSwaps == 0, "there is no repair", "raise --repair, or use --strategy memetic", "repair-method")
	when(isTrue(s.Infinite), "infinite lifts that limit", "use --infinite=false", "generations")
	when(p.goal == OneSolution, "the run seeks one solution", "use evolve, compare or study --all", "sieve", "no-symmetry")
	when(p.goal == AllSolutions && p.pastFirst, "the run seeks every solution anyway", "use solve", "continue")

	for _, setting := range SettingsTable() {
		if slices.ContainsFunc(p.unused, func(u Unused) bool { return slices.Contains(u.Settings, setting.Name) }) {
			setting.field.copy(s, &given)
		}
	}
}
