package report

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/nqueens/nqueens/enumerate"
)

// A studyPlotter draws the rows of a study. A combination is one value for each varied
// setting, such as "strategy 3, population 20". It has one colour in every chart.
type studyPlotter struct {
	rows   []enumerate.StudyRow // by size
	varied []string

	combinations []string       // in the order of the rows
	numberOf     map[string]int // each one's place in that order
}

// StudyPanels returns the charts of a study: a panel that compares what the rows cost,
// and then one for each size that shows how its runs converged. varied names the varied
// settings, in the user's order.
func StudyPanels(rows []enumerate.StudyRow, varied []string) []Panel {
	if len(rows) == 0 {
		return nil
	}
	p := studyPlotter{rows: slices.Clone(rows), varied: varied, numberOf: map[string]int{}}
	for _, row := range rows {
		name := p.combination(row)
		if _, seen := p.numberOf[name]; !seen {
			p.numberOf[name] = len(p.combinations)
			p.combinations = append(p.combinations, name)
		}
	}
	slices.SortStableFunc(p.rows, func(a, b enumerate.StudyRow) int { return cmp.Compare(a.N, b.N) })
	return append([]Panel{p.costPanel()}, p.convergencePanels()...)
}

// combination names the row's, or returns "" if nothing is varied.
func (p *studyPlotter) combination(row enumerate.StudyRow) string {
	var parts []string
	for _, name := range p.varied {
		parts = append(parts, name+" "+row.Varied[name])
	}
	return strings.Join(parts, ", ")
}

// newSeries returns an empty series with the name and the colour of a combination.
func (p *studyPlotter) newSeries(combination string) Series {
	return Series{Name: combination, Colour: colour(p.numberOf[combination])}
}

func (p *studyPlotter) hasOneSize() bool { return p.rows[0].N == p.rows[len(p.rows)-1].N }

func (p *studyPlotter) sizes() (sizes []float64) {
	for _, row := range p.rows {
		sizes = append(sizes, float64(row.N))
	}
	return slices.Compact(sizes)
}

// isOfAllSolutions reports whether the runs looked for every solution, and not for one.
func (p *studyPlotter) isOfAllSolutions() bool { return p.rows[0].EvaluationsToLast != nil }

// A cost is one measure of what runs spend.
type cost struct {
	title, unit string
	of          func(enumerate.StudyRow) enumerate.Statistics
}

func (p *studyPlotter) costs() []cost {
	costs := []cost{
		{"Evaluations", "evaluations", func(r enumerate.StudyRow) enumerate.Statistics { return r.Evaluations }},
		{"Generations", "generations", func(r enumerate.StudyRow) enumerate.Statistics { return r.Generations }},
		{"Time", "seconds", func(r enumerate.StudyRow) enumerate.Statistics { return r.Seconds }},
	}
	if p.isOfAllSolutions() {
		toLast := func(r enumerate.StudyRow) enumerate.Statistics { return *r.EvaluationsToLast }
		costs = slices.Insert(costs, 0, cost{"Evaluations to the last new solution", "evaluations", toLast})
	}
	return costs
}

// costPanel has a chart for each cost that some run had, and one of the success rate.
func (p *studyPlotter) costPanel() Panel {
	const mostBands = 4 // more than so many, laid over each other, hide the lines
	note, showsSpread := "The median, and the middle half of the runs.", true
	switch {
	case p.hasOneSize():
		note = "The median, the middle half of the runs, and their range."
	case len(p.combinations) > mostBands:
		note, showsSpread = "The median of the runs; the table has their spread.", false
	}
	panel := Panel{Title: "Cost and success"}
	for _, cost := range p.costs() {
		if !slices.ContainsFunc(p.rows, func(row enumerate.StudyRow) bool { return cost.of(row).Max > 0 }) {
			continue
		}
		c := p.compare(Boxes, func(row enumerate.StudyRow) (float64, []Spread) {
			m := cost.of(row)
			if !showsSpread {
				return m.Median, nil
			}
			return m.Median, []Spread{{m.Min, m.Q1, m.Q3, m.Max}}
		})
		c.Title, c.Y = cost.title, Axis{Label: cost.unit, FromZero: true, MayLog: true}
		c.Note = note
		panel.Charts = append(panel.Charts, c)
	}
	success := p.compare(Bars, func(row enumerate.StudyRow) (float64, []Spread) { return 100 * row.SuccessRate, nil })
	success.Title, success.Y = "Success rate", Axis{Label: "% of runs", FromZero: true, Reach: 100}
	panel.Charts = append(panel.Charts, success)
	return panel
}

// compare returns a chart with a series for each combination, and a point for each row.
// Several sizes give lines along N. One size gives shapes of the given style.
func (p *studyPlotter) compare(style Style, measure func(enumerate.StudyRow) (float64, []Spread)) Chart {
	c := Chart{X: Axis{Label: "N", Whole: true}}
	for _, name := range p.combinations {
		s := p.newSeries(name)
		s.Style = Dotted
		c.Series = append(c.Series, s)
	}
	for _, row := range p.rows {
		s := &c.Series[p.numberOf[p.combination(row)]]
		value, spread := measure(row)
		s.Points, s.Spreads = append(s.Points, Point{float64(row.N), value}), append(s.Spreads, spread...)
	}
	if p.hasOneSize() {
		p.standSideBySide(&c, style)
	} else {
		c.X.Marks = p.sizes()
	}
	return c
}

// standSideBySide moves the series of a study of one size into groups: one for each
// value of the first varied setting. A line between such values would mean nothing.
func (p *studyPlotter) standSideBySide(c *Chart, style Style) {
	const groupWidth = 0.8 // of the distance between groups
	groupOf := func(row enumerate.StudyRow) string { return fmt.Sprint(row.N) }
	if len(p.varied) > 0 {
		c.X.Label = p.varied[0]
		groupOf = func(row enumerate.StudyRow) string { return row.Varied[p.varied[0]] }
	}
	members := map[string][]int{} // the numbers of each group's series
	for _, row := range p.rows {
		group, number := groupOf(row), p.numberOf[p.combination(row)]
		if members[group] == nil {
			c.X.Names = append(c.X.Names, group)
		}
		if !slices.Contains(members[group], number) {
			members[group] = append(members[group], number)
		}
	}
	// The first group is whole even if the study was cut short.
	width := groupWidth / float64(len(members[c.X.Names[0]]))
	for middle, group := range c.X.Names {
		for place, number := range members[group] {
			s := &c.Series[number]
			s.Style, s.BarWidth = style, width
			for i := range s.Points {
				s.Points[i].X = float64(middle) - groupWidth/2 + (float64(place)+0.5)*width
			}
		}
	}
}
