package main

import (
	"context"
	"fmt"
	"io"
	"strings"
	"text/tabwriter"

	"github.com/nqueens/nqueens/enumerate"
)

// runEach is verify --each: a verdict for each source, as a table or as JSON.
func (j *verifyJob) runEach(ctx context.Context, s *session, sources []enumerate.Source) error {
	table := tabwriter.NewWriter(s.stdout, 0, 0, 2, ' ', 0)
	if !s.json {
		fmt.Fprintln(table, "source\tN\tboards\tvalid\tinvalid\tduplicates\tmissing\tverdict")
	}
	failed := 0
	err := enumerate.VerifyEach(ctx, sources, j.opts, func(v enumerate.SourceVerdict) error {
		if err := j.checkPuzzleBase(v.VerifyResult); err != nil {
			v = enumerate.SourceVerdict{Name: v.Name, Err: err}
		}
		if !v.Passed {
			failed++
		}
		noteFindings(s, v)
		if s.json {
			return printVerdictJSON(s, v)
		}
		j.printRows(table, v)
		return nil
	})
	if err != nil {
		return err
	}
	if !s.json {
		if err := table.Flush(); err != nil {
			return err
		}
		fmt.Fprintf(s.stdout, "total: %s, %d passed, %d failed\n", plural(len(sources), "source"), len(sources)-failed, failed)
	}
	if failed > 0 {
		return checkFailed(fmt.Sprintf("the check failed for %d of %s", failed, plural(len(sources), "source")))
	}
	return nil
}

// noteFindings says on standard error how a source was read, and what is wrong in it.
func noteFindings(s *session, v enumerate.SourceVerdict) {
	for _, source := range v.Sources {
		s.note(describeSource(source, "base"))
	}
	for _, line := range describeFaults(v.VerifyResult) {
		s.note(line)
	}
}

// printRows prints a row for each size in a source. The first names it and has its verdict.
func (j *verifyJob) printRows(table io.Writer, v enumerate.SourceVerdict) {
	name, verdict := oneLine(v.Name), "passed"
	if v.Err != nil {
		fmt.Fprintf(table, "%s\t-\t-\t-\t-\t-\t-\tfailed: %s\n", name, problemOf(v))
		return
	}
	if !v.Passed {
		verdict = "failed: " + j.reasons(v.VerifyResult)
	}
	for _, size := range v.Sizes {
		missing := "?"
		if size.Missing != nil {
			missing = fmt.Sprint(*size.Missing)
		}
		fmt.Fprintf(table, "%s\t%d\t%d\t%d\t%d\t%d\t%s\t%s\n", name, size.N, size.Boards, size.Valid, size.Invalid, size.Duplicates, missing, verdict)
		name, verdict = "", "(as above)"
	}
}

// problemOf returns why a source could not be judged, without its name in front.
func problemOf(v enumerate.SourceVerdict) string {
	return oneLine(strings.TrimPrefix(v.Err.Error(), v.Name+": "))
}

func printVerdictJSON(s *session, v enumerate.SourceVerdict) error {
	type outcome struct {
		Source string `json:"source"`
		Passed bool   `json:"passed"`
		Error  string `json:"error,omitempty"`
	}
	if v.Err != nil {
		return printJSON(s, outcome{Source: v.Name, Error: problemOf(v)})
	}
	for _, size := range v.Sizes {
		row := struct {
			outcome
			enumerate.SizeVerdict
		}{outcome{Source: v.Name, Passed: v.Passed}, size}
		if err := printJSON(s, row); err != nil {
			return err
		}
	}
	return nil
}
