package report

import (
	"fmt"
	"strings"
	"testing"

	"github.com/nqueens/nqueens/enumerate"
)

// madeUpRows returns a row for each size and each of so many populations and rates. A
// row's median, and the start of its curve, are its place in the list.
func madeUpRows(sizes []int, populations, rates int) (rows []enumerate.StudyRow) {
	for _, n := range sizes {
		for i := range populations * rates {
			place := float64(len(rows))
			rows = append(rows, enumerate.StudyRow{
				N: n, Varied: map[string]string{"population": fmt.Sprint(10 + i/rates), "rate": fmt.Sprint(i % rates)},
				Evaluations: enumerate.Statistics{Median: place, Max: 99},
				Curve:       []enumerate.CurvePoint{{Best: place}, {At: 1}},
			})
		}
	}
	return rows
}

func TestEveryChartOfAStudyHasEveryCombinationInItsOwnColour(t *testing.T) {
	const combinations = 4 * 3
	for _, sizes := range [][]int{{8}, {32, 8, 16}} {
		panels := StudyPanels(madeUpRows(sizes, 4, 3), []string{"population", "rate"})
		written(t, Page{Panels: panels})
		if len(panels) != 1+len(sizes) {
			t.Fatalf("sizes %v: %d panels", sizes, len(panels))
		}
		meanings := map[string]string{} // by colour
		for _, panel := range panels {
			for _, chart := range panel.Charts {
				if len(chart.Series) != combinations {
					t.Errorf("%s, %s: %d series", panel.Title, chart.Title, len(chart.Series))
				}
				for _, s := range chart.Series {
					if other, used := meanings[s.Colour]; used && other != s.Name {
						t.Errorf("%s is both %s and %s", s.Colour, other, s.Name)
					}
					meanings[s.Colour] = s.Name
				}
			}
		}
		if len(meanings) != combinations {
			t.Errorf("sizes %v: %d colours", sizes, len(meanings))
		}
	}
}

func TestAStudyIsChartedAlongItsSizesOrItsFirstSetting(t *testing.T) {
	varied := []string{"population", "rate"}
	panels := StudyPanels(madeUpRows([]int{16, 8}, 2, 1), varied)
	if got := fmt.Sprint(panels[0].Charts[0].Series[1].Points); got != "[{8 3} {16 1}]" {
		t.Errorf("along N: %s", got)
	}
	if first := panels[1]; !strings.HasSuffix(first.Title, "N=8") || first.Charts[0].Series[1].Points[0].Y != 3 {
		t.Errorf("the first size has %+v", first)
	}

	chart := StudyPanels(madeUpRows([]int{8}, 2, 2), varied)[0].Charts[0]
	got := fmt.Sprint(chart.X.Label, chart.X.Names)
	for _, s := range chart.Series {
		got += fmt.Sprintf(" %.1f", s.Points[0].X)
	}
	if want := "population[10 11] -0.2 0.2 0.8 1.2"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

func TestRowsWithoutCurvesAreOwnedUpTo(t *testing.T) {
	rows := madeUpRows([]int{8, 9}, 2, 1)
	rows[3].Curve = nil
	if html := written(t, Page{Panels: StudyPanels(rows, []string{"population"})}); !strings.Contains(html, "Only the first 3 rows have curves") {
		t.Error("the page does not say that a curve is missing")
	}
}
