package ga

import (
	"errors"
	"maps"
	"math"
	"reflect"
	"strings"
	"testing"

	"github.com/nqueens/nqueens/board"
)

func listed(s Settings) string {
	var pairs []string
	for name, value := range s.All() {
		pairs = append(pairs, name+"="+value)
	}
	return strings.Join(pairs, " ")
}

func wantInputError(t *testing.T, err error, text string) {
	t.Helper()
	if !errors.Is(err, board.ErrInput) || !strings.Contains(err.Error(), text) || strings.Contains(err.Error(), "\n") {
		t.Errorf("got %v, want a one-line input error with %q", err, text)
	}
}

func TestEachSettingHasItsOwnFieldAndNames(t *testing.T) {
	var all Settings
	for _, setting := range SettingsTable() {
		var value string
		for _, sample := range []string{"true", "7", "0.25"} {
			if value == "" && new(Settings).Set(setting.Name, sample) == nil {
				value = sample
			}
		}
		if len(setting.Choices) > 0 {
			value = setting.Choices[0]
		}
		for _, name := range append(setting.Keys, setting.Name, "--"+setting.Name, setting.Short) {
			var s Settings
			if err := s.Set(name, value); name != "" && (err != nil || listed(s) != setting.Name+"="+value) {
				t.Errorf("%s=%s gave %q, %v", name, value, listed(s), err)
			}
			all.Override(s)
		}
	}
	for field, value := range reflect.ValueOf(all).Fields() {
		if value.IsZero() {
			t.Errorf("no setting reaches %s", field.Name)
		}
	}
}

func TestBadValuesAreRefused(t *testing.T) {
	for name, values := range map[string][]string{
		"strategy":        {"0", "8", "", "memetic2"},
		"seed":            {"-1", "18446744073709551616", "0x10", "1.5"},
		"population":      {"1", "-5", "1000001", "1e3", "1_000", "ten", "", "1\n2"},
		"generations":     {"-1", "99999999999999999999"},
		"infinite":        {"maybe", ""},
		"sieve":           {"0", "-1", "never"},
		"tournament":      {"0"},
		"roulette-offset": {"0", "-1", "Inf", "NaN"},
		"roulette-power":  {"-1", "Inf", "1e999"},
		"death-ratio":     {"0", "1.01", "30"},
		"mutation-rate":   {"-0.1", "1.5", "NaN", "0,5", "0x1p-1"},
		"lambda":          {"1", "11"},
		"repair":          {"-1"},
		"max-age":         {"0"},
	} {
		for _, value := range values {
			var s Settings
			if wantInputError(t, s.Set(name, value), name+" must be"); s != (Settings{}) {
				t.Errorf("%s=%s was refused, but left %s", name, value, listed(s))
			}
		}
	}
	wantInputError(t, new(Settings).Set("populaton", "5"), "nearest is population")
	wantInputError(t, new(Settings).Set("", "5"), "no setting")
}

func TestBadRunsAreRefused(t *testing.T) {
	seeded := func(settings string, seeds ...board.Board) Options {
		opts := options(t, settings)
		opts.SeedBoards = seeds
		return opts
	}
	for _, c := range []struct {
		n    int
		goal Goal
		opts Options
		want string
	}{
		{0, OneSolution, Options{}, "N must be"},
		{board.MaxSize + 1, OneSolution, Options{}, "N must be"},
		{257, AllSolutions, Options{}, "from 1 to 256"},
		{8, OneSolution, Options{Workers: -1}, "workers"},
		{8, OneSolution, Options{Memory: -1}, "memory"},
		{8, OneSolution, Options{Memory: 100}, "limit of 100 B"},
		{8, OneSolution, Options{Settings: Settings{MutationRate: new(math.NaN())}}, "mutation-rate"},
		{8, OneSolution, Options{Settings: Settings{Sieve: new(-1)}}, "sieve"},
		{8, OneSolution, Options{Settings: Settings{Crossover: "edge"}}, "one of order, position"},
		{board.MaxSize, OneSolution, options(t, "strategy=bitstring"), "lower the population"},
		{8, OneSolution, options(t, "population=10 tournament=11"), "larger than the population"},
		{8, OneSolution, options(t, "lambda=9"), "at most N"},
		{8, OneSolution, options(t, "cut=8"), "less than N"},
		{8, OneSolution, options(t, "max-cut=8"), "less than N"},
		{8, OneSolution, options(t, "demes=20000"), "lower demes or population"},
		{33, AllSolutions, options(t, "repair-method=sweep"), "up to N=32"},
		{8, AllSolutions, options(t, "y=bitstring repair=9 repair-method=sweep"), "takes permutations"},
		{8, OneSolution, options(t, "ladder=true start=greedy"), "need the start root"},
		{5, OneSolution, seeded("ladder=true", board.Board{1, 3, 0, 2}), "one or the other"},
		{6, OneSolution, seeded("", board.Board{1, 3, 0, 2}), "size 5"},
		{5, OneSolution, seeded("", board.Board{1, 3, 0, 2}, board.Board{0, 1, 2, 9}), "seed board 2 is not a solution"},
	} {
		_, err := Resolve(c.n, c.goal, c.opts)
		wantInputError(t, err, c.want)
	}
	_, err := Enumerate(t.Context(), 8, nil, Options{})
	wantInputError(t, err, "needs a set")
}

func TestResolve(t *testing.T) {
	for given, want := range map[string]string{
		"y=1": "population=100 death-ratio=0.3 mutation-rate=0.2 roulette-offset=0.1 roulette-power=2 repair=0 lambda= tournament=",
		"y=5": "selection=roulette crossover=order mutation=heuristic survivors=tournament-distinct tournament=3 lambda=3",

		"m=0 p=010 y=3":                "mutation-rate=0 population=10 strategy=3",
		"y=3 m=0 p=010":                "mutation-rate=0 population=10 strategy=3",
		"y=one-point":                  "tournament=99 mutation-rate=0.03 cut=0 survivors=",
		"preset=municoy":               "strategy=1 population=10 generations=1000 sieve=100000 no-symmetry=true max-age=never",
		"preset=municoy y=3 max-age=9": "strategy=3 population=10 max-age=9",
		"y=demes p=500000":             "demes=2 max-age=15",
		"repair=0":                     "fold-rate=0 repair-method=",
		"y=ONE-POINT p=20":             "tournament=20",
		"y=1 lambda=4":                 "lambda=4",
		"sieve=5 sieve=Auto":           "strategy=memetic sieve=auto",
		"y=generational repair=100":    "population=10 tournament=2 repair=100 repair-method=descend",
	} {
		resolved, err := Resolve(8, AllSolutions, options(t, given))
		if err != nil {
			t.Fatal(err)
		}
		values := maps.Collect(resolved.All())
		for pair := range strings.FieldsSeq(want) {
			if name, value, _ := strings.Cut(pair, "="); values[name] != value {
				t.Errorf("%s: %s is %q, want %q", given, name, values[name], value)
			}
		}
	}
}

func TestOverride(t *testing.T) {
	file := options(t, "population=50 infinite=true sieve=9 m=1").Settings
	merged := file
	merged.Override(options(t, "generations=5 sieve=auto m=0").Settings)
	if got, want := listed(merged), "seed=1 population=50 generations=5 sieve=auto mutation-rate=0"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
	if *file.MutationRate != 1 {
		t.Error("overriding a copy changed the original")
	}
}
