package report

import (
	"fmt"
	"slices"
	"strings"

	"github.com/nqueens/nqueens/enumerate"
)

// MaxSeries is how many lines a chart can tell apart.
const MaxSeries = 8

// longRun is the generations from which a curve takes a logarithmic axis.
const longRun = 1000

// StudyCharts compares the rows of a study: along N if it has several sizes,
// and otherwise along the first of the varied settings.
func StudyCharts(rows []enumerate.StudyRow, varied []string) []Chart {
	if len(rows) == 0 {
		return nil
	}
	charts := curveCharts(rows, varied)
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
	success := Chart{Title: "Success rate", X: x, Y: Axis{Label: "% of runs", FromZero: true}}
	for _, row := range rows {
		success.plot(seriesName(row, varied), Point{position(row), 100 * row.SuccessRate})
	}
	cost := func(title, unit string, measure func(enumerate.StudyRow) enumerate.Statistics) {
		c := Chart{Title: title, X: x, Y: Axis{Label: unit, FromZero: true, MayLog: true}, Note: "The median, and the middle half of the runs."}
		if x.Names != nil {
			c.Note = "The median, the middle half of the runs, and their range."
		}
		var most float64
		for _, row := range rows {
			m := measure(row)
			c.plot(seriesName(row, varied), Point{position(row), m.Median}, Spread{m.Min, m.Q1, m.Q3, m.Max})
			most = max(most, m.Max)
		}
		if most > 0 {
			charts = append(charts, c.sideBySideIfNamed(Boxes))
		}
	}
	if rows[0].EvaluationsToLast != nil {
		cost("Evaluations to the last new solution", "evaluations", func(r enumerate.StudyRow) enumerate.Statistics { return *r.EvaluationsToLast })
	}
	cost("Evaluations", "evaluations", func(r enumerate.StudyRow) enumerate.Statistics { return r.Evaluations })
	cost("Generations", "generations", func(r enumerate.StudyRow) enumerate.Statistics { return r.Generations })
	cost("Time", "seconds", func(r enumerate.StudyRow) enumerate.Statistics { return r.Seconds })
	return append(charts, success.sideBySideIfNamed(Bars))
}

// curveCharts overlays how the rows converged, unless all did so at once.
func curveCharts(rows []enumerate.StudyRow, varied []string) []Chart {
	var end float64
	for _, row := range rows {
		if len(row.Curve) > 0 {
			end = max(end, row.Curve[len(row.Curve)-1].At)
		}
	}
	chart := func(title, xLabel, yLabel string, value func(enumerate.CurvePoint) float64) Chart {
		c := Chart{
			Title: title, Note: "The mean of the runs; one that has ended counts as it was at its end.",
			X: Axis{Label: xLabel, Whole: true, MayLog: true}, Y: Axis{Label: yLabel, FromZero: true},
		}
		for _, row := range rows[:min(len(rows), MaxSeries)] {
			s := Series{Name: seriesName(row, varied)}
			if rows[0].N != rows[len(rows)-1].N {
				s.Name = strings.TrimSpace(fmt.Sprintf("N=%d %s", row.N, s.Name))
			}
			for i, p := range row.Curve {
				if p.At > 0 || end < longRun { // a logarithmic axis has no 0
					s.Points = append(s.Points, Point{p.At, value(p)})
				}
				if i == len(row.Curve)-1 {
					s.Points = append(s.Points, Point{end, value(p)})
				}
			}
			c.Series = append(c.Series, s)
		}
		if len(rows) > MaxSeries {
			c.Note += fmt.Sprintf(" The first %d rows.", MaxSeries)
		}
		return c
	}
	switch {
	case end == 0:
		return nil
	case rows[0].EvaluationsToLast != nil:
		return []Chart{chart("Solutions found", "evaluations", "solutions", func(p enumerate.CurvePoint) float64 { return p.Found })}
	}
	return []Chart{
		chart("Best fitness by generation", "generation", "attacking pairs", func(p enumerate.CurvePoint) float64 { return p.Best }),
		chart("Mean fitness by generation", "generation", "attacking pairs", func(p enumerate.CurvePoint) float64 { return p.Mean }),
	}
}

func seriesName(row enumerate.StudyRow, varied []string) string {
	var parts []string
	for _, name := range varied {
		parts = append(parts, name+" "+row.Varied[name])
	}
	return strings.Join(parts, ", ")
}

// plot adds a point to the named series, which it starts if there is room.
func (c *Chart) plot(name string, p Point, spread ...Spread) {
	switch i := slices.IndexFunc(c.Series, func(s Series) bool { return s.Name == name }); {
	case i >= 0:
		s := &c.Series[i]
		s.Points, s.Spreads = append(s.Points, p), append(s.Spreads, spread...)
	case len(c.Series) < MaxSeries:
		c.Series = append(c.Series, Series{Name: name, Style: Dotted, Points: []Point{p}, Spreads: spread})
	default:
		c.Note = fmt.Sprintf("The first %d combinations; the table has all.", MaxSeries)
	}
}

// sideBySideIfNamed sets the series side by side if the x axis has names, between
// which a line would mean nothing.
func (c Chart) sideBySideIfNamed(style Style) Chart {
	const groupWidth = 0.8
	for i := 0; c.X.Names != nil && i < len(c.Series); i++ {
		s := &c.Series[i]
		s.Style, s.BarWidth = style, groupWidth/float64(len(c.Series))
		for j := range s.Points {
			s.Points[j].X += (float64(i)+0.5)*s.BarWidth - groupWidth/2
		}
	}
	return c
}
