package store

import (
	"encoding/binary"

	"github.com/dgraph-io/badger/v4/y"
)

// A page's key in badger is
//
//	run (8 bytes) | bucket of the page's last record (4 bytes) | page number (8 bytes)
//
// so the pages of a run are together and in order, and a bucket leads to the
// first page that can hold it. Badger ends each key with a version.
const (
	pageKeyLen = 8 + bucketLen + 8
	versionLen = 8

	// maxSerial is more runs than a store will have written, and more pages than a
	// run will have. Text or a hash of a page key's length is nearly always beyond
	// it, and so is known to be someone else's key.
	maxSerial = 1 << 48
)

// pageKey returns a key without a version.
func pageKey(id uint64, bucket uint32, number uint64) []byte {
	key := binary.BigEndian.AppendUint64(make([]byte, 0, pageKeyLen), id)
	return binary.BigEndian.AppendUint64(binary.BigEndian.AppendUint32(key, bucket), number)
}

// isPageKey reports whether a key, which has its version, could be a page's.
func isPageKey(key []byte) bool {
	return len(key) == pageKeyLen+versionLen && runOf(key) < maxSerial && binary.BigEndian.Uint64(key[8+bucketLen:]) < maxSerial
}

// runOf returns the run of a page's key, which has its version. For any other
// key, it returns a number that sorts among runs as the key does among theirs.
func runOf(key []byte) uint64 { return leading(y.ParseKey(key)) }

// lastBucketOf returns the bucket in a page's key.
func lastBucketOf(key []byte) uint32 { return binary.BigEndian.Uint32(key[8:]) }
