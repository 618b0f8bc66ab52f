package enumerate

import (
	"cmp"
	"context"
	"errors"
	"hash/maphash"
	"maps"
	"slices"

	"github.com/nqueens/nqueens/board"
	"github.com/nqueens/nqueens/board/notation"
	"github.com/nqueens/nqueens/store"
)

// A Census counts the boards of one size in some sources.
type Census struct {
	N          int    `json:"n"`
	Boards     uint64 `json:"boards"`
	Valid      uint64 `json:"valid"`
	Invalid    uint64 `json:"invalid"`    // damaged lines too
	Duplicates uint64 `json:"duplicates"` // among the valid
	Distinct   uint64 `json:"distinct"`   // among the valid
	Unique     uint64 `json:"unique"`     // their classes
}

// An Output is called once, before the first board. It returns the function
// that takes each board, which is valid during that call.
type Output func(Outline) (write func(board.Board) error, err error)

// An Outline tells an [Output] what is to come.
type Outline struct {
	N      int    // the size of every board, or 0 if there are several sizes or none
	Boards uint64 // how many, as far as that is known
	Base   int    // 1 if every source counts its columns from 1, and otherwise 0
}

// A collection is the union of some sources, by size.
type collection struct {
	opts SourceOptions
	// findDuplicates asks where the duplicates are, and byClass makes each
	// further member of a class one.
	findDuplicates, byClass bool
	// copyStores keeps no source open, so that one can then be written to.
	copyStores bool
	puzzle     func(n int) (board.Puzzle, error) // nil if there is none

	pool    *store.Pool
	groups  map[int]*group
	latest  *group // that of the last board
	unsized uint64 // damaged lines before any size was known

	sources             []SourceSummary
	invalid, duplicates faults
	seed                maphash.Seed // for their identities
	canonical           board.Board
}

// A group holds the boards of one size.
type group struct {
	Census
	set    *store.Set
	puzzle board.Puzzle
}

// read collects the sources. The caller must close the collection in any case.
func (c *collection) read(ctx context.Context, sources []Source) (err error) {
	if len(sources) == 0 {
		return board.InputErrorf("there is nothing to read; name a file or a store")
	}
	opts := c.storeOptions("")
	if c.findDuplicates {
		opts.OnDuplicate, opts.DuplicateClasses = c.noteDuplicate, c.byClass
	}
	if c.pool, err = store.NewPool(ctx, opts); err != nil {
		return err
	}
	c.groups, c.seed, c.opts.KeepQueens = map[int]*group{}, maphash.MakeSeed(), true
	for _, source := range sources {
		summary := SourceSummary{Name: source.Name, IsStore: source.isStore()}
		if summary.IsStore {
			err = c.readStore(ctx, source.Name, len(sources) == 1)
		} else {
			summary.Summary, err = c.readFile(ctx, source)
		}
		if err != nil {
			return err
		}
		c.sources = append(c.sources, summary)
	}
	if c.unsized > 0 {
		return board.InputErrorf("%v; no board shows what size is meant, so give it with --size", c.invalid.findings(c.sources)[0])
	}
	for _, g := range c.groups {
		if err := g.set.Save(ctx); err != nil {
			return err
		}
		g.Distinct, g.Unique = g.set.Counts()
		g.Boards, g.Duplicates = g.Valid+g.Invalid, g.Valid-g.Distinct
		if c.byClass {
			g.Duplicates = g.Valid - g.Unique
		}
	}
	return nil
}

func (c *collection) storeOptions(dir string) store.Options {
	return store.Options{Dir: dir, TempDir: c.opts.TempDir, Memory: c.opts.Memory, Progress: c.opts.SetProgress}
}

func (c *collection) close() (err error) {
	for _, g := range c.groups {
		err = cmp.Or(err, g.set.Close())
	}
	if c.pool != nil {
		err = cmp.Or(err, c.pool.Close())
	}
	return err
}

// bySize returns the groups, smallest size first.
func (c *collection) bySize() []*group {
	return slices.SortedFunc(maps.Values(c.groups), func(a, b *group) int { return cmp.Compare(a.N, b.N) })
}

func outline(groups []*group, boards uint64, sources []SourceSummary) Outline {
	o := Outline{Boards: boards, Base: 1}
	if len(groups) == 1 {
		o.N = groups[0].N
	}
	for _, source := range sources {
		o.Base = min(o.Base, source.firstColumn())
	}
	return o
}

func (c *collection) group(n int) (*group, error) {
	if c.latest != nil && c.latest.N == n {
		return c.latest, nil
	}
	g := c.groups[n]
	if g == nil {
		puzzle, err := c.puzzleOf(n)
		if err != nil {
			return nil, err
		}
		set, err := c.pool.Set(n)
		if err != nil {
			return nil, err
		}
		g = &group{Census{N: n, Invalid: c.unsized}, set, puzzle}
		c.groups[n], c.unsized = g, 0
	}
	c.latest = g
	return g, nil
}

func (c *collection) readFile(ctx context.Context, source Source) (notation.Summary, error) {
	summary, err := source.parse(ctx, &c.opts, c.add)
	if err == nil && summary.EmptySize != 0 {
		_, err = c.group(summary.EmptySize)
	}
	return summary, err
}

// add takes a record of the source that is being read.
func (c *collection) add(record *notation.Record) error {
	at, problem := positionOf(len(c.sources), record.Line), record.Err
	g := c.latest // a damaged line of no clear size counts with the board before it
	if record.N != 0 {
		var err error
		if g, err = c.group(record.N); err != nil {
			return err
		}
	}
	if problem == nil && c.puzzle != nil {
		problem = cmp.Or(record.Board.Check(), checkPuzzle(&g.puzzle, record.Board))
	}
	if problem == nil {
		// The set runs the plain check, and refuses a board that fails it.
		if problem = g.set.AddAt(record.Board, uint64(at)); problem == nil {
			g.Valid++
			return nil
		}
		if !errors.Is(problem, board.ErrInput) {
			return problem
		}
	}
	if g != nil {
		g.Invalid++
	} else {
		c.unsized++
	}
	if c.invalid.wants(at) {
		c.invalid.add(fault{at: at, describe: describeInvalid(record, problem)})
	}
	return nil
}

func (c *collection) noteDuplicate(b board.Board, where uint64) {
	if at := position(where); c.duplicates.wants(at) {
		c.duplicates.add(fault{at: at, describe: describeDuplicate(b, c.byClass), identity: c.identityOf(b)})
	}
}

func (c *collection) readStore(ctx context.Context, dir string, alone bool) (err error) {
	set, err := store.OpenReadOnly(ctx, c.storeOptions(dir))
	if err != nil {
		return err
	}
	n := set.N()
	boards, classes := set.Counts()
	if c.opts.Size != 0 && c.opts.Size != n {
		return cmp.Or(board.InputErrorf("the store %s holds boards of N=%d, not N=%d; drop --size", dir, n, c.opts.Size), set.Close())
	}
	// A store has no duplicates of its own, so alone it is the union already.
	if alone && !c.copyStores && c.puzzle == nil && (!c.byClass || boards == classes) {
		c.groups[n] = &group{Census: Census{N: n, Valid: boards}, set: set}
		return nil
	}
	defer func() { err = cmp.Or(err, set.Close()) }()
	isFirst := c.groups[n] == nil
	g, err := c.group(n)
	if err != nil {
		return err
	}
	if !c.findDuplicates || isFirst && !c.byClass && c.puzzle == nil {
		g.Valid += boards
		return g.set.AddSet(ctx, set, store.Members)
	}
	record := notation.Record{N: n}
	return set.Each(ctx, store.Members, func(b board.Board) error {
		record.Board = b
		record.Line++
		return c.add(&record)
	})
}
