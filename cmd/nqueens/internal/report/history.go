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

	// Past this many finds, which no screen can tell apart, they are sampled too.
	exactFinds = 2000

	// A total this many times what was found would flatten the curve.
	outOfReach = 10

	histogramBars = 40
)

// A History gathers what the charts of one run show.
type History struct {
	samples []sample
	next    int64 // the generation to sample next

	generation   int64   // the last
	lastScores   []int64 // without the penalized
	penalized    int
	solvedAtOnce int // the size of a board that generation 0 solved, or 0

	finds            []Point // solutions by evaluations
	lastFind         Point
	findCount, await int // finds so far, and the one to keep next
}

type sample struct {
	generation                   int64
	scored                       bool // false if every individual was penalized
	best, bestFifth, mean, worst float64
}

// Observe is a [ga.Options.Observer].
func (h *History) Observe(g *ga.Generation) error {
	// The penalty is no measure of a board, and would flatten the charts.
	h.lastScores = slices.DeleteFunc(g.Scores(h.lastScores), func(score int64) bool { return g.SieveLimit > 0 && score == g.Penalty })
	h.penalized, h.generation = g.Population-len(h.lastScores), g.Number
	if isSolve := g.SieveLimit == 0; isSolve && g.Number == 0 && g.Found > 0 {
		h.solvedAtOnce = g.N
	}
	if g.Number >= h.next {
		h.samples, h.next = append(h.samples, h.sampleLast()), g.Number+1+g.Number/samplingDivisor
	}
	for evaluations, found := range g.Finds() {
		h.lastFind = Point{float64(evaluations), float64(found)}
		h.findCount++
		if h.findCount >= h.await {
			// Past exactFinds, the gap between kept finds grows by 8 with each exactFinds more.
			h.finds, h.await = append(h.finds, h.lastFind), h.findCount+max(1, 8*(h.findCount-exactFinds)/exactFinds)
		}
	}
	return nil
}

// SolvedAtOnce reports whether a run for one solution found it in its first population
// and ended there, so that it has no curve. n is then the size of the board.
func (h *History) SolvedAtOnce() (n int, solved bool) {
	return h.solvedAtOnce, h.solvedAtOnce > 0 && h.generation == 0
}

// sampleLast sorts the last scores.
func (h *History) sampleLast() sample {
	scores := h.lastScores
	if len(scores) == 0 {
		return sample{generation: h.generation}
	}
	slices.Sort(scores)
	return sample{h.generation, true, mean(scores[:1]), mean(scores[:(len(scores)+4)/5]), mean(scores), mean(scores[len(scores)-1:])}
}

func mean(scores []int64) float64 {
	var sum float64
	for _, score := range scores {
		sum += float64(score)
	}
	return sum / float64(len(scores))
}

// FitnessCharts returns fitness by generation and the last population's
// histogram, each if it has something to show.
func (h *History) FitnessCharts() (charts []Chart) {
	series := []Series{
		{Name: "best", Colour: colour(0)}, {Name: "best fifth", Colour: colour(1)},
		{Name: "mean", Colour: colour(2)}, {Name: "worst", Colour: colour(3)},
	}
	for _, s := range slices.Compact(append(slices.Clone(h.samples), h.sampleLast())) {
		for i, fitness := range []float64{s.best, s.bestFifth, s.mean, s.worst} {
			if s.scored {
				series[i].Points = append(series[i].Points, Point{float64(s.generation), fitness})
			}
		}
	}
	if len(series[0].Points) > 1 {
		charts = append(charts, Chart{
			Title: "Fitness by generation", Note: "Long runs are sampled, and penalized boards left out.",
			X: Axis{Label: "generation", Whole: true}, Y: Axis{Label: "attacking pairs", FromZero: true, Whole: true}, Series: series,
		})
	}
	if len(h.lastScores) > 0 {
		charts = append(charts, h.histogram())
	}
	return charts
}

// histogram takes the last scores once they are sorted.
func (h *History) histogram() Chart {
	least := h.lastScores[0]
	width := (h.lastScores[len(h.lastScores)-1]-least)/histogramBars + 1
	bars := Series{Colour: plainColour, Style: Bars, BarWidth: float64(width)}
	for _, score := range h.lastScores {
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

// FoundChart returns solutions found against evaluations, for a run that began
// with some and ended with others. It marks the true total unless that is 0.
func (h *History) FoundChart(before, after, evaluations, total uint64) []Chart {
	if evaluations == 0 {
		return nil
	}
	end, points := float64(evaluations), append([]Point{{0, float64(before)}}, h.finds...)
	if h.findCount > 0 {
		// The sieve's wait is most of a run, and would squeeze the finds into a corner.
		end, points = min(end, 1.25*h.lastFind.X), append(points, h.lastFind)
	}
	chart := Chart{
		Title: "Solutions found", Series: []Series{{Name: "found", Colour: plainColour, Style: Steps, Points: slices.Compact(append(points, Point{end, float64(after)}))}},
		X: Axis{Label: "evaluations", Whole: true}, Y: Axis{Label: "solutions", FromZero: true, Whole: true},
	}
	if end < float64(evaluations) {
		chart.Note = fmt.Sprintf("The run went on to %d evaluations, and found no more. ", evaluations)
	}
	switch {
	case total > outOfReach*after:
		chart.Note += fmt.Sprintf("The true total, %d, is far above.", total)
	case total > 0:
		chart.Series = append(chart.Series, Series{
			Name: fmt.Sprintf("true total, %d", total), Colour: referenceColour, Style: Dashed, Points: []Point{{0, float64(total)}, {end, float64(total)}},
		})
	}
	return []Chart{chart}
}
