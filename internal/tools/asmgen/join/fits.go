package main

import (
	"fmt"
	"math/bits"

	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// This file writes findFits, which pairs records with a slab. A record's result is the AND
// of its planes, and findFits queues the numbers of the results' dwords that are not 0.
// Which those are cannot be predicted, so no branch depends on it. As in Intel's manuals, a word
// here has 16 bits, and a dword 32.

// fitsParams are the parameters of findFits.
type fitsParams struct{ planes, records, tableRows, count, rowLength, fits reg.GPVirtual }

// beginFindFits begins the routine for a slab of so many vectors.
func (u unit) beginFindFits(vectors int) (name string, p fitsParams) {
	name = u.function(fmt.Sprintf("findFits%dVectors", vectors),
		"(planes *slab, records *[4]uint8, tableRows *uint16, count, rowLength int, fits *slabFits) int")
	p = fitsParams{u.param("planes"), u.param("records"), u.param("tableRows"), u.param("count"), u.param("rowLength"), u.param("fits")}
	for line := 0; line < 4*batchRecords; line += 64 {
		u.PREFETCHT0(at(p.records, streamAhead+line))
		u.PREFETCHT0(at(p.tableRows, (streamAhead+line)/2))
	}
	return name, p
}

// dwordNumbers declares a vector of the words 0 to 31.
func (u unit) dwordNumbers() operand.Mem {
	return u.data("dwordNumbers", 2*slabDwords, func(i int) byte { return byte((1 - i%2) * (i / 2)) })
}

// findFitsWide writes findFits for AVX-512, where one instruction picks the numbers of all
// the dwords of a result that are not 0.
func (u unit) findFitsWide(vectors int, dwordNumbers operand.Mem) string {
	name, p := u.beginFindFits(vectors)

	next, rowLength := u.cleared(), u.spread(p.rowLength)
	u.Label("rows") // may run up to 15 records past the last
	rows := u.vector()
	u.VPMOVZXWD(indexed(p.tableRows, next, 2, 0), rows)
	u.move(u.apply(u.VPMULLD, rowLength, rows), indexed(p.fits, next, 4, fitRows))
	u.ADDQ(operand.U8(u.dwords()), next)
	u.CMPQ(next, p.count)
	u.JLT(operand.LabelRef("rows"))

	queued, result := u.cleared(), u.GP64()
	numbers, toNextResult := u.load(dwordNumbers), u.constant(slabDwords*0x10001)
	u.MOVQ(p.fits, result)
	u.Label("record")
	offsets, nonZero := u.planeOffsets(at(p.records, 0), 4, slabPlaneBytes), u.K()
	for i := range vectors {
		v := u.andPlanes(p.planes, offsets, i*u.bytes)
		u.move(v, at(result, i*u.bytes))
		if i == 0 {
			u.VPTESTMD(v, v, nonZero)
			continue
		}
		upper := u.K()
		u.VPTESTMD(v, v, upper)
		u.KUNPCKWD(nonZero, upper, nonZero)
	}
	chosen, count := u.vector(), u.GP64()
	u.move(numbers, chosen) // or AMD's chips would wait for the register's last use
	u.VPCOMPRESSW(numbers, nonZero, chosen)
	u.move(chosen, indexed(p.fits, queued, 2, fitQueue))
	u.KMOVD(nonZero, count.As32())
	u.POPCNTL(count.As32(), count.As32())
	u.ADDQ(count, queued)
	u.VPADDW(toNextResult, numbers, numbers)
	u.ADDQ(operand.U32(slabPlaneBytes), result)
	u.ADDQ(operand.U8(4), p.records)
	u.DECQ(p.count)
	u.JNZ(operand.LabelRef("record"))

	u.Store(queued, u.ReturnIndex(0))
	u.end()
	return name
}

// nonZeroPlaces declares a table that gives, for each mask of the eight dwords of a vector
// that are 0, the places of the others as words.
func (u unit) nonZeroPlaces() operand.Mem {
	return u.data("nonZeroPlaces", 256*16, func(i int) byte {
		others := ^uint8(i / 16)
		for range i % 16 / 2 {
			others &= others - 1
		}
		return byte((1 - i%2) * bits.TrailingZeros8(others))
	})
}

// findFitsNarrow writes findFits for AVX2, where queuing is dear. So it first keeps only
// the results that are not 0: it stores each, and the next overwrites one that is.
func (u unit) findFitsNarrow(vectors int, places operand.Mem) string {
	name, p := u.beginFindFits(vectors)
	next, kept := u.cleared(), u.cleared()

	u.Label("record")
	offsets, row, result := u.planeOffsets(indexed(p.records, next, 4, 0), 4, slabPlaneBytes), u.GP64(), u.GP64()
	u.RORXQ(operand.U8(64-bits.TrailingZeros(slabPlaneBytes)), kept, result)
	var all reg.VecVirtual
	for i := range vectors {
		v := u.andPlanes(p.planes, offsets, i*u.bytes)
		u.move(v, indexed(p.fits, result, 1, i*u.bytes))
		if i > 0 {
			u.VPOR(all, v, v)
		}
		all = v
	}
	u.MOVWLZX(indexed(p.tableRows, next, 2, 0), row.As32())
	u.IMULL(p.rowLength.As32(), row.As32())
	u.MOVL(row.As32(), indexed(p.fits, kept, 4, fitRows))
	hasHit := u.cleared()
	u.VPTEST(all, all)
	u.SETNE(hasHit.As8())
	u.ADDQ(hasHit, kept)
	u.INCQ(next)
	u.CMPQ(next, p.count)
	u.JLT(operand.LabelRef("record"))

	u.Store(u.queueFits(vectors, p.fits, kept, places), u.ReturnIndex(0))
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
		u.ADDL(zeros.As32(), zeros.As32()) // a row of the table is 16 bytes, and an index can be scaled by only 8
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
