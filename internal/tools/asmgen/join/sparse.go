package main

import (
	"fmt"
	"math/bits"

	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// The layout of the sparse pass in package join: see sparse.go and sparse_amd64.go there.
const (
	bundleSlots    = 16
	slabBundles    = 64
	slabPlaneBytes = slabBundles * bundleSlots / 8
	slabDwords     = slabPlaneBytes / 4
	batchRecords   = 64

	// The offsets of the fields of a slabFits, after its bits.
	fitRows  = batchRecords * slabPlaneBytes
	fitQueue = fitRows + 4*batchRecords
)

// sparse writes the routines of the sparse pass, and returns their fields of the kernel.
func (u unit) sparse() string {
	fields := fmt.Sprintf("gather: %s,\nbySlabVectors: []sparseRoutines{\n", u.gatherSlab())
	findFits, queuing := u.findFitsNarrow, u.nonZeroPlaces
	if u.wide() {
		findFits, queuing = u.findFitsWide, u.dwordNumbers
	}
	table := queuing()
	for vectors := 1; vectors <= slabPlaneBytes/u.bytes; vectors++ {
		fields += fmt.Sprintf("{%s, %s},\n", u.follow(vectors), findFits(vectors, table))
	}
	return fields + "},\n"
}

// gatherSlab writes the routine that makes a slab's base planes from its bundles. A bundle
// has a 16-bit word of each plane, so 16 or 32 bundles make one vector of each. Each 128
// bits of a vector transpose the words of 8 bundles and 8 planes at a time.
func (u unit) gatherSlab() string {
	name := u.function("gather", "(planes *slab, index, bundles *uint32, vectors int)")
	planes, index, bundles, vectors := u.param("planes"), u.param("index"), u.param("bundles"), u.param("vectors")
	firstSlot := func(bundle int) reg.Register {
		slot := u.GP64()
		u.MOVL(at(bundles, 4*bundle), slot.As32())
		return slot
	}
	const rounds = basePlanes / 8
	vectorBundles := u.bytes * 8 / bundleSlots

	u.Label("vector")
	for round := range rounds {
		firstPlane := 8 * round
		for i := round; i < vectorBundles; i += rounds { // in all, this vector's bundles of the next slab
			u.PREFETCHT0(indexed(index, firstSlot(slabBundles+i), 4, 0))
		}
		rows := make([]reg.VecVirtual, 8)
		for i := range rows {
			rows[i] = u.vector()
			for piece := range u.bytes / 16 {
				u.setPiece(rows[i], piece, indexed(index, firstSlot(8*piece+i), 4, 2*firstPlane))
			}
		}
		for i, plane := range u.transposeWords(rows) {
			u.move(plane, at(planes, (firstPlane+i)*slabPlaneBytes))
		}
	}
	u.ADDQ(operand.U8(u.bytes), planes)
	u.ADDQ(operand.U32(4*vectorBundles), bundles)
	u.DECQ(vectors)
	u.JNZ(operand.LabelRef("vector"))
	u.end()
	return name
}

// transposeWords transposes the 8×8 words in each half of eight vectors.
func (u unit) transposeWords(v []reg.VecVirtual) []reg.VecVirtual {
	var low, high [4]reg.VecVirtual
	for i := range low {
		low[i], high[i] = u.apply(u.VPUNPCKLWD, v[2*i+1], v[2*i]), u.apply(u.VPUNPCKHWD, v[2*i+1], v[2*i])
	}
	low, high = u.transposeDwords(low), u.transposeDwords(high)
	return append(low[:], high[:]...)
}

// follow writes the routine that makes a slab's further planes by their recipes.
func (u unit) follow(vectors int) string {
	name := u.function(fmt.Sprintf("follow%dVectors", vectors), "(planes *slab, recipes *recipe, count int)")
	planes, recipes, count, made := u.param("planes"), u.param("recipes"), u.param("count"), u.GP64()
	u.LEAQ(at(planes, basePlanes*slabPlaneBytes), made)

	u.Label("recipe")
	u.PREFETCHT0(at(recipes, streamAhead))
	offsets := u.planeOffsets(at(recipes, 0), 2, slabPlaneBytes)
	for i := range vectors {
		u.move(u.andPlanes(planes, offsets, i*u.bytes), at(made, i*u.bytes))
	}
	u.ADDQ(operand.U8(recipeBytes), recipes)
	u.ADDQ(operand.U32(slabPlaneBytes), made)
	u.DECQ(count)
	u.JNZ(operand.LabelRef("recipe"))
	u.end()
	return name
}

// listHits writes the routine that works off the queue. It takes one hit from each dword,
// and queues the dword again if it has more, so no branch depends on their number. It
// stores the hit's offset among the worths, and has the CPU fetch that worth.
func (u unit) listHits() {
	u.function("listHits", "(fits *slabFits, queued int, bundles *uint32, lanes *uint16, hits *uint32, worths *byte) int")
	fits, queued, bundles := u.param("fits"), u.param("queued"), u.param("bundles")
	laneOf, hits, worths := u.param("lanes"), u.param("hits"), u.param("worths")
	next := u.cleared()

	u.Label("hit")
	dword, left, bit, bundle, offset := u.GP64(), u.GP64(), u.GP64(), u.GP64(), u.GP64()
	u.MOVWLZX(indexed(fits, next, 2, fitQueue), dword.As32())
	u.MOVL(indexed(fits, dword, 4, 0), left.As32())
	u.TZCNTL(left.As32(), bit.As32())
	u.BLSRL(left.As32(), left.As32())
	u.MOVL(left.As32(), indexed(fits, dword, 4, 0))
	u.MOVW(dword.As16(), indexed(fits, queued, 2, fitQueue))
	u.NEGL(left.As32()) // sets the carry unless it is 0
	u.ADCQ(operand.U8(0), queued)

	// A dword holds two bundles.
	u.MOVL(bit.As32(), bundle.As32())
	u.SHRL(operand.U8(bits.TrailingZeros(bundleSlots)), bundle.As32())
	u.LEAL(indexed(bundle, dword, 2, 0), bundle.As32())
	u.ANDL(operand.U8(slabBundles-1), bundle.As32())
	u.ANDL(operand.U8(bundleSlots-1), bit.As32())
	u.ADDL(indexed(bundles, bundle, 4, 0), bit.As32())
	u.MOVWLZX(indexed(laneOf, bit, 2, 0), offset.As32())
	u.SHRL(operand.U8(bits.TrailingZeros(slabDwords)), dword.As32())
	u.ADDL(indexed(fits, dword, 4, fitRows), offset.As32())
	u.MOVL(offset.As32(), indexed(hits, next, 4, 0))
	u.PREFETCHT1(indexed(worths, offset, 2, 0))

	u.INCQ(next)
	u.CMPQ(next, queued)
	u.JLT(operand.LabelRef("hit"))
	u.Store(next, u.ReturnIndex(0))
	u.RET()
}

// cleared returns a register that holds 0.
func (u unit) cleared() reg.GPVirtual {
	r := u.GP64()
	u.XORL(r.As32(), r.As32())
	return r
}
