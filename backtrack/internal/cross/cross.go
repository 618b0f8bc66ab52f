// Package cross is bitmask backtracking for N up to 32.
//
// An outer search places queens one at a time until at most 16 rows are open.
// The open rows and columns form a sub-board, on which a state is one 16-bit
// mask for each row. A kernel runs those states in batches, level by level,
// without an unpredictable branch. Counting breaks the eight symmetries on the
// central cross. docs/algorithms.md explains each step.
//
// Callers check their input: sizes are in range, fixed queens are sorted and at
// peace, and a kernel is one of [Kernels]. Once its stop flag is up a search
// returns early, with results that mean nothing.
package cross

import "sync/atomic"

// MaxSize is the largest N: a mask of columns has 32 bits.
const MaxSize = 32

const (
	avx512Kernel   = "avx512"
	avx2Kernel     = "avx2"
	portableKernel = "portable"
	plainKernel    = "plain"
)

// Kernels names the kernels that this CPU and build can run, fastest first.
func Kernels() []string { return append(vectorKernels(), portableKernel, plainKernel) }

// A searcher is one goroutine's instance of a kernel.
type searcher interface {
	// count returns the number of ways to complete p.
	count(p placement) uint64

	// countBlocked searches a term that has a sieve, and no turn.
	countBlocked(t term) tally

	// countChunk counts what list would append. The chunk is at most a sub-board.
	countChunk(c *chunk) uint64

	// list appends the chunk's solutions to dst in order, n bytes each. If it
	// finds more than most, it gives up and reports false.
	list(dst []byte, c *chunk, most int) ([]byte, bool)
}

func newSearcher(kernel string, n int, stop *atomic.Bool) searcher {
	reference := plain{n: n, stop: stop}
	switch kernel {
	case plainKernel:
		return &reference
	case portableKernel:
		return &batched{plain: reference, engine: newPortable(n)}
	default:
		return &batched{plain: reference, engine: newVectorEngine(kernel, n)}
	}
}
