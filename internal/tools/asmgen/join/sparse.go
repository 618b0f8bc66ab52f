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

// sparse writes the routines of the sparse pass, which are for AVX2, and returns the
// declarations that go with them.
func (u unit) sparse() string {
	u.gatherSlab()
	u.listHits()

	// For each mask of the dwords of a vector that are 0, the places of the others.
	places := u.data("nonZeroPlaces", 256*16, func(i int) byte {
		others := ^uint8(i / 16)
		for range i % 16 / 2 {
			others &= others - 1
		}
		return byte((1 - i%2) * bits.TrailingZeros8(others))
	})
	table := fmt.Sprintf("\n// The offsets at which the routines expect the fields of a slabFits.\n"+
		"const fitBitsOffset, fitRowsOffset, fitQueueOffset = 0, %d, %d\n", fitRows, fitQueue)
	table += "\n// sparseAVX2 stands by the vectors that a slab fills, less 1.\nvar sparseAVX2 = [...]sparseRoutines{\n"
	for vectors := 1; vectors <= slabPlaneBytes/u.bytes; vectors++ {
		table += fmt.Sprintf("{%s, %s},\n", u.follow(vectors), u.findFits(vectors, places))
	}
	return table + "}\n"
}

// gatherSlab writes the routine that makes a slab's base planes from its bundles. A bundle
// has a 16-bit word of each plane, so 16 bundles make one vector of each. Each half of a
// vector transposes the words of 8 bundles and 8 planes at a time.
func (u unit) gatherSlab() {
	u.function("gather", "(planes *slab, index, bundles *uint32, vectors int)")
	planes, index, bundles, vectors := u.param("planes"), u.param("index"), u.param("bundles"), u.param("vectors")
	firstSlot := func(bundle int) reg.Register {
		slot := u.GP64()
		u.MOVL(at(bundles, 4*bundle), slot.As32())
		return slot
	}

	u.Label("vector")
	for firstPlane := 0; firstPlane < basePlanes; firstPlane += 8 {
		for i := range 4 { // in all, the 16 bundles of this vector of the next slab
			u.PREFETCHT0(indexed(index, firstSlot(slabBundles+firstPlane/2+i), 4, 0))
		}
		rows := make([]reg.VecVirtual, 8)
		for i := range rows {
			rows[i] = u.vector()
			for half := range 2 {
				u.setPiece(rows[i], half, indexed(index, firstSlot(8*half+i), 4, 2*firstPlane))
			}
		}
		for i, plane := range u.transposeWords(rows) {
			u.move(plane, at(planes, (firstPlane+i)*slabPlaneBytes))
		}
	}
	u.ADDQ(operand.U8(u.bytes), planes)
	u.ADDQ(operand.U8(4*16), bundles)
	u.DECQ(vectors)
	u.JNZ(operand.LabelRef("vector"))
	u.end()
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

// findFits writes the routine that pairs records with a slab. Which records hit cannot be
// predicted, so it stores the result of each, and moves on only if that is not 0. Then it
// queues the dwords of the kept results that are not 0.
func (u unit) findFits(vectors int, places operand.Mem) string {
	name := u.function(fmt.Sprintf("findFits%dVectors", vectors),
		"(planes *slab, records *[4]uint8, tableRows *uint16, count, rowLength int, fits *slabFits) int")
	planes, records, tableRows := u.param("planes"), u.param("records"), u.param("tableRows")
	count, rowLength, fits := u.param("count"), u.param("rowLength"), u.param("fits")
	next, kept := u.cleared(), u.cleared()
	for line := 0; line < 4*batchRecords; line += 64 {
		u.PREFETCHT0(at(records, streamAhead+line))
		u.PREFETCHT0(at(tableRows, (streamAhead+line)/2))
	}

	u.Label("record")
	offsets, row, result := u.planeOffsets(indexed(records, next, 4, 0), 4, slabPlaneBytes), u.GP64(), u.GP64()
	u.RORXQ(operand.U8(64-bits.TrailingZeros(slabPlaneBytes)), kept, result)
	var all reg.VecVirtual
	for i := range vectors {
		v := u.andPlanes(planes, offsets, i*u.bytes)
		u.move(v, indexed(fits, result, 1, i*u.bytes))
		if i > 0 {
			u.VPOR(all, v, v)
		}
		all = v
	}
	u.MOVWLZX(indexed(tableRows, next, 2, 0), row.As32())
	u.IMULL(rowLength.As32(), row.As32())
	u.MOVL(row.As32(), indexed(fits, kept, 4, fitRows))
	hasHit := u.cleared()
	u.VPTEST(all, all)
	u.SETNE(hasHit.As8())
	u.ADDQ(hasHit, kept)
	u.INCQ(next)
	u.CMPQ(next, count)
	u.JLT(operand.LabelRef("record"))

	u.Store(u.queueFits(vectors, fits, kept, places), u.ReturnIndex(0))
	u.end()
	return name
}

// queueFits queues the dwords of so many results that are not 0, and returns their number.
func (u unit) queueFits(vectors int, fits, kept reg.Register, places operand.Mem) reg.Register {
	queued, result, table := u.cleared(), u.GP64(), u.GP64()
	u.TESTQ(kept, kept)
	u.JZ(operand.LabelRef("queued"))
	u.MOVQ(fits, result)
	u.LEAQ(places, table)
	words := func(value int) reg.VecVirtual { return u.constant(uint32(value) * 0x10001) }
	zero, first := u.zero(), u.zero()
	toNextVector, toNextResult := words(u.dwords()), words(slabDwords-(vectors-1)*u.dwords())

	u.Label("result")
	for i := range vectors {
		zeros, zeroCount, numbers := u.GP64(), u.GP64(), u.XMM()
		u.VMOVMSKPS(u.apply(u.VPCMPEQD, at(result, i*u.bytes), zero), zeros.As32())
		u.POPCNTL(zeros.As32(), zeroCount.As32())
		u.ADDL(zeros.As32(), zeros.As32()) // a row of the table is twice the largest scale
		u.VPADDW(indexed(table, zeros, 8, 0), first.AsX(), numbers)
		u.VMOVDQU(numbers, indexed(fits, queued, 2, fitQueue))
		u.ADDQ(operand.U8(u.dwords()), queued)
		u.SUBQ(zeroCount, queued)
		stride := toNextVector
		if i == vectors-1 {
			stride = toNextResult
		}
		u.VPADDW(stride.AsX(), first.AsX(), first.AsX())
	}
	u.ADDQ(operand.U32(slabPlaneBytes), result)
	u.DECQ(kept)
	u.JNZ(operand.LabelRef("result"))
	u.Label("queued")
	return queued
}

// listHits writes the routine that works off the queue. It takes one hit from each dword,
// and queues the dword again if it has more, so no branch depends on their number. It
// stores the hit's place among the worths, and has the CPU fetch that worth.
func (u unit) listHits() {
	u.function("listHits", "(fits *slabFits, queued int, bundles *uint32, lanes *uint16, hits *uint32, worths *byte) int")
	fits, queued, bundles := u.param("fits"), u.param("queued"), u.param("bundles")
	laneOf, hits, worths := u.param("lanes"), u.param("hits"), u.param("worths")
	next := u.cleared()

	u.Label("hit")
	dword, left, bit, bundle, place := u.GP64(), u.GP64(), u.GP64(), u.GP64(), u.GP64()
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
	u.MOVWLZX(indexed(laneOf, bit, 2, 0), place.As32())
	u.SHRL(operand.U8(bits.TrailingZeros(slabDwords)), dword.As32())
	u.ADDL(indexed(fits, dword, 4, fitRows), place.As32())
	u.MOVL(place.As32(), indexed(hits, next, 4, 0))
	u.PREFETCHT1(indexed(worths, place, 2, 0))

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
