package main

import (
	"github.com/mmcloughlin/avo/attr"
	"github.com/mmcloughlin/avo/build"
	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// These follow package sweep, whose portable step says what this one computes.
const (
	lanes   = 16
	lastRow = lanes - 1

	columnsAt, risingAt, fallingAt = 0, 16, 48
	randomAt, stepsAt              = 80, 88
	attacksAt, restingAt           = 96, 97
	walkerShift                    = 7

	rowOfAt    = lanes
	orderShift = 5

	multiplier, increment = 6364136223846793005, 1442695040888963407
	rankBits, maxCost     = 4, 15
)

// A stepper is the routine as it is being written. A vector has a byte for each
// row of one board.
type stepper struct {
	*build.Context
	orders, walker reg.Register

	// Constant vectors.
	rows, reversed, beyond reg.VecVirtual

	// Loaded from lanes-row on, these give each lane's distance from a row, and
	// ones in that row's lane alone.
	distances, only operand.Mem

	// What a step has worked out so far.
	columns, crossings, barred reg.VecVirtual
	spilled                    operand.Mem // a vector of which one lane is wanted
}

func writeStepper(c *build.Context) {
	s := stepper{Context: c}
	c.Function("stepAVX2")
	c.Attributes(attr.NOSPLIT)
	c.SignatureExpr("func(walkers *byte, active []uint8, orders *byte, n int) int")
	s.loadConstants()

	next, end, kept := c.Load(c.Param("active").Base(), c.GP64()), c.AllocLocal(8), c.GP64()
	c.Load(c.Param("active").Len(), kept)
	c.ADDQ(next, kept)
	c.MOVQ(kept, end)
	c.MOVQ(next, kept)

	c.Label("walker")
	index := s.byteAt(operand.Mem{Base: next})
	c.MOVB(index.As8(), operand.Mem{Base: kept})
	c.SHLQ(operand.U8(walkerShift), index)
	c.ADDQ(c.Load(c.Param("walkers"), c.GP64()), index)
	s.walker = index
	attacks := s.step()
	c.Comment("Keep the walker unless it is solved.")
	c.CMPQ(attacks, operand.U8(1))
	c.SBBQ(operand.I8(-1), kept)
	c.INCQ(next)
	c.CMPQ(next, end)
	c.JB(operand.LabelRef("walker"))

	c.SUBQ(c.Load(c.Param("active").Base(), c.GP64()), kept)
	c.Store(kept, c.ReturnIndex(0))
	c.RET()
}

func (s *stepper) loadConstants() {
	s.orders, s.spilled = s.Load(s.Param("orders"), s.GP64()), s.AllocLocal(lanes)
	s.rows, s.reversed, s.beyond = s.XMM(), s.XMM(), s.XMM()
	s.VMOVDQU(s.table("rows", lanes, func(i int) int { return i }), s.rows)
	s.VMOVDQU(s.table("reversed", lanes, func(i int) int { return lastRow - i }), s.reversed)
	last := s.Load(s.Param("n"), s.GP64()).(reg.GPVirtual)
	s.DECQ(last)
	s.VMOVD(last.As32(), s.beyond)
	s.VPBROADCASTB(s.beyond, s.beyond)
	s.VPCMPGTB(s.beyond, s.rows, s.beyond)

	windows := s.GP64()
	s.LEAQ(s.table("windows", 4*lanes, func(i int) int {
		switch {
		case i < 2*lanes:
			return max(i-lanes, lanes-i)
		case i == 3*lanes:
			return 0xff
		}
		return 0
	}), windows)
	s.distances, s.only = operand.Mem{Base: windows}, operand.Mem{Base: windows, Disp: 2 * lanes}
}

// step makes one step with s.walker, and returns the attacks that are left.
func (s *stepper) step() reg.Register {
	s.Comment("Advance the generator.")
	random, addend := s.GP64(), s.GP64()
	s.MOVQ(operand.U64(multiplier), random)
	s.IMULQ(s.field(randomAt), random)
	s.MOVQ(operand.U64(increment), addend)
	s.ADDQ(addend, random)
	s.MOVQ(random, s.field(randomAt))
	s.INCQ(s.field(stepsAt))

	s.Comment("Choose the most attacked queen.")
	i := s.leastRow(s.queenCosts(), random, 56)
	a := s.byteAt(s.field(columnsAt).Idx(i, 1))

	s.Comment("Score its swaps, and choose the best.")
	after, costs := s.attacksAfter(i, a), s.XMM()
	s.VMOVDQU(after, s.spilled)
	s.VPOR(s.window(s.only, i), s.barred, s.barred)
	s.VPMINUB(s.repeated("maxCost", maxCost), after, after)
	s.VMOVDQU(s.table("swapCosts", lanes, func(attacks int) int { return max(attacks-1, min(attacks, 1)) << rankBits }), costs)
	s.VPSHUFB(after, costs, costs)
	j := s.leastRow(costs, random, 48)
	b := s.byteAt(s.field(columnsAt).Idx(j, 1))

	s.Comment("Make the swap.")
	attacks := s.byteAt(s.spilled.Idx(j, 1))
	s.MOVB(attacks.As8(), s.field(attacksAt))
	s.MOVB(i.As8(), s.field(restingAt))
	s.move(i, a, b)
	s.move(j, b, a)
	return attacks
}

// queenCosts sets columns, crossings and barred.
func (s *stepper) queenCosts() reg.VecVirtual {
	s.columns, s.crossings, s.barred = s.XMM(), s.XMM(), s.XMM()
	up, down, costs := s.XMM(), s.XMM(), s.XMM()
	s.VMOVDQU(s.field(columnsAt), s.columns)
	s.VPADDB(s.rows, s.columns, up)
	s.VPADDB(s.reversed, s.columns, down)
	toLow, toHigh := s.repeated("toLow", 0x80-lanes), s.repeated("toHigh", lanes)
	// A shuffle gives 0 where the index has its top bit set.
	lookUp := func(counters int, diagonals reg.VecVirtual) reg.VecVirtual {
		low, high, index := s.vectorAt(s.field(counters)), s.vectorAt(s.field(counters+lanes)), s.XMM()
		s.VPADDB(toLow, diagonals, index)
		s.VPSHUFB(index, low, low)
		s.VPSUBB(toHigh, diagonals, index)
		s.VPSHUFB(index, high, high)
		s.VPOR(low, high, low)
		return low
	}
	s.VPADDB(lookUp(risingAt, up), lookUp(fallingAt, down), s.crossings)
	s.VPOR(s.window(s.only, s.byteAt(s.field(restingAt))), s.beyond, s.barred)
	s.VMOVDQU(s.repeated("unattacked", maxCost+2), costs)
	s.VPSUBUSB(s.crossings, costs, costs)
	s.VPMINUB(s.repeated("maxQueenCost", maxCost), costs, costs) // lanes beyond the board must not spill over
	s.VPSLLW(operand.U8(rankBits), costs, costs)
	return costs
}

// attacksAfter returns the board's attacks if the queen at row i and column a
// swapped with that of each lane.
func (s *stepper) attacksAfter(i, a reg.GPVirtual) reg.VecVirtual {
	// The squares of a row, or of a column, lie on consecutive diagonals.
	alongRow := s.vectorAt(s.field(risingAt).Idx(i, 1))
	s.VPADDB(s.window(s.field(fallingAt-1), i), alongRow, alongRow)
	s.VPSHUFB(s.columns, alongRow, alongRow)
	after := s.vectorAt(s.field(fallingAt).Idx(a, 1))
	s.VPSHUFB(s.reversed, after, after)
	s.VPADDB(s.field(risingAt).Idx(a, 1), after, after)
	s.VPADDB(alongRow, after, after)

	own, base := s.XMM(), s.XMM()
	s.VMOVDQU(s.crossings, s.spilled)
	s.VPBROADCASTB(s.spilled.Idx(i, 1), own)
	s.VPBROADCASTB(s.field(attacksAt), base)
	s.VPADDB(s.repeated("four", 4), base, base)
	s.VPSUBB(s.crossings, base, base)
	s.VPSUBB(own, base, base)
	s.VPADDB(base, after, after)

	mutual := s.XMM()
	s.VPBROADCASTB(s.field(columnsAt).Idx(i, 1), mutual)
	s.VPSUBB(s.columns, mutual, mutual)
	s.VPABSB(mutual, mutual)
	s.VPCMPEQB(s.window(s.distances, i), mutual, mutual)
	s.VPADDB(mutual, mutual, mutual)
	s.VPSUBB(mutual, after, after)
	return after
}

// leastRow returns the row of least cost that is not barred. The byte of random
// from the given bit on chooses the order that breaks ties.
func (s *stepper) leastRow(costs reg.VecVirtual, random reg.Register, bit int) reg.GPVirtual {
	order, rank, odd := s.GP64(), s.GP64(), s.XMM()
	s.MOVQ(random, order)
	s.SHRQ(operand.U8(bit-orderShift), order)
	s.ANDL(operand.U32(0xff<<orderShift), order.As32())
	s.ADDQ(s.orders, order)
	s.VPOR(operand.Mem{Base: order}, costs, costs)
	s.VPOR(s.barred, costs, costs)
	s.VPSRLW(operand.U8(8), costs, odd)
	s.VPMINUB(odd, costs, costs)
	s.VPHMINPOSUW(costs, costs)
	s.VMOVD(costs, rank.As32())
	s.ANDL(operand.U8(lastRow), rank.As32())
	return s.byteAt(operand.Mem{Base: order, Disp: rowOfAt}.Idx(rank, 1))
}

func (s *stepper) move(row, from, to reg.GPVirtual) {
	origin := s.GP64()
	s.LEAQ(s.field(0).Idx(row, 1), origin)
	s.MOVB(to.As8(), operand.Mem{Base: origin, Disp: columnsAt})
	rising := operand.Mem{Base: origin, Disp: risingAt}
	s.DECB(rising.Idx(from, 1))
	s.INCB(rising.Idx(to, 1))
	s.MOVQ(s.walker, origin)
	s.SUBQ(row, origin)
	falling := operand.Mem{Base: origin, Disp: fallingAt + lastRow}
	s.DECB(falling.Idx(from, 1))
	s.INCB(falling.Idx(to, 1))
}

func (s *stepper) field(offset int) operand.Mem { return operand.Mem{Base: s.walker, Disp: offset} }

// window addresses the vector that starts lanes-row bytes into a table.
func (s *stepper) window(table operand.Mem, row reg.Register) operand.Mem {
	start := s.GP64()
	s.MOVQ(table.Base, start)
	s.SUBQ(row, start)
	return operand.Mem{Base: start, Disp: table.Disp + lanes}
}

func (s *stepper) byteAt(address operand.Mem) reg.GPVirtual {
	value := s.GP64()
	s.MOVBQZX(address, value)
	return value
}

func (s *stepper) vectorAt(address operand.Mem) reg.VecVirtual {
	value := s.XMM()
	s.VMOVDQU(address, value)
	return value
}

func (s *stepper) repeated(name string, value int) operand.Mem {
	return s.table(name, lanes, func(int) int { return value })
}

// table declares constant bytes.
func (s *stepper) table(name string, size int, value func(i int) int) operand.Mem {
	data := s.StaticGlobal(name)
	s.DataAttributes(attr.RODATA | attr.NOPTR)
	for start := 0; start < size; start += 8 {
		var word operand.U64
		for i := range 8 {
			word |= operand.U64(value(start+i)) << (8 * i)
		}
		s.AppendDatum(word)
	}
	return data
}
