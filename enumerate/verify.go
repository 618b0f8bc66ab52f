package enumerate

import (
	"cmp"
	"context"
	"slices"

	"github.com/nqueens/nqueens/backtrack"
	"github.com/nqueens/nqueens/board"
	"github.com/nqueens/nqueens/store"
)

// VerifyOptions say what [Verify] expects of its sources.
type VerifyOptions struct {
	SourceOptions

	// Unique expects one board of each class, whichever member it is. A second
	// member is a duplicate, and what can be missing is a class.
	Unique bool
	// Complete makes it a failure if anything is missing, or may be.
	Complete bool
	// Missing, if set, gets the absent solutions, sorted; with Unique, the least
	// member of each absent class. Backtracking finds them.
	Missing Output
	Workers int // for that search; 0 uses every CPU
	// Puzzle, if set, is asked once for each size. A board that breaks its puzzle is
	// invalid, and what can be missing is the puzzle's solutions. Above N=16 those
	// are counted only for Complete or Missing.
	Puzzle func(n int) (board.Puzzle, error)
}

// A SizeVerdict is what [Verify] found for one size.
type SizeVerdict struct {
	Census
	Missing  *uint64      `json:"missing"` // nil if the number of solutions is not known
	Complete bool         `json:"complete"`
	Digest   store.Digest `json:"digest"` // of the distinct solutions
}

// A VerifyResult is the verdict on some sources, taken together.
type VerifyResult struct {
	Passed  bool          // nothing is invalid or a duplicate and, if asked, all is complete
	Sizes   []SizeVerdict // smallest first
	Sources []SourceSummary

	Invalid, Duplicates []Finding // the first [MaxFindings] of each
}

// Verify checks the boards of all the sources as one list: whether each is a
// solution, whether any repeats another, and how many of the published number,
// or of a puzzle's solutions, are missing. A failed check is no error; see [VerifyResult.Passed].
func Verify(ctx context.Context, sources []Source, opts VerifyOptions) (result VerifyResult, err error) {
	c := collection{opts: opts.SourceOptions, findDuplicates: true, byClass: opts.Unique, puzzle: opts.Puzzle}
	defer func() { err = cmp.Or(err, c.close()) }()
	if err := c.read(ctx, sources); err != nil {
		return VerifyResult{}, err
	}
	groups := c.bySize()
	if len(groups) == 0 || opts.Size == 0 && c.lacksBoards() {
		return VerifyResult{}, board.InputErrorf("%s holds no board; if it is meant as a set of no boards, give their size with --size", sources[0].Name)
	}
	if err := c.findFirsts(ctx, sources); err != nil {
		return VerifyResult{}, err
	}
	result = VerifyResult{Passed: true, Sources: c.sources, Invalid: c.invalid.findings(c.sources), Duplicates: c.duplicates.findings(c.sources)}
	for _, g := range groups {
		verdict, err := opts.judge(ctx, g)
		if err != nil {
			return VerifyResult{}, err
		}
		result.Sizes = append(result.Sizes, verdict)
		result.Passed = result.Passed && g.Invalid == 0 && g.Duplicates == 0 && (verdict.Complete || !opts.Complete)
	}
	if opts.Missing != nil {
		if err := opts.writeMissing(ctx, groups, result); err != nil {
			return VerifyResult{}, err
		}
	}
	return result, nil
}

// lacksBoards reports whether only files were read, with no board in them,
// although their size has solutions. A header alone must not pass a check.
func (c *collection) lacksBoards() bool {
	expected := false
	for _, g := range c.groups {
		if g.Boards > 0 {
			return false
		}
		total, _, known := Published(g.N)
		expected = expected || total > 0 || !known
	}
	return expected && !slices.ContainsFunc(c.sources, func(s SourceSummary) bool { return s.IsStore })
}

// held returns how many boards or classes a group holds.
func (o *VerifyOptions) held(census Census) uint64 {
	if o.Unique {
		return census.Unique
	}
	return census.Distinct
}

func (o *VerifyOptions) judge(ctx context.Context, g *group) (_ SizeVerdict, err error) {
	verdict, held := SizeVerdict{Census: g.Census, Digest: g.set.Digest()}, o.held(g.Census)
	all, classes, known := Published(g.N)
	if !g.puzzle.IsEmpty() {
		if all, classes, known, err = o.countPuzzle(ctx, g); err != nil {
			return verdict, err
		}
	}
	if o.Unique {
		all = classes
	}
	if known && held > all {
		return verdict, backtrack.ErrInconsistent
	}
	if known {
		verdict.Missing, verdict.Complete = new(all-held), held == all
	}
	return verdict, nil
}

func (o *VerifyOptions) writeMissing(ctx context.Context, groups []*group, result VerifyResult) error {
	var expected uint64
	for i, size := range result.Sizes {
		if size.N > backtrack.MaxSize && groups[i].puzzle.IsEmpty() {
			return board.InputErrorf("the missing solutions can be listed up to N=%d, and there are boards of N=%d; drop --missing", backtrack.MaxSize, size.N)
		}
		if size.Missing != nil {
			expected += *size.Missing
		}
	}
	write, err := o.Missing(outline(groups, expected, result.Sources))
	if err != nil {
		return err
	}
	for i, g := range groups {
		if err := o.findMissing(ctx, g, result.Sizes[i], write); err != nil {
			return err
		}
	}
	return nil
}

// findMissing walks the search and the set side by side, both in sorted order.
func (o *VerifyOptions) findMissing(ctx context.Context, g *group, verdict SizeVerdict, write func(board.Board) error) error {
	if o.Unique && !g.puzzle.IsEmpty() {
		return o.findMissingClasses(ctx, g, write)
	}
	search := backtrack.ListOptions{Options: o.search(g), Unique: o.Unique}
	var searched, all uint64
	if verdict.Missing != nil {
		all = *verdict.Missing + o.held(g.Census)
	}
	err := difference(
		func(visit func(board.Board) error) error {
			return backtrack.List(ctx, g.N, search, func(b board.Board) error {
				if searched++; searched%progressStride == 0 {
					o.SetProgress.report(int64(searched), int64(all))
				}
				return visit(b)
			})
		},
		func(visit func(board.Board) error) error { return g.set.Sorted(ctx, viewOf(o.Unique), visit) },
		write,
		func(board.Board) error { return backtrack.ErrInconsistent }, // a solution that the search lacks
	)
	if err == nil && verdict.Missing != nil && searched != all {
		return backtrack.ErrInconsistent
	}
	return err
}

// progressStride is how many boards pass between reports of progress.
const progressStride = 1 << 12
