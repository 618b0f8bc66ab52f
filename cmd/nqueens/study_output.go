package main

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"

	"github.com/nqueens/nqueens/board"
	"github.com/nqueens/nqueens/board/notation"
)

// studyOutput holds the flags that say where a study's rows go, and how.
type studyOutput struct {
	path, format, runsPath string

	files            sideFiles
	rows, runs, page io.Writer // nil if not asked for
}

func (o *studyOutput) options() []option {
	formats := []string{"text", "csv", "tsv", "json", "jsonl"}
	return grouped(outputGroup,
		option{name: "output", short: "o", value: fileValue, help: "write the rows to this file; .gz or .zst compresses it", set: setText(&o.path)},
		option{name: "format", value: "NAME", choices: formats, help: "write the rows in this format (default: by the file's extension, else a table as text)",
			set: func(name string) error {
				o.format = strings.ToLower(name)
				if o.format != "table" && !slices.Contains(formats, o.format) {
					return board.InputErrorf("unknown format %q; choose from %s", name, formats)
				}
				return nil
			}},
		option{name: "runs-csv", value: fileValue, set: setText(&o.runsPath),
			help: "write a line for each run: size, varied settings, seed, success, generations, evaluations, seconds"},
	)
}

// open creates the files before the work, so that a bad path wastes none. The caller
// defers files.discard, and calls write.
func (o *studyOutput) open(s *session, reportPath string) error {
	rowsPath := o.path
	if !s.json { // which would print the rows itself
		rowsPath = cmp.Or(o.path, "-")
	}
	for _, file := range []struct {
		path   string
		writer *io.Writer
	}{{rowsPath, &o.rows}, {o.runsPath, &o.runs}, {reportPath, &o.page}} {
		if file.path == "" {
			continue
		}
		w, err := o.files.open(s, file.path)
		if err != nil {
			return err
		}
		*file.writer = w
	}
	return nil
}

// write fills every output and keeps the files. The notes are for the report.
func (o *studyOutput) write(s *session, r studyResults, notes []string) (err error) {
	if o.rows != nil {
		err = o.writeRows(o.rows, r)
	}
	if o.runs != nil {
		byExtension, _ := notation.FormatOf(o.runsPath) // any but TSV gives CSV
		err = errors.Join(err, writeRecords(o.runs, byExtension, r.runRecords()))
	}
	if o.page != nil {
		err = errors.Join(err, r.page(s, notes).Write(o.page))
	}
	if s.json {
		err = errors.Join(err, writeJSONLines(s.stdout, r.rows))
	}
	if err != nil {
		return err
	}
	return o.files.commit()
}

func (o *studyOutput) writeRows(w io.Writer, r studyResults) error {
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
			lines[i+1] = append(lines[i+1], value)
			if i == 0 {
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

// runRecords are a header, and then a line for each run.
func (r studyResults) runRecords() [][]string {
	keys := r.keyColumns()
	keysInLine := func(line int) (cells []string) {
		for _, column := range keys {
			cells = append(cells, column[line])
		}
		return cells
	}
	isOfAllSolutions := r.rows[0].EvaluationsToLast != nil
	header := append(keysInLine(0), "seed", "success", "generations", "evaluations", "seconds")
	if isOfAllSolutions {
		header = append(header, "evaluations_to_last")
	}
	lines := [][]string{header}
	for i, row := range r.rows {
		for _, run := range row.EachRun {
			line := append(keysInLine(i+1), fmt.Sprint(run.Seed), strconv.FormatBool(run.Success),
				fmt.Sprint(run.Generations), fmt.Sprint(run.Evaluations), strconv.FormatFloat(run.Seconds, 'f', -1, 64))
			if isOfAllSolutions {
				line = append(line, fmt.Sprint(run.EvaluationsToLast))
			}
			lines = append(lines, line)
		}
	}
	return lines
}
