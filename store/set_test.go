package store

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"maps"
	"math/rand/v2"
	"os"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/nqueens/nqueens/board"
)

func TestSetInMemoryMatchesModel(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		n := rapid.SampledFrom([]int{1, 4, 5, 6, 8}).Draw(t, "n")
		s, err := Open(context.Background(), n, Options{})
		must(t, err)
		s.pool.limits.cached = rapid.SampledFrom([]int{0, 1 << 20}).Draw(t, "cached")
		m := model{}
		exercise(t, s, m, solutions(n))
		if m.check(t, s, allViews...); s.pool.temp.disk != nil {
			t.Fatalf("a small set went to disk")
		}
	})
}

func TestSpillsAndCleansUp(t *testing.T) {
	temp := t.TempDir()
	s := open(t, 8, Options{TempDir: temp})
	s.pool.limits = cramped
	boards := solutions(8)
	for _, b := range slices.Concat(boards[5:], boards[40:60]) {
		must(t, s.Add(b))
	}
	must(t, s.Flush())
	if entries, _ := os.ReadDir(temp); len(entries) != 1 || len(s.runs) < 4 {
		t.Fatalf("%d runs in %d temporary stores, want several in one", len(s.runs), len(entries))
	}
	modelOf(boards[5:]...).check(t, s, allViews...)
	must(t, s.Close())
	if entries, _ := os.ReadDir(temp); len(entries) != 0 {
		t.Errorf("Close left %v", entries)
	}
	if err := s.Add(boards[0]); !errors.Is(err, errClosed) {
		t.Errorf("Add after Close gave %v", err)
	}
}

func TestSetOnDiskMatchesModel(t *testing.T) {
	seeds := 12
	if testing.Short() {
		seeds = 4
	}
	for seed := range seeds {
		n, opts := []int{5, 8, 6}[seed%3], Options{TempDir: t.TempDir()}
		if seed%2 == 1 {
			opts.Dir = t.TempDir()
		}
		boards := solutions(n)
		rapid.Custom(func(t *rapid.T) bool {
			m := model{}
			for range 2 {
				s, err := Open(context.Background(), n, opts)
				must(t, err)
				m.checkCounts(t, s)
				if s.pool.limits = cramped; seed%4 == 3 {
					s.pool.limits.tables = 1 << 20
				}
				exercise(t, s, m, boards)
				m.check(t, s, allViews[seed%3])
				exercise(t, s, m, boards)
				if opts.Dir == "" {
					m.check(t, s, Members)
					clear(m)
				}
				must(t, s.Close())
			}
			return true
		}).Example(seed)
	}
}

func TestEqualHashesStayDistinct(t *testing.T) {
	boards := solutions(8)
	for name, limits := range map[string]limits{"memory": {tables: 1 << 20, sorting: 1 << 20}, "disk": cramped} {
		t.Run(name, func(t *testing.T) {
			s := open(t, 8, Options{TempDir: t.TempDir()})
			s.pool.limits, s.pool.hashShift = limits, 64
			for _, b := range boards[:40] {
				must(t, s.Add(b))
			}
			for i, b := range boards {
				if isNew, err := s.Insert(b); err != nil || isNew != (i >= 40) {
					t.Fatalf("inserting board %d gave %t, %v", i, isNew, err)
				}
			}
			modelOf(boards...).check(t, s, Members)
		})
	}
}

func TestLookUpFindsEveryPage(t *testing.T) {
	// A page has 13 records of the first size, and half of one of the second.
	for n, held := range map[int]int{1001: 100, 10_007: 12} {
		for _, shift := range []uint{7, 62} { // two first bytes of several pages each; one bucket
			s := open(t, n, Options{TempDir: t.TempDir(), Memory: 1})
			s.pool.hashShift = shift
			for start := range held {
				must(t, s.Add(knightsWalk(n, start)))
			}
			for start := range held + 10 {
				if isNew, err := s.Insert(knightsWalk(n, start)); err != nil || isNew != (start >= held) {
					t.Fatalf("N=%d: inserting board %d gave %t, %v", n, start, isNew, err)
				}
			}
		}
	}
}

func TestResumedInsertsDoNotReadTheDisk(t *testing.T) {
	boards := solutions(8)
	s := open(t, 8, Options{Dir: makeStore(t, boards[:60])})
	for i, b := range boards {
		if isNew, err := s.Insert(b); err != nil || isNew != (i >= 60) {
			t.Fatalf("inserting board %d gave %t, %v", i, isNew, err)
		}
		s.runs[0].disk = nil // from here on, a read would panic
	}
	s.runs[0].disk = s.home.disk
}

func TestDuplicatesAreReportedWithPositions(t *testing.T) {
	boards := solutions(8)
	random := rand.New(rand.NewPCG(1, 2))
	for _, classes := range []bool{false, true} {
		for _, spill := range []bool{false, true} {
			got, want := map[uint64]string{}, map[uint64]string{}
			s := open(t, 8, Options{TempDir: t.TempDir(), DuplicateClasses: classes, OnDuplicate: func(b board.Board, position uint64) {
				got[position] += b.String()
			}})
			if s.pool.limits.cached = 0; spill {
				s.pool.limits = cramped
			}
			members, seen := model{}, model{}
			for position := uint64(1); position <= 120; position++ {
				b := boards[random.IntN(len(boards))]
				if members.add(b, false); !seen.add(b, classes) {
					want[position] = b.String()
				}
				if must(t, s.AddAt(b, position)); position == 70 {
					must(t, s.Save(t.Context()))
				}
			}
			if members.check(t, s, Members); !maps.Equal(got, want) {
				t.Errorf("classes %t, spill %t: got duplicates\n%v, want\n%v", classes, spill, got, want)
			}
		}
	}
}

func TestPoolSharesOneBudget(t *testing.T) {
	const memory = 2 << 20
	temp := t.TempDir()
	pool, err := NewPool(t.Context(), Options{TempDir: temp, Memory: memory})
	must(t, err)
	// The two largest have records longer than a page.
	counts := map[int]int{5: 5, 257: 200, 1001: 400, 10_007: 40, 250_007: 2}
	if testing.Short() {
		delete(counts, 250_007)
	}
	want := map[int][]board.Board{}
	for start := range 400 {
		for _, n := range slices.Sorted(maps.Keys(counts)) {
			if start >= counts[n] {
				continue
			}
			s, err := pool.Set(n)
			must(t, err)
			want[n] = append(want[n], knightsWalk(n, start))
			must(t, cmp.Or(s.Add(want[n][start]), s.Add(want[n][start/2])))
			if used := pool.tableBytes + pool.pendingBytes; used > memory {
				t.Fatalf("the pool uses %d bytes of %d", used, memory)
			}
		}
	}
	for n, boards := range want {
		next := 0
		must(t, pool.sets[n].Sorted(t.Context(), Members, func(b board.Board) error {
			if !slices.Equal(b, boards[next]) {
				t.Errorf("N=%d: board %d differs", n, next)
			}
			next++
			return nil
		}))
		if next != len(boards) {
			t.Errorf("N=%d: %d boards, want %d", n, next, len(boards))
		}
	}
	if entries, _ := os.ReadDir(temp); len(entries) != 1 {
		t.Errorf("%d temporary stores, want 1", len(entries))
	}
	must(t, pool.Close())
}

func TestRefusals(t *testing.T) {
	s := open(t, 4, Options{})
	for _, b := range []board.Board{nil, {0}, {0, 1, 2, 3}, {1, 3, 0, 4}, {1, 3, 0, -2}, {1, 1, 1, 1}, {0, 2, 4, 1, 3}} {
		_, insertErr := s.InsertClass(b)
		for _, err := range []error{s.Add(b), s.AddClass(b), insertErr} {
			if !errors.Is(err, board.ErrInput) {
				t.Errorf("adding %v gave %v", b, err)
			}
		}
	}
	model{}.check(t, s, allViews...)

	openErr := func(n int, opts Options) error { _, err := Open(t.Context(), n, opts); return err }
	_, poolErr := NewPool(t.Context(), Options{Dir: t.TempDir()})
	for name, err := range map[string]error{
		"no size":             openErr(0, Options{}),
		"huge size":           openErr(board.MaxSize+1, Options{}),
		"negative memory":     openErr(8, Options{Memory: -1}),
		"positions in a dir":  openErr(8, Options{Dir: t.TempDir(), OnDuplicate: func(board.Board, uint64) {}}),
		"a set into itself":   s.AddSet(t.Context(), s, Members),
		"a set of another N":  s.AddSet(t.Context(), open(t, 5, Options{}), Members),
		"a pool in a dir":     poolErr,
		"a view that is none": s.Sorted(t.Context(), 3, nil),
	} {
		if !errors.Is(err, board.ErrInput) {
			t.Errorf("%s gave %v", name, err)
		}
	}
}

func TestInterruptedSaveLosesNothing(t *testing.T) {
	dir, boards := t.TempDir(), solutions(8)
	s := open(t, 8, Options{Dir: dir})
	s.pool.limits = cramped
	for _, b := range boards {
		must(t, s.Add(b))
	}
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if err := s.Save(ctx); !errors.Is(err, context.Canceled) {
		t.Fatalf("Save gave %v", err)
	}
	must(t, s.Close())

	reader, err := OpenReadOnly(t.Context(), Options{Dir: dir, TempDir: t.TempDir()})
	must(t, err)
	reader.pool.limits = cramped
	modelOf(boards...).check(t, reader, Members)
	must(t, reader.Close())
}

func TestAddingAllocatesNothing(t *testing.T) {
	s, boards := open(t, 8, Options{}), solutions(8)
	s.pool.limits.cached = 0
	addAll := func() {
		for _, b := range boards {
			_, err := s.InsertClass(b)
			must(t, cmp.Or(err, s.Add(b)))
		}
	}
	addAll()
	if allocations := testing.AllocsPerRun(5, addAll); allocations != 0 {
		t.Errorf("%v allocations", allocations)
	}
}

func TestSortRecords(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		width, digits := rapid.IntRange(1, 12).Draw(t, "width"), rapid.SampledFrom([]int{1, 2, 256}).Draw(t, "digits")
		random := rand.New(rand.NewPCG(rapid.Uint64().Draw(t, "seed"), 0))
		records := make([]byte, width*rapid.IntRange(0, 2000).Draw(t, "count"))
		for i := range records {
			records[i] = byte(255 - random.IntN(digits))
		}
		want := bytes.Join(slices.SortedFunc(slices.Chunk(records, width), bytes.Compare), nil)
		if must(t, sortRecords(context.Background(), records, width)); !bytes.Equal(records, want) {
			t.Fatalf("the records are out of order")
		}
	})
}
