package main

import (
	"fmt"

	"github.com/nqueens/nqueens/cmd/nqueens/internal/report"
	"github.com/nqueens/nqueens/enumerate"
	"github.com/nqueens/nqueens/ga"
)

func describeRun(r enumerate.EvolveResult) string {
	if r.Stop == ga.StopUnsolvable {
		return describeStop(r.Stop)
	}
	return fmt.Sprintf("%s: %s; estimated missing: %s", describeStop(r.Stop), describeCost(r.Evaluations, r.Generations, r.Seed), describeEstimate(r))
}

func describeEstimate(r enumerate.EvolveResult) string {
	if r.EstimateIsFloor {
		return fmt.Sprintf("at least %.0f", r.EstimatedMissing)
	}
	return fmt.Sprintf("%.0f", r.EstimatedMissing)
}

// page takes the true number of solutions, or 0 if that is not known.
func (j *evolveJob) page(r enumerate.EvolveResult, total uint64) report.Page {
	j.found.Title = "Found"
	tone := report.Neutral
	if shortfallOf(r) != nil {
		tone = report.Failed
	} else if r.OEIS == enumerate.Match {
		tone = report.Passed
	}
	return report.Page{
		Title: fmt.Sprintf("Solutions for %s, by evolution", j.subject(r.N)), Puzzle: j.output.puzzle,
		Verdict: solutionCounts(r.N, r.Found, r.Unique, r.OEIS), Tone: tone,
		Results: []report.Fact{
			fact("found", r.Found), fact("classes", r.Unique), fact("end", describeStop(r.Stop)), fact("estimated missing", describeEstimate(r)),
			fact("evaluations", r.Evaluations), fact("to the last new solution", r.EvaluationsToLast), fact("generations", r.Generations),
			fact("restarts", r.Restarts), fact("seconds", fmt.Sprintf("%.3f", r.Seconds)), fact("digest", r.Digest),
		},
		Charts:    j.records.history.FoundChart(j.resumed, r.Found, r.Evaluations, total),
		Galleries: []report.Gallery{j.found},
	}
}

// subject names the board in a title.
func (j *evolveJob) subject(n int) string {
	if j.genetic.puzzleOn(n).IsEmpty() {
		return fmt.Sprintf("%d queens", n)
	}
	return fmt.Sprintf("a puzzle of %d queens", n)
}

// howToTryLonger is for a run that gave up on a puzzle, which one with a budget never does.
const howToTryLonger = "--evaluations COUNT lets evolution try for longer"

// shortfallOf returns the failure of a run that ended by itself, and is known to have
// ended too soon. A run that a limit or an interrupt stopped claims nothing.
func shortfallOf(r enumerate.EvolveResult) error {
	if r.Stop == ga.StopSieve && r.OEIS == enumerate.Mismatch {
		return checkFailed("the sieve stopped the run before it had every solution; raise --sieve, or see which are missing with compare")
	}
	if r.Stop == ga.StopGaveUp && r.Found == 0 {
		return checkFailed("evolution found no solution of the puzzle, which does not prove that there is none; " +
			howToTryLonger + ", and up to N=64 solve always answers")
	}
	return nil
}
