// Package backtrack counts and lists N-Queens solutions exactly, for N up to 32,
// and those of puzzles for N up to 64.
//
//	counts, err := backtrack.Count(ctx, 12, backtrack.Options{}) // 14200 solutions, 1787 classes
//
// [Count] and [List] do a whole job in one call, and [Estimate] forecasts a count that
// would take long. [Options.Plan] cuts a count into units that can be counted apart;
// packages enumerate and enumerate/cluster build checkpoints and pools of machines on that.
//
// Three words recur:
//
//   - A puzzle is a board with fixed queens, which every solution must hold, or blocked
//     squares, which none may use.
//   - A class is a solution together with its rotations and reflections: at most eight boards.
//   - A kernel is the innermost loop of a search, written for one kind of CPU.
//
// docs/algorithms.md explains the searches, each of which has a package under internal.
package backtrack

import (
	"cmp"
	"context"
	"runtime"
	"sync/atomic"

	"github.com/nqueens/nqueens/board"
)

// MaxSize is the largest N that can be searched without a puzzle. With one, it is
// [board.MaxPuzzleSize].
const MaxSize = 32

// MaxWorkers is the most workers that a search takes.
const MaxWorkers = 4096

// loneSize is the largest N whose search ends before a second worker could start.
const loneSize = 8

// Options are what every search takes. The zero value searches the empty board
// on every CPU with the fastest kernel.
type Options struct {
	Fixed   []board.Square // queens that every solution must hold
	Kernel  Kernel         // "" is the fastest that the CPU can run
	Workers int            // goroutines that search; 0 is one for each CPU
	Blocked []board.Square // squares where no solution may have a queen

	// Algorithm says how to count. Lists always backtrack.
	Algorithm Algorithm
}

// Check returns the error, if any, with which a search of size n would refuse
// these options.
func (o Options) Check(n int) error {
	_, err := o.resolve(n)
	return err
}

// resolve checks the options and fills in their defaults.
func (o Options) resolve(n int) (Options, error) {
	if o.Puzzle(n).IsEmpty() && (n < 1 || n > MaxSize) {
		return o, board.InputErrorf("N is %d; an exact search takes N from 1 to %d, or to %d with a fixed queen or a blocked square", n, MaxSize, board.MaxPuzzleSize)
	}
	o.Fixed, o.Blocked = board.Distinct(o.Fixed), board.Distinct(o.Blocked)
	if err := o.Puzzle(n).Check(); err != nil {
		return o, err
	}
	var err error
	if o.Algorithm, err = o.algorithm(n); err != nil {
		return o, err
	}
	return o.forSize(n)
}

// forSize is the part of resolve that concerns the workers and the kernel.
func (o Options) forSize(n int) (Options, error) {
	if o.Workers < 0 || o.Workers > MaxWorkers {
		return o, board.InputErrorf("%d workers asked for; choose from 1 to %d", o.Workers, MaxWorkers)
	}
	o.Workers = cmp.Or(o.Workers, runtime.GOMAXPROCS(0))
	if n <= loneSize {
		o.Workers = 1
	}
	var err error
	o.Kernel, err = o.Kernel.Resolve()
	return o, err
}

// stopFlag returns a flag that rises some time after ctx ends, cheap enough for
// a search to poll. Whatever a search returns once ctx has ended may be short.
func stopFlag(ctx context.Context) (stop *atomic.Bool, release func() bool) {
	stop = new(atomic.Bool)
	return stop, context.AfterFunc(ctx, func() { stop.Store(true) })
}
