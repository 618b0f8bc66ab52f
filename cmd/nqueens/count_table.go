package main

import (
	"encoding/csv"
	"io"
	"math/big"
	"strconv"

	"github.com/nqueens/nqueens/board"
	"github.com/nqueens/nqueens/board/notation"
	"github.com/nqueens/nqueens/enumerate"
)

// A countTable is the file of count -o, with a row for each size.
type countTable struct {
	path   string
	format notation.Format
	files  sideFiles
	w      io.Writer
	rows   []enumerate.CountResult
}

func (t *countTable) option() option {
	return option{
		name: "output", short: "o", value: fileValue, group: outputGroup, set: setText(&t.path),
		help: "write a table with a row for each N: .csv, .tsv, .json or .jsonl; .gz or .zst compresses it",
	}
}

func (t *countTable) open(s *session) (err error) {
	if t.path == "" {
		return nil
	}
	switch t.format, _ = notation.FormatOf(t.path); t.format {
	case notation.CSV, notation.TSV, notation.JSON, notation.JSONL:
	case notation.Text, "":
		t.format = notation.TSV
		if t.path != "-" {
			s.note(t.path + " gets a table with tabs; name it .csv, .tsv or .json to choose the format")
		}
	default:
		return board.InputErrorf("a count has no boards to write to %s; name it .csv, .tsv or .json, or use list", t.path)
	}
	t.w, err = t.files.open(s, t.path)
	return err
}

func (t *countTable) commit() error {
	if t.w == nil || len(t.rows) == 0 {
		return nil
	}
	if err := t.write(); err != nil {
		return err
	}
	return t.files.commit()
}

func (t *countTable) write() error {
	switch t.format {
	case notation.JSON:
		return writeJSONArray(t.w, t.rows)
	case notation.JSONL:
		return writeJSONLines(t.w, t.rows)
	}
	return writeRecords(t.w, t.format, t.records())
}

// writeRecords writes a table as CSV or TSV.
func writeRecords(w io.Writer, format notation.Format, records [][]string) error {
	table := csv.NewWriter(w)
	if format == notation.TSV {
		table.Comma = '\t'
	}
	return table.WriteAll(records)
}

func (t *countTable) records() [][]string {
	number := func(count *big.Int) string {
		if count == nil {
			return ""
		}
		return count.String()
	}
	records := [][]string{{"n", "total", "unique", "classes_of_8", "classes_of_4", "classes_of_2", "classes_of_1", "complete", "oeis", "method", "kernel", "seconds"}}
	for _, row := range t.rows {
		record := []string{strconv.Itoa(row.N), number(row.Total), number(row.Unique)}
		for _, classes := range classesBySize(row) {
			record = append(record, number(classes))
		}
		records = append(records, append(record,
			strconv.FormatBool(row.Complete), string(row.OEIS), string(row.Algorithm), row.Kernel, strconv.FormatFloat(row.Seconds, 'f', 6, 64)))
	}
	return records
}
