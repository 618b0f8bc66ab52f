package enumerate

import (
	"cmp"
	"context"
	"errors"
	"os"
	"slices"

	"github.com/nqueens/nqueens/board"
	"github.com/nqueens/nqueens/store"
)

// ErrInvalidBoards means that [Export] met boards that are not solutions, and
// so wrote nothing.
var ErrInvalidBoards = errors.New("the sources hold invalid boards")

// ExportOptions say what [Export] writes, and where.
type ExportOptions struct {
	SourceOptions

	View        store.View
	SkipInvalid bool // export the solutions although other boards are invalid

	// Output, if set, gets the boards sorted by size and then by columns. It is
	// called only when every source has been read, so it may replace one.
	Output Output
	// Store, if set, is the directory of a store that the boards are added to.
	// It may be new, or one of the sources.
	Store string
}

// An ExportedSize is what [Export] did for one size.
type ExportedSize struct {
	Census
	Written uint64       `json:"written"`
	Digest  store.Digest `json:"digest"`           // of those written
	Stored  *uint64      `json:"stored,omitempty"` // what the store holds now, if there is one
}

// An ExportResult sums up an export.
type ExportResult struct {
	Sizes   []ExportedSize // smallest first
	Sources []SourceSummary
	Invalid []Finding // the first [MaxFindings]
}

// Export writes the union of the sources, without duplicates. If a board is
// invalid and opts.SkipInvalid is not set, it writes nothing, and returns its
// findings with [ErrInvalidBoards].
func Export(ctx context.Context, sources []Source, opts ExportOptions) (result ExportResult, err error) {
	c := collection{opts: opts.SourceOptions, copyStores: slices.ContainsFunc(sources, opts.isDestination)}
	defer func() { err = cmp.Or(err, c.close()) }()
	if err := c.read(ctx, sources); err != nil {
		return ExportResult{}, err
	}
	result = ExportResult{Sources: c.sources, Invalid: c.invalid.findings(c.sources)}
	all := c.bySize()
	for _, g := range all {
		result.Sizes = append(result.Sizes, ExportedSize{Census: g.Census})
	}
	if len(result.Invalid) > 0 && !opts.SkipInvalid {
		return result, ErrInvalidBoards
	}

	var groups []*group
	var boards uint64
	for i, g := range all {
		size := &result.Sizes[i]
		if size.Written, size.Digest, err = g.set.Summarize(ctx, opts.View); err != nil {
			return ExportResult{}, err
		}
		// A size without a solution must not make the output one of mixed sizes.
		if boards += size.Written; size.Written > 0 || len(all) == 1 {
			groups = append(groups, g)
		}
	}
	if opts.Store != "" && len(groups) != 1 {
		return ExportResult{}, board.InputErrorf("a store holds solutions of one size, and the sources have %d sizes; choose one with --size N --skip-invalid", len(groups))
	}
	var write func(board.Board) error
	if opts.Output != nil {
		if write, err = opts.Output(outline(groups, boards, c.sources)); err != nil {
			return ExportResult{}, err
		}
	}
	if opts.Store != "" {
		size := &result.Sizes[slices.Index(all, groups[0])]
		if size.Stored, err = opts.addToStore(ctx, groups[0].set, c.storeOptions(opts.Store)); err != nil {
			return ExportResult{}, err
		}
	}
	if write != nil {
		err = opts.write(ctx, groups, boards, write)
	}
	return result, err
}

func (o *ExportOptions) isDestination(source Source) bool {
	from, fromErr := os.Stat(source.Name)
	to, toErr := os.Stat(o.Store)
	return fromErr == nil && toErr == nil && os.SameFile(from, to)
}

func (o *ExportOptions) addToStore(ctx context.Context, from *store.Set, opts store.Options) (held *uint64, err error) {
	// The boards to be added may fill half the budget already.
	opts.Memory = max(1, cmp.Or(opts.Memory, store.DefaultMemory)/2)
	to, err := store.Open(ctx, from.N(), opts)
	if err != nil {
		return nil, err
	}
	if err = to.AddSet(ctx, from, o.View); err == nil {
		err = to.Save(ctx)
	}
	boards, _ := to.Counts()
	// A failure to save matters more than an interrupt.
	return &boards, cmp.Or(to.Close(), err)
}

func (o *ExportOptions) write(ctx context.Context, groups []*group, boards uint64, write func(board.Board) error) error {
	var written int64
	for _, g := range groups {
		err := g.set.Sorted(ctx, o.View, func(b board.Board) error {
			if written++; written%progressStride == 0 {
				o.SetProgress.report(written, int64(boards))
			}
			return write(b)
		})
		if err != nil {
			return err
		}
	}
	return nil
}
