package store

import (
	"context"
	"flag"
	"maps"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/nqueens/nqueens/board"
	"github.com/nqueens/nqueens/symmetry"
)

// The properties see the same cases each time, unless -rapid.seed asks for others.
func init() {
	if err := flag.Set("rapid.seed", "1"); err != nil {
		panic(err)
	}
}

// solutions returns those of size n, sorted, by the plainest search.
func solutions(n int) (all []board.Board) {
	var extend func(b board.Board)
	extend = func(b board.Board) {
		if len(b) == n {
			all = append(all, slices.Clone(b))
			return
		}
	columns:
		for col := range n {
			for row, other := range b {
				if other == col || other-col == len(b)-row || col-other == len(b)-row {
					continue columns
				}
			}
			extend(append(b, col))
		}
	}
	extend(make(board.Board, 0, n))
	return all
}

// knightsWalk returns a solution of size n, which 2 and 3 must not divide. Each
// start gives another.
func knightsWalk(n, start int) board.Board {
	b := make(board.Board, n)
	for row := range b {
		b[row] = (start + 2*row) % n
	}
	return b
}

// failer is what testing.TB and rapid.T share.
type failer interface {
	Helper()
	Fatalf(format string, args ...any)
}

func must(t failer, err error) {
	t.Helper()
	if err != nil {
		t.Fatalf("%v", err)
	}
}

func open(t testing.TB, n int, opts Options) *Set {
	t.Helper()
	s, err := Open(context.Background(), n, opts)
	must(t, err)
	t.Cleanup(func() { must(t, s.Close()) })
	return s
}

// cramped makes a few boards take the paths of a set far beyond memory.
var cramped = limits{tables: 40, pending: 128, sorting: 64, merging: 3 * (pageSize + 64)}

// A model is the set as a map.
type model map[string]board.Board

func modelOf(boards ...board.Board) model {
	m := model{}
	for _, b := range boards {
		m.add(b, false)
	}
	return m
}

func (m model) add(b board.Board, class bool) (isNew bool) {
	before := len(m)
	for op := range symmetry.Ops {
		if image := op.Apply(nil, b); class || op == symmetry.Identity {
			m[image.String()] = image
		}
	}
	return len(m) > before
}

func (m model) sorted() []board.Board {
	return slices.SortedFunc(maps.Values(m), slices.Compare[board.Board])
}

func (m model) view(view View) []board.Board {
	shown := model{}
	for _, b := range m {
		if view == Representatives {
			class := model{}
			class.add(b, true)
			b = class.sorted()[0]
		}
		shown.add(b, view == Expanded)
	}
	return shown.sorted()
}

func (m model) checkCounts(t failer, s *Set) {
	t.Helper()
	want := tally{Boards: uint64(len(m)), Classes: uint64(len(m.view(Representatives)))}
	for _, b := range m {
		want.Digest.Add(b)
	}
	got := tally{Digest: s.Digest()}
	if got.Boards, got.Classes = s.Counts(); got != want {
		t.Fatalf("the set has %+v, want %+v", got, want)
	}
}

func (m model) check(t failer, s *Set, views ...View) {
	t.Helper()
	for _, view := range views {
		var got []board.Board
		must(t, s.Sorted(context.Background(), view, func(b board.Board) error {
			got = append(got, slices.Clone(b))
			return nil
		}))
		if want := m.view(view); !slices.EqualFunc(got, want, slices.Equal) {
			t.Fatalf("view %d has %d boards that differ from the %d wanted", view, len(got), len(want))
		}
		copied, err := Open(context.Background(), s.n, Options{})
		must(t, err)
		must(t, copied.AddSet(context.Background(), s, view))
		modelOf(got...).checkCounts(t, copied)
		boards, digest, err := s.Summarize(context.Background(), view)
		if must(t, err); boards != uint64(len(got)) || digest != copied.Digest() {
			t.Fatalf("view %d is summed up as %d boards with digest %v", view, boards, digest)
		}
	}
	m.checkCounts(t, s)
}

var allViews = []View{Members, Representatives, Expanded}

// exercise applies random operations to a set and to its model.
func exercise(t *rapid.T, s *Set, m model, boards []board.Board) {
	for range rapid.IntRange(0, 60).Draw(t, "steps") {
		b, class := rapid.SampledFrom(boards).Draw(t, "board"), rapid.Bool().Draw(t, "class")
		want := m.add(b, class)
		switch step := rapid.IntRange(0, 19).Draw(t, "step"); {
		case step < 15:
			must(t, s.add(b, class, 0))
			if step == 14 {
				must(t, s.Flush())
			}
		default:
			isNew, err := s.insert(b, class)
			if must(t, err); isNew != want {
				t.Fatalf("inserting %v gave %t, want %t", b, isNew, want)
			}
			m.checkCounts(t, s)
		}
	}
}
