package ga

import (
	"fmt"
	"math/rand/v2"
	"testing"
)

func BenchmarkSolve(b *testing.B) {
	for _, n := range []int{100, 2000, 1_000_000} {
		b.Run(fmt.Sprint(n), func(b *testing.B) {
			for opts := options(b, ""); b.Loop(); *opts.Seed++ {
				if result, err := Solve(b.Context(), n, opts); !result.Solved {
					b.Fatal("unsolved", err)
				}
			}
		})
	}
}

func BenchmarkSolvePuzzle(b *testing.B) {
	const n = 100_000
	for _, given := range []int{0, 1000} {
		b.Run(fmt.Sprint(given), func(b *testing.B) {
			opts := within(randomPuzzle(rand.New(rand.NewPCG(1, 2)), n, given, 0), options(b, ""))
			for ; b.Loop(); *opts.Seed++ {
				if result, err := Solve(b.Context(), n, opts); !result.Solved {
					b.Fatal("unsolved", err)
				}
			}
		})
	}
}

func BenchmarkEnumerate(b *testing.B) {
	for _, n := range []int{8, 11} {
		b.Run(fmt.Sprint(n), func(b *testing.B) {
			var toLast uint64
			for opts := options(b, ""); b.Loop(); *opts.Seed++ {
				toLast += enumerate(b, n, newMapSet(), opts).EvaluationsToLast
			}
			b.ReportMetric(float64(toLast)/float64(b.N), "evaluations-to-last")
		})
	}
}

func BenchmarkGeneration(b *testing.B) {
	for _, name := range names(strategies()) {
		b.Run(name, func(b *testing.B) {
			var run Run
			pop := newPopulation(b.Context(), testPlan(b, 100, OneSolution, "strategy="+name), &run, Options{}, 1)
			for ; b.Loop(); run.Generations++ {
				pop.advance()
			}
			b.ReportMetric(float64(b.Elapsed())/float64(run.Evaluations), "ns/evaluation")
		})
	}
}
