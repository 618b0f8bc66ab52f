package report

import (
	"fmt"
	"slices"
	"strings"

	"github.com/nqueens/nqueens/enumerate"
)

// maxSeries is how many lines a chart can tell apart.
const maxSeries = 8

// StudyCharts compares the rows of a study: along N if it has several sizes,
// and otherwise along the first of the varied settings.
func StudyCharts(rows []enumerate.StudyRow, varied []string) []Chart {
	if len(rows) == 0 {
		return nil
	}
	x, position := Axis{Label: "N", Whole: true}, func(row enumerate.StudyRow) float64 { return float64(row.N) }
	if rows[0].N == rows[len(rows)-1].N {
		value := func(row enumerate.StudyRow) string { return fmt.Sprint(row.N) }
		if len(varied) > 0 {
			x.Label, varied = varied[0], varied[1:]
			value = func(row enumerate.StudyRow) string { return row.Varied[x.Label] }
		}
		for _, row := range rows {
			if !slices.Contains(x.Names, value(row)) {
				x.Names = append(x.Names, value(row))
			}
		}
		position = func(row enumerate.StudyRow) float64 { return float64(slices.Index(x.Names, value(row))) }
	}
	chart := func(title string, y Axis, measure func(enumerate.StudyRow) float64) Chart {
		c := Chart{Title: title, X: x, Y: y}
		for _, row := range rows {
			c.plot(seriesName(row, varied), Point{position(row), measure(row)})
		}
		return c.asBarsIfNamed()
	}
	cost := func(label string) Axis { return Axis{Label: label, FromZero: true, MayLog: true} }
	charts := []Chart{
		chart("Success rate", Axis{Label: "% of runs", FromZero: true}, func(r enumerate.StudyRow) float64 { return 100 * r.SuccessRate }),
		chart("Mean evaluations", cost("evaluations"), func(r enumerate.StudyRow) float64 { return r.Evaluations.Mean }),
		chart("Mean generations", cost("generations"), func(r enumerate.StudyRow) float64 { return r.Generations.Mean }),
		chart("Mean time", cost("seconds"), func(r enumerate.StudyRow) float64 { return r.Seconds.Mean }),
	}
	if rows[0].EvaluationsToLast != nil {
		charts = append(charts, chart("Mean evaluations to the last new solution", cost("evaluations"),
			func(r enumerate.StudyRow) float64 { return r.EvaluationsToLast.Mean }))
	}
	return charts
}

func seriesName(row enumerate.StudyRow, varied []string) string {
	var parts []string
	for _, name := range varied {
		parts = append(parts, name+" "+row.Varied[name])
	}
	return strings.Join(parts, ", ")
}

// plot adds a point to the named series, which it starts if there is room.
func (c *Chart) plot(name string, p Point) {
	switch i := slices.IndexFunc(c.Series, func(s Series) bool { return s.Name == name }); {
	case i >= 0:
		c.Series[i].Points = append(c.Series[i].Points, p)
	case len(c.Series) < maxSeries:
		c.Series = append(c.Series, Series{Name: name, Style: Dotted, Points: []Point{p}})
	default:
		c.Note = fmt.Sprintf("The first %d combinations; the table has all.", maxSeries)
	}
}

// asBarsIfNamed sets the series side by side if the x axis has names, between
// which a line would mean nothing.
func (c Chart) asBarsIfNamed() Chart {
	const groupWidth = 0.8
	for i := 0; c.X.Names != nil && i < len(c.Series); i++ {
		s := &c.Series[i]
		s.Style, s.BarWidth = Bars, groupWidth/float64(len(c.Series))
		for j := range s.Points {
			s.Points[j].X += (float64(i)+0.5)*s.BarWidth - groupWidth/2
		}
	}
	return c
}
