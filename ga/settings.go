package ga

import (
	"iter"
	"math"
	"slices"
	"strings"

	"github.com/nqueens/nqueens/board"
	"github.com/nqueens/nqueens/internal/spelling"
)

// SieveAuto is the value of [Settings.Sieve] that grows with the classes found.
const SieveAuto = 0

// Values of [Settings.MaxAge].
const (
	MaxAgeAuto  = 0           // long enough to try a board's useful moves several times
	MaxAgeNever = math.MaxInt // no restarts
)

// maxPopulation keeps the steps between two looks at the context, such as
// sorting, well under a second.
const maxPopulation = 1_000_000

// Settings are the choices that shape a run. A field that is nil or empty takes
// the strategy's default, so
//
//	ga.Settings{Strategy: "3", MutationRate: new(0.5)}
//
// runs strategy 3 with only its mutation rate changed. [Resolve] shows the
// defaults, [SettingsTable] lists the names that each choice takes, and
// docs/genetic.md says what each of those does.
//
// No method writes through the pointers, so a copy is independent.
type Settings struct {
	// Strategy names the set of defaults: one of [Strategies], or "" for "memetic".
	Strategy string
	// Seed decides every random choice, so the same seed gives the same run. If it
	// is nil, one is drawn and reported in [Run.Seed].
	Seed *uint64
	// Population is the number of individuals in each deme, from 2 to 1,000,000.
	Population *int
	// Generations ends the run after so many generations beyond the first
	// population. By default there is no limit.
	Generations *int
	// Infinite lifts the limit on generations, and keeps a run within a puzzle
	// from giving up.
	Infinite *bool
	// Continue makes [Solve] go on past its first solution, for an observer to
	// watch. Unless a limit is set, it then ends after 1,000 generations.
	Continue *bool
	// Sieve ends [Enumerate] when it has met more than so many known solutions in
	// a row. The default, [SieveAuto], grows with the classes found.
	Sieve *int
	// NoSymmetry makes [Enumerate] record a solution without its rotations and
	// reflections, so that it must find each of them for itself.
	NoSymmetry *bool
	// Start is how a fresh population is made: "random", "greedy" or "root".
	Start string
	// Selection is how parents are chosen, such as "tournament" or "roulette".
	Selection string
	// Survivors is how the individuals that live on are chosen. It takes the same
	// names as Selection.
	Survivors string
	// Tournament is how many individuals meet in a tournament, group or family,
	// from 1 to the population.
	Tournament *int
	// RouletteOffset is W, above 0, in a roulette's weight 1/(fitness+W)^E.
	RouletteOffset *float64
	// RoulettePower is E, 0 or more, in that weight. A greater E favours the fit more.
	RoulettePower *float64
	// DeathRatio is the share of the population that children replace in each
	// generation: above 0, and up to 1.
	DeathRatio *float64
	// Crossover is how two parents make a child, such as "order" or "position".
	// With "none", a child copies one parent.
	Crossover string
	// CrossoverShare is the share of children that are made by crossover, from 0
	// to 1. The others copy one parent.
	CrossoverShare *float64
	// Cut is the row, from 1 to N-1, before which a one-point crossover cuts. With
	// 0, each cut is drawn. In a puzzle, rows with a fixed queen are not counted.
	Cut *int
	// Mutation is how a child is changed at random, such as "swap" or "inversion".
	Mutation string
	// MutationRate is the probability that a child mutates, from 0 to 1.
	MutationRate *float64
	// Lambda is the number of queens whose every order the "heuristic" mutation
	// tries: from 2 to 10, and at most N.
	Lambda *int
	// Repair is how many swaps a local search may try on each new individual. With
	// 0 there is no repair.
	Repair *int
	// RepairMethod is that local search: "descend", "wander" or "sweep".
	RepairMethod string
	// MaxAge is the number of generations without progress after which a deme is
	// replaced by a fresh one, or [MaxAgeAuto] or [MaxAgeNever].
	MaxAge *int
	// Ladder solves N=7, 8 and so on first, and starts each size from the solution
	// of the one before.
	Ladder *bool
	// Preset names another program whose defaults win over the strategy's. The
	// only one is "municoy".
	Preset string
	// Demes is the number of populations that evolve side by side, each on its own.
	Demes *int
	// MaxCut is the last row before which a drawn cut may fall. 0 means N-1.
	MaxCut *int
	// Copies is what becomes of a child that equals a parent: "keep", "mutate" or "redraw".
	Copies string
	// FoldRate is the probability, from 0 to 1, that a child is rebuilt so that a
	// half turn leaves it unchanged. That helps to find the symmetric solutions.
	FoldRate *float64
	// Evaluations ends the run with the generation in which it reaches so many
	// evaluations. By default there is no limit.
	Evaluations *int
}

// A Setting describes one field of [Settings].
type Setting struct {
	Name    string   // the long flag, without dashes in front
	Short   string   // the one-letter flag, if there is one
	Keys    []string // its keys in a configuration file, the usual one first
	Help    string   // a word in backquotes names the value; a switch has none
	Choices []string // the names that it takes, if it takes a name

	field field
}

// SettingsTable describes every setting, in the order in which to show them.
func SettingsTable() []Setting {
	const most = math.MaxInt
	above0 := math.SmallestNonzeroFloat64
	return []Setting{
		describe("strategy", "y", "take the defaults of strategy `NAME`",
			choice(strategies(), func(s *Settings) *string { return &s.Strategy })),
		describe("preset", "", "take the defaults of the program `NAME` over the strategy's",
			choice(presets(), func(s *Settings) *string { return &s.Preset })),
		describe("seed", "", "repeat the run that has this `SEED`; without it, one is drawn",
			seed(func(s *Settings) **uint64 { return &s.Seed })),
		describe("population", "p", "keep `COUNT` individuals, from 2 to 1000000",
			integer(2, maxPopulation, func(s *Settings) **int { return &s.Population }), "N_POPULATION"),
		describe("demes", "", "evolve `COUNT` populations side by side, each on its own",
			integer(1, maxPopulation/2, func(s *Settings) **int { return &s.Demes })),
		describe("generations", "g", "stop after `COUNT` generations",
			integer(0, most, func(s *Settings) **int { return &s.Generations }), "N_GENERATIONS"),
		describe("evaluations", "", "stop after the generation that reaches `COUNT` evaluations",
			integer(0, most, func(s *Settings) **int { return &s.Evaluations })),
		describe("infinite", "i", "lift the limit on generations",
			boolean(func(s *Settings) **bool { return &s.Infinite }), "INFINITE_GENERATIONS"),
		describe("continue", "c", "when solving, go on past the first solution to the limit on generations",
			boolean(func(s *Settings) **bool { return &s.Continue }), "FORCE_TO_CONTINUE"),
		describe("sieve", "v", "when enumerating, stop after more than `COUNT` known solutions in a row, or auto",
			countOr([]part[int]{{"auto", SieveAuto}}, func(s *Settings) **int { return &s.Sieve })),
		describe("no-symmetry", "", "when enumerating, record a solution without its symmetric images",
			boolean(func(s *Settings) **bool { return &s.NoSymmetry })),
		describe("start", "", "make each new population by `METHOD`",
			choice(starts(), func(s *Settings) *string { return &s.Start })),
		describe("selection", "", "choose parents by `METHOD`",
			choice(selections(), func(s *Settings) *string { return &s.Selection })),
		describe("survivors", "", "choose survivors by `METHOD`",
			choice(selections(), func(s *Settings) *string { return &s.Survivors })),
		describe("tournament", "t", "let `K` individuals meet in a tournament or group, up to the population",
			integer(1, maxPopulation, func(s *Settings) **int { return &s.Tournament }), "TOURNAMENT_SELECTIONS"),
		describe("roulette-offset", "w", "use `W`, above 0, in the roulette weight 1/(fitness+W)^E",
			number(above0, math.MaxFloat64, "above 0", func(s *Settings) **float64 { return &s.RouletteOffset }),
			"FRAC_WEIGHT", "FRACT_WEIGTH", "FRACT_WEIGHT"),
		describe("roulette-power", "e", "use `E`, 0 or more, in the roulette weight 1/(fitness+W)^E",
			number(0, math.MaxFloat64, "of 0 or more", func(s *Settings) **float64 { return &s.RoulettePower }), "DENOM_POWER"),
		describe("death-ratio", "d", "replace this `SHARE` of the population with children, above 0 and up to 1",
			number(above0, 1, "above 0 and up to 1", func(s *Settings) **float64 { return &s.DeathRatio }), "DEATH_RATIO", "N_DEATHS"),
		describe("crossover", "", "cross parents by `METHOD`",
			choice(crossovers(), func(s *Settings) *string { return &s.Crossover })),
		describe("crossover-share", "", "breed this `SHARE` of the children by crossover, and copy the rest from one parent",
			share(func(s *Settings) **float64 { return &s.CrossoverShare })),
		describe("cut", "", "cut one-point crossovers before `ROW`, from 1 to N-1; 0 draws each cut",
			integer(0, board.MaxSize-1, func(s *Settings) **int { return &s.Cut })),
		describe("max-cut", "", "draw each cut from 1 to `ROW`; 0 for N-1",
			integer(0, board.MaxSize-1, func(s *Settings) **int { return &s.MaxCut })),
		describe("mutation", "", "mutate by `METHOD`",
			choice(mutations(), func(s *Settings) *string { return &s.Mutation })),
		describe("mutation-rate", "m", "mutate each child with this `PROBABILITY`, from 0 to 1",
			share(func(s *Settings) **float64 { return &s.MutationRate }), "P_MUTATION"),
		describe("lambda", "l", "try every order of `COUNT` genes in a heuristic mutation, from 2 to 10",
			integer(2, maxLambda, func(s *Settings) **int { return &s.Lambda })),
		describe("fold-rate", "", "make each child its own half turn with this `PROBABILITY`, from 0 to 1",
			share(func(s *Settings) **float64 { return &s.FoldRate })),
		describe("copies", "", "treat a child that equals a parent by `METHOD`",
			choice(copyRules(), func(s *Settings) *string { return &s.Copies })),
		describe("repair", "", "try up to `SWAPS` swaps of attacked queens on each new individual; 0 for none",
			integer(0, most, func(s *Settings) **int { return &s.Repair })),
		describe("repair-method", "", "choose the repair's swaps by `METHOD`",
			choice(repairs(), func(s *Settings) *string { return &s.RepairMethod })),
		describe("max-age", "", "replace a population that has not improved for `COUNT` generations, or auto or never",
			countOr([]part[int]{{"auto", MaxAgeAuto}, {"never", MaxAgeNever}}, func(s *Settings) **int { return &s.MaxAge })),
		describe("ladder", "", "climb from N=7, starting each size from a solution of the one before",
			boolean(func(s *Settings) **bool { return &s.Ladder })),
	}
}

// describe makes a row of the table. A setting's own name is always a key.
func describe(name, short, help string, f field, keys ...string) Setting {
	if own := asKey(name); !slices.Contains(keys, own) {
		keys = append(keys, own)
	}
	return Setting{Name: name, Short: short, Keys: keys, Help: help, Choices: f.choices, field: f}
}

func asKey(name string) string {
	return strings.ReplaceAll(strings.ToUpper(strings.TrimLeft(name, "-")), "-", "_")
}

// LookupSetting finds a setting by its name, its short flag or one of its keys,
// in any letter case. The error suggests the nearest name.
func LookupSetting(name string) (Setting, error) {
	key := asKey(name)
	var names []string
	for _, setting := range SettingsTable() {
		if slices.Contains(setting.Keys, key) || key != "" && key == asKey(setting.Short) {
			return setting, nil
		}
		names = append(names, setting.Name)
	}
	nearest, _ := spelling.Nearest(name, names)
	return Setting{}, board.InputErrorf("there is no setting %s; the nearest is %s", quote(name), nearest)
}

// Set parses and checks a value for the setting that [LookupSetting] finds.
// Limits that depend on N or on other settings are left to [Resolve].
func (s *Settings) Set(name, value string) error {
	setting, err := LookupSetting(name)
	if err != nil {
		return err
	}
	return setting.field.set(s, setting.Name, value)
}

// All yields the name and value of each setting that is set, in the table's
// order and in the form that [Settings.Set] takes.
func (s *Settings) All() iter.Seq2[string, string] {
	return func(yield func(name, value string) bool) {
		for _, setting := range SettingsTable() {
			if value, isSet := setting.field.text(s); isSet && !yield(setting.Name, value) {
				return
			}
		}
	}
}

// Override takes every setting that is set in top, as flags win over a file. A
// limit on generations in top also wins over Infinite in s.
func (s *Settings) Override(top Settings) {
	if top.Generations != nil {
		s.Infinite = nil
	}
	for _, setting := range SettingsTable() {
		if _, isSet := setting.field.text(&top); isSet {
			setting.field.copy(s, &top)
		}
	}
}

// checked returns s with every value parsed again, so that fields set directly
// meet the same checks as text.
func (s *Settings) checked() (Settings, error) {
	var valid Settings
	for _, setting := range SettingsTable() {
		if value, isSet := setting.field.text(s); isSet {
			if err := setting.field.set(&valid, setting.Name, value); err != nil {
				return Settings{}, err
			}
		}
	}
	return valid, nil
}
