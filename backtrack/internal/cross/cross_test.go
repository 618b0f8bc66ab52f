package cross

import (
	"math/rand/v2"
	"sync/atomic"
	"testing"

	"github.com/nqueens/nqueens/board"
	"github.com/nqueens/nqueens/symmetry"
)

func sumOfUnits(p *Plan) (sum tally) {
	count := p.Counter(plainKernel, new(atomic.Bool))
	for unit := range p.Units() {
		solutions, eighths := count(unit)
		sum = tally{sum.solutions + solutions, sum.eighths + eighths}
	}
	return sum
}

func TestCuttingTermsAnywhereKeepsTheSum(t *testing.T) {
	random := rand.New(rand.NewPCG(5, 6))
	for range 60 {
		n := 5 + random.IntN(7)
		fixed := []board.Square{{Row: 0, Col: random.IntN(n)}, {Row: 1 + random.IntN(n-1), Col: random.IntN(n)}}[:random.IntN(3)]
		if board.CheckQueens(n, fixed) != nil {
			continue
		}
		p := NewPlan(board.Puzzle{N: n, Fixed: fixed, Blocked: []board.Square{{Row: n / 2, Col: random.IntN(n)}}[:random.IntN(2)]})
		want := sumOfUnits(p)
		for i := range p.terms {
			p.firstPiece[i+1] = p.firstPiece[i] + 1 + random.IntN(1<<random.IntN(9))
		}
		p.units = 1 + random.IntN(max(1, p.firstPiece[len(p.terms)]))
		if got := sumOfUnits(p); got != want {
			t.Errorf("N=%d with %v: got %v, want %v", n, fixed, got, want)
		}
	}
}

// Checkpoints and pools rely on these never changing under one Name.
func TestPiecesStayWhatTheyAre(t *testing.T) {
	corner := []board.Square{{}}
	for _, c := range []struct {
		n             int
		fixed         []board.Square
		pieces, units int
	}{
		{1, nil, 3, 3}, {12, nil, 344, 344}, {19, nil, 5272, 512},
		{24, nil, 48348, 10140}, {26, nil, 5636506, 1406233}, {32, nil, 8420401, 2097152},
		{16, corner, 38, 38}, {25, corner, 1499108, 374777},
	} {
		p := NewPlan(board.Puzzle{N: c.n, Fixed: c.fixed})
		if pieces := p.firstPiece[len(p.terms)]; pieces != c.pieces || p.Units() != c.units {
			t.Errorf("N=%d with %v: %d pieces in %d units, want %d in %d", c.n, c.fixed, pieces, p.Units(), c.pieces, c.units)
		}
	}
}

// N=12 has 14,200 solutions in 1,787 classes: 4 of two boards, and 18 of four.
func TestTheTurnsAlone(t *testing.T) {
	stop := new(atomic.Bool)
	if half, quarter := CountTurned(12, symmetry.HalfTurn, stop), CountTurned(12, symmetry.RightTurn, stop); half != 80 || quarter != 8 {
		t.Errorf("got %d and %d", half, quarter)
	}
	if got, want := sumOfUnits(NewTurnsPlan(12)), (tally{0, 8*1787 - 14200}); got != want {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestKernelsDoNotAllocate(t *testing.T) {
	c := wholeList(board.Puzzle{N: 10}, false)
	for _, kernel := range Kernels() {
		s := newSearcher(kernel, 10, new(atomic.Bool))
		cols, _ := s.list(nil, &c, 1000)
		allocs := testing.AllocsPerRun(3, func() {
			s.count(c.placement)
			s.list(cols[:0], &c, 1000)
		})
		if allocs != 0 {
			t.Errorf("%s: %v allocations", kernel, allocs)
		}
	}
}
