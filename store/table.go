package store

import (
	"bytes"
	"iter"
)

// A table maps a class's key to its images, by open addressing. It grows a
// shard at a time, so that growth needs little spare memory and no long pause.
type table struct {
	keyLen int
	bytes  int
	shards [64]shard
}

type shard struct {
	data        []byte // a slot is the images, 0 if it is empty, and the key
	slots, used int
}

// A slot is where a key is, or where it would go.
type slot []byte

func (s slot) images() imageSet { return imageSet(s[0]) }
func (s slot) key() []byte      { return s[1:] }

// A search starts at the slot that home returns, in the hash's shard. Both use
// the low half of the hash. Runs are sorted by the high half, so with that half,
// loading a run would pile its entries up in one place.
func (t *table) shard(hash uint64) *shard { return &t.shards[hash%uint64(len(t.shards))] }
func (s *shard) home(hash uint64) int     { return int(uint64(uint32(hash)) * uint64(s.slots) >> 32) }

// full reports whether the table must grow before it takes an entry with hash.
// Beyond four fifths, searches grow long.
func (t *table) full(hash uint64) bool {
	s := t.shard(hash)
	return 5*(s.used+1) > 4*s.slots
}

// find returns the slot for a key. The key's shard must have slots.
func (t *table) find(hash uint64, key []byte) slot {
	s, width := t.shard(hash), 1+t.keyLen
	for at := s.home(hash) * width; ; at = s.after(at, width) {
		found := slot(s.data[at : at+width])
		if found.images() == 0 || bytes.Equal(found.key(), key) {
			return found
		}
	}
}

// after returns the offset of the next slot. The first follows the last.
func (s *shard) after(at, width int) int {
	if at+width == len(s.data) {
		return 0
	}
	return at + width
}

// get returns the images under a key, which are none if the key is absent.
func (t *table) get(hash uint64, key []byte) imageSet {
	if t.shard(hash).slots == 0 {
		return 0
	}
	return t.find(hash, key).images()
}

// put fills the slot that find returned.
func (t *table) put(into slot, hash uint64, key []byte, images imageSet) {
	if into.images() == 0 {
		t.shard(hash).used++
		copy(into.key(), key)
	}
	into[0] = byte(images)
}

// growth returns the bytes that grow would add. Growing by half, and not by
// doubling, keeps a table more than half full.
func (t *table) growth(hash uint64) int { return (t.shard(hash).slots/2 + 2) * (1 + t.keyLen) }

// grow enlarges the shard where hash belongs.
func (t *table) grow(hash uint64, hashOf func([]byte) uint64) {
	s, growth := t.shard(hash), t.growth(hash)
	old := s.data
	s.data = make([]byte, len(old)+growth)
	preferHugePages(s.data)
	s.slots = len(s.data) / (1 + t.keyLen)
	t.bytes += growth
	width := 1 + t.keyLen
	for entry := range t.filled(old) {
		// The keys all differ, so the first empty slot is the right one.
		at := s.home(hashOf(entry.key())) * width
		for s.data[at] != 0 {
			at = s.after(at, width)
		}
		copy(s.data[at:], entry)
	}
}

func (t *table) filled(data []byte) iter.Seq[slot] {
	return func(yield func(slot) bool) {
		for at, width := 0, 1+t.keyLen; at < len(data); at += width {
			if data[at] != 0 && !yield(data[at:at+width]) {
				return
			}
		}
	}
}

// each visits every entry.
func (t *table) each(visit func(key []byte, images imageSet) error) error {
	for i := range t.shards {
		for entry := range t.filled(t.shards[i].data) {
			if err := visit(entry.key(), entry.images()); err != nil {
				return err
			}
		}
	}
	return nil
}
