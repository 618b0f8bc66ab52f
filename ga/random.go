package ga

import "math/bits"

// random is a SplitMix64 generator. Unlike those of math/rand/v2 it inlines
// and costs nothing to seed, which happens for every child.
type random uint64

// scramble is a bijection that spreads every input bit over the whole word.
func scramble(x uint64) uint64 {
	x = (x ^ x>>30) * 0xbf58476d1ce4e5b9
	x = (x ^ x>>27) * 0x94d049bb133111eb
	return x ^ x>>31
}

func (r *random) next() uint64 {
	*r += 0x9e3779b97f4a7c15
	return scramble(uint64(*r))
}

// fork returns an independent generator for each label, and leaves r as it is.
func (r *random) fork(label uint64) random {
	mixed := *r ^ random(scramble(label+1))
	return random(mixed.next())
}

// below returns a number from 0 to n-1. The bias is under n/2^64.
func (r *random) below(n int) int {
	high, _ := bits.Mul64(r.next(), uint64(n))
	return int(high)
}

// fraction returns a number from 0 up to, but not including, 1.
func (r *random) fraction() float64 { return float64(r.next()>>11) / (1 << 53) }

// pair returns two different numbers below n, the lesser first, or two zeros
// if n is 1.
func (r *random) pair(n int) (low, high int) {
	first := r.below(n)
	second := (first + 1 + r.below(n-1)) % n
	return min(first, second), max(first, second)
}

// extendPermutation makes dst the numbers below len(dst) in random order, given
// that dst[:from] is such a permutation already.
func (r *random) extendPermutation(dst []int32, from int) {
	for i := from; i < len(dst); i++ {
		j := r.below(i + 1)
		dst[i] = dst[j]
		dst[j] = int32(i)
	}
}
