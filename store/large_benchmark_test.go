package store

import (
	"flag"
	"math/rand/v2"
	"runtime"
	"slices"
	"testing"
	"time"

	"github.com/nqueens/nqueens/backtrack"
	"github.com/nqueens/nqueens/board"
	"github.com/nqueens/nqueens/symmetry"
)

var largeClasses = flag.Uint64("classes", 2_000_000, "how many of the 83,263,591 classes of N=18 BenchmarkLargeSet holds")

// BenchmarkLargeSet asks a set that is far larger than the processor's caches,
// as the genetic algorithm does. It fails if 8 GiB do not hold the set.
func BenchmarkLargeSet(b *testing.B) {
	const n, batchSize = 18, 64
	s := open(b, n, Options{Memory: 8 << 30})
	sample := fillLarge(b, s)
	if !s.resident {
		b.Fatal("the set has moved to disk")
	}
	b.Run("InsertClass", func(b *testing.B) {
		var next board.Board
		for i := 0; b.Loop(); i++ {
			next = sample.Board(next, i%sample.Len())
			if isNew, err := s.InsertClass(next); isNew || err != nil {
				b.Fatal(isNew, err)
			}
		}
	})
	b.Run("KnownClasses", func(b *testing.B) {
		known := make([]bool, batchSize)
		for i := 0; b.Loop(); i++ {
			cols := sample.Cols[i%(sample.Len()/batchSize)*batchSize*n:][:batchSize*n]
			if s.KnownClasses(board.Batch{N: n, Cols: cols}, known); slices.Contains(known, false) {
				b.Fatal("a class is not known")
			}
		}
		b.ReportMetric(float64(b.Elapsed().Nanoseconds())/float64(b.N*batchSize), "ns/board")
	})
}

// fillLarge inserts a random image of each of the first classes, logs what that
// took, and returns some two million of those boards.
func fillLarge(b *testing.B, s *Set) board.Batch {
	const sampleSize, groupSize = 2_000_000, 1000
	sample, random := board.Batch{N: s.n}, rand.New(rand.NewPCG(7, 8))
	var total, longest time.Duration
	group, used := make([]board.Board, groupSize), 0
	insertGroup := func() {
		start := time.Now()
		for _, image := range group[:used] {
			if isNew, err := s.InsertClass(image); !isNew || err != nil {
				b.Fatal(isNew, err)
			}
		}
		took := time.Since(start)
		total, longest, used = total+took, max(longest, took), 0
	}
	opts := backtrack.ListOptions{Options: backtrack.Options{Workers: 1}, Unique: true, Limit: *largeClasses}
	must(b, backtrack.List(b.Context(), s.n, opts, func(representative board.Board) error {
		group[used] = symmetry.Op(random.IntN(int(symmetry.Ops))).Apply(group[used], representative)
		if random.Uint64N(*largeClasses) < sampleSize {
			for _, col := range group[used] {
				sample.Cols = append(sample.Cols, byte(col))
			}
		}
		if used++; used == groupSize {
			insertGroup()
		}
		return nil
	}))
	insertGroup()
	var memory runtime.MemStats
	runtime.ReadMemStats(&memory)
	b.Logf("%d classes at %v each, and at most %v for %d; the table has %d MiB, and the heap has had %d MiB",
		s.tally.Classes, total/time.Duration(s.tally.Classes), longest, groupSize, s.table.bytes>>20, memory.HeapSys>>20)
	return sample
}
