package ga

import (
	"fmt"
	"slices"
	"testing"
)

// The figures are from runs of the first release, and of the portable sweep.
func TestASeedRepeatsItsRun(t *testing.T) {
	for settings, want := range map[string]uint64{
		"y=demes demes=1 p=9 selection=groups survivors=groups max-age=auto": 1383,
		"y=bitstring mutation=bit-flip copies=redraw":                        77400,
		"y=one-point max-cut=0 max-age=auto":                                 1570800,
	} {
		if got := solve(t, 20, options(t, settings)).Evaluations; got != want {
			t.Errorf("%s took %d evaluations, want %d", settings, got, want)
		}
	}
	wandered, swept := enumerate(t, 8, newMapSet(), options(t, "repair-method=wander")), enumerate(t, 10, newMapSet(), options(t, ""))
	if wandered.Evaluations != 86828 || swept.Evaluations != 1130478 {
		t.Errorf("enumerating took %d and %d evaluations", wandered.Evaluations, swept.Evaluations)
	}
}

func TestASweepCountsEverySwapAndPenalizesWhatIsKnown(t *testing.T) {
	for _, settings := range []string{"", "no-symmetry=true", "y=3 m=1 repair=40 repair-method=sweep"} {
		found, opts := newMapSet(), options(t, "g=30 "+settings)
		var known uint64
		opts.Observer = func(g *Generation) error {
			for i, score := range g.Scores(nil) {
				if pairs := attackingPairs(g.genesOf(i)); score != pairs && (pairs > 0 || score != g.Penalty) {
					return fmt.Errorf("%v scored %d", g.genesOf(i), score)
				} else if pairs == 0 && found.boards[string(g.Genes(nil, i).AppendKey(nil))] == nil {
					return fmt.Errorf("%v was not recorded", g.genesOf(i))
				} else if score == 0 {
					known++
				}
			}
			if want := g.source.noSymmetry; want && known != g.Found || !want && known != g.Classes {
				return fmt.Errorf("%d solutions scored 0, with %d found in %d classes", known, g.Found, g.Classes)
			}
			return nil
		}
		enumerate(t, 9, found, opts)
	}
	// Two steps solve next to no board of N=16, and none of these.
	if got := solve(t, 16, options(t, "g=0 p=10 repair=16 repair-method=sweep")).Evaluations; got != 10*(1+2*15) {
		t.Errorf("ten boards took %d evaluations", got)
	}
}

func TestFoldMakesABoardItsOwnHalfTurn(t *testing.T) {
	for n := 4; n <= 17; n++ {
		b, genes := testBreeder(t, n, ""), make([]int32, n)
		for range 50 {
			startRandom(b, genes)
			b.fold(genes)
			for row, col := range genes {
				if int(col+genes[n-1-row]) != n-1 || slices.Index(genes, col) != row {
					t.Fatalf("got %v", genes)
				}
			}
		}
	}
}

func TestAFamilyKeepsItsBestAndADemeAgesAlone(t *testing.T) {
	const demes, size, families, maxAge = 5, 12, 4, 3
	var before [][]int32
	var least, age [demes]int64
	var restarts int64
	opts := options(t, "y=demes demes=5 p=12 max-age=3 g=60")
	opts.Observer = func(g *Generation) error {
		var now [][]int32
		for i := range g.Population {
			now = append(now, slices.Clone(g.genesOf(i)))
		}
		for d := range demes {
			fresh := g.Number == 0 || age[d] == maxAge
			if fresh && g.Number > 0 {
				restarts++
			}
			for place := range size {
				head, member := d*size+place%families, now[d*size+place]
				parent, swapped := now[d*size], min(place, 1)
				if !fresh {
					family := [][]int32{before[head], before[head+families], before[head+2*families]}
					parent = slices.MinFunc(family, func(a, b []int32) int { return int(attackingPairs(a) - attackingPairs(b)) })
					swapped = min(place/families, 1)
				}
				if rowsApart(member, parent) != 2*swapped {
					return fmt.Errorf("generation %d, deme %d, place %d: %v came from %v", g.Number, d, place, member, parent)
				}
			}
			best := slices.Min(g.Scores(nil)[d*size:][:size])
			if age[d]++; fresh || best < least[d] {
				least[d], age[d] = best, 0
			}
		}
		if before = now; g.Restarts != restarts || g.Evaluations != uint64(g.Number+1)*demes*size {
			return fmt.Errorf("generation %d: %d restarts, want %d; %d evaluations", g.Number, g.Restarts, restarts, g.Evaluations)
		}
		return nil
	}
	if solve(t, 40, opts); restarts == 0 {
		t.Error("no deme was replaced, so the test shows nothing")
	}
}

func rowsApart(a, b []int32) (rows int) {
	for row := range a {
		if a[row] != b[row] {
			rows++
		}
	}
	return rows
}

func TestDemesStopCountingAtTheSolution(t *testing.T) {
	var want uint64
	opts := options(t, "y=demes")
	opts.Observer = func(g *Generation) error {
		want = uint64(g.Number)*9900 + uint64(slices.Index(g.Scores(nil), 0)+1)
		return nil
	}
	if got := solve(t, 12, opts).Evaluations; got != want {
		t.Errorf("got %d evaluations, want %d", got, want)
	}
}

func TestStrategiesComeNearTheirPapers(t *testing.T) {
	if testing.Short() {
		t.Skip("means need many runs")
	}
	var evaluations, generations float64
	for seed := range 10 {
		evaluations += float64(solve(t, 21, options(t, fmt.Sprint("y=demes seed=", seed))).Evaluations) / 10
		generations += float64(solve(t, 40+2*seed, options(t, "y=bitstring")).Generations) / 10
	}
	if ratio := evaluations / 180_000; ratio < 0.5 || ratio > 2 {
		t.Errorf("demes took %.0f evaluations, and Roberts's 180,000", evaluations)
	}
	if ratio := generations / 132; ratio < 0.7 || ratio > 1.3 {
		t.Errorf("bitstring took %.0f generations, and Rubin's 132", generations)
	}
}

func TestUnusedSettingsAreThoseThatChangeNothing(t *testing.T) {
	for _, c := range []struct{ base, setting, want string }{
		{"", "m=0.9", "[mutation-rate]"},
		{"", "p=30", ""},
		{"repair=0", "m=0.9", ""},
		{"y=7", "lambda=4", "[lambda]"},
		{"y=3", "lambda=4", ""},
		{"y=7", "w=9 e=1", "[roulette-offset roulette-power]"},
		{"y=7 survivors=roulette-distinct", "e=1", ""},
		{"y=1", "t=9", "[tournament]"},
		{"y=7", "sieve=4 no-symmetry=true", "[sieve no-symmetry]"},
		{"y=7 m=0", "mutation=inversion", "[mutation]"},
		{"y=7", "repair-method=wander", "[repair-method]"},
		{"y=generational", "survivors=best", "[survivors]"},
		{"y=one-point cut=3", "max-cut=9", "[max-cut]"},
		{"y=one-point", "max-cut=29", ""},
	} {
		opts := options(t, "g=50 "+c.base+" "+c.setting)
		with, without := solve(t, 30, opts), solve(t, 30, options(t, "g=50 "+c.base))
		unused, err := UnusedSettings(30, OneSolution, opts, with.Bred)
		var got string
		for _, u := range unused {
			got += fmt.Sprint(u.Settings)
		}
		same := with.Evaluations == without.Evaluations && slices.Equal(with.Board, without.Board)
		if err != nil || got != c.want || same != (got != "") {
			t.Errorf("%s with %s: got %q, %v, want %q; the same run: %v", c.base, c.setting, got, err, c.want, same)
		}
	}
}
