package settle

import (
	"fmt"
	"math/bits"
	"slices"

	"github.com/nqueens/nqueens/board"
	"github.com/nqueens/nqueens/board/notation/internal/scan"
)

// A view is one of the eight ways to turn or flip a board; bits 0 to 2 say
// whether to flip the rows, flip the columns, and swap the two. A program that
// prints a grid and a list often numbers them differently, but always alike.
type view uint8

const views = 8

func (v view) shows(a, b board.Board) bool {
	n := len(a)
	if n != len(b) {
		return false
	}
	for row, col := range a {
		if v&1 != 0 {
			row = n - 1 - row
		}
		if v&2 != 0 {
			col = n - 1 - col
		}
		if v&4 != 0 {
			row, col = col, row
		}
		if row < 0 || row >= n || b[row] != col {
			return false
		}
	}
	return true
}

// A pairing says whether one notation repeats the board before it in another.
type pairing struct {
	found bool
	view  view
}

// twinRules finds the boards that a file shows in more than one notation.
type twinRules struct {
	decided  bool
	paired   bool
	pairings [scan.Kinds][scan.Kinds]pairing // by the earlier kind, then the later
	last     scan.Finding                    // the board before, if paired
}

// drop marks the twins, and as damage those that should be twins and are not.
func (t *twinRules) drop(window []entry) error {
	if !t.decided {
		if err := t.decide(window); err != nil {
			return err
		}
	}
	if !t.paired {
		return nil
	}
	for i := range window {
		e := &window[i]
		if e.verdict != report {
			continue
		}
		last := t.last
		p := t.pairings[last.Kind][e.Kind]
		differs := p.found && last.Err == nil && e.Err == nil && !p.view.shows(last.Values, e.Values)
		last.Values = append(last.Values[:0], e.Values...)
		t.last = e.Finding
		t.last.Values = last.Values
		if differs {
			e.N, e.Err = len(e.Values), fmt.Errorf("this board (%v) differs from the same board on line %d (%v)", e.Kind, last.Line, last.Kind)
		} else if p.found && last.Err == nil && e.Err == nil {
			e.verdict = twin
		}
	}
	return nil
}

// decide looks at the first window that has boards. Two notations pair up if the
// second nearly always follows the first, and at least half the time agrees with
// it under one view. If they take turns and do not agree, one of them may have been
// misread, so the file is refused. Otherwise they may still come in sections.
func (t *twinRules) decide(window []entry) error {
	var boards [scan.Kinds]int
	var follows [scan.Kinds][scan.Kinds]int
	var agrees [scan.Kinds][scan.Kinds][views]int
	var first, last *entry
	var kinds uint
	for i := range window {
		e := &window[i]
		if e.verdict != report {
			continue
		}
		if first == nil {
			first = e
		} else if e.Kind != last.Kind && e.Kind != first.Kind {
			follows[last.Kind][e.Kind]++
			for v := range view(views) {
				if e.Err == nil && last.Err == nil && v.shows(last.Values, e.Values) {
					agrees[last.Kind][e.Kind][v]++
				}
			}
		}
		boards[e.Kind]++
		kinds |= 1 << e.Kind
		last = e
	}
	t.decided = first != nil
	// One turn is enough if a file has just two boards, and one is a drawing.
	isOneDrawn := t.decided && bits.OnesCount(kinds) == 2 && boards[scan.Grid] == 1 && first.N == last.N && first.Err == nil && last.Err == nil
	var doubt error
	for earlier := range scan.Kinds {
		for later := range scan.Kinds {
			agreed := slices.Max(agrees[earlier][later][:])
			best := view(slices.Index(agrees[earlier][later][:], agreed))
			// Different solutions are often images of each other, so any view but
			// the plain one must hold for the file as a whole.
			needed := boards[later]
			if best != 0 {
				needed = max(needed, boards[earlier])
			}
			if agreed > 0 && 2*agreed >= needed && 4*follows[earlier][later] >= 3*needed {
				t.pairings[earlier][later], t.paired = pairing{true, best}, true
			} else if turns := follows[earlier][later]; doubt == nil && (turns > 1 || turns == 1 && isOneDrawn) && 4*turns >= 3*max(boards[earlier], boards[later]) {
				doubt = board.InputErrorf("line %d: boards as %v and as %v take turns, but differ; say which to read with --from", first.Line, earlier, later)
			}
		}
	}
	if !t.paired && doubt != nil {
		return doubt
	}
	if !t.paired && bits.OnesCount(kinds) > 1 {
		dropRepeatsAcrossKinds(window)
	}
	return nil
}

// dropRepeatsAcrossKinds counts each board as often as the notation that shows it
// most often does.
func dropRepeatsAcrossKinds(window []entry) {
	shown := map[string][scan.Kinds]int{}
	for i := range window {
		if e := &window[i]; e.verdict == report && e.Err == nil {
			key := board.Board(e.Values).String()
			times := shown[key]
			if times[e.Kind] < slices.Max(times[:]) {
				e.verdict = twin
			}
			times[e.Kind]++
			shown[key] = times
		}
	}
}
