package store

import (
	"cmp"

	"github.com/nqueens/nqueens/board"
)

// DefaultMemory is the budget, in bytes, of a set whose options name none.
const DefaultMemory = 1 << 30

// Options configure a [Set] or a [Pool]. The zero value keeps the boards in
// memory up to [DefaultMemory], and then in a temporary store.
type Options struct {
	// Dir is where the set lives between runs. It must be new, empty or a store.
	Dir string
	// TempDir is where temporary stores go. The default is [os.TempDir].
	TempDir string
	// Memory is the budget in bytes; 0 means [DefaultMemory]. It leaves out garbage
	// that Go has yet to collect. To bound that too, call [runtime/debug.SetMemoryLimit]. docs/store.md says
	// how the budget is divided.
	Memory int64

	// OnDuplicate is told of each board given to [Set.AddAt] that the set held
	// already: at the latest during the next [Set.Save], and in no particular
	// order. The board is valid during the call. After a Save that failed, one
	// may be reported twice. It cannot be combined with Dir.
	OnDuplicate func(b board.Board, position uint64)
	// DuplicateClasses makes a board a duplicate if the set held any of its images.
	DuplicateClasses bool

	// Progress is told how far a pass over the set on disk has come, as a number of
	// records. A job may make several passes.
	Progress func(done, total int64)
}

// limits divide a memory budget. What they leave is for the table being built
// and the garbage collector.
type limits struct {
	tables  int // bytes in all hash tables
	pending int // bytes in all buffers that wait to become runs
	sorting int // bytes in the buffer of Sorted
	cached  int // bytes of a table that the processor keeps close
	merging int // bytes in the pages of the runs being merged
}

const (
	// Smaller buffers would save nothing beside the table being built.
	minBuffer  = 256 << 10
	minMerging = 4 << 20
	// Close must sort and write this much within a second.
	maxPending = 16 << 20
)

func (o Options) limits() (limits, error) {
	if o.Memory < 0 {
		return limits{}, board.InputErrorf("a memory budget of %d bytes is negative", o.Memory)
	}
	memory := int(cmp.Or(o.Memory, DefaultMemory))
	return limits{
		tables:  memory / 2,
		pending: min(max(memory/8, minBuffer), maxPending),
		sorting: max(memory/4, minBuffer),
		cached:  1 << 20,
		merging: max(memory/8, minMerging),
	}, nil
}
