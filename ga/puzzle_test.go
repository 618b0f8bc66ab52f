package ga

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/nqueens/nqueens/board"
)

// randomPuzzle fixes up to so many queens at peace, and blocks up to so many other squares.
func randomPuzzle(r *rand.Rand, n, fixed, blocked int) board.Puzzle {
	p := board.Puzzle{N: n}
	for range fixed {
		if s := (board.Square{Row: r.IntN(n), Col: r.IntN(n)}); !slices.ContainsFunc(p.Fixed, s.Attacks) {
			p.Fixed = append(p.Fixed, s)
		}
	}
	for range blocked {
		if s := (board.Square{Row: r.IntN(n), Col: r.IntN(n)}); !slices.Contains(p.Fixed, s) {
			p.Blocked = append(p.Blocked, s)
		}
	}
	return p
}

func within(p board.Puzzle, opts Options) Options {
	opts.Fixed, opts.Blocked = p.Fixed, p.Blocked
	return opts
}

// solutionsOf picks a puzzle's solutions from all those of its size.
func solutionsOf(p board.Puzzle, all []board.Board) []board.Board {
	return slices.DeleteFunc(slices.Clone(all), func(b board.Board) bool { return p.CheckBoard(b) != nil })
}

// conflicts counts a board's attacking pairs and its queens on blocked squares.
// It fails the test if a fixed queen is missing.
func conflicts(t *testing.T, p board.Puzzle, b board.Board) int64 {
	t.Helper()
	if err := (board.Puzzle{N: p.N, Fixed: p.Fixed}).CheckBoard(b); err != nil {
		t.Fatalf("%v in %v: %v", b, p, err)
	}
	count := attackingPairs(b)
	for _, s := range board.Distinct(p.Blocked) {
		if b[s.Row] == s.Col {
			count++
		}
	}
	return count
}

func TestRandomPuzzlesAgreeWithBruteForce(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 2))
	rounds := 8
	if testing.Short() {
		rounds = 2
	}
	stops := map[Stop]int{}
	for n := 1; n <= 8; n++ {
		all := bruteForce(n)
		for range rounds {
			p := randomPuzzle(r, n, n/7+r.IntN(3), r.IntN(2*n))
			want, found := solutionsOf(p, all), newMapSet()
			listed := enumerate(t, n, found, within(p, options(t, "")))
			one, err := Solve(t.Context(), n, within(p, options(t, "")))
			if err != nil || one.Solved != (len(want) > 0) || one.Conflicts != conflicts(t, p, one.Board) {
				t.Errorf("%v has %d solutions, but Solve gave %+v, %v", p, len(want), one, err)
			}
			if !found.holdsExactly(want) || (listed.Stop == StopSieve) != (len(want) > 0) {
				t.Errorf("%v has %d solutions, but Enumerate found %d and stopped by %s", p, len(want), listed.Found, listed.Stop)
			}
			stops[listed.Stop]++
		}
	}
	if len(stops) != 3 && !testing.Short() {
		t.Errorf("the runs stopped by %v, want the sieve, unsolvable and giving up", stops)
	}
}

func TestEveryPartScoresAPuzzleRightly(t *testing.T) {
	var choices []string
	for _, setting := range SettingsTable() {
		for _, choice := range setting.Choices {
			if choice != sweepRepair {
				choices = append(choices, setting.Name+"="+choice)
			}
		}
	}
	choices = append(choices, "fold-rate=0.5", "ladder=true", "crossover=one-point cut=8", "mutation=heuristic lambda=5", "y=bitstring repair=9")
	solution := board.Board{0, 2, 5, 7, 1, 3, 8, 6, 4}
	for _, open := range []int{0, 1, 2, 3, 8} {
		p := board.Puzzle{N: 9, Fixed: solution.Queens()[open:], Blocked: []board.Square{{Row: 0, Col: 2}, {Row: 1, Col: 0}, {Row: 2, Col: 2}}}
		for _, choice := range choices {
			opts := within(p, options(t, "p=9 demes=1 g=12 continue=true "+choice))
			opts.Observer = func(g *Generation) error {
				for i, score := range g.Scores(nil) {
					if b := g.Genes(nil, i); g.N == p.N && score != conflicts(t, p, b) {
						return fmt.Errorf("%v scored %d", b, score)
					}
				}
				return nil
			}
			if _, err := Solve(t.Context(), p.N, opts); err != nil {
				t.Errorf("%s with %d open rows: %v", choice, open, err)
			}
		}
	}
}

func TestEveryStrategyFinishesAPuzzle(t *testing.T) {
	p := board.Puzzle{N: 7, Fixed: []board.Square{{Row: 3, Col: 3}}, Blocked: []board.Square{{Row: 0, Col: 1}}}
	want := solutionsOf(p, bruteForce(p.N))
	// No queen can stand in the corner for N=4, though each line has a free square.
	impossible := board.Puzzle{N: 4, Fixed: []board.Square{{Row: 0, Col: 0}}}
	for _, name := range names(strategies()) {
		found, opts := newMapSet(), options(t, "strategy="+name)
		opts.MaxSolutions = uint64(len(want))
		if enumerate(t, p.N, found, within(p, opts)); !found.holdsExactly(want) {
			t.Errorf("%s found %d of %d", name, len(found.boards), len(want))
		}
		if testing.Short() {
			continue
		}
		if result, err := Solve(t.Context(), 4, within(impossible, opts)); result.Stop != StopGaveUp || result.Solved {
			t.Errorf("%s stopped by %s on an impossible puzzle, with error %v", name, result.Stop, err)
		}
	}
}

func TestALimitOfTheCallerReplacesGivingUp(t *testing.T) {
	opts := options(t, fmt.Sprint("evaluations=", 2*leastDrySpell))
	opts.Fixed = []board.Square{{Row: 0, Col: 0}}
	if result := enumerate(t, 4, newMapSet(), opts); result.Stop != StopEvaluations {
		t.Errorf("stopped by %s after %d evaluations", result.Stop, result.Evaluations)
	}
}

func TestALargePuzzleCostsNoMoreThanItsBoard(t *testing.T) {
	const n = 20_000
	p := randomPuzzle(rand.New(rand.NewPCG(1, 2)), n, 200, 200)
	for col := range n - 100 {
		p.Blocked = append(p.Blocked, board.Square{Row: 0, Col: col})
	}
	plain, _ := Solve(t.Context(), n, options(t, ""))
	result, err := Solve(t.Context(), n, within(p, options(t, "")))
	if err != nil || result.Board.Check() != nil || p.CheckBoard(result.Board) != nil || result.Evaluations > 2*plain.Evaluations {
		t.Errorf("stopped by %s after %d evaluations against %d, with error %v", result.Stop, result.Evaluations, plain.Evaluations, err)
	}
}

func TestBadPuzzlesAreRefused(t *testing.T) {
	corner := []board.Square{{Row: 0, Col: 0}}
	for text, opts := range map[string]Options{
		"cannot fix":             {Fixed: []board.Square{{Row: 0, Col: 0}, {Row: 1, Col: 1}}},
		"off the":                {Blocked: []board.Square{{Row: 8, Col: 0}}},
		"both fixed and blocked": {Fixed: corner, Blocked: corner},
		"choose wander":          {Fixed: corner, Settings: Settings{RepairMethod: sweepRepair}},
	} {
		_, err := Resolve(8, AllSolutions, opts)
		wantInputError(t, err, text)
	}
}
