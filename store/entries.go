package store

// This file reads a group of tables as badger's DB would.
//
// The tables that a disk writes hold one run each, and never overlap. The DB,
// if someone opens the folder with it, may leave tables that hold several runs,
// that overlap, that hold several versions of a key, or that hold tombstones,
// which mark a key as deleted.

import (
	"bytes"
	"slices"
	"time"

	sst "github.com/dgraph-io/badger/v4/table"
	"github.com/dgraph-io/badger/v4/y"
)

// These belong to badger's format, but badger does not export them.
const (
	tombstoneFlag = 1 << 0     // in an entry's Meta: the key is deleted
	valueLogFlag  = 1 << 1     // in an entry's Meta: the value is in a .vlog file
	badgerPrefix  = "!badger!" // starts the keys that the DB keeps for itself
)

// entries visits keys in order, each in its newest version. It passes over
// those that are deleted or expired, and badger's own.
type entries struct {
	merged y.Iterator // nil if there are no tables
	stale  bool       // merged stands on an entry that has been visited
	key    []byte     // with its version
	value  y.ValueStruct
}

// readEntries returns the entries of the tables from a key on, which has no
// version. They stand before the first.
func readEntries(tables []*pageTable, from []byte) *entries {
	var iterators []y.Iterator
	for _, chain := range chains(tables) {
		iterators = append(iterators, sst.NewConcatIterator(chain, 0))
	}
	e := &entries{merged: sst.NewMergeIterator(iterators, false)}
	if e.merged != nil {
		const newest = ^uint64(0)
		e.merged.Seek(y.KeyWithTs(from, newest))
	}
	return e
}

// chains divides tables into as few groups as it can, each in order and without
// overlap. A group needs only one of its tables in use at a time.
func chains(tables []*pageTable) (groups [][]*sst.Table) {
	bySmallest := func(a, b *pageTable) int { return y.CompareKeys(a.Smallest(), b.Smallest()) }
	for _, t := range slices.SortedFunc(slices.Values(tables), bySmallest) {
		at := slices.IndexFunc(groups, func(group []*sst.Table) bool {
			return y.CompareKeys(group[len(group)-1].Biggest(), t.Smallest()) < 0
		})
		if at < 0 {
			at, groups = len(groups), append(groups, nil)
		}
		groups[at] = append(groups[at], t.Table)
	}
	return groups
}

// next moves to the next entry, and reports whether there is one.
func (e *entries) next() bool {
	if e.merged == nil {
		return false
	}
	if e.stale {
		e.merged.Next()
	}
	for ; e.merged.Valid(); e.merged.Next() {
		if y.SameKey(e.merged.Key(), e.key) {
			continue // an older version
		}
		e.key, e.value = append(e.key[:0], e.merged.Key()...), e.merged.Value()
		if !isDeleted(e.value) && !bytes.HasPrefix(e.key, []byte(badgerPrefix)) {
			e.stale = true
			return true
		}
	}
	e.close()
	return false
}

func isDeleted(value y.ValueStruct) bool {
	hasExpired := value.ExpiresAt != 0 && value.ExpiresAt <= uint64(time.Now().Unix())
	return value.Meta&tombstoneFlag != 0 || hasExpired
}

func (e *entries) close() {
	if e.merged != nil {
		_ = e.merged.Close() // fails only in deleting a table, which is never released
		e.merged = nil
	}
}
