package ga

import (
	"reflect"
	"sync/atomic"
	"testing"

	"github.com/nqueens/nqueens/board"
)

// A findingSet is a mapSet with the optional method, for a set of whole classes.
type findingSet struct {
	*mapSet
	answeredKnown atomic.Int64
}

func (s *findingSet) KnownClasses(boards board.Batch, known []bool) {
	for i := range boards.Len() {
		known[i] = s.boards[string(boards.Board(nil, i).AppendKey(nil))] != nil
		if known[i] {
			s.answeredKnown.Add(1)
		}
	}
}

func TestSharedLookUpsLeaveTheRunAsItIs(t *testing.T) {
	// A folded child often reaches one of the few symmetric solutions, so even
	// this short run meets some twice.
	opts := options(t, "g=5 p=1000 fold-rate=1")
	plain, finding := newMapSet(), &findingSet{mapSet: newMapSet()}
	want := enumerate(t, 17, plain, opts)
	opts.Workers = 3
	if got := enumerate(t, 17, finding, opts); !reflect.DeepEqual(got, want) {
		t.Errorf("got %+v, want %+v", got, want)
	}
	if spared := len(plain.log) - len(finding.log); spared == 0 || int64(spared) != finding.answeredKnown.Load() {
		t.Errorf("the set knew %d solutions, and was spared %d insertions", finding.answeredKnown.Load(), spared)
	}
}

func TestTheSweepIsTheDefaultWhereItFits(t *testing.T) {
	for n, want := range map[int]string{8: sweepRepair, 17: sweepRepair, 32: sweepRepair, 33: "descend"} {
		found := newMapSet()
		result := enumerate(t, n, found, options(t, "g=0 p=20"))
		if result.Settings.RepairMethod != want || len(found.boards) == 0 {
			t.Errorf("N=%d: %s found %d solutions, want %s", n, result.Settings.RepairMethod, len(found.boards), want)
		}
	}
}

// Users repeat runs by their seeds, so these figures must not drift.
func TestOtherRepairsKeepTheirRunsOnWideBoards(t *testing.T) {
	for _, c := range []struct {
		n           int
		settings    string
		evaluations uint64
	}{
		{18, "g=1 repair-method=wander", 866214},
		{24, "g=1 repair-method=descend", 19714},
	} {
		if got := enumerate(t, c.n, newMapSet(), options(t, c.settings)).Evaluations; got != c.evaluations {
			t.Errorf("N=%d, %s took %d evaluations, want %d", c.n, c.settings, got, c.evaluations)
		}
	}
}
