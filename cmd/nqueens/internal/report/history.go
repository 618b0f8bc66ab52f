package report

import (
	"fmt"
	"slices"

	"github.com/nqueens/nqueens/ga"
)

const (
	// A generation is sampled once the run is this share longer than at the last
	// sample, which keeps a few thousand points of any run.
	samplingDivisor = 100

	histogramBars = 40
)

// A History gathers what the charts of one run show.
type History struct {
	samples []sample
	next    int64 // the generation to sample next

	last       sample
	lastScores []int64 // without the penalized
	penalized  int
}

type sample struct {
	generation         int64
	evaluations, found uint64
	scored             bool // false if every individual was penalized
	best, mean, worst  float64
}

// Observe is a [ga.Options.Observer].
func (h *History) Observe(g *ga.Generation) error {
	// The penalty is no measure of a board, and would flatten the charts.
	h.lastScores = slices.DeleteFunc(g.Scores(h.lastScores), func(score int64) bool { return g.SieveLimit > 0 && score == g.Penalty })
	h.penalized = g.Population - len(h.lastScores)
	h.last = sample{generation: g.Number, evaluations: g.Evaluations, found: g.Found, scored: len(h.lastScores) > 0}
	if h.last.scored {
		h.last.best, h.last.worst = float64(slices.Min(h.lastScores)), float64(slices.Max(h.lastScores))
		for _, score := range h.lastScores {
			h.last.mean += float64(score) / float64(len(h.lastScores))
		}
	}
	if g.Number >= h.next {
		h.samples, h.next = append(h.samples, h.last), g.Number+1+g.Number/samplingDivisor
	}
	return nil
}

// all returns the samples and the last generation.
func (h *History) all() []sample {
	if len(h.samples) == 0 {
		return nil
	}
	return slices.Compact(append(slices.Clone(h.samples), h.last))
}

// FitnessCharts returns fitness by generation and the last population's
// histogram, if the run had a population.
func (h *History) FitnessCharts() []Chart {
	if len(h.samples) == 0 {
		return nil
	}
	best, mean, worst := Series{Name: "best"}, Series{Name: "mean"}, Series{Name: "worst"}
	for _, s := range h.all() {
		if x := float64(s.generation); s.scored {
			best.Points = append(best.Points, Point{x, s.best})
			mean.Points = append(mean.Points, Point{x, s.mean})
			worst.Points = append(worst.Points, Point{x, s.worst})
		}
	}
	return []Chart{{
		Title: "Fitness by generation", Note: "Penalized solutions are left out, and long runs are sampled.",
		X: Axis{Label: "generation", Whole: true}, Y: Axis{Label: "attacking pairs", FromZero: true, Whole: true},
		Series: []Series{best, mean, worst},
	}, h.histogram()}
}

func (h *History) histogram() Chart {
	least := int64(h.last.best)
	width := (int64(h.last.worst)-least)/histogramBars + 1
	bars := Series{Style: Bars, BarWidth: float64(width)}
	for _, score := range slices.Sorted(slices.Values(h.lastScores)) {
		middle := float64(score-(score-least)%width) + float64(width-1)/2
		if len(bars.Points) == 0 || bars.Points[len(bars.Points)-1].X != middle {
			bars.Points = append(bars.Points, Point{X: middle})
		}
		bars.Points[len(bars.Points)-1].Y++
	}
	chart := Chart{
		Title: "The last population", Series: []Series{bars},
		X: Axis{Label: "attacking pairs", Whole: true}, Y: Axis{Label: "individuals", FromZero: true, Whole: true},
	}
	if h.penalized > 0 {
		chart.Note = fmt.Sprintf("Not shown: %d penalized as known solutions.", h.penalized)
	}
	return chart
}

// FoundChart returns solutions found against evaluations, if the run had a
// population. It marks the true total unless that is 0.
func (h *History) FoundChart(total uint64) []Chart {
	found := Series{Name: "found"}
	for _, s := range h.all() {
		found.Points = append(found.Points, Point{float64(s.evaluations), float64(s.found)})
	}
	if len(found.Points) == 0 {
		return nil
	}
	chart := Chart{
		Title: "Solutions found", Series: []Series{found},
		X: Axis{Label: "evaluations", MayLog: true, Whole: true}, Y: Axis{Label: "solutions", FromZero: true, Whole: true},
	}
	if total > 0 {
		chart.Series = append(chart.Series, Series{
			Name: fmt.Sprintf("true total, %d", total), Style: Dashed,
			Points: []Point{{found.Points[0].X, float64(total)}, {float64(h.last.evaluations), float64(total)}},
		})
	}
	return []Chart{chart}
}
