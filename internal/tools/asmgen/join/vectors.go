package main

import (
	"encoding/binary"

	"github.com/mmcloughlin/avo/attr"
	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// This file hides where the two vector units spell one operation differently.

func (u unit) wide() bool { return u.bytes == 64 }

func (u unit) dwords() int { return u.bytes / 4 }

func (u unit) vector() reg.VecVirtual {
	if u.wide() {
		return u.ZMM()
	}
	return u.YMM()
}

func (u unit) move(from, to operand.Op) {
	if u.wide() {
		u.VMOVDQU32(from, to)
	} else {
		u.VMOVDQU(from, to)
	}
}

func (u unit) load(from operand.Mem) reg.VecVirtual {
	v := u.vector()
	u.move(from, v)
	return v
}

func (u unit) and(a, b, to operand.Op) {
	if u.wide() {
		u.VPANDD(a, b, to)
	} else {
		u.VPAND(a, b, to)
	}
}

// apply returns a new vector with the result of an instruction on two operands.
func (u unit) apply(instruction func(...operand.Op), a, b operand.Op) reg.VecVirtual {
	v := u.vector()
	instruction(a, b, v)
	return v
}

func (u unit) zero() reg.VecVirtual {
	v := u.vector()
	if u.wide() {
		u.VPXORD(v, v, v)
	} else {
		u.VPXOR(v, v, v)
	}
	return v
}

// spread returns a vector with the low 32 bits of the register in each dword.
func (u unit) spread(from reg.GPVirtual) reg.VecVirtual {
	low, v := u.XMM(), u.vector()
	u.VMOVD(from.As32(), low)
	u.VPBROADCASTD(low, v)
	return v
}

// setPiece loads 128 bits into a place in v. The first place must be set first.
func (u unit) setPiece(v reg.VecVirtual, place int, from operand.Mem) {
	switch {
	case u.wide() && place == 0:
		u.VBROADCASTI32X4(from, v)
	case u.wide():
		u.VINSERTI32X4(operand.U8(place), from, v, v)
	case place == 0:
		u.VBROADCASTI128(from, v)
	default:
		u.VINSERTI128(operand.U8(place), from, v, v)
	}
}

func (u unit) constant(dword uint32) reg.VecVirtual {
	scalar := u.GP64()
	u.MOVL(operand.U32(dword), scalar.As32())
	return u.spread(scalar)
}

// widen returns the bytes of a wide vector as words.
func (u unit) widen(v reg.VecVirtual) [2]reg.VecVirtual {
	low, high, upper := u.vector(), u.vector(), u.YMM()
	u.VEXTRACTI64X4(operand.U8(1), v, upper)
	u.VPMOVZXBW(v.AsY(), low)
	u.VPMOVZXBW(upper, high)
	return [2]reg.VecVirtual{low, high}
}

// data declares constant bytes.
func (u unit) data(name string, count int, at func(i int) byte) operand.Mem {
	data := u.StaticGlobal(name)
	u.DataAttributes(attr.RODATA | attr.NOPTR)
	for i := 0; i < count; i += 8 {
		var word [8]byte
		for j := range word {
			word[j] = at(i + j)
		}
		u.AppendDatum(operand.U64(binary.LittleEndian.Uint64(word[:])))
	}
	return data
}

func (u unit) param(name string) reg.GPVirtual {
	r := u.GP64()
	u.Load(u.Param(name), r)
	return r
}

// fold combines the four dwords of each 128 bits, and then those, into the
// first dword of the result. With quadwords it stops a stage earlier.
func (u unit) fold(v reg.VecVirtual, combine func(...operand.Op), laneBytes int) reg.Register {
	other := u.vector()
	if u.wide() {
		u.VEXTRACTI64X4(operand.U8(1), v, other.AsY())
		combine(other.AsY(), v.AsY(), v.AsY())
	}
	u.VEXTRACTI128(operand.U8(1), v.AsY(), other.AsX())
	combine(other.AsX(), v.AsX(), v.AsX())
	for shift := 8; shift >= laneBytes; shift /= 2 {
		u.VPSRLDQ(operand.U8(shift), v.AsX(), other.AsX())
		combine(other.AsX(), v.AsX(), v.AsX())
	}
	return v.AsX()
}

func (u unit) end() {
	u.VZEROUPPER()
	u.RET()
}

func at(base reg.Register, offset int) operand.Mem { return operand.Mem{Base: base, Disp: offset} }

func indexed(base, index reg.Register, scale uint8, offset int) operand.Mem {
	return operand.Mem{Base: base, Index: index, Scale: scale, Disp: offset}
}
