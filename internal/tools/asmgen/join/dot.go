package main

import (
	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

const octet = 8

// A dot is the routine that multiplies two blocks, as it is being written. A
// piece of eight entries is the octet of x0. The light block has y1 by row and y0
// by piece, and the dark block the reverse.
type dot struct {
	unit
	light, dark reg.Register
	entryBytes  int
	seen        reg.VecVirtual
}

func (u unit) newDot(name string, entryBytes int) dot {
	u.function(name, "(light, dark *byte) (sum uint64, seen uint16)")
	return dot{u, u.param("light"), u.param("dark"), entryBytes, u.zero()}
}

func (d dot) piece(block reg.Register, row, piece int) operand.Mem {
	return at(block, (row*lanes+piece*octet)*d.entryBytes)
}

// eachX1 runs the body on the eight rows of each set of x1.
func (d dot) eachX1(body func()) {
	left := d.GP64()
	d.MOVL(operand.U32(octet), left.As32())
	d.Label("x1")
	body()
	d.ADDQ(operand.U32(octet*lanes*d.entryBytes), d.light)
	d.ADDQ(operand.U32(octet*lanes*d.entryBytes), d.dark)
	d.DECQ(left)
	d.JNZ(operand.LabelRef("x1"))
}

// darkPair loads 16 bytes of each of two rows.
func (d dot) darkPair(first, second, piece int) reg.VecVirtual {
	v := d.vector()
	d.setPiece(v, 0, d.piece(d.dark, first, piece))
	d.setPiece(v, 1, d.piece(d.dark, second, piece))
	return v
}

// multiply returns the sums of neighbouring products of the light pieces from y0 on.
func (d dot) multiply(instruction func(...operand.Op), y1, y0 int, dark reg.VecVirtual) reg.VecVirtual {
	light := d.load(d.piece(d.light, y1, y0))
	products := d.apply(instruction, light, dark)
	d.VPOR(dark, light, light)
	d.VPOR(light, d.seen, d.seen)
	return products
}

// finish returns the sum of the lanes, and the OR of all entries.
func (d dot) finish(sums reg.VecVirtual, add func(...operand.Op), laneBytes int) {
	result := d.GP64()
	if total := d.fold(sums, add, laneBytes); laneBytes == 8 {
		d.VMOVQ(total, result)
	} else {
		d.VMOVD(total, result.As32())
	}
	d.Store(result, d.Return("sum"))
	d.VMOVD(d.fold(d.seen, func(ops ...operand.Op) { d.VPOR(ops[0], ops[1], ops[2]) }, d.entryBytes), result.As32())
	d.ANDL(operand.U32(1<<(8*d.entryBytes)-1), result.As32())
	d.Store(result.As16(), d.Return("seen"))
	d.end()
}

// dotBytes needs 32 bits for all 4,096 products of 7-bit numbers.
func (u unit) dotBytes() {
	d := u.newDot("dot8Bit", 1)
	sums, ones := d.zero(), d.constant(0x00010001)
	d.eachX1(func() {
		for y1 := 0; y1 < octet; y1 += 2 {
			for y0 := 0; y0 < octet; y0 += 4 {
				evens, odds := d.darkPair(y0, y0+2, y1), d.darkPair(y0+1, y0+3, y1)
				for i, unpack := range []func(...operand.Op){d.VPUNPCKLQDQ, d.VPUNPCKHQDQ} {
					products := d.multiply(d.VPMADDUBSW, y1+i, y0, d.apply(unpack, odds, evens))
					d.VPADDD(d.apply(d.VPMADDWD, ones, products), sums, sums)
				}
			}
		}
	})
	d.finish(sums, d.VPADDD, 4)
}

// dotWords needs 32 bits for four products of 15-bit numbers, and goes on in 64.
func (u unit) dotWords() {
	d := u.newDot("dot16Bit", 2)
	wrapped, upper := d.zero(), d.zero()
	d.eachX1(func() {
		for y1 := range octet {
			for y0 := 0; y0 < octet; y0 += 4 {
				first := d.multiply(d.VPMADDWD, y1, y0, d.darkPair(y0, y0+1, y1))
				both := d.apply(d.VPADDD, first, d.multiply(d.VPMADDWD, y1, y0+2, d.darkPair(y0+2, y0+3, y1)))
				d.VPADDQ(both, wrapped, wrapped)
				d.VPADDQ(d.apply(d.VPSRLQ, operand.U8(32), both), upper, upper)
			}
		}
	})
	// wrapped is the sum of the lower dwords, plus that of the upper ones shifted up.
	d.VPSUBQ(d.apply(d.VPSLLQ, operand.U8(32), upper), wrapped, wrapped)
	d.finish(d.apply(d.VPADDQ, upper, wrapped), d.VPADDQ, 8)
}
