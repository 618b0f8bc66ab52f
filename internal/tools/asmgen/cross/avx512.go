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

	// pairedArrays is the largest state of which two groups fit in registers.
	pairedArrays = 9

	ternaryOr = operand.U8(0xfe)
)

// avx512 keeps its parents in registers. A lane whose parent has no child left
// takes a new one from the stack, so only children are ever stored.
//
// Expanding or compressing is slower than permuting, so each is done once, on
// lane numbers, and every row is then permuted by the result.
type avx512 struct {
	step
	ascending, descending, allOnes, tooFew reg.VecVirtual
	groups                                 []parents
}

// parents holds 32 states, by array.
type parents map[int]reg.VecVirtual

func newAVX512(c *build.Context) func(step) {
	ascending := words(c, "ascending", lanes512, func(i int) uint16 { return uint16(i) })
	descending := words(c, "descending", lanes512, func(i int) uint16 { return uint16(lanes512 - 1 - i) })
	return func(s step) {
		// Refilling is a long chain, so two groups run side by side where they fit.
		k := avx512{s, s.ZMM(), s.ZMM(), s.ZMM(), s.ZMM(), []parents{{}}}
		if len(s.arrays(s.level)) <= pairedArrays {
			k.groups = append(k.groups, parents{})
		}
		s.VMOVDQU64(ascending, k.ascending)
		s.VMOVDQU64(descending, k.descending)
		k.broadcast(0xffff, k.allOnes)
		k.broadcast(2*s.level-4, k.tooFew)
		k.loop()
	}
}

func (k avx512) broadcast(value int, to reg.VecVirtual) {
	scalar := k.GP32()
	k.MOVL(operand.U32(value), scalar)
	k.VPBROADCASTW(scalar, to)
}

func (k avx512) loop() {
	arrays, zero := k.arrays(k.level), k.GP64()
	arrays[0], arrays[k.branching()] = arrays[k.branching()], arrays[0] // the next round waits for this row
	k.XORL(zero.As32(), zero.As32())
	pop := func(states operand.Op) {
		k.SUBQ(states, k.waiting)
		k.CMOVQLT(zero, k.waiting)
	}
	for _, group := range k.groups {
		for _, array := range arrays {
			group[array] = k.ZMM()
			k.VMOVDQU64(at(k.in, array, k.waiting, -lanes512), group[array])
		}
		pop(operand.U8(lanes512))
		k.SUBQ(operand.U8(lanes512), k.floor)
	}

	k.Label("branch")
	spent, spentLanes, left := make([]reg.OpmaskVirtual, len(k.groups)), make([]reg.GPVirtual, len(k.groups)), k.GP64()
	k.MOVQ(k.waiting, left)
	for i, group := range k.groups {
		spent[i] = k.K()
		column := k.takeColumn(group[k.branching()], spent[i])
		spentLanes[i] = k.population(spent[i])
		k.SUBQ(spentLanes[i], left)
		k.branch(group, column)
	}
	k.CMPQ(left, k.floor)
	k.JLT(operand.LabelRef("done"))
	if len(k.childArrays()) > 0 {
		k.CMPQ(k.born, operand.U32(full))
		k.JGE(operand.LabelRef("done"))
	}

	k.Comment("Refill the spent lanes from the top of the stack.")
	for i, group := range k.groups {
		source := k.fresh()
		k.VPEXPANDW_Z(k.descending, spent[i], source)
		for _, array := range arrays {
			k.VPERMW(at(k.in, array, k.waiting, -lanes512), source, spent[i], group[array])
		}
		pop(spentLanes[i])
	}
	k.JMP(operand.LabelRef("branch"))

	k.Label("done")
	k.Comment("Put back the parents that have children left.")
	for i, group := range k.groups {
		k.KNOTD(spent[i], spent[i])
		k.push(k.in, k.waiting, spent[i], arrays, func(array int) reg.VecVirtual { return group[array] })
	}
}

// takeColumn removes the lowest column from open and returns its number. It sets
// spent for the lanes that have no other.
func (k avx512) takeColumn(open reg.VecVirtual, spent reg.OpmaskVirtual) reg.VecVirtual {
	k.Comment("Take the lowest column. A lane without one gets 16, which keeps nothing.")
	below := k.into(k.VPADDW, k.allOnes, open)
	k.VPTESTNMW(below, open, spent)
	column := k.into(k.VPANDNQ, below, open)
	k.VPOPCNTW(column, column)
	k.VPANDQ(below, open, open)
	return column
}

// branch gives each parent its child in the column, and stores those that can live.
func (k avx512) branch(parent parents, column reg.VecVirtual) {
	childRow := func(row int) reg.VecVirtual {
		child := k.ZMM()
		k.VPERMW(k.keep(row), column, child)
		k.VPANDQ(parent[row], child, child)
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
			if len(k.groups)*len(parent)+len(held) < stateRegisters {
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
			return parent[array]
		}
		path := k.ZMM()
		k.VPSLLW(k.pathShift(), column, path)
		if begun, ok := parent[array]; ok {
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
	k.VPTESTMW(least, least, alive)

	// Of the level-1 open columns, all rows must reach every one and the later
	// rows all but one, which the sum of the two counts tells.
	reached, reachedLater := k.into(k.VPORQ, later, next), k.ZMM()
	k.VPOPCNTW(later, reachedLater)
	k.VPOPCNTW(reached, reached)
	k.VPCMPGTW(k.tooFew, k.into(k.VPADDW, reached, reachedLater), alive, alive)
	forced, isForced := k.into(k.VPANDNQ, next, later), k.K()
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
	var source reg.VecVirtual
	if len(arrays) > 0 {
		source = k.fresh()
		k.VPCOMPRESSW_Z(k.ascending, chosen, source)
	}
	for _, array := range arrays {
		k.VMOVDQU64(k.into(k.VPERMW, value(array), source), at(level, array, height, 0))
	}
	k.ADDQ(k.population(chosen), height)
}

// fresh returns a register that waits for nothing. On AMD CPUs, expanding and
// compressing wait for their destination's old value even when they zero it,
// which would chain each round to the end of the one before.
func (k avx512) fresh() reg.VecVirtual {
	result := k.ZMM()
	k.VMOVDQA64(k.allOnes, result)
	return result
}

func (k avx512) population(mask reg.OpmaskVirtual) reg.GPVirtual {
	count := k.GP64()
	k.KMOVD(mask, count.As32())
	k.POPCNTL(count.As32(), count.As32())
	return count
}
