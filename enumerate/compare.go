package enumerate

import (
	"context"
	"errors"
	"iter"
	"slices"

	"github.com/nqueens/nqueens/backtrack"
	"github.com/nqueens/nqueens/board"
)

// CompareOptions say how [Compare] runs. With Unique, it compares classes.
type CompareOptions struct {
	EvolveOptions
	Kernel backtrack.Kernel // for backtracking; the zero value is the fastest

	// Missing and Extra, if set, get each board that only backtracking found and
	// that only the genetic algorithm did, in order. It is valid during the call.
	Missing, Extra func(board.Board) error

	Progress Progress // counts the solutions compared
}

// A CompareResult says whether the genetic algorithm found every solution.
type CompareResult struct {
	EvolveResult
	Total    uint64 `json:"total"`    // that backtracking found
	Missing  uint64 `json:"missing"`  // that only backtracking found
	Extra    uint64 `json:"extra"`    // that only the genetic algorithm found
	Complete bool   `json:"complete"` // none is missing or extra
}

// Compare runs [Evolve], and then walks its solutions side by side with those
// of backtracking, which it has not seen. It takes n up to [backtrack.MaxSize], or
// with a puzzle up to [board.MaxPuzzleSize].
//
// If ctx ends, the error is the context's, and only the EvolveResult means anything.
func Compare(ctx context.Context, n int, opts CompareOptions) (result CompareResult, err error) {
	reference := ListOptions{ListOptions: backtrack.ListOptions{
		Options: backtrack.Options{Fixed: opts.Fixed, Blocked: opts.Blocked, Kernel: opts.Kernel, Workers: opts.Workers},
		Unique:  opts.Unique,
	}}
	if err := reference.Check(n); err != nil {
		return result, err
	}
	err = opts.withSet(ctx, n, func() error {
		result.EvolveResult, err = opts.evolve(ctx, n)
		if err != nil {
			return err
		}
		expected := int64(reference.Expected(n))
		return difference(
			func(visit func(board.Board) error) error {
				return backtrack.List(ctx, n, reference.ListOptions, func(b board.Board) error {
					result.Total++
					if result.Total%progressStride == 0 {
						opts.Progress.report(int64(result.Total), expected)
					}
					return visit(b)
				})
			},
			opts.finds(ctx, n),
			counting(&result.Missing, opts.Missing), counting(&result.Extra, opts.Extra),
		)
	})
	result.Complete = err == nil && result.Missing == 0 && result.Extra == 0
	return result, err
}

// counting returns a function that counts boards, and passes them to visit unless that is nil.
func counting(count *uint64, visit func(board.Board) error) func(board.Board) error {
	return func(b board.Board) error {
		*count++
		if visit == nil {
			return nil
		}
		return visit(b)
	}
}

// A walk visits boards in sorted order, until visit returns an error.
type walk func(visit func(board.Board) error) error

var errWalkEnded = errors.New("no more boards are wanted")

// difference visits the boards that only one of two walks has.
func difference(left, right walk, onlyLeft, onlyRight func(board.Board) error) error {
	var rightErr error
	next, stop := iter.Pull(func(yield func(board.Board) bool) {
		rightErr = right(func(b board.Board) error {
			if !yield(b) {
				return errWalkEnded
			}
			return nil
		})
	})
	defer stop()
	ahead, more := next()
	// passBefore takes the right walk up to a board, or to its end for nil.
	passBefore := func(limit board.Board) error {
		for ; more && (limit == nil || slices.Compare(ahead, limit) < 0); ahead, more = next() {
			if err := onlyRight(ahead); err != nil {
				return err
			}
		}
		return rightErr
	}
	err := left(func(b board.Board) error {
		if err := passBefore(b); err != nil {
			return err
		}
		if !more || !slices.Equal(ahead, b) {
			return onlyLeft(b)
		}
		ahead, more = next()
		return nil
	})
	if err != nil {
		return err
	}
	return passBefore(nil)
}
