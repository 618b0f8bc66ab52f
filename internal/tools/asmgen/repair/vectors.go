package main

import (
	"math/bits"

	"github.com/mmcloughlin/avo/attr"
	"github.com/mmcloughlin/avo/build"
	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// pieceSize is how many bytes a shuffle can choose among. In a wide vector, each
// half is shuffled by itself.
const pieceSize = 16

// vectors writes operations on vectors of bytes, and hides how their two widths differ.
type vectors struct {
	*build.Context
	width
}

func (v vectors) isWide() bool { return v.lanes > pieceSize }

func (v vectors) vector() reg.VecVirtual {
	if v.isWide() {
		return v.YMM()
	}
	return v.XMM()
}

func (v vectors) vectorAt(address operand.Mem) reg.VecVirtual {
	value := v.vector()
	v.VMOVDQU(address, value)
	return value
}

func (v vectors) byteAt(address operand.Mem) reg.GPVirtual {
	value := v.GP64()
	v.MOVBQZX(address, value)
	return value
}

// broadcast returns a vector with a register's low byte in every lane.
func (v vectors) broadcast(from reg.GPVirtual) reg.VecVirtual {
	value := v.vector()
	v.VMOVD(from.As32(), value.AsX())
	v.VPBROADCASTB(value.AsX(), value)
	return value
}

// reversed loads a vector with its lanes in reverse order.
func (v vectors) reversed(address operand.Mem) reg.VecVirtual {
	value := v.vector()
	if v.isWide() {
		const exchangeHalves = 0b01_00_11_10
		v.VPERMQ(operand.U8(exchangeHalves), address, value)
	} else {
		v.VMOVDQU(address, value)
	}
	v.VPSHUFB(v.table("reversal", v.lanes, func(i int) int { return pieceSize - 1 - i%pieceSize }), value, value)
	return value
}

// A pieceLoader loads the piece of a table that starts at the given index, ready
// for a shuffle.
type pieceLoader func(from int) reg.VecVirtual

// pieces returns the loader for a table in memory.
func (v vectors) pieces(table operand.Mem) pieceLoader {
	return func(from int) reg.VecVirtual {
		if !v.isWide() {
			return v.vectorAt(table.Offset(from))
		}
		piece := v.vector()
		v.VBROADCASTI128(table.Offset(from), piece)
		return piece
	}
}

// lookUp returns each lane's entry in a table of 16, 32 or 64 bytes. It shuffles
// every piece by the index's low four bits. Each higher bit of the index then
// chooses between neighbouring results, until one is left.
func (v vectors) lookUp(index reg.VecVirtual, size int, load pieceLoader) reg.VecVirtual {
	var results []reg.VecVirtual
	for from := 0; from < size; from += pieceSize {
		piece := load(from)
		v.VPSHUFB(index, piece, piece)
		results = append(results, piece)
	}
	for bit := bits.Len(pieceSize - 1); len(results) > 1; bit++ {
		choice := v.vector()
		v.VPSLLW(operand.U8(7-bit), index, choice) // a blend looks at the top bit
		for i := range len(results) / 2 {
			v.VPBLENDVB(choice, results[2*i+1], results[2*i], results[2*i])
			results[i] = results[2*i]
		}
		results = results[:len(results)/2]
	}
	return results[0]
}

// least returns a register whose low byte is the least of the lanes. It overwrites them.
func (v vectors) least(lanes reg.VecVirtual) reg.GPVirtual {
	low, other, result := lanes.AsX(), v.XMM(), v.GP64()
	if v.isWide() {
		v.VEXTRACTI128(operand.U8(1), lanes, other)
		v.VPMINUB(other, low, low)
	}
	// The processor finds only the least word, so each word becomes its lesser byte.
	v.VPSRLW(operand.U8(8), low, other)
	v.VPMINUB(other, low, low)
	v.VPHMINPOSUW(low, low)
	v.VMOVD(low, result.As32())
	return result
}

func (v vectors) repeated(name string, value int) operand.Mem {
	return v.table(name, v.lanes, func(int) int { return value })
}

// table declares constant bytes.
func (v vectors) table(name string, size int, value func(i int) int) operand.Mem {
	data := v.StaticGlobal(name + v.name)
	v.DataAttributes(attr.RODATA | attr.NOPTR)
	for start := 0; start < size; start += 8 {
		var word operand.U64
		for i := range 8 {
			word |= operand.U64(value(start+i)) << (8 * i)
		}
		v.AppendDatum(word)
	}
	return data
}
