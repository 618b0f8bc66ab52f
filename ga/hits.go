package ga

import "maps"

// maxSampled bounds the classes whose hits are counted, at about 5 MB.
const maxSampled = 1 << 17

// hitCounts counts how often a run meets each class. When there are too many,
// it keeps a sample of them, chosen by hash so that each count stays exact.
type hitCounts struct {
	classes  map[uint64]classHits
	capacity int
	mask     uint64 // a class is in the sample if its hash has none of these bits
}

type classHits struct {
	count  uint32
	wasNew bool // no earlier run had found it
}

func newHitCounts(capacity int) hitCounts {
	return hitCounts{classes: map[uint64]classHits{}, capacity: capacity}
}

// isComplete reports whether every class that has been met is in the sample.
func (h *hitCounts) isComplete() bool { return h.mask == 0 }

// has reports whether a class has been met, and is in the sample.
func (h *hitCounts) has(hash uint64) bool { return hash&h.mask == 0 && h.classes[hash].count > 0 }

func (h *hitCounts) add(hash uint64, isNew bool) {
	if hash&h.mask != 0 {
		return
	}
	hits := h.classes[hash]
	h.classes[hash] = classHits{max(hits.count, hits.count+1), hits.wasNew || isNew}
	if len(h.classes) > h.capacity {
		h.mask = h.mask<<1 | 1
		maps.DeleteFunc(h.classes, func(hash uint64, _ classHits) bool { return hash&h.mask != 0 })
	}
}

// An estimate needs this many hits on known classes, and this share of all hits.
// A few repeats may just be relatives that took the same path.
const (
	minRepeats     = 5
	minRepeatShare = 0.02
)

// estimate returns how many classes are missing from a set that holds the
// given number. Two estimators both err low when some classes are rarer than
// others, so it takes the greater.
func (h *hitCounts) estimate(known uint64) (missing float64, isFloor bool) {
	var total, once, twice, newOnce float64
	for _, hits := range h.classes {
		total += float64(hits.count)
		switch hits.count {
		case 1:
			once++
			if hits.wasNew {
				newOnce++
			}
		case 2:
			twice++
		}
	}
	// Chao1 gives the classes that this run has not met. Earlier runs found
	// the same share of them as of those that it met once.
	chao := float64(h.mask+1) * newOnce * max(once-1, 0) / (2 * (twice + 1))
	// Good-Turing gives newOnce/total as the chance that a hit is new. It holds
	// up when a resumed run is too short to meet anything twice.
	goodTuring := float64(known) * newOnce / (total - newOnce + 1)
	return max(chao, goodTuring), total-newOnce < max(minRepeats, minRepeatShare*total)
}
