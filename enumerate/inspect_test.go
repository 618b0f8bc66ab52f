package enumerate

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/nqueens/nqueens/backtrack"
	"github.com/nqueens/nqueens/board"
)

func TestInspectRanksSolutionsAsTheListDoes(t *testing.T) {
	for n, every := range map[int]uint64{1: 1, 5: 1, 8: 1, 13: 9001} {
		var rank uint64
		err := backtrack.List(t.Context(), n, backtrack.ListOptions{}, func(b board.Board) error {
			if rank++; rank%every != 0 {
				return nil
			}
			got, err := Inspect(t.Context(), n, b.Queens())
			if err == nil && (!got.Valid || *got.Rank != rank || slices.Compare(got.Representative, b) > 0) {
				t.Errorf("%v, number %d: got %+v", b, rank, got)
			}
			return err
		})
		if err != nil {
			t.Error(err)
		}
	}
}

func TestInspectFindsThePairsThatAttack(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for range 300 {
		n := 2 + random.IntN(12)
		queens := make([]board.Square, random.IntN(3*n))
		for i := range queens {
			queens[i] = board.Square{Row: random.IntN(n), Col: random.IntN(n)}
		}
		var want [][2]board.Square
		var safe uint64
		distinct := board.Distinct(queens)
		for i, a := range distinct {
			for _, b := range distinct[i+1:] {
				if a.Attacks(b) {
					want = append(want, [2]board.Square{a, b})
				} else {
					safe++
				}
			}
		}
		got, err := Inspect(t.Context(), n, queens)
		if err != nil || got.AttackingPairs != uint64(len(want)) || got.SafePairs != safe || !slices.Equal(got.Attacks, want[:min(len(want), 100)]) ||
			got.Valid != (len(want) == 0 && len(distinct) == n) {
			t.Fatalf("N=%d, %v: got %+v, %v; want %v", n, queens, got, err, want)
		}
	}
}
