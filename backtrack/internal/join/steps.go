package join

import (
	"iter"
	"math/bits"
	"slices"
)

// This file says which steps make up a unit. Checkpoints depend on that: see plan.go.

// A step is one octet of x0 in a tile.
type step struct {
	tile
	x0          *octet
	start, keys uint64 // where it starts among the keys of its share, and its length
}

// stepsOf returns the steps that start within the unit's part of its share.
func (p *Plan) stepsOf(unit int) []step {
	s := p.shares[slices.IndexFunc(p.shares, func(s *share) bool { return unit < s.firstUnit+s.units })]
	// A border is keys × unit / units, whose product can pass 64 bits.
	border := func(unit int) uint64 {
		high, low := bits.Mul64(s.keys, uint64(unit-s.firstUnit))
		keys, _ := bits.Div64(high, low, uint64(s.units))
		return keys
	}
	from := border(unit)
	return slices.DeleteFunc(s.stepsOver(from, border(unit+1)), func(s step) bool { return s.start < from })
}

// stepsOver returns the steps that hold the share's keys between two positions. The tiles
// can be too many to list. So it chooses a chunk of x1, then of y0, then of y1, and at each
// stage skips whatever ends before the first position.
func (s *share) stepsOver(from, to uint64) (steps []step) {
	dimensions := s.dimensions()
	var position uint64
	var visit func(t tile, octets [3][]octet, chosen int)
	visit = func(t tile, octets [3][]octet, chosen int) {
		var length uint64
		keys := s.stepKeys(octets[:]...)
		for _, k := range keys {
			length += k
		}
		switch {
		case position+length <= from:
			position += length
		case chosen < len(octets):
			for i := 0; i < len(dimensions[chosen]) && position < to; i++ {
				t.numbers[chosen], octets[chosen] = i, dimensions[chosen][i]
				visit(t, octets, chosen+1)
			}
		default:
			for i := range bitReversed(len(keys)) {
				if keys[i] > 0 && from < position+keys[i] && position < to {
					steps = append(steps, step{t, &s.x0[i], position, keys[i]})
				}
				position += keys[i]
			}
		}
	}
	visit(tile{share: s}, [3][]octet{slices.Concat(s.x1...), slices.Concat(s.y0...), slices.Concat(s.y1...)}, 0)
	return steps
}

// bitReversed yields the numbers below count with their bits reversed, so that any
// run of them is spread over the range. Cheap and dear steps then mix in a unit.
func bitReversed(count int) iter.Seq[int] {
	return func(yield func(int) bool) {
		width := bits.Len(uint(count))
		for i := range 1 << width {
			if number := int(bits.Reverse(uint(i)) >> (bits.UintSize - width)); number < count && !yield(number) {
				return
			}
		}
	}
}
