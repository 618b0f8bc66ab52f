package weigh

import (
	"testing"

	"github.com/nqueens/nqueens/board/notation/internal/layout"
	"github.com/nqueens/nqueens/board/notation/internal/parse"
)

// These thresholds show in no small file, so their rules are called directly.

func TestALoneNumberAbove99IsDamageAtOnce(t *testing.T) {
	for value, wantDamage := range map[int]bool{99: false, 100: true} {
		l := layout.New(layout.Flags{})
		p := parse.NewParser(l, func(*parse.Record) error { return nil })
		w := New(l, p)
		p.Weigher, p.Records = w, 1
		w.weighNumbers(2, []int{value}, false)
		if got := p.Illegible == 1; got != wantDamage {
			t.Errorf("%d: damage is %v", value, got)
		}
	}
}

func TestALookalikeIsSoughtAmongThreePieces(t *testing.T) {
	counter := parse.Piece{Shape: layout.BareList, End: 9}
	for others, want := range map[int]bool{2: true, 3: false} {
		l := layout.New(layout.Flags{})
		l.Set(counter.Shape, layout.Form{Role: layout.Counters}, layout.Look{})
		p := parse.NewParser(l, nil)
		p.Numbers, p.Pieces = []parse.Number{{Start: 1}}, append([]parse.Piece{counter}, make([]parse.Piece, others)...)
		if got := (&leftover{Parser: p, layout: l}).isInLookalike(0); got != want {
			t.Errorf("before %d other pieces: got %v", others, got)
		}
	}
}

func TestOnlyASoundBoardAfterTheSampleProvesItsSize(t *testing.T) {
	l := &layout.Layout{Horizon: 9}
	w := New(l, parse.NewParser(l, nil))
	for line, want := range map[int]bool{9: false, 10: true} {
		if got := w.ProvesSize(&parse.Piece{Shape: layout.BareList, Cols: []int{1, 3, 0, 2}, Last: line}); got != want {
			t.Errorf("line %d: got %v", line, got)
		}
	}
	if w.ProvesSize(&parse.Piece{Shape: layout.BareList, Cols: []int{1, 3, 3, 2}, Last: 10}) {
		t.Error("a board with two queens in a column proves its size")
	}
}
