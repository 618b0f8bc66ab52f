package ga

import (
	"context"
	"errors"
	"fmt"
	"reflect"
	"slices"
	"testing"

	"github.com/nqueens/nqueens/board"
)

func TestEveryStrategySolves(t *testing.T) {
	for _, name := range names(strategies()) {
		sizes := []int{1, 4, 5, 6, 10}
		if name != "generational" && name != "random" && !testing.Short() {
			sizes = append(sizes, 30)
		}
		for _, n := range sizes {
			if result := solve(t, n, options(t, "g=100000 strategy="+name)); !result.Solved || result.Stop != StopSolved {
				t.Errorf("%s, N=%d: stopped by %s with %d conflicts", name, n, result.Stop, result.Conflicts)
			}
		}
	}
}

func TestEveryPartWorksInEveryStrategy(t *testing.T) {
	for _, name := range names(strategies()) {
		for _, setting := range SettingsTable()[1:] {
			for _, choice := range setting.Choices {
				if name == "bitstring" && choice == sweepRepair {
					continue // refused
				}
				settings := fmt.Sprintf("strategy=%s demes=2 population=7 repair=2 g=5 continue=true %s=%s", name, setting.Name, choice)
				if result := solve(t, 9, options(t, settings)); result.Generations != 5 {
					t.Errorf("%s ran %d generations", settings, result.Generations)
				}
			}
		}
	}
}

func TestRestartsRescueAPopulationThatCannotChange(t *testing.T) {
	result := solve(t, 8, options(t, "strategy=6 population=4 crossover=none m=0 g=1000000"))
	if !result.Solved || result.Restarts == 0 {
		t.Errorf("solved=%v after %d restarts", result.Solved, result.Restarts)
	}
}

func TestSolveLargeBoard(t *testing.T) {
	const n = 100_000
	result, err := Solve(t.Context(), n, options(t, ""))
	if err != nil || !result.Solved || len(result.Board) != n || result.Board.Check() != nil {
		t.Fatalf("solved=%v, error %v", result.Solved, err)
	}
	if _, err := Resolve(board.MaxSize, OneSolution, Options{Memory: 256 << 20}); err != nil {
		t.Error(err)
	}
}

func TestUnsolvableSizesEndAtOnce(t *testing.T) {
	for _, n := range []int{2, 3} {
		opts := options(t, "ladder=true")
		for _, run := range []Run{solve(t, n, opts).Run, enumerate(t, n, newMapSet(), opts).Run} {
			if run.Stop != StopUnsolvable || run.Evaluations != 0 {
				t.Errorf("N=%d: %+v", n, run)
			}
		}
	}
}

func TestEvaluationsAreCounted(t *testing.T) {
	// No run this short solves N=200, so every repair uses all its swaps.
	for settings, want := range map[string]uint64{
		"strategy=random":          100 + 4*100,
		"strategy=6":               100 + 4*30,
		"strategy=3 m=1 lambda=4":  100 + 4*30*24,
		"strategy=6 repair=7":      (100 + 4*30) * 8,
		"strategy=elitist m=1":     100 + 4*99,
		"strategy=elitist m=0":     100 + 4*50,
		"strategy=demes":           100 * 99 * 5,
		"strategy=bitstring p=100": 100 + 4*80,

		"strategy=6 repair=7 repair-method=wander":                     (100 + 4*30) * 8,
		"strategy=demes demes=1 p=9 selection=groups survivors=groups": 9 + 4*6,
	} {
		result := solve(t, 200, options(t, "g=4 "+settings))
		if result.Evaluations != want || result.Generations != 4 || result.Stop != StopGenerations {
			t.Errorf("%s: %d evaluations in %d generations, want %d in 4", settings, result.Evaluations, result.Generations, want)
		}
	}
	if got := solve(t, 200, options(t, "g=0 p=2 start=greedy repair=0")).Evaluations; got < 2*201 {
		t.Errorf("two greedy starts cost only %d evaluations", got)
	}
}

func TestUnsolvedRunReturnsTheBestBoardSeen(t *testing.T) {
	least := penaltyFor(40, nil)
	opts := options(t, "strategy=random g=30 max-age=3")
	opts.Observer = func(g *Generation) error {
		least = min(least, g.Fitness().Best)
		return nil
	}
	if result := solve(t, 40, opts); result.Conflicts != least {
		t.Errorf("the board has %d conflicts, but one with %d was seen", result.Conflicts, least)
	}
}

func TestContinueAndInfinite(t *testing.T) {
	first := solve(t, 8, options(t, "strategy=3"))
	for settings, want := range map[string]int64{
		"continue=true g=700":    700,
		"continue=true":          continueGenerations,
		"infinite=true g=0":      first.Generations,
		"continue=false g=99999": first.Generations,
	} {
		result := solve(t, 8, options(t, "strategy=3 "+settings))
		if result.Generations != want || !slices.Equal(result.Board, first.Board) {
			t.Errorf("%s: %v after %d generations, want %v after %d", settings, result.Board, result.Generations, first.Board, want)
		}
	}
}

func TestDrawnSeedRepeatsTheRun(t *testing.T) {
	drawn := solve(t, 30, Options{})
	if drawn.Seed >= 1<<53 || drawn.Seed == solve(t, 30, Options{}).Seed {
		t.Errorf("drew seed %d", drawn.Seed)
	}
	if again := solve(t, 30, Options{Settings: drawn.Settings}); !reflect.DeepEqual(again, drawn) {
		t.Errorf("got %+v, then %+v", drawn, again)
	}
	if zero := solve(t, 30, options(t, "seed=0")); zero.Seed != 0 {
		t.Errorf("seed 0 became %d", zero.Seed)
	}
}

func TestWorkersAndObserversNeverChangeARun(t *testing.T) {
	for _, name := range names(strategies()) {
		settings := "demes=3 population=70 repair=1000 g=4 max-age=2 continue=true strategy=" + name
		plain, busy := options(t, settings), options(t, settings)
		busy.Workers = 3
		busy.Observer = func(g *Generation) error {
			if len(g.source.breeders) < 2 {
				return errors.New("the run is too small to share out")
			}
			clear(g.Scores(nil))
			clear(g.Genes(nil, 0))
			_, _, _ = g.Fitness(), g.DuplicateShare(), g.ConvergedShare()
			*g = Generation{}
			return nil
		}
		if one, many := solve(t, 10, plain), solve(t, 10, busy); !reflect.DeepEqual(one, many) {
			t.Errorf("%s solved differently: %+v and %+v", name, one, many)
		}
		oneSet, manySet := newMapSet(), newMapSet()
		one, many := enumerate(t, 10, oneSet, plain), enumerate(t, 10, manySet, busy)
		if !reflect.DeepEqual(one, many) || !reflect.DeepEqual(oneSet, manySet) {
			t.Errorf("%s enumerated differently: %+v and %+v", name, one, many)
		}
	}
}

func TestCancelAndDeadline(t *testing.T) {
	expired, cancel := context.WithTimeout(t.Context(), 0)
	defer cancel()
	for _, settings := range []string{"", "strategy=bitstring", "strategy=demes ladder=true"} {
		opts := options(t, "continue=true infinite=true "+settings)
		result, err := Solve(expired, 50, opts)
		if err != nil || result.Stop != StopTimeout || result.Solved || result.Conflicts != attackingPairs(result.Board) {
			t.Errorf("%s past the deadline: %+v, %v", settings, result, err)
		}
		ctx, cancel := context.WithCancel(t.Context())
		opts.Observer = func(g *Generation) error {
			if g.Number == 3 {
				cancel()
			}
			return nil
		}
		all, err := Enumerate(ctx, 50, newMapSet(), opts)
		if err != nil || all.Stop != StopInterrupt || all.Generations > 4 {
			t.Errorf("%s cancelled: %+v, %v", settings, all, err)
		}
		cancel()
	}
}

func TestLadderClimbsEverySize(t *testing.T) {
	var sizes []int
	var number int64
	opts := options(t, "strategy=demes ladder=true")
	opts.Observer = func(g *Generation) error {
		if g.Number != number {
			return fmt.Errorf("generation %d came in place of %d", g.Number, number)
		}
		number++
		sizes = slices.Compact(append(sizes, g.N))
		return nil
	}
	if result := solve(t, 12, opts); !result.Solved || !slices.Equal(sizes, []int{7, 8, 9, 10, 11, 12}) {
		t.Errorf("solved=%v by way of %v", result.Solved, sizes)
	}
	for limit := range int64(40) {
		result := solve(t, 100, options(t, fmt.Sprint("strategy=demes demes=2 p=9 ladder=true cut=50 lambda=9 g=", limit)))
		if result.Stop != StopGenerations || result.Generations != limit {
			t.Errorf("a limit of %d ended in %s after %d", limit, result.Stop, result.Generations)
		}
	}
}

func TestSeedBoardsStartThePopulation(t *testing.T) {
	opts := options(t, "strategy=demes")
	opts.SeedBoards = []board.Board{{1, 3, 0, 2}}
	if result := solve(t, 5, opts); !slices.Equal(result.Board, board.Board{0, 2, 4, 1, 3}) || result.Generations != 0 {
		t.Errorf("got %v in generation %d", result.Board, result.Generations)
	}
}

func TestObserverStatistics(t *testing.T) {
	opts := options(t, "strategy=6 population=41 g=60")
	var mostConverged float64
	opts.Observer = func(g *Generation) error {
		scores, distinct, votes := g.Scores(nil), map[string]bool{}, map[board.Square]int{}
		var sum, bestSum, converged float64
		for i, score := range scores {
			genes := g.Genes(nil, i)
			if attackingPairs(genes) != score {
				return fmt.Errorf("%v scored %d", genes, score)
			}
			distinct[genes.String()] = true
			for row, col := range genes {
				if votes[board.Square{Row: row, Col: col}]++; votes[board.Square{Row: row, Col: col}] == 39 {
					converged++
				}
			}
			sum += float64(score)
		}
		slices.Sort(scores)
		for _, score := range scores[:9] {
			bestSum += float64(score)
		}
		want := fmt.Sprint(Fitness{scores[0], scores[40], sum / 41, bestSum / 9}, float64(41-len(distinct))/41, converged/25)
		if got := fmt.Sprint(g.Fitness(), g.DuplicateShare(), g.ConvergedShare()); got != want {
			return fmt.Errorf("generation %d: got %s, want %s", g.Number, got, want)
		}
		mostConverged = max(mostConverged, converged)
		return nil
	}
	if solve(t, 25, opts); mostConverged == 0 {
		t.Error("no gene converged, so the test shows nothing")
	}
}

func TestElitistKeepsItsBest(t *testing.T) {
	best := penaltyFor(50, nil)
	opts := options(t, "strategy=elitist m=1 g=100")
	opts.Observer = func(g *Generation) error {
		if g.Fitness().Best > best {
			return fmt.Errorf("generation %d lost the best board", g.Number)
		}
		best = g.Fitness().Best
		return nil
	}
	solve(t, 50, opts)
}

func TestGenerationsAllocateNothing(t *testing.T) {
	for _, name := range names(strategies()) {
		p := testPlan(t, 8, AllSolutions, "population=50 strategy="+name)
		pop := newPopulation(t.Context(), p, &Run{}, Options{Observer: func(*Generation) error { return nil }}, 1)
		generation := func() {
			pop.advance()
			pop.run.Generations++
			if err := pop.observe(); err != nil {
				t.Fatal(err)
			}
		}
		generation()
		if allocations := testing.AllocsPerRun(50, generation); allocations > 0 {
			t.Errorf("%s allocates %v times in a generation", name, allocations)
		}
	}
}
