package enumerate

import (
	"errors"

	"github.com/nqueens/nqueens/board"
	"github.com/nqueens/nqueens/store"
	"github.com/nqueens/nqueens/symmetry"
)

// A cappedSet is a set that takes no more than so many boards. The genetic algorithm
// records a solution with all its images, and would otherwise pass its limit by up to
// seven. The output, the store and the counts then would not agree.
type cappedSet struct {
	*store.Set
	most uint64
}

// room returns how many more boards the set takes.
func (c cappedSet) room() uint64 {
	boards, _ := c.Counts()
	return c.most - min(boards, c.most)
}

// Insert adds the board if there is room.
func (c cappedSet) Insert(b board.Board) (isNew bool, err error) {
	if c.room() == 0 {
		return false, nil
	}
	return c.Set.Insert(b)
}

// InsertClass adds as many of the board's images as there is room for.
func (c cappedSet) InsertClass(b board.Board) (anyNew bool, _ error) {
	if c.room() >= uint64(symmetry.Ops) {
		return c.Set.InsertClass(b)
	}
	for _, image := range symmetry.Images(nil, b) {
		isNew, err := c.Insert(image)
		if err != nil {
			return false, err
		}
		anyNew = anyNew || isNew
	}
	return anyNew, nil
}

// upTo visits the first so many boards of a walk, or all of them for 0.
func (w walk) upTo(limit uint64, visit func(board.Board) error) error {
	var visited uint64
	err := w(func(b board.Board) error {
		if limit != 0 && visited == limit {
			return errWalkEnded
		}
		visited++
		return visit(b)
	})
	if errors.Is(err, errWalkEnded) {
		return nil
	}
	return err
}
