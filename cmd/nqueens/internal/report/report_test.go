package report

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/nqueens/nqueens/backtrack"
	"github.com/nqueens/nqueens/board"
	"github.com/nqueens/nqueens/ga"
	"github.com/nqueens/nqueens/store"
)

func written(t *testing.T, p Page) string {
	t.Helper()
	var html strings.Builder
	if err := p.Write(&html); err != nil {
		t.Fatal(err)
	}
	for _, fault := range []string{"NaN", "Inf", "ZgotmplZ", "src=", "<link", "<script"} {
		if strings.Contains(html.String(), fault) {
			t.Errorf("the page holds %q", fault)
		}
	}
	return html.String()
}

func TestTextStaysText(t *testing.T) {
	const text = `"><script>`
	html := written(t, Page{
		Title: text, Command: text, Verdict: text, Results: []Fact{{text, text}}, Notes: []string{text},
		Table:     []ColumnGroup{{text, [][]string{{text, text}}}},
		Charts:    []Chart{{Title: text, Note: text, X: Axis{Label: text, Names: []string{text}}, Series: []Series{{Name: text}}}},
		Panels:    []Panel{{Title: text, Note: text}},
		Galleries: []Gallery{{Title: text, Total: 1}},
	})
	if got := strings.Count(html, "&lt;script&gt;"); got != 19 {
		t.Errorf("the text shows %d times", got)
	}
}

func TestAGalleryDrawsOneBoardOfEachOfItsFirstClasses(t *testing.T) {
	for n, want := range map[int]string{
		8:  "92 boards. One is drawn for each symmetry class: 12 in all.",
		10: "724 boards. One is drawn for each of the first 48 symmetry classes.",
	} {
		var g Gallery
		if err := backtrack.List(t.Context(), n, backtrack.ListOptions{}, func(b board.Board) error { g.Add(b); return nil }); err != nil {
			t.Fatal(err)
		}
		if html := written(t, Page{Faults: []Gallery{g}}); !strings.Contains(html, want) || strings.Count(html, "<figure") != len(g.Boards) {
			t.Errorf("N=%d: the page lacks %q, or some of the %d boards", n, want, len(g.Boards))
		}
	}
}

func TestTicks(t *testing.T) {
	for _, c := range []struct {
		axis   Axis
		values []float64
		want   string
	}{
		{Axis{FromZero: true}, []float64{260, 724}, "0 200 400 600 800"},
		{Axis{FromZero: true}, []float64{0.3}, "0 0.05 0.1 0.15 0.2 0.25 0.3"},
		{Axis{Whole: true}, nil, "0 1"},
		{Axis{Whole: true}, []float64{-0.5, 2.5}, "0 1 2"},
		{Axis{MayLog: true}, []float64{4000, 2e6}, "1k 10k 100k 1M"},
		{Axis{MayLog: true, FromZero: true}, []float64{4000, 2e6}, "1k 10k 100k 1M 10M"},
		{Axis{MayLog: true}, []float64{0, 2e6}, "0 500k 1M 1.5M 2M"},
		{Axis{FromZero: true, Reach: 100}, []float64{35}, "0 20 40 60 80 100"},
		{Axis{Marks: []float64{8, 18, 32}}, []float64{8, 32}, "8 18 32"},
		{Axis{Marks: []float64{8, 9, 32}}, []float64{8, 32}, "10 15 20 25 30"},
		{Axis{Names: []string{"a", "b"}}, nil, "a b"},
	} {
		var labels []string
		for _, tick := range c.axis.fit(c.values, 0, 100).ticks() {
			if labels = append(labels, tick.Label); tick.At < 0 || tick.At > 100 {
				t.Errorf("%v: a tick at pixel %v", c.values, tick.At)
			}
		}
		if got := strings.Join(labels, " "); got != c.want {
			t.Errorf("%v: got %s, want %s", c.values, got, c.want)
		}
	}
}

func TestChartsEndWhereTheRunDid(t *testing.T) {
	set, err := store.Open(t.Context(), 8, store.Options{})
	if err != nil {
		t.Fatal(err)
	}
	var h History
	result, err := ga.Enumerate(t.Context(), 8, set, ga.Options{Settings: ga.Settings{Strategy: "7", Seed: new(uint64(1)), Population: new(30)}, Observer: h.Observe})
	if err != nil {
		t.Fatal(err)
	}
	charts := slices.Concat(h.FoundChart(0, result.Found, result.Evaluations, 92), h.FitnessCharts())
	written(t, Page{Charts: charts})
	found := charts[0].Series[0].Points
	if last := found[len(found)-1]; last.Y != 92 || !strings.Contains(charts[0].Note, fmt.Sprint(result.Evaluations)) || charts[0].Series[1].Points[0].Y != 92 {
		t.Errorf("the curve ends at %v after %d evaluations", last, result.Evaluations)
	}
	if len(found) != 1+12+1 || found[0] != (Point{}) || found[12] != (Point{float64(result.EvaluationsToLast), 92}) {
		t.Errorf("the curve is %v, but the last of 12 finds came after %d", found, result.EvaluationsToLast)
	}
	individuals := float64(h.penalized)
	for _, bar := range charts[2].Series[0].Points {
		individuals += bar.Y
	}
	if individuals != 30 {
		t.Errorf("the histogram accounts for %v individuals", individuals)
	}
}

func TestOneGenerationDrawsNoCurve(t *testing.T) {
	var h History
	if _, err := ga.Solve(t.Context(), 30, ga.Options{Settings: ga.Settings{Generations: new(0)}, Observer: h.Observe}); err != nil {
		t.Fatal(err)
	}
	if charts := h.FitnessCharts(); len(charts) != 1 || charts[0].Title != "The last population" {
		t.Errorf("got %+v", charts)
	}
	if charts := new(History).FitnessCharts(); charts != nil {
		t.Errorf("no generation gave %+v", charts)
	}
}
