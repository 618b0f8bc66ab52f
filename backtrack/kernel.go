package backtrack

import (
	"slices"

	"github.com/nqueens/nqueens/backtrack/internal/cross"
	"github.com/nqueens/nqueens/board"
)

// A Kernel names an implementation of the inner search. All give the same
// results. The zero value stands for the fastest that the CPU can run.
type Kernel string

// The kernels.
const (
	AVX512   Kernel = "avx512"   // 32 partial boards at a time; needs AVX-512 BW, VBMI2 and BITALG
	AVX2     Kernel = "avx2"     // 16 partial boards at a time
	Portable Kernel = "portable" // Go alone, for any CPU
	Plain    Kernel = "plain"    // the textbook recursion: the reference for the others
)

// Kernels returns the kernels that this CPU and build can run, fastest first.
func Kernels() (kernels []Kernel) {
	for _, name := range cross.Kernels() {
		kernels = append(kernels, Kernel(name))
	}
	return kernels
}

// Resolve returns the kernel that k stands for, or an error if it cannot run.
func (k Kernel) Resolve() (Kernel, error) {
	switch usable := Kernels(); {
	case k == "":
		return usable[0], nil
	case slices.Contains(usable, k):
		return k, nil
	case k == AVX512 || k == AVX2:
		return "", board.InputErrorf("this CPU or build cannot run the %s kernel; choose from %s", k, usable)
	default:
		return "", board.InputErrorf("unknown kernel %q; choose from %s", k, usable)
	}
}
