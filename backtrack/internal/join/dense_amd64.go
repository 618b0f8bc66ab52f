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
	// items that take every coarse diagonal.
	sift, siftLast func(toCoarse, toFree, fromCoarse, fromFree *uint32, count int, coarse uint32) int

	// findLanes notes where each lane starts, and returns the length of the longest.
	findLanes func(free *uint32, count int, starts *laneStarts) int

	// stack fills a vector of each base plane with layerDepth placements of so many lanes.
	stack       func(free *uint32, starts, ends *int32, skip int, planes *uint8)
	vectorLanes int

	sweeps [2][2][mostLayers]sweep // by width less 1, parts less 3 and layers less 1

	// balance puts the lanes in the order of the balanced sweeps, and returns the length
	// of the longest in the second vector.
	balance func(starts *laneStarts, newStarts, newEnds *int32, swapped *uint8) (longest int)

	// balancedSweeps, if there are any, serve the width 2. They stand by the layers of
	// the first vector less 1, and then by those of the second.
	balancedSweeps *[mostLayers][mostLayers + 1]sweep

	// The rest serve the sparse pass. gather fills so many vectors of each base plane.
	gather        func(planes *slab, index, bundles *uint32, vectors int)
	bySlabVectors []sparseRoutines // by the vectors that a slab fills, less 1
}

// A sweep pairs one run with some layers.
type sweep func(planes *layer, recipes *recipe, recipeCount int, records *[4]uint8, tableRows *uint16, count int, table *byte)

// layerDepth placements of a lane fill its byte of a plane. A count of the bits in
// each byte is then a row of the table.
const layerDepth = 8

// A layer is the planes of layerDepth placements of each lane.
type layer [layerPlanes][lanes]uint8

// laneStarts ends with the length of the list, and room for one more vector.
type laneStarts [lanes + 1 + listSlack]int32

// vectorDense is the dense kernel in AVX2 or AVX-512.
type vectorDense struct {
	layers                       [mostLayers]layer // first, and so large that they start on a page
	starts                       laneStarts
	balancedStarts, balancedEnds [lanes]int32
	vectorSifter
}

// hasVectors reports whether the CPU has what the vector kernels need beyond
// their vector unit.
func hasVectors() bool { return cpu.X86.HasAVX2 && cpu.X86.HasBMI1 && cpu.X86.HasBMI2 }

func vectorKernelFor(kernel string) *vectorKernel {
	if kernel == AVX512 {
		return &kernelAVX512
	}
	return &kernelAVX2
}

func newVectorDense(kernel string) denseKernel {
	return &vectorDense{vectorSifter: vectorSifter{vectorKernelFor(kernel)}}
}

type vectorSifter struct{ *vectorKernel }

func (s vectorSifter) sift(to, from list, coarse uint32, isLast bool) int {
	if coarse == 0 { // the padding would pass too
		copy(to.coarse, from.coarse)
		return copy(to.values, from.values)
	}
	sift := s.vectorKernel.sift
	if isLast {
		sift = s.siftLast
	}
	return sift(&to.coarse[0], &to.values[0], &from.coarse[0], &from.values[0], len(from.coarse), coarse)
}

func (k *vectorDense) pair(free []uint32, s *stream, runs []run, t table) {
	height := ceilDiv(k.findLanes(&free[0], len(free), &k.starts), layerDepth)
	if t.width == 2 && k.balancedSweeps != nil {
		k.pairBalanced(free, height, s, runs, t)
		return
	}
	for done := 0; done < height; {
		layers := height - done
		if layers > mostLayers {
			layers = ceilDiv(layers, ceilDiv(layers, mostLayers))
		}
		for i := range layers {
			for first := 0; first < lanes; first += k.vectorLanes {
				k.stack(&free[0], &k.starts[first], &k.starts[first+1], layerDepth*(done+i), &k.layers[i][0][first])
			}
		}
		k.sweepRuns(k.sweeps[t.width-1][s.parts-3][layers-1], s, runs, t)
		done += layers
	}
}

// pairBalanced spares the second vector of a plane the top layers, which few lanes
// reach. Each lane of the first changes places with its partner if that is fuller.
func (k *vectorDense) pairBalanced(free []uint32, height int, s *stream, runs []run, t table) {
	const half = lanes / 2
	starts, ends := &k.balancedStarts, &k.balancedEnds
	longest := k.balance(&k.starts, &starts[0], &ends[0], &k.layers[0][swapPlane][0])
	heights, done := [2]int{height, ceilDiv(longest, layerDepth)}, [2]int{}
	for rounds := ceilDiv(height, mostLayers); rounds > 0; rounds-- {
		var layers [2]int
		for side := range layers {
			layers[side] = ceilDiv(heights[side]-done[side], rounds)
			for i := range layers[side] {
				k.stack(&free[0], &starts[side*half], &ends[side*half], layerDepth*(done[side]+i), &k.layers[i][0][side*half])
			}
			done[side] += layers[side]
		}
		k.sweepRuns(k.balancedSweeps[layers[0]-1][layers[1]], s, runs, t)
	}
}

func (k *vectorDense) sweepRuns(sweep sweep, s *stream, runs []run, t table) {
	for _, r := range runs {
		sweep(&k.layers[0], unsafe.SliceData(s.recipes[r.recipes.from:]), r.recipes.length(),
			&s.planes[r.records.from], &s.tableRows[r.records.from], r.records.length(), &t.bytes[0])
	}
}

func (*vectorDense) dot(light, dark table) (sum uint64, seen uint16) {
	if light.width == 1 {
		return dot8BitAVX2(&light.bytes[0], &dark.bytes[0])
	}
	return dot16BitAVX2(&light.bytes[0], &dark.bytes[0])
}
