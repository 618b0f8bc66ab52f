package main

import (
	"context"
	"fmt"
	"os"
	"slices"
	"strings"
	"time"

	"github.com/nqueens/nqueens/board"
	"github.com/nqueens/nqueens/cmd/nqueens/internal/interrupt"
	"github.com/nqueens/nqueens/enumerate"
	"github.com/nqueens/nqueens/ga"
)

const geneticGroup = "Genetic algorithm"

// geneticFlags are what evolve, compare, solve and study share.
type geneticFlags struct {
	opts     ga.Options
	timeout  time.Duration
	report   string
	queens   string
	seedFrom string

	configName string
	config     ga.Config

	// A command lists the puzzle's options itself, and sets base, the number of the
	// first row and column in --fix and --block, before it calls prepare.
	puzzle puzzleFlags
	base   int

	resolved ga.Settings // by prepare, with the defaults of the strategy and the preset
	notes    []string    // said so far, for the report to repeat
}

func (g *geneticFlags) options() []option {
	options := []option{
		{name: "queens", short: "q", value: "N", help: "the size of the board, in place of the argument", set: setText(&g.queens)},
		{name: "config", short: "f", value: fileValue, help: "read settings from lines of KEY value; flags win over them", set: setText(&g.configName)},
		{name: "timeout", value: "TIME", help: "stop a run after this long, such as 30s or 5m", set: into(&g.timeout, parseDuration)},
	}
	for _, setting := range ga.SettingsTable() {
		o := option{name: setting.Name, short: setting.Short, choices: setting.Choices, help: strings.ReplaceAll(setting.Help, "`", "")}
		if parts := strings.Split(setting.Help, "`"); len(parts) > 1 {
			o.value = parts[1]
		}
		o.set = func(value string) error { return g.opts.Set(setting.Name, value) }
		options = append(options, o)
	}
	return grouped(geneticGroup, append(options,
		option{name: "seed-from", value: sourceValue, help: "start each population from a solution for N-1 in this file or store", set: setText(&g.seedFrom)},
	)...)
}

func (g *geneticFlags) reportOption() option {
	return option{name: "report", value: fileValue, group: outputGroup, help: "write an HTML page with the settings, the verdict and plots", set: setText(&g.report)}
}

// parseDuration takes a bare number as seconds.
func parseDuration(text string) (time.Duration, error) {
	duration, err := time.ParseDuration(text)
	if err != nil {
		duration, err = time.ParseDuration(text + "s")
	}
	if err != nil || duration <= 0 {
		return 0, board.InputErrorf("%q is not a time above 0, such as 30s or 5m", text)
	}
	return duration, nil
}

// load reads --config and --puzzle, and returns the size as the user wrote it.
func (g *geneticFlags) load(ctx context.Context, s *session, args []string) (size string, err error) {
	s.protect(g.configName, "the settings file")
	s.protect(g.seedFrom, "the source")
	if g.configName != "" {
		g.config, err = interrupt.Await(ctx, g.readConfig)
		if err != nil {
			return "", err
		}
		settings := g.config.Settings
		settings.Override(g.opts.Settings)
		g.opts.Settings = settings
	}
	puzzleSize, err := g.puzzle.load(ctx, s)
	if err != nil {
		return "", err
	}
	switch {
	case len(args) > 0 && g.queens != "" && g.queens != args[0]:
		return "", board.InputErrorf("N is given as both %q and --queens %q; give it once", args[0], g.queens)
	case len(args) > 0:
		return args[0], nil
	case g.queens != "":
		return g.queens, nil
	case puzzleSize != 0:
		return fmt.Sprint(puzzleSize), nil
	case g.config.Queens != 0:
		return fmt.Sprint(g.config.Queens), nil
	default:
		return "", board.InputErrorf("N is missing; give it as the argument, with --queens, or as N_QUEENS in a --config file")
	}
}

func (g *geneticFlags) readConfig() (ga.Config, error) {
	file, err := os.Open(g.configName)
	if err != nil {
		return ga.Config{}, err
	}
	defer file.Close() //nolint:errcheck // it is only read
	return ga.ReadConfig(file, g.configName)
}

// prepare reads and checks all that one run needs, and returns its size.
func (g *geneticFlags) prepare(ctx context.Context, s *session, args []string, goal ga.Goal, most int) (int, error) {
	size, err := g.load(ctx, s, args)
	if err != nil {
		return 0, err
	}
	n, err := parseSize(size, most)
	if err != nil {
		return 0, err
	}
	puzzle, err := g.puzzle.on(n, g.base)
	if err != nil {
		return 0, err
	}
	g.opts.Fixed, g.opts.Blocked = puzzle.Fixed, puzzle.Blocked
	if err := g.readSeedBoards(ctx, s, n); err != nil {
		return 0, err
	}
	g.resolved, err = ga.Resolve(n, goal, g.opts)
	return n, err
}

// puzzleOn returns the puzzle that confines the run, once that is prepared.
func (g *geneticFlags) puzzleOn(n int) board.Puzzle {
	return board.Puzzle{N: n, Fixed: g.opts.Fixed, Blocked: g.opts.Blocked}
}

// hasBudget reports whether time, generations or evaluations bound the prepared run.
func (g *geneticFlags) hasBudget() bool {
	isInfinite := g.resolved.Infinite != nil && *g.resolved.Infinite
	boundsGenerations := g.resolved.Generations != nil && !isInfinite
	return g.timeout > 0 || g.resolved.Evaluations != nil || boundsGenerations
}

// note tells the user something, now and in the report.
func (g *geneticFlags) note(s *session, text string) {
	g.notes = append(g.notes, text)
	s.note("note: " + oneLine(text))
}

// noteConfig says which strategy runs if the settings file leaves that open,
// since the program whose keys it uses has another default.
func (g *geneticFlags) noteConfig(s *session, variesStrategy bool) {
	named := variesStrategy || g.opts.Strategy != "" || g.opts.Preset != ""
	switch empty := g.config == (ga.Config{}); {
	case g.configName == "":
	case empty && named:
		g.note(s, g.configName+" is empty of settings")
	case empty:
		g.note(s, g.configName+" is empty of settings, so this runs memetic, the default strategy")
	case !named:
		g.note(s, g.configName+" names no strategy, so this runs memetic; for the defaults of Municoy and Salgado's program, add --preset municoy")
	}
}

// noteUnused names the settings that had no effect on a run, and returns them.
func (g *geneticFlags) noteUnused(s *session, n int, goal ga.Goal, bred bool) ([]ga.Unused, error) {
	all, err := ga.UnusedSettings(n, goal, g.opts, bred)
	for _, unused := range all {
		g.note(s, describeUnused(unused, ""))
	}
	return all, err
}

// describeUnused takes where as "" or as " in 3 of 4 runs".
func describeUnused(u ga.Unused, where string) string {
	return fmt.Sprintf("--%s had no effect%s, because %s; %s", strings.Join(u.Settings, ", --"), where, u.Reason, u.Remedy)
}

// strategyHelp is a paragraph of a command's details.
func strategyHelp() string {
	text := "\n\nThe strategies, which docs/genetic.md describes in full:\n"
	for name, summary := range ga.Strategies() {
		text += fmt.Sprintf("\n    %-14s%s", name, summary)
	}
	return text
}

// maxSeedCells bounds the memory of --seed-from; a run seldom uses so many.
const maxSeedCells = 1 << 22

func (g *geneticFlags) readSeedBoards(ctx context.Context, s *session, n int) error {
	if g.seedFrom == "" {
		return nil
	}
	var opts enumerate.ExportOptions
	sources, err := s.sources([]string{g.seedFrom}, &opts.SourceOptions)
	if err != nil {
		return err
	}
	opts.Output = func(enumerate.Outline) (func(board.Board) error, error) {
		return func(b board.Board) error {
			if len(b) == n-1 && len(g.opts.SeedBoards)*len(b) < maxSeedCells {
				g.opts.SeedBoards = append(g.opts.SeedBoards, slices.Clone(b))
			}
			return nil
		}, nil
	}
	switch result, err := enumerate.Export(ctx, sources, opts); {
	case len(result.Invalid) > 0:
		return board.InputErrorf("--seed-from needs solutions, but %v", result.Invalid[0])
	case err == nil && len(g.opts.SeedBoards) == 0:
		return board.InputErrorf("%s has no solution for N=%d; --seed-from needs boards one size smaller than the run's", g.seedFrom, n-1)
	default:
		return err
	}
}

// describeCost returns "4120 evaluations in 12 generations, seed 7".
func describeCost(evaluations uint64, generations int64, seed uint64) string {
	return fmt.Sprintf("%s in %s, seed %d", plural(evaluations, "evaluation"), plural(generations, "generation"), seed)
}

// describeStop words why a run ended before it had succeeded.
func describeStop(stop ga.Stop) string {
	switch stop {
	case ga.StopSieve:
		return "stopped by the sieve"
	case ga.StopGenerations:
		return "stopped at the limit on generations"
	case ga.StopEvaluations:
		return "stopped at the limit on evaluations"
	case ga.StopLimit:
		return "stopped at the limit"
	case ga.StopGaveUp:
		return "gave up after a long time without meeting a solution"
	case ga.StopTimeout:
		return "stopped by the timeout"
	case ga.StopUnsolvable:
		return "there is no solution"
	default:
		return "interrupted"
	}
}
