package enumerate

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"testing"
	"time"

	"github.com/nqueens/nqueens/board"
	"github.com/nqueens/nqueens/ga"
)

func TestAStudyIsItsRunsRepeatedAlone(t *testing.T) {
	opts := StudyOptions{Options: seeded(7), Runs: 5, Vary: []Variation{{"y", []string{"3", "7"}}, {"population", []string{"010", "30"}}}}
	opts.Generations, opts.Workers = new(20), 3
	rows, err := Study(t.Context(), 8, 9, opts)
	if err != nil || len(rows) != 8 {
		t.Fatalf("%d rows, %v", len(rows), err)
	}
	for i, row := range rows {
		alone := ga.Options{Settings: ga.Settings{Strategy: []string{"3", "7"}[i/2%2], Population: new(10 + i%2*20), Generations: new(20)}}
		var solved int
		var evaluations uint64
		for run := range uint64(5) {
			alone.Seed = new(7 + run)
			result, err := ga.Solve(t.Context(), 8+i/4, alone)
			got := row.EachRun[run]
			want := StudyRun{Seed: 7 + run, Success: result.Solved, Generations: result.Generations, Evaluations: result.Evaluations, bred: result.Bred}
			if err != nil || !isSameButForTime(got, want) {
				t.Errorf("row %d has the run %+v; alone it is %+v, %v", i, got, want, err)
			}
			evaluations += result.Evaluations
			if result.Solved {
				solved++
			}
		}
		if row.N != 8+i/4 || row.Varied["strategy"] != alone.Strategy || row.Varied["population"] != fmt.Sprint(*alone.Population) ||
			row.Successes != solved || row.Evaluations.Mean != float64(evaluations)/5 {
			t.Errorf("row %d is %+v; want %d solved in %d evaluations", i, row, solved, evaluations)
		}
	}
}

func TestAStudyOfEnumerationJudgesCompleteness(t *testing.T) {
	rows, err := Study(t.Context(), 9, 9, StudyOptions{Options: seeded(1), Runs: 3, All: true, Vary: []Variation{{"sieve", []string{"1", "auto"}}}})
	if err != nil || rows[0].SuccessRate != 0 || rows[1].SuccessRate != 1 || rows[1].EvaluationsToLast.Mean >= rows[1].Evaluations.Mean {
		t.Errorf("got %+v, %v", rows, err)
	}
}

func TestACurveIsTheMeanOfItsRuns(t *testing.T) {
	opts := StudyOptions{Options: seeded(1), Runs: 4, Curves: 1}
	opts.Strategy = "3"
	rows, err := Study(t.Context(), 12, 13, opts)
	if err != nil || rows[1].Curve != nil {
		t.Fatalf("got %+v, %v", rows, err)
	}
	sums := map[float64]float64{} // of the best fitness, by generation
	for run := range uint64(4) {
		alone := ga.Options{Settings: ga.Settings{Strategy: "3", Seed: new(1 + run)}, Observer: func(g *ga.Generation) error {
			sums[float64(g.Number)] += float64(g.Fitness().Best)
			return nil
		}}
		if _, err := ga.Solve(t.Context(), 12, alone); err != nil {
			t.Fatal(err)
		}
	}
	curve := rows[0].Curve
	for _, p := range curve {
		if p.Best != sums[p.At]/4 || p.Mean < p.Best {
			t.Errorf("got %+v, want a best of %v", p, sums[p.At]/4)
		}
	}
	if end := curve[len(curve)-1]; end.At < rows[0].Generations.Max || end.Best != 0 {
		t.Errorf("the curve ends at %+v, and the last run at %v", end, rows[0].Generations.Max)
	}

	opts.Strategy, opts.All = "", true
	if rows, err = Study(t.Context(), 8, 8, opts); err != nil {
		t.Fatal(err)
	}
	for _, p := range rows[0].Curve {
		if (p.Found == 92) != (p.At >= rows[0].EvaluationsToLast.Max) || p.At == 0 && p.Found > 0 {
			t.Errorf("got %+v, and the last find after %v", p, rows[0].EvaluationsToLast.Max)
		}
	}
}

func TestABadStudyIsRefusedBeforeAnyRun(t *testing.T) {
	for name, opts := range map[string]StudyOptions{
		"a bad value":  {Vary: []Variation{{"population", []string{"10", "1"}}}},
		"no values":    {Vary: []Variation{{"population", nil}}},
		"varied twice": {Vary: []Variation{{"population", []string{"10"}}, {"p", []string{"20"}}}},
		"the seed":     {Vary: []Variation{{"seed", []string{"1"}}}},
		"too many":     {Runs: MaxStudyRuns},
		"unpublished":  {All: true},
	} {
		opts.Progress = func(int64, int64) { t.Fatalf("%s: the study began", name) }
		if _, err := Study(t.Context(), 27, 28, opts); !errors.Is(err, board.ErrInput) {
			t.Errorf("%s: got %v", name, err)
		}
	}
}

func TestAHopelessRowIsNamedOnce(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	var named []string
	opts := StudyOptions{Options: seeded(1), Vary: []Variation{{"y", []string{"random"}}}, SlowAfter: time.Millisecond}
	opts.Workers = 3
	opts.OnSlowRow = func(row StudyRow) {
		named = append(named, row.Label())
		cancel()
	}
	rows, err := StudySizes(ctx, []int{100}, opts)
	if !errors.Is(err, context.Canceled) || len(rows) > 0 || !slices.Equal(named, []string{"N=100, strategy=random"}) {
		t.Errorf("named %q, and returned %v, %v", named, rows, err)
	}
}

func TestStatistics(t *testing.T) {
	for want, values := range map[Statistics][]float64{
		{Mean: 5, Median: 5, Min: 5, Max: 5, Q1: 5, Q3: 5}:            {5},
		{Mean: 4, Median: 4, StdDev: 2, Min: 2, Max: 6, Q1: 3, Q3: 5}: {6, 2, 4},
		{Mean: 3, Median: 1, StdDev: 4, Min: 1, Max: 9, Q1: 1, Q3: 3}: {1, 9, 1, 1},
	} {
		if got := statisticsOf(values); got != want {
			t.Errorf("%v: got %+v, want %+v", values, got, want)
		}
	}
	if got := statisticsOf([]float64{4, 1, 2, 8}).Median; got != 3 {
		t.Errorf("median %v, want 3", got)
	}
}
