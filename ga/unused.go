package ga

import (
	"maps"
	"slices"
)

// An Unused names settings that had no effect on a run.
type Unused struct {
	Settings []string // as in [Setting.Name]
	Reason   string   // completes "because ..."
}

// UnusedSettings returns those of the settings in opts that had no effect on a
// run, by their reasons. bred is its [Run.Bred]. A limit that the run did not
// reach is not among them.
func UnusedSettings(n int, goal Goal, opts Options, bred bool) ([]Unused, error) {
	p, err := newPlan(n, goal, opts)
	if err != nil || unsolvable(n) {
		return nil, err
	}
	candidates := p.unused
	if !bred {
		reason := "no child was ever bred"
		if p.repairSwaps > 0 {
			reason = "the repair did all the work before any child was bred"
		}
		candidates = append(candidates, Unused{[]string{
			"selection", "survivors", "tournament", "roulette-offset", "roulette-power", "death-ratio", "crossover",
			"crossover-share", "cut", "max-cut", "mutation", "mutation-rate", "lambda", "fold-rate", "copies", "max-age",
		}, reason})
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
		if settings != nil {
			found = append(found, Unused{settings, candidate.Reason})
		}
	}
	return found, nil
}

// hideUnused notes the settings of parts that are not in use, and drops them
// from those that are reported, unless they were given.
func (p *plan) hideUnused(given Settings) {
	s := &p.settings
	when := func(unused bool, reason string, settings ...string) {
		if unused {
			p.unused = append(p.unused, Unused{settings, reason})
		}
	}
	parents, survivors := named(selections(), s.Selection), named(selections(), s.Survivors)
	if p.children == p.population {
		survivors = parents
	}
	neverMutates := p.mutationRate == 0 && s.Copies != "mutate"
	when(p.children == p.population, "children replace the whole population", "survivors")
	when(!parents.sized && !survivors.sized, "no selection holds tournaments", "tournament")
	when(!parents.weighted && !survivors.weighted, "no selection is a roulette", "roulette-offset", "roulette-power")
	when(p.cross == nil, "there is no crossover", "crossover-share")
	when(p.cross != nil && p.crossed == 0, "crossover-share leaves no child to cross", "crossover", "cut", "max-cut")
	when(s.Crossover != "one-point", "the crossover is not one-point", "cut", "max-cut")
	when(p.cut > 0, "the cut is fixed", "max-cut")
	when(neverMutates, "mutation-rate is 0", "mutation", "lambda")
	when(s.Mutation != "heuristic", "the mutation is not heuristic", "lambda")
	when(p.repairSwaps == 0, "repair is 0", "repair-method")
	when(isTrue(s.Infinite), "infinite lifts that limit", "generations")
	when(p.goal == OneSolution, "the run seeks one solution", "sieve", "no-symmetry")
	when(p.goal == AllSolutions && p.pastFirst, "the run seeks every solution", "continue")

	for _, setting := range SettingsTable() {
		if slices.ContainsFunc(p.unused, func(u Unused) bool { return slices.Contains(u.Settings, setting.Name) }) {
			setting.field.copy(s, &given)
		}
	}
}
