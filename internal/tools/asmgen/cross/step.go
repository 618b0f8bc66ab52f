package main

import (
	"fmt"

	"github.com/mmcloughlin/avo/attr"
	"github.com/mmcloughlin/avo/build"
	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// A step is the routine for one level, as it is being written.
type step struct {
	*build.Context
	level   int
	listing bool

	in, out, floor reg.Register
	waiting, born  reg.GPVirtual // the heights of the two stacks
}

func steps() []step {
	var all []step
	for _, listing := range []bool{false, true} {
		for level := 2; level <= subSize; level++ {
			all = append(all, step{level: level, listing: listing})
		}
	}
	return all
}

func (s step) table(kernel string) string {
	if s.listing {
		return "list" + kernel
	}
	return "count" + kernel
}

func (s step) name(kernel string) string { return fmt.Sprintf("%sLevel%d", s.table(kernel), s.level) }

func (s *step) begin(c *build.Context) {
	s.Context = c
	s.in, s.out, s.floor = c.Load(c.Param("in"), c.GP64()), c.Load(c.Param("out"), c.GP64()), c.Load(c.Param("floor"), c.GP64())
	s.waiting, s.born = c.GP64(), c.GP64()
	c.MOVQ(operand.Mem{Base: s.in, Disp: waitingOffset}, s.waiting)
	c.MOVQ(operand.Mem{Base: s.out, Disp: waitingOffset}, s.born)
}

func (s step) end() {
	s.MOVQ(s.waiting, operand.Mem{Base: s.in, Disp: waitingOffset})
	s.MOVQ(s.born, operand.Mem{Base: s.out, Disp: waitingOffset})
	s.VZEROUPPER()
	s.RET()
}

// branching is the row that this level fills; next is the one after it.
func (s step) branching() int { return s.level - 1 }
func (s step) next() int      { return s.level - 2 }

// pathArray is the array that holds this level's part of a path, and pathShift
// is its place there.
func (s step) pathArray() int        { return subSize + s.branching()/4 }
func (s step) pathShift() operand.U8 { return operand.U8(s.branching() % 4 * 4) }

// arrays returns the arrays that a state of the level uses: its rows, then the
// words of its path that the levels above have begun.
func (s step) arrays(level int) []int {
	var used []int
	for row := range level {
		used = append(used, row)
	}
	for word := level / 4; s.listing && word < pathWords; word++ {
		used = append(used, subSize+word)
	}
	return used
}

// childArrays returns the arrays to store of a child. Of a solution, only the
// path matters.
func (s step) childArrays() []int {
	if s.level == 2 {
		return s.arrays(1)[1:]
	}
	return s.arrays(s.level - 1)
}

// at addresses state index+offset in one array of a level.
func at(level reg.Register, array int, index reg.Register, offset int) operand.Mem {
	return operand.Mem{Base: level, Index: index, Scale: 2, Disp: rowsOffset + 2*(array*stackSize+stackStart+offset)}
}

func (s step) keep(row int) operand.Mem { return operand.Mem{Base: s.in, Disp: row * tableSize} }

// words declares constant data of the given number of 16-bit words.
func words(c *build.Context, name string, count int, word func(i int) uint16) operand.Mem {
	data := c.StaticGlobal(name)
	c.DataAttributes(attr.RODATA | attr.NOPTR)
	for i := 0; i < count; i += 4 {
		c.AppendDatum(operand.U64(uint64(word(i)) | uint64(word(i+1))<<16 | uint64(word(i+2))<<32 | uint64(word(i+3))<<48))
	}
	return data
}
