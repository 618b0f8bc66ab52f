package main

import (
	"cmp"
	"fmt"
	"runtime"
	"runtime/debug"

	"github.com/nqueens/nqueens/internal/memory"
)

// leastHungrySize is the least N whose workers take more than a few MiB each. Smaller
// counts start without reading the machine's limits.
const leastHungrySize = 17

// countMemoryOption is --memory for the commands that count.
func countMemoryOption(bytes *int64) option {
	o := memoryOption(bytes)
	o.help = "bound the memory of all workers together, such as 4GiB, by running fewer (default: what the machine, its cgroup and ulimit allow)"
	return o
}

// fitRuntime keeps Go's runtime within the limits that the library fits its workers to.
// The library cannot, since these settings hold for the whole process.
func (s *session) fitRuntime(bytes int64) {
	if threads, isBounded := memory.MostThreads(); isBounded && threads < runtime.GOMAXPROCS(0) {
		s.note(fmt.Sprintf("using %d of %d cores, since ulimit -v leaves no room for more threads", threads, runtime.GOMAXPROCS(0)))
		runtime.GOMAXPROCS(threads)
	}
	// Without a limit, Go lets garbage grow as large as all that is in use.
	heap := min(memory.Allowed().Bytes, cmp.Or(bytes, memory.Unlimited))
	const onlyRead = -1
	debug.SetMemoryLimit(min(debug.SetMemoryLimit(onlyRead), max(heap, leastHeap)))
}
