package ga

import (
	"flag"
	"fmt"
	"math"
	"slices"
	"testing"

	"github.com/nqueens/nqueens/board"
	"pgregory.net/rapid"
)

// The properties see the same cases each time, unless -rapid.seed asks for others.
func init() {
	if err := flag.Set("rapid.seed", "1"); err != nil {
		panic(err)
	}
}

func identity(n int) []int32 {
	genes := make([]int32, n)
	for i := range genes {
		genes[i] = int32(i)
	}
	return genes
}

// forAnyBoards runs a property on breeders of both encodings and many sizes.
// draw makes a board in the breeder's encoding.
func forAnyBoards(t *testing.T, property func(rt *rapid.T, b *breeder, draw func() []int32)) {
	rapid.Check(t, func(rt *rapid.T) {
		n := rapid.OneOf(rapid.Just(1), rapid.IntRange(4, 70)).Draw(rt, "n")
		strategy := rapid.SampledFrom([]string{"1", "bitstring"}).Draw(rt, "strategy")
		b := testBreeder(t, n, "population=10 strategy="+strategy)
		b.lambda = rapid.IntRange(1, min(n, 5)).Draw(rt, "lambda")
		b.cut = rapid.IntRange(0, n-1).Draw(rt, "cut")
		b.begin(random(rapid.Uint64().Draw(rt, "seed")))
		property(rt, b, func() []int32 {
			if b.freeColumns {
				return rapid.SliceOfN(rapid.Int32Range(0, int32(n-1)), n, n).Draw(rt, "board")
			}
			return rapid.Permutation(identity(n)).Draw(rt, "board")
		})
	})
}

func TestOperatorsKeepBoardsValid(t *testing.T) {
	forAnyBoards(t, func(rt *rapid.T, b *breeder, draw func() []int32) {
		first, second, child := draw(), draw(), make([]int32, b.n)
		parents := slices.Concat(first, second)
		verify := func(name string) {
			if slices.Min(child) < 0 || int(slices.Max(child)) >= b.n ||
				!b.freeColumns && !slices.Equal(slices.Sorted(slices.Values(child)), identity(b.n)) {
				rt.Fatalf("%s made %v", name, child)
			}
			if slices.Contains(b.marks, true) || !slices.Equal(slices.Concat(first, second), parents) {
				rt.Fatalf("%s left marks behind or changed a parent", name)
			}
		}
		copy(b.root, first)
		for _, op := range starts() {
			op.value(b, child)
			verify(op.name)
		}
		for _, op := range crossovers() {
			if op.value != nil {
				op.value(b, child, first, second)
				verify(op.name)
				if op.value(b, child, first, first); !slices.Equal(child, first) {
					rt.Fatalf("%s of %v with itself made %v", op.name, first, child)
				}
			}
		}
		for _, op := range mutations() {
			op.value(b, child)
			verify(op.name)
		}
		for _, op := range repairs() {
			if op.name == sweepRepair {
				continue // its package tests it
			}
			copy(child, first)
			b.score(child)
			left := op.value(b, 50)
			verify(op.name)
			if b.tally.fitness() != attackingPairs(child) || left < 0 || left > 0 && b.tally.diagonalPairs > 0 {
				rt.Fatalf("%s left %v with fitness %d and %d swaps", op.name, child, b.tally.fitness(), left)
			}
			if op.name == "descend" && attackingPairs(child) > attackingPairs(first) {
				rt.Fatalf("descend made %v worse: %v", first, child)
			}
		}
	})
}

func TestIncrementalFitnessEqualsPairwiseCount(t *testing.T) {
	forAnyBoards(t, func(rt *rapid.T, b *breeder, draw func() []int32) {
		genes := draw()
		b.score(genes)
		for range 20 {
			if got, want := b.tally.fitness(), attackingPairs(genes); got != want || got >= b.penalty {
				rt.Fatalf("%v has fitness %d, want %d, under the penalty", genes, got, want)
			}
			i, j := b.random.pair(b.n)
			b.tally.swap(i, j, b.tally.swapEffect(i, j))
		}
	})
}

func TestFitnessOfTheWorstLargeBoard(t *testing.T) {
	const n = 100_000
	tally := newTally(n, nil, false)
	if tally.load(t.Context(), identity(n)); tally.fitness() != n*(n-1)/2 {
		t.Errorf("fitness is %d", tally.fitness())
	}
}

// orders returns every order of the genes in the given rows.
func orders(genes []int32, rows []int) (all [][]int32) {
	if len(rows) == 0 {
		return [][]int32{genes}
	}
	for _, row := range rows {
		next := slices.Clone(genes)
		next[rows[0]], next[row] = next[row], next[rows[0]]
		all = append(all, orders(next, rows[1:])...)
	}
	return all
}

func TestHeuristicMutationKeepsTheBestOrder(t *testing.T) {
	forAnyBoards(t, func(rt *rapid.T, b *breeder, draw func() []int32) {
		genes, before := draw(), b.random
		all := orders(slices.Clone(genes), b.distinct(b.lambda, b.n))
		least := int64(math.MaxInt64)
		for _, order := range all {
			least = min(least, attackingPairs(order))
		}
		b.begin(before)
		mutateHeuristic(b, genes)
		if attackingPairs(genes) != least || b.tally.fitness() != least || b.evaluations != uint64(len(all)) {
			rt.Fatalf("got %v with fitness %d after %d evaluations, want %d after %d",
				genes, b.tally.fitness(), b.evaluations, least, len(all))
		}
	})
}

// TestOperatorsMakeExactlyTheseBoards lists, for one small input, every result
// that each operator's definition allows.
func TestOperatorsMakeExactlyTheseBoards(t *testing.T) {
	for settings, want := range map[string]string{
		"crossover=order":               "[0123 0132 0312 1023 3102 3120]",
		"crossover=position":            "[0123 0132 0312 0321 1023 3102 3120]",
		"crossover=one-point":           "[0123 1023]",
		"crossover=one-point cut=1":     "[0123]",
		"crossover=one-point cut=2":     "[1023]",
		"crossover=uniform":             "[0123 0132 0312 3012 3102]",
		"crossover=one-point max-cut=1": "[0123]",
		"crossover=pmx":                 "[0123 0132 2103 3102 3120]",
		"crossover=cycle":               "[0123]",
		"mutation=swap":                 "[0132 0213 0321 1023 2103 3120]",
		"mutation=inversion":            "[0132 0213 0321 1023 2103 3210]",
		"mutation=insertion":            "[0132 0213 0231 0312 1023 1203 1230 2013 3012]",
		"mutation=bit-flip":             "[0132 0321 1023 2103]",
		"mutation=redraw":               "[0132 0213 0321 1023 2103 3120]",
	} {
		b := testBreeder(t, 4, settings)
		var made []string
		for range 500 {
			child := identity(4)
			if settings[0] == 'c' {
				b.cross(b, child, identity(4), []int32{3, 1, 0, 2})
			} else {
				b.mutate(b, child)
			}
			made = append(made, fmt.Sprintf("%d%d%d%d", child[0], child[1], child[2], child[3]))
		}
		slices.Sort(made)
		if got := fmt.Sprint(slices.Compact(made)); got != want {
			t.Errorf("%s made %s, want %s", settings, got, want)
		}
	}
}

func TestCycleAndMappedCrossoversOnLongerBoards(t *testing.T) {
	b, child := testBreeder(t, 8, ""), make([]int32, 8)
	// The cycles are rows 0 and 2; row 1; rows 3, 4 and 6; and rows 5 and 7.
	second := []int32{2, 1, 0, 4, 6, 7, 3, 5}
	if crossCycle(b, child, identity(8), second); !slices.Equal(child, []int32{0, 1, 2, 4, 6, 5, 3, 7}) {
		t.Errorf("cycle made %v", child)
	}
	for range 200 {
		startRandom(b, second)
		from, to := new(b.random).pair(9)
		crossMapped(b, child, identity(8), second)
		for row, want := range second {
			if row >= from && row < to {
				want = int32(row)
			} else {
				for int(want) >= from && int(want) < to {
					want = second[want]
				}
			}
			if child[row] != want {
				t.Fatalf("pmx of rows %d to %d with %v made %v", from, to, second, child)
			}
		}
	}
}

// wantFrequencies allows five standard deviations, which suits fixed seeds.
func wantFrequencies(t *testing.T, name string, counts []int, weights []float64) {
	t.Helper()
	var draws, total float64
	for i := range counts {
		draws, total = draws+float64(counts[i]), total+weights[i]
	}
	for i, count := range counts {
		p := weights[i] / total
		if math.Abs(float64(count)-draws*p) > 5*math.Sqrt(draws*p*(1-p)) {
			t.Errorf("%s drew %d %d times, want about %.0f", name, i, count, draws*p)
		}
	}
}

func TestSelectionFrequencies(t *testing.T) {
	scores := []int64{3, 0, 100, 1, 2}
	bestOf := func(k, rank float64) float64 { return math.Pow(1-rank/5, k) - math.Pow(1-(rank+1)/5, k) }
	distinctPair := func(rank, _ float64) float64 { return 4 - rank }
	twoSpins := func(_, score float64) float64 {
		var total, second float64
		for _, other := range scores {
			total += 1 / float64(other+2)
		}
		for _, other := range scores {
			if weight := 1 / float64(other+2); float64(other) != score {
				second += weight / (total - weight)
			}
		}
		return (1 + second) / (score + 2)
	}
	for settings, weight := range map[string]func(rank, score float64) float64{
		"selection=roulette w=2 e=1.5":        func(_, score float64) float64 { return 1 / math.Pow(score+2, 1.5) },
		"selection=roulette-distinct e=0":     func(_, _ float64) float64 { return 1 },
		"selection=roulette-distinct w=2 e=1": twoSpins,
		"selection=roulette e=0":              func(_, _ float64) float64 { return 1 },
		"selection=roulette w=1e-300 e=1e9":   func(rank, _ float64) float64 { return max(0, 1-rank) },
		"selection=tournament t=3":            func(rank, _ float64) float64 { return bestOf(3, rank) },
		"selection=tournament-random t=3":     func(rank, _ float64) float64 { return bestOf(1, rank) + bestOf(2, rank) + bestOf(3, rank) },
		"selection=tournament-distinct t=2":   distinctPair,
		"selection=tournament-distinct t=5":   func(rank, _ float64) float64 { return max(0, 1-rank) },
		"selection=uniform":                   func(_, _ float64) float64 { return 1 },
		"selection=best":                      func(rank, _ float64) float64 { return max(0, min(1, 2-rank)) },
		// Five make a group of three and a group of two.
		"selection=groups t=2": func(rank, _ float64) float64 { return (4-rank)*(3-rank)/2 + 4 - rank },
	} {
		b := testBreeder(t, 20, "population=5 "+settings)
		b.pool.scores = scores
		counts, weights := make([]int, 5), make([]float64, 5)
		for turn := range 20_000 {
			for _, prepare := range b.preparations {
				prepare(b.pool, &b.random)
			}
			counts[b.pickParent(b, turn%2)]++
		}
		for rank, score := range slices.Sorted(slices.Values(scores)) {
			weights[slices.Index(scores, score)] = weight(float64(rank), float64(score))
		}
		wantFrequencies(t, settings, counts, weights)
	}
}

func TestSelectionsFavourNoPlaceAmongEquals(t *testing.T) {
	for _, name := range names(selections()) {
		if name == familySelection {
			continue // the parent wins ties
		}
		b := testBreeder(t, 8, "population=20 selection="+name)
		b.pool.scores = make([]int64, 20)
		counts := make([]int, 20)
		for range 5000 {
			for _, prepare := range b.preparations {
				prepare(b.pool, &b.random)
			}
			counts[b.pickParent(b, 0)]++
		}
		wantFrequencies(t, name, counts, slices.Repeat([]float64{1}, 20))
	}
}

func TestForkedStreamsShuffleEvenly(t *testing.T) {
	all := orders(identity(4), []int{0, 1, 2, 3})
	counts, genes := make([]int, len(all)), make([]int32, 4)
	var origin random
	for generation := range uint64(150) {
		stream := origin.fork(generation)
		for place := range uint64(150) {
			own := stream.fork(place)
			own.extendPermutation(genes, 0)
			counts[slices.IndexFunc(all, func(order []int32) bool { return slices.Equal(order, genes) })]++
		}
	}
	wantFrequencies(t, "permutation", counts, slices.Repeat([]float64{1}, len(all)))
}

func TestRootsTakeSeedsInTurnWithAlternateCorners(t *testing.T) {
	b := testBreeder(t, 5, "strategy=demes demes=1")
	seeds := []board.Board{{1, 3, 0, 2}, {2, 0, 3, 1}}
	cycle := [][]int32{{0, 2, 4, 1, 3}, {2, 0, 3, 1, 4}, {1, 3, 0, 2, 4}, {0, 3, 1, 4, 2}}
	for earlier, turn := range []int{0, 1, 2, 3, 0, 1, 2, -1, 3, 0, 1, -1} {
		b.chooseRoot(b.root, seeds, int64(earlier))
		if got := slices.IndexFunc(cycle, func(root []int32) bool { return slices.Equal(root, b.root) }); got != turn {
			t.Errorf("root %d is %v, which is turn %d, want %d", earlier, b.root, got, turn)
		}
	}
}
