package backtrack

import (
	"errors"
	"fmt"
	"math/big"
	"math/bits"

	"github.com/nqueens/nqueens/backtrack/internal/squares"
	"github.com/nqueens/nqueens/board"
	"github.com/nqueens/nqueens/symmetry"
)

// ErrInconsistent means that results which must agree do not. The cause is a
// bug, faulty hardware or a forged result. Test for it with [errors.Is], since most
// errors wrap it to say which check failed.
var ErrInconsistent = errors.New("a result is wrong")

func inconsistentf(format string, args ...any) error {
	return fmt.Errorf("%w: %w", ErrInconsistent, fmt.Errorf(format, args...))
}

// CheckTally returns an error that matches [ErrInconsistent] if the unit cannot have
// this tally, as when it has more solutions than its classes have members. It counts
// nothing, so a tally that passes may still be wrong. Use it on tallies that come from
// a file or another machine; [Plan.Run] checks its own.
func (p *Plan) CheckTally(unit int, t Tally) error {
	if err := p.checkUnit(unit); err != nil {
		return err
	}
	if !p.method.canHold(unit, t) {
		return inconsistentf("unit %d cannot hold %s", unit, t.describe())
	}
	return nil
}

func (p *Plan) checkUnit(unit int) error {
	if unit < 0 || unit >= p.Units() {
		return board.InputErrorf("there is no unit %d; this count has units 0 to %d", unit, p.Units()-1)
	}
	return nil
}

// Counts is [Sum.Counts] for the sum of all the plan's units, with the further checks
// that the plan's puzzle allows. For example, a puzzle that is its own mirror image must
// have an even number of solutions.
func (p *Plan) Counts(s *Sum) (Counts, error) {
	counts, err := s.wholeClasses()
	if err != nil {
		return Counts{}, err
	}
	least := leastMembers(p.puzzle)
	if least == 2 && counts.Total.Bit(0) == 1 {
		return Counts{}, inconsistentf("%v solutions are an odd number, but a reflection of this board pairs them off", counts.Total)
	}
	if err := counts.checkMembers(least, mostMembers(p.puzzle)); err != nil {
		return Counts{}, err
	}
	return counts, nil
}

// checkMembers fails unless each class can have from least to most of the solutions.
func (c Counts) checkMembers(least, most int) error {
	times := func(members int) *big.Int { return new(big.Int).Mul(c.Unique, big.NewInt(int64(members))) }
	if c.Total.Cmp(times(least)) < 0 || c.Total.Cmp(times(most)) > 0 {
		return inconsistentf("%v solutions do not make %v classes, since a class has at least %d and at most %d of them", c.Total, c.Unique, least, most)
	}
	return nil
}

// leastMembers returns 2 if a reflection leaves the puzzle as it is, and otherwise 1.
// From N=2 no solution is its own reflection, so the solutions then come in pairs.
func leastMembers(p board.Puzzle) int {
	if p.N == 1 {
		return 1
	}
	open := squares.Open(p)
	for _, reflection := range []symmetry.Op{symmetry.Mirror, symmetry.Flip, symmetry.Transpose, symmetry.AntiTranspose} {
		if open.Before(p.N, reflection) == open {
			return 2
		}
	}
	return 1
}

// mostMembers returns how many members of one class can hold the puzzle's fixed queens.
// For k members to do so, one board must hold k images of those queens. With a queen
// fixed in a corner that is 2: two symmetries keep the corner, and no board has queens
// in two corners.
func mostMembers(p board.Puzzle) int {
	if len(p.Fixed) == 0 {
		return int(symmetry.Ops)
	}
	most := 1
	for ops := uint(1); ops < 1<<symmetry.Ops; ops += 2 { // each set of symmetries with the identity
		members := bits.OnesCount(ops)
		if members > most && board.CheckQueens(p.N, imagesUnder(ops, p.N, p.Fixed)) == nil {
			most = members
		}
	}
	return most
}

// imagesUnder returns all images of the queens under a set of symmetries, a bit for each.
func imagesUnder(ops uint, n int, queens []board.Square) []board.Square {
	images := make([]board.Square, 0, bits.OnesCount(ops)*len(queens))
	for op := range symmetry.Ops {
		if ops>>op&1 == 0 {
			continue
		}
		for _, queen := range queens {
			images = append(images, op.Square(n, queen))
		}
	}
	return board.Distinct(images)
}
