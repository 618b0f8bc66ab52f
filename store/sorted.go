package store

import (
	"cmp"
	"context"
	"slices"

	"github.com/nqueens/nqueens/board"
	"github.com/nqueens/nqueens/symmetry"
)

// A View chooses which boards to read from a set. Of a set that holds only
// 2 0 3 1, Members gives that board, Representatives gives its mirror image
// 1 3 0 2, and Expanded gives both.
type View int

// The views.
const (
	Members         View = iota // the boards that were added
	Representatives             // the least image of each class that has a member
	Expanded                    // every image of each class that has a member
)

// Each saves the set and visits each board of the view once, in no particular
// order, until visit returns an error. The board is valid during the call, and
// visit must neither change it nor add to the set or its pool.
func (s *Set) Each(ctx context.Context, view View, visit func(board.Board) error) error {
	var image board.Board
	return s.eachClass(ctx, view, func(_ []byte, representative board.Board, images imageSet) error {
		for op := range images.ops() {
			image = op.Apply(image, representative)
			if err := visit(image); err != nil {
				return err
			}
		}
		return nil
	})
}

func (s *Set) eachClass(ctx context.Context, view View, visit func(key []byte, representative board.Board, images imageSet) error) error {
	if view < Members || view > Expanded {
		return board.InputErrorf("there is no view %d of a set", view)
	}
	if err := s.Save(ctx); err != nil {
		return err
	}
	var representative board.Board
	pace := pacer{ctx: ctx}
	visitClass := func(key []byte, images imageSet) error {
		if err := pace.step(s.n); err != nil {
			return err
		}
		representative = s.unpack(representative, key)
		switch view {
		case Representatives:
			images = 1 << symmetry.Identity
		case Expanded:
			images = wholeClass(representative)
		}
		return visit(key, representative, images)
	}
	if s.resident {
		return s.table.each(visitClass)
	}
	return s.scan(ctx, visitClass)
}

// Summarize saves the set, and returns the number and digest of the boards in a
// view of it.
func (s *Set) Summarize(ctx context.Context, view View) (boards uint64, digest Digest, err error) {
	if view == Members {
		err := s.Save(ctx)
		return s.tally.Boards, s.tally.Digest, err
	}
	var sum tally
	err = s.eachClass(ctx, view, func(_ []byte, representative board.Board, images imageSet) error {
		sum.addImages(representative, images)
		return nil
	})
	return sum.Boards, sum.Digest, err
}

// Sorted is [Set.Each] in sorted order. A view that is too large for the memory
// budget is sorted in a temporary store.
func (s *Set) Sorted(ctx context.Context, view View, visit func(board.Board) error) (err error) {
	if err := s.Save(ctx); err != nil {
		return err
	}
	width := s.layout.keyLen
	boards := [...]uint64{Members: s.tally.Boards, Representatives: s.tally.Classes, Expanded: s.tally.Classes * uint64(symmetry.Ops)}
	var keys []byte
	var runs []run
	sorting := scratch{parent: s.pool.opts.TempDir}
	defer func() { err = cmp.Or(err, sorting.remove()) }()
	spill := func() error {
		temp, err := sorting.open()
		if err != nil {
			return err
		}
		if err := sortRecords(ctx, keys, width); err != nil {
			return err
		}
		written, err := temp.writeRun(width, func(emit func([]byte) error) error {
			for part := range slices.Chunk(keys, stretch) {
				if err := cmp.Or(ctx.Err(), emit(part)); err != nil {
					return err
				}
			}
			return nil
		})
		runs, keys = append(runs, written), keys[:0]
		return err
	}
	err = s.Each(ctx, view, func(b board.Board) error {
		if keys == nil {
			keys = make([]byte, 0, width*int(min(boards[view], uint64(max(1, s.pool.limits.sorting/width)))))
		} else if len(keys) == cap(keys) {
			if err := spill(); err != nil {
				return err
			}
		}
		keys = b.AppendKey(keys)
		return nil
	})
	if err != nil {
		return err
	}

	var b board.Board
	pace := pacer{ctx: ctx}
	visitKey := func(key []byte) error {
		if err := pace.step(width); err != nil {
			return err
		}
		b = s.unpack(b, key)
		return visit(b)
	}
	if len(runs) > 0 {
		if err := spill(); err != nil {
			return err
		}
		keys = nil
		return s.pool.merge(ctx, runs, width, visitKey)
	}
	if err := sortRecords(ctx, keys, width); err != nil {
		return err
	}
	for key := range slices.Chunk(keys, width) {
		if err := visitKey(key); err != nil {
			return err
		}
	}
	return nil
}
