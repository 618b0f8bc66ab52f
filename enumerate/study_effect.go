package enumerate

import (
	"fmt"
	"maps"
	"slices"

	"github.com/nqueens/nqueens/ga"
)

// An UnusedInRuns names settings that had no effect on some runs of a row.
type UnusedInRuns struct {
	ga.Unused
	Runs int `json:"runs"`
}

// noteUnused notes the settings that had no effect on most of the cell's runs.
func (c *cell) noteUnused(goal ga.Goal) error {
	unbred := 0
	for _, run := range c.row.EachRun {
		if !run.bred {
			unbred++
		}
	}
	always, err := ga.UnusedSettings(c.row.N, goal, c.opts, true)
	if err != nil {
		return err
	}
	// This list begins with the one above, and goes on with what only breeding uses.
	mostRunsBred := 2*unbred <= c.row.Runs
	mostly, err := ga.UnusedSettings(c.row.N, goal, c.opts, mostRunsBred)
	for i, unused := range mostly {
		runs := unbred
		if i < len(always) {
			runs = c.row.Runs
		}
		c.row.NoEffect = append(c.row.NoEffect, UnusedInRuns{unused, runs})
	}
	return err
}

// noteEqualRows catches what no rule foresees, such as limits that were never
// reached: cells that differ in one varied setting, and yet made the same runs.
func noteEqualRows(cells []*cell, setting string) {
	groups := map[string][]*cell{}
	for _, c := range cells {
		others := maps.Clone(c.row.Varied)
		delete(others, setting)
		key := fmt.Sprint(c.row.N, others)
		groups[key] = append(groups[key], c)
	}
	for _, group := range groups {
		differs := func(c *cell) bool {
			return !slices.EqualFunc(c.row.EachRun, group[0].row.EachRun, isSameButForTime)
		}
		if len(group) < 2 || slices.ContainsFunc(group, differs) {
			continue
		}
		for _, c := range group {
			if !slices.ContainsFunc(c.row.NoEffect, func(u UnusedInRuns) bool { return slices.Contains(u.Settings, setting) }) {
				c.row.NoEffect = append(c.row.NoEffect, UnusedInRuns{ga.Unused{
					Settings: []string{setting}, Reason: "all its values gave the very same runs",
					Remedy: "try values further apart, or make the search longer with --repair 0 or a larger N",
				}, c.row.Runs})
			}
		}
	}
}

func isSameButForTime(a, b StudyRun) bool {
	a.Seconds = b.Seconds
	return a == b
}
