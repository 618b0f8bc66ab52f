package ga

import (
	"iter"
	"math"
	"slices"
	"strings"

	"github.com/nqueens/nqueens/board"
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
// the strategy's default. [SettingsTable] describes each, with its range.
//
// No method writes through the pointers, so a copy is independent.
type Settings struct {
	Strategy       string
	Seed           *uint64
	Population     *int
	Generations    *int
	Infinite       *bool
	Continue       *bool
	Sieve          *int
	NoSymmetry     *bool
	Start          string
	Selection      string
	Survivors      string
	Tournament     *int
	RouletteOffset *float64
	RoulettePower  *float64
	DeathRatio     *float64
	Crossover      string
	CrossoverShare *float64
	Cut            *int
	Mutation       string
	MutationRate   *float64
	Lambda         *int
	Repair         *int
	RepairMethod   string
	MaxAge         *int
	Ladder         *bool
	Preset         string
	Demes          *int
	MaxCut         *int
	Copies         string
	FoldRate       *float64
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
	return Setting{}, board.InputErrorf("there is no setting %s; the nearest is %s", quote(name), nearest(name, names))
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
