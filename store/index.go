package store

import (
	"bytes"
	"encoding/binary"
	"slices"
)

// A pageIndex finds a class in a run with a few misses of the processor's caches.
// Seeking in badger's tables takes several times as long.
type pageIndex struct {
	pages [][]byte // in the tables' memory maps
	lasts []uint32 // the bucket of each page's last record
}

func (r run) readIndex() *pageIndex {
	c := r.open(0)
	defer c.close()
	var index pageIndex
	for page := c.nextPage(); page != nil; page = c.nextPage() {
		index.pages, index.lasts = append(index.pages, page), append(index.lasts, c.lastBucket())
	}
	return &index
}

// find returns the members of a class that the run holds.
func (x *pageIndex) find(l layout, bucket uint32, key []byte) (images imageSet) {
	width := l.width()
	parts := (width + pageSize - 1) / pageSize
	for at, _ := slices.BinarySearch(x.lasts, bucket); at < len(x.lasts); at += parts {
		page := x.pages[at]
		if parts > 1 && x.lasts[at] == bucket {
			page = slices.Concat(x.pages[at : at+parts]...)
		}
		for rest := page[x.start(at, width, bucket):]; len(rest) >= width && binary.BigEndian.Uint32(rest) == bucket; rest = rest[width:] {
			if bytes.Equal(l.key(rest), key) {
				images |= l.images(rest[:width])
			}
		}
		if x.lasts[at] > bucket {
			break
		}
	}
	return images
}

// start returns the offset in a page of the first record whose bucket is not
// below the given one, which the page must reach. Hashes are spread evenly, so it
// walks from where that record should be.
func (x *pageIndex) start(at, width int, bucket uint32) int {
	page, least := x.pages[at], uint32(0)
	if at > 0 {
		least = x.lasts[at-1]
	}
	offset := width * int(uint64(len(page)/width)*uint64(bucket-least)/(uint64(x.lasts[at]-least)+1))
	for offset > 0 && binary.BigEndian.Uint32(page[offset-width:]) >= bucket {
		offset -= width
	}
	for binary.BigEndian.Uint32(page[offset:]) < bucket {
		offset += width
	}
	return offset
}
