package store

// lookAhead is how many searches of a table start together. In a large table
// nearly every search misses the processor's caches, and the processor waits
// for a group of misses little longer than for one.
const lookAhead = 32

// searchReach is how many bytes past its first slot a search often runs.
const searchReach = 48

// A fetcher brings the slots of up to lookAhead searches into the caches. It
// collects the addresses first, because the fewer instructions lie between the
// loads, the more of them the processor has under way at once.
type fetcher struct {
	addresses [2 * lookAhead]*byte
	used      int
}

// add notes the two ends of what a search for hash is likely to read.
func (f *fetcher) add(t *table, hash uint64) {
	s := t.shard(hash)
	if s.slots == 0 {
		return
	}
	at := s.home(hash) * (1 + t.keyLen)
	f.addresses[f.used] = &s.data[at]
	f.addresses[f.used+1] = &s.data[min(at+searchReach, len(s.data)-1)]
	f.used += 2
}

// fetch loads the addresses. Its result means nothing: a function that returned
// none, or was inlined, would let the compiler drop the loads.
//
//go:noinline
func (f *fetcher) fetch() (sum byte) { //nolint:unparam // see above
	for _, address := range f.addresses[:f.used] {
		sum += *address
	}
	return sum
}
