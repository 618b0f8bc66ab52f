package main

import (
	"github.com/mmcloughlin/avo/attr"
	"github.com/mmcloughlin/avo/build"
	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// These follow package sweep, whose portable step says what this one computes.
const (
	maxSize = 32
	lastRow = maxSize - 1

	// The layout of a walker.
	columnsAt, risingAt, fallingAt = 0, 32, 96
	randomAt, stepsAt              = 160, 168
	attacksAt, restingAt           = 176, 178
	queenAt, partnerAt             = 179, 180
	crossingsAt                    = 192
	walkerSize                     = 224

	// The layout of an order, and the bytes of the generator that choose one.
	rowOfAt, orderShift          = maxSize, 6
	queenOrderAt, partnerOrderAt = randomAt + 7, randomAt + 6

	multiplier, increment = 6364136223846793005, 1442695040888963407
)

// A width is as in package sweep. A vector has one lane, a byte, for each row.
type width struct {
	name                         string
	lanes, rankBits, mostAttacks int
}

var (
	narrow = width{name: "Narrow", lanes: 16, rankBits: 4, mostAttacks: 120}
	wide   = width{name: "Wide", lanes: 32, rankBits: 5, mostAttacks: 5}
)

func (w width) maxCost() int { return 0xff >> w.rankBits }

// A stepper is the routine as it is being written.
type stepper struct {
	vectors
	orders, walkers reg.Register
	walker          reg.Register // the one in hand
	index           reg.GPVirtual

	// Constant vectors: each lane's row, and ones in the lanes beyond the board.
	rows, beyond reg.VecVirtual

	// Through window, these give each lane's distance from a row, and ones in that
	// row's lane alone.
	distances, only operand.Mem
}

func writeStepper(c *build.Context, w width) {
	s := stepper{vectors: vectors{c, w}}
	c.Function("step" + w.name + "AVX2")
	c.Attributes(attr.NOSPLIT)
	c.SignatureExpr("func(walkers *byte, active []uint8, orders *byte, n int) int")
	s.loadConstants()

	s.forEachWalker("queen", s.chooseQueen)
	s.forEachWalker("partner", s.choosePartner)
	kept := c.Load(c.Param("active").Base(), c.GP64())
	s.forEachWalker("swap", func() {
		s.swap()
		c.Comment("Keep the walker unless it is solved.")
		c.MOVB(s.index.As8(), operand.Mem{Base: kept})
		c.CMPW(s.field(attacksAt), operand.U8(1))
		c.SBBQ(operand.I8(-1), kept)
	})

	c.SUBQ(c.Load(c.Param("active").Base(), c.GP64()), kept)
	c.Store(kept, c.ReturnIndex(0))
	c.VZEROUPPER()
	c.RET()
}

func (s *stepper) loadConstants() {
	s.orders, s.walkers = s.Load(s.Param("orders"), s.GP64()), s.Load(s.Param("walkers"), s.GP64())
	s.rows = s.vectorAt(s.table("rows", s.lanes, func(i int) int { return i }))
	last := s.Load(s.Param("n"), s.GP64()).(reg.GPVirtual)
	s.DECQ(last)
	s.beyond = s.broadcast(last)
	s.VPCMPGTB(s.beyond, s.rows, s.beyond)

	const windowSize = 2 * maxSize
	windows := s.GP64()
	s.LEAQ(s.table("windows", 2*windowSize, func(i int) int {
		switch {
		case i < windowSize:
			return max(i-maxSize, maxSize-i)
		case i == windowSize+maxSize:
			return 0xff
		}
		return 0
	}), windows)
	s.distances, s.only = operand.Mem{Base: windows, Disp: maxSize}, operand.Mem{Base: windows, Disp: windowSize + maxSize}
}

// forEachWalker writes a loop that does one part of the step for each active walker.
func (s *stepper) forEachWalker(label string, part func()) {
	next, end := s.Load(s.Param("active").Base(), s.GP64()), s.Load(s.Param("active").Len(), s.GP64())
	s.ADDQ(next, end)
	s.Label(label)
	s.index, s.walker = s.byteAt(operand.Mem{Base: next}), s.GP64()
	s.IMUL3Q(operand.U32(walkerSize), s.index, s.walker)
	s.ADDQ(s.walkers, s.walker)
	part()
	s.INCQ(next)
	s.CMPQ(next, end)
	s.JB(operand.LabelRef(label))
}

func (s *stepper) chooseQueen() {
	s.Comment("Advance the generator.")
	random, addend := s.GP64(), s.GP64()
	s.MOVQ(operand.U64(multiplier), random)
	s.IMULQ(s.field(randomAt), random)
	s.MOVQ(operand.U64(increment), addend)
	s.ADDQ(addend, random)
	s.MOVQ(random, s.field(randomAt))

	s.Comment("Count the queens on each queen's diagonals.")
	columns, up, down, crossings := s.vectorAt(s.field(columnsAt)), s.vector(), s.vector(), s.vector()
	s.VPADDB(s.rows, columns, up)
	s.VPADDB(s.table("upward", s.lanes, func(i int) int { return s.lanes - 1 - i }), columns, down)
	// A narrow board uses only the middle half of the falling diagonals.
	rising, falling := s.field(risingAt), s.field(fallingAt+maxSize-s.lanes)
	s.VPADDB(s.lookUp(up, 2*s.lanes, s.pieces(rising)), s.lookUp(down, 2*s.lanes, s.pieces(falling)), crossings)
	s.VMOVDQU(crossings, s.field(crossingsAt))

	s.Comment("Choose the most attacked queen.")
	costs := s.vectorAt(s.repeated("unattacked", s.maxCost()+2))
	s.VPSUBUSB(crossings, costs, costs)
	s.VPMINUB(s.repeated("maxQueenCost", s.maxCost()), costs, costs) // lanes beyond the board must not spill over
	s.VPSLLW(operand.U8(s.rankBits), costs, costs)
	s.MOVB(s.leastRow(costs, queenOrderAt).As8(), s.field(queenAt))
}

func (s *stepper) choosePartner() {
	s.Comment("Score the queen's swaps.")
	i := s.byteAt(s.field(queenAt))
	changes, spilled := s.changes(i), s.AllocLocal(s.lanes)
	s.VMOVDQU(changes, spilled)

	s.Comment("Choose the best.")
	attacks, before := s.GP64(), s.GP64()
	s.MOVWQZX(s.field(attacksAt), attacks)
	s.MOVL(operand.U32(s.mostAttacks), before.As32())
	s.CMPL(attacks.As32(), before.As32())
	s.CMOVLCS(attacks.As32(), before.As32())
	after := s.broadcast(before)
	s.VPADDB(changes, after, after)
	s.VPMINSB(s.repeated("maxSwapCost", s.maxCost()), after, after)
	// Attacks that were cut down can fall below 0, where a shuffle gives the cost 0.
	costs := s.vectorAt(s.table("swapCosts", s.lanes, func(i int) int {
		attacks := min(i%pieceSize, s.maxCost())
		return max(attacks-1, min(attacks, 1)) << s.rankBits
	}))
	s.VPSHUFB(after, costs, costs)
	s.VPOR(s.window(s.only, i), costs, costs)
	j := s.leastRow(costs, partnerOrderAt)
	s.MOVB(j.As8(), s.field(partnerAt))

	change := s.GP64()
	s.MOVBQSX(spilled.Idx(j, 1), change)
	s.ADDL(change.As32(), attacks.As32())
	s.MOVW(attacks.As16(), s.field(attacksAt))
}

// changes returns the change in attacks if the queen of row i swapped with that
// of each lane.
func (s *stepper) changes(i reg.GPVirtual) reg.VecVirtual {
	a, columns := s.byteAt(s.field(columnsAt).Idx(i, 1)), s.vectorAt(s.field(columnsAt))

	// The squares of a row, or of a column, lie on consecutive diagonals.
	rising, falling := s.pieces(s.field(risingAt).Idx(i, 1)), s.pieces(s.window(s.field(fallingAt+lastRow), i))
	alongRow := s.lookUp(columns, s.lanes, func(from int) reg.VecVirtual {
		sum := rising(from)
		s.VPADDB(falling(from), sum, sum)
		return sum
	})
	changes := s.reversed(s.field(fallingAt+maxSize-s.lanes).Idx(a, 1))
	s.VPADDB(s.field(risingAt).Idx(a, 1), changes, changes)
	s.VPADDB(alongRow, changes, changes)

	own, left := s.vector(), s.vectorAt(s.repeated("four", 4))
	s.VPBROADCASTB(s.field(crossingsAt).Idx(i, 1), own)
	s.VPSUBB(s.field(crossingsAt), left, left)
	s.VPSUBB(own, left, left)
	s.VPADDB(left, changes, changes)

	mutual := s.vector() // becomes -2 where the two queens attack each other
	s.VPBROADCASTB(s.field(columnsAt).Idx(i, 1), mutual)
	s.VPSUBB(columns, mutual, mutual)
	s.VPABSB(mutual, mutual)
	s.VPCMPEQB(s.window(s.distances, i), mutual, mutual)
	s.VPADDB(mutual, mutual, mutual)
	s.VPSUBB(mutual, changes, changes)
	return changes
}

// leastRow returns the row of least cost that is on the board and not resting.
// The walker's byte at orderAt chooses the order that breaks ties.
func (s *stepper) leastRow(costs reg.VecVirtual, orderAt int) reg.GPVirtual {
	order, keys := s.byteAt(s.field(orderAt)), s.vector()
	s.SHLL(operand.U8(orderShift), order.As32())
	s.ADDQ(s.orders, order)
	s.VPOR(operand.Mem{Base: order}, s.beyond, keys)
	s.VPOR(s.window(s.only, s.byteAt(s.field(restingAt))), keys, keys)
	s.VPOR(costs, keys, keys)
	rank := s.least(keys)
	s.ANDL(operand.U8(s.lanes-1), rank.As32())
	return s.byteAt(operand.Mem{Base: order, Disp: rowOfAt}.Idx(rank, 1))
}

func (s *stepper) swap() {
	s.Comment("Make the swap.")
	i, j := s.byteAt(s.field(queenAt)), s.byteAt(s.field(partnerAt))
	a, b := s.byteAt(s.field(columnsAt).Idx(i, 1)), s.byteAt(s.field(columnsAt).Idx(j, 1))
	s.MOVB(i.As8(), s.field(restingAt))
	s.INCQ(s.field(stepsAt))
	s.move(i, a, b)
	s.move(j, b, a)
}

func (s *stepper) move(row, from, to reg.GPVirtual) {
	origin := s.GP64()
	s.LEAQ(s.field(0).Idx(row, 1), origin)
	s.MOVB(to.As8(), operand.Mem{Base: origin, Disp: columnsAt})
	rising := operand.Mem{Base: origin, Disp: risingAt}
	s.DECB(rising.Idx(from, 1))
	s.INCB(rising.Idx(to, 1))
	falling := s.window(s.field(fallingAt+lastRow), row)
	s.DECB(falling.Idx(from, 1))
	s.INCB(falling.Idx(to, 1))
}

func (s *stepper) field(offset int) operand.Mem { return operand.Mem{Base: s.walker, Disp: offset} }

// window addresses the bytes that start row bytes before middle, so that the
// byte at middle falls in that row's lane.
func (s *stepper) window(middle operand.Mem, row reg.Register) operand.Mem {
	start := s.GP64()
	s.MOVQ(middle.Base, start)
	s.SUBQ(row, start)
	return operand.Mem{Base: start, Disp: middle.Disp}
}
