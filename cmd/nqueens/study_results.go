package main

import (
	"fmt"
	"maps"
	"slices"

	"github.com/nqueens/nqueens/cmd/nqueens/internal/report"
	"github.com/nqueens/nqueens/enumerate"
	"github.com/nqueens/nqueens/ga"
)

// studyResults are the rows of a study, of which there is at least one.
type studyResults struct {
	rows       []enumerate.StudyRow
	varied     []string // the settings' names, in the user's order
	isCutShort bool     // there would have been more rows
}

// A measure is one cost of a row's runs, with its name in CSV and in a table.
type measure struct {
	key, heading string
	enumerate.Statistics
}

func measures(row enumerate.StudyRow) []measure {
	all := []measure{{"generations", "generations", row.Generations}, {"evaluations", "evaluations", row.Evaluations}}
	if row.EvaluationsToLast != nil {
		all = append(all, measure{"evaluations_to_last", "to the last new", *row.EvaluationsToLast})
	}
	return append(all, measure{"seconds", "seconds", row.Seconds})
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
func (r studyResults) page(s *session, notes []string) *report.Page {
	successes, _ := r.successes()
	page := &report.Page{
		Title: "A study of the genetic algorithm", Command: commandLine(s.args),
		Verdict: r.describe(), Notes: notes,
		Results:  []report.Fact{fact("rows", len(r.rows)), fact("runs in each", r.rows[0].Runs), fact("successes", successes)},
		Settings: r.settings(), Table: slices.Concat(r.table()), Panels: report.StudyPanels(r.rows, r.varied),
	}
	if r.isCutShort {
		page.Verdict = "Cut short. Of the finished rows, " + page.Verdict
	}
	return page
}

// settings lists every setting that some row uses, with its value if all rows agree.
func (r studyResults) settings() (facts []report.Fact) {
	valuesOfRows := make([]map[string]string, len(r.rows))
	for i, row := range r.rows {
		valuesOfRows[i] = maps.Collect(row.Settings.All())
	}
	for _, setting := range ga.SettingsTable() {
		value := valuesOfRows[0][setting.Name]
		if slices.ContainsFunc(valuesOfRows, func(values map[string]string) bool { return values[setting.Name] != value }) {
			value = "varies"
		}
		if value != "" {
			facts = append(facts, fact(setting.Name, value))
		}
	}
	return facts
}
