package store

import (
	"bytes"
	"math/rand/v2"
	"slices"
	"sync"
	"testing"

	"github.com/nqueens/nqueens/board"
	"github.com/nqueens/nqueens/symmetry"
)

func TestSmallBoardsAgreeWithThePlainWay(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	var small smallBoard // reused, as it is in a set
	for n := maxSmallSize; n >= 1; n-- {
		for trial := range 100 {
			b := board.Board(random.Perm(n))
			if trial%2 == 0 { // nearly symmetric, so that the first rows tie
				slices.Sort(b)
				i, j := random.IntN(n), random.IntN(n)
				b[i], b[j] = b[j], b[i]
				b = symmetry.Op(random.IntN(int(symmetry.Ops))).Apply(nil, b)
			}
			representative, back := symmetry.Canonical(nil, b)
			wantKey := representative.AppendKey(nil)

			var a addition
			if got := a.findRepresentative(b); got != back || !slices.Equal(a.representative, representative) || !bytes.Equal(a.key, wantKey) {
				t.Fatalf("%v is image %d of %v with the key %x, want image %d of %v with %x", b, got, a.representative, a.key, back, representative, wantKey)
			}
			var key smallKey
			if !small.setBytes(batchOf([]board.Board{b}).Cols) {
				t.Fatalf("%v is not taken for a permutation", b)
			}
			if packClass(&key, &small); !bytes.HasPrefix(key[:], wantKey) {
				t.Fatalf("%v has the key %x, want %x", b, key, wantKey)
			}
			var wantDigest Digest
			for op := range symmetry.Ops {
				wantDigest.Add(op.Apply(nil, b))
			}
			if got := small.digestOfImages(); got != wantDigest {
				t.Fatalf("the images of %v have the digest %v, want %v", b, got, wantDigest)
			}
		}
	}
}

func knownClasses(s *Set, boards []board.Board) []bool {
	known := slices.Repeat([]bool{true}, len(boards))
	s.KnownClasses(batchOf(boards), known)
	return known
}

func TestKnownClassesMatchesModel(t *testing.T) {
	random := rand.New(rand.NewPCG(2, 2))
	for _, n := range []int{1, 4, 5, 6, 8, 9} {
		for _, spills := range []bool{false, true} {
			s, m, boards := open(t, n, Options{TempDir: t.TempDir()}), model{}, solutions(n)
			if spills {
				s.pool.limits = cramped
			}
			for range 12 {
				for i, got := range knownClasses(s, boards) {
					want := true
					for _, image := range symmetry.Images(nil, boards[i]) {
						want = want && m[image.String()] != nil
					}
					// A set on disk may overlook a class, but must never make one up.
					if got != want && (got || !spills) {
						t.Fatalf("N=%d: %v is known: %t, want %t", n, boards[i], got, want)
					}
				}
				b, class := boards[random.IntN(len(boards))], random.IntN(2) == 0
				m.add(b, class)
				_, err := s.insert(b, class)
				must(t, err)
			}
		}
	}
}

func TestKnownClassesKnowsOnlySolutions(t *testing.T) {
	s, boards := open(t, 8, Options{}), solutions(8)
	var wrong []board.Board
	for _, b := range boards {
		_, err := s.InsertClass(b)
		must(t, err)
		for row := range b {
			// The last three agree with the true column in their low bits.
			for _, col := range []int{b[(row+1)%8], b[row] + 8, b[row] + 64, b[row] + 128} {
				wrong = append(wrong, slices.Replace(slices.Clone(b), row, row+1, col))
			}
		}
	}
	var readers sync.WaitGroup
	for _, others := range [][]board.Board{wrong, solutions(7), {{0, 1, 2, 3, 4, 5, 6, 7}}} {
		readers.Go(func() {
			if at := slices.Index(knownClasses(s, others), true); at >= 0 {
				t.Errorf("%v is known", others[at])
			}
			if at := slices.Index(knownClasses(s, boards), false); at >= 0 {
				t.Errorf("%v is not known", boards[at])
			}
		})
	}
	readers.Wait()
	batch, known := batchOf(boards), make([]bool, len(boards))
	if allocations := testing.AllocsPerRun(5, func() { s.KnownClasses(batch, known) }); allocations != 0 {
		t.Errorf("%v allocations", allocations)
	}
}
