package join

import (
	"encoding/binary"
	"math/bits"
)

const (
	wordBits = 64

	// packedWords of each plane are paired at once, which shares the reading of a
	// record among them.
	packedWords = 4

	// fitsRoom keeps the fits in the first cache.
	fitsRoom = 512
)

// portableDense is the dense kernel in Go alone. Counting the bits of each byte is slow
// without vectors, so its planes have no gaps between lanes, and it visits each bit
// that is left. Its tables have a width of 2.
type portableDense struct {
	portableSifter
	planes [mostPlanes][packedWords]uint64
	laneOf [packedWords * wordBits]uint8 // of each bit of the planes
	fits   [fitsRoom]fit
}

type portableSifter struct{}

func (portableSifter) sift(to, from list, coarse uint32, isLast bool) int {
	kept, values := 0, from.values[:len(from.coarse)]
	if isLast {
		for i, taken := range from.coarse {
			to.values[kept] = values[i]
			kept += isZero(uint64(taken & coarse))
		}
		return kept
	}
	toCoarse := to.coarse[:len(to.values)]
	for i, taken := range from.coarse {
		to.values[kept], toCoarse[kept] = values[i], taken
		kept += isZero(uint64(taken & coarse))
	}
	return kept
}

// A fit is a word with a bit for each placement that fits one record.
type fit struct {
	bits uint64
	tag  uint64 // says which record, and which word
}

func (k *portableDense) pair(free []uint32, s *stream, runs []run, t table) {
	for lane := 0; lane < lanes; {
		var packed [packedWords * wordBits]uint32
		count := 0
		for ; len(free) > 0 && count < len(packed); free = free[1:] {
			packed[count], k.laneOf[count] = free[0], uint8(lane)
			isPlacement := int(free[0] >> spare) // and not a mark
			count, lane = count+isPlacement, lane+1-isPlacement
		}
		if count == 0 {
			return
		}
		for word := range packedWords {
			for plane, bits := range transposed((*[wordBits]uint32)(packed[word*wordBits:]), count-word*wordBits) {
				k.planes[plane][word] = bits
			}
		}
		for _, r := range runs {
			k.pairRun(ceilDiv(count, wordBits), s, r, t.bytes)
		}
	}
}

func (k *portableDense) pairRun(words int, s *stream, r run, entries []byte) {
	for i, recipe := range s.recipes[r.recipes.from:r.recipes.to] {
		a, b, made := &k.planes[recipe.plane], &k.planes[recipe.diagonal], &k.planes[uint8(basePlanes+i)]
		made[0], made[1], made[2], made[3] = a[0]&b[0], a[1]&b[1], a[2]&b[2], a[3]&b[3]
	}
	for at := r.records.from; at < r.records.to; at += fitsRoom / packedWords {
		end, count := min(r.records.to, at+fitsRoom/packedWords), 0
		for word := 0; word < words; word += 2 {
			count = k.findFits(count, word, s.planes[at:end], s.tableRows[at:end])
		}
		for count > 0 {
			count = k.countFits(count, entries)
		}
	}
}

// findFits adds the fits in two words to those that there are, and returns their number.
// A fit's tag is its table row, above a byte for the number of its first bit.
func (k *portableDense) findFits(count, word int, records [][mostParts]uint8, tableRows []uint16) int {
	tableRows, word = tableRows[:len(records)], word&2
	for i := range records {
		r, tag := &records[i], uint64(tableRows[i])<<8|uint64(word*wordBits)
		a, b, c, d := &k.planes[r[0]], &k.planes[r[1]], &k.planes[r[2]], &k.planes[r[3]]
		low, high := a[word]&b[word]&c[word]&d[word], a[word|1]&b[word|1]&c[word|1]&d[word|1]
		k.fits[uint(count)%fitsRoom] = fit{low, tag}
		count += 1 - isZero(low)
		k.fits[uint(count)%fitsRoom] = fit{high, tag + wordBits}
		count += 1 - isZero(high)
	}
	return count
}

// countFits counts one bit of each fit, so that no branch depends on their number,
// and returns how many fits have more. Inlined, it would run out of registers.
//
//go:noinline
func (k *portableDense) countFits(count int, entries []byte) (left int) {
	for _, f := range k.fits[:count] {
		at := 2 * (f.tag>>8*lanes + uint64(k.laneOf[uint8(f.tag)+uint8(bits.TrailingZeros64(f.bits|1<<63))]))
		entry := entries[at : at+2 : at+2]
		old := binary.LittleEndian.Uint16(entry)
		binary.LittleEndian.PutUint16(entry, old+1-old>>15)
		f.bits &= f.bits - 1
		k.fits[uint(left)%fitsRoom] = f
		left += 1 - isZero(f.bits)
	}
	return left
}

// transposed returns one word of each base plane, with a bit for each placement. The
// count of the placements saves the work if there are none.
func transposed(free *[wordBits]uint32, count int) (m [basePlanes]uint64) {
	if count <= 0 {
		return m
	}
	for i := range 8 {
		word := func(i int) uint64 { return uint64(free[i]) | uint64(free[i+basePlanes])<<32 }
		a, c := swapBits(word(i), word(i+16), 16, 0x0000ffff0000ffff)
		b, d := swapBits(word(i+8), word(i+24), 16, 0x0000ffff0000ffff)
		m[i], m[i+8] = swapBits(a, b, 8, 0x00ff00ff00ff00ff)
		m[i+16], m[i+24] = swapBits(c, d, 8, 0x00ff00ff00ff00ff)
	}
	for i := 0; i < basePlanes; i += 8 {
		v := (*[8]uint64)(m[i:])
		for j := range 4 {
			v[j], v[j+4] = swapBits(v[j], v[j+4], 4, 0x0f0f0f0f0f0f0f0f)
		}
		for j := 0; j < 8; j += 4 {
			a, c := swapBits(v[j], v[j+2], 2, 0x3333333333333333)
			b, d := swapBits(v[j+1], v[j+3], 2, 0x3333333333333333)
			v[j], v[j+1] = swapBits(a, b, 1, 0x5555555555555555)
			v[j+2], v[j+3] = swapBits(c, d, 1, 0x5555555555555555)
		}
	}
	return m
}

// swapBits exchanges the bits of b under the mask with those of a further up.
func swapBits(a, b uint64, shift uint, mask uint64) (uint64, uint64) {
	differing := (a>>shift ^ b) & mask
	return a ^ differing<<shift, b ^ differing
}

func (*portableDense) dot(light, dark table) (sum uint64, seen uint16) {
	const piece = 2 * octetSize
	var all uint64
	for x1 := 0; x1 < blockRows; x1 += octetSize {
		for y1 := range octetSize {
			for y0 := range octetSize {
				onLight := (*[piece]byte)(light.bytes[((x1+y1)*octetSize+y0)*piece:])
				onDark := (*[piece]byte)(dark.bytes[((x1+y0)*octetSize+y1)*piece:])
				a, b := binary.LittleEndian.Uint64(onLight[:]), binary.LittleEndian.Uint64(onDark[:])
				c, d := binary.LittleEndian.Uint64(onLight[8:]), binary.LittleEndian.Uint64(onDark[8:])
				all |= a | b | c | d
				sum += dotOfFour(a, b) + dotOfFour(c, d)
			}
		}
	}
	return sum, orOfFour(all)
}

// dotOfFour multiplies two entries at a time. With one side reversed, the top half
// of the product is their sum, which two products of 15-bit numbers do not overflow.
func dotOfFour(a, b uint64) uint64 {
	const evens = 0x0000ffff0000ffff
	b = bits.RotateLeft64(b, 32)
	return (a&evens)*(b&evens)>>32 + (a>>16&evens)*(b>>16&evens)>>32
}
