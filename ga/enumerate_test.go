package ga

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"
	"testing"

	"github.com/nqueens/nqueens/board"
)

func TestEnumerateEqualsBruteForce(t *testing.T) {
	largest := 10
	if testing.Short() {
		largest = 6
	}
	for n := 1; n <= largest; n++ {
		want := bruteForce(n)
		for _, settings := range []string{"seed=0", "seed=1", "no-symmetry=true", "ladder=true"} {
			found := newMapSet()
			result := enumerate(t, n, found, options(t, settings))
			if !found.holdsExactly(want) || result.Found != uint64(len(want)) || result.EstimatedMissing > 0.5 {
				t.Errorf("N=%d, %s: found %d of %d, and estimated %v missing", n, settings, result.Found, len(want), result.EstimatedMissing)
			}
		}
	}
}

func TestEveryStrategyEnumerates(t *testing.T) {
	if testing.Short() {
		t.Skip("weak strategies take many generations to pass the sieve")
	}
	four, eight := bruteForce(4), bruteForce(8)
	for _, name := range names(strategies()) {
		found := newMapSet()
		result := enumerate(t, 4, found, options(t, "strategy="+name))
		if !found.holdsExactly(four) || result.Stop != StopSieve {
			t.Errorf("%s found %d for N=4, and stopped by %s", name, result.Found, result.Stop)
		}
		// The sieve's tail is most of a run, and adds nothing to this test.
		ctx, cancel := context.WithCancel(t.Context())
		opts := options(t, "strategy="+name)
		opts.Observer = func(g *Generation) error {
			if int(g.Found) == len(eight) {
				cancel()
			}
			return nil
		}
		found = newMapSet()
		if _, err := Enumerate(ctx, 8, found, opts); err != nil || !found.holdsExactly(eight) {
			t.Errorf("%s found %d for N=8, with error %v", name, len(found.boards), err)
		}
		cancel()
	}
}

func TestEchoesRaiseTheAutomaticSieve(t *testing.T) {
	var raisedBy uint64
	opts := options(t, "strategy=3 g=2000 max-age=500")
	opts.Observer = func(g *Generation) error {
		if raisedBy = g.SieveLimit - g.source.sieveRule.limit(g.Classes); raisedBy > g.SieveCounter {
			return fmt.Errorf("%d echoes among %d known solutions", raisedBy, g.SieveCounter)
		}
		return nil
	}
	if enumerate(t, 6, newMapSet(), opts); raisedBy == 0 {
		t.Error("a converged population made no echo")
	}
}

func TestSieveStopsWhenTheCounterPassesIt(t *testing.T) {
	for _, settings := range []string{"repair-method=wander", "repair-method=wander no-symmetry=true", "strategy=3", "strategy=demes demes=2"} {
		found := newMapSet()
		opts := options(t, "sieve=5 "+settings)
		var unpenalized, fresh int
		opts.Observer = func(g *Generation) error {
			unpenalized += len(slices.DeleteFunc(g.Scores(nil), func(score int64) bool { return score > 0 }))
			return nil
		}
		result := enumerate(t, 10, found, opts)
		counter := 0
		for i, isNew := range found.log {
			if counter++; isNew {
				counter, fresh = 0, fresh+1
			}
			if (counter > 5) != (i == len(found.log)-1) {
				t.Fatalf("%s: the counter was %d at solution %d of %d", settings, counter, i+1, len(found.log))
			}
		}
		if unpenalized != fresh {
			t.Errorf("%s: %d solutions scored 0, but %d were new", settings, unpenalized, fresh)
		}
		if result.Stop != StopSieve || int(result.Found) >= 724 || result.EstimatedMissing == 0 {
			t.Errorf("%s: %+v", settings, result)
		}
	}
}

func TestKnownSolutionsArePenalizedAndSurvivorsNotCountedAgain(t *testing.T) {
	found := newMapSet()
	opts := options(t, "strategy=6 survivors=uniform g=300 max-age=50")
	var logged int
	var classes uint64
	opts.Observer = func(g *Generation) error {
		var born, unpenalized int
		for i, score := range g.Scores(nil) {
			isSolution := g.Genes(nil, i).Check() == nil
			if isSolution != (score == 0 || score == g.Penalty) {
				return fmt.Errorf("%v scored %d", g.Genes(nil, i), score)
			}
			if isSolution && (g.source.demes[0].isNew || i >= 70) {
				born++
			}
			if score == 0 {
				unpenalized++
			}
		}
		if born != len(found.log)-logged || uint64(unpenalized) != g.Classes-classes {
			return fmt.Errorf("generation %d: %d solutions born and %d recorded; %d unpenalized and %d new",
				g.Number, born, len(found.log)-logged, unpenalized, g.Classes-classes)
		}
		logged, classes = len(found.log), g.Classes
		return nil
	}
	if enumerate(t, 7, found, opts); !slices.Contains(found.log, false) {
		t.Error("no solution was met twice, so the test shows nothing")
	}
}

func TestEvaluationsToLast(t *testing.T) {
	var before, after, previous, found uint64
	opts := options(t, "sieve=500")
	opts.Observer = func(g *Generation) error {
		if g.Found > found {
			before, after = previous, g.Evaluations
		}
		previous, found = g.Evaluations, g.Found
		return nil
	}
	result := enumerate(t, 9, newMapSet(), opts)
	if result.EvaluationsToLast <= before || result.EvaluationsToLast > after || result.Evaluations != previous {
		t.Errorf("%d to the last of %d, want %d to %d of %d", result.EvaluationsToLast, result.Evaluations, before, after, previous)
	}
}

func TestResumingWithTheSameSeedFindsMore(t *testing.T) {
	found := newMapSet()
	first := enumerate(t, 9, found, options(t, "g=1 no-symmetry=true"))
	second := enumerate(t, 9, found, options(t, "g=1 no-symmetry=true"))
	if second.Found <= first.Found {
		t.Errorf("found %d, then %d", first.Found, second.Found)
	}
	if enumerate(t, 9, found, options(t, "")); !found.holdsExactly(bruteForce(9)) {
		t.Errorf("the last run left %d", len(found.boards))
	}
	if idle := enumerate(t, 9, found, options(t, "sieve=50")); idle.EvaluationsToLast != 0 || idle.EstimatedMissing != 0 || idle.EstimateIsFloor {
		t.Errorf("on a complete set: %+v", idle)
	}
}

func TestEstimateFollowsTheTruth(t *testing.T) {
	if testing.Short() {
		t.Skip("the estimate needs many runs to judge")
	}
	const total = 2680
	for _, generations := range [][]int{{10}, {25}, {25, 2}, {10, 10}} {
		var estimated, missing float64
		for seed := range 10 {
			var result EnumerateResult
			found := newMapSet()
			for _, limit := range generations {
				result = enumerate(t, 11, found, options(t, fmt.Sprintf("seed=%d g=%d", seed, limit)))
			}
			estimated, missing = estimated+result.EstimatedMissing, missing+total-float64(result.Found)
		}
		if ratio := estimated / missing; ratio < 0.6 || ratio > 1.3 {
			t.Errorf("runs of %v generations: estimated %.0f missing of %.0f", generations, estimated/10, missing/10)
		}
	}
	if result := enumerate(t, 40, newMapSet(), options(t, "g=1")); !result.EstimateIsFloor {
		t.Errorf("a run that met nothing twice trusts its estimate: %+v", result)
	}
}

func TestEstimateFromASample(t *testing.T) {
	const classes, capacity = 50_000, 2000
	hits, known := newHitCounts(capacity), map[int]bool{}
	var r random
	for range classes {
		class := r.below(classes)
		hits.add(scramble(uint64(class)), !known[class])
		known[class] = true
	}
	got, isFloor := hits.estimate(uint64(len(known)))
	if want := float64(classes - len(known)); isFloor || math.Abs(got/want-1) > 0.2 || len(hits.classes) > capacity {
		t.Errorf("estimated %.0f from %d counts, want about %.0f", got, len(hits.classes), want)
	}
}

type failingSet struct {
	*mapSet
	err error
}

func (s failingSet) InsertClass(board.Board) (bool, error) { return false, s.err }

func TestErrorsOfTheSetAndObserverEndTheRun(t *testing.T) {
	broken := errors.New("disk full")
	observed := Options{Observer: func(*Generation) error { return broken }}
	_, fromSet := Enumerate(t.Context(), 8, failingSet{newMapSet(), broken}, Options{})
	_, fromEnumerate := Enumerate(t.Context(), 8, newMapSet(), observed)
	_, fromSolve := Solve(t.Context(), 8, observed)
	for i, err := range []error{fromSet, fromEnumerate, fromSolve} {
		if !errors.Is(err, broken) {
			t.Errorf("case %d returned %v", i, err)
		}
	}
}
