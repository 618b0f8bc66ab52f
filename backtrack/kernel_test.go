package backtrack

import (
	"context"
	"errors"
	"math/rand/v2"
	"testing"

	"github.com/nqueens/nqueens/board"
)

func TestCountsMatchThePublishedOnes(t *testing.T) {
	largest := map[Kernel]int{AVX512: 17, AVX2: 17, Portable: 16, Plain: 14}
	for _, kernel := range Kernels() {
		for n := 1; n <= quick(12, largest[kernel]); n++ {
			checkCount(t, n, Options{Kernel: kernel}, publishedTotal[n], publishedUnique[n])
		}
	}
}

func fastKernels() []Kernel { return Kernels()[:len(Kernels())-1] }

func checkKernels(t *testing.T, kernels []Kernel, n int, fixed []board.Square, want []board.Board) {
	t.Helper()
	unique := firstOfEachClass(want)
	for _, kernel := range kernels {
		opts := Options{Fixed: fixed, Kernel: kernel}
		checkCount(t, n, opts, int64(len(want)), int64(len(unique)))
		checkList(t, n, ListOptions{Options: opts}, want)
		checkList(t, n, ListOptions{Options: opts, Unique: true}, unique)
	}
}

func TestEveryKernelAgreesWithBruteForce(t *testing.T) {
	for n := 1; n <= quick(9, 11); n++ {
		checkKernels(t, Kernels(), n, nil, bruteForce(n, nil))
	}
}

// Queens on an axis or a diagonal have fewer images, and a pair may be each
// other's image, so every single queen and pair is tried.
func TestEveryOneOrTwoFixedQueens(t *testing.T) {
	for n := 1; n <= quick(5, 6); n++ {
		for i := range n * n {
			for j := i; j < n*n; j++ {
				fixed := board.Distinct([]board.Square{{Row: i / n, Col: i % n}, {Row: j / n, Col: j % n}})
				if board.CheckQueens(n, fixed) == nil {
					checkKernels(t, Kernels(), n, fixed, bruteForce(n, fixed))
				}
			}
		}
	}
}

func TestRandomFixedQueensOnEverySize(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for n := 4; n <= MaxSize; n += quick(4, 1) {
		for _, open := range []int{0, 1, 2, 3 + random.IntN(4), 7 + random.IntN(4)} {
			fixed := randomQueens(random, n, open)
			checkKernels(t, Kernels(), n, fixed, bruteForce(n, fixed))
		}
	}
}

// These reach the top levels of the kernels, and the outer search above them.
func TestLargeSubBoardsAgreeWithPlain(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 4))
	for n := quick(32, 17); n <= MaxSize; n++ {
		fixed := randomQueens(random, n, min(n/3+7, quick(16, 17)))
		want := listAll(t, n, ListOptions{Options: Options{Fixed: fixed, Kernel: Plain}})
		checkKernels(t, fastKernels(), n, fixed, want)
	}
}

func TestACancelledSearchGivesNoResult(t *testing.T) {
	for _, kernel := range Kernels() {
		ctx, cancel := context.WithCancel(t.Context())
		go cancel()
		if _, err := Count(ctx, MaxSize, Options{Kernel: kernel}); !errors.Is(err, context.Canceled) {
			t.Errorf("%s: count: %v", kernel, err)
		}
		ctx, cancel = context.WithCancel(t.Context())
		err := List(ctx, 20, ListOptions{Options: Options{Kernel: kernel}}, func(board.Board) error {
			cancel()
			return nil
		})
		if cancel(); !errors.Is(err, context.Canceled) {
			t.Errorf("%s: list: %v", kernel, err)
		}
	}
}

func TestBadOptionsAreRefused(t *testing.T) {
	for name, c := range map[string]struct {
		n    int
		opts Options
	}{
		"no rows":           {0, Options{}},
		"too large":         {33, Options{}},
		"puzzle too large":  {65, Options{Fixed: []board.Square{{}}}},
		"blocked off":       {8, Options{Blocked: []board.Square{{Col: 8}}}},
		"fixed and blocked": {8, Options{Fixed: []board.Square{{}}, Blocked: []board.Square{{}}}},
		"workers":           {8, Options{Workers: -1}},
		"kernel":            {8, Options{Kernel: "neon"}},
		"off the board":     {8, Options{Fixed: []board.Square{{Row: 8}}}},
		"in one row":        {8, Options{Fixed: []board.Square{{Col: 1}, {Col: 5}}}},
		"on a diagonal":     {8, Options{Fixed: []board.Square{{}, {Row: 7, Col: 7}}}},
		"negative place":    {8, Options{Fixed: []board.Square{{Col: -1}}}},
	} {
		_, countErr := Count(t.Context(), c.n, c.opts)
		listErr := List(t.Context(), c.n, ListOptions{Options: c.opts}, nil)
		if !errors.Is(countErr, board.ErrInput) || !errors.Is(listErr, board.ErrInput) {
			t.Errorf("%s: got %v and %v", name, countErr, listErr)
		}
	}
}

func BenchmarkCount(b *testing.B) {
	for _, kernel := range Kernels() {
		b.Run(string(kernel), func(b *testing.B) {
			for b.Loop() {
				if _, err := Count(b.Context(), 16, Options{Kernel: kernel, Workers: 1}); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}

func BenchmarkList(b *testing.B) {
	for _, kernel := range Kernels() {
		for name, unique := range map[string]bool{"all": false, "unique": true} {
			b.Run(string(kernel)+"/"+name, func(b *testing.B) {
				opts := ListOptions{Options: Options{Kernel: kernel, Workers: 1}, Unique: unique}
				for b.Loop() {
					err := ListBatches(b.Context(), 15, opts, func(*int, board.Batch) {}, func(*int, board.Batch) error { return nil })
					if err != nil {
						b.Fatal(err)
					}
				}
			})
		}
	}
}
