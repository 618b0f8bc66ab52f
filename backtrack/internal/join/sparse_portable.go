package join

import "math/bits"

const slabWords = slabSlots / wordBits

// portableSparse is the sparse kernel in Go alone.
type portableSparse struct {
	portableSifter
	planes [mostPlanes][slabWords]uint64
	words  int // of each plane that the slab fills

	index   *sparseIndex
	bundles *[slabBundles]uint32
}

func (k *portableSparse) gather(x *sparseIndex, bundles []uint32) {
	k.index, k.bundles = x, (*[slabBundles]uint32)(bundles[:slabBundles])
	k.words = ceilDiv(len(bundles), wordsAtOnce*bundlesAtOnce) * wordsAtOnce
	bundle := func(i int) *[bundleSlots]uint32 { return (*[bundleSlots]uint32)(x.planes[k.bundles[i]:]) }
	for word := range k.planes[0][:k.words] {
		first := word * bundlesAtOnce
		a, b, c, d := bundle(first), bundle(first+1), bundle(first+2), bundle(first+3)
		for i := range bundleSlots { // the inverse of sparseIndex.transpose
			evens, odds := uint64(a[i])|uint64(c[i])<<32, uint64(b[i])|uint64(d[i])<<32
			k.planes[2*i][word], k.planes[2*i+1][word] = swapBits(evens, odds, 16, 0x0000ffff0000ffff)
		}
	}
}

// wordsAtOnce of each plane are handled in one turn of a loop.
const wordsAtOnce = 4

func (k *portableSparse) follow(recipes []recipe) {
	for i, recipe := range recipes {
		a, b, made := &k.planes[recipe.plane], &k.planes[recipe.diagonal], &k.planes[uint8(basePlanes+i)]
		for word := 0; word < k.words; word += wordsAtOnce {
			w := word & (slabWords - wordsAtOnce) // the same, but plainly within bounds
			made[w], made[w+1], made[w+2], made[w+3] = a[w]&b[w], a[w+1]&b[w+1], a[w+2]&b[w+2], a[w+3]&b[w+3]
		}
	}
}

func (k *portableSparse) appendHits(hits []uint32, planes [][mostParts]uint8, tableRows []uint16, w *worths) []uint32 {
	var found fitList
	for word := 0; word < k.words; word += wordsAtOnce {
		for count := k.findFits(&found, word, planes); count > 0; {
			hits, count = k.takeOneOfEach(hits, found[:count], tableRows, uint32(w.rowLength))
		}
	}
	return hits
}

// A fitList has room for every word that findFits tests.
type fitList [batchRecords * wordsAtOnce]fit

// findFits tests each record against a few words of the slab, from the given one, and
// keeps the results that are not 0. A fit's tag is its record and first slot.
//
//go:noinline
func (k *portableSparse) findFits(found *fitList, word int, planes [][mostParts]uint8) (count int) {
	w := word & (slabWords - wordsAtOnce)
	tag := uint64(w * wordBits)
	keep := func(bits, tag uint64) {
		found[uint(count)%uint(len(found))] = fit{bits, tag}
		count += 1 - isZero(bits)
	}
	for i := range planes {
		r := &planes[i]
		a, b, c, d := &k.planes[r[0]], &k.planes[r[1]], &k.planes[r[2]], &k.planes[r[3]]
		keep(a[w]&b[w]&c[w]&d[w], tag)
		keep(a[w+1]&b[w+1]&c[w+1]&d[w+1], tag+wordBits)
		keep(a[w+2]&b[w+2]&c[w+2]&d[w+2], tag+2*wordBits)
		keep(a[w+3]&b[w+3]&c[w+3]&d[w+3], tag+3*wordBits)
		tag += slabSlots
	}
	return count
}

// takeOneOfEach makes a hit of one bit of each fit, so that no branch depends on their
// number. It moves the fits that have more to the front, and returns how many they are.
func (k *portableSparse) takeOneOfEach(hits []uint32, fits []fit, tableRows []uint16, rowLength uint32) (_ []uint32, left int) {
	for _, f := range fits {
		record, slot := f.tag/slabSlots, uint32(f.tag+uint64(bits.TrailingZeros64(f.bits)))%slabSlots
		lane := k.index.lanes[k.bundles[slot/bundleSlots]+slot%bundleSlots]
		hits = append(hits, uint32(tableRows[record])*rowLength+uint32(lane))
		f.bits &= f.bits - 1
		fits[left] = f
		left += 1 - isZero(f.bits)
	}
	return hits, left
}
