package backtrack

import (
	"context"
	"math/big"

	"github.com/nqueens/nqueens/backtrack/internal/cross"
	"github.com/nqueens/nqueens/board"
	"github.com/nqueens/nqueens/symmetry"
)

// ClassSizes say how many classes have eight members, four, two and one.
type ClassSizes struct {
	Eight *big.Int `json:"8"`
	Four  *big.Int `json:"4"`
	Two   *big.Int `json:"2"`
	One   *big.Int `json:"1"`
}

// ClassSizes splits the counts of the empty board of size n. A short search finds
// the classes of two, and the others follow. If they do not come out whole, the
// error is [ErrInconsistent] itself.
func (c Counts) ClassSizes(ctx context.Context, n int) (ClassSizes, error) {
	if n < 1 || n > MaxSize {
		return ClassSizes{}, board.InputErrorf("N is %d; classes are counted for N from 1 to %d", n, MaxSize)
	}
	var two, one int64 = 0, 1
	if n > 1 {
		stop, release := stopFlag(ctx)
		defer release()
		two, one = int64(cross.CountTurned(n, symmetry.RightTurn, stop)/2), 0
	}
	if err := ctx.Err(); err != nil {
		return ClassSizes{}, err
	}
	// Each class of four lacks four members, of two six, and of one seven.
	lacking := new(big.Int).Lsh(c.Unique, 3)
	lacking.Sub(lacking, c.Total).Sub(lacking, big.NewInt(6*two+7*one))
	four, rest := new(big.Int).QuoRem(lacking, big.NewInt(4), new(big.Int))
	eight := new(big.Int).Sub(c.Unique, four)
	eight.Sub(eight, big.NewInt(two+one))
	if rest.Sign() != 0 || four.Sign() < 0 || eight.Sign() < 0 {
		return ClassSizes{}, ErrInconsistent
	}
	return ClassSizes{eight, four, big.NewInt(two), big.NewInt(one)}, nil
}
