package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"maps"
	"slices"
	"strings"

	"github.com/nqueens/nqueens/board"
	"github.com/nqueens/nqueens/cmd/nqueens/internal/report"
	"github.com/nqueens/nqueens/enumerate"
	"github.com/nqueens/nqueens/ga"
)

type studyJob struct {
	genetic geneticFlags
	opts    enumerate.StudyOptions
	output  studyOutput
}

func studyCommand(s *session) command {
	var j studyJob
	memory := memoryOption(&j.opts.SetMemory)
	memory.help = "with --all, keep this much of the solutions in memory (default: 1GiB); otherwise refuse a population that needs more (default: 4GiB)"
	return command{
		args: "N|A..B", arity: optionalArg,
		summary: "Repeat runs of the genetic algorithm, with statistics",
		details: "Makes a row for each size and each combination of the varied values. " +
			"Run r of a row has the seed --seed plus r, so solve or evolve can repeat it. " +
			"The statistics cover every run, and one that failed counts with what it spent. " +
			"A run goes on until it succeeds, unless --generations or --timeout limits it." + strategyHelp(),
		examples: []example{
			{"nqueens study 8..12 --vary strategy=3,7 --runs 10", "two strategies over five sizes"},
			{"nqueens study 12 -y 7 -g 200 --vary population=20,100 --vary mutation=swap,inversion -o study.csv", "a grid of settings"},
			{"nqueens study 8 --all --vary sieve=5,50,500 --report sieve.html", "how often is each sieve complete?"},
		},
		options: slices.Concat(
			grouped("Study",
				option{name: "runs", value: "COUNT", help: fmt.Sprintf("make this many runs for each row (default: %d)", enumerate.DefaultRuns),
					set: setNumber(&j.opts.Runs, 1, enumerate.MaxStudyRuns)},
				option{name: "vary", value: "NAME=V1,V2", help: "try these values of a setting of the genetic algorithm; may be repeated", set: j.addVariation},
				option{name: "all", help: "study evolve, not solve: a run succeeds if it finds every solution", set: setSwitch(&j.opts.All)},
			),
			j.output.options(), []option{j.genetic.reportOption()}, s.speechOptions(), j.genetic.options(),
			[]option{workersOption(&j.genetic.opts.Workers), memory},
		),
		run: func(ctx context.Context, args []string) error { return j.run(ctx, s, args) },
	}
}

func (j *studyJob) addVariation(text string) error {
	name, values, _ := strings.Cut(text, "=")
	if values == "" {
		return board.InputErrorf("%q is not a setting and its values, such as population=20,100", text)
	}
	setting, err := ga.LookupSetting(strings.TrimLeft(name, "-"))
	j.opts.Vary = append(j.opts.Vary, enumerate.Variation{Name: setting.Name, Values: strings.Split(values, ",")})
	return err
}

func (j *studyJob) run(ctx context.Context, s *session, args []string) error {
	sizes, err := j.genetic.load(ctx, s, args)
	if err != nil {
		return err
	}
	first, last, err := parseSizes(sizes, board.MaxSize)
	if err != nil {
		return err
	}
	if first != last && j.genetic.seedFrom != "" {
		return board.InputErrorf("--seed-from serves one size; give one N, or use --ladder")
	}
	if err := j.genetic.readSeedBoards(ctx, s, first); err != nil {
		return err
	}
	var files sideFiles
	defer files.discard()
	var table, page io.Writer
	if name := j.output.name(s); name != "" {
		if table, err = files.open(s, name); err != nil {
			return err
		}
	}
	if j.genetic.report != "" {
		if page, err = files.open(s, j.genetic.report); err != nil {
			return err
		}
	}

	if !j.opts.All { // there is no set, so the budget is the population's, as in solve
		j.genetic.opts.Memory = j.opts.SetMemory
	}
	var runs meter
	j.opts.Options, j.opts.Timeout, j.opts.Progress = j.genetic.opts, j.genetic.timeout, runs.before(s.track("study", "runs"))
	if page != nil {
		j.opts.Curves = report.MaxSeries
	}
	var results studyResults
	for _, v := range j.opts.Vary {
		results.varied = append(results.varied, v.Name)
	}
	j.genetic.noteConfig(s, slices.Contains(results.varied, "strategy") || slices.Contains(results.varied, "preset"))
	defer s.noteIfLong(func(elapsed float64) float64 { return runs.secondsLeft(elapsed, coresOf(j.genetic.opts.Workers)) },
		"--runs makes fewer runs, --timeout or --generations limits each, and Ctrl-C keeps the rows that are done")()
	rows, ended := enumerate.Study(ctx, first, last, j.opts)
	if len(rows) == 0 {
		return ended
	}
	results.rows = rows
	unused := results.describeUnused()
	if table != nil {
		err = j.output.write(table, results)
	}
	if page != nil {
		err = errors.Join(err, results.page(s, ended == nil, slices.Concat(j.genetic.notes, unused)).Write(page))
	}
	if s.json {
		err = errors.Join(err, writeJSONLines(s.stdout, results.rows))
	}
	if err == nil {
		err = files.commit()
	}
	if !s.json {
		s.note(results.describe())
	}
	for _, text := range unused {
		j.genetic.note(s, text)
	}
	return errors.Join(ended, err)
}

func (r studyResults) successes() (successes, runs int) {
	for _, row := range r.rows {
		successes, runs = successes+row.Successes, runs+row.Runs
	}
	return successes, runs
}

func (r studyResults) describe() string {
	successes, runs := r.successes()
	goal := "found a solution"
	if r.rows[0].EvaluationsToLast != nil {
		goal = "found every solution"
	}
	return fmt.Sprintf("%d of %s %s; seeds from %d", successes, plural(runs, "run"), goal, r.rows[0].Seed)
}

// describeUnused sums up over the rows which settings had no effect.
func (r studyResults) describeUnused() (notes []string) {
	var all []enumerate.UnusedInRuns
	for _, row := range r.rows {
		for _, u := range row.NoEffect {
			same := func(other enumerate.UnusedInRuns) bool {
				return other.Reason == u.Reason && slices.Equal(other.Settings, u.Settings)
			}
			if i := slices.IndexFunc(all, same); i >= 0 {
				all[i].Runs += u.Runs
			} else {
				all = append(all, u)
			}
		}
	}
	_, runs := r.successes()
	for _, u := range all {
		notes = append(notes, describeUnused(u.Unused, fmt.Sprintf(" in %d of %s", u.Runs, plural(runs, "run"))))
	}
	return notes
}

// page passes no verdict: runs that fail are a finding like any other.
func (r studyResults) page(s *session, whole bool, notes []string) *report.Page {
	successes, _ := r.successes()
	page := &report.Page{
		Title: "A study of the genetic algorithm", Command: commandLine(s.args),
		Verdict: r.describe(), Notes: notes,
		Results:  []report.Fact{fact("rows", len(r.rows)), fact("runs in each", r.rows[0].Runs), fact("successes", successes)},
		Settings: settingFacts(r.rows[0].Settings), Table: slices.Concat(r.table()), Charts: report.StudyCharts(r.rows, r.varied),
	}
	if !whole {
		page.Verdict = "Cut short. Of the finished rows, " + page.Verdict
	}
	for _, row := range r.rows {
		settings := maps.Collect(row.Settings.All())
		for i, f := range page.Settings {
			if settings[f.Name] != f.Value {
				page.Settings[i].Value = "varies"
			}
		}
	}
	return page
}
