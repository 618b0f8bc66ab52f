package backtrack

import (
	"context"
	"errors"
	"math"
	"math/rand/v2"
	"slices"
	"sync/atomic"
	"testing"
	"time"

	"github.com/nqueens/nqueens/backtrack/internal/cross"
	"github.com/nqueens/nqueens/backtrack/internal/fewest"
	"github.com/nqueens/nqueens/board"
	"github.com/nqueens/nqueens/symmetry"
)

// randomPuzzle fixes all but the open rows of a solution, and blocks each other
// square with the given chance, together with its images under some symmetries.
func randomPuzzle(random *rand.Rand, n, open int, chance float64, ops ...symmetry.Op) board.Puzzle {
	p := board.Puzzle{N: n}
	if open < n {
		p.Fixed = randomQueens(random, n, open)
	}
	for i := range n * n {
		if s := (board.Square{Row: i / n, Col: i % n}); random.Float64() < chance {
			p.Blocked = append(p.Blocked, s)
			for _, op := range ops {
				p.Blocked = append(p.Blocked, op.Square(n, s))
			}
		}
	}
	p.Blocked = slices.DeleteFunc(p.Blocked, func(s board.Square) bool { return slices.Contains(p.Fixed, s) })
	return p
}

// planted blocks all but a solution and about perRow further squares in each row.
func planted(random *rand.Rand, n int, perRow float64) board.Puzzle {
	p, solution := randomPuzzle(random, n, n, 1-perRow/float64(n)), randomSolution(random, n)
	p.Blocked = slices.DeleteFunc(p.Blocked, func(s board.Square) bool { return solution[s.Row] == s.Col })
	return p
}

func optionsOf(p board.Puzzle) Options { return Options{Fixed: p.Fixed, Blocked: p.Blocked} }

func sumOf(m backtracker, kernel Kernel) (solutions uint64, eighths int64) {
	count := m.Counter(string(kernel), new(atomic.Bool))
	for unit := range m.Units() {
		s, e := count(unit)
		solutions, eighths = solutions+s, eighths+e
	}
	return solutions, eighths
}

// checkPuzzle tries every kernel, and the search that the puzzle would not get.
func checkPuzzle(t *testing.T, p board.Puzzle, want []board.Board) {
	t.Helper()
	unique := firstOfEachClass(want)
	for i, kernel := range Kernels() {
		opts := optionsOf(p)
		opts.Kernel, opts.Workers = kernel, 1+i%3
		checkCount(t, p.N, opts, int64(len(want)), int64(len(unique)))
		checkList(t, p.N, ListOptions{Options: opts, batchLimit: 1 + len(want)>>i}, want)
		checkList(t, p.N, ListOptions{Options: opts, Unique: true}, unique)
		skip := len(want) * i / 3
		checkList(t, p.N, ListOptions{Options: opts, Skip: uint64(skip)}, want[skip:])
		if len(unique) > 0 {
			last := (len(unique) - 1) * i / 3
			checkList(t, p.N, ListOptions{Options: opts, Unique: true, After: unique[last], batchLimit: 1 + len(want)/8}, unique[last+1:])
		}
	}
	checkMethod := func(m backtracker, kernel Kernel) {
		if solutions, eighths := sumOf(m, kernel); solutions != uint64(len(want)) || eighths != 8*int64(len(unique)) {
			t.Errorf("%+v by %s on %s: %d solutions and %d eighths; want %d in %d classes", p, m.Name(), kernel, solutions, eighths, len(want), len(unique))
		}
	}
	switch {
	case p.IsEmpty() || p.N == 1 || p.N > MaxSize:
	case !isTight(p):
		checkMethod(fewest.NewPlan(p), Portable)
	default:
		plan := cross.NewPlan(p)
		for _, kernel := range Kernels() {
			checkMethod(plan, kernel)
		}
	}
}

func TestEveryOneBlockedSquare(t *testing.T) {
	for n := 1; n <= 6; n++ {
		for i := range n * n {
			p := board.Puzzle{N: n, Blocked: []board.Square{{Row: i / n, Col: i % n}}}
			checkPuzzle(t, p, bruteForcePuzzle(p))
		}
	}
}

// Classes are hardest where several images of a solution solve the puzzle, so the
// blocked squares are often few or symmetric.
func TestRandomSmallPuzzles(t *testing.T) {
	random := rand.New(rand.NewPCG(7, 8))
	for range quick(30, 100) {
		n := 4 + random.IntN(6)
		ops := []symmetry.Op{symmetry.Op(random.IntN(8)), symmetry.Op(random.IntN(8))}[:random.IntN(3)]
		p := randomPuzzle(random, n, n-random.IntN(5)/2, math.Pow(random.Float64(), 2)/3, ops...)
		checkPuzzle(t, p, bruteForcePuzzle(p))
	}
}

// N=12 and 13 have solutions that a quarter turn leaves unchanged.
func TestPuzzlesWithTurnedSolutions(t *testing.T) {
	random := rand.New(rand.NewPCG(9, 10))
	for n := 12; n <= quick(12, 13); n++ {
		all := listAll(t, n, ListOptions{})
		p := randomPuzzle(random, n, n, 0.1)
		checkPuzzle(t, p, slices.DeleteFunc(all, func(b board.Board) bool { return p.CheckBoard(b) != nil }))
	}
}

func TestRandomPuzzlesOnEverySize(t *testing.T) {
	random := rand.New(rand.NewPCG(11, 12))
	for n := board.MaxPuzzleSize; n >= 10; n -= quick(31, 11) {
		for _, p := range []board.Puzzle{
			randomPuzzle(random, n, random.IntN(3), 0.1), randomPuzzle(random, n, min(6+n/6, 13), 0.1),
			planted(random, n, 1+50/float64(n+10)),
		} {
			checkPuzzle(t, p, bruteForcePuzzle(p))
		}
	}
}

// These are too large for brute force, and have units and an outer search.
func TestTheTwoSearchesAgree(t *testing.T) {
	random := rand.New(rand.NewPCG(13, 14))
	for n := 22; n <= quick(22, 28); n += 3 {
		p := planted(random, n, 6.5)
		solutions, eighths := sumOf(fewest.NewPlan(p), Portable)
		for _, kernel := range fastKernels() {
			if s, e := sumOf(cross.NewPlan(p), kernel); s != solutions || e != eighths || s == 0 {
				t.Errorf("N=%d on %s: %d and %d, but by fewest squares %d and %d", n, kernel, s, e, solutions, eighths)
			}
		}
	}
}

// The list by fewest squares must split a part that has too many solutions.
func TestSparseListsAreSortedInSmallBatches(t *testing.T) {
	p := randomPuzzle(rand.New(rand.NewPCG(19, 20)), 40, 17, 0.2)
	want := listAll(t, p.N, ListOptions{Options: optionsOf(p)})
	counts, err := Count(t.Context(), p.N, optionsOf(p))
	if err != nil || len(want) < 20 || counts.Total.Int64() != int64(len(want)) || !slices.IsSortedFunc(want, slices.Compare) {
		t.Fatalf("%d boards, and a count of %v, %v", len(want), counts, err)
	}
	for _, b := range want {
		if err := errors.Join(b.Check(), p.CheckBoard(b)); err != nil {
			t.Fatal(err)
		}
	}
	checkList(t, p.N, ListOptions{Options: optionsOf(p), batchLimit: 5}, want)
	checkList(t, p.N, ListOptions{Options: optionsOf(p), batchLimit: 5, After: want[9]}, want[10:])
}

func TestSkipStartsAnywhere(t *testing.T) {
	for n := 1; n <= 8; n++ {
		all := bruteForce(n, nil)
		for unique, want := range map[bool][]board.Board{false: all, true: firstOfEachClass(all)} {
			for skip := range len(want) + 2 {
				rest := want[min(skip, len(want)):]
				checkList(t, n, ListOptions{Skip: uint64(skip), Unique: unique}, rest)
				checkList(t, n, ListOptions{Skip: uint64(skip), Unique: unique, Limit: 3, batchLimit: 2}, rest[:min(3, len(rest))])
			}
		}
	}
}

func TestSkipPassesManyChunks(t *testing.T) {
	random := rand.New(rand.NewPCG(15, 16))
	for n, limit := range map[int]uint64{14: 0, 16: 100_000, 21: 20_000} {
		want := listAll(t, n, ListOptions{Limit: limit})
		for range quick(2, 6) {
			skip := random.IntN(len(want) - 100)
			checkList(t, n, ListOptions{Options: Options{Workers: 3}, Skip: uint64(skip), Limit: 100}, want[skip:][:100])
			checkList(t, n, ListOptions{Options: Options{Workers: 3}, After: want[skip], Skip: 1, Limit: 98}, want[skip+2:][:98])
		}
	}
}

func TestAUniqueListResumesAfterAnyOfItsBoards(t *testing.T) {
	want := listAll(t, 9, ListOptions{Unique: true})
	for i, b := range want {
		checkList(t, 9, ListOptions{Unique: true, After: b}, want[i+1:])
	}
	if err := List(t.Context(), 9, ListOptions{After: board.Board{1, 3, 0, 2}}, nil); !errors.Is(err, board.ErrInput) {
		t.Errorf("after a board of another size: %v", err)
	}
}

func TestSkipHeedsAPuzzle(t *testing.T) {
	opts := Options{Fixed: []board.Square{{Row: 1, Col: 5}}, Blocked: []board.Square{{Col: 2}, {Row: 9, Col: 9}}}
	want := listAll(t, 15, ListOptions{Options: opts})
	for _, skip := range []int{1, len(want) / 3, len(want) - 1, len(want)} {
		checkList(t, 15, ListOptions{Options: opts, Skip: uint64(skip), Limit: 9}, want[skip:min(skip+9, len(want))])
	}
}

func TestWhatIsEmittedAfterASkipWasPrepared(t *testing.T) {
	opts := ListOptions{Options: Options{Workers: 3}, Skip: 300, batchLimit: 16}
	err := ListBatches(t.Context(), 10, opts, func(cols *string, b board.Batch) { *cols = string(b.Cols) }, func(cols *string, b board.Batch) error {
		if *cols != string(b.Cols) {
			return errors.New("a batch differs from what was prepared")
		}
		return nil
	})
	if err != nil {
		t.Error(err)
	}
}

func TestEstimatesHeedPuzzles(t *testing.T) {
	random := rand.New(rand.NewPCG(17, 18))
	for _, p := range []board.Puzzle{randomPuzzle(random, 15, 15, 0.1), randomPuzzle(random, 34, 15, 0)} {
		opts := optionsOf(p)
		opts.Workers = 1
		counts, err := Count(t.Context(), p.N, opts)
		f, estimateErr := Estimate(t.Context(), p.N, EstimateOptions{Options: opts, Duration: time.Nanosecond})
		if want := float64(counts.Total.Int64()); errors.Join(err, estimateErr) != nil || math.Abs(f.Total.Value-want) > want/8 || f.CoreSeconds.Value <= 0 {
			t.Errorf("N=%d: got %+v, want %g", p.N, f, want)
		}
	}
}

func TestPuzzlesThatLeaveNothingToSearch(t *testing.T) {
	for _, n := range []int{14, 40} {
		closed, full := board.Puzzle{N: n}, randomPuzzle(rand.New(rand.NewPCG(21, 22)), n, 0, 0.1)
		for col := range n {
			closed.Blocked = append(closed.Blocked, board.Square{Col: col})
		}
		for want, p := range []board.Puzzle{closed, full} {
			checkPuzzle(t, p, bruteForcePuzzle(p))
			plan, err := optionsOf(p).Plan(n)
			f, estimateErr := Estimate(t.Context(), n, EstimateOptions{Options: optionsOf(p), Duration: time.Nanosecond})
			if errors.Join(err, estimateErr) != nil || plan.Units() < 1 || f.Total.Value != float64(want) {
				t.Errorf("N=%d: got %+v, %v, %v", n, f, err, estimateErr)
			}
		}
	}
}

func TestAContradictionLowOnALooseBoardIsFoundAtOnce(t *testing.T) {
	var opts Options
	for col := 2; col < 22; col++ {
		opts.Blocked = append(opts.Blocked, board.Square{Row: 20, Col: col}, board.Square{Row: 21, Col: col})
	}
	checkList(t, 22, ListOptions{Options: opts}, nil)
	checkCount(t, 22, opts, 0, 0)
}

func TestACancelledPuzzleGivesNoResult(t *testing.T) {
	opts := Options{Blocked: []board.Square{{}}}
	for _, n := range []int{22, board.MaxPuzzleSize} {
		for name, search := range map[string]func(context.Context) error{
			"count": func(ctx context.Context) error { _, err := Count(ctx, n, opts); return err },
			"skip":  func(ctx context.Context) error { return List(ctx, n, ListOptions{Options: opts, Skip: 1 << 40}, nil) },
		} {
			ctx, cancel := context.WithTimeout(t.Context(), 20*time.Millisecond)
			if err := search(ctx); !errors.Is(err, context.DeadlineExceeded) {
				t.Errorf("%s of N=%d: %v", name, n, err)
			}
			cancel()
		}
	}
}

func BenchmarkPuzzle(b *testing.B) {
	for name, p := range map[string]board.Puzzle{
		"loose": {N: 16, Blocked: []board.Square{{}, {Row: 5, Col: 9}}},
		"tight": planted(rand.New(rand.NewPCG(1, 2)), 48, 6),
	} {
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				if _, err := Count(b.Context(), p.N, Options{Blocked: p.Blocked, Workers: 1}); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}
