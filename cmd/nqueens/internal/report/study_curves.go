package report

import (
	"fmt"
	"slices"

	"github.com/nqueens/nqueens/enumerate"
)

// MaxCurves is how many rows of a study get a curve. So many make a page of a few
// megabytes, and the page says so if there are more.
const MaxCurves = 1000

// longRun is the length from which a curve takes a logarithmic axis.
const longRun = 1000

// convergencePanels returns a panel for each size. Sizes get charts of their own
// because a large board's fitness would flatten a small one's.
func (p *studyPlotter) convergencePanels() (panels []Panel) {
	withCurves := slices.DeleteFunc(slices.Clone(p.rows), func(row enumerate.StudyRow) bool { return len(row.Curve) == 0 })
	if endOf(withCurves) == 0 {
		return nil
	}
	for rest := withCurves; len(rest) > 0; {
		count := 1
		for count < len(rest) && rest[count].N == rest[0].N {
			count++
		}
		panels = append(panels, p.convergencePanel(rest[:count]))
		rest = rest[count:]
	}
	if left := len(p.rows) - len(withCurves); left > 0 {
		panels = append(panels, Panel{
			Title: "Further rows",
			Note:  fmt.Sprintf("Only the first %d rows have curves. The table and the charts of cost have the other %d too.", len(withCurves), left),
		})
	}
	return panels
}

// convergencePanel takes the rows of one size.
func (p *studyPlotter) convergencePanel(rows []enumerate.StudyRow) Panel {
	panel := Panel{
		Title: fmt.Sprintf("Convergence for N=%d", rows[0].N),
		Note:  "Each curve is the mean of a row's runs. A run that has ended counts as it was at its end.",
	}
	switch {
	case endOf(rows) == 0:
		panel.Note = "Every run ended with its first population, so there is no curve."
	case p.isOfAllSolutions():
		panel.Charts = []Chart{
			p.curves(rows, "Solutions found", "evaluations", "solutions", func(c enumerate.CurvePoint) float64 { return c.Found }),
		}
	default:
		panel.Charts = []Chart{
			p.curves(rows, "Best fitness by generation", "generation", "attacking pairs", func(c enumerate.CurvePoint) float64 { return c.Best }),
			p.curves(rows, "Mean fitness by generation", "generation", "attacking pairs", func(c enumerate.CurvePoint) float64 { return c.Mean }),
		}
	}
	return panel
}

// curves draws a line for each row, and carries each on level to the end of the longest.
func (p *studyPlotter) curves(rows []enumerate.StudyRow, title, xLabel, yLabel string, value func(enumerate.CurvePoint) float64) Chart {
	c := Chart{Title: title, X: Axis{Label: xLabel, Whole: true, MayLog: true}, Y: Axis{Label: yLabel, FromZero: true}}
	end := endOf(rows)
	for _, row := range rows {
		s := p.newSeries(p.combination(row))
		for _, point := range row.Curve {
			s.Points = append(s.Points, Point{point.At, value(point)})
		}
		s.Points = append(s.Points, Point{end, s.Points[len(s.Points)-1].Y})
		if end >= longRun { // a logarithmic axis has no 0, so the line starts at 1
			s.Points[0].X = 1
			if s.Points[1].X == 1 {
				s.Points = s.Points[1:]
			}
		}
		c.Series = append(c.Series, s)
	}
	return c
}

// endOf returns the last moment of the longest curve. Every row must have one.
func endOf(rows []enumerate.StudyRow) (end float64) {
	for _, row := range rows {
		end = max(end, row.Curve[len(row.Curve)-1].At)
	}
	return end
}
