package store

import (
	"math/rand/v2"
	"slices"
	"sync"
	"testing"

	"github.com/nqueens/nqueens/board"
)

const benchmarkSize = 13

var benchmarkBoards = sync.OnceValue(func() []board.Board {
	boards := solutions(benchmarkSize)
	rand.New(rand.NewPCG(5, 6)).Shuffle(len(boards), func(i, j int) { boards[i], boards[j] = boards[j], boards[i] })
	// Laid out in order, or fetching the boards would be most of the cost.
	return slices.Collect(slices.Chunk(slices.Concat(boards...), benchmarkSize))
})

// budgets are one that holds the benchmark's boards, and one that does not.
var budgets = []struct {
	name   string
	memory int64
}{{"memory", DefaultMemory}, {"disk", 16 << 10}}

func filled(b *testing.B, memory int64) *Set {
	s := open(b, benchmarkSize, Options{TempDir: b.TempDir(), Memory: memory})
	for _, solution := range benchmarkBoards() {
		if err := s.Add(solution); err != nil {
			b.Fatal(err)
		}
	}
	must(b, s.Save(b.Context()))
	return s
}

func reportPerBoard(b *testing.B) {
	b.ReportMetric(float64(b.Elapsed().Nanoseconds())/float64(b.N*len(benchmarkBoards())), "ns/board")
}

func BenchmarkDigestBatch(b *testing.B) {
	batch := batchOf(benchmarkBoards())
	var d Digest
	for b.Loop() {
		d.AddBatch(batch)
	}
	reportPerBoard(b)
}

func BenchmarkAddAndSave(b *testing.B) {
	benchmarkBoards()
	for _, budget := range budgets {
		b.Run(budget.name, func(b *testing.B) {
			for b.Loop() {
				must(b, filled(b, budget.memory).Close())
			}
			reportPerBoard(b)
		})
	}
}

func BenchmarkInsertKnown(b *testing.B) {
	for _, budget := range budgets {
		b.Run(budget.name, func(b *testing.B) {
			s, boards := filled(b, budget.memory), benchmarkBoards()
			for i := 0; b.Loop(); i++ {
				if isNew, err := s.Insert(boards[i%len(boards)]); isNew || err != nil {
					b.Fatal(isNew, err)
				}
			}
		})
	}
}

func BenchmarkSorted(b *testing.B) {
	for _, budget := range budgets {
		b.Run(budget.name, func(b *testing.B) {
			s := filled(b, budget.memory)
			for b.Loop() {
				must(b, s.Sorted(b.Context(), Members, func(board.Board) error { return nil }))
			}
			reportPerBoard(b)
		})
	}
}
