package store

import (
	"cmp"
	"encoding/binary"
	"slices"
	"testing"

	"github.com/cespare/xxhash/v2"

	"github.com/nqueens/nqueens/board"
)

func batchOf(boards []board.Board) board.Batch {
	batch := board.Batch{N: len(boards[0])}
	for _, col := range slices.Concat(boards...) {
		batch.Cols = append(batch.Cols, byte(col))
	}
	return batch
}

func TestDigestFollowsItsDefinition(t *testing.T) {
	for _, n := range []int{1, 8, 256, 257, 1000} {
		b := knightsWalk(n, 0)
		var text []byte
		for _, col := range b {
			if n <= 256 {
				text = append(text, byte(col))
			} else {
				text = binary.LittleEndian.AppendUint32(text, uint32(col))
			}
		}
		var d Digest
		if d.Add(b); d.sum != xxhash.Sum64(text) {
			t.Errorf("N=%d: digest %v", n, d)
		}
	}
}

func TestDigestIgnoresOrderAndBatching(t *testing.T) {
	boards := solutions(8)
	var forward, mixed, rest Digest
	for _, b := range boards {
		forward.Add(b)
	}
	for _, b := range slices.Backward(boards[30:]) {
		rest.Add(b)
	}
	if mixed.AddBatch(batchOf(boards[:30])); mixed == forward {
		t.Error("a part has the digest of the whole")
	}
	if mixed.Merge(rest); mixed != forward {
		t.Errorf("got %v and %v", mixed, forward)
	}
}

func TestDigestText(t *testing.T) {
	text, err := Digest{0xabc}.MarshalText()
	var back Digest
	if must(t, cmp.Or(err, back.UnmarshalText(text))); string(text) != "0000000000000abc" || back.sum != 0xabc {
		t.Errorf("wrote %s and read %v", text, back)
	}
	for _, bad := range []string{"", "abc", "000000000000000g"} {
		if back.UnmarshalText([]byte(bad)) == nil {
			t.Errorf("read %q", bad)
		}
	}
}

func TestDigestAllocatesNothing(t *testing.T) {
	var d Digest
	batch, small, large := batchOf(solutions(8)), knightsWalk(7, 0), knightsWalk(1001, 0)
	if allocations := testing.AllocsPerRun(5, func() { d.AddBatch(batch); d.Add(small); d.Add(large) }); allocations != 0 {
		t.Errorf("%v allocations", allocations)
	}
}
