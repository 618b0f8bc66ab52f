package store

import (
	"bytes"
	"context"
)

// sortRecords sorts records of one width as bytes, in place, by their most
// significant byte first (the American flag sort). If ctx ends it early, the
// records are all still there.
func sortRecords(ctx context.Context, records []byte, width int) error {
	s := radixSort{pacer{ctx: ctx}, width, make([]byte, width), make([]byte, width)}
	return s.sort(records, 0)
}

type radixSort struct {
	pace        pacer
	width       int
	held, spare []byte
}

// Below this many records, 256 counters cost more than comparisons.
const insertionLimit = 24

// sort sorts records that agree in their first depth bytes.
func (s *radixSort) sort(records []byte, depth int) error {
	width := s.width
	if len(records) <= insertionLimit*width {
		s.insertionSort(records, depth)
		return nil
	}
	// Measure the records of each digit, at the first depth where the digits differ.
	var ends [256]int
	for ; ; depth++ {
		if depth == width {
			return nil
		}
		for at := depth; at < len(records); at += width {
			ends[records[at]] += width
		}
		if ends[records[depth]] < len(records) {
			break
		}
		ends[records[depth]] = 0
	}
	var next [256]int
	for digit := 1; digit < len(ends); digit++ {
		next[digit] = ends[digit-1]
		ends[digit] += ends[digit-1]
	}
	if err := s.distribute(records, depth, &next, &ends); err != nil {
		return err
	}
	start := 0
	for _, end := range ends {
		if end-start > width {
			if err := s.sort(records[start:end], depth+1); err != nil {
				return err
			}
		}
		start = end
	}
	return nil
}

// distribute moves each record to the part of records that its digit at depth
// owns, which is from next[digit] to ends[digit]. A record that is in the way is
// picked up and placed next, until one fits the hole that the first one left.
func (s *radixSort) distribute(records []byte, depth int, next, ends *[256]int) error {
	width, held, spare := s.width, s.held, s.spare
	for digit := range next {
		for ; next[digit] < ends[digit]; next[digit] += width {
			if err := s.pace.step(width); err != nil {
				return err
			}
			hole := records[next[digit]:][:width]
			if int(hole[depth]) == digit {
				continue
			}
			copy(held, hole)
			for int(held[depth]) != digit {
				target := records[next[held[depth]]:][:width]
				next[held[depth]] += width
				copy(spare, target)
				copy(target, held)
				held, spare = spare, held
			}
			copy(hole, held)
		}
	}
	return nil
}

func (s *radixSort) insertionSort(records []byte, depth int) {
	width := s.width
	for at := width; at < len(records); at += width {
		rest, to := records[at+depth:at+width], at
		for to > 0 && less(rest, records[to-width+depth:to]) {
			to -= width
		}
		if to < at {
			copy(s.held, records[at:])
			copy(records[to+width:], records[to:at])
			copy(records[to:], s.held)
		}
	}
}

// less compares slices of one length, whose first bytes usually differ.
func less(a, b []byte) bool {
	if len(a) > 0 && a[0] != b[0] {
		return a[0] < b[0]
	}
	return bytes.Compare(a, b) < 0
}
