package main

import (
	"github.com/mmcloughlin/avo/build"
	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

const (
	lanes512 = 32

	// stateRegisters of the 32 are left for the rows of parents and children.
	stateRegisters = 22

	ternaryOr = operand.U8(0xfe)
)

// avx512 keeps 32 parents in registers. A lane whose parent has no child left
// takes a new one from the stack, so only children are ever stored.
//
// Expanding or compressing is slower than permuting, so each is done once, on
// lane numbers, and every row is then permuted by the result.
type avx512 struct {
	step
	ascending, descending, allOnes, openColumns reg.VecVirtual
	parent                                      map[int]reg.VecVirtual
}

func newAVX512(c *build.Context) func(step) {
	ascending := words(c, "ascending", lanes512, func(i int) uint16 { return uint16(i) })
	descending := words(c, "descending", lanes512, func(i int) uint16 { return uint16(lanes512 - 1 - i) })
	return func(s step) {
		k := avx512{s, s.ZMM(), s.ZMM(), s.ZMM(), s.ZMM(), map[int]reg.VecVirtual{}}
		s.VMOVDQU64(ascending, k.ascending)
		s.VMOVDQU64(descending, k.descending)
		k.broadcast(0xffff, k.allOnes)
		k.broadcast(s.level-1, k.openColumns)
		k.loop()
	}
}

func (k avx512) broadcast(value int, to reg.VecVirtual) {
	scalar := k.GP32()
	k.MOVL(operand.U32(value), scalar)
	k.VPBROADCASTW(scalar, to)
}

func (k avx512) loop() {
	for _, array := range k.arrays(k.level) {
		k.parent[array] = k.ZMM()
		k.VMOVDQU64(at(k.in, array, k.waiting, -lanes512), k.parent[array])
	}
	open, spent, zero := k.parent[k.branching()], k.K(), k.GP64()
	k.XORL(zero.As32(), zero.As32())
	k.SUBQ(operand.U8(lanes512), k.waiting)
	k.CMOVQLT(zero, k.waiting)
	k.SUBQ(operand.U8(lanes512), k.floor)

	k.Label("branch")
	k.branch()
	k.VPTESTNMW(open, open, spent)
	left := k.GP64()
	k.MOVQ(k.waiting, left)
	k.SUBQ(k.population(spent), left)
	k.CMPQ(left, k.floor)
	k.JLT(operand.LabelRef("done"))
	if len(k.childArrays()) > 0 {
		k.CMPQ(k.born, operand.U32(full))
		k.JGE(operand.LabelRef("done"))
	}

	k.Comment("Refill the spent lanes from the top of the stack.")
	source := k.ZMM()
	k.VPEXPANDW_Z(k.descending, spent, source)
	arrays := k.arrays(k.level)
	arrays[0], arrays[k.branching()] = arrays[k.branching()], arrays[0] // the next round waits for this row
	for _, array := range arrays {
		k.VPERMW(at(k.in, array, k.waiting, -lanes512), source, spent, k.parent[array])
	}
	k.TESTQ(left, left)
	k.CMOVQLT(zero, left)
	k.MOVQ(left, k.waiting)
	k.JMP(operand.LabelRef("branch"))

	k.Label("done")
	k.Comment("Put back the parents that have children left.")
	k.KNOTD(spent, spent)
	k.push(k.in, k.waiting, spent, arrays, func(array int) reg.VecVirtual { return k.parent[array] })
}

// branch gives each parent its next child, and stores those that can live.
func (k avx512) branch() {
	k.Comment("Take the lowest column. A lane without one gets 16, which keeps nothing.")
	open, below, column := k.parent[k.branching()], k.ZMM(), k.ZMM()
	k.VPADDW(k.allOnes, open, below)
	k.VPANDNQ(below, open, column)
	k.VPOPCNTW(column, column)
	k.VPANDQ(below, open, open)

	childRow := func(row int) reg.VecVirtual {
		child := k.ZMM()
		k.VPERMW(k.keep(row), column, child)
		k.VPANDQ(k.parent[row], child, child)
		return child
	}
	// Rows that find no register are worked out again when they are stored.
	held := map[int]reg.VecVirtual{k.next(): childRow(k.next())}
	alive := k.K()
	if k.level == 2 {
		k.VPTESTMW(held[0], held[0], alive)
	} else {
		k.prune(held[k.next()], alive, func(row int) reg.VecVirtual {
			child := childRow(row)
			if len(k.parent)+len(held) < stateRegisters {
				held[row] = child
			}
			return child
		})
	}

	k.Comment("Store the children that can live.")
	k.push(k.out, k.born, alive, k.childArrays(), func(array int) reg.VecVirtual {
		switch child, ok := held[array]; {
		case ok:
			return child
		case array < subSize:
			return childRow(array)
		case array != k.pathArray():
			return k.parent[array]
		}
		path := k.ZMM()
		k.VPSLLW(k.pathShift(), column, path)
		if begun, ok := k.parent[array]; ok {
			k.VPORQ(begun, path, path)
		}
		return path
	})
}

// prune sets alive for the children in which every row has a column and every
// column a row. A column that only the next row reaches is forced on it, and two
// such columns are a dead end.
func (k avx512) prune(next reg.VecVirtual, alive reg.OpmaskVirtual, childRow func(row int) reg.VecVirtual) {
	least, later := next, reg.VecVirtual(nil)
	for row := 0; row < k.next(); row += 2 {
		first := childRow(row)
		lesser, union := first, first
		if row+1 < k.next() {
			second := childRow(row + 1)
			lesser = k.into(k.VPMINUW, first, second)
			if later != nil {
				k.VPTERNLOGQ(ternaryOr, first, second, later)
			} else {
				union = k.into(k.VPORQ, first, second)
			}
		} else if later != nil {
			k.VPORQ(first, later, later)
		}
		if later == nil {
			later = union
		}
		least = k.into(k.VPMINUW, least, lesser)
	}
	reached, forced := k.into(k.VPORQ, later, next), k.into(k.VPANDNQ, next, later)
	k.VPOPCNTW(reached, reached)
	k.VPTESTMW(least, least, alive)
	k.VPTESTNMW(k.into(k.VPADDW, k.allOnes, forced), forced, alive, alive)
	k.VPCMPEQW(k.openColumns, reached, alive, alive)
	isForced := k.K()
	k.VPTESTMW(forced, forced, isForced)
	k.VMOVDQU16(forced, isForced, next)
}

// into applies a two-operand instruction and returns its result's register.
func (k avx512) into(instruction func(...operand.Op), a, b reg.VecVirtual) reg.VecVirtual {
	result := k.ZMM()
	instruction(a, b, result)
	return result
}

// push appends the chosen lanes to a level's stack. It compresses in registers,
// since compressing to memory is very slow on some CPUs.
func (k avx512) push(level reg.Register, height reg.GPVirtual, chosen reg.OpmaskVirtual, arrays []int, value func(array int) reg.VecVirtual) {
	source := k.ZMM()
	if len(arrays) > 0 {
		k.VPCOMPRESSW_Z(k.ascending, chosen, source)
	}
	for _, array := range arrays {
		k.VMOVDQU64(k.into(k.VPERMW, value(array), source), at(level, array, height, 0))
	}
	k.ADDQ(k.population(chosen), height)
}

func (k avx512) population(mask reg.OpmaskVirtual) reg.GPVirtual {
	count := k.GP64()
	k.KMOVD(mask, count.As32())
	k.POPCNTL(count.As32(), count.As32())
	return count
}
