package join

// The kernels.
const (
	AVX512   = "avx512"
	AVX2     = "avx2"
	Portable = "portable"
)

// A list holds indexed placements, lane after lane. Each lane ends in a mark, an
// entry that is 0 in both slices and so passes every sift. Both slices have room
// for listSlack more entries.
type list struct {
	coarse []uint32 // the coarse diagonals that each takes
	free   []uint32 // the fine ones that it leaves free, spare among them
}

const listSlack = 32

// An engine is one goroutine's instance of a kernel. All give the same tables.
type engine interface {
	// sift copies the entries that take none of the coarse diagonals, and returns
	// their number. to is as long as from. If last is set, only free is needed.
	sift(to, from list, coarse uint32, last bool) int

	// pair adds 1 to the table for each record of the runs and each entry of a list
	// that leaves all its fine diagonals free.
	pair(free []uint32, s *stream, runs []run, t table)

	// dot returns, for the first blocks, the sum of the products of the entries of each
	// key, and the OR of all entries. The sum means nothing if one is saturated.
	dot(light, dark table) (sum uint64, seen uint16)
}

// Kernel returns the kernel that runs when the CPU can run the one asked for.
func Kernel(asked string) string {
	if (asked == AVX512 || asked == AVX2) && hasVectors() {
		return asked
	}
	return Portable
}

func newEngine(kernel string) engine {
	if kernel == Portable {
		return new(portable)
	}
	return newVectorEngine(kernel)
}
