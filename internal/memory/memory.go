// Package memory tells how much heap this process may use. It only reads limits, and
// sets none.
package memory

import (
	"math"

	"github.com/KimMachineGun/automemlimit/memlimit"
)

// Unlimited is the size of a limit that is not set, or cannot be read.
const Unlimited = math.MaxInt64

// A Limit is a bound on the heap.
type Limit struct {
	Bytes  int64
	Source string // what sets it, such as "the cgroup"
}

// Allowed returns the tightest of the bounds that the machine, the process's cgroup
// and its resource limits set. It reads a few small files, so callers that start
// quickly ask only when much memory is at stake.
func Allowed() Limit {
	return tightest(append(
		resourceLimits(),
		physicalLimit("the machine", memlimit.FromSystem),
		physicalLimit("the cgroup", memlimit.FromCgroup),
	))
}

func tightest(limits []Limit) Limit {
	least := Limit{Bytes: Unlimited}
	for _, limit := range limits {
		if limit.Bytes < least.Bytes {
			least = limit
		}
	}
	return least
}

// physicalLimit leaves an eighth of the memory to the program's code, the kernel's
// buffers and garbage that is not yet collected.
func physicalLimit(source string, read memlimit.Provider) Limit {
	bytes, err := read()
	if err != nil || bytes == 0 || bytes >= Unlimited {
		return Limit{Bytes: Unlimited}
	}
	return Limit{int64(bytes - bytes/8), source}
}
