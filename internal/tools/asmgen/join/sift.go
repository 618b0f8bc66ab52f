package main

import (
	"math"
	"math/bits"

	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// A packer moves the chosen dwords of a vector to its front.
type packer struct {
	unit
	ascending operand.Mem
	orders    operand.Mem // for AVX2: for each choice of eight, the places of the chosen
	table     reg.Register
}

func (u unit) newPacker() *packer {
	p := &packer{unit: u}
	p.ascending = u.data("ascending", u.bytes, func(i int) byte {
		if i%4 != 0 {
			return 0
		}
		return byte(i / 4)
	})
	if !u.wide() {
		p.orders = u.data("orders", 256*8, func(i int) byte {
			chosen := uint8(i / 8)
			for range i % 8 {
				chosen &= chosen - 1
			}
			return byte(bits.TrailingZeros8(chosen))
		})
	}
	return p
}

// begin returns what order needs in a register.
func (p *packer) begin() {
	if p.wide() {
		p.table = p.load(p.ascending)
		return
	}
	p.table = p.GP64()
	p.LEAQ(p.orders, p.table)
}

// order returns the places of the dwords of v that share no bit with the mask,
// and their number. Compressing is slower than permuting, so it is done once.
func (p *packer) order(v operand.Op, mask, zero reg.VecVirtual) (reg.VecVirtual, reg.GPVirtual) {
	order, chosen := p.vector(), p.GP64()
	if p.wide() {
		k := p.K()
		p.VPTESTNMD(v, mask, k)
		p.move(p.table, order) // AMD's chips wait for the old value even when zeroing
		p.VPCOMPRESSD(p.table, k, order)
		p.KMOVW(k, chosen.As32())
	} else {
		p.VPAND(v, mask, order)
		p.VPCMPEQD(zero, order, order)
		p.VMOVMSKPS(order, chosen.As32())
		p.VPMOVZXBD(indexed(p.table, chosen, 8, 0), order)
	}
	p.POPCNTL(chosen.As32(), chosen.As32())
	return order, chosen
}

func (u unit) sift(p *packer, last bool) string {
	name := "sift"
	if last {
		name = "siftLast"
	}
	name = u.function(name, "(toCoarse, toFree, fromCoarse, fromFree *uint32, count int, coarse uint32) int")
	toCoarse, toFree, fromCoarse, fromFree, count := u.param("toCoarse"), u.param("toFree"), u.param("fromCoarse"), u.param("fromFree"), u.param("count")
	scalar, read, kept := u.GP64(), u.GP64(), u.GP64()
	u.Load(u.Param("coarse"), scalar.As32())
	mask, zero := u.spread(scalar), u.zero()
	p.begin()
	u.XORL(read.As32(), read.As32())
	u.XORL(kept.As32(), kept.As32())

	const unrolled = 2
	u.Label("sift")
	for i := range unrolled {
		coarse := u.load(indexed(fromCoarse, read, 4, i*u.bytes))
		order, chosen := p.order(coarse, mask, zero)
		u.move(u.apply(u.VPERMD, indexed(fromFree, read, 4, i*u.bytes), order), indexed(toFree, kept, 4, 0))
		if !last {
			u.move(u.apply(u.VPERMD, coarse, order), indexed(toCoarse, kept, 4, 0))
		}
		u.ADDQ(chosen, kept)
	}
	u.ADDQ(operand.U8(unrolled*u.dwords()), read)
	u.CMPQ(read, count)
	u.JLT(operand.LabelRef("sift"))

	if !last {
		padding := u.constant(math.MaxUint32)
		for i := range unrolled {
			u.move(padding, indexed(toCoarse, kept, 4, i*u.bytes))
		}
	}
	u.Store(kept, u.ReturnIndex(0))
	u.end()
	return name
}

func (u unit) findLanes(p *packer) string {
	name := u.function("findLanes", "(free *uint32, count int, starts *laneStarts) int")
	free, count, starts := u.param("free"), u.param("count"), u.param("starts")
	found := u.GP64()
	u.XORL(found.As32(), found.As32())
	spare, zero, after, stride := u.constant(1<<31), u.zero(), u.constant(1), u.constant(uint32(u.dwords()))
	p.begin()

	u.Label("find")
	order, marks := p.order(at(free, 0), spare, zero)
	u.move(u.apply(u.VPADDD, order, after), indexed(starts, found, 4, 4))
	u.ADDQ(marks, found)
	u.VPADDD(stride, after, after)
	u.ADDQ(operand.U8(u.bytes), free)
	u.SUBQ(operand.U8(u.dwords()), count)
	u.JGT(operand.LabelRef("find"))

	longest := u.zero()
	for offset := 0; offset < 4*lanes; offset += u.bytes {
		u.VPMAXSD(u.apply(u.VPSUBD, at(starts, offset), u.load(at(starts, offset+4))), longest, longest)
	}
	u.VMOVD(u.fold(longest, u.VPMAXSD, 4), found.As32())
	u.DECQ(found) // the mark
	u.Store(found, u.ReturnIndex(0))
	u.end()
	return name
}
