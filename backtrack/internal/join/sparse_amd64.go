//go:build !purego

package join

import "unsafe"

// A slab holds the planes that the sparse routines work on.
type slab [mostPlanes][slabSlots / 8]byte

// slabFits is what findFits leaves for listHits. The assembly knows this layout.
type slabFits struct {
	// For each record, or at least each that had a hit: the AND of its planes, and where its row of the
	// worths starts.
	bits [batchRecords][slabSlots / 32]uint32
	rows [batchRecords]uint32

	// queue numbers the 32-bit words of bits that have a hit left. listHits takes one hit
	// from a word, and queues the word again if it has more. There is room for every
	// pair, and for a vector that is stored at the end.
	queue [batchRecords*slabSlots + 32]uint16
}

// These fail to compile unless each field is where the assembly expects it.
var (
	_ [fitBitsOffset]byte  = [unsafe.Offsetof(slabFits{}.bits)]byte{}
	_ [fitRowsOffset]byte  = [unsafe.Offsetof(slabFits{}.rows)]byte{}
	_ [fitQueueOffset]byte = [unsafe.Offsetof(slabFits{}.queue)]byte{}
)

// sparseRoutines are the routines for a slab that fills some number of vectors.
type sparseRoutines struct {
	follow func(planes *slab, recipes *recipe, count int)

	// findFits pairs records with the slab, and returns the length of the queue.
	findFits func(planes *slab, records *[4]uint8, tableRows *uint16, count, rowLength int, fits *slabFits) int
}

// vectorSparse is the sparse kernel in AVX2 or AVX-512.
type vectorSparse struct {
	planes slab // first, and so large that it starts on a page
	fits   slabFits
	vectorSifter

	routines *sparseRoutines
	index    *sparseIndex
	bundles  []uint32
}

func newVectorSparse(kernel string) sparseKernel {
	return &vectorSparse{vectorSifter: vectorSifter{vectorKernelFor(kernel)}}
}

func (k *vectorSparse) gather(x *sparseIndex, bundles []uint32) {
	vectorBundles := slabBundles / len(k.bySlabVectors)
	vectors := ceilDiv(len(bundles), vectorBundles)
	k.index, k.bundles, k.routines = x, bundles, &k.bySlabVectors[vectors-1]
	k.vectorKernel.gather(&k.planes, &x.planes[0], &bundles[0], vectors)
}

func (k *vectorSparse) follow(recipes []recipe) {
	if len(recipes) > 0 {
		k.routines.follow(&k.planes, &recipes[0], len(recipes))
	}
}

func (k *vectorSparse) appendHits(hits []uint32, planes [][mostParts]uint8, tableRows []uint16, w *worths) []uint32 {
	queued := k.routines.findFits(&k.planes, &planes[0], &tableRows[0], len(planes), w.rowLength, &k.fits)
	if queued == 0 {
		return hits
	}
	room := hits[len(hits) : len(hits)+len(planes)*slabSlots]
	found := listHitsAVX2(&k.fits, queued, &k.bundles[0], &k.index.lanes[0], &room[0], &w.bytes[0])
	return hits[:len(hits)+found]
}
