package main

import (
	"errors"
	"fmt"

	"github.com/nqueens/nqueens/backtrack"
	"github.com/nqueens/nqueens/enumerate"
)

// What to do when the whole of a count fails a check, by where its units came from.
// Running the same command again would only read stored results again.
const (
	cureForFreshCount = "suspect the hardware, and count again with --kernel portable or on another machine"
	cureForPool       = "the server keeps its results, so run this again with --checkpoint FILE to fetch them, " +
		"and then find the wrong unit with: nqueens merge --audit all FILE"
	cureForAudited = "every unit came out the same twice, so suspect a bug: report it, and count with the other --method"
)

func cureForCheckpoints(files ...string) string {
	const mostNamed = 3
	if len(files) > mostNamed {
		return "find the wrong unit by running this again with --audit all"
	}
	return "find the wrong unit with: " + commandLine(append([]string{"merge", "--audit", "all"}, files...))
}

// isWorthPrinting reports whether a count that returned an error has a result to show:
// one that failed only against its sampled estimate is printed beside that.
func isWorthPrinting(result enumerate.CountResult, err error) bool {
	return err == nil || errors.Is(err, backtrack.ErrInconsistent) && result.SampledTotal > 0
}

// judgeCount returns the error with which a count or a merge ends. A check of the whole
// cannot name the wrong unit, so its failure gets the cure. Other errors have their own.
func judgeCount(result enumerate.CountResult, err error, cure string) error {
	switch {
	case result.Complete && errors.Is(err, backtrack.ErrInconsistent):
		return fmt.Errorf("%w; %s", err, cure)
	case err == nil && result.OEIS == enumerate.Mismatch:
		return checkFailed(fmt.Sprintf("the result for N=%d differs from the published count; %s", result.N, cure))
	default:
		return err
	}
}
