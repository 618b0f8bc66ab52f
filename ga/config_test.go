package ga

import (
	"crypto/rand"
	"errors"
	"reflect"
	"strings"
	"testing"
	"testing/iotest"

	"golang.org/x/text/encoding/unicode"

	"github.com/nqueens/nqueens/board"
)

const sampleConfig = `# Café settings
n_queens = 012

N_POPULATION	40   # a tab
  Strategy=Elitist
FRACT_WEIGTH 0.5
N_DEATHS: 0.25
mutation-rate 0
INFINITE_GENERATIONS True
SUMMARIZE_FREQ 7
WRITE_FITNESS yes
FITNESS_DIR "Runs/#1 of 2" # quoted
MAX_FITNESS_POINTS 300
WRITE_GENES false
GENES_DIR My Genes
MAX_GENES_POINTS 4
death_ratio 0.25`

func TestReadConfigHoweverItWasSaved(t *testing.T) {
	want := Config{
		Settings: Settings{
			Strategy: "elitist", Population: new(40), RouletteOffset: new(0.5), DeathRatio: new(0.25),
			MutationRate: new(0.0), Infinite: new(true),
		},
		Queens: 12, LogEvery: 7,
		Fitness: DumpConfig{true, "Runs/#1 of 2", 300}, Genes: DumpConfig{false, "My Genes", 4},
	}
	windows := strings.ReplaceAll(sampleConfig, "\n", "\r\n") + "\r\n"
	files := []string{
		sampleConfig, windows, "\ufeff" + windows, windows + "\x1a",
		strings.ReplaceAll(sampleConfig, "\n", "\r"), strings.ReplaceAll(sampleConfig, "é", "\xe9"),
	}
	for _, order := range []unicode.Endianness{unicode.LittleEndian, unicode.BigEndian} {
		for _, mark := range []unicode.BOMPolicy{unicode.UseBOM, unicode.IgnoreBOM} {
			wide, err := unicode.UTF16(order, mark).NewEncoder().String(windows)
			if err != nil {
				t.Fatal(err)
			}
			files = append(files, wide)
		}
	}
	for i, file := range files {
		if got, err := ReadConfig(strings.NewReader(file), "a.in"); err != nil || !reflect.DeepEqual(got, want) {
			t.Errorf("file %d gave %+v with %s, %v", i, got, listed(got.Settings), err)
		}
	}
}

func TestReadConfigErrors(t *testing.T) {
	for file, want := range map[string]string{
		"\r\n# note\r\nN_POPULATON 5":   `a.in:3: unknown key "N_POPULATON"; the nearest is N_POPULATION`,
		"n_queen 5":                     "nearest is N_QUEENS",
		"= 5":                           "a.in:1: unknown key",
		"P_MUTATION 2":                  "a.in:1: P_MUTATION must be a number from 0 to 1",
		"P_MUTATION 0,5":                `not "0,5"`,
		"SIEVE":                         "a.in:1: SIEVE must be",
		"N_QUEENS 8 9":                  "a.in:1: N_QUEENS must be",
		"N_QUEENS 0":                    "a.in:1: N_QUEENS must be",
		"GENES_DIR # none":              "needs a path",
		"N_DEATHS 0.3\nDEATH_RATIO 0.4": "a.in:2: DEATH_RATIO was given another value on line 1",
		"LAMBDA 3\x00\x00":              "not text",
		strings.Repeat("x", 100_000):    `xxx..."; the nearest`,
	} {
		_, err := ReadConfig(strings.NewReader(file), "a.in")
		wantInputError(t, err, want)
	}
	_, err := ReadConfig(rand.Reader, "endless")
	wantInputError(t, err, "over 1 MiB")

	broken := errors.New("cable out")
	if _, err := ReadConfig(iotest.ErrReader(broken), "a.in"); !errors.Is(err, broken) || errors.Is(err, board.ErrInput) {
		t.Errorf("a failed read gave %v", err)
	}
}

func FuzzReadConfig(f *testing.F) {
	f.Add(sampleConfig, uint8(9))
	f.Add("strategy bitstring\nstart root\nrepair 9\nrepair_method wander\nlambda 4\ncut 2\npopulation 3", uint8(5))
	f.Fuzz(func(t *testing.T, file string, n uint8) {
		config, err := ReadConfig(strings.NewReader(file), "a.in")
		if err == nil {
			_, err = Resolve(int(n), AllSolutions, Options{Settings: config.Settings})
		}
		if err != nil {
			wantInputError(t, err, "")
		}
	})
}
