package main

import (
	"fmt"

	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// stack turns eight entries of each lane, 32 bits each, into a vector of each of 32
// planes, with a byte for each lane. Each 128 bits work alone, on four lanes.
func (u unit) stack() string {
	byByte := u.data("byByte", u.bytes, func(i int) byte { return byte(i%4*4 + i%16/4) })
	name := u.function("stack", "(free *uint32, starts, ends *int32, skip int, planes *uint8)")
	free, starts, ends, planes := u.param("free"), u.param("starts"), u.param("ends"), u.param("planes")

	// The frame is aligned by hand, as a store across two cache lines is slow.
	scratch := u.GP64()
	u.LEAQ(u.AllocLocal(64+4*u.bytes+basePlanes*u.bytes).Offset(63), scratch)
	u.ANDQ(operand.I8(-64), scratch)
	bitsAt := func(quarter, bit int) operand.Mem { return at(scratch, 4*u.bytes+(8*quarter+bit)*u.bytes) }

	// A lane that has run out is read at its mark.
	skip, one := u.spread(u.param("skip")), u.constant(1)
	var left [4]reg.VecVirtual // negative for a lane that has entries
	for i := range left {
		mark := u.apply(u.VPSUBD, one, u.load(at(ends, i*u.bytes)))
		first := u.apply(u.VPMINSD, mark, u.apply(u.VPADDD, at(starts, i*u.bytes), skip))
		u.move(first, at(scratch, i*u.bytes))
		left[i] = u.apply(u.VPSUBD, mark, first)
	}
	live := u.liveLanes(left)

	masks := [3]reg.VecVirtual{u.constant(0x55555555), u.constant(0x33333333), u.constant(0x0f0f0f0f)}
	for quarter := range 4 {
		next := fmt.Sprint("after", quarter)
		if live != nil {
			u.TESTL(operand.U32(0x000f000f<<(4*quarter)), live)
			u.JNZ(operand.LabelRef("live" + next))
			zero := u.zero()
			for bit := range 8 {
				u.move(zero, bitsAt(quarter, bit))
			}
			u.JMP(operand.LabelRef(next))
			u.Label("live" + next)
		}
		entries := u.gather(free, scratch, 4*quarter)
		u.clearAfterMark(entries)
		u.transposeBits(entries, masks)
		for bit, v := range entries {
			u.move(v, bitsAt(quarter, bit))
		}
		u.Label(next)
	}
	order := u.load(byByte)
	for bit := range 8 {
		var quarters [4]reg.VecVirtual
		for quarter := range quarters {
			quarters[quarter] = u.apply(u.VPSHUFB, order, u.load(bitsAt(quarter, bit)))
		}
		for b, plane := range u.transposeDwords(quarters) {
			u.move(plane, at(planes, (8*b+bit)*planeBytes))
		}
	}
	u.end()
	return name
}

// liveLanes returns a bit for each lane that has entries, by which the eight lanes of
// a quarter are skipped in a top layer. Sixteen are seldom all empty, so the wide
// unit gets nil.
func (u unit) liveLanes(left [4]reg.VecVirtual) reg.GPVirtual {
	if u.wide() {
		return nil
	}
	live := u.GP32()
	u.XORL(live, live)
	for i, v := range left {
		some := u.GP32()
		u.VMOVMSKPS(v, some)
		u.SHLL(operand.U8(8*i), some)
		u.ORL(some, live)
	}
	return live
}

// gather returns a vector for each of the eight entries. Its dwords are the
// lanes of four bytes of a plane, from the position and from every 16 further on.
func (u unit) gather(free, offsets reg.Register, position int) []reg.VecVirtual {
	var halves [2][4]reg.VecVirtual
	for i := range 4 {
		halves[0][i], halves[1][i] = u.vector(), u.vector()
		for piece := range u.bytes / 16 {
			offset := u.GP64()
			u.MOVL(at(offsets, 4*(position+16*piece+i)), offset.As32())
			for half := range halves {
				u.setPiece(halves[half][i], piece, indexed(free, offset, 4, 16*half))
			}
		}
	}
	low, high := u.transposeDwords(halves[0]), u.transposeDwords(halves[1])
	return append(low[:], high[:]...)
}

func (u unit) transposeDwords(v [4]reg.VecVirtual) [4]reg.VecVirtual {
	low01, high01 := u.apply(u.VPUNPCKLDQ, v[1], v[0]), u.apply(u.VPUNPCKHDQ, v[1], v[0])
	low23, high23 := u.apply(u.VPUNPCKLDQ, v[3], v[2]), u.apply(u.VPUNPCKHDQ, v[3], v[2])
	return [4]reg.VecVirtual{
		u.apply(u.VPUNPCKLQDQ, low23, low01), u.apply(u.VPUNPCKHQDQ, low23, low01),
		u.apply(u.VPUNPCKLQDQ, high23, high01), u.apply(u.VPUNPCKHQDQ, high23, high01),
	}
}

// clearAfterMark zeroes the entries of the next lane. Only a mark lacks the top bit.
func (u unit) clearAfterMark(entries []reg.VecVirtual) {
	for i := 1; i < len(entries); i++ {
		if u.wide() {
			u.and(u.apply(u.VPSRAD, operand.U8(31), entries[i-1]), entries[i], entries[i])
		} else {
			u.VBLENDVPS(entries[i-1], entries[i], entries[i-1], entries[i])
		}
	}
}

// transposeBits exchanges, in each byte, the number of the bit with that of the vector.
func (u unit) transposeBits(v []reg.VecVirtual, masks [3]reg.VecVirtual) {
	for stage, mask := range masks {
		shift := operand.U8(1 << stage)
		for low := range v {
			high := low | 1<<stage
			if high == low {
				continue
			}
			down := u.apply(u.VPSRLD, shift, v[low])
			if u.wide() {
				const whereMask, elsewhere = operand.U8(0xd8), operand.U8(0xe4)
				up := u.apply(u.VPSLLD, shift, v[high])
				u.VPTERNLOGD(whereMask, mask, down, v[high])
				u.VPTERNLOGD(elsewhere, mask, up, v[low])
				continue
			}
			u.VPXOR(v[high], down, down)
			u.VPAND(mask, down, down)
			u.VPXOR(down, v[high], v[high])
			u.VPSLLD(shift, down, down)
			u.VPXOR(down, v[low], v[low])
		}
	}
}
