package main

import (
	"fmt"
	"math/bits"

	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// streamAhead is the bytes by which a sweep fetches its records and recipes early.
// It pauses too often for the CPU to do that.
const streamAhead = 1024

// A bitCounter counts the bits in each byte of a vector.
type bitCounter struct {
	unit
	byNibble       operand.Mem
	counts, nibble reg.VecVirtual
}

func (u unit) newBitCounter() *bitCounter {
	c := &bitCounter{unit: u}
	if !u.wide() {
		c.byNibble = u.data("byNibble", u.bytes, func(i int) byte { return byte(bits.OnesCount(uint(i % 16))) })
	}
	return c
}

func (c *bitCounter) begin() {
	if !c.wide() {
		c.counts, c.nibble = c.load(c.byNibble), c.constant(0x0f0f0f0f)
	}
}

func (c *bitCounter) count(v reg.VecVirtual) {
	if c.wide() {
		c.VPOPCNTB(v, v)
		return
	}
	high := c.apply(c.VPSRLW, operand.U8(4), v)
	for _, half := range []reg.VecVirtual{v, high} {
		c.VPAND(c.nibble, half, half)
		c.VPSHUFB(half, c.counts, half)
	}
	c.VPADDB(high, v, v)
}

// sum counts the fits in one vector of the planes, over the layers.
func (c *bitCounter) sum(planes reg.Register, offsets []reg.Register, within, layers int) (sum reg.VecVirtual) {
	if layers == 0 {
		return c.zero()
	}
	for layer := range layers {
		fits := c.andPlanes(planes, offsets, layer*layerPlanes*planeBytes+within)
		if c.count(fits); layer > 0 {
			c.VPADDB(sum, fits, fits)
		}
		sum = fits
	}
	return sum
}

// A shape says which sweep to write.
type shape struct {
	entryBytes, parts int
	layers            []int // of each vector of a plane

	// balanced means that the lanes of the two vectors come in pairs, with the
	// fuller of each in the first, which alone has the top layers.
	balanced bool
}

func (s shape) name() string {
	if s.balanced {
		return fmt.Sprintf("sweep%dAnd%dLayers", s.layers[0], s.layers[1])
	}
	return fmt.Sprintf("sweep%dBit%dParts%dLayers", 8*s.entryBytes, s.parts, s.layers[0])
}

func (u unit) sweep(counter *bitCounter, reversal operand.Mem, s shape) string {
	name := u.function(s.name(),
		"(planes *layer, recipes *recipe, recipeCount int, records *[4]uint8, tableRows *uint16, count int, table *byte)")
	planes, entryBytes := u.param("planes"), s.entryBytes
	u.makePlanes(planes, s.layers)

	records, tableRows, count, table := u.param("records"), u.param("tableRows"), u.param("count"), u.param("table")
	next := u.GP64()
	counter.begin()
	var swapped, reversed, zero reg.VecVirtual
	if s.balanced {
		swapped, reversed, zero = u.load(at(planes, swapPlane*planeBytes)), u.load(reversal), u.zero()
	}
	u.XORL(next.As32(), next.As32())

	u.Label("record")
	const recordsAhead = 24 // a table is larger than the second cache
	ahead := u.GP64()
	u.MOVWLZX(indexed(tableRows, next, 2, 2*recordsAhead), ahead.As32())
	u.SHLL(operand.U8(bits.TrailingZeros(uint(lanes*entryBytes))), ahead.As32())
	for line := range entryBytes {
		u.PREFETCHT0(indexed(table, ahead, 1, line*lanes))
	}
	if entryBytes == 2 { // these streams come from memory
		u.PREFETCHT0(indexed(records, next, 4, streamAhead))
		u.PREFETCHT0(indexed(tableRows, next, 2, streamAhead))
	}
	offsets, row := u.planeOffsets(indexed(records, next, 4, 0), s.parts, planeBytes), u.GP64()
	u.MOVWLZX(indexed(tableRows, next, 2, 0), row.As32())
	u.SHLL(operand.U8(bits.TrailingZeros(uint(lanes*entryBytes))), row.As32())
	sums := make([]reg.VecVirtual, len(s.layers))
	for i, layers := range s.layers {
		sums[i] = counter.sum(planes, offsets, i*u.bytes, layers)
	}
	if s.balanced {
		first, second := u.vector(), u.vector()
		u.VPBLENDVB(swapped, sums[1], sums[0], first)
		u.VPBLENDVB(swapped, sums[0], sums[1], second)
		sums = []reg.VecVirtual{first, u.apply(u.VPSHUFB, reversed, second)}
	}
	for i, sum := range sums {
		entries := indexed(table, row, 1, entryBytes*i*u.bytes)
		if entryBytes == 1 {
			u.move(u.apply(u.VPADDUSB, entries, sum), entries)
			continue
		}
		var widened [2]reg.VecVirtual
		if s.balanced {
			widened = [2]reg.VecVirtual{u.apply(u.VPUNPCKLBW, zero, sum), u.apply(u.VPUNPCKHBW, zero, sum)}
		} else {
			widened = u.widen(sum)
		}
		for half, words := range widened {
			u.move(u.apply(u.VPADDUSW, entries.Offset(half*u.bytes), words), entries.Offset(half*u.bytes))
		}
	}
	u.INCQ(next)
	u.CMPQ(next, count)
	u.JLT(operand.LabelRef("record"))
	u.end()
	return name
}

// makePlanes follows the recipes.
func (u unit) makePlanes(planes reg.Register, layers []int) {
	recipes, count, made := u.param("recipes"), u.param("recipeCount"), u.GP64()
	u.LEAQ(at(planes, basePlanes*planeBytes), made)
	u.TESTQ(count, count)
	u.JZ(operand.LabelRef("made"))

	u.Label("recipe")
	u.PREFETCHT0(at(recipes, streamAhead))
	offsets := u.planeOffsets(at(recipes, 0), 2, planeBytes)
	for i, count := range layers {
		for layer := range count {
			offset := layer*layerPlanes*planeBytes + i*u.bytes
			u.move(u.andPlanes(planes, offsets, offset), at(made, offset))
		}
	}
	u.ADDQ(operand.U8(recipeBytes), recipes)
	u.ADDQ(operand.U8(planeBytes), made)
	u.DECQ(count)
	u.JNZ(operand.LabelRef("recipe"))
	u.Label("made")
}

// planeOffsets returns where the planes are that the first of four bytes name.
// Loads limit a sweep, so it takes all four with one.
func (u unit) planeOffsets(names operand.Mem, count int, stride uint) (offsets []reg.Register) {
	shift, all := bits.TrailingZeros(stride), u.GP32()
	u.MOVL(names, all)
	for i := range count {
		offset := u.GP64()
		u.RORXL(operand.U8((8*i-shift)&31), all, offset.As32())
		u.ANDL(operand.U32(0xff<<shift), offset.As32())
		offsets = append(offsets, offset)
	}
	return offsets
}

func (u unit) andPlanes(planes reg.Register, offsets []reg.Register, within int) reg.VecVirtual {
	plane := func(i int) operand.Mem { return indexed(planes, offsets[i], 1, within) }
	v := u.load(plane(0))
	for i := 1; i < len(offsets); i++ {
		u.and(plane(i), v, v)
	}
	return v
}
