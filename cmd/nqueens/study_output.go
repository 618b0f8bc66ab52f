package main

import (
	"cmp"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"

	"github.com/nqueens/nqueens/board"
	"github.com/nqueens/nqueens/board/notation"
	"github.com/nqueens/nqueens/enumerate"
)

// studyOutput holds the flags that say where a study's rows go, and how.
type studyOutput struct{ path, format string }

func (o *studyOutput) options() []option {
	formats := []string{"text", "csv", "tsv", "json", "jsonl"}
	return grouped(outputGroup,
		option{name: "output", short: "o", value: fileValue, help: "write the rows to this file; .gz or .zst compresses it", set: setText(&o.path)},
		option{name: "format", value: "NAME", choices: formats, help: "write the rows in this format (default: by the file's extension, else a table as text)",
			set: func(name string) error {
				if o.format = strings.ToLower(name); o.format != "table" && !slices.Contains(formats, o.format) {
					return board.InputErrorf("unknown format %q; choose from %s", name, formats)
				}
				return nil
			}},
	)
}

// name returns where the rows go, or "" if only --json prints them.
func (o *studyOutput) name(s *session) string {
	if s.json {
		return o.path
	}
	return cmp.Or(o.path, "-")
}

func (o *studyOutput) write(w io.Writer, r studyResults) error {
	byExtension, _ := notation.FormatOf(o.path)
	switch format := cmp.Or(notation.Format(o.format), byExtension); format {
	case notation.CSV, notation.TSV:
		return writeRecords(w, format, r.records())
	case notation.JSON:
		return writeJSONArray(w, r.rows)
	case notation.JSONL:
		return writeJSONLines(w, r.rows)
	}
	return r.writeTable(w)
}

// studyResults are the rows of a study, of which there is at least one.
type studyResults struct {
	rows   []enumerate.StudyRow
	varied []string // the settings' names, in the user's order
}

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

// records are for programs: a header, and then every figure, unrounded.
func (r studyResults) records() [][]string {
	lines := make([][]string, 1+len(r.rows))
	for _, column := range r.keyColumns() {
		for i, cell := range column {
			lines[i] = append(lines[i], cell)
		}
	}
	for i, row := range r.rows {
		column := func(heading, value string) {
			if lines[i+1] = append(lines[i+1], value); i == 0 {
				lines[0] = append(lines[0], heading)
			}
		}
		number := func(heading string, value float64) { column(heading, strconv.FormatFloat(value, 'f', -1, 64)) }
		column("seed", fmt.Sprint(row.Seed))
		column("runs", strconv.Itoa(row.Runs))
		column("successes", strconv.Itoa(row.Successes))
		number("success_rate", row.SuccessRate)
		for _, m := range measures(row) {
			number(m.key+"_mean", m.Mean)
			number(m.key+"_median", m.Median)
			number(m.key+"_stddev", m.StdDev)
			number(m.key+"_min", m.Min)
			number(m.key+"_max", m.Max)
		}
	}
	return lines
}
