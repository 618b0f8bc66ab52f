package join

// The kernels: the implementations of the inner loops. All give the same results.
const (
	AVX512   = "avx512"
	AVX2     = "avx2"
	Portable = "portable"
)

// Kernel returns the kernel that runs in place of the one asked for. The caller must have
// checked that the CPU has that one's vector unit. The result is Portable for any other
// name, and if the CPU lacks the further instructions that the join's assembly uses.
func Kernel(asked string) string {
	if (asked == AVX512 || asked == AVX2) && hasVectors() {
		return asked
	}
	return Portable
}

// A list is an index, or what is left of one after sifting. Item i is coarse[i] and
// values[i]. What a value means is up to the pass: see pairer.index and sparseIndex.
//
// Vector kernels read past the end of a list, so both slices have room for listSlack
// more items. In an index that room holds items that fail every sift.
type list struct {
	coarse []uint32 // the coarse diagonals that each item takes
	values []uint32
}

const listSlack = 32

func (l list) first(count int) list { return list{l.coarse[:count], l.values[:count]} }

func (l *list) add(coarse, value uint32) {
	l.coarse, l.values = append(l.coarse, coarse), append(l.values, value)
}

// pad fills the slack after the last item.
func (l *list) pad() {
	length := len(l.values)
	for range listSlack {
		l.add(^uint32(0), 0)
	}
	*l = l.first(length)
}

// A sifter is the part of a kernel that both passes need.
type sifter interface {
	// sift copies the items that take none of the coarse diagonals, and returns their
	// number. to is as long as from. If isLast is set, only the values are needed.
	sift(to, from list, coarse uint32, isLast bool) int
}

// A denseKernel is one goroutine's inner loops of the dense pass.
type denseKernel interface {
	sifter

	// pair adds 1 to the table for each record of the runs and each placement that fits
	// it. free is the values of a sifted index: see pairer.index.
	pair(free []uint32, s *stream, runs []run, t table)

	// dot returns, for the first block of each table, the sum of the products of the two
	// entries of each key, and the OR of all entries. The sum means nothing if an entry
	// is saturated.
	dot(light, dark table) (sum uint64, seen uint16)
}

// A sparseKernel is one goroutine's inner loops of the sparse pass. It shares no
// state with a denseKernel, so any two can work together.
type sparseKernel interface {
	sifter

	// gather makes the base planes of a slab: up to slabBundles bundles, given by their
	// first slots. The slice is followed by bundleSlack valid slots, and is padded
	// with the empty bundle to the size of a slab.
	gather(x *sparseIndex, bundles []uint32)

	// follow makes the slab's further planes.
	follow(recipes []recipe)

	// appendHits appends, in any order, the offset in w of each pair of a record and a
	// placement of the slab that fit. There are at most batchRecords records, and hits
	// has room for every pair.
	appendHits(hits []uint32, planes [][mostParts]uint8, tableRows []uint16, w *worths) []uint32
}

func newDenseKernel(kernel string) denseKernel {
	if kernel == Portable {
		return new(portableDense)
	}
	return newVectorDense(kernel)
}

func newSparseKernel(kernel string) sparseKernel {
	if kernel == Portable {
		return new(portableSparse)
	}
	return newVectorSparse(kernel)
}
