//go:build !purego

package join

import (
	"unsafe"

	"golang.org/x/sys/cpu"
)

//go:generate go run -C ../../../internal/tools/asmgen ./join ../../../backtrack/internal/join

// A vectorKernel is the routines of one instruction set. Go cannot pre-empt them,
// but each returns within about a millisecond.
type vectorKernel struct {
	// sift and siftLast read whole vectors, and need a list that is padded with
	// entries that take every coarse diagonal.
	sift, siftLast func(toCoarse, toFree, fromCoarse, fromFree *uint32, count int, coarse uint32) int

	// findLanes notes where each lane starts, and returns the length of the longest.
	findLanes func(free *uint32, count int, starts *laneStarts) int

	// stack fills the base planes of a layer with eight entries of each lane.
	stack func(free *uint32, starts *laneStarts, skip int, planes *layer)

	sweeps [2][2][mostLayers]sweep // by width less 1, parts less 3 and layers less 1
}

// A sweep pairs one run with some layers.
type sweep func(planes *layer, recipes *recipe, recipeCount int, records *[4]uint8, tableRows *uint16, count int, table *byte)

// A layer is the planes of layerDepth entries of each lane.
type layer [layerPlanes][lanes]uint8

// laneStarts ends with the length of the list, and room for one more vector.
type laneStarts [lanes + 1 + listSlack]int32

type vector struct {
	layers [mostLayers]layer // so large that they start on a page
	starts laneStarts
	*vectorKernel
}

// hasVectors reports whether the CPU has what the vector kernels need beyond
// their vector unit.
func hasVectors() bool { return cpu.X86.HasAVX2 && cpu.X86.HasBMI2 }

func newVectorEngine(kernel string) engine {
	if kernel == AVX512 {
		return &vector{vectorKernel: &kernelAVX512}
	}
	return &vector{vectorKernel: &kernelAVX2}
}

func (e *vector) sift(to, from list, coarse uint32, last bool) int {
	if coarse == 0 { // the padding would pass too
		copy(to.coarse, from.coarse)
		return copy(to.free, from.free)
	}
	sift := e.vectorKernel.sift
	if last {
		sift = e.siftLast
	}
	return sift(&to.coarse[0], &to.free[0], &from.coarse[0], &from.free[0], len(from.coarse), coarse)
}

func (e *vector) pair(free []uint32, s *stream, runs []run, t table) {
	height := ceilDiv(e.findLanes(&free[0], len(free), &e.starts), layerDepth)
	for done := 0; done < height; {
		layers := height - done
		if layers > mostLayers {
			layers = ceilDiv(layers, ceilDiv(layers, mostLayers))
		}
		for i := range layers {
			e.stack(&free[0], &e.starts, layerDepth*(done+i), &e.layers[i])
		}
		for _, r := range runs {
			e.sweeps[t.width-1][s.parts-3][layers-1](&e.layers[0], unsafe.SliceData(s.recipes[r.recipes.from:]), r.recipes.length(),
				&s.planes[r.records.from], &s.tableRows[r.records.from], r.records.length(), &t.bytes[0])
		}
		done += layers
	}
}

func (*vector) dot(light, dark table) (sum uint64, seen uint16) {
	if light.width == 1 {
		return dot8BitAVX2(&light.bytes[0], &dark.bytes[0])
	}
	return dot16BitAVX2(&light.bytes[0], &dark.bytes[0])
}
