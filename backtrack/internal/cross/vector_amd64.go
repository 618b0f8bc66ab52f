//go:build !purego

package cross

import (
	"slices"

	"golang.org/x/sys/cpu"
)

//go:generate go run -C ../../../internal/tools/asmgen ./cross ../../../backtrack/internal/cross

func vectorKernels() []string {
	var kernels []string
	x86 := &cpu.X86
	if x86.HasPOPCNT && x86.HasAVX512F && x86.HasAVX512BW && x86.HasAVX512VBMI2 && x86.HasAVX512BITALG {
		kernels = append(kernels, avx512Kernel)
	}
	if x86.HasPOPCNT && x86.HasAVX2 {
		kernels = append(kernels, avx2Kernel)
	}
	return kernels
}

// A vectorStep is [engine.step] for one level, in assembly. It goes on while
// that level holds at least floor states, and at least once. Go cannot pre-empt
// it, but it returns within microseconds.
type vectorStep func(in, out *vectorLevel, floor int)

// vector is the engine of both vector kernels.
type vector struct {
	levels []vectorLevel // so large that they start on a page, and their tables on cache lines
	byGap  [MaxSize]keepTable

	kernel  string
	steps   *[subSize + 1]vectorStep
	listing bool
}

func newVectorEngine(k string, n int) engine {
	return &vector{kernel: k, levels: make([]vectorLevel, min(n, subSize)+1)}
}

func (e *vector) load(sub *subBoard, listing bool) {
	e.listing = listing
	switch {
	case e.kernel == avx512Kernel && listing:
		e.steps = &listAVX512
	case e.kernel == avx512Kernel:
		e.steps = &countAVX512
	case listing:
		e.steps = &listAVX2
	default:
		e.steps = &countAVX2
	}
	var built uint32
	for m := 1; m <= sub.size; m++ {
		level := &e.levels[m]
		level.waiting = 0
		for row := range m - 1 {
			gap := sub.gap(m-1, row)
			if built>>gap&1 == 0 {
				built |= 1 << gap
				e.buildTable(sub, gap)
			}
			level.keep[row] = e.byGap[gap]
		}
	}
	top := &e.levels[sub.size]
	for row, mask := range sub.root[:sub.size] {
		top.rows[row][stackStart] = mask
	}
	for word := range top.path {
		top.path[word][stackStart] = 0
	}
	top.waiting = 1
}

// buildTable lays out what a queen leaves to a row gap rows away, as the kernel
// looks it up. AVX-512 takes a word for each column, and zeros after them for
// lanes without a state. AVX2 takes 16 low bytes and then 16 high bytes, in the
// order of the hash that it makes of a column's bit.
func (e *vector) buildTable(sub *subBoard, gap int) {
	table := &e.byGap[gap]
	for column := range sub.size {
		low, high := 2*column, 2*column+1
		if e.kernel == avx2Kernel {
			low = int(uint16(columnHash) << column >> 12)
			high = low + 16
		}
		keep := sub.keep(column, gap)
		table[low], table[high] = byte(keep), byte(keep>>8)
	}
}

func (e *vector) step(m int, finish bool) bool {
	in, out, floor := &e.levels[m], &e.levels[m-1], vectorFloor
	if finish {
		floor = 1
	}
	if in.waiting < floor {
		return false
	}
	e.steps[m](in, out, floor)
	return out.waiting >= vectorFull
}

func (e *vector) take(paths []uint64) (int, []uint64) {
	level := &e.levels[1]
	solutions := level.waiting
	level.waiting = 0
	if !e.listing {
		return solutions, paths
	}
	paths = slices.Grow(paths, solutions)
	for i := stackStart; i < stackStart+solutions; i++ {
		paths = append(paths, uint64(level.path[0][i])|uint64(level.path[1][i])<<16|uint64(level.path[2][i])<<32|uint64(level.path[3][i])<<48)
	}
	return solutions, paths
}
