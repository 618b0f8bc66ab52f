package main

import (
	"fmt"
	"io"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/nqueens/nqueens/cmd/nqueens/internal/report"
	"github.com/nqueens/nqueens/enumerate"
)

// column returns a heading, and a cell for each row.
func (r studyResults) column(heading string, cell func(enumerate.StudyRow) string) []string {
	cells := []string{heading}
	for _, row := range r.rows {
		cells = append(cells, cell(row))
	}
	return cells
}

// keyColumns tell the rows apart. They hold parsed numbers and names of our own,
// so no text of the user's can reach a spreadsheet.
func (r studyResults) keyColumns() [][]string {
	columns := [][]string{r.column("n", func(row enumerate.StudyRow) string { return strconv.Itoa(row.N) })}
	for _, name := range r.varied {
		heading := name
		if name == "generations" || name == "evaluations" { // not to be taken for the measure
			heading = name + "-limit"
		}
		columns = append(columns, r.column(heading, func(row enumerate.StudyRow) string { return row.Varied[name] }))
	}
	return columns
}

// table is for people: the columns that name the rows, and the rounded figures.
func (r studyResults) table() (keys, figures []report.ColumnGroup) {
	for _, column := range r.keyColumns() {
		keys = append(keys, report.ColumnGroup{Columns: [][]string{column}})
	}
	figures = []report.ColumnGroup{{Columns: [][]string{
		r.column("success", func(row enumerate.StudyRow) string { return fmt.Sprintf("%d/%d", row.Successes, row.Runs) }),
	}}}
	for i, m := range measures(r.rows[0]) {
		figure := func(heading string, of func(measure) float64) []string {
			return r.column(heading, func(row enumerate.StudyRow) string { return threeDigits(of(measures(row)[i])) })
		}
		group := report.ColumnGroup{Heading: m.heading, Columns: [][]string{figure("mean", func(m measure) float64 { return m.Mean })}}
		if m.key != "seconds" { // whose spread is that of the evaluations
			group.Columns = append(group.Columns,
				figure("median", func(m measure) float64 { return m.Median }), figure("sd", func(m measure) float64 { return m.StdDev }))
		}
		figures = append(figures, group)
	}
	return keys, figures
}

// threeDigits writes 189127 as 189k, and nothing below a ten-thousandth.
func threeDigits(value float64) string {
	suffixes := []string{"", "k", "M", "G", "T"}
	for len(suffixes) > 1 && value >= 999.5 {
		value, suffixes = value/1000, suffixes[1:]
	}
	return fmt.Sprintf("%.3g%s", math.Round(value*1e4)/1e4, suffixes[0])
}

// A textBlock is lines of one width: the headings, and then the rows.
type textBlock []string

func blockOf(group report.ColumnGroup) textBlock {
	lines := make(textBlock, len(group.Columns[0]))
	for _, column := range group.Columns {
		width := len(slices.MaxFunc(column, func(a, b string) int { return len(a) - len(b) }))
		for i, cell := range column {
			lines[i] += fmt.Sprintf(" %*s", width, cell)
		}
	}
	lines = slices.Insert(lines, 0, " "+group.Heading)
	width := 1 + max(len(lines[0]), len(lines[1]))
	for i, line := range lines {
		lines[i] = fmt.Sprintf("%*s", width, line)
	}
	return lines
}

func (b textBlock) width() int { return len(b[0]) }

func (b textBlock) beside(other textBlock) textBlock {
	joined := slices.Clone(b)
	for i := range joined {
		joined[i] += other[i]
	}
	return joined
}

// writeTable keeps within a terminal's width. Columns that do not fit go on in
// another table below, which names the rows again, or numbers them if their
// names are too long.
func (r studyResults) writeTable(w io.Writer) error {
	const roomForFigures = 24
	keys, groups := r.table()
	lead := blockOf(keys[0])
	for _, key := range keys[1:] {
		lead = lead.beside(blockOf(key))
	}
	if lead.width() > helpWidth-roomForFigures {
		number := 0
		numbers := r.column("row", func(enumerate.StudyRow) string { number++; return strconv.Itoa(number) })
		lead, groups = blockOf(report.ColumnGroup{Columns: [][]string{numbers}}), slices.Concat(keys, groups)
	}
	for i, line := range lead {
		lead[i] = strings.TrimPrefix(line, "  ")
	}
	tables := []textBlock{lead}
	for _, group := range groups {
		block := blockOf(group)
		if tables[len(tables)-1].width()+block.width() > helpWidth {
			tables = append(tables, lead)
		}
		tables[len(tables)-1] = tables[len(tables)-1].beside(block)
	}
	var text []string
	for _, table := range tables {
		if strings.TrimSpace(table[0]) == "" {
			table = table[1:]
		}
		text = append(text, strings.Join(table, "\n")+"\n")
	}
	_, err := io.WriteString(w, strings.Join(text, "\n"))
	return err
}
