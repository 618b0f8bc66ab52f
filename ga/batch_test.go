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
	asked atomic.Int64
}

func (s *findingSet) KnownClasses(boards board.Batch, known []bool) {
	for i := range boards.Len() {
		known[i] = s.boards[string(boards.Board(nil, i).AppendKey(nil))] != nil
		s.asked.Add(1)
	}
}

func TestLookUpsLeaveTheRunAsItIs(t *testing.T) {
	for settings, sparesInsertions := range map[string]bool{
		"g=3 p=200": false, // nearly every hit is new
		// Most of these children are copies of known solutions.
		"g=3 p=200 crossover=none m=0.2 fold-rate=0": true,
	} {
		opts := options(t, settings)
		plain, finding := newMapSet(), &findingSet{mapSet: newMapSet()}
		want := enumerate(t, 17, plain, opts)
		opts.Workers = 3
		if got := enumerate(t, 17, finding, opts); !reflect.DeepEqual(got, want) {
			t.Errorf("%s: got %+v, want %+v", settings, got, want)
		}
		if spared := len(plain.log) - len(finding.log); (spared > 0) != sparesInsertions || finding.asked.Load() == 0 {
			t.Errorf("%s: the set was asked of %d solutions, and spared %d insertions", settings, finding.asked.Load(), spared)
		}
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
