package main

import (
	"math/bits"

	"github.com/mmcloughlin/avo/build"
	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

const (
	lanes256 = 16

	// batch256 states are taken at a time, so that a parent is not read back
	// straight after it was stored.
	batch256 = 112

	// childRegisters of the 16 hold rows of the child; the rest are spilled.
	childRegisters = 7
)

// avx2 has too few registers to keep parents in them. It reads a batch from the
// top of the stack, and packs both children and parents with a table of
// shuffles, eight lanes at a time.
type avx2 struct {
	step
	packing, lowBytes, hash, columnOfHash operand.Mem
	packingBase                           reg.GPVirtual
	zero                                  reg.VecVirtual
}

func newAVX2(c *build.Context) func(step) {
	k := avx2{
		packing: words(c, "packing", 256*8, func(i int) uint16 {
			dead := uint(i / 8)
			alive := ^dead
			for range i % 8 {
				alive &= alive - 1
			}
			return uint16(bits.TrailingZeros(alive)%8)*0x0202 + 0x0100
		}),
		lowBytes: words(c, "lowBytes", lanes256, func(int) uint16 { return 0x8000 }),
		hash:     words(c, "hash", lanes256, func(int) uint16 { return columnHash }),
		columnOfHash: words(c, "columnOfHash", lanes256, func(i int) uint16 {
			return columnOf(2*i%16) | columnOf((2*i+1)%16)<<8
		}),
	}
	return func(s step) {
		k.step, k.packingBase, k.zero = s, s.GP64(), s.YMM()
		k.loop()
	}
}

func columnOf(hash int) uint16 {
	var column uint16
	for int(uint16(columnHash)<<column>>12) != hash {
		column++
	}
	return column
}

func (k avx2) loop() {
	k.LEAQ(k.packing, k.packingBase)
	k.VPXOR(k.zero, k.zero, k.zero)
	next, end, zero := k.GP64(), k.GP64(), k.GP64()
	k.XORL(zero.As32(), zero.As32())

	k.Label("batch")
	k.Comment("Lanes past the end of the stack get no column.")
	k.VMOVDQU(k.zero, at(k.in, k.branching(), k.waiting, 0))
	k.MOVQ(k.waiting, end)
	k.SUBQ(operand.U8(batch256), k.waiting)
	k.CMOVQLT(zero, k.waiting)
	k.MOVQ(k.waiting, next)

	k.Label("vector")
	k.branch(next)
	k.ADDQ(operand.U8(lanes256), next)
	k.CMPQ(next, end)
	k.JLT(operand.LabelRef("vector"))

	k.CMPQ(k.born, operand.U32(full))
	k.JGE(operand.LabelRef("done"))
	k.CMPQ(k.waiting, k.floor)
	k.JGE(operand.LabelRef("batch"))
	k.Label("done")
}

// branch gives each parent in the vector at index its next child.
func (k avx2) branch(index reg.Register) {
	parent := func(array int) reg.VecVirtual {
		value := k.YMM()
		k.VMOVDQU(at(k.in, array, index, 0), value)
		return value
	}
	lowestBit := func(mask reg.VecVirtual) reg.VecVirtual {
		return k.logic(k.VPAND, mask, k.into(k.VPSUBW, mask, k.zero))
	}

	k.Comment("Hash the lowest column, to look up the low and the high byte of what it keeps.")
	bit := lowestBit(parent(k.branching()))
	hash := k.into(k.VPSRLW, operand.U8(12), k.into(k.VPMULLW, k.hash, bit))
	low := k.logic(k.VPOR, k.lowBytes, hash)
	high := k.logic(k.VPOR, k.into(k.VPSLLW, operand.U8(8), hash), k.into(k.VPSRLW, operand.U8(8), low))

	child := map[int]operand.Op{}
	least, open, later := bit, bit, k.zero
	for row := range k.branching() {
		value := parent(row)
		open = k.logic(k.VPOR, open, value)
		value = k.logic(k.VPAND, value, k.logic(k.VPOR, k.lookUp(k.keep(row), low), k.lookUp(k.keep(row).Offset(16), high)))
		if child[row] = value; row == k.next() {
			break
		}
		least, later = k.into(k.VPMINUW, least, value), k.logic(k.VPOR, later, value)
		if row >= childRegisters-2 {
			child[row] = k.AllocLocal(2 * lanes256)
			k.VMOVDQU(value, child[row])
		}
	}

	k.Comment("The next row must take any open column that no later row reaches; two are a dead end.")
	needed := k.logic(k.VPANDN, open, k.logic(k.VPOR, later, lowestBit(parent(k.branching()))))
	allowed := k.logic(k.VPAND, needed, k.into(k.VPCMPEQW, needed, lowestBit(needed)))
	allowed = k.logic(k.VPOR, allowed, k.into(k.VPCMPEQW, k.zero, needed))
	next := k.logic(k.VPAND, child[k.next()], allowed)
	child[k.next()] = next

	k.Comment("Store the children in which every row has a column.")
	k.push(k.out, k.born, k.into(k.VPMINUW, least, next), k.childArrays(), func(array int) reg.VecVirtual {
		if array < subSize {
			return k.inRegister(child[array])
		}
		if array != k.pathArray() {
			return parent(array)
		}
		path := k.into(k.VPSLLW, k.pathShift(), k.lookUp(k.columnOfHash, low))
		if k.level%4 != 0 {
			path = k.logic(k.VPOR, path, parent(array))
		}
		return path
	})

	k.Comment("Keep the parents that have children left.")
	left := parent(k.branching())
	left = k.logic(k.VPXOR, left, lowestBit(left))
	k.push(k.in, k.waiting, left, k.arrays(k.level), func(array int) reg.VecVirtual {
		if array == k.branching() {
			return left
		}
		return parent(array)
	})
}

func (k avx2) into(instruction func(...operand.Op), a operand.Op, b reg.VecVirtual) reg.VecVirtual {
	result := k.YMM()
	instruction(a, b, result)
	return result
}

// logic is into for the instructions that avo declares with fixed operands.
func (k avx2) logic(instruction func(a, b, result operand.Op), a operand.Op, b reg.VecVirtual) reg.VecVirtual {
	return k.into(func(ops ...operand.Op) { instruction(ops[0], ops[1], ops[2]) }, a, b)
}

func (k avx2) inRegister(value operand.Op) reg.VecVirtual {
	if held, ok := value.(reg.VecVirtual); ok {
		return held
	}
	loaded := k.YMM()
	k.VMOVDQU(value, loaded)
	return loaded
}

// lookUp returns the bytes of a 16-byte table that index selects.
func (k avx2) lookUp(table operand.Mem, index reg.VecVirtual) reg.VecVirtual {
	result := k.YMM()
	k.VBROADCASTI128(table, result)
	k.VPSHUFB(index, result, result)
	return result
}

// push appends to a level's stack the lanes in which chosen is not zero.
func (k avx2) push(level reg.Register, height reg.GPVirtual, chosen reg.VecVirtual, arrays []int, value func(array int) reg.VecVirtual) {
	dead := k.into(k.VPCMPEQW, k.zero, chosen)
	k.VPACKSSWB(k.zero, dead, dead)
	lowDead, highDead := k.GP64(), k.GP64()
	k.VPMOVMSKB(dead, highDead.As32())
	k.MOVBLZX(highDead.As8(), lowDead.As32())
	k.SHRL(operand.U8(12), highDead.As32()) // both now address a 16-byte shuffle
	k.SHLL(operand.U8(4), lowDead.As32())

	shuffle := k.YMM()
	if len(arrays) > 0 {
		k.VMOVDQU(operand.Mem{Base: k.packingBase, Index: lowDead, Scale: 1}, shuffle.AsX())
		k.VINSERTI128(operand.U8(1), operand.Mem{Base: k.packingBase, Index: highDead, Scale: 1}, shuffle, shuffle)
	}
	k.POPCNTL(lowDead.As32(), lowDead.As32())
	k.POPCNTL(highDead.As32(), highDead.As32())
	middle := k.GP64()
	k.LEAQ(operand.Mem{Base: height, Disp: lanes256 / 2}, middle)
	k.SUBQ(lowDead, middle)
	for _, array := range arrays {
		packed := k.into(k.VPSHUFB, shuffle, value(array))
		k.VMOVDQU(packed.AsX(), at(level, array, height, 0))
		k.VEXTRACTI128(operand.U8(1), packed, at(level, array, middle, 0))
	}
	k.LEAQ(operand.Mem{Base: middle, Disp: lanes256 / 2}, height)
	k.SUBQ(highDead, height)
}
