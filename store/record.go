package store

import "encoding/binary"

// A layout describes a set's records on disk:
//
//	bucket (4 bytes) | key | position (8 bytes, if positioned) | images (1 byte)
//
// The bucket is the high half of the key's hash. The position is that of
// [Set.AddAt]. Numbers are big-endian, so sorting records as bytes brings those
// of one class together, in the order of their positions.
type layout struct {
	keyLen     int
	positioned bool
}

const (
	bucketLen   = 4
	positionLen = 8
)

func bucketOf(hash uint64) uint32 { return uint32(hash >> 32) }

func (l layout) width() int {
	if l.positioned {
		return bucketLen + l.keyLen + positionLen + 1
	}
	return bucketLen + l.keyLen + 1
}

func (l layout) append(dst []byte, hash uint64, key []byte, position uint64, images imageSet) []byte {
	dst = append(binary.BigEndian.AppendUint32(dst, bucketOf(hash)), key...)
	if l.positioned {
		dst = binary.BigEndian.AppendUint64(dst, position)
	}
	return append(dst, byte(images))
}

// class returns the part that the records of one class share.
func (l layout) class(record []byte) []byte    { return record[:bucketLen+l.keyLen] }
func (l layout) key(record []byte) []byte      { return record[bucketLen : bucketLen+l.keyLen] }
func (l layout) images(record []byte) imageSet { return imageSet(record[len(record)-1]) }

// position returns 0 for a record that has none.
func (l layout) position(record []byte) uint64 {
	if !l.positioned {
		return 0
	}
	return binary.BigEndian.Uint64(record[bucketLen+l.keyLen:])
}

// leading returns a record's first 8 bytes as a number that sorts as they do.
func leading(record []byte) uint64 {
	if len(record) >= 8 {
		return binary.BigEndian.Uint64(record)
	}
	var padded [8]byte
	copy(padded[:], record)
	return binary.BigEndian.Uint64(padded[:])
}
